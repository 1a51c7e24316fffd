"""A certificate's values and lists, from Python objects. A fault is reported with its place."""

from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from itertools import chain
from numbers import Integral
from typing import Any, TypeVar

import numpy as np

from .._base.errors import InputError
from .._base.limits import Limits
from .._base.numbers import brief, common_denominator, exact_value, vertex_text
from .._base.strict_json import Path
from .._kernel.claims import ArcSet, Exact, LedgerRow, Packing

Parsed = TypeVar("Parsed")


class Malformed(Exception):
    def __init__(self, path: Path, error: InputError) -> None:
        self.path, self.error = path, error

    def explained(self, line: int | None = None) -> InputError:
        place = "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in self.path)[1:]
        cause = f"At {place if len(place) < 80 else place[:77] + '...'}: " * bool(place) + self.error.cause
        return InputError(cause, self.error.remedy, line=line)


class StrictLists:
    """Reads the parts that may be long."""

    def __init__(self, limits: Limits) -> None:
        self.limits = limits

    def order(self, value: object, path: Path) -> list[str]:
        return vertices_in(value, path)

    def backward(self, value: object, path: Path) -> ArcSet:
        return arcs_in(value, path, vertex_in)

    def ledger(self, value: object, path: Path) -> list[LedgerRow]:
        def row(entry: Any, number: int) -> LedgerRow:
            if type(entry) is list and list(map(type, entry)) == [str, int, int]:
                return entry[0], entry[1], entry[2]
            at = [*path, number]
            vertex, out, into = list_in(entry, at, "a row [vertex, out, in]", length=3)
            return (
                vertex_in(vertex, [*at, 0]),
                number_in(out, [*at, 1], self.limits),
                number_in(into, [*at, 2], self.limits),
            )

        return [row(entry, number) for number, entry in enumerate(list_in(value, path, "a list of rows"))]

    def packing(self, node: Mapping[str, object], path: Path) -> Packing:
        def entries(
            key: str, shape: str, parse: Callable[[object, Path], Parsed]
        ) -> list[tuple[Exact, Parsed]]:
            parsed = []
            for number, entry in enumerate(list_in(node.get(key, ()), [*path, key], f"a list of {shape}")):
                at = [*path, key, number]
                amount, packed = list_in(entry, at, shape, length=2)
                parsed.append((number_in(amount, [*at, 0], self.limits), parse(packed, [*at, 1])))
            return parsed

        cycles = entries("cycles", "[amount, [v1, ..., vk]]", vertices_in)
        odd = entries("odd", "[amount, [cycle, ...]]", _cycles)
        try:
            common_denominator((amount for amount, _ in chain(cycles, odd)), self.limits)
        except InputError as error:
            raise Malformed(path, error) from None
        return Packing(cycles, odd)


def arcs_in(value: object, path: Path, vertex_of: Callable[[object, Path], str]) -> ArcSet:
    entries = list_in(value, path, "a list of arcs")
    kinds = set(map(type, entries))
    if kinds == {int}:
        return ArcSet(positions=entries)
    all_pairs = kinds <= {list, tuple} and set(map(len, entries)) == {2}
    if all_pairs and (labels := _plain_labels(list(chain.from_iterable(entries)))):
        return ArcSet(labels[0::2], labels[1::2])
    tails, heads, positions = [], [], []
    for number, entry in enumerate(entries):
        if is_integer(entry):
            positions.append(int(entry))
        else:
            tail, head = list_in(entry, [*path, number], "a pair [u, v] or an arc's position", length=2)
            tails.append(vertex_of(tail, [*path, number, 0]))
            heads.append(vertex_of(head, [*path, number, 1]))
    return ArcSet(tails, heads, positions)


def _cycles(value: object, path: Path) -> list[list[str]]:
    cycles = list_in(value, path, "a list of cycles")
    return [vertices_in(cycle, [*path, number]) for number, cycle in enumerate(cycles)]


def vertices_in(value: object, path: Path) -> list[str]:
    entries = list_in(value, path, "a list of vertices")
    return _plain_labels(entries) or [
        vertex_in(entry, [*path, number]) for number, entry in enumerate(entries)
    ]


def _plain_labels(vertices: Sequence[Any]) -> list[str] | None:
    """The labels at once, where they are all strings or all short integers."""
    kinds = set(map(type, vertices))
    short_integers = kinds == {int} and max(map(int.bit_length, vertices)) < 1000
    return list(map(str, vertices)) if kinds == {str} or short_integers else None


def vertex_in(value: object, path: Path) -> str:
    if value is None or isinstance(value, bool | np.bool_ | float | Decimal | list | Mapping):
        raise expected(path, "a vertex, as a string or an integer", value)
    return vertex_text(value)


def number_in(value: object, path: Path, limits: Limits) -> Exact:
    try:
        return exact_value(value, limits)
    except InputError as error:
        raise Malformed(path, error) from None


def list_in(value: object, path: Path, what: str, length: int | None = None) -> Sequence[Any]:
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if not isinstance(value, list | tuple) or length not in (None, len(value)):
        raise expected(path, what, value)
    return value


def is_integer(value: object) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool)


def expected(path: Path, what: str, found: object) -> Malformed:
    return Malformed(path, InputError(f"Found {brief(found)}", f"Give {what}"))
