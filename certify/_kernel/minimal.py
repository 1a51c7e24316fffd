"""The promise `minimal`: every removed arc of positive weight is needed."""

import numpy as np

from .failure import Failure, capped, exact_text, route
from .graph import Graph, Indices, Mask, places
from .search import neighbours, topological_order

# Reachability is held as one bit set per vertex; a batch of targets takes about this many bits in all.
_BITS_PER_BATCH = 2**32


def no_arc_can_return(graph: Graph, removed: Mask) -> list[Failure]:
    """Putting back any one removed arc of positive weight closes a cycle. The rest must be acyclic."""
    arcs = np.flatnonzero(removed & (graph.weights > 0))
    needed = _reaches(graph, ~removed, graph.heads[arcs], graph.tails[arcs])

    def needless(arc: int) -> Failure:
        weight = exact_text(graph.value(graph.weights[arc]))
        message = (
            f"The arc {route(graph.ends(arc))} of weight {weight} can be put back without closing a cycle."
        )
        return Failure("not-minimal", message, {"arc": graph.ends(arc), "position": arc, "weight": weight})

    return capped(arcs[~needed].tolist(), needless)


def _reaches(graph: Graph, kept: Mask, sources: Indices, targets: Indices) -> Mask:
    """Whether kept arcs lead from each source to its target. A vertex reaches itself."""
    # From here on a vertex is its place in a topological order, so that every kept arc ascends.
    place = places(np.array(topological_order(graph, kept), dtype=np.int64))
    successors = neighbours(graph.vertex_count, place[graph.tails[kept]], place[graph.heads[kept]])
    sources, targets = place[sources], place[targets]
    distinct = np.unique(targets).tolist()
    width = _BITS_PER_BATCH // max(graph.vertex_count, 1)
    answers = np.zeros(len(sources), dtype=bool)
    for first in range(0, len(distinct), width):
        batch = distinct[first : first + width]
        asked = np.flatnonzero((batch[0] <= targets) & (targets <= batch[-1]))
        bit = {target: 1 << number for number, target in enumerate(batch)}
        reach = [0] * graph.vertex_count
        for vertex in reversed(range(sources[asked].min(), batch[-1] + 1)):
            bits = bit.get(vertex, 0)
            for successor in successors[vertex]:
                if reach[successor]:
                    bits |= reach[successor]
            reach[vertex] = bits
        questions = zip(sources[asked].tolist(), targets[asked].tolist(), strict=True)
        answers[asked] = [reach[source] & bit[target] != 0 for source, target in questions]
    return answers
