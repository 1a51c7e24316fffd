"""The table that lists an audit's graphs and answers."""

import os
from collections.abc import Iterator
from typing import NamedTuple

from .._errors import InputError
from .._read.document import open_document
from .._read.model import ReadOptions, Source
from .._read.table import read_rows

_KINDS = ("certificate", "order", "arcs")
_SHAPE = "A manifest is a table with the columns `graph` and one of `certificate`, `order`, `arcs`"

Rows = Iterator[tuple[int, list[str]]]


class File(NamedTuple):
    listed: str  # as in the manifest
    name: str  # from the current folder
    path: str  # absolute, since a worker's current folder is another


class Entry(NamedTuple):
    """A row of the manifest. With a `problem`, it cannot be checked."""

    line: int
    graph: File
    kind: str | None
    answer: File
    problem: InputError | None


class Manifest(NamedTuple):
    source: Source
    entries: list[Entry]


def read_manifest(path: str, options: ReadOptions) -> Manifest:
    """Of the `options`, which describe the graphs, only the encoding and the limits apply."""
    options = ReadOptions(encoding=options.encoding, limits=options.limits)
    document = open_document(path, options)
    try:
        rows = iter(read_rows(document, options))
        line, names = _header(rows)
        entries = [_entry(path, number, names, cells) for number, cells in rows if "".join(cells).strip()]
        if not entries:
            raise InputError("The manifest lists no answer", "Add a row for each under the header", line=line)
    except InputError as error:
        raise error._at(document.name) from None
    document.reading["header"] = f"line {line}"
    if ignored := [name for name in names if name and name not in ("graph", *_KINDS)]:
        document.reading["ignored columns"] = ", ".join(ignored)
    return Manifest(document.source("manifest"), entries)


def _header(rows: Rows) -> tuple[int, list[str]]:
    """Skips a title, but no row that looks like an answer: that would go unchecked in silence."""
    for line, cells in rows:
        names = ["".join(cell.split()).casefold() for cell in cells]
        if "graph" in names and set(names) & set(_KINDS):
            for name in ("graph", *_KINDS):
                if names.count(name) > 1:
                    raise InputError(f"Two columns are named `{name}`", "Keep one of them", line=line)
            return line, names
        if sum(os.path.splitext(name)[1][1:].isalpha() for name in names) > 1:
            raise InputError("Files are listed before any header", _SHAPE, line=line)
    raise InputError("The header is missing", _SHAPE)


def _entry(manifest: str, line: int, names: list[str], cells: list[str]) -> Entry:
    values = {name: cell.strip() for name, cell in zip(names, cells, strict=False)}
    graph, kinds = values.get("graph", ""), [kind for kind in _KINDS if values.get(kind)]
    problem = None
    if "".join(cells[len(names) :]).strip():
        problem = "The row has more cells than the header", "Put a path that holds the separator in quotes"
    elif not graph:
        problem = "The row names no graph", "Fill in the column `graph`"
    elif len(kinds) != 1:
        cause = "The row names more than one answer" if kinds else "The row names no answer"
        problem = cause, "Fill in exactly one of `certificate`, `order` and `arcs`"
    elif "\0" in graph + values[kinds[0]]:
        problem = "A path holds a NUL character", "Correct the row"
    kind = kinds[0] if kinds else None
    folder, answer = os.path.dirname(manifest), values[kind] if kind else ""
    error = InputError(*problem, manifest, line) if problem else None
    return Entry(line, _file(folder, graph), kind, _file(folder, answer), error)


def _file(folder: str, listed: str) -> File:
    name = os.path.join(folder, listed)
    with_slashes = os.path.join(folder, listed.replace("\\", "/"))  # as written on Windows
    if not os.path.exists(name) and os.path.exists(with_slashes):
        name = with_slashes
    return File(listed, name, os.path.join(os.getcwd(), name))
