"""Millions of pairs at once: Arrow finds their distinct labels several times faster than a dict."""

from collections.abc import Sequence
from itertools import chain
from typing import Any

import numpy as np
import pyarrow as pa

from .._kernel.claims import ArcSet
from .._kernel.graph import CodedLabels
from .._read.arrow_text import Column, from_numbers, number_vertices

_PAIRS_PER_PIECE = 50_000
_END = "\0"


def coded_pairs(pairs: Sequence[Sequence[Any]]) -> ArcSet | None:
    """`None` unless the vertices are all plain text or all machine integers."""
    column = _texts if type(pairs[0][0]) is str else _integers
    runs = (pairs[first : first + _PAIRS_PER_PIECE] for first in range(0, len(pairs), _PAIRS_PER_PIECE))
    try:
        pieces = [column(list(chain.from_iterable(run))) for run in runs]
    except (TypeError, ValueError, OverflowError):
        return None
    ended, tails, heads = number_vertices(pieces)
    labels = [label.removesuffix(_END) for label in ended]
    return ArcSet(CodedLabels(labels, tails), CodedLabels(labels, heads))


def _texts(ends: list[str]) -> Column:
    joined = f"{_END.join(ends)}{_END}".encode()
    stops = np.flatnonzero(np.frombuffer(joined, np.uint8) == ord(_END)) + 1
    if len(stops) != len(ends) or len(joined) >= 2**31:
        raise ValueError("a label holds the mark that ends labels, or they are too long")
    offsets = np.concatenate([[0], stops]).astype(np.int32)
    return pa.Array.from_buffers(pa.string(), len(ends), [None, pa.py_buffer(offsets), pa.py_buffer(joined)])


def _integers(ends: list[int]) -> Column:
    if set(map(type, ends)) != {int}:
        raise TypeError("numpy would round a float and count a boolean")
    return from_numbers(np.array(ends, dtype=np.int64))
