"""Tables among nested lists and dicts: as rows, as records, or by columns."""

from collections import Counter
from collections.abc import Mapping, Sequence, Set
from numbers import Integral
from typing import Any

import numpy as np

from ..._base.errors import InputError
from ..._base.numbers import brief
from ..model import Level, Reading, Sign
from ..tables.names import end_columns
from ..tables.values import Values
from ..tables.vertex_texts import VertexTexts
from .maps import FORMS, is_container
from .node_link import flat

_HOLD_ROWS = ("data", "rows", "records", "results", "items")


def row_of(item: Any, position: int) -> tuple[Any, ...]:
    if isinstance(item, str | bytes | Mapping | Set) or not np.iterable(item):
        raise InputError(f"Item {position}, {brief(item)}, is not a pair or a triple", FORMS)
    return tuple(item)


def table_of_rows(
    items: Sequence[Any], rows: list[tuple[Any, ...]], reading: Reading, texts: VertexTexts
) -> Values:
    """The `rows` are the `items` as plain tuples."""
    table = Values.of_rows(reading, rows, texts)
    if any(isinstance(item, tuple) for item in items):
        table.small_square, table.is_literal = Level.NO, set(map(type, items)) == {tuple}
        _doubt_keys(rows, reading)
    elif all(isinstance(item, list | np.ndarray) for item in items):
        doubt_transposed(items, reading)
    # Named tuples, numpy's records and the rows of a database name their fields.
    first = items[0] if items else None
    names = getattr(first, "_fields", None) or getattr(getattr(first, "dtype", None), "names", None)
    if names and len(names) == len(table.columns) and len(set(map(type, items))) == 1:
        table.names, table.index = list(names), [0] * (names[0] == "Index")
    return table


def count_like_keys(rows: Sequence[tuple[Any, ...]]) -> bool:
    """networkx lists the edges of a multigraph with their keys, which count each pair's arcs from 0."""
    seen: Counter[tuple[str, str]] = Counter()
    for row in rows:
        if len(row) != 3 or type(row[2]) is not int or row[2] != seen[pair := (str(row[0]), str(row[1]))]:
            return False
        seen[pair] += 1
    return True


def _doubt_keys(rows: list[tuple[Any, ...]], reading: Reading) -> None:
    if len(rows) > 2 and not reading.options.unweighted and count_like_keys(rows):
        cause = "The third items may be the keys of a multigraph's edges, not their weights"
        tries = {"columns": ("1", "2")}, {"columns": ("1", "2", "3")}
        pairs = sum(key == 0 for _, _, key in rows)
        reading.doubt(Sign("odd-weights", cause, tries, decisive=1 < pairs < len(rows)))


def doubt_transposed(rows: Sequence[Any], reading: Reading) -> None:
    """PyTorch Geometric and `numpy.nonzero` give all tails, and then all heads."""
    if (
        len(rows) != 2
        or not len(rows[0]) == len(rows[1]) > 2
        or reading.options.format
        or reading.options.columns
    ):
        return
    if not all(isinstance(end, Integral) for row in rows for end in row[:3]):
        return
    tails, heads = (set(map(int, row[:3])) for row in rows)
    cause = f"These 2 rows of {len(rows[0]):,} numbers may be the tails and the heads, not two arcs"
    if len(rows[0]) > 3 or (isinstance(rows[0], np.ndarray) and tails == heads and len(tails) == 3):
        raise InputError(cause, "If so, transpose them; if not, give each arc as a tuple")
    if max(tails | heads) - min(tails | heads) < len(tails | heads):
        reading.doubt(
            Sign("other-columns", f"{cause}: if so, transpose them", [{"columns": ("1", "2", "3")}])
        )


def flat_record(record: Mapping[Any, Any]) -> Mapping[Any, Any]:
    """Attributes may be nested one level down, and d3 puts a whole node in place of an end."""
    if not any(isinstance(value, dict) for value in record.values()):
        return record
    items = flat(dict(record)).items()
    return {key: value.get("id", value) if isinstance(value, dict) else value for key, value in items}


def key_of_rows(value: Mapping[Any, Any]) -> str | None:
    """In a wrapper such as `{"columns": [...], "data": [[...], ...]}`."""
    lists = {key for key, item in value.items() if isinstance(item, list)} - {"columns", "index"}
    return next(
        (key for key in _HOLD_ROWS if lists == {key} and any(map(is_container, value[key][:1]))), None
    )


def columns_in(value: Mapping[Any, Any], are_asked_for: bool) -> list[Any] | None:
    """As a data frame gives them: lists of one length, or dicts with the same keys."""
    items = list(value.values())
    if not all(isinstance(key, str) for key in value) or not all(
        is_container(item) and not isinstance(item, Set) for item in items
    ):
        return None
    if len({frozenset(item) if isinstance(item, Mapping) else len(item) for item in items}) != 1:
        return None
    columns = [[item[key] for key in items[0]] if isinstance(item, Mapping) else item for item in items]
    has_own_names = not any(isinstance(cell, str) and cell in value for column in columns for cell in column)
    return columns if are_asked_for or (has_own_names and all(end_columns(list(value)))) else None


def holds_records(value: Mapping[Any, Any]) -> bool:
    """As pandas gives its rows by index: the values have the same fields, and none is a key of the whole."""
    keys = {tuple(item) if isinstance(item, Mapping) else () for item in value.values()}
    fields = keys.pop() if len(keys) == 1 < len(value) else ()
    if len(fields) < 2 or not all(isinstance(field, str) and field not in value for field in fields):
        return False
    if not all(end_columns(fields)):
        raise InputError(f"Each value is a record with {brief(fields[0])}, not a map of successors", FORMS)
    return True
