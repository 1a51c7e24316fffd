"""What a certificate says, before any of it is believed. Vertices are still text."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from .graph import CodedLabels, Integers
from .packing import Packing as Packing

Exact: TypeAlias = int | Fraction
Pair: TypeAlias = tuple[str, str]
LedgerRow: TypeAlias = tuple[str, Exact, Exact]


class ArcSet(NamedTuple):
    """All arcs `tails[i]`→`heads[i]`, and the arcs at `positions` of the graph's arc list."""

    tails: Sequence[str] = ()
    heads: Sequence[str] = ()
    positions: Sequence[int] = ()
    # Empty, or the weight stated beside each pair. An `--arcs` file can state them; a certificate cannot.
    weights: Sequence[Exact | None] = ()


class Branch(NamedTuple):
    pair: Pair
    removed: "Proof"
    kept: "Proof"


class Comparison(NamedTuple):
    """The pair's first vertex comes before its second, or after it."""

    pair: Pair
    before: "Proof"
    after: "Proof"


class Rotation(NamedTuple):
    """Where the weights are balanced, an order may as well start at `first`. It is only ever a root."""

    first: str
    pairs: Sequence[Pair]
    proof: "Proof"


Proof: TypeAlias = Packing | Branch | Comparison | Rotation


def sides_of(node: Proof) -> Sequence[Proof]:
    if isinstance(node, Packing):
        return ()
    return node[2:] if isinstance(node, Rotation) else node[1:]


def nodes_of(proofs: Sequence[Proof]) -> Iterator[Proof]:
    """Depth first: a node, all under its first side, then all under its second."""
    pending = list(reversed(proofs))
    while pending:
        yield (node := pending.pop())
        pending += reversed(sides_of(node))


def once_per_list(convert: Callable[[Sequence[str]], Integers]) -> Callable[[Sequence[str]], Integers]:
    """`convert`, which goes label by label, but applied just once to a list that `CodedLabels` share."""
    shared: dict[int, tuple[Sequence[str], Integers]] = {}  # holding a list keeps its id unique

    def converted(labels: Sequence[str]) -> Integers:
        if not isinstance(labels, CodedLabels):
            return convert(labels)
        if id(labels.distinct) not in shared:
            shared[id(labels.distinct)] = labels.distinct, convert(labels.distinct)
        return shared[id(labels.distinct)][1].take(labels.codes)

    return converted


class Claims(NamedTuple):
    """`None` stands for a part that is absent. One of `order` and `backward` is present."""

    order: Sequence[str] | None = None
    backward: ArcSet | None = None
    ledger: Sequence[LedgerRow] | None = None
    weight: Exact | None = None
    surplus: Exact | None = None
    lower_bound: Sequence[Proof] | None = None
