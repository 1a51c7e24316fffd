"""Lower bounds without branching: a greedy cycle packing, improved by the cycle LP."""

from fractions import Fraction
from math import inf

from .._kernel.claims import Proof
from .._kernel.graph import Graph
from .budget import Budget, ctrl_c_stops
from .model import Effort
from .proving.forest import Forest

# The work done when there is no time limit: about half a minute.
_STEPS = 10**10


def lower_bound_proofs(graph: Graph, effort: Effort, upper: Fraction | None = None) -> list[Proof]:
    """Packings that share no pair. `upper` is the weight of a known answer: reaching it ends the work."""
    with ctrl_c_stops(effort):
        forest = Forest(graph, None, Budget(effort, _STEPS if effort.deadline is None else inf))
        forest.bound_roots(upper)
        return forest.proofs()
