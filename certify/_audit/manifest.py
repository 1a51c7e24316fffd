"""The table that lists an audit's graphs and answers."""

import os
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple
from unicodedata import normalize

from .._errors import InputError
from .._read.cells import SAMPLE_ROWS, split_rows
from .._read.document import Document, open_document
from .._read.model import ReadOptions, Source
from .._read.table import DELIMITERS, note_delimiter

_KINDS = ("certificate", "order", "arcs")
_SHAPE = "A manifest is a table with the columns `graph` and one of `certificate`, `order`, `arcs`"

Rows = Iterator[tuple[int, list[str] | InputError]]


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
        rows = _table(document, options)
        line, names = _header(rows)
        entries = [_entry(path, number, names, cells) for number, cells in rows]
        if not entries:
            raise InputError("The manifest lists no answer", "Add a row for each under the header", line=line)
    except InputError as error:
        raise error._at(document.name) from None
    document.reading["header"] = f"line {line}"
    if ignored := [name for name in names if name and name not in ("graph", *_KINDS)]:
        document.reading["ignored columns"] = ", ".join(ignored)
    return Manifest(document.source("manifest"), entries)


def _table(document: Document, options: ReadOptions) -> Rows:
    """In text, the delimiter is the one under which there is a header."""
    if document.suffix == ".xlsx":
        from .._read.xlsx import load_sheet

        return iter(load_sheet(document, options).rows)
    document.require_short_lines()
    for delimiter in DELIMITERS:
        if any(_column_names(cells) for _, cells in islice(_rows(document.text, delimiter), SAMPLE_ROWS)):
            note_delimiter(document, delimiter)
            return _rows(document.text, delimiter)
    raise InputError("The header is missing", _SHAPE)


def _rows(text: str, delimiter: str) -> Rows:
    """Goes on below a row that cannot be split. `#1.csv` is a file's name, and `# 1.csv` a comment."""
    above = 0
    while True:
        try:
            for line, cells in split_rows(text, delimiter, lambda rest: rest[1:2] in " \t#"):
                yield above + line, cells
            return
        except InputError as error:
            bad = error.line or 1
            above += bad
            yield above, error
            text = "".join(text.split("\n", bad)[bad:])


def _column_names(cells: list[str] | InputError) -> list[str]:
    """Empty unless the row is a header."""
    names = ["".join(cell.split()).casefold() for cell in cells] if isinstance(cells, list) else []
    return names if "graph" in names and set(names) & set(_KINDS) else []


def _header(rows: Rows) -> tuple[int, list[str]]:
    """Skips a title, but no row that looks like an answer: that would go unchecked in silence."""
    for line, cells in rows:
        if names := _column_names(cells):
            for name in ("graph", *_KINDS):
                if names.count(name) > 1:
                    raise InputError(f"Two columns are named `{name}`", "Keep one of them", line=line)
            return line, names
        if isinstance(cells, list) and sum(os.path.splitext(cell)[1][1:].isalpha() for cell in cells) > 1:
            raise InputError("Files are listed above the header", "Move the row below it", line=line)
    raise InputError("The header is missing", _SHAPE)


def _entry(manifest: str, line: int, names: list[str], cells: list[str] | InputError) -> Entry:
    if isinstance(cells, InputError):
        nothing = File("", "", "")
        return Entry(line, nothing, None, nothing, InputError(cells.cause, cells.remedy, manifest, line))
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
    names = (os.path.join(folder, spelling) for spelling in _spellings(listed))
    name = next(filter(os.path.exists, names), os.path.join(folder, listed))
    return File(listed, name, os.path.join(os.getcwd(), name))


def _spellings(listed: str) -> Iterator[str]:
    """The path as listed; then as Windows and macOS may have meant it, and in UTF-8 whatever the locale."""
    yield listed
    slashed = listed.replace("\\", "/")
    for spelling in (slashed, normalize("NFC", slashed), normalize("NFD", slashed)):
        yield os.fsdecode(spelling.encode(errors="replace"))
