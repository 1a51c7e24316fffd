"""Rows of text cells to a graph with an arc for each row."""

from collections.abc import Iterable
from itertools import chain, islice

import numpy as np

from .._kernel.graph import Graph
from .builder import GraphBuilder
from .cells import PADDING, SAMPLE_ROWS, Row
from .columns import choose_columns
from .header import is_word, may_be_header
from .layout import Layout
from .model import ReadOptions

__all__ = ["choose_columns", "graph_from_rows"]

_FEWEST_COUNTED_ARCS = 5  # with fewer, an ordinary first arc too often equals the counts by chance


def graph_from_rows(rows: Iterable[Row], options: ReadOptions, reading: dict[str, str]) -> Graph:
    """Find the title, header and columns of a table, and read its arcs."""
    trimmed = ((line, [cell.strip(PADDING) for cell in cells]) for line, cells in rows)
    remaining = (row for row in trimmed if any(row[1]))
    sample = list(islice(remaining, SAMPLE_ROWS))
    layout = Layout(sample, options, reading)
    graph = build_graph(chain(sample, remaining), layout)
    require_clear_header(graph, layout)
    return graph


def build_graph(rows: Iterable[Row], layout: Layout) -> Graph:
    builder = GraphBuilder(layout.options.limits)
    for tail, head, weight in layout.arcs(layout.below_header(rows)):
        builder.add_arc(tail, head, weight)
    return builder.build()


def require_clear_header(graph: Graph, layout: Layout) -> None:
    """Stop if the whole graph casts doubt on what the first rows suggested about the header."""
    if layout.options.header is not None or layout.weight is not None or not graph.arc_count:
        return
    if layout.header:
        names = layout.header[1]
        if names[layout.tail] in graph.index and names[layout.head] in graph.index:
            raise may_be_header(layout.header, "both names occur again as vertices")
    elif _first_arc_counts_the_rest(graph):
        raise may_be_header(layout.body[0], "these are the numbers of vertices and arcs below it")
    elif not layout.spaced and _first_arc_stands_apart(graph):
        raise may_be_header(layout.body[0], "unlike the other rows, it shares no vertex with the rest")


def _first_arc_counts_the_rest(graph: Graph) -> bool:
    vertices, arcs = graph.ends(0)
    if arcs != str(graph.arc_count - 1) or graph.arc_count <= _FEWEST_COUNTED_ARCS:
        return False
    rest = np.union1d(graph.tails[1:], graph.heads[1:])
    if len(rest) == graph.vertex_count or not all(
        label.isdecimal() and len(label) < 19 for label in graph.labels
    ):
        return False
    return max(int(graph.labels[vertex]) for vertex in rest) <= int(vertices)


def _first_arc_stands_apart(graph: Graph) -> bool:
    if graph.arc_count < 3 or not all(map(is_word, graph.ends(0))):
        return False
    degrees = np.bincount(np.concatenate([graph.tails, graph.heads]))
    apart = (degrees[graph.tails] == 1) & (degrees[graph.heads] == 1)
    return bool(apart[0]) and int(apart.sum()) == 1
