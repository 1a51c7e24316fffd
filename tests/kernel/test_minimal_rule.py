import random

import networkx as nx
import pytest
from kernel_cases import TRIANGLE, arcs, judged, shortfalls

from certify._kernel import minimal
from certify._kernel.claims import ArcSet
from certify._kernel.graph import Graph

case = pytest.param


@pytest.mark.parametrize(
    ("graph", "removed", "needless"),
    [
        case(TRIANGLE, "ab", [], id="accept-heavy-but-needed"),
        case("aa ab", "aa", [], id="accept-loop"),
        case("ab ba ba", "ba", [], id="accept-parallel-arcs"),
        case("ab:0 bc", "ab", [], id="accept-weight-zero"),
        case("ab:0 bc:0 ca", "ca", [], id="accept-cycle-through-weight-zero"),
        case("ab", "", [], id="accept-nothing-removed"),
        case("", "", [], id="accept-empty-graph"),
        case("ab", "ab", [0], id="reject-arc-on-no-cycle"),
        case("ab:1e-400", "ab", [0], id="reject-tiny-arc"),
        case("ab bc ac", "ac", [2], id="reject-shortcut"),
        case(TRIANGLE, "ab ca", [0, 2], id="reject-two-arcs-of-one-cycle"),
        case("ab:0 bc ca", "ab ca", [2], id="reject-needed-only-with-a-removed-zero"),
    ],
)
def test_no_arc_can_return(graph, removed, needless):
    found = shortfalls(judged(graph, "minimal", backward=arcs(removed)))
    assert [(code, witness["position"]) for code, witness in found] == [("not-minimal", n) for n in needless]


@pytest.mark.parametrize("targets_per_batch", [1, 2, 3, 100])
def test_batches_agree_with_a_search_for_each_arc(monkeypatch, targets_per_batch):
    size, rng = 7, random.Random(targets_per_batch)
    monkeypatch.setattr(minimal, "_BITS_PER_BATCH", size * targets_per_batch)
    for _ in range(25):
        pairs = [(rng.randrange(size), rng.randrange(size)) for _ in range(16)]
        removed = [n for n, (u, v) in enumerate(pairs) if u <= v or rng.random() < 0.1]
        kept = nx.empty_graph(size, nx.DiGraph)
        kept.add_edges_from(pair for n, pair in enumerate(pairs) if n not in removed)
        expected = [n for n in removed if not nx.has_path(kept, *pairs[n][::-1])]
        graph = Graph(list("abcdefg"), *zip(*pairs, strict=True), [1] * len(pairs))
        found = shortfalls(judged(graph, "minimal", backward=ArcSet(positions=removed)))
        assert [witness["position"] for _, witness in found] == expected[:10]


def test_a_long_cycle_needs_its_one_removed_arc():
    labels = list(map(str, range(300)))
    ring = Graph(labels, range(300), [*range(1, 300), 0], [1] * 300)
    assert judged(ring, "minimal", order=labels).outcome == "accepted"
