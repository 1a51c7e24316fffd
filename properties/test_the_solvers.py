"""Our methods against the naive oracle, and any `--solver` against the gate."""

from itertools import compress, permutations
from math import lcm

import naive
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from naive import EVERY_WEIGHT, WEIGHTED, exact

import certify
from certify._kernel.bounds import bounds_of
from certify._kernel.graph import Graph
from certify._kernel.judge import judge
from certify._solve.model import Effort
from certify._solve.run import solve_graph
from certify.strategies import multigraphs, orgraphs
from certify.testing import assert_passes_gate

GRAPHS = orgraphs(weights=EVERY_WEIGHT) | multigraphs(max_vertices=6, weights=EVERY_WEIGHT)
SMALL_GRAPHS = orgraphs(max_vertices=5, weights=EVERY_WEIGHT) | multigraphs(
    max_vertices=5, weights=EVERY_WEIGHT
)
THOROUGH = not settings.default.derandomize


def test_a_solver_keeps_its_promises(solver_under_test):
    assert_passes_gate(**solver_under_test | ({"max_examples": 30_000} if THOROUGH else {}))


def assert_claims_are_true(arcs, certificate):
    assert sorted(certificate.order) == naive.vertices(arcs)
    backward = naive.backward(arcs, certificate.order)
    assert set(certificate.backward) == {arc[:2] for arc in backward}
    assert certificate.weight == naive.total(backward)
    assert certificate.surplus == naive.surplus(arcs, certificate.order)
    assert list(map(list, certificate.ledger)) == naive.ledger(arcs, [row[0] for row in certificate.ledger])


def ledger_total(certificate):
    return sum(abs(out - into) for _, out, into in certificate.ledger)


@given(GRAPHS, st.integers(0, 2**32))
def test_peel_gains_exactly_its_ledger(drawn, seed):
    certificate = certify.solve(drawn, method="peel", seed=seed)
    assert_claims_are_true(exact(drawn), certificate)
    assert certificate.surplus == ledger_total(certificate)


@pytest.mark.parametrize("method", ["auto", "derandomized"])
@given(drawn=GRAPHS)
def test_the_ledger_alone_meets_the_bound_and_the_answer_repeats(method, drawn):
    arcs, certificate = exact(drawn), certify.solve(drawn, method=method)
    assert_claims_are_true(arcs, certificate)
    assert certificate.surplus >= ledger_total(certificate)
    assert naive.sign(ledger_total(certificate) - naive.bound(arcs)) >= 0
    assert certify.solve(drawn, method=method) == certificate


@given(GRAPHS)
def test_auto_removes_no_arc_needlessly(drawn):
    arcs = exact(drawn)
    removed = naive.backward(arcs, certify.solve(drawn).order)
    kept = [arc for arc in arcs if arc not in removed]
    assert not any(arc[2] and naive.is_acyclic([*kept, arc]) for arc in removed)


@given(SMALL_GRAPHS)
def test_exact_finds_and_proves_the_optimum(drawn):
    arcs, certificate = exact(drawn), certify.solve(drawn, method="exact")
    assert_claims_are_true(arcs, certificate)
    optimum = min(naive.total(naive.backward(arcs, order)) for order in permutations(naive.vertices(arcs)))
    assert certificate.weight == certify.check(drawn, certificate).lower_bound == optimum


def as_kernel_graph(arcs):
    labels = list(dict.fromkeys(str(vertex) for arc in arcs for vertex in arc[:2]))
    scale = lcm(*(weight.denominator for *_, weight in arcs))
    tails, heads = ([labels.index(str(arc[end])) for arc in arcs] for end in (0, 1))
    return Graph(labels, tails, heads, [int(weight * scale) for *_, weight in arcs], scale)


@given(SMALL_GRAPHS, st.randoms(use_true_random=False), st.sampled_from([0, None]))
def test_kept_arcs_stay_and_exact_proves_the_optimum_among_such_answers(drawn, random, time_limit):
    arcs, kept = exact(drawn), []
    for arc in arcs:
        kept.append(random.random() < 0.5 and naive.is_acyclic([*compress(arcs, kept), arc]))
    answers = (naive.backward(arcs, order) for order in permutations(naive.vertices(arcs)))
    optimum = min(naive.total(cuts) for cuts in answers if not set(cuts) & set(compress(arcs, kept)))
    graph, mask = as_kernel_graph(arcs), np.array(kept, dtype=bool)
    for method, effort in ("auto", Effort(time_limit=time_limit)), ("exact", Effort()):
        claims = solve_graph(graph, method, effort, lower_bound=True, kept=mask)
        judgement = judge(graph, bounds_of(graph), claims, ["minimal"], 2**17, mask)
        assert judgement.failures == []
        assert judgement.lower_bound <= optimum <= judgement.weight
    assert judgement.lower_bound == judgement.weight


@pytest.mark.parametrize("method", ["auto", "exact"])
@given(drawn=GRAPHS, random=st.randoms(use_true_random=False))
def test_the_order_of_rows_changes_nothing(method, drawn, random):
    shuffled = random.sample(drawn, len(drawn))
    assert certify.solve(shuffled, method=method, columns=WEIGHTED) == certify.solve(drawn, method=method)


@given(GRAPHS)
def test_the_next_vertex_is_the_available_one_with_the_best_net_weight(drawn):
    arcs, order = exact(drawn), certify.solve(drawn).order
    nets = naive.nets(arcs)
    for place, vertex in enumerate(order):
        left = order[place:]
        waiting = {
            max(arc[:2], key=order.index) for arc in arcs if arc[0] != arc[1] and {*arc[:2]} <= {*left}
        }
        assert vertex == min(set(left) - waiting, key=lambda each: (-sum(nets[each].values()), str(each)))
