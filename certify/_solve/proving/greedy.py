"""A greedy cycle packing: fill a shortest cycle through each backward arc, short cycles before long ones.

Every cycle has a backward arc in any order. A packing meets an order's weight only if each of its cycles has
exactly one, so at each length those cycles go first.
"""

from collections.abc import Iterator

import numpy as np

from ..._kernel.graph import Indices, Integers, places
from ..budget import Budget
from ..compiled import runner
from ..net import Net
from .amounts import Amounts, Cycle, cycles_from

# The most arcs in a cycle, and whether all but one of them must be forward.
_ANY = 2**62
_PASSES = ((3, True), (4, True), (6, True), (10, True), (_ANY, True), (3, False), (5, False), (_ANY, False))
_STEPS_PER_CALL = 500_000
# A graph this small takes milliseconds, and is packed even when no time is left.
_FEW_ARCS = 1_000
# Up to this many arcs, weights beyond machine integers are packed as they are.
_MOST_BIG_ARCS = 5_000
_SLICE = 10**17


def greedy_packing(net: Net, order: Indices, capacity: Integers, budget: Budget) -> tuple[Amounts, Integers]:
    """A packing, and the room that it leaves. Unless the budget runs out, no cycle has room on every arc."""
    room = capacity.copy()
    cycles: list[Cycle] = []
    numerators: list[int] = []
    for unit, sliced in _slices(room):
        for found, amounts in _fill(net, places(order), sliced, budget):
            cycles += found
            numerators += amounts if unit == 1 else [amount * unit for amount in amounts]
    return Amounts(cycles, numerators), room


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


def _fill(
    net: Net, place: Indices, room: Integers, budget: Budget
) -> Iterator[tuple[list[Cycle], list[int]]]:
    starts, others, ends = net.adjacency
    graph = starts, others, ends % net.arc_count, net.tails, net.heads, place
    span = place[net.tails] - place[net.heads]
    waiting = np.flatnonzero(span > 0)
    waiting = waiting[np.argsort(span[waiting], kind="stable")]
    scratch = np.zeros((3, 2 * net.vertex_count + 1), dtype=np.int64)
    found_arcs, stops = np.zeros((2, 2 * net.vertex_count + net.arc_count // 8), dtype=np.int64)
    amounts = np.zeros(len(stops), dtype=room.dtype)
    steps = net.sweep_steps
    for longest, forward_only in _PASSES:
        waiting = queue = waiting[room[waiting] > 0]
        while len(queue) and (net.arc_count <= _FEW_ARCS or not budget.spent):
            fill = runner(_fill_cycles, steps)
            done, count, steps = fill(
                *graph, room, queue, longest, forward_only, *scratch, found_arcs, stops, amounts
            )
            queue = queue[done:]
            budget.spend_on_loop(steps)
            budget.cycles_held += count
            yield cycles_from(found_arcs, stops[:count]), amounts[:count].tolist()


def _fill_cycles(
    starts: Indices,
    others: Indices,
    slot_arcs: Indices,
    tails: Indices,
    heads: Indices,
    place: Indices,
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
    vertex_count = len(place)
    done = count = written = steps = 0
    first, stop = [0, 0], [0, 0]  # each side's frontier in `reached`
    while done < len(queue) and steps < _STEPS_PER_CALL and written + vertex_count <= len(found_arcs):
        closing = queue[done]
        source, target = heads[closing], tails[closing]
        seen[2 * vertex_count] += 1
        search = seen[2 * vertex_count]
        for side in range(2):
            end = target if side else source
            first[side], stop[side] = side * vertex_count, side * vertex_count + 1
            reached[first[side]], seen[2 * end + side] = end, search
        meeting, length = -1, 1
        while (
            meeting < 0 and length < longest and room[closing] and first[0] < stop[0] and first[1] < stop[1]
        ):
            side = 0 if stop[0] - first[0] <= stop[1] - first[1] else 1
            length += 1
            grown = stop[side]
            while meeting < 0 and first[side] < stop[side]:
                vertex = reached[first[side]]
                first[side] += 1
                low = place[source] if side else place[vertex]
                high = place[vertex] if side else place[target]
                steps += 4 + starts[2 * vertex + side + 1] - starts[2 * vertex + side]
                for slot in range(starts[2 * vertex + side], starts[2 * vertex + side + 1]):
                    other = others[slot]
                    if forward_only and not low <= place[other] <= high:
                        continue
                    meets = seen[2 * other + 1 - side] == search
                    worth = meets or (length < longest and seen[2 * other + side] != search)
                    if worth and room[slot_arcs[slot]]:
                        seen[2 * other + side], via[2 * other + side] = search, slot_arcs[slot]
                        reached[grown] = other
                        grown += 1
                        if meets:
                            meeting = other
                            break
            stop[side] = grown
        if meeting < 0:
            done += 1
            continue
        # Write the cycle from the meeting on: to the target, over the closing arc, and back to the meeting.
        vertex, at = meeting, written
        while vertex != target:
            found_arcs[at] = via[2 * vertex + 1]
            vertex, at = heads[found_arcs[at]], at + 1
        found_arcs[at] = closing
        vertex, at = meeting, written + length - 1
        while vertex != source:
            found_arcs[at] = via[2 * vertex]
            vertex, at = tails[found_arcs[at]], at - 1
        amount = room[closing]
        for at in range(written, written + length):
            amount = min(amount, room[found_arcs[at]])
        for at in range(written, written + length):
            room[found_arcs[at]] -= amount
        written += length
        stops[count], amounts[count] = written, amount
        count += 1
    return done, count, steps
