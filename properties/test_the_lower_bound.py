"""No accepted lower bound exceeds the optimum, however its proof was edited."""

from copy import deepcopy
from fractions import Fraction
from itertools import permutations
from random import Random

import naive
from hypothesis import example, given, settings
from hypothesis import strategies as st
from naive import EVERY_WEIGHT, exact

import certify
from certify.strategies import multigraphs

# Single cycles prove only three quarters of its optimum, so its proof has an entry of three.
LADDER = [(*pair, 10) for pair in ("03", "14", "25", "31", "32", "40", "42", "50", "51")]
BALANCED = st.lists(
    st.tuples(st.lists(st.sampled_from("01234"), min_size=1, unique=True), st.integers(1, 4)),
    min_size=1,
    max_size=4,
).map(lambda cycles: [(c[at - 1], c[at], weight) for c, weight in cycles for at in range(len(c))])


def optimum(arcs, kept):
    answers = (naive.backward(arcs, order) for order in permutations(naive.vertices(arcs)))
    return min(naive.total(cut) for cut in answers if not any(arcs[at] in cut for at in kept))


def packings(proofs):
    pending = list(proofs)
    for proof in pending:
        pending += [proof[side] for side in ("removed", "kept", "before", "after", "proof") if side in proof]
    return [proof for proof in pending if set(proof) <= {"cycles", "odd"}]


def entries(packing):
    """All of them as `odd` holds them."""
    listed = [[amount, [cycle]] for amount, cycle in packing.get("cycles", [])] + packing.get("odd", [])
    return [[Fraction(amount), cycles] for amount, cycles in listed]


def as_packing(listed):
    single = [[amount, cycles[0]] for amount, cycles in listed if len(cycles) == 1]
    return {"cycles": single, "odd": [entry for entry in listed if len(entry[1]) != 1]}


def edit(proofs, arcs, random):
    """One change of the kind that would raise the value if the checker let it."""
    leaves = packings(proofs) or [{"cycles": []}]
    leaf, (tail, head, weight) = random.choice(leaves), random.choice(arcs)
    own, known = entries(leaf), [entry for each in leaves for entry in entries(each)] or [[1, [[tail, head]]]]
    amount, cycles = random.choice(known)
    vertices = naive.vertices(arcs)
    walk = random.sample(vertices, random.randint(1, len(vertices)))
    amount = random.choice([amount, Fraction(amount) / 2, -amount, weight, 2 * weight])
    random.shuffle(own)
    match random.randrange(11):
        case 0:
            own.append([amount, cycles])
        case 1:
            own.append([amount, [walk]])
        case 2:
            own = [[old * random.choice([0, 1, 2]), family] for old, family in own]
        case 3:
            proofs.append(deepcopy(random.choice([leaf, *proofs])))
        case 4 if own:
            proofs.append(as_packing([own.pop()]))
        case 5 if own:
            merged, own = own[: (count := random.randint(1, 5))], own[count:]
            amount = min(old for old, _ in merged) * random.choice([1, 2])
            own.append([amount, [cycle for _, family in merged for cycle in family]])
        case 6 if own:
            own[0][1] = own[0][1] + [random.choice(cycles)] * random.randint(1, 4)
        case 7 if own:
            old, family = own.pop()
            own += [[old / random.choice([1, 2]), [cycle]] for cycle in family]
        case 8:
            # Each side gains the cycle of the pair, with the weight of one way or the other.
            amounts = [random.choice([0, weight, amount]) for _ in range(2)]
            before, after = (as_packing([*own, [more, [[tail, head]]]]) for more in amounts)
            leaf.clear()
            leaf.update(compare=[tail, head], before=before, after=after)
            return
        case 9:
            # Every arc into the first vertex is claimed, which is too much unless the pairs are balanced.
            listed = [[u, v] for u, v, _ in arcs if random.random() < 0.9]
            claimed = [[w, [[v] if u == v else [u, v]]] for u, v, w in arcs if v == head]
            proofs[:] = [{"first": head, "pairs": listed, "proof": as_packing(claimed)}]
            return
        case _:
            # The entries through the pair stay on both sides, or leave one and are doubled on the other.
            pair, careful = (str(tail), str(head)), random.random() < 0.8

            def uses(family):
                texts = [list(map(str, cycle)) for cycle in family]
                return any(pair in zip(cycle, cycle[1:] + cycle[:1], strict=True) for cycle in texts)

            removed = [entry for entry in own if not (careful and uses(entry[1]))]
            kept = [[old * (1 + uses(family)), family] for old, family in own]
            leaf.clear()
            leaf.update(branch=list(pair), removed=as_packing(removed), kept=as_packing(kept))
            return
    leaf.update(as_packing(own))


@settings(max_examples=settings.default.max_examples // 2)
@given(multigraphs(max_vertices=5, weights=EVERY_WEIGHT) | BALANCED, st.integers(0, 2**32))
@example([*LADDER, ("0", "1", 1)], 0)
@example([*LADDER, ("0", "1", 1)], 1)
def test_no_edited_proof_is_accepted_above_the_optimum(drawn, seed):
    arcs, random = exact(drawn), Random(seed)
    share = random.choice([0, 0.4])
    kept = [at for at, (tail, head, _) in enumerate(arcs) if tail < head and random.random() < share]
    certificate = certify.solve(drawn, method="exact", keep=kept).to_json() | {"version": 3}
    least = optimum(arcs, kept)
    assert certify.check(drawn, certificate, keep=kept).lower_bound == least
    # Accepted edits pile up, so that the proofs wander far from any that a solver writes.
    for _ in range(40):
        edited = deepcopy(certificate)
        edit(edited["lower_bound"], arcs, random)
        if verdict := certify.check(drawn, edited, keep=kept):
            assert verdict.lower_bound <= least
            certificate = edited
        else:
            assert all(failure.code.startswith("lower-bound-") for failure in verdict.failures)
