"""Exact amounts on cycles: making them fit the weights, and making them short."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from ..._kernel.graph import Indices

Cycle: TypeAlias = tuple[int, ...]  # its arcs, in sequence
Fixed: TypeAlias = dict[int, bool]  # the arcs branched on above a node; True where kept

FINE = 6 * 10**9  # floating-point amounts are first read as multiples of 1/FINE
DENOMINATORS = (1, 2, 6, 10, 100, 1000, 10**4, 10**6, FINE)
# An amount that is this little short of the next multiple is taken to mean it.
_NUDGE = FINE // 10**6


class Amounts(NamedTuple):
    """`cycles[i]` carries `numerators[i] / denominator`."""

    cycles: Sequence[Cycle] = ()
    numerators: Sequence[int] = ()
    denominator: int = 1

    @property
    def bound(self) -> int:
        """The total, rounded up: the weight of an arc set is a whole number."""
        return -(-sum(self.numerators) // self.denominator)


def cycles_from(arcs: Indices, stops: Indices) -> list[Cycle]:
    """The cycles that an inner loop has laid end to end."""
    bounds = [0, *stops.tolist()]
    listed = tuple(arcs[: bounds[-1]].tolist())
    return [listed[start:stop] for start, stop in pairwise(bounds)]


def fine(amount: float, unit: int) -> int:
    """`amount * unit` rounded down, for a unit of any size."""
    return int(amount * 2**60) * unit >> 60


def capacities(weights: list[int], fixed: Fixed) -> list[int]:
    """What each arc may carry. A kept arc gets more than any bound has a use for."""
    result = weights.copy()
    plenty = 2 * sum(weights)
    for arc, kept in fixed.items():
        result[arc] = plenty if kept else 0
    return result


def fitted(cycles: Sequence[Cycle], wishes: Iterable[int], denominator: int, capacity: list[int]) -> Amounts:
    """Give each cycle in turn as much of its wish as there is room for, then share out the room left."""
    room = [most * denominator for most in capacity]

    def take(cycle: Cycle, wish: int | None = None) -> int:
        amount = min(map(room.__getitem__, cycle))
        if wish is not None and wish < amount:
            amount = wish
        if amount:
            for arc in cycle:
                room[arc] -= amount
        return amount

    granted = list(map(take, cycles, wishes))
    numerators = [amount + take(cycle) for cycle, amount in zip(cycles, granted, strict=True)]
    used = [cycle for cycle, amount in zip(cycles, numerators, strict=True) if amount]
    return Amounts(used, [amount for amount in numerators if amount], denominator)


def shortened(exact: Amounts, bound: int, capacity: list[int], denominators: Sequence[int]) -> Amounts:
    """Round `exact`, which is over FINE, to the first denominator that proves `bound`, or to the last."""
    for denominator in denominators:
        grid = FINE // denominator
        wishes = [(numerator + min(_NUDGE, grid // 2)) // grid for numerator in exact.numerators]
        if denominator == denominators[-1] or sum(wishes) > (bound - 1) * denominator:
            short = fitted(exact.cycles, wishes, denominator, capacity)
            if short.bound >= bound:
                break
    return short
