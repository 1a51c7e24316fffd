"""Exact amounts on rows: making them fit the weights, and making them short."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from ...._kernel.graph import Indices, Integers, integers
from ...._kernel.groups import largest, product
from ...running.compiled import runner
from .rows import Rows

Floats: TypeAlias = "np.ndarray[Any, np.dtype[np.float64]]"
Fixed: TypeAlias = dict[int, bool]  # the arcs branched on above a node; True where kept

FINE = 6 * 10**9  # floating-point amounts are first read as multiples of 1/FINE
DENOMINATORS = (1, 2, 6, 10, 100, 1000, 10**4, 10**6, FINE)
# An amount that is this little short of the next multiple is taken to mean it.
_NUDGE = FINE // 10**6


@dataclass(frozen=True)
class Amounts:
    """Row `i` carries `numerators[i] / denominator`."""

    rows: Rows = field(default_factory=Rows)
    numerators: Integers = field(default_factory=lambda: np.zeros(0, dtype=np.int64))
    denominator: int = 1

    @cached_property
    def total(self) -> int:
        """What the rows are worth, over the denominator."""
        most = int(self.numerators.max(initial=0)) * len(self.rows.loaded.arcs)
        return int(integers(self.numerators, largest_result=most) @ self.rows.needs)

    @property
    def bound(self) -> int:
        """Their worth, rounded up: the weight of an arc set is a whole number."""
        return -(-self.total // self.denominator)

    def take(self, chosen: Indices) -> "Amounts":
        return Amounts(self.rows.take(chosen), self.numerators[chosen], self.denominator)


def times(values: Integers, factor: int) -> Integers:
    return product(values, integers([factor], largest_result=factor))


def fine(amounts: Floats, unit: int) -> Integers:
    """Each `amount * unit` rounded down, for a unit of any size."""
    if unit * (int(amounts.max(initial=0)) + 1) < 2**62:
        return (amounts * unit).astype(np.int64)
    return np.array([int(amount * 2**60) * unit >> 60 for amount in amounts.tolist()], dtype=object)


def capacities(weights: Integers, fixed: Fixed, need: int) -> Integers:
    """What each arc may carry towards a bound of `need`. More than that is of no use, even on a kept arc."""
    capacity = np.minimum(integers(weights, largest_result=max(largest(weights), need)), need)
    for arc, kept in fixed.items():
        capacity[arc] = need if kept else 0
    return integers(capacity, largest_result=largest(capacity))


def fitted(wished: Amounts, capacity: Integers) -> Amounts:
    """Give each row in turn as much of its wish as there is room for, then share out the room left."""
    rows, room = wished.rows.loaded, times(capacity, wished.denominator)
    granted = np.minimum(wished.numerators, largest(room)) if room.dtype != object else wished.numerators
    granted = granted.astype(room.dtype)
    runner(_fit, 4 * len(rows.arcs))(rows.arcs, rows.starts, room, granted)
    return Amounts(wished.rows, granted, wished.denominator).take(np.flatnonzero(granted))


def shortened(exact: Amounts, bound: int, capacity: Integers, denominators: Sequence[int]) -> Amounts:
    """Round `exact`, which is over FINE, to the first denominator that proves `bound`, or to the last."""
    for denominator in denominators:
        grid = FINE // denominator
        wished = Amounts(exact.rows, (exact.numerators + min(_NUDGE, grid // 2)) // grid, denominator)
        if denominator == denominators[-1] or wished.bound >= bound:
            short = fitted(wished, capacity)
            if short.bound >= bound:
                break
    return short


def _fit(arcs: Indices, starts: Indices, room: Integers, amounts: Integers) -> None:
    """The wishes go last row first: those are the long ones, which lose most when they are cut."""
    count = len(amounts)
    for turn in range(2 * count):
        row = count - 1 - turn if turn < count else turn - count
        amount = amounts[row] if turn < count else room[arcs[starts[row]]]
        repeats = 0
        for at in range(starts[row], starts[row + 1]):
            repeats = repeats + 1 if repeats and arcs[at] == arcs[at - 1] else 1
            amount = min(amount, room[arcs[at]] if repeats == 1 else room[arcs[at]] // repeats)
        for at in range(starts[row], starts[row + 1]):
            room[arcs[at]] -= amount
        amounts[row] = amount if turn < count else amounts[row] + amount
