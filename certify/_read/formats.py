"""The graph formats: each one's reader, suffixes and flags."""

from typing import NamedTuple

_COLUMNS = ("columns", "header", "weight_attr", "decimal", "missing_weight")
_TABLE = (*_COLUMNS, "delimiter", "comments")
_ATTRIBUTES = ("weight_attr", "vertex_attr", "missing_weight")


class Format(NamedTuple):
    module: str  # in this package; it has `read(document, options) -> Graph`
    suffixes: tuple[str, ...] = ()
    options: tuple[str, ...] = ()  # the fields of ReadOptions that it heeds, beyond `ALWAYS_APPLY`


ALWAYS_APPLY = ("format", "unweighted", "encoding", "limits")

FORMATS = {
    "edges": Format("edges", (".edges", ".edgelist", ".el"), _TABLE),
    "csv": Format("edges", (".csv",), _TABLE),
    "tsv": Format("edges", (".tsv", ".tab"), _TABLE),
    "adjacency": Format("adjacency", (".al", ".adj", ".adjlist"), ("delimiter", "comments")),
    "dimacs": Format("dimacs", (".dimacs",)),
    "metis": Format("metis", (".metis", ".graph")),
    "lolib": Format("lolib", (".lolib", ".lop")),
    "dot": Format("dot", (".dot", ".gv"), _ATTRIBUTES),
    "graphml": Format("graphml", (".graphml",), _ATTRIBUTES),
    "gml": Format("gml", (".gml",), _ATTRIBUTES),
    "gexf": Format("gexf", (".gexf",), _ATTRIBUTES),
    "pajek": Format("pajek", (".net", ".paj"), ("vertex_attr", "missing_weight")),
    "mtx": Format("matrix_market", (".mtx",)),
    "json": Format("node_link", (".json", ".cyjs"), _ATTRIBUTES),
    "matrix": Format("matrix", (), ("delimiter", "decimal", "comments", "missing_weight")),
    "parquet": Format("parquet", (".parquet", ".pq"), ("columns", "weight_attr", "missing_weight")),
    "xlsx": Format("xlsx", (".xlsx", ".xlsm"), (*_COLUMNS, "sheet")),
    "fas-edges": Format("fas_edges"),
}


def format_of_suffix(suffix: str) -> str | None:
    return next((name for name, known in FORMATS.items() if suffix in known.suffixes), None)
