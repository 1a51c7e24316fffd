"""Finding odd families of cycles whose row the shares do not meet.

Such a row falls short by half of: 1, less the cycles' slacks, less the shares of the arcs that they take an
odd number of times. The families sought here are Möbius ladders: a ring of cycles, each of which has an arc,
its rung, in common with the next. They are odd cycles in the graph whose nodes are the rungs (Caprara and
Fischetti, 1996).
"""

from heapq import heappop, heappush

import numpy as np

from ...._kernel.graph import Indices, sorted_with_positions
from ...._kernel.groups import owners, starts_of
from ...running.budget import Budget
from ...running.compiled import runner
from ..packings.amounts import Floats
from ..packings.rows import Lists, Rows
from .cycles import Shares

_LEAST_RUNG = 0.1  # share
_TOLL = 0.03  # on every cycle, to favour small ladders
_WEAR = 0.1  # on every cycle of a ladder that is found, so that the next ones spread
_REACH = 3000  # steps from one rung
_STEPS_PER_CALL = 1_000_000
_MOST_CYCLES = 41
_FAR = 9.0


def ladders(cycles: Lists, shares: Shares, random: np.random.Generator, steps: int, budget: Budget) -> Rows:
    """Rows made of these cycles, from about `steps` of search."""
    if not len(cycles):
        return Rows()
    is_rung = (shares[cycles.arcs] > _LEAST_RUNG) & (shares[cycles.arcs] < 1 - _LEAST_RUNG)
    rungs, their_cycles = cycles.arcs[is_rung], owners(cycles.starts)[is_rung]
    rung_starts = starts_of(np.bincount(their_cycles, minlength=len(cycles)))
    uses = np.bincount(rungs, minlength=len(shares))
    by_rung = their_cycles[sorted_with_positions(rungs.astype(np.int64))[0]]
    prices = 2 * cycles.sums(shares) - 1
    seeds = random.permutation(np.flatnonzero(uses > 1))
    graph = rungs, rung_starts, by_rung, starts_of(uses), prices, shares
    via, before, touched = np.zeros((3, 2 * len(shares)), dtype=np.int64)
    scratch = np.full(2 * len(shares), _FAR), via, before, touched
    members, starts = np.zeros((2, min(len(seeds) + 1, 2000) * _MOST_CYCLES), dtype=np.int64)
    found = []
    while len(seeds) and steps > 0 and not budget.spent:
        search = runner(_search_from_each, min(steps, len(seeds) * _REACH))
        done, count, made = search(*graph, seeds, min(steps, _STEPS_PER_CALL), *scratch, members, starts)
        budget.spend_on_loop(made)
        found.append(Lists.written(members, starts, count))
        seeds, steps = seeds[done:], steps - made
    return Rows.of_families(cycles, Lists.joined(found))


def _search_from_each(
    rungs: Indices,
    rung_starts: Indices,
    cycles: Indices,
    cycle_starts: Indices,
    prices: Floats,
    shares: Shares,
    seeds: Indices,
    most_steps: int,
    distance: Floats,
    via: Indices,
    before: Indices,
    touched: Indices,
    members: Indices,
    starts: Indices,
) -> tuple[int, int, int]:
    """Dijkstra's search from each seed. Gives the seeds done, the ladders found and the steps.

    Node 2r + 1 is the rung r after an odd number of cycles, and 2r after an even number. To reach both is to
    close a ladder.
    """
    done = count = steps = 0
    while done < len(seeds) and steps < most_steps and starts[count] + _MOST_CYCLES < len(members):
        root = 2 * seeds[done]
        done += 1
        distance[root], touched[0], reached = 0.0, root, 1
        heap = [(0.0, root)]
        best, meeting, last_step = 1.0, -1, steps + _REACH
        while heap and steps < last_step:
            so_far, node = heappop(heap)
            if 2 * so_far + _TOLL >= best:
                break
            if so_far > distance[node]:
                continue
            rung, parity = node // 2, 1 - node % 2
            for at in range(cycle_starts[rung], cycle_starts[rung + 1]):
                cycle = cycles[at]
                price = prices[cycle] - shares[rung]
                steps += 1 + rung_starts[cycle + 1] - rung_starts[cycle]
                for slot in range(rung_starts[cycle], rung_starts[cycle + 1]):
                    other = 2 * rungs[slot] + parity
                    further = so_far + _TOLL + max(price - shares[rungs[slot]], 0.0)
                    if further < min(distance[other], best) and rungs[slot] != rung:
                        if distance[other] == _FAR:
                            touched[reached] = other
                            reached += 1
                        distance[other], via[other], before[other] = further, cycle, node
                        if further + distance[other ^ 1] < best:
                            best, meeting = further + distance[other ^ 1], other
                        if 2 * further < best:
                            heappush(heap, (further, other))
                            steps += 4
        # Both ways lead back to the root. The ladder closes where they join.
        one, other, end = meeting, meeting ^ 1, starts[count]
        while meeting >= 0 and one != other and end < starts[count] + _MOST_CYCLES:
            if distance[one] < distance[other]:
                one, other = other, one
            members[end], one, end = via[one], before[one], end + 1
        if one == other and end >= starts[count] + 3:
            for at in range(starts[count], end):
                prices[members[at]] += _WEAR
            count += 1
            starts[count] = end
        for at in range(reached):
            distance[touched[at]] = _FAR
        steps += 10
    return done, count, steps
