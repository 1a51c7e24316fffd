"""What every reader is given, and what it gives back."""

from collections.abc import Mapping
from typing import NamedTuple

from .._kernel.graph import Graph
from .._limits import DEFAULT_LIMITS, Limits


class ReadOptions(NamedTuple):
    """The reading flags. `None` leaves the matter to detection."""

    format: str | None = None
    columns: tuple[str, ...] | None = None  # tail, head and perhaps weight: names, or numbers from 1
    header: bool | None = None
    unweighted: bool = False
    weight_attr: str | None = None
    encoding: str | None = None
    limits: Limits = DEFAULT_LIMITS


class Source(NamedTuple):
    """Where an input came from and how it was read, as the verdict records it."""

    name: str | None  # the path as given, "-" for standard input, None for a Python object
    sha256: str | None  # of the bytes as stored
    format: str
    reading: Mapping[str, str]  # each choice made, in words: {"header": "line 1", "weight": "column 3"}


class LoadedGraph(NamedTuple):
    graph: Graph
    source: Source
