"""Finding the packing that bounds one node, by the method that suits its size and its gap."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import count

from ...._kernel.graph import Integers
from ...reducing.net import Net
from ...running.budget import Budget
from ..lp.cutting import Cutter, Place
from ..lp.cycles import CycleFinder, Shares
from ..lp.refinement import estimates
from ..lp.relaxation import Relaxation, Start
from ..lp.simplex import CycleLP, highs_module
from ..packings.amounts import Amounts, capacities, fitted, shortened
from ..packings.greedy import greedy_packing
from .incumbent import Incumbent
from .node import NO_START, Node

# A root within these sizes goes to the precise method first, for about as long as numba takes to start.
_FEW_CYCLES, _FEW_ARCS, _FEW_ARCS_WITHOUT_HIGHS = 800, 10_000, 40
_FIRST_TRY_STEPS = 30_000_000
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
    """It leaves the node's packing in `amounts`, and in `start` what a split would go on from."""

    def __init__(self, node: Node, tools: Tools) -> None:
        self._node, self._tools, self._budget = node, tools, tools.budget

    def turns(self, inherited: int) -> Iterator[bool]:
        node = self._node
        self._budget.steps -= _STEPS_PER_NODE + _NODE_STEPS_PER_ARC * self._net.arc_count
        if node.precise:
            self._bound_precisely(node.start.amounts)
        elif not node.depth and self._is_small:
            with self._budget.at_most(_FIRST_TRY_STEPS):
                self._bound_precisely(node.start.amounts)
        if self._is_open and not node.precise:
            relaxation = self.relaxation()
            node.start = NO_START  # it may fill a gigabyte
            yield from self._relax(relaxation, inherited)
            if self._is_open:
                node.start = Start(relaxation.wished(), relaxation.shares)
                if self._gap_is_under(_PRECISION):
                    self._bound_precisely(node.amounts)

    def relaxation(self) -> Relaxation:
        return Relaxation(self._capacity, self._node.case.fixed, self._node.start, self._budget)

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
        node = self._node
        shares = self._by_simplex(start) if highs_module() else None
        shares = self._greedily() if shares is None else shares
        node.start = Start(node.amounts, shares)
        node.precise = node.precise or self._gap_is_under(_SIGHT)

    def _by_simplex(self, start: Amounts) -> "Shares | None":
        """Refine only while the precision leaves it open whether the node closes. None if HiGHS fails."""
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
            return None
        self._keep(*best)
        return lp.shares

    def _greedily(self) -> Shares:
        """The arcs that a greedy packing fills break every cycle, so they serve as shares."""
        amounts, room = greedy_packing(self._net, self._tools.incumbent.order, self._capacity, self._budget)
        self._hold(amounts)
        shares: Shares = (room == 0).astype(float)
        if self._is_open:
            self._round(shares)
        return shares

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

    @cached_property
    def _net(self) -> Net:
        return self._node.case.oriented(self._tools.net)

    @property
    def _need(self) -> int:
        """What a packing must prove to close the node."""
        return max(self._tools.incumbent.weight - self._node.case.paid, 1)

    @property
    def _capacity(self) -> Integers:
        return capacities(self._tools.net.weights, self._node.case.fixed, self._need)

    @property
    def _is_small(self) -> bool:
        if not highs_module():
            return self._net.arc_count <= _FEW_ARCS_WITHOUT_HIGHS
        return len(self._node.start.amounts.rows) <= _FEW_CYCLES and self._net.arc_count <= _FEW_ARCS

    @property
    def _is_open(self) -> bool:
        return self._node.bound < self._tools.incumbent.weight and not self._budget.spent

    def _gap_is_under(self, parts: int) -> bool:
        return (self._tools.incumbent.weight - self._node.bound) * parts < self._need
