"""The generators, the shrinker and the oracles, without any solver process."""

from collections import Counter
from fractions import Fraction
from itertools import permutations
from random import Random

import networkx as nx
import pytest
from hypothesis import find, given, settings
from hypothesis import strategies as st

from certify import InputError, check, strategies
from certify._gate.case import GRAPH_CLASSES, in_class, kernel_graph, unweighted, vertex_count
from certify._gate.judging.mean_bound import Bet
from certify._gate.judging.optimum import least_weight
from certify._gate.making import families
from certify._gate.making.labels import LABEL_KINDS, names_of
from certify._gate.making.maker import Maker
from certify._gate.making.schedule import Schedule
from certify._gate.making.small import Level, up_to_isomorphism
from certify._gate.making.weights import EXACT_TOTAL, WEIGHT_KINDS, admits, weighted
from certify._gate.running.answers import read_output
from certify._gate.running.inputs import INPUT_FORMATS
from certify._gate.settings import Domain
from certify._gate.shrinking.shrink import shrink
from certify._read import ReadOptions, read_graph_file

ANYTHING = Domain("orgraphs", WEIGHT_KINDS, 5000, isolated_vertices=True)


def network(case):
    return nx.DiGraph(arc[:2] for arc in case)


# Differences of consecutive terms of OEIS A001174, A000273 and A000595, which count isolated vertices too.
@pytest.mark.parametrize(
    ("level", "count"),
    [
        (Level(3), 7 - 2),
        (Level(4), 42 - 7),
        (Level(5), 582 - 42),
        (Level(4, True), 218 - 16),
        (Level(3, True, True), 104 - 10),
    ],
)
def test_every_small_graph_comes_once(level, count):
    assert len(up_to_isomorphism(level)) == count


def test_no_two_small_graphs_are_isomorphic():
    graphs = [network(case) for case in up_to_isomorphism(Level(4))]
    assert not any(
        nx.is_isomorphic(one, other) for number, one in enumerate(graphs) for other in graphs[:number]
    )


@pytest.mark.parametrize("family", families.FAMILIES + families.HUBS, ids=lambda family: family.name)
def test_a_family_has_orgraphs_of_about_the_size_asked_for(family):
    for size in (size for size in families.SIZES if size <= 48):
        case = unweighted(family.make(size, Random(size)))
        assert in_class(case, "orgraphs")
        assert size // 2 <= vertex_count(case) <= size


@pytest.mark.parametrize("make", [families.eulerian, families.regular_tournament, families.paley_tournament])
def test_balanced_families_are_eulerian(make):
    assert all(nx.is_eulerian(network(make(size, Random(size)))) for size in (7, 12, 24))


@pytest.mark.parametrize("make", [families.sparse_dag, families.diamonds, families.transitive_tournament])
def test_acyclic_families_are_acyclic(make):
    assert nx.is_directed_acyclic_graph(network(make(33, Random(0))))


@pytest.mark.parametrize("graphs", GRAPH_CLASSES)
@pytest.mark.parametrize(("kinds", "largest"), [(("unit",), 2), (("zero", "decimal"), 5), (("integer",), 40)])
def test_the_schedule_keeps_to_the_domain(graphs, kinds, largest):
    domain = Domain(graphs, kinds, largest, isolated_vertices=False)
    schedule = Schedule(domain, 300, seed=1)
    maker, steps = Maker(domain, Random(0)), [*schedule.cross_section(), *schedule.remainder()]
    cases = [specimen.case for step in steps for specimen in step.make(maker)]
    assert 100 < len(cases) <= 300
    assert all(map(domain.holds, cases))
    assert graphs == "orgraphs" or not all(in_class(case, "orgraphs") for case in cases)


@pytest.mark.parametrize("kind", WEIGHT_KINDS)
def test_a_solver_that_reads_doubles_gets_the_weights_that_it_is_judged_on(kind):
    random = Random(0)
    for _ in range(300):
        weights = [weight for *_, weight in weighted(families.cycle(9, random), random.randint, [kind])]
        assert all(float(weight) == weight and admits([kind], weight) for weight in weights)
        assert kind == "extreme" or sum(weights) <= EXACT_TOTAL


def test_a_float_is_judged_as_its_text():
    graph = kernel_graph(((0, 1, 0.1), (1, 2, 1e22), (2, 0, 1e23)))
    assert list(map(graph.value, graph.weights)) == [Fraction(1, 10), 10**22, 10**23]


@pytest.mark.parametrize("graphs", GRAPH_CLASSES)
@settings(max_examples=25)
@given(data=st.data())
def test_strategies_are_valid_by_construction(graphs, data):
    arcs = data.draw(getattr(strategies, graphs)(max_vertices=5, weights=WEIGHT_KINDS))
    assert Domain(graphs, WEIGHT_KINDS, 5, isolated_vertices=False).holds(tuple(arcs))


def test_strategies_shrink_to_the_triangle():
    arcs = find(strategies.orgraphs(), lambda arcs: not nx.is_directed_acyclic_graph(network(arcs)))
    assert [weight for *_, weight in arcs] == [1, 1, 1]


@pytest.mark.parametrize("arguments", [{"max_vertices": 1}, {"weights": "heavy"}, {"weights": []}])
def test_strategies_refuse_bad_arguments_at_once(arguments):
    with pytest.raises(InputError):
        strategies.orgraphs(**arguments)


