"""The method of conditional expectations for the paper's random peeling, in exact arithmetic.

A vertex's vector lists the net weights to its neighbours that are not yet peeled. If the rest is peeled at
random, its row is worth J(vector) on average. docs/solvers.md has the argument.
"""

from collections.abc import Iterable
from fractions import Fraction
from heapq import heapify, heappop, heappush
from math import factorial

# Entry c counts the subsets with c members, by their sum.
SubsetSums = list[dict[int, int]]


def subset_sums(vector: Iterable[int]) -> SubsetSums:
    table: SubsetSums = [{0: 1}]
    for value in vector:
        table.append({})
        for size in range(len(table) - 1, 0, -1):
            row = table[size]
            for total, ways in table[size - 1].items():
                row[total + value] = row.get(total + value, 0) + ways
    return table


def without(table: SubsetSums, value: int) -> SubsetSums:
    """The table of the same vector less one entry equal to `value`."""
    smaller: SubsetSums = [{0: 1}]
    for row in table[1:-1]:
        below = smaller[-1]
        smaller.append(
            {total: left for total, ways in row.items() if (left := ways - below.get(total - value, 0))}
        )
    return smaller


def expected_imbalance(table: SubsetSums) -> Fraction:
    """J: a given c of k neighbours are the ones peeled later with probability c!(k − c)!/(k + 1)!."""
    degree = len(table) - 1
    weighted = sum(
        factorial(size) * factorial(degree - size) * sum(abs(total) * ways for total, ways in row.items())
        for size, row in enumerate(table)
    )
    return Fraction(weighted, factorial(degree + 1))


def _effects(vertex: int, vector: dict[int, int]) -> dict[int, Fraction]:
    """How the expected worth of this vertex's row changes if it, or a neighbour, is peeled next.

    The changes add up to zero, since each of those vertices is as likely as any other to come first.
    """
    table = subset_sums(vector.values())
    now = expected_imbalance(table)
    change = {value: expected_imbalance(without(table, value)) - now for value in set(vector.values())}
    return {vertex: abs(sum(vector.values())) - now} | {
        other: change[value] for other, value in vector.items()
    }


def peel_by_expectation(vectors: list[dict[int, int]]) -> list[int]:
    """A peeling whose rows add up to at least Σ J. `vectors[v]` maps each neighbour of v to its entry."""
    vectors = [dict(vector) for vector in vectors]
    effects = [_effects(vertex, vector) for vertex, vector in enumerate(vectors)]
    gains = dict.fromkeys(range(len(vectors)), Fraction(0))
    for effect in effects:
        for vertex, change in effect.items():
            gains[vertex] += change
    heap = [(-gain, vertex) for vertex, gain in gains.items()]
    heapify(heap)
    peeling = []
    while gains:
        loss, vertex = heappop(heap)
        if gains.get(vertex) != -loss:
            continue
        # The gains add up to zero, so the largest is not negative and the expectation never falls.
        peeling.append(vertex)
        touched: set[int] = set()
        for owner in vertex, *vectors[vertex]:
            vectors[owner].pop(vertex, None)
            stale, effects[owner] = effects[owner], {} if owner == vertex else _effects(owner, vectors[owner])
            for other, change in stale.items():
                gains[other] += effects[owner].get(other, 0) - change
            touched.update(stale)
        del gains[vertex]
        for other in touched - {vertex}:
            heappush(heap, (-gains[other], other))
    return peeling
