"""The best order of a component so far, and better ones from the LP's shares."""

from functools import cached_property

import numpy as np

from ...._kernel.graph import Indices
from ...peel import two_block_order
from ...reducing.net import Net
from ...running.budget import Budget
from ...searching.annealing import anneal
from ...searching.greedy import greedy_peeling
from ...searching.improve import polish
from ...searching.insertion import Inserter
from ..lp.cycles import Shares
from .choosing import is_fractional

# Fractional shares are rounded ever more rarely, and annealed as well at one rounding in this many.
_ROUNDINGS_PER_ANNEALING = 3
_SWEEPS = 100
_MOST_ARCS = 200_000


class Incumbent:
    def __init__(self, net: Net, order: Indices, budget: Budget) -> None:
        self.net, self.order, self.weight = net, order, net.weight_of(order)
        self._budget = budget
        self._considered = self._roundings = 0

    def offer(self, order: Indices) -> None:
        if (weight := self.net.weight_of(order)) < self.weight:
            self.order, self.weight = order, weight

    def consider(self, shares: Shares) -> None:
        """Round whole shares always, since they are an answer, and others now and then."""
        self._considered += 1
        if not is_fractional(shares).any():
            self.round(shares)
        elif 2 * self._considered > self._roundings**2:
            self._roundings += 1
            self.round(shares, thoroughly=self._roundings % _ROUNDINGS_PER_ANNEALING == 0)

    def round(self, shares: Shares, thoroughly: bool = False) -> None:
        """Try an order that keeps arcs as firmly as the shares do: all those with share 0, if it can."""
        if self._budget.spent or self.net.arc_count > _MOST_ARCS:
            return
        net = self.net
        firmness = np.round(1000 * (1 - shares.clip(0, 1)) ** 2).astype(np.int64)
        firm = firmness > 0
        guide = Net(net.labels, net.tails[firm], net.heads[firm], firmness[firm])
        order = two_block_order(guide, greedy_peeling(guide))
        if thoroughly:
            order = anneal(guide, order, Inserter(guide, self._budget.effort), _SWEEPS)
            self._budget.spend_on_loop(_SWEEPS * guide.sweep_steps)
        self.offer(polish(net, order, self._inserter))

    @cached_property
    def _inserter(self) -> Inserter:
        return Inserter(self.net, self._budget.effort)
