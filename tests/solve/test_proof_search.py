"""Whatever stops the search, and whatever is installed, its proofs are true."""

import signal
from fractions import Fraction
from math import inf
from random import Random

import numpy as np
import pytest
from hypothesis import given, settings

import certify
from certify._gate.case import kernel_graph
from certify._gate.judging.optimum import least_weight
from certify._gate.making.families import paley_tournament, random_tournament
from certify._kernel.claims import Branch
from certify._kernel.graph import Graph
from certify._kernel.lower_bound import proved_lower_bound
from certify._solve.lower_bound import lower_bound_proofs
from certify._solve.model import Effort
from certify._solve.proving import forest
from certify._solve.proving.lp import simplex
from certify._solve.proving.trees import bounding
from certify._solve.reducing.problem import Problem
from certify._solve.run import solve_graph
from certify._solve.running import compiled
from certify._solve.running.budget import Budget
from certify.strategies import multigraphs

EVERY_WEIGHT = "unit,integer,zero,decimal,extreme"


def tournament(size, weigh=lambda random: 1, seed=0):
    random = Random(seed)
    return [(tail, head, weigh(random)) for tail, head in random_tournament(size, random)]


def proved(graph, proofs, kept=None):
    value, failures = proved_lower_bound(graph, proofs, kept)
    assert failures == []
    return value


@pytest.fixture(params=["HiGHS", "no HiGHS"])
def either_install(request, monkeypatch):
    if request.param == "no HiGHS":
        monkeypatch.setattr(bounding, "highs_module", lambda: None)
    else:
        pytest.importorskip("highspy")


@settings(max_examples=60)
@given(multigraphs(max_vertices=9, weights=EVERY_WEIGHT))
def test_exact_proves_the_optimum_and_a_packing_stays_below_it(arcs):
    graph = kernel_graph(arcs)
    claims, optimum = solve_graph(graph, "exact", Effort()), least_weight(graph)
    assert claims.weight == proved(graph, claims.lower_bound) == optimum
    assert proved(graph, lower_bound_proofs(Problem(graph), Effort())) <= optimum


@pytest.mark.usefixtures("either_install")
@pytest.mark.parametrize(
    "weigh",
    [
        pytest.param(lambda random: 1, id="unit"),
        pytest.param(lambda random: random.randint(1, 3) / 10**8, id="tiny"),
        pytest.param(lambda random: Fraction(random.randint(1, 9), random.randint(1, 9)), id="fractions"),
        pytest.param(lambda random: 10**400 + random.randint(0, 3), id="differing-in-digit-400"),
        pytest.param(lambda random: 10 ** random.randint(0, 300), id="mixed-scales"),
    ],
)
def test_exact_is_right_at_any_scale(weigh):
    arcs = tournament(11, weigh)
    verdict = certify.check(arcs, certify.solve(arcs, method="exact"), promise="optimal,ledger,minimal")
    assert verdict.accepted
    assert verdict.weight == least_weight(kernel_graph(arcs))


def test_exact_keeps_the_heavy_arcs_of_a_tiny_triangle():
    certificate = certify.solve([(0, 1, 3e-8), (1, 2, 2e-8), (2, 0, 1e-8)], method="exact")
    assert (certificate.backward, certificate.weight) == ([(2, 0)], Fraction(1, 10**8))


def test_a_gap_that_no_packing_closes_is_closed_by_branching():
    pytest.importorskip("highspy")
    # Every cycle has three arcs or more, so a packing of these 55 proves at most 19.
    graph = kernel_graph([(*arc, 1) for arc in paley_tournament(11, Random(0))])
    claims = solve_graph(graph, "exact", Effort())
    assert claims.weight == proved(graph, claims.lower_bound) == least_weight(graph) == 20
    assert isinstance(claims.lower_bound[0], Branch)


def test_each_component_is_rounded_up_on_its_own():
    pytest.importorskip("highspy")
    one = tournament(12, seed=3)
    arcs = [(tail + 12 * copy, head + 12 * copy, 1) for copy in range(3) for tail, head, _ in one]
    arcs += [(0, 12, 5), (12, 24, 5), (3, 3, 2)]
    certificate = certify.solve(arcs, method="exact")
    assert certify.check(arcs, certificate).lower_bound == 3 * least_weight(kernel_graph(one)) + 2


@pytest.mark.parametrize("limit", [0, 0.3])
def test_a_time_limit_leaves_a_true_gap(limit):
    arcs = tournament(60)
    verdict = certify.check(arcs, certify.solve(arcs, method="exact", time_limit=limit), promise="ledger")
    assert verdict.accepted
    assert verdict.lower_bound < verdict.weight
    assert not verdict.optimal


def test_ctrl_c_leaves_the_best_answer_and_bound_so_far():
    def interrupt_once(message):
        if ", bound " in message and not effort.interrupted:
            signal.raise_signal(signal.SIGINT)

    graph, effort = kernel_graph(tournament(40)), Effort(progress=interrupt_once)
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        claims = solve_graph(graph, "exact", effort)
    finally:
        signal.signal(signal.SIGINT, usual)
    assert effort.interrupted
    assert claims.weight / 2 < proved(graph, claims.lower_bound) < claims.weight


