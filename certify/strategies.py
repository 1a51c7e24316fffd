"""Hypothesis strategies for weighted graphs. Needs the extra `gate`.

Graphs are non-empty lists of `(tail, head, weight)` over the vertices 0 to n-1, none of them isolated.
`weights` names any of `unit`, `integer`, `zero`, `decimal` and `extreme`, as `certify gate --weights` does.

    @given(orgraphs(max_vertices=6))
    def test_my_solver(arcs):
        assert certify.check(arcs, order=my_solver(arcs))
"""

from collections.abc import Iterable
from fractions import Fraction
from random import Random
from typing import Any, NamedTuple

from hypothesis.strategies import SearchStrategy, builds, integers

from ._base.errors import InputError
from ._gate.case import Arc
from ._gate.making.drawn import drawn_graphs
from ._gate.making.planted import planted as _planted
from ._gate.making.weights import DEFAULT_WEIGHTS, parse_kinds
from ._kernel.failure import exact_text
from ._read.networks.rows import count_like_keys

__all__ = ["Planted", "digraphs", "multigraphs", "orgraphs", "planted"]


class Planted(NamedTuple):
    """A graph, an optimal order, its weight, and a certificate whose lower bound proves it."""

    arcs: list[Arc]
    order: list[int]
    optimum: Fraction
    certificate: dict[str, Any]


def orgraphs(
    *, max_vertices: int = 8, weights: str | Iterable[str] = DEFAULT_WEIGHTS
) -> SearchStrategy[list[Arc]]:
    """Oriented graphs: no loops, no 2-cycles and no parallel arcs."""
    return _graphs("orgraphs", max_vertices, weights)


def digraphs(
    *, max_vertices: int = 8, weights: str | Iterable[str] = DEFAULT_WEIGHTS
) -> SearchStrategy[list[Arc]]:
    """Graphs that may have loops and 2-cycles, but no parallel arcs."""
    return _graphs("digraphs", max_vertices, weights)


def multigraphs(
    *, max_vertices: int = 8, weights: str | Iterable[str] = DEFAULT_WEIGHTS
) -> SearchStrategy[list[Arc]]:
    """Graphs that may have loops, 2-cycles and parallel arcs."""
    return _graphs("multigraphs", max_vertices, weights)


def planted(
    *, min_vertices: int = 3, max_vertices: int = 60, weights: str | Iterable[str] = DEFAULT_WEIGHTS
) -> SearchStrategy[Planted]:
    """Strongly connected oriented graphs of any size that have a known optimum and mislead greedy rules."""
    _require_count("min_vertices", min_vertices, 3)
    _require_count("max_vertices", max_vertices, min_vertices)
    kinds = parse_kinds(weights)

    def build(vertices: int, seed: int) -> Planted:
        case, _, order, _, packing = _planted(vertices, Random(seed), kinds)
        assert order and packing
        cycles = [[exact_text(amount), list(cycle)] for amount, cycle in packing]
        certificate = {"format": "fas-certificate", "version": 1, "order": list(order)}
        optimum = Fraction(sum(amount for amount, _ in packing))
        return Planted(list(case), list(order), optimum, {**certificate, "lower_bound": [{"cycles": cycles}]})

    return builds(build, integers(min_vertices, max_vertices), integers(0, 2**32))


def _graphs(graphs: str, max_vertices: int, weights: str | Iterable[str]) -> SearchStrategy[list[Arc]]:
    _require_count("max_vertices", max_vertices, 2)
    return drawn_graphs(graphs, parse_kinds(weights), max_vertices).map(_unlike_keys)


def _unlike_keys(arcs: list[Arc]) -> list[Arc]:
    """`certify.check` refuses a list whose parallel arcs weigh 0, 1, 2..., as the keys of networkx do."""
    return arcs[::-1] if count_like_keys(arcs) else arcs


def _require_count(name: str, count: int, least: int) -> None:
    if type(count) is not int or count < least:
        raise InputError(f"{name} cannot be {count!r}", f"Give a whole number of at least {least}")
