from fractions import Fraction

import pytest
from kernel_cases import branch, compare, faults, packing, proving, rejections, rotation

from certify._kernel.claims import nodes_of

case = pytest.param
TWO_CYCLES = "ab:2 ba:3 bc:5 ca:5"
SQUARE, SIDES = "ab:4 bc:4 cd:4 da:4", "ab bc cd da"


@pytest.mark.parametrize(
    ("proof", "expected"),
    [
        case(compare("ab", "ab:3 abc:5", "ab:2"), [], id="accept-forward-carries-anything"),
        case(compare("ac", "ac:5", "abc:2"), [], id="accept-forward-need-not-exist"),
        case(compare("ca", "abc:2", "ac:5"), [], id="accept-the-same-from-the-other-end"),
        case(compare("ac", branch("bc", "ac:5", "ac:5"), ""), [], id="accept-forward-further-down"),
        case(compare("ax", compare("xc", "axc:5", ""), ""), [], id="accept-a-label-of-its-own"),
        case(compare("ab", "ab:4", ""), [("overload", "ba")], id="reject-backward-is-limited"),
        case(compare("ab", "", "ab:3"), [("overload", "ab")], id="reject-forward-of-the-other-side"),
        case(compare("ba", "ab:3", ""), [("overload", "ab")], id="reject-forward-of-the-later-side"),
        case(compare("ac", "", "ac:0"), [("unknown-arc", "ac")], id="reject-backward-must-exist"),
        case(compare("ac", "bc:0", ""), [("unknown-arc", "cb")], id="reject-another-pair"),
        case(branch("ca", "ac:0", ""), [("unknown-arc", "ac"), ("removed-arc", "ca")], id="reject-a-branch"),
        case(branch("bc", compare("ac", "", ""), "ac:1"), [("unknown-arc", "ac")], id="reject-after-it-ends"),
    ],
)
def test_a_comparison_makes_one_pair_forward(proof, expected):
    assert faults(TWO_CYCLES, proof) == expected


def test_comparisons_have_two_vertices():
    assert faults("aa:1 ab", compare("ab", "a:1", "a:1")) == []
    assert faults("ab bb:1", compare("bb", "b:1", "b:1")) == [("self-comparison", "bb")]


@pytest.mark.parametrize(
    ("proof", "repeated"),
    [
        case(branch("bc", compare("ab", "", ""), compare("ba", "", "")), [], id="accept-once-on-each-path"),
        case(compare("ab", compare("ab", "", ""), ""), ["ab", "ba"], id="reject-twice"),
        case(compare("ab", "", compare("ba", "", "")), ["ab", "ba"], id="reject-turned-round"),
        case(compare("ab", branch("ba", "", ""), ""), ["ba"], id="reject-a-branch-under-it"),
        case(branch("ab", "", compare("ba", "", "")), ["ab"], id="reject-under-a-branch"),
    ],
)
def test_a_comparison_is_a_branch_on_both_pairs(proof, repeated):
    assert faults(TWO_CYCLES, proof) == [("repeated-branch", pair) for pair in repeated]
    assert repeated or faults(TWO_CYCLES, proof, branch("ba", "", "")) == [("shared-arc", "ba")]


@pytest.mark.parametrize(
    ("proof", "expected"),
    [
        case(rotation("a", SIDES, "ad:4"), [], id="accept-first-leads-anywhere"),
        case(rotation("c", SIDES, compare("ab", "cb:4", "cb:1 cab:3")), [], id="accept-further-down"),
        case(rotation("a", SIDES, "ad:4.1"), [("overload", "da")], id="reject-into-the-first"),
        case(rotation("b", SIDES, "ad:1"), [("unknown-arc", "ad")], id="reject-from-a-later-vertex"),
        case(rotation("a", SIDES, "dc:1"), [("unknown-arc", "dc")], id="reject-between-later-vertices"),
        case(rotation("a", SIDES, "a:1"), [("unknown-arc", "aa")], id="reject-the-loop-of-the-first"),
        case(rotation("c", SIDES, "c:1"), [("unknown-arc", "cc")], id="reject-that-loop-at-any-vertex"),
        case(rotation("a", f"{SIDES} ac", ""), [("unknown-arc", "ac")], id="reject-listing-no-arc"),
        case(rotation("a", SIDES, branch("ac", "", "")), [("unknown-arc", "ac")], id="reject-its-branch"),
    ],
)
def test_a_rotation_makes_the_pairs_from_its_first_vertex_forward(proof, expected):
    assert faults(SQUARE, proof) == expected


