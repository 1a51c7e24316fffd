"""The population method, several cores, and the searches for answer and bound side by side."""

import signal
import threading
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest
from search_cases import accepted, auto, graph_of, random_graph, shuffled, weight_of

from certify._solve.auto import searched
from certify._solve.lower_bound import prove
from certify._solve.model import Effort
from certify._solve.reducing.net import net_of
from certify._solve.reducing.parts import part_of
from certify._solve.reducing.problem import Problem
from certify._solve.run import solve_graph
from certify._solve.running.board import Board
from certify._solve.searching import insertion
from certify._solve.searching.population import _Population, evolve
from certify._solve.searching.search import Search
from certify._solve.searching.subsets import solve_small_components

pytest.importorskip("numba")


def tournament(size, heaviest=99, seed=0, first=0):
    random = np.random.default_rng(seed)
    pairs = (random.permutation(pair).tolist() for pair in combinations(range(first, first + size), 2))
    return [(*pair, int(random.integers(1, heaviest + 1))) for pair in pairs]


def ring_of_clusters():
    arcs = [arc for k in range(8) for arc in tournament(12, seed=k, first=12 * k)]
    return graph_of(arcs + [(12 * k, (12 * k + 13) % 96, 5) for k in range(8)])


@pytest.mark.parametrize("seed", range(3))
def test_a_population_finds_the_optimum_by_ever_lighter_orders(seed):
    net = net_of(graph_of(tournament(11, seed=seed)))
    weights = [weight_of(net, order) for order in evolve(net, Effort(), np.random.default_rng(0), 99, 500)]
    assert weights == sorted(set(weights), reverse=True)
    assert weights[-1] == net.weight_of(solve_small_components(net, 10**6)[0])


@pytest.mark.parametrize("size", [21, 48, 90])
def test_members_know_their_surplus_and_keep_their_distance(size):
    net = net_of(graph_of(tournament(size)))
    population = _Population(net, 16, np.random.default_rng(0))
    population.breed(1, 0, islands=1, jobs=1)
    population.breed(30, size, islands=1, jobs=1)
    surpluses = [net.total - 2 * weight_of(net, np.argsort(place)) for place in population.places]
    assert population.surpluses.tolist() == surpluses
    assert min(np.abs(one - other).sum() for one, other in combinations(population.places, 2)) >= size


def test_dense_and_sparse_components_keep_every_promise_together():
    sparse = [(100 + vertex, 100 + (vertex * step + 1) % 61) for vertex in range(61) for step in (1, 2, 5)]
    graph = graph_of([*tournament(50), *tournament(50, seed=1, first=50), *sparse, (0, 50), (50, 100)])
    assert len(Search(Problem(graph), None, Effort())._parts) == 3
    accepted(graph, auto(graph, Effort()), "bound", "ledger", "minimal")


@pytest.mark.parametrize("graph", [graph_of(tournament(70)), ring_of_clusters()], ids=["dense", "sparse"])
def test_the_number_of_jobs_does_not_change_the_answer(graph, monkeypatch):
    monkeypatch.setattr(insertion, "_LEAST_BLOCK_STEPS", 100)
    one, two, five = (auto(graph, Effort(3, jobs=jobs)).order.tolist() for jobs in (1, 2, 5))
    assert one == two == five


def test_no_arc_joins_vertices_that_move_at_once(monkeypatch):
    monkeypatch.setattr(insertion, "_LEAST_BLOCK_STEPS", 100)
    net = net_of(ring_of_clusters())
    apart, between = insertion.Inserter(net, Effort())._turns
    assert len(apart) > 1
    assert sorted(np.concatenate(apart + between).tolist()) == list(range(net.vertex_count))
    for one, other in combinations(apart, 2):
        joined = np.isin(net.tails, one) & np.isin(net.heads, other)
        assert not (joined | np.isin(net.heads, one) & np.isin(net.tails, other)).any()


def test_a_part_weighs_orders_as_the_whole_does():
    net = net_of(random_graph(80, 300, heaviest=9))
    part, vertices = part_of(net, np.ones(80, dtype=bool))
    assert part.weight_of(shuffled(part)) == net.weight_of(vertices[shuffled(part)])


@pytest.mark.parametrize(("max_gap", "bound", "ends"), [(None, 10, True), (25, 8, True), (24, 8, False)])
def test_the_board_ends_the_effort_exactly_at_the_gap(max_gap, bound, ends):
    messages = []
    effort = Effort(progress=messages.append)
    effort.max_gap = max_gap
    board = Board(Problem(graph_of([(0, 1, 10), (1, 2, 20), (2, 0, 30)])), np.arange(3), effort)
    board.prove(Fraction(bound))
    board.offer(np.array([1, 2, 0]))
    board.offer(np.array([2, 0, 1]))
    assert board.weight == 10
    assert (effort.part(1).seconds_left() == 0) == ends
    assert messages[-1].startswith(f"weight 10, bound {bound}, gap {1000 // bound - 100}%")


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_proved_gap_ends_a_long_run(jobs):
    effort = Effort(time_limit=3600, jobs=jobs)
    effort.max_gap = 40
    claims = solve_graph(graph_of(tournament(60)), "auto", effort, lower_bound=True)
    assert effort.standing.lower_bound < claims.weight <= Fraction(140, 100) * effort.standing.lower_bound


def test_the_search_improves_the_order_while_the_bound_is_sought(monkeypatch):
    monkeypatch.setattr(Search, "briefly", lambda *_: None)
    weights = []

    def wait_for_a_lighter_order(problem, board, effort):
        weights.append(board.weight)
        while board.weight == weights[0] and effort.seconds_left():
            threading.Event().wait(0.01)
        weights.append(board.weight)
        effort.interrupted = True
        return []

    searched(Problem(graph_of(tournament(60))), Effort(time_limit=120, jobs=2), wait_for_a_lighter_order)
    assert weights[1] < weights[0]


def test_the_search_adopts_an_order_from_the_board():
    problem = Problem(random_graph(150, 600))
    search, lighter = Search(problem, None, Effort()), searched(problem, Effort()).order
    assert problem.weight_of(lighter) < search.board.weight
    search.board.offer(lighter)
    search._adopt()
    assert problem.weight_of(search._whole_order()) <= problem.weight_of(lighter)


def test_a_failing_bound_ends_the_search_beside_it():
    def fail(*_):
        raise MemoryError

    threads = threading.active_count()
    with pytest.raises(MemoryError):
        searched(Problem(graph_of(tournament(60))), Effort(time_limit=3600, jobs=2), fail)
    assert threading.active_count() == threads


def test_ctrl_c_ends_both_searches():
    def press_and_prove(problem, board, effort):
        signal.raise_signal(signal.SIGINT)
        return prove(problem, board, effort)

    problem, effort = Problem(graph_of(tournament(60))), Effort(time_limit=3600, jobs=2)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        solution = searched(problem, effort, press_and_prove)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert effort.interrupted
    accepted(problem.graph, solution, "bound", "ledger", "minimal")
