"""What a certificate says, before any of it is believed. Vertices are still text."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias

Exact: TypeAlias = int | Fraction
LedgerRow: TypeAlias = tuple[str, Exact, Exact]


class ArcSet(NamedTuple):
    """All arcs `tails[i]`→`heads[i]`, and the arcs at `positions` of the graph's arc list."""

    tails: Sequence[str] = ()
    heads: Sequence[str] = ()
    positions: Sequence[int] = ()


class Packing(NamedTuple):
    cycles: Sequence[tuple[Exact, Sequence[str]]]


class Branch(NamedTuple):
    pair: tuple[str, str]
    removed: "Packing | Branch"
    kept: "Packing | Branch"


Proof: TypeAlias = Packing | Branch


class Claims(NamedTuple):
    """`None` stands for a part that is absent. One of `order` and `backward` is present."""

    order: Sequence[str] | None = None
    backward: ArcSet | None = None
    ledger: Sequence[LedgerRow] | None = None
    weight: Exact | None = None
    surplus: Exact | None = None
    lower_bound: Sequence[Proof] | None = None
