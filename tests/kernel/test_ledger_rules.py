from fractions import Fraction

import pytest
from kernel_cases import TRIANGLE, arcs, judged, rejections

case = pytest.param
TRUE_ROWS = [("a", 3, 1), ("b", 2, 0), ("c", 0, 0)]


def false_row(number, vertex, claimed, actual):
    return "ledger-row", {
        "row": number,
        "vertex": vertex,
        "claimed": claimed.split(),
        "actual": actual.split(),
    }


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        case(TRUE_ROWS, [], id="accept-the-order-itself"),
        case([("c", 1, 2), ("a", 3, 0), ("b", 0, 0)], [], id="accept-another-peeling"),
        case([("a", 4, 1), *TRUE_ROWS[1:]], [false_row(1, "a", "4 1", "3 1")], id="reject-out"),
        case([("a", 3, 0), *TRUE_ROWS[1:]], [false_row(1, "a", "3 0", "3 1")], id="reject-in"),
        case([("a", 1, 3), *TRUE_ROWS[1:]], [false_row(1, "a", "1 3", "3 1")], id="reject-swapped"),
        case([("a", 2, 0), *TRUE_ROWS[1:]], [false_row(1, "a", "2 0", "3 1")], id="reject-same-difference"),
        case([*TRUE_ROWS[:2], ("c", 1, 1)], [false_row(3, "c", "1 1", "0 0")], id="reject-last-row"),
        case(TRUE_ROWS[:2], [("ledger-missing-vertex", {"vertex": "c"})], id="reject-row-left-out"),
        case(
            [*TRUE_ROWS, ("c", 0, 0)],
            [("ledger-repeated-vertex", {"vertex": "c", "times": 2})],
            id="reject-twice",
        ),
        case(
            [*TRUE_ROWS, ("x", 0, 0)],
            [("ledger-unknown-vertex", {"vertex": "x", "position": 3})],
            id="reject-stranger",
        ),
        case([], [("ledger-missing-vertex", {"vertex": v}) for v in "abc"], id="reject-empty"),
    ],
)
def test_ledger_rows_are_true(rows, expected):
    assert rejections(judged(TRIANGLE, order="abc", ledger=rows)) == expected


def test_rows_add_parallel_arcs_keep_opposite_ones_apart_and_leave_out_loops():
    graph, half, third = "ab:1/4 ab:1/4 ba:1/3 aa:7", Fraction(1, 2), Fraction(1, 3)
    judgement = judged(graph, order="ab", ledger=[("a", half, third), ("b", 0, 0)])
    assert (rejections(judgement), judgement.ledger_total) == ([], Fraction(1, 6))
    netted = judged(graph, order="ab", ledger=[("a", half - third, 0), ("b", 0, 0)])
    assert rejections(netted) == [false_row(1, "a", "1/6 0", "0.5 1/3")]


@pytest.mark.parametrize(
    ("answer", "rows", "excess"),
    [
        case({"order": "abc"}, TRUE_ROWS, None, id="accept-equal"),
        case({"order": "abc"}, [("b", 2, 3), ("c", 1, 0), ("a", 0, 0)], None, id="accept-less"),
        case({"order": "cab"}, TRUE_ROWS, ("4", "2"), id="reject-worse-order"),
        case({"backward": arcs("ab")}, TRUE_ROWS, ("4", "0"), id="reject-worse-arcs-with-surplus-zero"),
        case({"order": "cab"}, [("c", 1, 2), ("b", 0, 3), ("a", 0, 0)], ("4", "2"), id="reject-in-above-out"),
    ],
)
def test_ledger_within_surplus(answer, rows, excess):
    expected = (
        [("ledger-exceeds-surplus", {"ledger_total": excess[0], "surplus": excess[1]})] if excess else []
    )
    assert rejections(judged(TRIANGLE, ledger=rows, **answer)) == expected


def test_a_true_ledger_does_not_rescue_a_false_order():
    judgement = judged(TRIANGLE, order="ab", ledger=TRUE_ROWS)
    assert rejections(judgement) == [("order-missing-vertex", {"vertex": "c"})]
