"""The paper's algorithm: peel in the order of uniform labels, then lay out Lemma 2's two blocks."""

import numpy as np

from .._kernel.graph import Graph, Indices
from .._kernel.ledger import peeled_weights
from .model import Effort, Solution


def two_block_order(graph: Graph, peeling: Indices) -> Indices:
    """An order whose surplus is exactly the ledger total of `peeling`."""
    outs, ins = peeled_weights(graph, peeling)
    goes_first = outs >= ins
    return np.concatenate([peeling[goes_first], peeling[~goes_first][::-1]])


def peel(graph: Graph, effort: Effort) -> Solution:
    """Meets the bound in expectation; one run may miss it."""
    labels = np.random.default_rng(effort.seed).random(graph.vertex_count)
    peeling = np.argsort(labels, kind="stable")
    return Solution(two_block_order(graph, peeling), peeling)
