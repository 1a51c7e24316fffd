"""Splitting a component's orders into cases. Every node keeps its packing, so the tree is a proof."""

from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import count

from ...._base.limits import DEFAULT_LIMITS
from .bounding import Bounding, Tools
from .choosing import Chooser
from .node import NO_START, Node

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
        """A turn of work on the weakest node: one that has been bounded is split."""
        if self._in_hand:
            self._bound(*self._in_hand)
            return
        bound, _, node = heappop(self._open)
        if node.is_bounded:
            self._split(node, bound)
        else:
            self._bound(bound, node, Bounding(node, self._tools).turns(bound))

    @property
    def _upper(self) -> int:
        return self._tools.incumbent.weight

    @property
    def _weakest_open(self) -> int:
        in_hand = [max(self._in_hand[0], self._in_hand[1].bound)] if self._in_hand else []
        return min([self._upper, *in_hand, *(bound for bound, _, _ in self._open[:1])])

    def _bound(self, inherited: int, node: Node, turns: Iterator[bool]) -> None:
        self._in_hand = inherited, node, turns
        if next(turns, False):
            return
        self._in_hand, node.is_bounded = None, True
        if node.depth and node.bound >= self._upper:
            self._chooser.credit(next(reversed(node.case.fixed)))
        self._queue(node, inherited)

    def _queue(self, node: Node, inherited: int) -> None:
        if node.bound < self._upper:
            heappush(self._open, (max(inherited, node.bound), next(self._ages), node))
        else:
            node.start = NO_START

    def _split(self, node: Node, bound: int) -> None:
        net, start = self.net, node.start
        free = ~net.kept
        free[list(node.case.fixed)] = False
        if self._tools.budget.spent or node.depth >= MOST_DEPTH or not free.any():
            self._stuck = min(self._stuck, bound)
            return
        relaxation = None if node.precise else Bounding(node, self._tools).relaxation()
        self.splits, node.start = self.splits + 1, NO_START
        node.arc = arc = self._chooser.choose(free, start.shares, relaxation)
        backward = node.case.turning(net, [arc]) if self.compares else node.case.removing(net, arc)
        node.children = (
            Node(backward, start.without([arc]), node.depth + 1, node.precise),
            Node(node.case.keeping([arc]), start, node.depth + 1, node.precise),
        )
        for child in reversed(node.children):
            self._queue(child, bound)
