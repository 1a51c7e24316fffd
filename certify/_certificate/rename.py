"""The same claims about vertices that are spelt otherwise."""

from collections.abc import Mapping, Sequence

import numpy as np

from .._kernel.claims import Claims, Packing, Pair, Proof, Rotation, nodes_of, once_per_list


def renamed(claims: Claims, mapping: Mapping[str, str]) -> Claims:
    """Labels that `mapping` lacks stay as they are."""
    lookup = once_per_list(lambda labels: np.array([mapping.get(v, v) for v in labels], dtype=object))

    def each(labels: Sequence[str]) -> list[str]:
        return list(lookup(labels))

    def both(pair: Pair) -> Pair:
        tail, head = each(pair)
        return tail, head

    def proofs(roots: Sequence[Proof]) -> list[Proof]:
        built: list[Proof] = []
        for node in reversed(list(nodes_of(roots))):
            if isinstance(node, Rotation):
                built.append(Rotation(each([node.first])[0], list(map(both, node.pairs)), built.pop()))
            elif not isinstance(node, Packing):
                built.append(type(node)(both(node.pair), built.pop(), built.pop()))
            else:
                arrays = node.lengths, node.numerators, node.denominator, node.counts
                built.append(Packing.from_arrays(each(node.vertices), *arrays))
        return built[::-1]

    order, arcs, ledger, roots = claims.order, claims.backward, claims.ledger, claims.lower_bound
    return claims._replace(
        order=order and each(order),
        backward=arcs and arcs._replace(tails=each(arcs.tails), heads=each(arcs.heads)),
        ledger=ledger and [(mapping.get(v, v), out, into) for v, out, into in ledger],
        lower_bound=roots and proofs(roots),
    )
