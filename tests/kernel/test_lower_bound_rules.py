from fractions import Fraction

import numpy as np
import pytest
from kernel_cases import TRIANGLE, arcs, branch, faults, judged, packing, proving, rejections, shortfalls

from certify._kernel import groups
from certify._kernel.claims import Packing
from certify._kernel.graph import CodedLabels

case = pytest.param
TWO_CYCLES = "ab:2 ba:3 bc:5 ca:5"  # both take a→b
# Three cycles, each two of which share one of a→x, b→y and c→z. Two arcs must go; cycles alone prove 1.5.
LADDER = "ax:10 by:10 cz:10 xb:10 xc:10 ya:10 yc:10 za:10 zb:10 zw:1"
RUNGS = "axby+bycz+czax"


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


@pytest.mark.parametrize(
    ("proof", "expected"),
    [
        case(packing(f"{RUNGS}:10"), [], id="accept-twice-carries-once"),
        case(packing(f"{RUNGS}:7 axby:3"), [], id="accept-beside-a-cycle"),
        case(packing("axby+axby+axby:5"), [], id="accept-three-times-carries-twice"),
        case(packing("axby+axby+axby+axby+czax:3 bycz:4"), [], id="accept-four-times-carries-twice"),
        case(branch("ax", "", "axby+axby+czax:10"), [], id="accept-kept"),
        case(packing("axby+axby+czax:5.01"), [("overload", "ax")], id="reject-three-times"),
        case(packing("axby+axby+axby+axby+czax:3.4"), [("overload", "ax")], id="reject-five-times"),
        case(packing(f"{RUNGS}:7 axcz:2 axby:2"), [("overload", "ax")], id="reject-beside-cycles"),
        case(
            packing("axby+axby+czax:3 czax+czax+axby:3"), [("overload", "ax")], id="reject-each-entry-rounds"
        ),
        case(branch("ya", f"{RUNGS}:1", ""), [("removed-arc", "ya")], id="reject-removed"),
        case(packing("axby+bycz+zw:1"), [("unknown-arc", "wz")], id="reject-one-does-not-close"),
        case(packing("axby++axby:1"), [("not-a-cycle", "")], id="reject-padded-with-an-empty-cycle"),
        case(packing(f"{RUNGS}:-1"), [("negative-amount", "axby")], id="reject-negative"),
    ],
)
def test_entries_of_several_cycles(proof, expected):
    assert faults(LADDER, proof) == expected


@pytest.mark.parametrize("cycles", [[], [list("axby"), list("bycz")]])
def test_counts_are_odd(cycles):
    assert rejections(proving(LADDER, packing(), Packing([(1, "czax")], [(1, cycles)]))) == [
        ("lower-bound-even-count", {"cycles": cycles, "proof": 1})
    ]


@pytest.mark.parametrize(
    ("text", "value"),
    [("axby:5 bycz:5 czax:5", 15), (f"{RUNGS}:10", 20), ("axby+axby+axby+axby+czax:3 bycz:4", 13)],
)
def test_an_entry_of_k_cycles_is_worth_half_of_one_more(text, value):
    assert proving(LADDER, packing(text)).lower_bound == value


def test_entries_of_several_cycles_use_their_pairs():
    assert faults(LADDER, packing(f"{RUNGS}:0"), branch("za", "", "")) == [("shared-arc", "za")]


def test_witnesses_name_their_proof():
    proofs = branch("ba", "", ""), branch("bc", "", "abc:0.5 :1 ab:-1/3"), packing("ab:3")
    assert rejections(proving(TWO_CYCLES, *proofs)) == [
        ("lower-bound-not-a-cycle", {"cycle": [], "proof": 1}),
        ("lower-bound-negative-amount", {"cycle": ["a", "b"], "amount": "-1/3", "proof": 1}),
        ("lower-bound-overload", {"arc": ["a", "b"], "load": "3", "weight": "2", "proof": 2}),
        ("lower-bound-shared-arc", {"arc": ["b", "a"], "proofs": [0, 1], "proof": 1}),
        ("lower-bound-shared-arc", {"arc": ["a", "b"], "proofs": [1, 2], "proof": 2}),
        ("lower-bound-shared-arc", {"arc": ["b", "a"], "proofs": [0, 2], "proof": 2}),
    ]


