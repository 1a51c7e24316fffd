"""Arrow columns of text to vertex numbers, without a Python object for each cell.

Arrays are made and viewed through their buffers, because `pa.array` and `to_numpy` import pandas.
"""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa

from .._kernel.graph import Indices

Column: TypeAlias = Any  # a pyarrow array with no nulls
Numbers: TypeAlias = "np.ndarray[Any, np.dtype[Any]]"


def view(column: Column, dtype: type, extra: int = 0) -> Numbers:
    """The values of a column of numbers; or, with one `extra`, the offsets of a column of text."""
    count = len(column) + extra
    if not count:
        return np.empty(0, dtype)
    return np.frombuffer(column.buffers()[1], dtype, count, column.offset * np.dtype(dtype).itemsize)


def lengths(texts: Column) -> Numbers:
    return np.diff(view(texts, np.int32, 1))


def characters(texts: Column) -> Numbers:
    """The bytes of all cells, end to end."""
    offsets = view(texts, np.int32, 1)
    return np.frombuffer(texts.buffers()[2] or b"", np.uint8)[offsets[0] : offsets[-1]]


def first_characters(texts: Column) -> Numbers:
    """The first byte of each cell. None may be empty."""
    offsets = view(texts, np.int32, 1)
    first: Numbers = characters(texts)[offsets[:-1] - offsets[0]]
    return first


def from_numbers(numbers: Numbers) -> Column:
    return pa.Array.from_buffers(
        pa.from_numpy_dtype(numbers.dtype), len(numbers), [None, pa.py_buffer(numbers)]
    )


def from_texts(texts: Sequence[str]) -> Column:
    encoded = [text.encode() for text in texts]
    offsets = np.cumsum([0, *map(len, encoded)], dtype=np.int32)
    return pa.Array.from_buffers(
        pa.string(), len(texts), [None, pa.py_buffer(offsets), pa.py_buffer(b"".join(encoded))]
    )


def whole_numbers(texts: Column) -> "Numbers | None":
    """The values as uint64, if every cell is digits alone. Arrow would also take hexadecimal."""
    digits = characters(texts)
    if not len(digits) or digits.min() < ord("0") or digits.max() > ord("9"):
        return None
    try:
        return view(texts.cast(pa.uint64()), np.uint64)
    except pa.ArrowInvalid:  # an empty cell, or too large a value
        return None


def interleaved(tails: Column, heads: Column) -> Column:
    """Tail, head, tail, head, ...: as integers, which hash faster, if those keep the text exactly."""
    numbers = [_canonical_numbers(texts) for texts in (tails, heads)]
    if numbers[0] is not None and numbers[1] is not None:
        return from_numbers(np.column_stack((numbers[0], numbers[1])).ravel())
    alternating = np.arange(2 * len(tails)).reshape(2, -1).T.ravel()
    return pa.concat_arrays([tails, heads]).take(from_numbers(alternating))


def _canonical_numbers(texts: Column) -> "Numbers | None":
    numbers = whole_numbers(texts)
    if numbers is None or ((first_characters(texts) == ord("0")) & (lengths(texts) > 1)).any():
        return None
    return numbers


def number_vertices(pieces: Sequence[Column]) -> tuple[list[str], Indices, Indices]:
    """The labels in order of first appearance, the tails and the heads, from `interleaved` pieces."""
    pieces = [piece for piece in pieces if len(piece)]
    if not pieces:
        return [], np.empty(0, np.int64), np.empty(0, np.int64)
    if len({piece.type for piece in pieces}) > 1:
        pieces = [piece.cast(pa.string()) for piece in pieces]
    encoded = pa.chunked_array(pieces).dictionary_encode().chunks
    ends = [view(piece.indices, np.int32) for piece in encoded]
    tails, heads = (np.concatenate([piece[side::2] for piece in ends], dtype=np.int64) for side in (0, 1))
    return encoded[-1].dictionary.cast(pa.string()).to_pylist(), tails, heads
