"""Choosing the arc to branch on, by reliability branching (Achterberg, Koch and Martin, 2005)."""

import numpy as np

from .cycle_lp import CycleLP
from .separation import Shares

_FRACTIONAL = 1e-5
# An arc's record is believed after this many trials.
_RELIABLE = 2
_MOST_TRIALS = 8
_TRIAL_ITERATIONS = 30


def fractional(shares: Shares) -> list[int]:
    arcs: list[int] = np.flatnonzero(np.minimum(shares, 1 - shares) > _FRACTIONAL).tolist()
    return arcs


class Chooser:
    """Remembers the bound's rise per unit of share: in column 0 on removing an arc, in 1 on keeping it."""

    def __init__(self, arc_count: int) -> None:
        self._rises = np.zeros((arc_count, 2))
        self._trials = np.zeros((arc_count, 2))

    def learn(self, arc: int, kept: bool, share: float, rise: float) -> None:
        self._rises[arc, int(kept)] += max(rise, 0.0) / max(share if kept else 1 - share, 0.01)
        self._trials[arc, int(kept)] += 1

    def choose(self, lp: CycleLP, arcs: list[int]) -> int:
        """The one of `arcs` that promises most on both sides. Those with a short record are tried."""
        shares = lp.shares
        trials = self._trials[arcs]
        usual = (self._rises.sum(axis=0) + 1e-3) / (self._trials.sum(axis=0) + 1e-3)
        rates = np.where(trials > 0, self._rises[arcs] / np.maximum(trials, 1), usual)
        rises = rates * np.column_stack([1 - shares[arcs], shares[arcs]])
        ranking = np.argsort(-_promise(rises), kind="stable")[: 2 * _MOST_TRIALS]
        unsure = ranking[trials[ranking].min(axis=1) < _RELIABLE][:_MOST_TRIALS].tolist()
        if unsure:
            rises[unsure] = lp.rises([arcs[row] for row in unsure], _TRIAL_ITERATIONS)
        for row in unsure:
            for kept in False, True:
                self.learn(arcs[row], kept, shares[arcs[row]], rises[row, int(kept)])
        return arcs[int(ranking[np.argmax(_promise(rises[ranking]))])]


def _promise(rises: Shares) -> Shares:
    promise: Shares = np.maximum(rises, 1e-6).prod(axis=1)
    return promise
