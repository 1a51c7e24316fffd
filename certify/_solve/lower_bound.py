"""`--lower-bound`: the cycle LP with odd families, and branching where that may close the gap."""

from fractions import Fraction
from math import inf

import numpy as np

from .._kernel.claims import Proof
from .._kernel.graph import Indices
from .model import Effort, Standing
from .proving.forest import Forest
from .reducing.net import Net
from .reducing.problem import Problem
from .running.board import Board
from .running.budget import Budget, ctrl_c_stops
from .searching.improve import improve_order
from .searching.releasing import keeping

# The work done when there is no time limit: about half a minute, of which a few seconds go on branching.
_STEPS, _BRANCHING_STEPS = 25 * 10**8, 3 * 10**8
# Branching gains next to nothing on a gap of more than this many arcs of average weight.
_WIDEST_GAP = 30
_MOST_POLISHED_ARCS = 200_000


def prove(problem: Problem, board: Board, effort: Effort) -> list[Proof]:
    """Proofs that share no pair. The work ends early when the board's gap is closed."""
    budget = Budget(effort, _STEPS if effort.deadline is None else inf)
    forest = Forest(problem, board, budget)
    forest.grow(lambda component: not component.root_is_bounded)
    if effort.deadline is None:
        budget.steps = min(budget.steps, _BRANCHING_STEPS)
    forest.grow(lambda component: component.gap_in_arcs <= _WIDEST_GAP)
    return forest.proofs()


def lower_bound_proofs(problem: Problem, effort: Effort, upper: Fraction | None = None) -> list[Proof]:
    """Proofs for an answer from elsewhere. `upper` is its weight, against which the gap is measured."""
    with ctrl_c_stops(effort):
        return prove(problem, _BoardBeside(problem, _rough_order(problem.net, effort), effort, upper), effort)


class _BoardBeside(Board):
    """Our own orders guide the search, but the gap that ends it is that of the given weight."""

    def __init__(self, problem: Problem, order: Indices, effort: Effort, weight: Fraction | None) -> None:
        self._given = weight
        super().__init__(problem, order, effort)

    def _announce(self) -> None:
        self._effort.report(Standing(self.weight if self._given is None else self._given, self.lower_bound))


def _rough_order(net: Net, effort: Effort) -> Indices:
    """Vertices by the share of their weight that comes in; then local search, if that is cheap."""
    weights = net.search_weights
    ins, outs = net.sum_by_vertex(net.heads, weights), net.sum_by_vertex(net.tails, weights)
    order = keeping(net, np.argsort(ins / np.maximum(ins + outs, 1), kind="stable"))
    if net.arc_count > _MOST_POLISHED_ARCS or not effort.seconds_left():
        return order
    return improve_order(net, order, effort)
