"""Machine integers and big integers give the same figures wherever a width could run out."""

import random
from fractions import Fraction
from math import isqrt

import numpy as np
import pytest
from kernel_cases import judged

from certify._kernel import graph as graph_module
from certify._kernel.bounds import bounds_of
from certify._kernel.graph import UNKNOWN, Graph, sorted_with_positions

LABELS = list("abcd")
EDGES = [2**31, isqrt(2**63 // 6), isqrt(2**63), 2**32, 2**53, 2**63 // 6, 2**62, 2**63, 2**64]


def by_plain_integers(triples):
    def between(u, v):
        return sum(w for tail, head, w in triples if (tail, head) == (u, v))

    vertices = range(len(LABELS))
    squares = [sum((between(u, v) - between(v, u)) ** 2 for v in vertices) for u in vertices]
    later = [(u, range(u + 1, len(LABELS))) for u in vertices]
    ledger = [(LABELS[u], sum(between(u, v) for v in vs), sum(between(v, u) for v in vs)) for u, vs in later]
    weight = sum(w for u, v, w in triples if u >= v)
    return weight, ledger, Fraction(sum(isqrt(2 * square << 128) for square in squares), 6 << 64)


def by_kernel(triples, ledger):
    graph = Graph(LABELS, *zip(*triples, strict=True))
    judgement = judged(graph, order=LABELS, ledger=ledger)
    assert "ledger-row" not in [failure.code for failure in judgement.failures]
    return judgement.weight, judgement.surplus, judgement.ledger_total, bounds_of(graph).w2.bracket()[0]


@pytest.mark.parametrize("edge", EDGES)
def test_both_widths_agree_with_plain_integers(edge, monkeypatch):
    rng = random.Random(edge)
    shapes = [
        [(0, 1)],
        [(1, 0)] * 2,
        [(1, 0)] * 6,
        [(0, 1), (0, 2), (0, 3)],
        [(0, 1), (1, 0), (2, 2), (3, 0)],
    ]
    for pairs in shapes:
        for spread in ([-1], [0], [1], [-2, -1, 0, 1]):
            triples = [(u, v, edge + rng.choice(spread)) for u, v in pairs]
            weight, ledger, needed = by_plain_integers(triples)
            gains = [out - into for _, out, into in ledger]
            expected = weight, sum(gains), sum(map(abs, gains)), needed
            assert by_kernel(triples, ledger) == expected
            with monkeypatch.context() as patch:
                patch.setattr(graph_module, "MACHINE_LIMIT", 0)
                assert by_kernel(triples, ledger) == expected


def test_machine_integers_are_used_up_to_the_last_safe_sum():
    def width(weight):
        return Graph(LABELS, [0, 1], [1, 2], [weight, weight]).weights.dtype

    assert (width(2**62 - 1), width(2**62)) == (np.int64, object)


@pytest.mark.parametrize("dtype", [np.uint8, np.int32, np.int64, np.uint64])
def test_a_readers_narrow_or_unsigned_array_does_not_wrap(dtype):
    most = int(np.iinfo(dtype).max)
    graph = Graph(LABELS, [1, 1, 2], [0, 0, 0], np.full(3, most, dtype=dtype))
    assert judged(graph, order=LABELS).weight == 3 * most


@pytest.mark.parametrize("largest", [5, 2**60 - 1, 2**60, 2**63 - 1])
def test_keys_are_sorted_whether_or_not_a_position_fits_beside_them(largest):
    positions, keys = sorted_with_positions(np.array([largest, UNKNOWN, 3, largest, 0]))
    assert (positions.tolist(), keys.tolist()) == ([1, 4, 2, 0, 3], [UNKNOWN, 0, 3, largest, largest])
