"""The default solver: reduce, solve small components exactly, search the rest, and add a ledger."""

import numpy as np

from .._kernel.graph import Graph
from .greedy import greedy_peeling
from .improve import best_of_both, polish
from .insertion import Inserter
from .ledger_for import solution_for
from .model import Effort, Solution
from .net import net_of
from .peel import two_block_order
from .reduction import reduce


def auto(graph: Graph, effort: Effort) -> Solution:
    net = net_of(graph)
    reduction = reduce(net)
    core = reduction.core
    order = polish(core, two_block_order(core, greedy_peeling(core)), Inserter(core, effort))
    return solution_for(net, reduction.lift(order), effort)
