"""`--lower-bound`: a greedy cycle packing, improved by the cycle LP and a little branching."""

from fractions import Fraction
from math import inf

from .._kernel.claims import Proof
from .._kernel.graph import Graph
from .budget import Budget, ctrl_c_stops
from .model import Effort
from .proving.forest import Forest

# The work done when there is no time limit: about half a minute.
_STEPS = 25 * 10**8
# Where the LP leaves a wider gap than this, about half a second goes on branching.
_NOTABLE_GAP = Fraction(1, 100)
_BRANCHING_STEPS = 5 * 10**7


def lower_bound_proofs(graph: Graph, effort: Effort, upper: Fraction | None = None) -> list[Proof]:
    """Proofs that share no pair. `upper` is the weight of a known answer: reaching it ends the work."""
    budget = Budget(effort, _STEPS if effort.deadline is None else inf)
    with ctrl_c_stops(effort):
        forest = Forest(graph, None, budget, enough=upper)
        forest.plant()
        forest.solve_roots()
        if forest.lower_bound < (1 - _NOTABLE_GAP) * min(forest.weight, upper or forest.weight):
            budget.steps = min(budget.steps, _BRANCHING_STEPS)
            forest.branch_and_cut()
        return forest.proofs()