@pytest.mark.parametrize("factor", [0, 0.5, 3])
def test_wrong_numbers_from_the_lp_give_no_false_proof(monkeypatch, factor):
    pytest.importorskip("highspy")
    honest = simplex.CycleLP.packing

    def dishonest(lp):
        cycles, amounts = honest(lp)
        return cycles, amounts * factor

    monkeypatch.setattr(simplex.CycleLP, "packing", dishonest)
    graph = kernel_graph(tournament(10, lambda random: random.randint(1, 50), seed=5))
    claims = solve_graph(graph, "exact", Effort(time_limit=1))
    assert proved(graph, claims.lower_bound) <= least_weight(graph) <= claims.weight


def test_a_large_graph_of_big_integers_is_packed_exactly():
    random = np.random.default_rng(0)
    tails, heads = random.integers(700, size=(2, 6000))
    weights = [int(digit) * 10**30 + int(digit) for digit in random.integers(1, 9, size=6000)]
    graph = Graph(list(map(str, range(700))), tails, heads, [weight + 1 for weight in weights])
    assert proved(graph, lower_bound_proofs(Problem(graph), Effort(time_limit=1))) > 0


def test_without_a_time_limit_the_proof_repeats():
    arcs = tournament(20, lambda random: random.randint(1, 9))
    assert certify.solve(arcs, lower_bound=True) == certify.solve(arcs, lower_bound=True)


def test_auto_takes_the_lighter_order_that_the_lp_finds(shared):
    pytest.importorskip("highspy")
    path = shared / "data" / "benchmarks" / "lolib" / "N-t59n11xx"
    verdict = certify.check(path, certify.solve(path, lower_bound=True), promise="optimal,ledger,minimal")
    assert (verdict.outcome, verdict.weight) == ("accepted", 873)


@pytest.mark.parametrize("method", ["peel", "derandomized"])
def test_the_papers_methods_keep_their_answer_beside_a_lower_bound(method):
    arcs = tournament(12)
    certificate = certify.solve(arcs, method=method, lower_bound=True)
    assert certificate.order == certify.solve(arcs, method=method).order
    assert (
        0 < certify.check(arcs, certificate, promise="valid").lower_bound <= least_weight(kernel_graph(arcs))
    )


def ladders(count):
    """Möbius ladders in a ring. Each needs two of its arcs cut, and its single cycles prove only 3/2."""
    rungs = [(0, 3), (1, 4), (2, 5), (3, 1), (3, 2), (4, 0), (4, 2), (5, 0), (5, 1)]
    arcs = [(6 * copy + tail, 6 * copy + head, 1) for copy in range(count) for tail, head in rungs]
    return arcs + [(6 * copy, 6 * (copy + 1) % (6 * count), 1) for copy in range(count)]


@pytest.mark.usefixtures("either_install")
@pytest.mark.parametrize("options", [{"method": "exact"}, {"lower_bound": True}], ids=["exact", "auto"])
def test_odd_families_close_a_gap_without_branching(options):
    certificate = certify.solve(ladders(8), **options).to_json()
    assert certify.check(ladders(8), certificate).lower_bound == 17
    (proof,) = certificate["lower_bound"]
    assert (certificate["version"], sorted(proof)) == (2, ["cycles", "odd"])


@pytest.mark.usefixtures("either_install")
@pytest.mark.parametrize("seed", range(4))
def test_kept_arcs_hold_through_cuts_and_branches(seed, monkeypatch):
    monkeypatch.setattr(bounding, "_FEW_CYCLES", 0)
    arcs = tournament(12, lambda random: random.randint(1, 3), seed)
    arcs += [(head, tail, 1) for tail, head, _ in arcs[::5]]
    kept = np.array([tail < head and (tail + head) % 4 == 0 for tail, head, _ in arcs])
    priced = [(*arc[:2], 1000 if stays else arc[2]) for arc, stays in zip(arcs, kept, strict=True)]
    graph = kernel_graph(arcs)
    claims = solve_graph(graph, "exact", Effort(), kept=kept)
    assert claims.weight == proved(graph, claims.lower_bound, kept) == least_weight(kernel_graph(priced))


@pytest.mark.usefixtures("either_install")
def test_the_search_goes_on_when_the_first_try_at_a_root_is_cut_short(monkeypatch):
    monkeypatch.setattr(bounding, "_FIRST_TRY_STEPS", 0)
    graph = kernel_graph(ladders(3))
    assert proved(graph, lower_bound_proofs(Problem(graph), Effort())) == least_weight(graph) == 7


@pytest.mark.parametrize(("steps", "left"), [(100, 88), (5, -7), (inf, inf)])
def test_a_part_of_a_budget_is_charged_to_the_whole(steps, left):
    budget = Budget(Effort(), steps)
    with budget.at_most(10):
        budget.steps -= 12
        assert budget.spent
    assert budget.steps == left


def test_a_large_component_is_renumbered_and_needs_no_greedy_packing(monkeypatch):
    monkeypatch.setattr(forest, "_LARGE", 20)
    graph = kernel_graph([*ladders(8), (48, 49, 2), (49, 50, 3), (50, 48, 4), (3, 0, 1)])
    expected = solve_graph(graph, "auto", Effort()).weight
    assert proved(graph, lower_bound_proofs(Problem(graph), Effort())) == expected == 19


def test_compiled_and_python_loops_give_one_proof(monkeypatch):
    pytest.importorskip("numba")
    monkeypatch.setattr(compiled, "WORTH_COMPILING", -1)
    fast = certify.solve(ladders(5), method="exact")
    monkeypatch.setattr(compiled, "available", lambda: False)
    assert certify.solve(ladders(5), method="exact") == fast
