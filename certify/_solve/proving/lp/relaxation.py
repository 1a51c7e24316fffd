"""The cycle LP by a first-order method, in memory linear in the graph. Nothing here is trusted.

It is the proximal point method on the shares. Each step is taken inexactly, by Hildreth's projections onto
one row at a time, whose multipliers are the amounts. A row whose amount falls to 0 is forgotten, as in
Sonthalia and Gilbert's "Project and Forget".
"""

from typing import NamedTuple

import numpy as np

from ...._kernel.graph import Indices, Integers
from ...running.budget import Budget
from ...running.compiled import runner
from ..packings.amounts import FINE, Amounts, Fixed, Floats, fine
from ..packings.rows import ARC, Rows
from .cycles import Shares

# How far a typical share moves for an overload as large as its arc's weight.
_STEP = 1.3
_LEAST_COST = 1e-12
_LEAST_SOFTNESS = 1e-3  # of a row, even if branches have kept all its arcs
_STEPS_PER_CALL = 20_000_000
_STEPS_PER_ROUND = 50_000


class Start(NamedTuple):
    amounts: Amounts
    shares: Shares

    def without(self, arcs: list[int]) -> "Start":
        """The rows that hold none of these."""
        gone = np.zeros(len(self.shares), dtype=bool)
        gone[arcs] = True
        return self._replace(amounts=self.amounts.take(self.amounts.rows.avoiding(gone)))


class Relaxation:
    """An arc's level is its share plus its overload times its softness. If positive, it is the next share."""

    def __init__(self, capacity: Integers, fixed: Fixed, start: Start, budget: Budget) -> None:
        self._budget = budget
        self._unit = max(int(capacity.max()), 1)
        self.costs = np.maximum((capacity / self._unit).astype(float), _LEAST_COST)
        self._softness = self.costs**-0.75  # light arcs give way more
        self._softness[list(fixed)] = 0
        self._softness *= _STEP / max(np.mean(self.costs * self._softness), _LEAST_COST)
        self.shares: Shares = start.shares.copy()
        self.shares[list(fixed)] = [not kept for kept in fixed.values()]
        self.rows = start.amounts.rows
        exact = start.amounts.numerators.astype(object if self._unit * FINE >= 2**1000 else float)
        self._amounts: Floats = (exact / (start.amounts.denominator * self._unit)).astype(float)
        self._levels = self.shares + self._overloads(self._amounts) * self._softness

    def worth(self, whole: int) -> float:
        """About what the amounts prove once they are cut to fit, as a part of `whole`."""
        overloads = (self._levels - self.shares).clip(0) / np.maximum(self._softness, _LEAST_COST)
        return float((self._amounts * self.rows.needs).sum() - overloads.sum()) * (self._unit / whole)

    def wished(self) -> Amounts:
        return Amounts(self.rows, fine(self._amounts, self._unit * FINE), FINE)

    def renew(self, found: Rows, slack: float) -> None:
        """Take these rows in. Forget those that carry nothing, unless they have less than this slack."""
        stays = self._amounts > 0
        if slack:
            stays |= self.rows.loaded.sums(self.shares) < self.rows.needs + slack
        rows = Rows.joined([self.rows, found])
        candidates = np.concatenate([np.flatnonzero(stays), np.arange(len(self.rows), len(rows))])
        chosen = candidates[np.unique(rows.keys[candidates], return_index=True)[1]]
        self.rows = rows.take(chosen)
        self._amounts = np.concatenate([self._amounts, np.zeros(len(found))])[chosen]
        self._budget.steps -= _STEPS_PER_ROUND + 8 * len(rows.loaded.arcs) + 2 * len(self.shares)

    def sweep(self, sweeps: int) -> None:
        self._sweep(sweeps, self._amounts, self._levels, self._softness, self.shares)

    def rises_on_keeping(self, arcs: Indices, sweeps: int) -> Floats:
        """What a few sweeps gain with each of these arcs kept, over what they gain anyway."""
        anyway = self._trial(sweeps, [])
        return np.array([self._trial(sweeps, [arc]) - anyway for arc in arcs.tolist()]).clip(0)

    def _trial(self, sweeps: int, kept: list[int]) -> float:
        """The Lagrangian at the end, in units that all trials share."""
        state = amounts, levels, softness, shares = [
            each.copy() for each in (self._amounts, self._levels, self._softness, self.shares)
        ]
        softness[kept] = levels[kept] = shares[kept] = 0
        self._sweep(sweeps, *state)
        return float((amounts * self.rows.needs).sum() - (shares * self._overloads(amounts)).sum())

    def _overloads(self, amounts: Floats) -> Floats:
        loaded = self.rows.loaded
        loads = np.bincount(loaded.arcs, np.repeat(amounts, loaded.sizes), len(self.costs))
        overloads: Floats = loads - self.costs
        return overloads

    def _sweep(self, sweeps: int, amounts: Floats, levels: Floats, softness: Floats, shares: Shares) -> None:
        loaded = self.rows.loaded
        rates = 1 / np.maximum(loaded.sums(softness), _LEAST_SOFTNESS)
        rows = loaded.arcs, loaded.starts.astype(ARC), self.rows.needs, rates
        steps = len(loaded.arcs) + len(shares) // 4
        while sweeps > 0 and not self._budget.spent:
            pairs = max(min(sweeps, _STEPS_PER_CALL // (steps + 1)) // 2, 1)
            runner(_project, 4 * pairs * steps)(*rows, amounts, levels, softness, shares, pairs)
            self._budget.spend_on_loop(pairs * steps)
            sweeps -= 2 * pairs


def _project(
    arcs: Integers,
    starts: Integers,
    needs: Indices,
    rates: Floats,
    amounts: Floats,
    levels: Floats,
    softness: Floats,
    shares: Shares,
    pairs: int,
) -> None:
    """Pairs of sweeps over the rows. x + |x| is twice the positive part, with no jump for the processor."""
    for sweep in range(2 * pairs):
        for row in range(len(amounts)):
            twice_met = 0.0
            for at in range(starts[row], starts[row + 1]):
                twice_met += levels[arcs[at]] + abs(levels[arcs[at]])
            wanted = amounts[row] + (needs[row] - twice_met / 2) * rates[row]
            amount = (wanted + abs(wanted)) / 2
            change, amounts[row] = amount - amounts[row], amount
            for at in range(starts[row], starts[row + 1]):
                levels[arcs[at]] += change * softness[arcs[at]]
        if sweep % 2:
            for arc in range(len(levels)):
                share = (levels[arc] + abs(levels[arc])) / 2
                levels[arc] += share - shares[arc]
                shares[arc] = share
