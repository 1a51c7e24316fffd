"""All the proofs of a lower bound as a few flat tables, so that each rule is one test on arrays."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from itertools import count

import numpy as np

from .claims import Branch, Comparison, Packing, Pair, Proof, Rotation, nodes_of, once_per_list, sides_of
from .graph import Graph, Indices
from .groups import owner, starts_of


class Forest:
    """The nodes as `nodes_of` lists them, and in that order their entries, cycles and steps, in groups.

    A node that is no packing has an entry of amount 0 for each pair that it names, whose cycle is that step.
    """

    def __init__(self, graph: Graph, proofs: Sequence[Proof]) -> None:
        self.nodes = nodes = list(nodes_of(proofs))
        self.is_packing, self.is_branch, self.is_comparison, self.is_rotation = (
            np.array([isinstance(node, kind) for node in nodes], dtype=bool)
            for kind in (Packing, Branch, Comparison, Rotation)
        )
        self.is_split = self.is_branch | self.is_comparison
        # The first node that is not under this one.
        ends = list(range(1, len(nodes) + 1))
        for number in reversed(range(len(nodes))):
            for _ in sides_of(nodes[number]):
                ends[number] = ends[ends[number]]
        self.end: Indices = np.array(ends, dtype=np.int64)
        roots = [0]
        for _ in proofs[1:]:
            roots.append(ends[roots[-1]])
        self.roots: Indices = np.array(roots, dtype=np.int64)
        self.proof: Indices = np.repeat(np.arange(len(roots)), self.end[self.roots] - self.roots)

        packings = [
            node if isinstance(node, Packing) else Packing((0, [tail]) for tail, _ in _named(node))
            for node in nodes
        ]
        self.denominators = [packing.denominator for packing in packings]
        self.entry_starts = starts_of([len(packing.counts) for packing in packings])
        self.numerators = np.concatenate([packing.numerators for packing in packings])
        self.cycle_starts = starts_of(np.concatenate([packing.counts for packing in packings]))
        self.step_starts = starts_of(np.concatenate([packing.lengths for packing in packings]))
        # A label that the graph lacks gets a number after those of its vertices.
        numbers = defaultdict(count(graph.vertex_count).__next__, graph.index)
        numbered = once_per_list(lambda labels: np.fromiter(map(numbers.__getitem__, labels), np.int64))
        self.tails: Indices = np.concatenate([numbered(packing.vertices) for packing in packings])
        self._named_heads = numbered([head for node in nodes for _, head in _named(node)])
        # The vertex that a rotation, or the first side of a comparison, puts first.
        self.leader: Indices = np.zeros(len(nodes), dtype=np.int64)
        self.leader[self.is_comparison] = numbered([n.pair[0] for n in nodes if isinstance(n, Comparison)])
        self.leader[self.is_rotation] = numbered([n.first for n in nodes if isinstance(n, Rotation)])
        self.labels = list(numbers)

    def pairs(self) -> Indices:
        """Each step as tail·len(labels) + head. A cycle's last step leads back to its first vertex."""
        starts, stops = self.step_starts[:-1], self.step_starts[1:]
        closed = starts < stops
        pairs = np.roll(self.tails, -1)
        pairs[stops[closed] - 1] = self.tails[starts[closed]]
        named = np.repeat(~self.is_packing, np.diff(self.entry_starts))
        pairs[starts[self.cycle_starts[:-1][named]]] = self._named_heads
        pairs += self.tails * len(self.labels)
        return pairs

    def cycle(self, number: int) -> list[str]:
        vertices = self.tails[self.step_starts[number] : self.step_starts[number + 1]]
        return [self.labels[vertex] for vertex in vertices]

    def cycles(self, entry: int) -> list[list[str]]:
        return list(map(self.cycle, range(self.cycle_starts[entry], self.cycle_starts[entry + 1])))

    def amount(self, entry: int) -> Fraction:
        return Fraction(int(self.numerators[entry]), self.denominators[owner(self.entry_starts, entry)])


def _named(node: Proof) -> Sequence[Pair]:
    if isinstance(node, Comparison):
        return [node.pair, node.pair[::-1]]
    if isinstance(node, Branch):
        return [node.pair]
    return node.pairs if isinstance(node, Rotation) else []
