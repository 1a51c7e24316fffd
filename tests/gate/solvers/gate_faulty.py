"""Solvers with one fault each, of the kinds that real code has.

`FAULTY` gives for each the kind of failure that the gate must report, the fewest vertices on which the fault
can show, and the flags to run it with.
"""

import os
import random
from typing import NamedTuple

import networkx as nx
from gate_correct import arcs_of, backward, good_order, ledger_of, one_peeling, solve, two_blocks


class Fault(NamedTuple):
    kind: str
    fewest_vertices: int
    flags: list

    def is_near_minimal(self, vertices):
        return vertices <= self.fewest_vertices + max(1, self.fewest_vertices // 20)


FAULTY = {}


def faulty(kind, fewest_vertices, flags=""):
    def register(function):
        FAULTY[function.__name__] = Fault(kind, fewest_vertices, flags.split())
        return function

    return register


def with_weights(graph, change):
    changed = graph.copy()
    for *_, data in changed.edges(data=True):
        data["weight"] = change(data["weight"])
    return changed


# Off by one


@faulty("order-missing-vertex", 2)
def drops_the_last_vertex(graph):
    return good_order(graph)[:-1]


@faulty("order-unknown-vertex", 2)
def counts_from_one(graph):
    return [vertex + 1 for vertex in good_order(graph)]


@faulty("cycle-remains", 3, "--promise valid")
def skips_the_last_arc(graph):
    last = list(graph.edges)[-1]
    return [arc for arc in backward(graph, good_order(graph)) if arc != last]


@faulty("cycle-remains", 1, "--graphs digraphs")
def keeps_loops(graph):
    return [(tail, head) for tail, head in backward(graph, good_order(graph)) if tail != head]


# Overflow and truncation


@faulty("bound-missed", 2)
def wraps_at_32_bits(graph):
    return good_order(with_weights(graph, lambda weight: weight % 2**32))


@faulty("weight-mismatch", 3)
def adds_in_32_bits(graph):
    order = good_order(graph)
    return {"order": order, "weight": sum(w for *_, w in backward(graph, order, data="weight")) % 2**32}


@faulty("ledger-row", 2)
def ledger_in_single_precision(graph):
    import numpy as np

    certificate = solve(graph)
    rows = [[v, int(np.float32(out)), int(np.float32(into))] for v, out, into in certificate["ledger"]]
    return {**certificate, "ledger": rows}


@faulty("bound-missed", 2, "--weights decimal")
def truncates_weights(graph):
    return good_order(with_weights(graph, int))


@faulty("bound-missed", 2, "--weights extreme")
def ignores_tiny_weights(graph):
    return good_order(with_weights(graph, lambda weight: weight * (weight > 1e-9)))


@faulty("order-repeated-vertex", 257)
def vertices_in_a_byte(graph):
    return [vertex % 256 for vertex in good_order(graph)]


@faulty("crash:IndexError", 65)
def room_for_64_vertices(graph):
    places = [None] * 64
    for place, vertex in enumerate(good_order(graph)):
        places[place] = vertex
    return places[: len(graph)]


@faulty("crash:OverflowError", 34)
def room_for_32_neighbours(graph):
    if max(degree for _, degree in graph.degree) > 32:
        raise OverflowError("too many neighbours")
    return good_order(graph)


# Ignored weights and arcs


@faulty("bound-missed", 3)
def ignores_weights(graph):
    return good_order(with_weights(graph, lambda _: 1))


@faulty("cycle-remains", 3, "--weights unit,zero")
def takes_zero_for_absent(graph):
    return [arc[:2] for arc in backward(graph, good_order(graph), data="weight") if arc[2]]


@faulty("bound-missed", 2, "--graphs multigraphs")
def collapses_parallel_arcs(graph):
    return good_order(nx.DiGraph(graph))


# Depth and components


@faulty("crash:RecursionError", 990, "--promise valid")
def recurses(graph):
    finished, seen = [], set()

    def visit(vertex):
        seen.add(vertex)
        for successor in graph[vertex]:
            if successor not in seen:
                visit(successor)
        finished.append(vertex)

    for vertex in graph:
        if vertex not in seen:
            visit(vertex)
    return finished[::-1]


@faulty("order-missing-vertex", 4)
def keeps_one_component(graph):
    first = next(nx.weakly_connected_components(graph))
    return [vertex for vertex in good_order(graph) if vertex in first or not graph.degree(vertex)]


@faulty("order-missing-vertex", 3)
def loses_isolated_vertices(graph):
    return [vertex for vertex in good_order(graph) if graph.degree(vertex)]


@faulty("cycle-remains", 15, "--promise valid")
def breaks_four_components(graph):
    cyclic = [part for part in nx.strongly_connected_components(graph) if len(part) > 1]
    handled = set().union(*cyclic[:4])
    return [arc for arc in backward(graph, good_order(graph)) if arc[0] in handled]


@faulty("bound-missed", 101)
def gives_up_on_large_graphs(graph):
    return good_order(graph) if len(graph) <= 100 else sorted(graph)


# Ties, numbering and arc order


@faulty("order-missing-vertex", 3)
def loses_ties(graph):
    ledger = solve(graph)["ledger"]
    tied = {vertex for vertex, out, into in ledger if out == into != 0}
    return [vertex for vertex in two_blocks(ledger) if vertex not in tied]


@faulty("crash:TypeError", 2, "--promise valid")
def compares_records_on_a_tie(graph):
    ranked = sorted((graph.degree(vertex, weight="weight"), {"vertex": vertex}) for vertex in graph)
    return [record["vertex"] for _, record in ranked]


@faulty("bound-missed", 2)
def takes_positions_for_vertices(graph):
    return good_order(nx.convert_node_labels_to_integers(graph))


@faulty("cycle-remains", 3, "--promise valid")
def takes_vertex_0_for_false(graph):
    return [(tail, head) for tail, head in backward(graph, good_order(graph)) if tail]


# State

_SEEN, _BY_SIZE, _CALLS = set(), {}, []


@faulty("order-missing-vertex", 2)
def remembers_visited_vertices(graph):
    order = [vertex for vertex in good_order(graph) if vertex not in _SEEN]
    _SEEN.update(order)
    return order


@faulty("bound-missed", 2)
def caches_by_size(graph):
    return _BY_SIZE.setdefault((len(graph), graph.size()), good_order(graph))


@faulty("crash:OSError", 2)
def leaks_a_handle(graph):
    _CALLS.append(None)
    if len(_CALLS) > 1000:
        raise OSError("too many open files")
    return good_order(graph)


@faulty("input-changed", 3)
def removes_arcs_in_place(graph):
    removed = backward(graph, good_order(graph))
    graph.remove_edges_from(removed)
    return removed


@faulty("order-missing-vertex", 2)
def fails_once_in_200(graph):
    return good_order(graph)[random.random() < 1 / 200 :]


# The ledger and the two blocks


@faulty("ledger-exceeds-surplus", 3, "--promise valid")
def second_block_not_reversed(graph):
    ledger = solve(graph)["ledger"]
    return {"order": [row[0] for row in sorted(ledger, key=lambda row: row[1] < row[2])], "ledger": ledger}


@faulty("ledger-row", 2, "--promise ledger")
def ledger_counts_peeled_vertices(graph):
    certificate = solve(graph)
    degrees = graph.out_degree(weight="weight"), graph.in_degree(weight="weight")
    return {**certificate, "ledger": [[v, degrees[0][v], degrees[1][v]] for v, *_ in certificate["ledger"]]}


@faulty("ledger-misses-bound", 3, "--promise ledger")
def peels_once(graph):
    ledger = ledger_of(arcs_of(graph), list(graph))
    return {"order": two_blocks(ledger), "ledger": ledger}


# The other promises


@faulty("mean-bound-missed", 3, "--promise mean-bound")
def peels_without_weights(graph):
    return two_blocks(one_peeling(with_weights(graph, lambda _: 1)))


@faulty("mean-bound-missed", 3, "--promise mean-bound")
def sometimes_shuffles(graph):
    return random.sample(list(graph), len(graph)) if random.random() < 0.2 else two_blocks(one_peeling(graph))


@faulty("not-minimal", 3, "--promise minimal")
def puts_no_arc_back(graph):
    return good_order(graph)


@faulty("not-optimal", 3, "--promise optimal")
def heuristic_called_exact(graph):
    return good_order(graph)


@faulty("not-deterministic", 2, "--promise deterministic")
def follows_string_hashes(graph):
    return list({str(vertex) for vertex in graph})


# The process


@faulty("timeout", 3, "--timeout 1")
def waits_for_a_source(graph):
    order, left = [], set(graph)
    while left:
        sources = [vertex for vertex in left if left.isdisjoint(graph.predecessors(vertex))]
        order += sources
        left.difference_update(sources)
    return order


@faulty("crash:SIGSEGV", 4)
def dies_on_a_4_cycle(graph):
    if len(graph) < 10 and any(len(cycle) == 4 for cycle in nx.simple_cycles(graph, 4)):
        os.kill(os.getpid(), 11)
    return good_order(graph)
