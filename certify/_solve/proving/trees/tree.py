"""Splitting a component's orders into cases. Every node keeps its packing, so the tree is a proof."""

from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import count

from ...._base.limits import DEFAULT_LIMITS
from ..lp.relaxation import Start
from .bounding import Bounding, Tools
from .choosing import Chooser
from .node import Node

# The certificate around a tree and the packing in a leaf take a few levels too.
MOST_DEPTH = DEFAULT_LIMITS.nesting - 20


class Tree:
    """It splits by branches, which remove or keep an arc, or else by comparisons, which turn or keep it."""

    def __init__(self, root: Node, tools: Tools, compares: bool = False, first: int | None = None) -> None:
        """`first` is the vertex at which the root's case has every order start."""
        self.root, self.compares, self.first = root, compares, first
        self.net, self.splits = tools.net, 0
        self._tools, self._chooser = tools, Chooser(tools.net)
        # The weakest bound goes first, and among equals the newest node.
        self._open = [(root.bound, 0, root)]
        self._ages = count(-1, -1)
        self._stuck = self._upper  # the weakest bound among the nodes that could not be split
        self._in_hand: tuple[int, Node, Iterator[bool]] | None = None

    @property
    def lower(self) -> int:
        """What the tree proves."""
        return min(self._weakest_open, self._stuck)

    @property
    def finished(self) -> bool:
        """Whether more work would gain nothing."""
        return self._weakest_open == self._upper

    def grow(self) -> None:
        """A turn of work on the weakest open node."""
        if self._in_hand is None:
            inherited, _, node = heappop(self._open)
            self._in_hand = inherited, node, self._work_on(node, inherited)
        if not next(self._in_hand[2], False):
            self._in_hand = None

    @property
    def _upper(self) -> int:
        return self._tools.incumbent.weight

    @property
    def _weakest_open(self) -> int:
        in_hand = [max(self._in_hand[0], self._in_hand[1].bound)] if self._in_hand else []
        return min([self._upper, *in_hand, *(bound for bound, _, _ in self._open[:1])])

    def _work_on(self, node: Node, inherited: int) -> Iterator[bool]:
        """Bound it, and split it if that does not close it. Yields between turns."""
        bounding = Bounding(node, self._tools)
        yield from bounding.turns(inherited)
        if (bound := max(inherited, node.bound)) < self._upper:
            self._split(node, bound, bounding)
        elif node.depth:
            self._chooser.credit(next(reversed(node.case.fixed)))

    def _split(self, node: Node, bound: int, bounding: Bounding) -> None:
        net, relaxation = self.net, bounding.relaxation
        free = ~net.kept
        free[list(node.case.fixed)] = False
        if self._tools.budget.spent or node.depth >= MOST_DEPTH or not free.any():
            self._stuck = min(self._stuck, bound)
            return
        self.splits += 1
        node.arc = arc = self._chooser.choose(free, bounding.shares, relaxation)
        start = Start(relaxation.wished() if relaxation else node.amounts, bounding.shares)
        backward = node.case.turning(net, [arc]) if self.compares else node.case.removing(net, arc)
        node.children = (
            Node(backward, start.without([arc]), node.depth + 1, node.precise),
            Node(node.case.keeping([arc]), start, node.depth + 1, node.precise),
        )
        for child in reversed(node.children):
            if child.bound < self._upper:
                heappush(self._open, (bound, next(self._ages), child))