@pytest.mark.parametrize(
    ("graph", "proof", "unbalanced"),
    [
        case(SQUARE, rotation("a", "", ""), "", id="accept-no-pair"),
        case(f"{SQUARE} ac bb:7", rotation("a", f"{SIDES} bb ab", ""), "", id="accept-a-part-of-the-graph"),
        case(SQUARE, rotation("a", "ab", "abcd:1"), "", id="accept-pairs-that-only-cycles-take"),
        case("ab:0.1 ab:0.2 ba:0.3", rotation("a", "ab ba", ""), "", id="accept-parallel-arcs"),
        case(f"ab:{2**70} ba:{2**70}", rotation("a", "ab ba", ""), "", id="accept-huge"),
        case(f"ab:{2**70} ba:{2**70 + 1}", rotation("a", "ab ba", ""), "ab", id="reject-huge-by-one"),
        case(SQUARE, rotation("a", "ab bc da", "ad:4"), "cd", id="reject-a-pair-left-out"),
        case(f"{SQUARE} ca", rotation("a", SIDES, "ac:1"), "ac", id="reject-a-cycle-s-pair"),
        case(f"{SQUARE} bd", rotation("a", SIDES, branch("bd", "", "")), "bd", id="reject-a-branch-s-pair"),
        case(f"{SQUARE} bd", rotation("a", SIDES, compare("db", "", "")), "bd", id="reject-a-compared-pair"),
    ],
)
def test_rotations_are_balanced(graph, proof, unbalanced):
    assert faults(graph, proof) == [("unbalanced", vertex) for vertex in unbalanced]


def test_a_rotation_has_one_side():
    proof = rotation("a", SIDES, "ad:4")
    assert list(nodes_of([proof])) == [proof, proof.proof]


def test_each_rotation_is_balanced_by_itself():
    proofs = packing("c:1"), rotation("a", "ab", ""), rotation("b", "ba", "")
    assert rejections(proving("cc ab:0.5 ba:0.5", *proofs)) == [
        ("lower-bound-unbalanced", {"vertex": vertex, "out": out, "in": into, "proof": proof})
        for vertex, out, into, proof in [
            ("a", "0.5", "0", 1),
            ("b", "0", "0.5", 1),
            ("a", "0", "0.5", 2),
            ("b", "0.5", "0", 2),
        ]
    ]


def test_a_pair_that_two_rotations_share_counts_in_both():
    shared = [("shared-arc", "ab"), ("shared-arc", "ba")]
    assert faults("ab ba", rotation("a", "ab ba", ""), rotation("b", "ab ba", "")) == shared


def test_a_rotation_speaks_for_its_own_proof_alone():
    graph, ring = f"{SQUARE} ax xy ya", rotation("x", "ax xy ya", "xa:1")
    assert proving(graph, ring, rotation("a", SIDES, "ad:4")).lower_bound == 5
    assert faults(graph, rotation("a", SIDES, ""), packing("ay:1")) == [("unknown-arc", "ay")]
    assert faults(graph, ring, rotation("a", SIDES, "xd:0")) == [("unknown-arc", "dx"), ("unknown-arc", "xd")]


def test_no_pair_counts_as_kept_in_a_rotation():
    """Else this would prove 9, since the order that starts at a removes a kept arc."""
    assert faults(SQUARE, rotation("a", SIDES, "ad:9"), kept=[3]) == [("overload", "da")]
    assert proving(SQUARE, rotation("a", SIDES, "ad:4"), kept=[3]).lower_bound == 4
    assert (
        proving(f"{SQUARE} xy:1 yx:3", rotation("a", SIDES, ""), packing("xy:3"), kept=[4]).lower_bound == 3
    )


@pytest.mark.parametrize(
    ("graph", "proof", "value"),
    [
        case(TWO_CYCLES, compare("ab", "ab:3 abc:5", "ab:2"), 2, id="after-is-smaller"),
        case(TWO_CYCLES, compare("ab", "ab:1", "ab:2"), 1, id="before-is-smaller"),
        case(TWO_CYCLES, compare("ab", "", ""), 0, id="no-weight-comes-free"),
        case(TWO_CYCLES, compare("ac", branch("ab", "", "ac:5"), "abc:1"), 1, id="after-a-subtree"),
        case("ab:0.5 ba:0.5", rotation("a", "ab", "ab:0.1"), Fraction(1, 2), id="rotation-rounded-up"),
        case(SQUARE, rotation("a", SIDES, ""), 0, id="rotation-adds-nothing"),
    ],
)
def test_the_value_is_the_least_of_the_sides(graph, proof, value):
    assert proving(graph, proof).lower_bound == value
