"""Correct solvers in many styles. `CORRECT` gives the flags under which each must raise no alarm."""

import random
import sys
from functools import cache
from itertools import permutations
from pathlib import Path

import networkx as nx

sys.path.append(str(Path(__file__).parents[3] / "examples" / "solvers"))
from solver import ledger_of, solve, two_blocks

CORRECT = {}
EVERY_WEIGHT = "unit,integer,zero,decimal,extreme"


def correct(flags=""):
    def register(function):
        CORRECT[function.__name__] = flags.split()
        return function

    return register


def arcs_of(graph):
    return list(graph.edges(data="weight"))


def good_order(graph):
    return solve(graph)["order"]


def backward(graph, order, **view):
    place = {vertex: number for number, vertex in enumerate(order)}
    return [arc for arc in graph.edges(**view) if place[arc[0]] >= place[arc[1]]]


def one_peeling(graph):
    return ledger_of(arcs_of(graph), random.sample(list(graph), len(graph)))


@correct(f"--promise bound,ledger --graphs multigraphs --weights {EVERY_WEIGHT}")
def exact_certificate(graph):
    return solve(graph)


@correct("--promise mean-bound")
def the_papers(graph):
    return two_blocks(one_peeling(graph))


@correct("--promise bound,deterministic")
def set_of_text_pairs(graph):
    return {(str(tail), str(head)) for tail, head in backward(graph, good_order(graph))}


@correct("--graphs multigraphs")
def generator_of_keyed_arcs(graph):
    yield from backward(graph, good_order(graph), keys=True)


@correct("--graphs multigraphs")
def pair_for_each_parallel_arc(graph):
    return tuple(backward(graph, good_order(graph)))


@correct("--graphs digraphs")
def arcs_with_data(graph):
    return backward(graph, good_order(graph), data=True)


@correct("--graphs multigraphs")
def positions(graph):
    removed = set(backward(graph, good_order(graph)))
    return {"backward": [number for number, arc in enumerate(graph.edges()) if arc in removed]}


@correct()
def chatty_numpy(graph):
    import numpy as np

    print("solving", graph, "\n" * 3, '{"id": 1}')
    print("a warning", file=sys.stderr)
    return np.array(good_order(graph), dtype=np.int32)


@correct("--promise bound,ledger")
def float_arithmetic(graph):
    certificate = solve(graph)
    weight = sum(float(arc[2]) for arc in backward(graph, certificate["order"], data="weight"))
    ledger = [(vertex, float(out), float(into)) for vertex, out, into in certificate["ledger"]]
    return {**certificate, "ledger": ledger, "weight": weight}


@correct("--promise optimal,minimal --graphs digraphs")
def subsets(graph):
    @cache
    def best(vertices):
        if not vertices:
            return 0, ()
        return min(ending_with(last, vertices - {last}) for last in vertices)

    def ending_with(last, rest):
        weight, order = best(rest)
        return weight + sum(arc["weight"] for head, arc in graph[last].items() if head in rest), (
            *order,
            last,
        )

    parts = nx.condensation(graph)
    return [
        v for part in nx.topological_sort(parts) for v in best(frozenset(parts.nodes[part]["members"]))[1]
    ]


def every_order(graph):
    """Correct, and far too slow for all but the smallest graphs."""
    return min(
        permutations(graph), key=lambda order: sum(w for *_, w in backward(graph, order, data="weight"))
    )