@pytest.mark.parametrize(
    ("fails", "vertices", "arcs", "heaviest"),
    [
        (lambda case: any(weight > 12345 for *_, weight in case), 2, 1, 12346),
        (lambda case: len(nx.dag_longest_path(network(arc for arc in case if arc[0] < arc[1]))) > 6, 7, 6, 1),
        (lambda case: max(degree for _, degree in network(case).in_degree) >= 9, 10, 9, 1),
        (lambda case: max(map(len, nx.strongly_connected_components(network(case)))) >= 6, 6, 6, 1),
        (lambda case: len({weight for *_, weight in case}) >= 3, 3, 3, 3),
    ],
)
def test_shrinking_reaches_the_minimum(fails, vertices, arcs, heaviest):
    random = Random(0)
    start = tuple((*pair, random.randint(1, 10**9)) for pair in families.random_tournament(24, random))
    best = shrink(start, ANYTHING, fails)
    assert (vertex_count(best), len(best), max(weight for *_, weight in best)) == (vertices, arcs, heaviest)


def test_shrinking_tries_nothing_outside_the_domain():
    domain, tried = Domain("orgraphs", ("integer",), 50, isolated_vertices=False), []
    start = tuple((*pair, 2**40 + sum(pair)) for pair in families.regular_tournament(7, Random(0)))
    shrink(start, domain, lambda case: tried.append(case) or len(case) > 7)
    assert len(tried) > 50
    assert all(map(domain.holds, tried))


@settings(max_examples=40)
@given(strategies.multigraphs(max_vertices=5, weights=WEIGHT_KINDS))
def test_the_optimum_is_that_of_the_best_order(arcs):
    places = permutations(range(vertex_count(arcs)))
    best = min(sum(Fraction(repr(w)) for u, v, w in arcs if place[u] >= place[v]) for place in places)
    assert least_weight(kernel_graph(arcs)) == best


@pytest.mark.parametrize(
    ("name", "labels"),
    [
        (name, labels)
        for name, each in INPUT_FORMATS.items()
        for labels in LABEL_KINDS[: 1 if each.first_number else 3]
    ],
)
def test_an_input_format_reads_back_as_the_graph_that_is_judged(tmp_path, name, labels):
    def arcs(graph):
        return Counter((*graph.ends(arc), graph.value(graph.weights[arc])) for arc in range(graph.arc_count))

    case = ((1, 0, 2**40), (0, 1, 0.1), (2, 2, 3), (1, 2, 1e-08), *((v, v - 1, 1) for v in range(3, 20)))
    suffix, write, first, _ = INPUT_FORMATS[name]
    path, names = tmp_path / f"graph{suffix}", names_of(20, labels, first)
    path.write_text(write(case, names), encoding="utf-8")
    assert arcs(read_graph_file(path, ReadOptions()).graph) == arcs(kernel_graph(case, names))


@pytest.mark.parametrize(
    ("output", "order", "arcs"),
    [
        ("2\n0\n1\n", "201", None),
        ("# by rank\nvertex,rank\n0,2\n1,3\n2,1\n", "201", None),
        ("2 0 1\n", None, ["20"]),
        ("[2, 0, 1]", "201", None),
        ('{"format": "fas-certificate", "version": 1, "order": [2, 0, 1]}', "201", None),
        ("2 0\n", None, ["20"]),
        ("% removed\n2 0\n0 2\n", None, ["20", "02"]),
        ("[ [2, 0] ]", None, ["20"]),
        ("[]", None, []),
        ("", None, []),
    ],
)
def test_the_kind_of_an_answer_is_recognised(output, order, arcs):
    claims = read_output(output.encode(), "auto", kernel_graph(((0, 1, 1), (1, 2, 1), (2, 0, 5))))
    assert (claims.order and "".join(claims.order)) == order
    assert (claims.backward and [*map("".join, zip(*claims.backward[:2], strict=True))]) == arcs


def test_the_chance_of_a_false_alarm_is_below_its_share_of_the_rate():
    """Exactly, over all outcomes of 60 runs that give surplus 0 or 2 with a mean right on the bound, 1."""
    still_betting, alarm = {0: Fraction(1)}, 0
    for runs in range(1, 61):
        chances = Counter()
        for misses, chance in still_betting.items():
            chances.update({misses: chance / 2, misses + 1: chance / 2})
        still_betting = {}
        for misses, chance in chances.items():
            bet = Bet(Fraction(1), Fraction(2), test_number=1)
            for run in range(runs):
                bet.observe(Fraction(0 if run < misses else 2))
            if bet.won:
                alarm += chance
            else:
                still_betting[misses] = chance
    assert Fraction(1, 10**8) < alarm < Fraction(1, 2 * 10**6)


def test_a_biased_coin_loses_the_bet():
    bet, random = Bet(Fraction(1), Fraction(2), test_number=100), Random(0)
    while not bet.won:
        bet.observe(Fraction(2 * (random.random() < 0.4)))
        assert bet.runs < 3000


def test_no_strategy_draws_weights_that_would_be_refused_as_keys(monkeypatch):
    keyed = [(0, 1, 0), (1, 0, 0), (0, 1, 1)]
    with pytest.raises(InputError, match="keys of a multigraph"):
        check(keyed, order=[0, 1])
    monkeypatch.setattr("certify.strategies.drawn_graphs", lambda *_: st.just(keyed))
    arcs = find(strategies.multigraphs(), lambda _: True)
    assert sorted(arcs) == sorted(keyed)
    assert check(arcs, order=[0, 1]).weight == 0