@pytest.mark.parametrize("size", [2**31, 2**61, 2**62, 2**63 - 1, 2**63, 2**64])
def test_loads_and_values_do_not_overflow(size):
    assert faults("aa:5", Packing([(size, "a")] * 4)) == [("overload", "aa")]
    assert faults(f"aa:1/{size}", Packing([(4, "a")])) == [("overload", "aa")]
    assert faults(f"aa:{size}", Packing([(Fraction(1, 3), "a")])) == []
    assert faults("aa:5", Packing([(-size, "a")] * 3)) == [("negative-amount", "a")] * 3
    many = Packing(odd=[(size, ["a"] * 7)])
    assert proving(f"aa:{4 * size} ab", many).lower_bound == 4 * size


@pytest.mark.parametrize("largest", [5, 2**60 - 1, 2**60, 2**61, 2**63 - 1])
def test_keys_of_any_size_are_sorted_with_their_groups(largest):
    keys, owners = groups.sorted_with_owners(np.array([largest, 3, 3, largest, 0]), np.array([0, 2, 2, 5]))
    assert (keys.tolist(), owners.tolist()) == ([0, 3, 3, largest, largest], [2, 0, 2, 0, 2])


def from_arrays(codes=(2, 1, 0, 1, 2), lengths=(2, 3), numerators=(1, 3), denominator=2, counts=None):
    vertices = CodedLabels(["c", "a", "b"], np.array(codes, dtype=np.int32))
    return Packing.from_arrays(vertices, np.array(lengths), np.array(numerators), denominator, counts)


def test_a_packing_from_arrays_is_the_one_from_lists():
    assert from_arrays() == packing("ba:1/2 cab:3/2") != packing("ba:1/2 cab:1")
    assert proving(TWO_CYCLES, from_arrays()).lower_bound == 2
    odd = from_arrays([1, 2] * 3, [2] * 3, [1], 1, np.array([3]))
    assert odd == packing("ab+ab+ab:1") != packing("ab+ab+ab:2")


@pytest.mark.parametrize(
    "change",
    [
        {"lengths": (2, 2)},
        {"numerators": (1,)},
        {"counts": np.array([1, 3])},
        {"numerators": (1, 0.5)},
        {"numerators": (1, Fraction(1, 2))},
        {"denominator": 0},
        {"denominator": 2.0},
    ],
)
def test_arrays_that_are_no_packing(change):
    with pytest.raises(ValueError, match=r"do not fit|not an integer"):
        from_arrays(**change)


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


def test_the_witness_is_the_cycle_that_repeats_a_vertex():
    judgement = proving("ab:9 ba:9 bc:9 cb:9", packing("ab:1 bcbc:1 ab:1"))
    assert rejections(judgement) == [("lower-bound-not-a-cycle", {"cycle": list("bcbc"), "proof": 0})]


def test_many_proofs_of_unlike_sizes_and_denominators_add():
    proofs = (
        packing("a:1"),
        branch("bb", "", "b:10"),
        packing(f"c:{100 * 2**70 - 1}/{2**70}"),
        packing("d:1000"),
    )
    assert proving("aa:1 bb:10 cc:100 dd:1000", *proofs).lower_bound == 1111


def test_a_label_that_the_graph_lacks_never_stands_for_another_pair():
    found = faults("aa ab ba bb", packing("ax:0 ay:1"))
    assert found == [("unknown-arc", pair) for pair in ("ax", "ay", "xa", "ya")]


def test_a_value_is_new_whether_it_rises_or_falls():
    assert groups.is_new(np.array([2, 2, 1, 3])).tolist() == [True, False, True, True]


def test_a_big_integer_times_zero():
    zero, big = np.array([0]), np.array([2**64], dtype=object)
    assert groups.product(zero, big).tolist() == groups.product(big, zero).tolist() == [0]


def test_arrays_may_hold_big_integers_and_need_no_denominator():
    big = Packing.from_arrays(["a"], np.array([1]), np.array([2**64], dtype=object))
    assert big == Packing([(2**64, "a")]) != "a packing"
    nothing = np.zeros(0, dtype=np.int64)
    assert Packing.from_arrays([], nothing, nothing.astype(object)) == Packing()
    with pytest.raises(ValueError, match="not an integer"):
        from_arrays(numerators=np.array([1, 3], dtype=np.uint8))


def test_entries_are_parted_by_their_number_of_cycles():
    odd = [(2, []), (3, [["a"], ["b"]]), (4, [["a"], ["b"], ["c"]])]
    mixed = Packing([(1, "ab")], odd)
    assert (mixed.cycles, mixed.odd) == ([(1, ["a", "b"])], odd)
