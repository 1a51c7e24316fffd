from fractions import Fraction
from math import isqrt, sqrt

import pytest
from kernel_cases import BITS, TRIANGLE, arcs, graph_of, judged, shortfalls

from certify._kernel.bounds import PrecisionExceeded, RootSum, approximate_text, bounds_of
from certify._kernel.failure import exact_text

case = pytest.param


@pytest.mark.parametrize(
    ("graph", "order", "status"),
    [
        case(TRIANGLE, "abc", "met", id="accept-best-order"),
        case("ab bc ca", "abc", "tight", id="accept-unit-triangle"),
        case("ab:0.1 bc:0.1 ca:0.1 de:1/3 ef:1/3 fd:1/3", "abcdef", "tight", id="accept-triangle-union"),
        case("ab:3 ba:2 bc ca cc:9 z", "abcz", "tight", id="accept-triangle-under-2-cycle-and-loop"),
        case("ab:1/2 ab:1/2 bc ca", "abc", "tight", id="accept-triangle-of-parallel-arcs"),
        case("ab:4 ba:4", "ab", "tight", id="accept-cancelling-2-cycle"),
        case("aa", "a", "tight", id="accept-loop"),
        case("", "", "tight", id="accept-empty-graph"),
        case("ab bc ca", "cba", "missed", id="reject-reversed"),
        case("ab:1 bc:2 ca:2", "abc", "missed", id="reject-the-papers-unlucky-run"),
        case("ab:1 bc:5 ca:10", "cab", "missed", id="reject-eades"),
        case("ab:1e-400", "ba", "missed", id="reject-tiny"),
    ],
)
def test_meets_bound(graph, order, status):
    judgement = judged(graph, "bound", order=order)
    assert judgement.standing.status == status
    assert [code for code, _ in shortfalls(judgement)] == ["bound-missed"] * (status == "missed")
    assert judged(graph, "valid", order=order).outcome == "accepted"


@pytest.mark.parametrize(
    "size", [2, 2**31, 2**53, 2**63, 10**400], ids=lambda size: f"{size.bit_length()}-bits"
)
def test_no_tolerance_lets_a_nearly_tight_triangle_through(size):
    nearly = f"ab:{size - 1} bc:{size + 1} ca:{size}"
    assert judged(nearly, order="abc").standing.status == "missed"
    assert judged(nearly, order="bca").standing.status == "met"
    assert judged(f"ab:{size} bc:{size} ca:{size}", order="abc").standing.status == "tight"


def test_a_missed_bound_gives_both_sides():
    needed = sqrt(2) / 6 * (sqrt(1 + 100) + sqrt(1 + 25) + sqrt(25 + 100))
    assert shortfalls(judged("ab:1 bc:5 ca:10", "bound", order="cab")) == [
        ("bound-missed", {"surplus": "6", "needed_approx": f"{needed:.12g}"})
    ]


@pytest.mark.parametrize("bits", [10, 63, 64, 65, 128, 1000])
@pytest.mark.parametrize("times", [1, 7])
def test_roots_are_told_from_their_nearest_rationals(bits, times):
    below = Fraction(isqrt(2 * times**2 << 2 * bits), 1 << bits)
    number = RootSum([2] * times + [9, 9], 3)
    assert number.standing((below + 6) / 3, BITS).status == "missed"
    assert number.standing((below + 6 + Fraction(1, 1 << bits)) / 3, BITS).status == "met"


def test_a_sum_of_squares_roots_is_compared_as_a_rational():
    number, step = RootSum([0, 4, 4, 25], 2), Fraction(1, 10**50)
    statuses = [number.standing(Fraction(9, 2) + shift, BITS).status for shift in (-step, 0, step)]
    assert statuses == ["missed", "tight", "met"]


def test_running_out_of_precision_decides_nothing():
    nearly = f"ab:{10**400 - 1} bc:{10**400 + 1} ca:{10**400}"
    with pytest.raises(PrecisionExceeded):
        judged(nearly, order="abc", bits=1000)


