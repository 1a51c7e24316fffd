"""Finding the cycles that a fractional arc set fails to break: those whose shares add up to less than 1."""

from heapq import heapify, heappop
from typing import NamedTuple, TypeAlias

import numpy as np

from ...._kernel.graph import Indices, Integers
from ...reducing.net import Net
from ...running.budget import Budget
from ...running.compiled import runner
from ..packings.amounts import Floats
from ..packings.rows import ARC, Lists

Shares: TypeAlias = Floats  # how much of each arc is removed, from 0 to 1

_STEPS_PER_CALL = 2_000_000
_TOLLS = (5e-3, 1e-12)  # the last is too small to hide a cycle
_TOLERANCE = 1e-5
_MOST_PASSES = 20  # over the arcs, from one source


class Search(NamedTuple):
    toll: float  # on every arc. It favours cycles of few arcs, which keep the LP sparse
    reach: int  # the arcs that are looked at from one source
    most: int  # cycles from one source
    longest: float = 1.0
    wear: float = 1.0  # a cycle that is found gets this part of what it lacks, so that the next ones spread


class Found(NamedTuple):
    cycles: Lists
    steps: int
    cut_short: int  # searches that their reach ended


class CycleFinder:
    def __init__(self, net: Net, budget: Budget) -> None:
        self.net, self._budget = net, budget
        starts, others, ends = net.adjacency
        nodes = 2 * others + (ends >= net.arc_count)
        self._slots = starts.astype(ARC), nodes.astype(ARC), (ends % net.arc_count).astype(ARC)
        self._ends = net.tails.astype(ARC), net.heads.astype(ARC)
        self._steps = net.arc_count

    def unbroken(self, shares: Shares) -> Lists:
        """Some cycles that the shares do not break. None only if there is none, or the budget is spent."""
        net = self.net
        most = min(1 + net.arc_count // net.vertex_count, 100)
        for toll in _TOLLS:
            search = Search(toll, _MOST_PASSES * net.arc_count, most, longest=1 - _TOLERANCE)
            if len(cycles := self.through(np.arange(net.vertex_count), shares, search).cycles):
                break
        return cycles

    def through(self, sources: Indices, shares: Shares, search: Search) -> Found:
        """Short cycles through these vertices. With reach enough, one is found if there is any."""
        net, graph = self.net, (*self._slots, *self._ends, shares + search.toll)
        reach = min(search.reach, _MOST_PASSES * net.arc_count)
        distance = np.full(2 * net.vertex_count, search.longest)
        via, visit = np.zeros((2, 2 * net.vertex_count), dtype=ARC)
        log = np.zeros(2 * (reach + net.vertex_count + 1), dtype=ARC)
        room = 4 * net.vertex_count + min(net.arc_count * 8, _STEPS_PER_CALL)
        arcs, starts = np.zeros(room, dtype=ARC), np.zeros(room, dtype=np.int64)
        batches, all_steps, all_cut_short = [], 0, 0
        while len(sources) and not self._budget.spent:
            done, count, self._steps, cut_short = runner(_search_from_each, 3 * self._steps)(
                *graph, sources, reach, *search[2:], distance, via, visit, log, arcs, starts
            )
            self._budget.spend_on_loop(self._steps)
            batches.append(Lists.written(arcs, starts, count))
            sources = sources[done:]
            all_steps, all_cut_short = all_steps + self._steps, all_cut_short + cut_short
        return Found(Lists.joined(batches), all_steps, all_cut_short)


def _search_from_each(
    starts: Integers,
    nodes: Integers,
    slot_arcs: Integers,
    tails: Integers,
    heads: Integers,
    lengths: Floats,
    sources: Indices,
    reach: int,
    most: int,
    longest: float,
    wear: float,
    distance: Floats,
    via: Integers,
    visit: Integers,
    log: Integers,
    found_arcs: Integers,
    found_starts: Indices,
) -> tuple[int, int, int, int]:
    """Gives the sources done, the cycles found, the steps, and the searches that were cut short.

    Bellman and Ford's search runs half way round from the source: on side 0 along the arcs, and on side 1
    against them. It tries few arcs before many, so it is of use when cut short. A vertex v that both sides
    reach closes a cycle. It is the node 2v + side. A side's half of `log` has the slots that gained.
    """
    size, half = len(distance) // 2, len(log) // 2
    done = count = written = steps = cut_short = 0
    first, stop, work = [0, 0], [0, 0], [0, 0]
    while done < len(sources) and steps < _STEPS_PER_CALL and 2 * (written + size) <= len(found_arcs):
        source = sources[done]
        done += 1
        for side in range(2):
            first[side], stop[side], work[side] = side * half, side * half, 0
            distance[2 * source + side] = 0.0
        side, near = 0, 2 * source
        while near >= 0:
            so_far, end = distance[near], stop[side]
            # No `if` here: the processor could not guess it, and would lose most of its time.
            for slot in range(starts[near], starts[near + 1]):
                far, further = nodes[slot], so_far + lengths[slot_arcs[slot]]
                old = distance[far]
                gains = further < old
                distance[far] = min(old, further)
                via[far] ^= (via[far] ^ slot) * gains
                log[end] = slot
                end += gains
            stop[side] = end
            work[side] += 4 + starts[near + 1] - starts[near]
            side, near = (1, 2 * source + 1) if not work[1] else (0, -1)
            if near < 0 and work[0] + work[1] > reach:
                cut_short += 1
                break
            while near < 0 and (first[0] < stop[0] or first[1] < stop[1]):
                side = 1 if first[0] == stop[0] or (first[1] < stop[1] and work[1] < work[0]) else 0
                slot = log[first[side]]
                first[side] += 1
                if via[nodes[slot]] == slot and 2 * distance[nodes[slot]] < longest:
                    near = nodes[slot]
        meetings = [(0.0, source)]
        for at in range(stop[0]):
            far = nodes[log[at]]
            if distance[far] + distance[far + 1] < longest and via[far] == log[at]:
                meetings.append((distance[far] + distance[far + 1], far // 2))
        heapify(meetings)
        heappop(meetings)
        wanted, tries, began = count + most, 0, written
        while meetings and count < wanted and tries < 4 * most and written + 2 * size <= len(found_arcs):
            meeting = heappop(meetings)[1]
            if visit[2 * meeting + 1]:  # it is on a cycle from this source already
                continue
            tries += 1
            end, vertex = written, meeting
            while vertex != source:
                found_arcs[end], visit[2 * vertex] = slot_arcs[via[2 * vertex]], 1
                vertex, end = tails[found_arcs[end]], end + 1
            for at in range((end - written) // 2):
                one, other = written + at, end - 1 - at
                found_arcs[one], found_arcs[other] = found_arcs[other], found_arcs[one]
            simple, vertex = True, meeting
            while vertex != source:
                found_arcs[end] = slot_arcs[via[2 * vertex + 1]]
                vertex, end = heads[found_arcs[end]], end + 1
                simple = simple and not visit[2 * vertex]
            lack = longest
            for at in range(written, end):
                lack -= lengths[found_arcs[at]]
                visit[2 * tails[found_arcs[at]]] = 0
            steps += 10 * (end - written)
            if simple and lack > 0:
                for at in range(written, end):
                    lengths[found_arcs[at]] += wear * lack / (end - written)
                    visit[2 * tails[found_arcs[at]] + 1] = 1
                count += 1
                found_starts[count] = written = end
        for at in range(began, written):
            visit[2 * tails[found_arcs[at]] + 1] = 0
        for side in range(2):
            distance[2 * source + side] = longest
            for at in range(side * half, stop[side]):
                distance[nodes[log[at]]] = longest
        steps += work[0] + work[1]
    return done, count, steps, cut_short
