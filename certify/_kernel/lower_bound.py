"""Rules on lower-bound proofs. docs/certificate.md shows why no feedback arc set weighs less."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from .claims import Proof
from .failure import Failure, capped, exact_text, route
from .forest import Forest
from .graph import Graph, Mask, integers
from .groups import is_new, owner, owners, product, sums_between
from .uses import Uses, uses_of


def proved_lower_bound(
    graph: Graph, proofs: Sequence[Proof], kept: "Mask | None" = None
) -> tuple[Fraction, list[Failure]]:
    """The sum of the proofs' values, which is a lower bound only if there is no failure."""
    if not proofs:
        return Fraction(0), []
    forest = Forest(graph, proofs)
    failures = cycles_are_simple(forest) + amounts_are_not_negative(forest) + counts_are_odd(forest)
    uses = uses_of(graph, kept, forest)
    failures += pairs_exist(forest, uses) + branch_is_fresh(forest, uses)
    failures += cycles_avoid_removed_pairs(forest, uses) + cycles_fit_weights(graph, forest, uses)
    failures += comparisons_have_two_vertices(forest, uses) + rotations_are_balanced(graph, forest, uses)
    failures += proofs_share_no_pair(forest, uses)
    return _value(graph, forest, uses), failures


def _value(graph: Graph, forest: Forest, uses: Uses) -> Fraction:
    """An entry of k cycles is worth amount·(k+1)/2, and any other node the least of its sides.

    Packings are rounded up to the gcd, which comes to the same as rounding each whole proof.
    """
    step = int(np.gcd.reduce(graph.weights))
    if step == 0:  # every weight is 0, and so is the optimum
        return Fraction(0)
    worth = product(forest.numerators, (np.diff(forest.cycle_starts) + 1) // 2)
    packed = zip(sums_between(worth, forest.entry_starts).tolist(), forest.denominators, strict=True)
    values = [-(-total * graph.scale // (denominator * step)) * step for total, denominator in packed]
    rows = forest.is_branch[uses.node]
    removed = dict(zip(uses.node[rows].tolist(), uses.weight[rows].tolist(), strict=True))
    for node in reversed(np.flatnonzero(~forest.is_packing).tolist()):
        values[node] = removed.get(node, 0) + values[node + 1]
        if forest.is_split[node]:
            values[node] = min(values[node], values[forest.end[node + 1]])
    return graph.value(sum(values[root] for root in forest.roots))


def cycles_are_simple(forest: Forest) -> list[Failure]:
    """Each cycle has a vertex and repeats none."""
    visits = owners(forest.step_starts) * len(forest.labels)
    visits += forest.tails
    visits.sort(kind="stable")  # the fastest kind where little is out of place
    faulty = np.diff(forest.step_starts) == 0
    faulty[visits[~is_new(visits)] // len(forest.labels)] = True

    def not_a_cycle(number: int) -> Failure:
        cycle = forest.cycle(number)
        message = f"A packed cycle is empty or repeats a vertex: [{route(cycle)}]."
        proof = _proof_of(forest, owner(forest.cycle_starts, number))
        return Failure("lower-bound-not-a-cycle", message, {"cycle": cycle, "proof": proof})

    return capped(np.flatnonzero(faulty).tolist(), not_a_cycle)


def amounts_are_not_negative(forest: Forest) -> list[Failure]:
    def negative(entry: int) -> Failure:
        cycle, amount = next(iter(forest.cycles(entry)), []), exact_text(forest.amount(entry))
        message = f"The cycle through {route(cycle)} carries the negative amount {amount}."
        witness = {"cycle": cycle, "amount": amount, "proof": _proof_of(forest, entry)}
        return Failure("lower-bound-negative-amount", message, witness)

    return capped(np.flatnonzero(forest.numerators < 0).tolist(), negative)


def counts_are_odd(forest: Forest) -> list[Failure]:
    """Each entry of `odd` has an odd number of cycles."""

    def even(entry: int) -> Failure:
        cycles = forest.cycles(entry)
        message = f"An entry of `odd` has {len(cycles)} cycles, which is an even number."
        witness = {"cycles": cycles, "proof": _proof_of(forest, entry)}
        return Failure("lower-bound-even-count", message, witness)

    return capped(np.flatnonzero(np.diff(forest.cycle_starts) % 2 == 0).tolist(), even)


def pairs_exist(forest: Forest, uses: Uses) -> list[Failure]:
    """Each pair that is used is an arc of the graph, but for a comparison's, and a cycle's forward steps."""

    def unknown(row: int, witness: dict[str, Any]) -> Failure:
        other = "A proof branches on" if forest.is_branch[uses.node[row]] else "A rotation lists"
        user = "A packed cycle takes" if forest.is_packing[uses.node[row]] else other
        message = f"{user} {route(witness['arc'])}, which is not an arc of the graph."
        return Failure("lower-bound-unknown-arc", message, witness)

    exempt = forest.is_comparison[uses.node] | (forest.is_packing[uses.node] & uses.forward)
    return _explained(forest, uses, ~uses.exists & ~exempt, unknown)


def branch_is_fresh(forest: Forest, uses: Uses) -> list[Failure]:
    """No branch or comparison is under another on the same pair."""

    def repeated(_: int, witness: dict[str, Any]) -> Failure:
        message = f"A proof branches twice on {route(witness['arc'])} along one path."
        return Failure("lower-bound-repeated-branch", message, witness)

    return _explained(forest, uses, forest.is_split[uses.node] & uses.split, repeated)


def cycles_avoid_removed_pairs(forest: Forest, uses: Uses) -> list[Failure]:
    def removed(_: int, witness: dict[str, Any]) -> Failure:
        message = f"A packed cycle takes {route(witness['arc'])} where a branch has removed it."
        return Failure("lower-bound-removed-arc", message, witness)

    return _explained(forest, uses, forest.is_packing[uses.node] & uses.exists & uses.removed, removed)


def cycles_fit_weights(graph: Graph, forest: Forest, uses: Uses) -> list[Failure]:
    """A packing loads no pair beyond its weight, unless the pair is kept or forward there."""
    denominators = integers(forest.denominators, largest_result=max(forest.denominators))[uses.node]
    scale = integers([graph.scale], largest_result=graph.scale)
    over = product(uses.load, scale) > product(uses.weight, denominators)
    limited = uses.exists & ~(uses.kept | uses.forward | uses.removed)

    def overload(row: int, witness: dict[str, Any]) -> Failure:
        load = exact_text(Fraction(int(uses.load[row]), int(denominators[row])))
        weight = exact_text(graph.value(uses.weight[row]))
        message = f"The cycles through {route(witness['arc'])} carry {load}, more than its weight {weight}."
        return Failure("lower-bound-overload", message, witness | {"load": load, "weight": weight})

    return _explained(forest, uses, over & limited, overload)


def comparisons_have_two_vertices(forest: Forest, uses: Uses) -> list[Failure]:
    def with_itself(_: int, witness: dict[str, Any]) -> Failure:
        message = f"A proof compares {route(witness['arc'][:1])} with itself."
        return Failure("lower-bound-self-comparison", message, witness)

    faulty = forest.is_comparison[uses.node]
    faulty[faulty] = np.equal(*np.divmod(uses.pair[faulty], len(forest.labels)))
    return _explained(forest, uses, faulty, with_itself)


def rotations_are_balanced(graph: Graph, forest: Forest, uses: Uses) -> list[Failure]:
    """Among the pairs that a rotation uses, as much weight enters each vertex as leaves it."""
    pair, proof = uses.pair[uses.rotated], forest.proof[uses.node[uses.rotated]]
    once = is_new(pair) | is_new(proof)
    ends = proof[once] * len(forest.labels) + np.divmod(pair[once], len(forest.labels))
    vertices, slots = np.unique(ends.ravel(), return_inverse=True)
    outs, ins = np.zeros((2, len(vertices)), dtype=uses.weight.dtype)
    for sums, at in zip((outs, ins), np.split(slots, 2), strict=True):
        np.add.at(sums, at, uses.weight[uses.rotated][once])

    def unbalanced(slot: int) -> Failure:
        number, vertex = divmod(int(vertices[slot]), len(forest.labels))
        label, (out, into) = forest.labels[vertex], (exact_text(graph.value(w[slot])) for w in (outs, ins))
        message = f"In the pairs of a rotation, weight {out} leaves {route([label])} but {into} enters it."
        witness = {"vertex": label, "out": out, "in": into, "proof": number}
        return Failure("lower-bound-unbalanced", message, witness)

    return capped(np.flatnonzero(outs != ins).tolist(), unbalanced)


def proofs_share_no_pair(forest: Forest, uses: Uses) -> list[Failure]:
    """No earlier proof uses a pair that this one uses, in whatever way."""
    proof = forest.proof[uses.node]

    def shared(row: int, witness: dict[str, Any]) -> Failure:
        first, this = int(proof[np.searchsorted(uses.pair, uses.pair[row])]), witness["proof"]
        message = f"Proofs {first} and {this} (counted from 0) both use {route(witness['arc'])}."
        return Failure("lower-bound-shared-arc", message, witness | {"proofs": [first, this]})

    return _explained(forest, uses, is_new(proof) & ~is_new(uses.pair), shared)


def _proof_of(forest: Forest, entry: int) -> int:
    return int(forest.proof[owner(forest.entry_starts, entry)])


def _explained(
    forest: Forest, uses: Uses, faulty: Mask, explain: Callable[[int, dict[str, Any]], Failure]
) -> list[Failure]:
    """The faulty rows in the order of their nodes. `explain` is given the start of a row's witness."""

    def with_witness(row: int) -> Failure:
        arc = [forest.labels[end] for end in divmod(uses.pair[row], len(forest.labels))]
        return explain(row, {"arc": arc, "proof": int(forest.proof[uses.node[row]])})

    rows = np.flatnonzero(faulty)
    return capped(rows[np.argsort(uses.node[rows], kind="stable")].tolist(), with_witness)
