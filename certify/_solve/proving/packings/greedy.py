"""A greedy cycle packing: fill a shortest cycle through each backward arc, short cycles before long ones.

Every cycle has a backward arc in any order. A packing meets an order's weight only if each of its cycles has
exactly one, so those cycles go first.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...._kernel.graph import Graph, Indices, Integers, places
from ...reducing.adjacency import adjacency_of
from ...reducing.net import Net
from ...running.budget import Budget
from ...running.compiled import runner
from .amounts import Amounts
from .rows import Lists, Rows

_ANY_LENGTH = 2**62
_STEPS_PER_CALL = 500_000
# A graph this small takes milliseconds, and is packed even when no time is left.
_FEW_ARCS = 1_000
# Up to this many arcs, weights beyond machine integers are packed as they are.
_MOST_BIG_ARCS = 5_000
_SLICE = 10**17


class _Pass(NamedTuple):
    longest: int  # arcs in a cycle
    forward_only: bool  # but for the arc that closes it


_PASSES = [_Pass(longest, True) for longest in (3, 4, 6, 10, _ANY_LENGTH)]
_PASSES += [_Pass(4, False), _Pass(_ANY_LENGTH, False)]


def greedy_packing(net: Net, order: Indices, capacity: Integers, budget: Budget) -> tuple[Amounts, Integers]:
    """A packing, and the room that it leaves. Unless the budget runs out, no cycle has room on every arc."""
    place = places(order)
    ordered = Graph(net.labels, place[net.tails], place[net.heads], net.weights)
    room = capacity.copy()
    cycles, numerators = [], [room[:0]]
    for unit, sliced in _slices(room):
        for found, amounts in _fill(ordered, sliced, budget):
            cycles.append(found)
            numerators.append(amounts.astype(room.dtype) * unit)
    return Amounts(Rows.of_cycles(Lists.joined(cycles)), np.concatenate(numerators)), room


def _slices(room: Integers) -> Iterator[tuple[int, Integers]]:
    """The room in machine integers, leading digits first. What the caller takes is taken from `room`."""
    if room.dtype != object or len(room) <= _MOST_BIG_ARCS:
        yield 1, room
        return
    units, largest = [1], room.max()
    while units[-1] * _SLICE <= largest:
        units.append(units[-1] * _SLICE)
    for unit in reversed(units):
        # Cutting off loses nothing: after the slice before, no cycle has that much room on every arc.
        offered = np.minimum(room // unit, _SLICE).astype(np.int64)
        left = offered.copy()
        yield unit, left
        room -= (offered - left).astype(object) * unit


def _fill(ordered: Graph, room: Integers, budget: Budget) -> Iterator[tuple[Lists, Integers]]:
    """Batches of cycles and their amounts, taken from `room`. The vertices are numbered in their order."""
    starts, others, ends = adjacency_of(ordered)
    slots, slot_arcs = places(ends), ends % max(ordered.arc_count, 1)
    slot_room = room[slot_arcs]  # a search reads it in sequence, which saves most of its cache misses
    graph = starts, others, slot_arcs, slots, ordered.tails, ordered.heads, slot_room
    span = ordered.tails - ordered.heads
    backward = np.flatnonzero(span > 0)
    # A short span leaves few ways back, and should choose first.
    backward = backward[np.argsort(span[backward], kind="stable")]
    seen, via, reached = np.zeros((3, 2 * ordered.vertex_count + 1), dtype=np.int64)
    found_arcs, stops = np.zeros((2, 2 * ordered.vertex_count + ordered.arc_count // 8), dtype=np.int64)
    amounts = np.zeros(len(stops), dtype=room.dtype)
    steps = ordered.arc_count
    for rules in _PASSES:
        queue = backward[slot_room[slots[backward]] > 0]
        while len(queue) and (ordered.arc_count <= _FEW_ARCS or not budget.spent):
            fill = runner(_fill_cycles, steps)
            done, count, steps = fill(*graph, queue, *rules, seen, via, reached, found_arcs, stops, amounts)
            queue = queue[done:]
            budget.spend_on_loop(steps)
            yield Lists.written(found_arcs, stops, count), amounts[:count]
    room[:] = slot_room[slots[: len(room)]]


def _fill_cycles(
    starts: Indices,
    others: Indices,
    slot_arcs: Indices,
    slots: Indices,
    tails: Indices,
    heads: Indices,
    room: Integers,
    queue: Indices,
    longest: int,
    forward_only: bool,
    seen: Indices,
    via: Indices,
    reached: Indices,
    found_arcs: Indices,
    stops: Indices,
    amounts: Integers,
) -> tuple[int, int, int]:
    """Fill cycles through the arcs of `queue`. Gives the arcs dealt with, the cycles found and the steps.

    A breadth-first search runs from both ends of an arc. Side 0 follows arcs from its head and side 1 goes
    against them from its tail; `seen` and `via` hold vertex v of a side at 2v + side.
    """
    vertex_count = len(starts) // 2
    done = count = written = steps = 0
    first, stop = [0, 0], [0, 0]  # each side's frontier in `reached`
    while done < len(queue) and steps < _STEPS_PER_CALL and written + vertex_count <= len(found_arcs):
        closing = queue[done]
        source, target = heads[closing], tails[closing]
        seen[2 * vertex_count] += 1  # the last entry counts the searches
        search = seen[2 * vertex_count]
        for side in range(2):
            end = target if side else source
            first[side], stop[side] = side * vertex_count, side * vertex_count + 1
            reached[first[side]], seen[2 * end + side] = end, search
        meeting, length = -1, 1 if room[slots[closing]] > 0 else longest
        while meeting < 0 and length < longest and first[0] < stop[0] and first[1] < stop[1]:
            side = 0 if stop[0] - first[0] <= stop[1] - first[1] else 1
            length += 1
            grown = stop[side]
            while meeting < 0 and first[side] < stop[side]:
                vertex = reached[first[side]]
                first[side] += 1
                low, high = 0, vertex_count
                if forward_only:
                    low, high = (source, vertex) if side else (vertex, target)
                steps += 4 + starts[2 * vertex + side + 1] - starts[2 * vertex + side]
                for slot in range(starts[2 * vertex + side], starts[2 * vertex + side + 1]):
                    other = others[slot]
                    if low <= other <= high and room[slot] > 0 and seen[2 * other + side] != search:
                        seen[2 * other + side], via[2 * other + side] = search, slot
                        reached[grown] = other
                        grown += 1
                        if seen[2 * other + 1 - side] == search:
                            meeting = other
                            break
            stop[side] = grown
        if meeting < 0:
            done += 1
            continue
        # The cycle runs from the meeting to the target, over the closing arc, and back to the meeting.
        vertex, at = meeting, written
        while vertex != target:
            found_arcs[at] = slot_arcs[via[2 * vertex + 1]]
            vertex, at = heads[found_arcs[at]], at + 1
        found_arcs[at] = closing
        vertex, at = meeting, written + length - 1
        while vertex != source:
            found_arcs[at] = slot_arcs[via[2 * vertex]]
            vertex, at = tails[found_arcs[at]], at - 1
        amount = room[slots[closing]]
        for at in range(written, written + length):
            amount = min(amount, room[slots[found_arcs[at]]])
        for at in range(written, written + length):
            room[slots[found_arcs[at]]] -= amount
            room[slots[found_arcs[at] + len(tails)]] -= amount
        written += length
        stops[count + 1], amounts[count] = written, amount
        count += 1
    return done, count, steps
