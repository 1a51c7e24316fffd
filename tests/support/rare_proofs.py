"""Lower-bound proofs that chance seldom builds, each with one fault or none, for the checkers to agree on."""

VERTICES = ["a", "b", "c"]
# The triangle is balanced. With the loop it still is, and with b→a it is not.
ARCS = [("a", "b", 3), ("b", "c", 3), ("c", "a", 3), ("b", "a", 2), ("a", "a", 1)]
TRIANGLE = "ab bc ca"


def packed(amount=0, *cycles):
    if len(cycles) > 1:
        return {"odd": [[amount, list(map(list, cycles))]]}
    return {"cycles": [[amount, list(cycle)] for cycle in cycles]}


def branch(pair, removed=None, kept=None):
    return {"branch": list(pair), "removed": removed or packed(), "kept": kept or packed()}


def compare(pair, before=None, after=None):
    return {"compare": list(pair), "before": before or packed(), "after": after or packed()}


def rotation(first, pairs, proof=None):
    return {"first": first, "pairs": list(map(list, pairs.split())), "proof": proof or packed()}


# The proofs, the positions of the kept arcs, and the fault.
CASES = [
    ([packed("1e-30", "ab")], [], None),
    ([packed(0, "b")], [], "unknown-arc"),
    ([packed(1, "")], [], "not-a-cycle"),
    ([packed(1, "abab")], [], "not-a-cycle"),
    ([packed("-1e-30", "ab")], [], "negative-amount"),
    ([packed(1, "ab", "ab")], [], "even-count"),
    ([packed(1, "ab", "ab", "ab")], [], None),
    ([packed("1.01", "ab", "ab", "ab")], [], "overload"),
    ([packed(3, "ab")], [3], None),
    ([branch("ba", kept=packed(3, "ab"))], [], None),
    ([branch("ba", kept=packed(4, "ab"))], [], "overload"),
    ([branch("ba", removed=packed(0, "ab"))], [], "removed-arc"),
    ([branch("ca", removed=packed(0, "ac"))], [], "unknown-arc"),
    ([branch("ba", removed=branch("ba"))], [], "repeated-branch"),
    ([branch("ba", kept=branch("ab", kept=branch("ba")))], [], "repeated-branch"),
    ([branch("ba"), branch("ba")], [], "shared-arc"),
    ([branch("bb")], [], "unknown-arc"),
    ([compare("ac", packed(3, "ac"), packed(2, "abc"))], [], None),
    ([compare("ba", packed(3, "ab"), packed(2, "ab"))], [], None),
    ([compare("ba", packed(3, "ab"), packed(3, "ab"))], [], "overload"),
    ([compare("ca", packed(1, "ac"))], [], "unknown-arc"),
    ([compare("ac", after=branch("ca"))], [], "repeated-branch"),
    ([compare("aa", packed(9, "a"), packed(9, "a"))], [], "self-comparison"),
    ([compare("ab", after=compare("ba"))], [], "repeated-branch"),
    ([compare("ab", branch("ba"))], [], "repeated-branch"),
    ([branch("ba", compare("ab"))], [], "repeated-branch"),
    ([compare("ab"), branch("ba")], [], "shared-arc"),
    ([rotation("a", TRIANGLE, packed(3, "ac"))], [], None),
    ([rotation("a", "")], [], None),
    ([rotation("a", "ab bc", packed(1, "abc")), packed(1, "a")], [], None),
    ([rotation("b", TRIANGLE, packed(3, "ac"))], [], "unknown-arc"),
    ([rotation("a", f"{TRIANGLE} ac")], [], "unknown-arc"),
    ([rotation("a", TRIANGLE, branch("ac"))], [], "unknown-arc"),
    ([rotation("a", TRIANGLE, packed(2, "a"))], [], "overload"),
    ([rotation("a", TRIANGLE, packed(4, "abc"))], [1, 2], "overload"),
    ([rotation("a", "ab ca")], [], "unbalanced"),
    ([rotation("a", TRIANGLE, packed(0, "ab"))], [], "unbalanced"),
    ([rotation("a", TRIANGLE), branch("bc")], [], "shared-arc"),
]
