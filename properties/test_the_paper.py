"""The statements of Zhou's paper, against brute force on random weighted graphs."""

from fractions import Fraction
from itertools import permutations

import naive
import sympy
from hypothesis import example, given
from hypothesis import strategies as st
from naive import EVERY_WEIGHT, exact

import certify
from certify._gate.case import kernel_graph
from certify._solve.peel import two_block_order
from certify.strategies import multigraphs, orgraphs

TRIANGLE = [(0, 1, 1), (1, 2, 1), (2, 0, 1)]


@given(orgraphs(max_vertices=5, weights=EVERY_WEIGHT))
def test_equation_1_the_lightest_arc_set_comes_from_the_best_order(drawn):
    arcs = exact(drawn)
    assert naive.lightest_feedback_arc_set(arcs) == (naive.total(arcs) - naive.best_surplus(arcs)) / 2


@given(orgraphs(weights=EVERY_WEIGHT), st.data())
def test_lemma_2_the_two_block_order_gains_exactly_the_ledger(drawn, data):
    arcs, graph = exact(drawn), kernel_graph(drawn)
    peeling = data.draw(st.permutations(naive.vertices(arcs)))
    order = two_block_order(graph, graph.find(list(map(str, peeling)))).tolist()
    assert naive.surplus(arcs, order) == naive.ledger_total(arcs, peeling)


@given(orgraphs(max_vertices=5, weights=EVERY_WEIGHT))
@example(TRIANGLE)
def test_theorem_1_best_order_mean_peeling_and_the_three_bounds_form_a_chain(drawn):
    arcs = exact(drawn)
    totals = [naive.ledger_total(arcs, peeling) for peeling in permutations(naive.vertices(arcs))]
    mean = Fraction(sum(totals), len(totals))
    assert naive.best_surplus(arcs) >= mean
    assert naive.sign(mean - naive.bound(arcs)) >= 0
    assert naive.at_least(naive.bound(arcs), naive.delta_bound(arcs))
    assert naive.at_least(naive.delta_bound(arcs), naive.alon_bound(arcs))


@given(st.fractions(min_value=Fraction(1, 1000), max_value=10**12), st.integers(1, 2))
def test_triangles_of_equal_weights_meet_all_four_inequalities_with_equality(weight, count):
    arcs = [(tail + 3 * copy, head + 3 * copy, weight) for copy in range(count) for tail, head, _ in TRIANGLE]
    best = sum(naive.best_surplus(arcs[first : first + 3]) for first in range(0, len(arcs), 3))
    assert best == naive.bound(arcs) == naive.delta_bound(arcs)
    degree_form = (sympy.S.Half - sympy.sqrt(2) / (6 * sympy.sqrt(2))) * naive.total(arcs)
    assert naive.lightest_feedback_arc_set(arcs) == (naive.total(arcs) - naive.bound(arcs)) / 2 == degree_form
    reported = certify.check(arcs, order=naive.vertices(arcs)).to_json()["bound"]
    assert reported["status"] == reported["delta"]["status"] == "tight"


def test_a_single_peeling_can_miss_the_bound():
    arcs = exact([(0, 1, 1), (1, 2, 2), (2, 0, 2)])
    signs = [
        naive.sign(naive.ledger_total(arcs, peeling) - naive.bound(arcs))
        for peeling in permutations(range(3))
    ]
    assert signs.count(-1) == 2


@given(multigraphs(max_vertices=5, weights=EVERY_WEIGHT), st.data())
def test_cancelling_2_cycles_keeps_every_surplus_and_lowers_the_optimum_by_what_it_cancels(drawn, data):
    arcs = exact(drawn)
    oriented, order = naive.cancelled(arcs), data.draw(st.permutations(naive.vertices(arcs)))
    loops = naive.total(arc for arc in arcs if arc[0] == arc[1])
    cancelled_each_way = (naive.total(arcs) - loops - naive.total(oriented)) / 2
    lightest = min(naive.total(naive.backward(arcs, each)) for each in permutations(order))
    assert lightest == naive.lightest_feedback_arc_set(oriented) + cancelled_each_way + loops

    whole = certify.check(arcs, order=order).to_json()
    rest = certify.check(oriented, order=[v for v in order if v in naive.vertices(oriented)]).to_json()
    assert (whole["surplus"], whole["bound"]["status"]) == (rest["surplus"], rest["bound"]["status"])
