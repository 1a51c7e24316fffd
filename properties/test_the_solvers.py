"""Our methods against the naive oracle, and any `--solver` against the gate."""

from itertools import permutations

import naive
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from naive import EVERY_WEIGHT, exact

import certify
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
