"""Adjacency lists: on each line a vertex, then its successors."""

from .._errors import InputError
from .._kernel.failure import quoted
from .._kernel.graph import Graph
from .builder import GraphBuilder
from .cells import WHITESPACE, split_rows
from .comments import Comments
from .document import Document
from .model import ReadOptions


def read(document: Document, options: ReadOptions) -> Graph:
    document.require_short_lines()
    comments = Comments(document, options, WHITESPACE)
    builder = GraphBuilder(options.limits)
    listed: set[str] = set()
    colons = None
    for line, (tail, *heads) in split_rows(document.text, WHITESPACE, comments.skip):
        colons = tail.endswith(":") if colons is None else colons
        tail = tail.removesuffix(":") if colons else tail
        if tail in listed and options.format is None:
            raise InputError(
                f"The vertex {quoted(tail)} starts a second line, so this may be no adjacency list",
                "Say what it is with --format adjacency or --format edges",
                line=line,
            )
        listed.add(tail)
        builder.add_vertex(tail)
        for head in heads:
            builder.add_arc(tail, head)
    graph = builder.build()
    comments.require_no_lost_arc(graph)
    document.reading["arcs"] = "from the first vertex of each line to each of the others"
    document.reading["weight"] = "1 for every arc"
    return graph
