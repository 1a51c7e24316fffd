"""Rules on lower-bound proofs. docs/certificate.md shows why no feedback arc set weighs less."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import ceil, gcd, lcm
from typing import TypeAlias

import numpy as np

from .claims import Branch, Exact, Packing, Proof
from .failure import Failure, capped, exact_text, route
from .graph import Graph, run_starts

Pair: TypeAlias = tuple[str, str]
Fixed: TypeAlias = dict[Pair, bool]  # the pairs branched on above a node; True where kept


def proved_lower_bound(graph: Graph, proofs: Sequence[Proof]) -> tuple[Fraction, list[Failure]]:
    """The sum of the proofs' values, which is a lower bound only if there is no failure."""
    weight = _pair_weights(graph)
    step = gcd(*set(graph.weights.tolist()))
    found: dict[str, list[Failure]] = defaultdict(list)
    first_user: dict[Pair, int] = {}
    total = 0
    for number, proof in enumerate(proofs):
        used: dict[Pair, None] = {}
        leaf_values = []
        for node, fixed, removed_weight in _nodes(proof, weight):
            if isinstance(node, Branch):
                used[node.pair] = None
                failures = list(branch_is_fresh(node.pair, weight, fixed))
            else:
                load, unit, amount = _loads(node)
                used.update(dict.fromkeys(load))
                leaf_values.append(removed_weight + amount * graph.scale)
                failures = [*cycles_are_simple(node), *cycles_fit_weights(graph, load, unit, weight, fixed)]
            for failure in failures:
                failure.witness["proof"] = number
                found[failure.code].append(failure)
        for failure in proofs_share_no_pair(number, used, first_user):
            found[failure.code].append(failure)
        # Where every weight is 0, so is the optimum.
        total += ceil(Fraction(min(leaf_values), step)) * step if step else 0
    return graph.value(total), [failure for same in found.values() for failure in capped(same, lambda f: f)]


def branch_is_fresh(pair: Pair, weight: dict[Pair, int], fixed: Fixed) -> Iterator[Failure]:
    """A branch is on an arc of the graph, and no branch above it is on the same pair."""
    if pair not in weight:
        message = f"A proof branches on {route(pair)}, which is not an arc of the graph."
        yield Failure("lower-bound-unknown-arc", message, {"arc": list(pair)})
    if pair in fixed:
        message = f"A proof branches twice on {route(pair)} along one path."
        yield Failure("lower-bound-repeated-branch", message, {"arc": list(pair)})


def cycles_are_simple(packing: Packing) -> Iterator[Failure]:
    """Each cycle has a vertex, repeats none, and carries an amount that is not negative."""
    for amount, cycle in packing.cycles:
        if not cycle or len(set(cycle)) != len(cycle):
            message = f"A packed cycle is empty or repeats a vertex: [{route(cycle)}]."
            yield Failure("lower-bound-not-a-cycle", message, {"cycle": list(cycle)})
        if amount < 0:
            message = f"The cycle through {route(cycle)} carries the negative amount {exact_text(amount)}."
            witness = {"cycle": list(cycle), "amount": exact_text(amount)}
            yield Failure("lower-bound-negative-amount", message, witness)


def cycles_fit_weights(
    graph: Graph, load: dict[Pair, int], unit: int, weight: dict[Pair, int], fixed: Fixed
) -> Iterator[Failure]:
    """Cycles follow arcs that are not removed, and load no pair beyond its weight unless it is kept."""
    for pair, carried in load.items():
        if pair not in weight:
            message = f"A packed cycle takes {route(pair)}, which is not an arc of the graph."
            yield Failure("lower-bound-unknown-arc", message, {"arc": list(pair)})
        elif pair in fixed:
            if not fixed[pair]:
                message = f"A packed cycle takes {route(pair)} where a branch has removed it."
                yield Failure("lower-bound-removed-arc", message, {"arc": list(pair)})
        elif carried * graph.scale > weight[pair] * unit:
            used, limit = exact_text(Fraction(carried, unit)), exact_text(graph.value(weight[pair]))
            message = f"The cycles through {route(pair)} carry {used}, more than its weight {limit}."
            yield Failure("lower-bound-overload", message, {"arc": list(pair), "load": used, "weight": limit})


def proofs_share_no_pair(
    number: int, used: dict[Pair, None], first_user: dict[Pair, int]
) -> Iterator[Failure]:
    """No earlier proof uses a pair that this one uses, in a cycle or in a branch."""
    for pair in used:
        earlier = first_user.setdefault(pair, number)
        if earlier != number:
            message = f"Proofs {earlier} and {number} (counted from 0) both use {route(pair)}."
            yield Failure("lower-bound-shared-arc", message, {"arc": list(pair), "proofs": [earlier, number]})


def _nodes(proof: Proof, weight: dict[Pair, int]) -> Iterator[tuple[Proof, Fixed, int]]:
    """Every node, with the branches above it and the scaled weight that they remove."""
    stack: list[tuple[Proof, Fixed, int]] = [(proof, {}, 0)]
    while stack:
        node, fixed, removed_weight = stack.pop()
        yield node, fixed, removed_weight
        if isinstance(node, Branch):
            stack.append((node.kept, fixed | {node.pair: True}, removed_weight))
            stack.append(
                (node.removed, fixed | {node.pair: False}, removed_weight + weight.get(node.pair, 0))
            )


def _loads(packing: Packing) -> tuple[dict[Pair, int], int, Exact]:
    """The amount through each pair as a numerator over one denominator, that denominator, and the value."""
    unit = lcm(*{amount.denominator for amount, _ in packing.cycles})
    load: dict[Pair, int] = defaultdict(int)
    total = 0
    for amount, cycle in packing.cycles:
        share = amount.numerator * (unit // amount.denominator)
        total += share
        for pair in zip(cycle, [*cycle[1:], *cycle[:1]], strict=True):
            load[pair] += share
    return load, unit, Fraction(total, unit)


def _pair_weights(graph: Graph) -> dict[Pair, int]:
    """The scaled weight of all arcs u→v, for each pair that has one."""
    arcs, keys = graph.by_pair
    starts = run_starts(keys)
    labels = np.array(graph.labels, dtype=object)
    pairs = zip(labels[graph.tails[arcs[starts]]], labels[graph.heads[arcs[starts]]], strict=True)
    return dict(zip(pairs, np.add.reduceat(graph.weights[arcs], starts).tolist(), strict=True))
