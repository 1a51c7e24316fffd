"""Turning packings and trees on net weights into proofs about the graph itself.

The net weights leave out the loops, and the weight that u→v and v→u have in common. That comes back as
cycles of one and two vertices, which every arc set must pay for in full.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import log10
from typing import NamedTuple

import numpy as np

from ..._base.limits import DEFAULT_LIMITS
from ..._kernel.claims import Branch, Comparison, Packing, Pair, Proof, Rotation
from ..._kernel.graph import CodedLabels, Graph, Indices, Integers, run_starts
from ..reducing.net import Net
from .packings.amounts import DENOMINATORS, FINE, Amounts, times
from .trees.node import Case, Node
from .trees.tree import Tree


def denominators_for(graph: Graph) -> Sequence[int]:
    """Only whole amounts, where fractions of these weights would pass a reader's default limits."""
    digits = log10(max(graph.scale, graph.total) * FINE)
    return DENOMINATORS if digits < min(DEFAULT_LIMITS.digits, DEFAULT_LIMITS.denominator) - 1 else (1,)


class _Arcs(NamedTuple):
    tails: Indices
    heads: Indices
    amounts: Integers  # scaled, on the loop or the 2-cycle through each


class Writer:
    def __init__(self, graph: Graph, step: int) -> None:
        """A net weight of 1 stands for a scaled weight of `step`."""
        self._graph, self._step = graph, step
        arcs, keys = graph.by_pair
        starts = run_starts(keys)
        weights = np.add.reduceat(graph.weights[arcs], starts)
        arcs, keys, weights = (each[weights > 0] for each in (arcs[starts], keys[starts], weights))
        opposed = np.append(keys[:-1] >> 1 == keys[1:] >> 1, False)[: len(keys)]
        short = np.flatnonzero(opposed | (graph.tails[arcs] == graph.heads[arcs]))
        # The loops and 2-cycles, by the key of their unordered pair.
        self._keys = keys[short] >> 1
        self._amounts = np.minimum(weights[short], weights[short + opposed[short]])
        self._short_total = int(self._amounts.sum())

    def whole_weight(self, net_weight: int) -> Fraction:
        return self._graph.value(net_weight * self._step + self._short_total)

    def proofs(self, trees: Iterable[tuple[Indices, Tree]], net: Net, rest: Amounts) -> list[Proof]:
        """A proof for each tree, given with its vertices, and one for `rest` and the short cycles left."""
        proofs, left = [], np.ones(len(self._keys), dtype=bool)
        for vertices, tree in trees:
            tails, heads = vertices[tree.net.tails], vertices[tree.net.heads]
            keys = self._graph.pair_keys(tails, heads) >> 1
            short = np.searchsorted(self._keys, keys)
            opposed = np.searchsorted(self._keys, keys, side="right") > short
            left[short[opposed]] = False
            common = np.zeros(len(keys), dtype=self._amounts.dtype)
            common[opposed] = self._amounts[short[opposed]]
            proofs.append(self._tree_proof(tree, vertices, _Arcs(tails, heads, common)))
        if len(rest.rows) or left.any():
            lows, highs = np.divmod(self._keys[left], max(self._graph.vertex_count, 1))
            proofs.append(self._packing(rest, net.tails, _Arcs(lows, highs, self._amounts[left])))
        return proofs

    def _tree_proof(self, tree: Tree, vertices: Indices, arcs: _Arcs) -> Proof:
        """The part of the tree that its bound needs."""
        lower, needed = tree.lower, [tree.root]
        for node in needed:
            if node.bound < lower:
                needed += node.children
        written: dict[Node, Proof] = {}
        for node in reversed(needed):
            if node.bound >= lower:
                written[node] = self._leaf(node.amounts, node.case, arcs, tree.net.weights)
                continue
            pair = self._pair(arcs.tails[node.arc], arcs.heads[node.arc])
            backward, forward = (written[child] for child in node.children)
            written[node] = (
                Comparison(pair, forward, backward) if tree.compares else Branch(pair, backward, forward)
            )
        if tree.first is None:
            return written[tree.root]
        # The net weights are balanced. What opposed arcs add to them is too, and every leaf uses those.
        pairs = list(map(self._pair, arcs.tails, arcs.heads))
        return Rotation(self._graph.labels[vertices[tree.first]], pairs, written[tree.root])

    def _leaf(self, amounts: Amounts, case: Case, arcs: _Arcs, net_weights: Integers) -> Packing:
        """A turned arc's 2-cycle earns its whole weight. For a removed arc, the branch earns it."""
        tails, short = arcs.tails.copy(), arcs.amounts.copy()
        tails[case.turned] = arcs.heads[case.turned]
        short[case.turned] += net_weights[case.turned].astype(short.dtype) * self._step
        short[[arc for arc, kept in case.fixed.items() if not kept]] = 0
        return self._packing(amounts, tails, _Arcs(*(each[short > 0] for each in (*arcs[:2], short))))

    def _packing(self, amounts: Amounts, tails: Indices, short: _Arcs) -> Packing:
        """The loops and 2-cycles on the arcs of `short`, then `amounts`, whose arcs have these tails."""
        lows, highs = np.minimum(*short[:2]), np.maximum(*short[:2])
        ends = np.column_stack([lows, highs])[np.column_stack([lows >= 0, lows != highs])]
        amounts = amounts.take(np.argsort(amounts.rows.needs > 1, kind="stable"))
        cycles = amounts.rows.cycles()
        return Packing.from_arrays(
            CodedLabels(self._graph.labels, np.concatenate([ends, tails[cycles.arcs]])),
            np.concatenate([1 + (lows != highs), cycles.sizes]),
            np.concatenate(
                [times(short.amounts, amounts.denominator), times(amounts.numerators, self._step)]
            ),
            amounts.denominator * self._graph.scale,
            np.concatenate([np.ones(len(lows), dtype=np.int64), 2 * amounts.rows.needs - 1]),
        )

    def _pair(self, tail: int, head: int) -> Pair:
        return self._graph.labels[tail], self._graph.labels[head]
