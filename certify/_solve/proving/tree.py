"""Branch and cut on one strongly connected component. Every node keeps its packing, so the tree is a proof."""

from collections.abc import Sequence
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import count

import numpy as np

from ..._kernel.graph import Indices, integers
from ..._limits import DEFAULT_LIMITS
from ..greedy import greedy_peeling
from ..improve import polish
from ..insertion import Inserter
from ..net import Net
from ..peel import two_block_order
from .amounts import Amounts, Fixed, capacities, shortened
from .branching import Chooser, fractional
from ..budget import Budget
from .cycle_lp import CycleLP, highs_module
from .greedy import greedy_packing
from .refinement import estimates
from .separation import Shares

# The certificate around a tree and the packing in a leaf take a few levels too.
MOST_DEPTH = DEFAULT_LIMITS.nesting - 20
# Fractional shares are rounded to an order at one node in this many.
_NODES_PER_ROUNDING = 8


@dataclass(slots=True, eq=False)
class Node:
    fixed: Fixed
    amounts: Amounts = Amounts()
    bound: int = 0  # what `amounts` and the removed arcs prove, without the children
    children: "tuple[Node, ...]" = ()  # with their last arc removed, and kept
    parent_value: float = 0.0  # of the LP
    parent_share: float = 0.0


class Tree:
    """`order` is the best order so far and `upper` its weight; `lower` is what the tree proves."""

    def __init__(
        self, net: Net, order: Indices, greedy: Amounts, denominators: Sequence[int], budget: Budget
    ) -> None:
        self.net, self.order, self.upper = net, order, net.weight_of(order)
        self.nodes = [Node({}, greedy, greedy.bound)]  # parents before their children
        self._weights: list[int] = net.weights.tolist()
        self._denominators, self._budget = denominators, budget
        self._lp = CycleLP(net, greedy.cycles, budget) if highs_module() else None
        self._chooser, self._inserter = Chooser(net.arc_count), Inserter(net, budget.effort)
        # The weakest bound goes first, and among equals the newest node, whose LP is nearest to the last.
        self._open = [(greedy.bound, 0)]
        self._stuck = self.upper  # the weakest bound among the nodes that could not be split
        self._turns = count()

    @property
    def lower(self) -> int:
        return min(self._open[0][0] if self._open else self.upper, self._stuck, self.upper)

    @property
    def finished(self) -> bool:
        """Whether more work would gain nothing."""
        return not self._open or self._open[0][0] >= self.upper

    def grow(self, split: bool) -> None:
        """Bound the weakest open node, and split it if that does not close it."""
        inherited, newness = heappop(self._open)
        node = self.nodes[-newness]
        shares = self._bound_by_lp(node, self._lp) if self._lp else None
        by_lp = shares is not None
        if shares is None:
            shares = self._bound_greedily(node)
        bound = max(inherited, node.bound)
        if bound >= self.upper:
            return
        if not split or self._budget.spent or len(node.fixed) >= min(MOST_DEPTH, self.net.arc_count):
            self._stuck = min(self._stuck, bound)
            return
        value = self._lp.value if self._lp else 0.0
        arc = self._arc_to_split(node, shares, by_lp)
        removed, kept = (
            Node(node.fixed | {arc: side}, parent_value=value, parent_share=shares[arc])
            for side in (False, True)
        )
        node.children = removed, kept
        for child in kept, removed:
            heappush(self._open, (bound, -len(self.nodes)))
            self.nodes.append(child)

    def offer(self, order: Indices) -> None:
        weight = self.net.weight_of(order)
        if weight < self.upper:
            self.order, self.upper = order, weight

    def _bound_by_lp(self, node: Node, lp: CycleLP) -> "Shares | None":
        """Refine only while the precision reached leaves it open whether the node closes."""
        capacity, removed = capacities(self._weights, node.fixed), self._removed_weight(node)
        lp.fix(node.fixed)
        best = None
        for level, (amounts, error) in enumerate(
            estimates(lp, capacity, self._weights, self.upper, self.upper - removed)
        ):
            if best is None or amounts.bound >= best.bound:
                best = amounts
            if node.fixed and not level:
                arc, kept = next(reversed(node.fixed.items()))
                self._chooser.learn(arc, kept, node.parent_share, lp.value - node.parent_value)
            if removed + best.bound < self.upper and (
                not fractional(lp.shares) or next(self._turns) % _NODES_PER_ROUNDING == 0
            ):
                self._round(lp.shares)
            if not 0 < self.upper - removed - best.bound <= error + 1 or self._budget.spent:
                break
        if best is None:
            return None
        need = self.upper - removed
        self._keep(
            node,
            shortened(best, need if best.bound >= need else best.bound - error, capacity, self._denominators),
        )
        return lp.shares

    def _bound_greedily(self, node: Node) -> Shares:
        """The arcs that a greedy packing fills break every cycle, so they serve as shares."""
        capacity = integers(capacities(self._weights, node.fixed), largest_result=2 * self.net.total)
        amounts, room = greedy_packing(self.net, self.order, capacity, self._budget)
        self._keep(node, amounts)
        shares: Shares = (room == 0).astype(float)
        if node.bound < self.upper:
            self._round(shares)
        return shares

    def _keep(self, node: Node, amounts: Amounts) -> None:
        bound = self._removed_weight(node) + amounts.bound
        if bound > node.bound:
            node.amounts, node.bound = amounts, bound
            self._budget.cycles_held += len(amounts.cycles)

    def _removed_weight(self, node: Node) -> int:
        return sum(self._weights[arc] for arc, kept in node.fixed.items() if not kept)

    def _round(self, shares: Shares) -> None:
        """Offer an order that keeps arcs as firmly as the shares do: all those with share 0, if it can."""
        net = self.net
        firmness = np.round(1000 * (1 - shares.clip(0, 1)) ** 2).astype(np.int64)
        firm = firmness > 0
        guide = Net(net.labels, net.tails[firm], net.heads[firm], firmness[firm])
        order = two_block_order(guide, greedy_peeling(guide))
        self.offer(order if self._budget.spent else polish(net, order, self._inserter))

    def _arc_to_split(self, node: Node, shares: Shares, by_lp: bool) -> int:
        candidates = [arc for arc in fractional(shares) if arc not in node.fixed]
        if self._lp and by_lp and candidates:
            return self._chooser.choose(self._lp, candidates)
        free = (arc for arc in range(self.net.arc_count) if arc not in node.fixed)
        return max(free, key=lambda arc: (shares[arc] > 0.5, self._weights[arc]))
