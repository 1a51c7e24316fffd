"""Exact packings from the floating-point LP, to any precision, by iterative refinement.

A solution in doubles has about ten good digits. To get more, set all of it aside but a thin margin on each
cycle, and solve the same LP for the room that is left, magnified.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .amounts import FINE, Amounts, Cycle, fine, fitted
from .cycle_lp import CycleLP

# HiGHS's tolerances are absolute, and suit costs up to about this.
_LARGEST_COST = 2**20
# A solution is taken to be good to this many bits of the largest cost.
_GOOD_BITS = 30
# The total is rounded up to a whole number, so errors well below 1 do no harm.
_HARMLESS = FINE // 100


class Estimate(NamedTuple):
    amounts: Amounts  # exactly feasible, over FINE
    error: int  # about how much more the LP's optimum may be, rounded down


def estimates(
    lp: CycleLP, capacity: list[int], weights: list[int], upper: int, need: int
) -> Iterator[Estimate]:
    """Ever better packings, up to a bound of `need`. They end early where HiGHS fails.

    No packing exceeds `upper`, so a weight above it is as good as `upper`, and need not set the scale.
    """
    aside: dict[Cycle, int] = {}
    room = [weight * FINE for weight in weights]
    ceiling = min(max(weights), upper) * FINE
    while True:
        unit = max(ceiling // _LARGEST_COST, FINE)
        margin = ceiling >> _GOOD_BITS
        lp.set_costs(np.array([min(max(left, 0), ceiling) / unit for left in room]))
        short = (need - 1) * FINE + max(margin, _HARMLESS) - sum(aside.values())
        if not lp.solve(enough=min(short, ceiling * len(room)) / unit):
            return
        for cycle, amount in zip(*lp.packing(), strict=True):
            aside[cycle] = aside.get(cycle, 0) + fine(amount, unit)
        amounts = fitted(list(aside), aside.values(), FINE, capacity)
        yield Estimate(amounts, margin * len(amounts.cycles) // FINE)
        if margin <= _HARMLESS:
            return
        carried = zip(amounts.cycles, amounts.numerators, strict=True)
        aside = {cycle: numerator - margin for cycle, numerator in carried if numerator > margin}
        room = [weight * FINE for weight in weights]
        for cycle, numerator in aside.items():
            for arc in cycle:
                room[arc] -= numerator
        ceiling = 2 * margin * (len(amounts.cycles) + 1)
