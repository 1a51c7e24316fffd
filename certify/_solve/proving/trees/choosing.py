"""Choosing the arc on which to split a node."""

import numpy as np

from ...._kernel.graph import Mask
from ...reducing.net import Net
from ..lp.cycles import Shares
from ..lp.relaxation import Relaxation

_FRACTIONAL = 0.02
_TRIALS, _TRIAL_SWEEPS = 20, 16
_FADING = 0.99


def is_fractional(shares: Shares) -> Mask:
    return np.minimum(shares, 1 - shares) > _FRACTIONAL


class Chooser:
    """It favours the arcs whose splits have lately closed a node, much as SAT solvers do.

    That finds the way where the LP has many optimal solutions, and no one split raises it.
    """

    def __init__(self, net: Net) -> None:
        self._net, self._merits = net, np.zeros(net.arc_count)

    def credit(self, arc: int) -> None:
        self._merits *= _FADING
        self._merits[arc] += 1

    def choose(self, free: Mask, shares: Shares, relaxation: Relaxation | None) -> int:
        """The free arc that promises most on both sides. The likeliest are tried, if there is a relaxation.

        Only keeping is tried, since the other side gains from cycles that no row has yet.
        """
        arcs = np.flatnonzero(free & is_fractional(shares))
        if relaxation is None or not len(arcs):
            listed: list[int] = (arcs if len(arcs) else np.flatnonzero(free)).tolist()
            return max(listed, key=lambda arc: (shares[arc] > 0.25, self._net.weights[arc]))
        favour = (1 + self._merits) * (1 - shares)
        likely = favour * relaxation.costs * shares**2 * (1 - shares)
        arcs = arcs[np.argsort(-likely[arcs], kind="stable")[:_TRIALS]]
        return int(arcs[np.argmax(favour[arcs] * relaxation.rises_on_keeping(arcs, _TRIAL_SWEEPS))])
