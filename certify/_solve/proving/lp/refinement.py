"""Exact packings from the floating-point LP, to any precision, by iterative refinement.

A solution in doubles has about ten good digits. To get more, set all of it aside but a thin margin on each
row, and solve the same LP for the room that is left, magnified.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...._kernel.graph import Integers
from ..packings.amounts import FINE, Amounts, fine, fitted
from ..packings.rows import Rows
from .simplex import CycleLP

# HiGHS's tolerances are absolute, and suit costs up to about this.
_LARGEST_COST = 2**20
# A solution is taken to be good to this many bits of the largest cost.
_GOOD_BITS = 30
# The total is rounded up to a whole number, so errors well below 1 do no harm.
_HARMLESS = FINE // 100


class Estimate(NamedTuple):
    amounts: Amounts  # exactly feasible, over FINE
    error: int  # about how much more the LP's optimum may be, rounded down


def estimates(lp: CycleLP, capacity: Integers, need: int) -> Iterator[Estimate]:
    """Ever better packings, up to a bound of `need`. They end early where HiGHS fails."""
    aside = Amounts(denominator=FINE)
    ceiling = int(capacity.max()) * FINE
    while True:
        unit = max(ceiling // _LARGEST_COST, FINE)
        margin = ceiling >> _GOOD_BITS
        room = capacity.astype(object) * FINE
        np.subtract.at(room, aside.rows.loaded.arcs, np.repeat(aside.numerators, aside.rows.loaded.sizes))
        costs = (np.minimum(room, ceiling) / unit).astype(float)
        short = (need - 1) * FINE + max(margin, _HARMLESS) - aside.total
        if not lp.solve(costs, enough=min(short, ceiling * len(room)) / unit):
            return
        rows, more = lp.packing()
        amounts = fitted(_added(aside, rows, fine(more, unit)), capacity)
        yield Estimate(amounts, margin * len(amounts.rows) // FINE)
        if margin <= _HARMLESS:
            return
        left = amounts.numerators.astype(object) - margin
        aside = Amounts(amounts.rows, left, FINE).take(np.flatnonzero(left > 0))
        ceiling = 2 * margin * (int(amounts.rows.needs.sum()) + 1)


def _added(aside: Amounts, rows: Rows, more: Integers) -> Amounts:
    rows = Rows.joined([aside.rows, rows])
    _, distinct, which = np.unique(rows.keys, return_index=True, return_inverse=True)
    sums = np.zeros(len(distinct), dtype=object)
    np.add.at(sums, which, np.concatenate([aside.numerators.astype(object), more.astype(object)]))
    return Amounts(rows.take(distinct), sums, FINE)
