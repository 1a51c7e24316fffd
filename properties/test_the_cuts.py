"""Kept arcs, cuts, cycles, ranks and the repaired graph, against brute force and networkx."""

from fractions import Fraction
from itertools import pairwise, permutations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from naive import WEIGHTED

import certify
from certify._repair.tangles import tangles_of

vertices = st.sampled_from("abcdef")
weights = st.sampled_from([1, 1, 1, 0, 2, 3, 7, "1/3", 2**70])
graphs = st.lists(st.tuples(vertices, vertices, weights), min_size=1, max_size=16)


def labels_of(arcs):
    return sorted({end for arc in arcs for end in arc[:2]})


def digraph(arcs, labels=()):
    graph = nx.DiGraph([arc[:2] for arc in arcs])
    graph.add_nodes_from(labels)
    return graph


def backward(arcs, order):
    return [at for at, (tail, head, _) in enumerate(arcs) if order.index(tail) >= order.index(head)]


def optimum(arcs, kept):
    answers = {frozenset(backward(arcs, order)) for order in permutations(labels_of(arcs))}
    return min(sum(Fraction(arcs[at][2]) for at in cut) for cut in answers if cut.isdisjoint(kept))


@st.composite
def problems(draw):
    """A graph, and the positions of arcs to keep, among which there is no cycle."""
    arcs = draw(graphs)
    forbidden = backward(arcs, draw(st.permutations(labels_of(arcs))))
    return arcs, [at for at in range(len(arcs)) if at not in forbidden and draw(st.booleans())]


@st.composite
def verdicts(draw):
    """On any valid answer: an order, or its backward arcs with some more."""
    arcs = draw(graphs)
    order = draw(st.permutations(labels_of(arcs)))
    removed = backward(arcs, order)
    if draw(st.booleans()):
        return arcs, removed, certify.check(arcs, order=order, promise="valid")
    removed = sorted({*removed, *draw(st.lists(st.integers(0, len(arcs) - 1), max_size=4))})
    return arcs, removed, certify.check(arcs, arcs=removed, promise="valid")


@given(problems())
def test_exact_finds_and_proves_the_constrained_optimum(problem):
    arcs, kept = problem
    certificate = certify.solve(arcs, method="exact", keep=kept, jobs=1)
    verdict = certify.check(arcs, certificate.to_json(), keep=kept, promise="optimal")
    assert (verdict.outcome, verdict.weight) == ("accepted", optimum(arcs, kept))
    assert set(kept).isdisjoint(backward(arcs, certificate.order))


@given(problems(), st.data())
def test_no_accepted_bound_exceeds_the_optimum_whatever_is_kept(problem, data):
    arcs, kept = problem
    certificate = certify.solve(arcs, lower_bound=True, keep=kept, jobs=1)
    assert certificate.verdict.lower_bound <= optimum(arcs, kept) <= certificate.weight
    fewer = [at for at in kept if data.draw(st.booleans())]
    verdict = certify.check(arcs, certificate, keep=fewer)
    assert verdict.outcome == "rejected" or verdict.lower_bound <= optimum(arcs, fewer)


@given(verdicts())
def test_each_cycle_is_a_shortest_one_that_its_cut_alone_breaks(case):
    arcs, removed, verdict = case
    rest = digraph([arc for at, arc in enumerate(arcs) if at not in removed], labels_of(arcs))
    cuts = verdict.cuts()
    assert sorted(cut[:3] for cut in cuts) == sorted((*arcs[at][:2], Fraction(arcs[at][2])) for at in removed)
    assert all(one.weight >= other.weight for one, other in pairwise(cuts))
    for cut in cuts:
        if nx.has_path(rest, cut.head, cut.tail):
            first, *others = pairwise([*cut.cycle, cut.tail])
            assert first == (cut.tail, cut.head)
            assert all(rest.has_edge(*step) for step in others)
            assert len(others) == nx.shortest_path_length(rest, cut.head, cut.tail)
        else:
            assert cut.cycle == []


@given(verdicts())
def test_the_dag_is_acyclic_and_the_ranks_follow_it(case):
    arcs, removed, verdict = case
    exact = [(tail, head, Fraction(weight)) for tail, head, weight in arcs]
    assert verdict.dag() == [arc for at, arc in enumerate(exact) if at not in removed]
    ranks = {row.vertex: row for row in verdict.ranks()}
    assert [row.rank for row in ranks.values()] == list(range(1, len(labels_of(arcs)) + 1))
    for arc in verdict.dag() + verdict.dag(reverse=True):
        assert ranks[arc[0]].rank < ranks[arc[1]].rank
    for level, layer in enumerate(nx.topological_generations(digraph(verdict.dag(), ranks))):
        assert {ranks[vertex].level for vertex in layer} == {level}
    turned = [(v, u, w) if at in removed else (u, v, w) for at, (u, v, w) in enumerate(exact) if u != v]
    if nx.is_directed_acyclic_graph(digraph(turned)):
        assert verdict.dag(reverse=True) == turned


@pytest.mark.parametrize("suffix", ["csv", "json"])
@given(problem=problems())
def test_the_files_read_back_to_the_same_verdict(tmp_path_factory, suffix, problem):
    arcs, kept = problem
    path = tmp_path_factory.getbasetemp() / f"read-back.{suffix}"
    verdict = certify.solve(arcs, keep=kept, jobs=1).verdict
    for save, kind in ((verdict.save_cuts, "arcs"), (verdict.save_ranks, "order")):
        save(path)
        again = certify.check(arcs, keep=kept, **{kind: path})
        assert (again.outcome, again.weight) == ("accepted", verdict.weight)
        assert again.cuts(cycles=False) == verdict.cuts(cycles=False)


@pytest.mark.parametrize("method", ["auto", "exact"])
@given(problem=problems(), data=st.data())
def test_the_order_of_the_rows_changes_nothing(method, problem, data):
    arcs, kept = problem
    rows = data.draw(st.permutations(range(len(arcs))))
    one = certify.solve(arcs, method=method, keep=kept, jobs=1).verdict
    other = certify.solve(
        [arcs[at] for at in rows], method=method, keep=map(rows.index, kept), jobs=1, columns=WEIGHTED
    ).verdict
    assert [cut[:4] for cut in one.cuts()] == [cut[:4] for cut in other.cuts()]
    assert one.ranks() == other.ranks()


@given(graphs)
def test_the_tangles_are_the_components_with_a_cycle(arcs):
    whole, graph = digraph(arcs), certify.check(arcs, arcs=[])._evidence.loaded.graph
    tangles = tangles_of(graph)
    parts = [sorted(p) for p in nx.strongly_connected_components(whole) if whole.subgraph(p).edges]
    found = [[graph.labels[vertex] for vertex in tangle.vertices] for tangle in tangles]
    assert sorted(found) == sorted(parts)
    assert [len(part) for part in found] == sorted(map(len, parts), reverse=True)
    for tangle, part in zip(tangles, found, strict=True):
        cycle = [graph.labels[vertex] for vertex in tangle.cycle]
        assert tangle.arcs == sum(tail in part and head in part for tail, head, _ in arcs)
        assert len(set(cycle) & set(part)) == len(cycle) > 0
        assert all(whole.has_edge(*step) for step in pairwise([*cycle, cycle[0]]))
