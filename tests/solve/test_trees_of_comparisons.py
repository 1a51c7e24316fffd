"""A tree that branches do not finish starts again with comparisons, and with a rotation if it can."""

from random import Random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import certify
from certify._gate.case import kernel_graph
from certify._gate.judging.optimum import least_weight
from certify._gate.making.families import paley_tournament, random_tournament
from certify._kernel.claims import Branch, Comparison, Rotation, nodes_of
from certify._kernel.lower_bound import proved_lower_bound
from certify._solve.model import Effort
from certify._solve.proving.trees import bounding, component
from certify._solve.run import solve_graph
from certify.strategies import multigraphs

PALEY = [(*arc, 1) for arc in paley_tournament(11, Random(0))]


@pytest.fixture(params=["relaxation", "simplex", "greedy"])
def comparing_early(request, monkeypatch):
    """After one branch, and with each way of bounding a node."""
    monkeypatch.setattr(component, "_MOST_BRANCHES", 1)
    if request.param == "simplex":
        pytest.importorskip("highspy")
    if request.param == "greedy":
        monkeypatch.setattr(bounding, "highs_module", lambda: None)
        monkeypatch.setattr(bounding, "_FEW_ARCS_WITHOUT_HIGHS", 100)
    if request.param != "relaxation":
        monkeypatch.setattr(bounding, "_SIGHT", 0)


def kinds_in_optimal_proof(arcs, kept=None, optimum=None):
    graph = kernel_graph(arcs)
    claims = solve_graph(graph, "exact", Effort(), kept=kept)
    expected = least_weight(graph) if optimum is None else optimum
    assert proved_lower_bound(graph, claims.lower_bound, kept) == (expected, [])
    assert claims.weight == expected
    return {type(node) for node in nodes_of(claims.lower_bound)}


def with_two_cycles(arcs):
    """The net weights stay as they were."""
    return arcs + [arc for tail, head, _ in arcs[::4] for arc in [(tail, head, 2), (head, tail, 2)]]


@pytest.mark.usefixtures("comparing_early")
@pytest.mark.parametrize("unit", [1, 6, 10**30])
def test_a_balanced_graph_is_rotated(unit):
    arcs = [(tail, head, weight * unit) for tail, head, weight in [*with_two_cycles(PALEY), (3, 3, 1)]]
    assert Rotation in kinds_in_optimal_proof(arcs)


@pytest.mark.parametrize("comparing_early", ["relaxation", "simplex"], indirect=True)
def test_an_unbalanced_graph_is_only_compared(comparing_early):
    kinds = kinds_in_optimal_proof(with_two_cycles([*PALEY, PALEY[0]]))
    assert Comparison in kinds
    assert not kinds & {Rotation, Branch}


@pytest.mark.parametrize("comparing_early", ["relaxation", "simplex"], indirect=True)
def test_kept_arcs_rule_a_rotation_out(comparing_early):
    """A rotation could turn a kept arc backward."""
    kept = np.arange(len(PALEY)) < 1
    assert Rotation not in kinds_in_optimal_proof(PALEY, kept, optimum=20)


def test_a_rotated_component_leaves_the_others_their_own_proofs(monkeypatch):
    monkeypatch.setattr(component, "_MOST_BRANCHES", 1)
    other = [(tail + 11, head + 11, 1) for tail, head in random_tournament(10, Random(1))]
    links = [(0, 11, 3), (4, 15, 2), (15, 4, 2)]
    optimum = 20 + least_weight(kernel_graph(other)) + 2
    assert Rotation in kinds_in_optimal_proof(PALEY + other + links, optimum=optimum)


@settings(max_examples=40)
@given(multigraphs(max_vertices=8, weights="unit,integer,zero,decimal"), st.booleans())
def test_comparisons_prove_the_optimum_of_any_graph(arcs, greedily):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(component, "_MOST_BRANCHES", 0)
        if greedily:  # a weak bound makes a deep tree
            patch.setattr(bounding, "highs_module", lambda: None)
            patch.setattr(bounding, "_SIGHT", 0)
        assert Branch not in kinds_in_optimal_proof(arcs)


def test_the_bound_that_is_shown_is_the_one_written(monkeypatch):
    """The second tree starts below the first, and a stop may come before it has caught up."""
    pytest.importorskip("highspy")
    monkeypatch.setattr(component, "_MOST_BRANCHES", 12)
    grow = component.Component._tree_of_comparisons

    def then_stop(self, root):
        effort.interrupted = True
        return grow(self, root)

    monkeypatch.setattr(component.Component, "_tree_of_comparisons", then_stop)
    graph, effort = kernel_graph([(*arc, 1) for arc in paley_tournament(19, Random(0))]), Effort()
    claims = solve_graph(graph, "exact", effort)
    assert effort.interrupted
    assert isinstance(claims.lower_bound[0], Branch)
    assert proved_lower_bound(graph, claims.lower_bound) == (effort.standing.lower_bound, [])


def test_a_graph_that_few_branches_prove_needs_no_version_3():
    assert certify.solve(PALEY, method="exact").to_json()["version"] < 3


def test_a_de_bruijn_graph_is_proved_at_its_published_optimum():
    pytest.importorskip("numba")
    arcs = [(tail, (3 * tail + digit) % 100) for tail in range(100) for digit in range(3)]
    certificate = certify.solve([arc for arc in arcs if arc[0] != arc[1]], method="exact")
    assert (certificate.verdict.optimal, certificate.weight) == (True, 58)
    assert certificate.to_json()["version"] == 3
