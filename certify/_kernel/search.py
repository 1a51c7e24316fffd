"""Walks over the arcs that an answer keeps. None of them recurses."""

from itertools import pairwise

import numpy as np

from .graph import Graph, Indices, Mask

# Steps spent on making a witness shorter, once there is one.
_SHORTENING_STEPS = 1_000_000


def neighbours(vertex_count: int, sources: Indices, targets: Indices) -> list[list[int]]:
    """For each vertex, the targets of the arcs whose source it is."""
    by_source = np.argsort(sources, kind="stable")
    starts = np.searchsorted(sources[by_source], np.arange(vertex_count + 1)).tolist()
    listed = targets[by_source].tolist()
    return [listed[start:stop] for start, stop in pairwise(starts)]


def topological_order(graph: Graph, kept: Mask) -> list[int]:
    """The vertices that no cycle leads to, each after its predecessors: all, if there is no cycle."""
    successors = neighbours(graph.vertex_count, graph.tails[kept], graph.heads[kept])
    waiting = np.bincount(graph.heads[kept], minlength=graph.vertex_count).tolist()
    order = [vertex for vertex, count in enumerate(waiting) if count == 0]
    for vertex in order:
        for successor in successors[vertex]:
            waiting[successor] -= 1
            if waiting[successor] == 0:
                order.append(successor)
    return order


def short_cycle(graph: Graph, kept: Mask) -> list[int]:
    """A cycle of kept arcs, on a small graph a shortest one. Empty if and only if there is none."""
    stuck = np.ones(graph.vertex_count, dtype=bool)
    stuck[topological_order(graph, kept)] = False
    if not stuck.any():
        return []
    among_stuck = kept & stuck[graph.tails]
    predecessors = neighbours(graph.vertex_count, graph.heads[among_stuck], graph.tails[among_stuck])
    candidates = np.flatnonzero(stuck).tolist()
    # Every stuck vertex has a stuck predecessor, so a walk this long ends on a cycle.
    vertex = candidates[0]
    for _ in candidates:
        vertex = predecessors[vertex][0]
    best, _ = _cycle_through(vertex, predecessors, longest=len(candidates))
    spent = 0
    for vertex in candidates:
        if spent > _SHORTENING_STEPS:
            break
        shorter, steps = _cycle_through(vertex, predecessors, longest=len(best) - 1)
        best, spent = shorter or best, spent + steps
    first = best.index(min(best))
    return best[first:] + best[:first]


def _cycle_through(start: int, predecessors: list[list[int]], longest: int) -> tuple[list[int], int]:
    """A shortest cycle through `start` with at most `longest` arcs, or none; and the steps taken."""
    next_towards_start: dict[int, int] = {}
    frontier, steps = [start], 0
    while frontier and longest and start not in next_towards_start:
        reached = []
        for vertex in frontier:
            steps += len(predecessors[vertex])
            for predecessor in predecessors[vertex]:
                if predecessor not in next_towards_start:
                    next_towards_start[predecessor] = vertex
                    reached.append(predecessor)
        frontier, longest = reached, longest - 1
    if start not in next_towards_start:
        return [], steps
    cycle = [start]
    while next_towards_start[cycle[-1]] != start:
        cycle.append(next_towards_start[cycle[-1]])
    return cycle, steps
