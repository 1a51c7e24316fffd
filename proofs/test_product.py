"""The checker enforces the bounds that were proved, and `peel` is the algorithm that was analysed."""

from fractions import Fraction
from itertools import permutations
from statistics import mean

import numpy as np
import pytest
import sympy

from certify._kernel.bounds import CONSTANT_DIVISOR, CONSTANT_RADICAND, bounds_of
from certify._kernel.graph import Graph
from certify._solve.model import Effort
from certify._solve.peel import peel, two_block_order

from .catalogue import CLAIMS
from .machinery.evaluate import evaluator_of
from .machinery.parse import parse
from .machinery.pools import GRAPHS, TRIANGLE, UNEVEN_TRIANGLE

BITS = 200
each_graph = pytest.mark.parametrize("sample", GRAPHS, ids=range(len(GRAPHS)))


def product_graph(sample, scale=1):
    return Graph([str(vertex) for vertex in sample.indices], *zip(*sample.arcs, strict=True), scale)


def sides(name):
    """The smaller and the larger side of a claim's inequality."""
    return parse(CLAIMS[name].conclusion).args


def surplus(sample, order):
    forward, back = sample.forward_and_back(order.tolist())
    return forward - back


def test_the_checkers_constant_is_the_proved_one():
    constant = sympy.sqrt(CONSTANT_RADICAND) / CONSTANT_DIVISOR
    assert sides("theorem_14.lower_bound") == (constant, parse("J"))
    assert sides("theorem_1.surplus_bound") == (constant * parse("Σ[w2v]"), parse("best"))


@each_graph
@pytest.mark.parametrize("scale", [1, 7])
def test_the_checker_demands_the_proved_surplus(sample, scale):
    bounds = bounds_of(product_graph(sample, scale))
    for demanded, proved in [
        (bounds.w2, sides("theorem_1.surplus_bound")[0]),
        (bounds.delta, sides("theorem_1.delta_form")[0]),
        (bounds.alon, parse("wD") - 2 * sides("theorem_1.alon_bound")[1]),
    ]:
        low, high = demanded.bracket(BITS)
        assert low <= evaluator_of(sample).constant(proved / scale) <= high < low + Fraction(1, 2**190)


def test_the_checker_finds_the_triangle_tight():
    bounds = bounds_of(product_graph(TRIANGLE))
    near = [TRIANGLE.values["best"] + Fraction(step, 10**40) for step in (-1, 0, 1)]
    for bound in (bounds.w2, bounds.delta):
        assert [bound.standing(value, BITS).status for value in near] == ["missed", "tight", "met"]


@each_graph
def test_the_mean_surplus_over_all_peeling_orders_is_the_sum_of_j(sample):
    graph = product_graph(sample)
    orders = [two_block_order(graph, np.array(peeling)) for peeling in permutations(sample.indices)]
    surpluses = [surplus(sample, order) for order in orders]
    assert mean(map(Fraction, surpluses)) == sample.sum_of_J(sample.indices)
    assert surpluses == [outcome.values["fwd"] - outcome.values["back"] for outcome in sample.outcomes]


def test_peel_reaches_every_peeling_order_and_lays_out_its_two_blocks():
    graph = product_graph(UNEVEN_TRIANGLE)
    runs = [peel(graph, Effort(seed)) for seed in range(100)]
    assert all(np.array_equal(run.order, two_block_order(graph, run.peeling)) for run in runs)
    by_peeling = {tuple(run.peeling): surplus(UNEVEN_TRIANGLE, run.order) for run in runs}
    assert sorted(by_peeling.values()) == [1, 1, 3, 3, 3, 3]
