"""One strong component: its best order, and the tree that proves most about it."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from ...reducing.net import Net
from ...running.budget import Budget
from ..lp.relaxation import Start
from ..packings.amounts import Amounts
from .bounding import Tools
from .incumbent import Incumbent
from .node import EVERY_ORDER, Node
from .tree import Tree

# Every version of the certificate has branches, so they are tried first. Comparisons make far smaller trees.
_MOST_BRANCHES = 40


class Component:
    def __init__(
        self, incumbent: Incumbent, greedy: Amounts, denominators: Sequence[int], budget: Budget
    ) -> None:
        self.net, self.incumbent = incumbent.net, incumbent
        self._tools = Tools(incumbent, denominators, budget)
        root = Node(EVERY_ORDER, Start(greedy, np.zeros(self.net.arc_count)), amounts=greedy)
        self._trees = [Tree(root, self._tools)]

    @property
    def tree(self) -> Tree:
        return max(self._trees, key=lambda tree: tree.lower)

    @property
    def lower(self) -> int:
        return self.tree.lower

    @property
    def upper(self) -> int:
        return self.incumbent.weight

    @property
    def finished(self) -> bool:
        return any(tree.finished for tree in self._trees)

    @property
    def gap_in_arcs(self) -> Fraction:
        """Counted in arcs of average weight."""
        return (self.upper - self.lower) / self._tools.average_weight

    @property
    def root_is_bounded(self) -> bool:
        return self._trees[0].root.is_bounded

    def grow(self) -> None:
        if len(self._trees) == 1 and self._trees[0].splits >= _MOST_BRANCHES:
            self._trees.append(self._tree_of_comparisons(self._trees[0].root))
        self._trees[-1].grow()

    def _tree_of_comparisons(self, old: Node) -> Tree:
        net, case, first = self.net, EVERY_ORDER, _first_vertex(self.net)
        if first is not None:
            outs, ins = (np.flatnonzero(ends == first).tolist() for ends in (net.tails, net.heads))
            case = case.keeping(outs).turning(net, ins)
        start = Start(old.amounts, np.zeros(net.arc_count)).without(case.turned)
        return Tree(Node(case, start, precise=old.precise), self._tools, compares=True, first=first)


def _first_vertex(net: Net) -> int | None:
    """Where orders may as well start, if each weighs as much as its rotations. The heaviest settles most.

    Kept arcs outweigh all others and hold no cycle, so a graph that has one is never balanced.
    """
    outs, ins = (net.sum_by_vertex(ends, net.weights) for ends in (net.tails, net.heads))
    return int(outs.argmax()) if np.array_equal(outs, ins) else None
