"""The definitions, written down as they read, with networkx and sympy. Nothing here comes from certify."""

from collections import defaultdict
from fractions import Fraction
from itertools import combinations, permutations

import networkx as nx
import sympy

EVERY_WEIGHT = ("unit", "integer", "zero", "decimal", "extreme")
# Shuffled rows may happen to look like the keys of a multigraph, unless the columns are named.
WEIGHTED = ("1", "2", "3")
_DIGITS = 1500


def exact(arcs):
    return [(tail, head, Fraction(repr(weight))) for tail, head, weight in arcs]


def vertices(arcs):
    return sorted({vertex for arc in arcs for vertex in arc[:2]})


def total(arcs):
    return sum(weight for *_, weight in arcs)


def backward(arcs, order):
    place = {vertex: number for number, vertex in enumerate(order)}
    return [arc for arc in arcs if place[arc[0]] >= place[arc[1]]]


def surplus(arcs, order):
    """Forward minus backward weight, loops aside."""
    proper = [arc for arc in arcs if arc[0] != arc[1]]
    return total(proper) - 2 * total(backward(proper, order))


def best_surplus(arcs):
    return max(surplus(arcs, order) for order in permutations(vertices(arcs)))


def is_acyclic(arcs):
    return nx.is_directed_acyclic_graph(nx.DiGraph(arc[:2] for arc in arcs))


def lightest_feedback_arc_set(arcs):
    """Its weight, from the definition: over sets of arcs, with no order in sight."""
    kept_sets = (kept for count in range(len(arcs) + 1) for kept in combinations(arcs, count))
    by_weight = sorted(kept_sets, key=total, reverse=True)
    return total(arcs) - total(next(filter(is_acyclic, by_weight)))


def ledger(arcs, peeling):
    rows = []
    for number, vertex in enumerate(peeling):
        later = peeling[number + 1 :]
        out = total(arc for arc in arcs if arc[0] == vertex and arc[1] in later)
        rows.append([vertex, out, total(arc for arc in arcs if arc[1] == vertex and arc[0] in later)])
    return rows


def ledger_total(arcs, peeling):
    return sum(abs(out - into) for _, out, into in ledger(arcs, peeling))


def nets(arcs):
    """For each vertex, the net weight towards each of its neighbours."""
    net = defaultdict(lambda: defaultdict(Fraction))
    for tail, head, weight in arcs:
        if tail != head:
            net[tail][head] += weight
            net[head][tail] -= weight
    return net


def cancelled(arcs):
    """The oriented graph that is left when loops go and opposite arcs cancel."""
    return [(u, v, net) for u, row in nets(arcs).items() for v, net in row.items() if net > 0]


def bound(arcs):
    squares = [sum(net * net for net in row.values()) for row in nets(arcs).values()]
    return sum((root(2 * square) for square in squares), sympy.Integer(0)) / 6


def delta_bound(arcs):
    return root(2 * _net_total(arcs) ** 2 / _max_degree(arcs)) / 3


def alon_bound(arcs):
    return root(_net_total(arcs) ** 2 / (2 * _max_degree(arcs))) / 8


def root(square):
    """Exact for a rational root. Any other is good to more digits than the weights span."""
    square = sympy.Rational(square)
    whole, is_square = sympy.integer_nthroot(square.p * square.q, 2)
    if is_square:
        return sympy.Rational(whole, square.q)
    return sympy.sqrt(sympy.Float(square, _DIGITS))


def sign(number):
    return sympy.sign(sympy.sympify(number))


def at_least(larger, smaller):
    """For two irrational numbers that may be equal."""
    return larger >= smaller * (1 - sympy.Rational(1, 10 ** (_DIGITS - 10)))


def _net_total(arcs):
    return Fraction(total(cancelled(arcs)))


def _max_degree(arcs):
    return max(map(len, nets(arcs).values()), default=1)
