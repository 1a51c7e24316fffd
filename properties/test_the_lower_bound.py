"""No accepted lower bound exceeds the optimum, however its proof was edited."""

from copy import deepcopy
from fractions import Fraction
from itertools import permutations

import naive
from hypothesis import given, settings
from hypothesis import strategies as st
from naive import EVERY_WEIGHT, exact

import certify
from certify.strategies import multigraphs


def optimum(arcs):
    return min(naive.total(naive.backward(arcs, order)) for order in permutations(naive.vertices(arcs)))


def packings(proofs):
    pending = list(proofs)
    for proof in pending:
        pending += [proof[side] for side in ("removed", "kept") if side in proof]
    return [proof for proof in pending if "cycles" in proof]


def edit(proofs, arcs, random):
    """One change of the kind that would raise the value if the checker let it."""
    leaves = packings(proofs) or [{"cycles": []}]
    leaf, (tail, head, weight) = random.choice(leaves), random.choice(arcs)
    cycles = [cycle for packing in leaves for cycle in packing["cycles"]] or [[1, [tail, head]]]
    amount, cycle = random.choice(cycles)
    vertices = naive.vertices(arcs)
    walk = random.sample(vertices, random.randint(1, len(vertices)))
    amount = random.choice([Fraction(amount), Fraction(amount) / 2, -Fraction(amount), weight, 2 * weight])
    match random.randrange(6):
        case 0:
            leaf["cycles"].append([amount, cycle])
        case 1:
            leaf["cycles"].append([amount, walk])
        case 2:
            leaf["cycles"] = [[Fraction(old) * random.choice([0, 1, 2]), c] for old, c in leaf["cycles"]]
        case 3:
            proofs.append(deepcopy(random.choice([leaf, *proofs])))
        case 4 if leaf["cycles"]:
            proofs.append({"cycles": [leaf["cycles"].pop()]})
        case _:
            # The cycles through the pair stay on both sides, or leave one and are doubled on the other.
            pair, old, careful = [str(tail), str(head)], leaf.pop("cycles"), random.random() < 0.8

            def uses(walk):
                return tuple(pair) in zip(map(str, walk), map(str, [*walk[1:], walk[0]]), strict=True)

            removed = [entry for entry in old if not (careful and uses(entry[1]))]
            kept = [[Fraction(amount) * (1 + uses(walk)), walk] for amount, walk in old]
            leaf.update(branch=pair, removed={"cycles": removed}, kept={"cycles": kept})


@settings(max_examples=settings.default.max_examples // 2)
@given(multigraphs(max_vertices=5, weights=EVERY_WEIGHT), st.randoms(use_true_random=True))
def test_no_edited_proof_is_accepted_above_the_optimum(drawn, random):
    arcs, certificate = exact(drawn), certify.solve(drawn, method="exact").to_json()
    least = optimum(arcs)
    assert certify.check(drawn, certificate).lower_bound == least
    # Accepted edits pile up, so that the proofs wander far from any that a solver writes.
    for _ in range(40):
        edited = deepcopy(certificate)
        edit(edited["lower_bound"], arcs, random)
        if verdict := certify.check(drawn, edited):
            assert verdict.lower_bound <= least
            certificate = edited
        else:
            assert all(failure.code.startswith("lower-bound-") for failure in verdict.failures)
