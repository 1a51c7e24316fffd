"""A node of a tree: the case that it covers, and the packing that bounds that case."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ...reducing.net import Net
from ..lp.relaxation import Start
from ..packings.amounts import Amounts, Fixed


class Case(NamedTuple):
    """What is settled. A turned arc is paid for like a removed one, but is kept the other way round."""

    fixed: Fixed
    turned: list[int]
    paid: int

    def keeping(self, arcs: list[int]) -> "Case":
        return self._replace(fixed=self.fixed | dict.fromkeys(arcs, True))

    def removing(self, net: Net, arc: int) -> "Case":
        return self._replace(fixed=self.fixed | {arc: False}, paid=self.paid + int(net.weights[arc]))

    def turning(self, net: Net, arcs: list[int]) -> "Case":
        return Case(self.keeping(arcs).fixed, self.turned + arcs, self.paid + int(net.weights[arcs].sum()))

    def oriented(self, net: Net) -> Net:
        """The graph whose cycles the case may pack. Every arc keeps its number."""
        if not self.turned:
            return net
        ends = np.stack([net.tails, net.heads])
        ends[:, self.turned] = ends[::-1, self.turned]
        return Net(net.labels, ends[0], ends[1], net.weights, net.scale, net.most_cut)


EVERY_ORDER = Case({}, [], 0)
NO_START = Start(Amounts(), np.zeros(0))


@dataclass(slots=True, eq=False)
class Node:
    case: Case
    start: Start  # until it is closed or split
    depth: int = 0
    precise: bool = False  # its gap, or that of a node above, is too narrow for a relaxation
    amounts: Amounts = field(default_factory=Amounts)
    is_bounded: bool = False
    arc: int = -1  # on which it is split
    children: "tuple[Node, ...]" = ()  # with that arc backward, and forward

    @property
    def bound(self) -> int:
        """What it proves without its children."""
        return self.case.paid + self.amounts.bound