def test_the_weaker_bounds_use_net_weights_and_distinct_neighbours():
    bounds = bounds_of(graph_of("ab:5 ab:1 ba:2 ca:0.5 aa:9 cd:1.5 bd:0"))
    assert (bounds.max_degree, bounds.net_weight) == (2, 6)
    assert bounds.delta.bracket() == (2, 2)
    assert bounds.alon.bracket() == (Fraction(3, 8), Fraction(3, 8))


@pytest.mark.parametrize(
    ("graph", "rows", "codes"),
    [
        case(TRIANGLE, [("a", 3, 1), ("b", 2, 0), ("c", 0, 0)], [], id="accept-above"),
        case("ab bc ca", [("a", 1, 1), ("b", 1, 0), ("c", 0, 0)], [], id="accept-tight"),
        case(TRIANGLE, [("b", 2, 3), ("c", 1, 0), ("a", 0, 0)], ["ledger-misses-bound"], id="reject-weak"),
        case("ab ba c", [("a", 1, 1), ("b", 0, 0), ("c", 0, 0)], [], id="accept-total-zero"),
        case(TRIANGLE, None, ["ledger-absent"], id="reject-absent"),
    ],
)
def test_ledger_meets_bound(graph, rows, codes):
    assert [code for code, _ in shortfalls(judged(graph, "ledger", order="abc", ledger=rows))] == codes
    assert judged(graph, "bound", order="abc", ledger=rows).outcome == "accepted"


def test_every_unmet_promise_is_listed_but_a_false_claim_comes_first():
    everything = "bound,ledger,minimal,optimal"
    codes = {code for code, _ in shortfalls(judged(TRIANGLE, everything, backward=arcs("ab bc")))}
    assert codes == {"bound-missed", "ledger-absent", "not-minimal", "not-proved-optimal"}
    false = judged(TRIANGLE, everything, backward=arcs("ab bc"), weight=1)
    assert (false.outcome, [failure.code for failure in false.failures]) == ("rejected", ["weight-mismatch"])


@pytest.mark.parametrize("text", ["0", "-7", "0.125", "-0.001", "1/3", "-22/7", "1" + "0" * 400])
def test_exact_text_is_what_fraction_reads(text):
    assert exact_text(Fraction(text)) == text


def test_display_neither_overflows_nor_underflows():
    values = [10**400, Fraction(2, 3 * 10**400), 1200, Fraction(2, 3)]
    assert [approximate_text(value, 3) for value in values] == ["1e+400", "6.67e-401", "1200", "0.667"]


@pytest.mark.parametrize(
    ("graph", "degree", "radicand"),
    [("ab:3", 1, 2), ("ac bc dc", 3, Fraction(2, 3)), ("aa b", 0, 0), ("", 0, 0)],
)
def test_the_delta_bound_counts_neighbours_at_either_end(graph, degree, radicand):
    bounds = bounds_of(graph_of(graph))
    low, high = bounds.delta.bracket()
    assert bounds.max_degree == degree
    assert low**2 <= radicand <= high**2


@pytest.mark.parametrize(
    ("surplus", "status"),
    [("1.24", "missed"), ("1.25", None), ("1.45", None), ("1.5", None), ("1.51", "met")],
)
def test_the_last_bracket_decides_only_what_lies_outside_it(surplus, status):
    root = RootSum([2], 1)
    if status:
        assert root.standing(Fraction(surplus), 2).status == status
    else:
        with pytest.raises(PrecisionExceeded):
            root.standing(Fraction(surplus), 2)


@pytest.mark.parametrize("shift", [Fraction(1, 2**40), Fraction(-1, 2**40), Fraction(1, 2**200)])
def test_the_margin_is_good_to_fifteen_digits(shift):
    surplus = Fraction(isqrt(2 << 800), 1 << 400) + shift
    assert abs(RootSum([2], 1).standing(surplus, BITS).margin / shift - 1) < Fraction(1, 10**15)


def test_a_tight_surplus_has_no_margin():
    assert RootSum([4], 1).standing(2, BITS) == ("tight", 2, 0)
