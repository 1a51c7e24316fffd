"""A whole graph: one greedy packing, then a tree for each strong component that it leaves open."""

from collections import deque
from collections.abc import Callable, Iterator

import numpy as np

from ..._kernel.claims import Proof
from ..._kernel.graph import Indices, places
from ..reducing.components import grouped
from ..reducing.net import Net
from ..reducing.problem import Problem
from ..running.board import Board
from ..running.budget import Budget
from .locality import clustered
from .packings.amounts import Amounts
from .packings.greedy import greedy_packing
from .packings.rows import Rows
from .trees.component import Component
from .trees.incumbent import Incumbent
from .writing import Writer, denominators_for

# A larger component gets no greedy packing, whose searches would cover it again and again. Nor does it fit
# the processor's cache.
_LARGE = 60_000
# A component gets a tree only if this much is left for each of its arcs.
_SECONDS_PER_ARC = 1e-6
_STEPS_PER_ARC = 100
_STEPS_PER_TREE = 200_000
# More would fill the memory, and make a certificate of about a gigabyte.
_MOST_CYCLES = 20_000_000


class Forest:
    """It takes the board's orders, and gives it lighter ones and its bound."""

    def __init__(self, problem: Problem, board: Board, budget: Budget) -> None:
        self._board, self._budget = board, budget
        whole, step = problem.net, problem.step
        self._writer = Writer(problem.priced, step)
        self._denominators = denominators_for(problem.priced)
        self._numbers = numbers = whole.components
        inner = numbers[whole.tails] == numbers[whole.heads]
        weights = whole.weights[inner].astype(problem.priced.weights.dtype) // step
        most_cut = None if whole.most_cut is None else whole.most_cut // step
        self._net = net = Net(whole.labels, whole.tails[inner], whole.heads[inner], weights, 1, most_cut)
        self._owners = numbers[net.tails]
        self._sizes = np.bincount(self._owners, minlength=net.vertex_count)
        self._components: dict[int, tuple[Indices, Component]] = {}  # by number, with its vertices
        self._adopt(board.order)
        budget.effort.progress("packing cycles")
        self._greedy = self._greedy_packing()
        budget.cycles_held += len(self._greedy.rows)
        cycles = self._greedy.rows.loaded
        self._cycle_owners = self._owners[cycles.arcs[cycles.starts[:-1]]]
        self._lowers = net.sum_by_vertex(self._cycle_owners, self._greedy.numerators)
        self._lower = int(self._lowers.sum())
        board.prove(self._writer.whole_weight(self._lower))

    def grow(self, wanted: Callable[[Component], bool]) -> None:
        """Grow the trees of the wanted components in turns, so that a hard one does not starve the others."""
        turns = deque(component for _, component in self._components.values())
        for component in self._new_components():
            self._advance(component)
            turns.append(component)
        while turns and not self._done:
            if not (component := turns.popleft()).finished and wanted(component):
                self._advance(component)
                turns.append(component)

    def proofs(self) -> list[Proof]:
        left = np.flatnonzero(~np.isin(self._cycle_owners, list(self._components)))
        trees = [(vertices, component.tree) for vertices, component in self._components.values()]
        return self._writer.proofs(trees, self._net, self._greedy.take(left))

    @property
    def _done(self) -> bool:
        return self._budget.spent or self._budget.cycles_held > _MOST_CYCLES

    def _greedy_packing(self) -> Amounts:
        is_small = self._sizes[self._owners] <= _LARGE
        small = self._net.restricted(np.ones(self._net.vertex_count, dtype=bool), is_small)
        packed, _ = greedy_packing(small, self._order, small.weights, self._budget)
        return _renumbered(packed, np.flatnonzero(is_small)[packed.rows.loaded.arcs])

    def _advance(self, component: Component) -> None:
        if self._board.order is not self._adopted:
            self._adopt(self._board.order)
        if component.finished:
            return
        lower, upper = component.lower, component.upper
        component.grow()
        self._lower += component.lower - lower
        if component.upper < upper:
            self._board.offer(self._best_order())
        self._board.prove(self._writer.whole_weight(self._lower))

    def _adopt(self, order: Indices) -> None:
        self._adopted, self._order = order, grouped(order, self._numbers)
        backward = self._net.backward(order)
        self._uppers = self._net.sum_by_vertex(self._owners[backward], self._net.weights[backward])
        place = places(order)
        for number, (vertices, component) in self._components.items():
            if self._uppers[number] < component.upper:
                component.incumbent.offer(np.argsort(place[vertices]))

    def _best_order(self) -> Indices:
        place = places(self._order)
        for vertices, component in self._components.values():
            place[vertices[component.incumbent.order]] = np.sort(place[vertices])
        return places(place)

    def _new_components(self) -> Iterator[Component]:
        """Those that have a gap and no tree yet, smallest first, while the budget lasts."""
        wanting = self._lowers < self._uppers
        wanting[list(self._components)] = False
        gapped = np.flatnonzero(wanting)
        if self._done or not len(gapped):
            return
        budget, arcs_of, cycles_of = self._budget, _Groups(self._owners), _Groups(self._cycle_owners)
        for number in gapped[np.argsort(self._sizes[gapped], kind="stable")].tolist():
            size = self._sizes[number]
            if (
                self._done
                or size * _SECONDS_PER_ARC > budget.seconds_left()
                or size * _STEPS_PER_ARC > budget.steps
            ):
                return
            budget.steps -= _STEPS_PER_TREE
            vertices, part = self._part(arcs := arcs_of[number])
            greedy = self._greedy.take(cycles_of[number])
            greedy = _renumbered(greedy, np.searchsorted(arcs, greedy.rows.loaded.arcs))
            incumbent = Incumbent(part, np.argsort(places(self._order)[vertices]), budget)
            component = Component(incumbent, greedy, self._denominators, budget)
            self._components[number] = vertices, component
            yield component

    def _part(self, arcs: Indices) -> tuple[Indices, Net]:
        """The vertices of these arcs, and their graph. Unless it is large, the arcs keep their sequence."""
        net = self._net

        def on(vertices: Indices, tails: Indices, heads: Indices, arcs: Indices) -> Net:
            labels = [net.labels[vertex] for vertex in vertices.tolist()]
            return Net(labels, tails, heads, net.weights[arcs], 1, net.most_cut)

        vertices, ends = np.unique(np.concatenate([net.tails[arcs], net.heads[arcs]]), return_inverse=True)
        part = on(vertices, ends[: len(arcs)], ends[len(arcs) :], arcs)
        if len(arcs) <= _LARGE:
            return vertices, part
        listed = clustered(part)
        tails, heads = places(listed)[part.tails], places(listed)[part.heads]
        sequence = np.argsort(tails * len(vertices) + heads)
        return vertices[listed], on(vertices[listed], tails[sequence], heads[sequence], arcs[sequence])


def _renumbered(packed: Amounts, arcs: Indices) -> Amounts:
    """Single cycles, with `arcs` in place of theirs."""
    return Amounts(Rows.of_cycles(packed.rows.loaded.holding(arcs)), packed.numerators)


class _Groups:
    """The positions at which each number stands in a list."""

    def __init__(self, numbers: Indices) -> None:
        self._positions = np.argsort(numbers, kind="stable")
        self._ascending = numbers[self._positions]

    def __getitem__(self, number: int) -> Indices:
        start, stop = np.searchsorted(self._ascending, [number, number + 1])
        return self._positions[start:stop]
