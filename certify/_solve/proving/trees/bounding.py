"""Finding the packing that bounds one node, by the method that suits its size and its gap."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import count

from ...._kernel.graph import Integers
from ...running.budget import Budget
from ..lp.cutting import Cutter, Place
from ..lp.cycles import CycleFinder, Shares
from ..lp.refinement import estimates
from ..lp.relaxation import Relaxation, Start
from ..lp.simplex import CycleLP, highs_module
from ..packings.amounts import Amounts, capacities, fitted, shortened
from ..packings.greedy import greedy_packing
from .incumbent import Incumbent
from .node import Node

# Up to this many cycles, or arcs without HiGHS, a root goes to the precise method first.
_FEW_CYCLES, _FEW_ARCS = 100, 40
# A relaxation cannot close a gap that is under one part in this many, nor tell how to split one under this.
_PRECISION, _SIGHT = 5_000, 500_000
# Short amounts may lose one part in this many.
_ROUNDING = 10_000
_ROUNDS_PER_TURN = 10
# A node is a near miss if it lacks less than this share of an average arc. More work often closes it.
_NEAR_MISS = Fraction(1, 10)
# A relaxation has stalled when this many passes have closed less than this share of its gap.
_PATIENCE = {Place.ROOT: (12, 0.003), Place.NODE: (1, 0.25), Place.NEAR_MISS: (5, 0.25)}
_LEAST_GAP = 1e-5  # of the whole
_STEPS_PER_NODE, _NODE_STEPS_PER_ARC = 100_000, 30


class Tools:
    """What the nodes of one component share."""

    def __init__(self, incumbent: Incumbent, denominators: Sequence[int], budget: Budget) -> None:
        self.net, self.incumbent = incumbent.net, incumbent
        self.denominators, self.budget = denominators, budget

    @cached_property
    def average_weight(self) -> Fraction:
        """Of the arcs that may be cut."""
        free = self.net.weights[~self.net.kept]
        return Fraction(int(free.sum()), len(free))

    @cached_property
    def cutter(self) -> Cutter:
        return Cutter(self.net, self.incumbent.order, self.budget)


class Bounding:
    """Once `turns` has ended, `shares` and perhaps `relaxation` tell how the node might be split."""

    def __init__(self, node: Node, tools: Tools) -> None:
        assert node.start
        self._start, node.start = node.start, None
        self._node, self._tools, self._budget = node, tools, tools.budget
        self._net = node.case.oriented(tools.net)
        self.shares: Shares = self._start.shares
        self.relaxation: Relaxation | None = None

    def turns(self, inherited: int) -> Iterator[bool]:
        node, start = self._node, self._start
        self._budget.steps -= _STEPS_PER_NODE + _NODE_STEPS_PER_ARC * self._net.arc_count
        if node.precise or (not node.depth and self._is_small):
            self._bound_precisely(start.amounts)
            start = Start(node.amounts, self.shares)
            node.precise = node.precise or self._gap_is_under(_PRECISION)
        if self._is_open and not node.precise:
            self.relaxation = Relaxation(self._capacity, node.case.fixed, start, self._budget)
            self.shares = self.relaxation.shares
            yield from self._relax(self.relaxation, inherited)
            if self._is_open and self._gap_is_under(_PRECISION):
                self._bound_precisely(node.amounts)
                node.precise = self._gap_is_under(_SIGHT)
                self.relaxation = None if node.precise else self.relaxation

    def _relax(self, relaxation: Relaxation, inherited: int) -> Iterator[bool]:
        """Until it closes the node, or stalls."""
        node, cutter = self._node, self._tools.cutter
        cutter.move_to(self._net, self._tools.incumbent.order)
        whole, place = self._need, Place.NODE if node.depth else Place.ROOT
        bests = [relaxation.worth(whole)]  # after each pass
        for rounds in count(1):
            ends_pass, worth = cutter.round(relaxation, place), relaxation.worth(whole)
            goal, stalled = (self._need - 1) / whole, False
            if ends_pass:
                if node.depth and goal - worth < _NEAR_MISS * self._tools.average_weight / whole:
                    place = Place.NEAR_MISS
                passes, least_gain = _PATIENCE[place]
                bests.append(max(bests[-1], worth))
                cutter.adapt(*bests[-2:])
                gain = bests[-1] - bests[max(len(bests) - 1 - passes, 0)]
                enough = least_gain * max(goal - bests[-1], _LEAST_GAP)
                stalled = len(bests) > passes and gain <= enough and cutter.thorough
            if worth <= goal and not stalled and not self._budget.spent and rounds % _ROUNDS_PER_TURN:
                continue
            if worth > (inherited - node.case.paid) / whole - 1 / _PRECISION:
                exact = fitted(relaxation.wished(), self._capacity)
                self._keep(exact, exact.bound // _ROUNDING)
            if self._is_open:
                self._round(relaxation.shares)
            if stalled or not self._is_open:
                return
            yield True

    def _bound_precisely(self, start: Amounts) -> None:
        """Refine only while the precision leaves it open whether the node closes."""
        if not highs_module():
            return self._bound_greedily()
        capacity, best = self._capacity, None
        lp = CycleLP(CycleFinder(self._net, self._budget), self._node.case.fixed, start.rows, self._budget)
        for estimate in estimates(lp, capacity, self._need):
            if best is None or estimate.amounts.bound >= best.amounts.bound:
                best = estimate
            if best.amounts.bound < self._need:
                self._round(lp.shares)
            if not 0 < self._need - best.amounts.bound <= estimate.error + 1 or self._budget.spent:
                break
        if best is None:
            return self._bound_greedily()
        self.shares = lp.shares
        return self._keep(*best)

    def _bound_greedily(self) -> None:
        """The arcs that a greedy packing fills break every cycle, so they serve as shares."""
        amounts, room = greedy_packing(self._net, self._tools.incumbent.order, self._capacity, self._budget)
        self._hold(amounts)
        self.shares = (room == 0).astype(float)
        if self._is_open:
            self._round(self.shares)

    def _round(self, shares: Shares) -> None:
        as_given = shares.copy()
        as_given[self._node.case.turned] = 1
        self._tools.incumbent.consider(as_given)

    def _keep(self, exact: Amounts, error: int) -> None:
        """Short amounts that close the node if `exact` does, and otherwise lose at most `error`."""
        bound = self._need if exact.bound >= self._need else exact.bound - error
        if exact.bound >= self._node.amounts.bound:
            self._hold(shortened(exact, bound, self._capacity, self._tools.denominators))

    def _hold(self, amounts: Amounts) -> None:
        node = self._node
        if amounts.bound >= node.amounts.bound:
            self._budget.cycles_held += amounts.rows.cycle_count - node.amounts.rows.cycle_count
            node.amounts = amounts

    @property
    def _need(self) -> int:
        """What a packing must prove to close the node."""
        return max(self._tools.incumbent.weight - self._node.case.paid, 1)

    @property
    def _capacity(self) -> Integers:
        return capacities(self._net.weights, self._node.case.fixed, self._need)

    @property
    def _is_small(self) -> bool:
        if not highs_module():
            return self._net.arc_count <= _FEW_ARCS
        return len(self._start.amounts.rows) <= _FEW_CYCLES and self._net.arc_count <= 100 * _FEW_CYCLES

    @property
    def _is_open(self) -> bool:
        return self._node.bound < self._tools.incumbent.weight and not self._budget.spent

    def _gap_is_under(self, parts: int) -> bool:
        return (self._tools.incumbent.weight - self._node.bound) * parts < self._need
