from fractions import Fraction

import pytest
from kernel_cases import TRIANGLE, arcs, graph_of, judged, rejections, shortfalls

from certify._kernel.claims import Branch, Packing

case = pytest.param
TWO_CYCLES = "ab:2 ba:3 bc:5 ca:5"  # both take a→b


def packing(text=""):
    return Packing([(Fraction(word.split(":")[1]), list(word.split(":")[0])) for word in text.split()])


def branch(pair, removed, kept):
    return Branch(
        tuple(pair), *(packing(side) if isinstance(side, str) else side for side in (removed, kept))
    )


def proving(graph, *proofs, promise="valid"):
    return judged(graph, promise, order=graph_of(graph).labels, lower_bound=proofs)


def faults(graph, *proofs):
    judgement = proving(graph, *proofs)
    found = rejections(judgement)
    assert (judgement.lower_bound is None) == bool(found)
    return [(code.removeprefix("lower-bound-"), "".join(w.get("arc", w.get("cycle")))) for code, w in found]


@pytest.mark.parametrize(
    ("proof", "expected"),
    [
        case(packing("ab:1 abc:1"), [], id="accept-exactly-full"),
        case(packing("ba:2/3 cab:4/3"), [], id="accept-shared-in-thirds"),
        case(packing("ab:1 abc:1 ab:1e-30"), [("overload", "ab")], id="reject-barely-over"),
        case(packing("ab:2 ab:1/2"), [("overload", "ab")], id="reject-the-same-cycle-twice"),
        case(packing("bca:3"), [("overload", "ab")], id="reject-over-on-the-closing-arc"),
        case(packing("bc:1"), [("unknown-arc", "cb")], id="reject-path-that-does-not-close"),
        case(packing("a:0"), [("unknown-arc", "aa")], id="reject-no-loop-even-for-nothing"),
        case(packing("ax:1"), [("unknown-arc", "ax"), ("unknown-arc", "xa")], id="reject-unknown-vertex"),
        case(branch("ab", "", "ab:3 abc:5"), [], id="accept-kept-pair-carries-anything"),
        case(branch("ab", "", "ab:4"), [("overload", "ba")], id="reject-opposite-of-the-kept-pair"),
        case(branch("ab", "ab:1", ""), [("removed-arc", "ab")], id="reject-removed-pair"),
        case(branch("ab", branch("bc", "", "ab:1"), ""), [("removed-arc", "ab")], id="reject-removed-above"),
        case(branch("ab", "", branch("bc", "ab:3", "abc:5")), [], id="accept-kept-above"),
        case(branch("bc", "ab:2", "ab:2"), [], id="accept-each-leaf-has-the-full-weights"),
    ],
)
def test_cycles_fit_weights(proof, expected):
    assert faults(TWO_CYCLES, proof) == expected


def test_a_pair_weighs_the_sum_of_its_parallel_arcs():
    graph = "ab:0.1 ba:7 ab:0.2"
    assert faults(graph, packing("ab:0.3")) == []
    assert rejections(proving(graph, packing("ab:1/3"))) == [
        ("lower-bound-overload", {"arc": ["a", "b"], "load": "1/3", "weight": "0.3", "proof": 0})
    ]


@pytest.mark.parametrize(
    ("proof", "expected"),
    [
        case(packing("ab:0"), [], id="accept-amount-zero"),
        case(packing(":5"), [("not-a-cycle", "")], id="reject-empty-cycle"),
        case(packing("abab:1"), [("not-a-cycle", "abab")], id="reject-closed-walk"),
        case(packing("ab:-1 abc:3"), [("negative-amount", "ab")], id="reject-negative-that-frees-weight"),
        case(packing("ab:-1e-9"), [("negative-amount", "ab")], id="reject-barely-negative"),
    ],
)
def test_cycles_are_simple(proof, expected):
    assert faults(TWO_CYCLES, proof) == expected


