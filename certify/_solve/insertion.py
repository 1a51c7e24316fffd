"""Local search by insertion: take a vertex out of the order, and put it back between two of its neighbours."""

from collections.abc import Iterable, Iterator

import numpy as np

from .._kernel.graph import Indices, Integers, places
from .compiled import runner, sort_start
from .model import Effort
from .net import Net

_NOISE_UNIT = 256
_NOISE_LENGTH = 4096  # a power of two
# Positions are spread out again after this many sweeps, before the gaps between them run out.
_SWEEPS_PER_STAGE = 12
# The clock is read about this often.
_STEPS_PER_CALL = 200_000


class Inserter:
    """Insertion moves on one graph. A sweep moves each vertex once, in time O(d log d) for degree d."""

    def __init__(self, net: Net, effort: Effort) -> None:
        self._net, self._effort = net, effort
        self._random = np.random.default_rng(effort.seed)
        self._noise = (self._random.gumbel(size=_NOISE_LENGTH) * _NOISE_UNIT).astype(np.int64)
        self._most_neighbours = int(np.diff(net.adjacency.starts[::2]).max(initial=0))
        # A position and a slot number share one machine integer, and a float holds a position exactly.
        self._span = 1 << min(52, 62 - self._most_neighbours.bit_length())

    def descend(self, order: Indices, most_sweeps: int) -> Indices:
        """Make only moves that gain, until none is left."""
        for _ in range(most_sweeps):
            if not self._effort.seconds_left():
                break
            before, order = order, self._sweep(order, 0, 1, self._net.sweep_steps)
            if np.array_equal(before, order):
                break
        return order

    def anneal(self, order: Indices, progress: Iterable[float], sweeps: int, steps: int) -> Indices:
        """Make `sweeps` sweeps at each point of the cooling schedule, which runs from 0 to 1."""
        weights = np.sort(self._net.search_weights)
        for done in progress:
            # Passing down through the weights lets arcs of every scale settle in turn.
            typical = int(weights[int(TOP * (1 - done) * (len(weights) - 1))])
            warmth = int(2**16 * HOT * (COLD / HOT) ** done)
            order = self._sweep(order, max(typical * warmth // (2**16 * _NOISE_UNIT), 1), sweeps, steps)
        return order

    def _sweep(self, order: Indices, heat: int, sweeps: int, steps: int) -> Indices:
        net = self._net
        starts, others, _ = net.adjacency
        positions = (places(order) + 1) * (self._span // (net.vertex_count + 1))
        move = runner(_move_vertices, steps)
        seed = int(self._random.integers(2**31))
        move(
            starts,
            others,
            net.signed_search_weights,
            positions,
            self._span,
            self._most_neighbours,
            self._noise,
            heat,
            seed,
            sweeps,
        )
        return np.argsort(positions, kind="stable")


TOP, HOT, COLD = 0.9, 0.5, 0.1


def _move_vertices(
    starts: Indices,
    others: Indices,
    signed: Integers,
    positions: Indices,
    span: int,
    most_neighbours: int,
    noise: Indices,
    heat: int,
    state: int,
    sweeps: int,
) -> None:
    """Move each vertex to its cheapest gap after noise: with Gumbel noise, a draw by Boltzmann's law."""
    bits = 0
    while most_neighbours >> bits:
        bits += 1
    keys = [0] * (most_neighbours + 1)
    for _ in range(sweeps):
        for vertex in range(len(positions)):
            first = starts[2 * vertex]
            degree = starts[2 * vertex + 2] - first
            here = positions[vertex]
            for slot in range(degree):
                keys[slot] = positions[others[first + slot]] << bits | slot
            sort_start(keys, degree)
            keys[degree] = span << bits
            state = (state * 1103515245 + 12345) & 0x7FFFFFFF
            cost = cost_here = best = left = best_left = best_right = 0
            for gap in range(degree + 1):
                right = keys[gap] >> bits
                score = cost - heat * noise[((state >> 12) + gap) & (_NOISE_LENGTH - 1)]
                if right - left > 1 and (score < best or not best_right):
                    best, best_left, best_right = score, left, right
                if left < here:
                    cost_here = cost
                if gap < degree:
                    cost += signed[first + (keys[gap] - (right << bits))]
                left = right
            if heat or best < cost_here:
                state = (state * 1103515245 + 12345) & 0x7FFFFFFF
                positions[vertex] = best_left + 1 + int((best_right - best_left - 1) * (state / 2**31))
