"""Edge lists: an arc a row, separated by whitespace, commas, semicolons or tabs."""

import re

from .._kernel.graph import Graph
from .cells import sample_rows, split_rows
from .comments import Comments
from .document import Document
from .edge_table import build_graph, require_clear_header
from .layout import Layout
from .model import ReadOptions
from .table import choose_delimiter, comment_rule

LARGE_BYTES = 2**20  # from here on, pyarrow saves more time than its import takes


def has_attribute_dicts(document: Document) -> bool:
    """Whether the first arc is written as networkx does by default: `u v {'weight': 3}`."""
    first_arc = r"(?:\s++|#.*+)*+[^{\n]++(?<=[ \t,;])\{(?:'.*)?\}[ \t]*$"
    return "{" in document.head and bool(re.match(first_arc, document.head, re.MULTILINE))


def read(document: Document, options: ReadOptions) -> Graph:
    if options.columns is None and has_attribute_dicts(document):
        from . import attribute_list

        return attribute_list.read(document, options)
    delimiter = choose_delimiter(document, options)
    comments = Comments(document, options, delimiter)
    comments.require_directed()
    sample = comments.with_header(sample_rows(document.head, delimiter, comment_rule(options)))
    layout = Layout(sample, options, document.reading, delimiter)
    graph = None
    if len(document.utf8) >= LARGE_BYTES:
        from .large_table import read_large

        graph = read_large(document, delimiter, layout, comments)
    if graph is None:
        graph = build_graph(split_rows(document.text, delimiter, comments.skip), layout)
    comments.require_no_lost_arc(graph, layout.width)
    require_clear_header(graph, layout)
    return graph