@pytest.mark.parametrize(
    ("proof", "expected"),
    [
        case(branch("ab", branch("bc", "", ""), branch("bc", "", "")), [], id="accept-once-on-each-path"),
        case(branch("ab", branch("ba", "", ""), ""), [], id="accept-opposite-pair"),
        case(branch("ab", branch("ab", "", ""), ""), [("repeated-branch", "ab")], id="reject-removed-twice"),
        case(
            branch("ab", "", branch("ab", "", "")), [("repeated-branch", "ab")], id="reject-kept-then-again"
        ),
        case(branch("cb", "", ""), [("unknown-arc", "cb")], id="reject-no-such-arc"),
    ],
)
def test_branch_is_fresh(proof, expected):
    assert faults(TWO_CYCLES, proof) == expected


@pytest.mark.parametrize(
    ("proofs", "shared"),
    [
        case([packing("abc:1"), branch("ba", "", "")], [], id="accept-shared-vertices"),
        case([packing("ab:1"), packing("abc:1")], ["ab"], id="reject-though-within-the-weight"),
        case([packing("ab:1"), branch("ab", "", "")], ["ab"], id="reject-cycle-and-branch"),
        case([branch("bc", "", ""), packing(), branch("bc", "", "")], ["bc"], id="reject-two-branches"),
        case([branch("ba", "abc:1", ""), branch("ca", "", "")], ["ca"], id="reject-in-a-leaf"),
    ],
)
def test_proofs_share_no_pair(proofs, shared):
    assert faults(TWO_CYCLES, *proofs) == [("shared-arc", pair) for pair in shared]


@pytest.mark.parametrize(
    ("graph", "proofs", "value"),
    [
        case(TWO_CYCLES, [], 0, id="no-proof"),
        case(TWO_CYCLES, [packing()], 0, id="no-cycle"),
        case(TWO_CYCLES, [packing("ab:1 abc:1")], 2, id="amounts-add"),
        case(TWO_CYCLES, [packing("ab:1/3 abc:1/2")], 1, id="rounded-up"),
        case("ab:6 ba:9", [packing("ab:3.1")], 6, id="rounded-to-the-gcd"),
        case("ab:0.6 ba:0.9", [packing("ab:0.3")], Fraction(3, 10), id="a-multiple-stays"),
        case("ab:6 ba:9 bc:1", [packing("ab:3.1")], 4, id="gcd-of-all-arcs"),
        case("ab:2 ab:4 ba:6", [packing("ab:1")], 2, id="gcd-of-arcs-not-pairs"),
        case("aa:2 bb:2", [packing("a:1"), packing("b:1")], 4, id="each-proof-rounded"),
        case("ab:0 ba:0", [branch("ab", "", branch("ba", "", "ab:9"))], 0, id="all-weights-zero"),
        case(TWO_CYCLES, [branch("ab", "", "ab:3 abc:5")], 2, id="removed-side-smaller"),
        case(TWO_CYCLES, [branch("ab", "", "ab:1")], 1, id="kept-side-smaller"),
        case(
            "aa:0.2 bb:0.3", [branch("aa", branch("bb", "", "b:9"), "a:9")], Fraction(1, 2), id="removed-add"
        ),
        case("aa:2 bb:3", [branch("aa", branch("bb", "", "b:1"), "a:9")], 3, id="removed-above-a-kept"),
    ],
)
def test_the_value_of_a_lower_bound(graph, proofs, value):
    assert proving(graph, *proofs).lower_bound == value


def test_a_deep_tree_needs_no_recursion():
    labels = [chr(0x4E00 + number) for number in range(1100)]
    proof = packing()
    for label in labels:
        proof = branch(label * 2, proof, f"{label}:2000")
    assert proving(" ".join(label * 2 for label in labels), proof).lower_bound == len(labels)


@pytest.mark.parametrize(
    ("graph", "removed", "proofs", "gap"),
    [
        case(TRIANGLE, "ca", [packing("abc:1")], None, id="accept-equal"),
        case("ab", "", None, None, id="accept-weight-zero-without-proof"),
        case(TRIANGLE, "bc", [packing("abc:1")], ("2", "1"), id="reject-heavier"),
        case(TRIANGLE, "ca", None, ("1", "0"), id="reject-optimal-but-unproved"),
    ],
)
def test_proved_optimal(graph, removed, proofs, gap):
    expected = [("not-proved-optimal", {"weight": gap[0], "lower_bound": gap[1]})] if gap else []
    assert shortfalls(judged(graph, "optimal", backward=arcs(removed), lower_bound=proofs)) == expected
