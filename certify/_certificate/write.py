"""From claims to a certificate's JSON, an entry to a line."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial
from itertools import chain, islice, pairwise
from json.encoder import encode_basestring_ascii as quote
from math import gcd
from typing import TypeAlias

import numpy as np

from .._base.strict_json import dump_json
from .._kernel.claims import (
    ArcSet,
    Branch,
    Claims,
    Comparison,
    Exact,
    Packing,
    Pair,
    Proof,
    Rotation,
    nodes_of,
    once_per_list,
)
from .._kernel.failure import exact_text
from .._kernel.graph import Integers
from .._kernel.groups import starts_of
from .parse import FORMAT

_LARGEST_EXACT_DOUBLE = 2**53
_Quoting: TypeAlias = Callable[[Sequence[str]], Integers]


def certificate_text(claims: Claims, meta: object = None) -> str:
    """ASCII, so that it survives any terminal or pipe."""
    parts = {"format": quote(FORMAT), "version": str(_version(claims))}
    quoted = once_per_list(lambda labels: np.array(list(map(quote, labels)), dtype=object))
    if meta is not None:
        parts["meta"] = dump_json(meta)
    for key, value in (("weight", claims.weight), ("surplus", claims.surplus)):
        if value is not None:
            parts[key] = _number_text(value)
    if claims.order is not None:
        parts["order"] = _lines(map(quote, claims.order))
    if claims.backward is not None:
        parts["backward"] = _lines(_arc_texts(claims.backward, quoted))
    if claims.ledger is not None:
        rows = (f"[{quote(v)}, {_number_text(out)}, {_number_text(into)}]" for v, out, into in claims.ledger)
        parts["ledger"] = _lines(rows)
    if claims.lower_bound is not None:
        parts["lower_bound"] = _lines(_proof_text(proof, quoted) for proof in claims.lower_bound)
    pieces = [piece for key, text in parts.items() for piece in (f' "{key}": ', text, ",\n")]
    return "".join(["{\n", *pieces[:-1], "\n}\n"])


def _version(claims: Claims) -> int:
    """The earliest that can hold the claims."""
    nodes = list(nodes_of(claims.lower_bound or ()))
    if any(isinstance(node, Comparison | Rotation) for node in nodes):
        return 3
    return 2 if any((node.counts != 1).any() for node in nodes if isinstance(node, Packing)) else 1


def _lines(entries: Iterable[str]) -> str:
    joined = ",\n  ".join(entries)
    return f"[\n  {joined}\n ]" if joined else "[]"


def _arc_texts(arcs: ArcSet, quoted: _Quoting) -> Iterable[str]:
    pairs = zip(quoted(arcs.tails).tolist(), quoted(arcs.heads).tolist(), strict=True)
    return chain((f"[{tail}, {head}]" for tail, head in pairs), map(exact_text, arcs.positions))


def _number_text(value: Exact) -> str:
    """A string wherever a reader that parses numbers as doubles could round."""
    is_safe = value.denominator == 1 and abs(value.numerator) <= _LARGEST_EXACT_DOUBLE
    return str(value.numerator) if is_safe else f'"{exact_text(value)}"'


def _proof_text(proof: Proof, quoted: _Quoting) -> str:
    """From a stack, because a tree may be very deep."""
    pieces: list[str] = []
    pending: list[Proof | str] = [proof]
    while pending:
        node = pending.pop()
        if isinstance(node, Branch):
            pieces.append(f'{{"branch": {_pair_text(node.pair)}, "removed": ')
            pending += ["}", node.kept, ', "kept": ', node.removed]
        elif isinstance(node, Comparison):
            pieces.append(f'{{"compare": {_pair_text(node.pair)}, "before": ')
            pending += ["}", node.after, ', "after": ', node.before]
        elif isinstance(node, Rotation):
            pairs = ", ".join(map(_pair_text, node.pairs))
            pieces.append(f'{{"first": {quote(node.first)}, "pairs": [{pairs}], "proof": ')
            pending += ["}", node.proof]
        else:
            pieces.append(node if isinstance(node, str) else _packing_text(node, quoted))
    return "".join(pieces)


def _pair_text(pair: Pair) -> str:
    return f"[{quote(pair[0])}, {quote(pair[1])}]"


def _packing_text(packing: Packing, quoted: _Quoting) -> str:
    vertices = quoted(packing.vertices).tolist()
    cycles = (
        ", ".join(vertices[start:stop]) for start, stop in pairwise(starts_of(packing.lengths).tolist())
    )
    amount = cache(partial(_amount_text, denominator=packing.denominator))
    plain, odd = [], []
    for numerator, count in zip(packing.numerators.tolist(), packing.counts.tolist(), strict=True):
        if count == 1:
            plain.append(f"[{amount(numerator)}, [{next(cycles)}]]")
        else:
            odd.append(f"[{amount(numerator)}, [{', '.join(map('[{}]'.format, islice(cycles, count)))}]]")
    return f'{{"cycles": [{", ".join(plain)}]' + (f', "odd": [{", ".join(odd)}]}}' if odd else "}")


def _amount_text(numerator: int, denominator: int) -> str:
    """A quotient where it is not whole: a binary fraction's decimal is much longer, and slow to read."""
    common = gcd(numerator, denominator)
    if common == denominator:
        return _number_text(numerator // common)
    return f'"{exact_text(numerator // common)}/{exact_text(denominator // common)}"'
