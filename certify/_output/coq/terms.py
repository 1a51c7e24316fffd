"""A graph and a certificate's claims, true or false, as the Coq terms `the_graph` and `the_certificate`."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from math import lcm
from typing import TypeVar

from ..._kernel.claims import ArcSet, Claims, Exact, LedgerRow, Packing, Proof, Rotation, nodes_of
from ..._kernel.graph import Graph, Mask

Part = TypeVar("Part")

# Coq reads a long list slowly, and a very long one overflows its stack.
_LONGEST_LIST = 100
_LINE = 100
# Coq takes seconds over a decimal of 1,000 digits, and a hundredth of that in hexadecimal.
_HEXADECIMAL_FROM = 10**30


def commented(text: str) -> str:
    """Somebody's text in quotes, as a Python string with nothing in it that could end a Coq comment."""

    def escaped(letter: str) -> str:
        if letter in '"*':
            return f"\\x{ord(letter):02x}"
        return letter if letter.isprintable() and letter != "\\" else ascii(letter)[1:-1]

    return '"' + "".join(map(escaped, text)) + '"'


class Terms:
    """`definitions` holds Coq's sentences in order. A weight w is the integer w·`scale` in them."""

    def __init__(self, graph: Graph, kept: "Mask | None", claims: Claims) -> None:
        self.definitions: list[str] = []
        self._vertices: dict[str, str] = {}
        stated = [claims.weight, claims.surplus, *(side for row in claims.ledger or () for side in row[1:])]
        self.scale = lcm(graph.scale, *{number.denominator for number in stated if number is not None})
        self._define_graph(graph, kept)
        self._define_certificate(claims)

    def weight(self, value: Exact) -> str:
        return _integer(int(value * self.scale))

    def _define_graph(self, graph: Graph, kept: "Mask | None") -> None:
        names = list(map(self._vertex, graph.labels))
        flags = [False] * graph.arc_count if kept is None else kept.tolist()
        columns = graph.tails.tolist(), graph.heads.tolist(), graph.weights.tolist(), flags
        factor = self.scale // graph.scale
        arcs = (
            f"Arc {names[tail]} {names[head]} {_integer(weight * factor)} {'true' if stays else 'false'}"
            for tail, head, weight, stays in zip(*columns, strict=True)
        )
        fields = {"vertices": self._list("vertex", names), "arcs": self._list("arc", arcs)}
        self._define("the_graph", "graph", _record(fields))

    def _define_certificate(self, claims: Claims) -> None:
        fields = {
            "order": _option(claims.order, self._labels),
            "backward": _option(claims.backward, self._arc_set),
            "ledger": _option(claims.ledger, self._ledger),
            "claimed_weight": _option(claims.weight, self.weight),
            "claimed_surplus": _option(claims.surplus, self.weight),
            "proofs": self._proofs(claims.lower_bound or ()),
        }
        self._define("the_certificate", "certificate", _record(fields))

    def _arc_set(self, named: ArcSet) -> str:
        pairs = self._list("(vertex * vertex)", map(self._pair, named.tails, named.heads))
        return f"(ArcSet {pairs} {self._list('Z', map(_integer, named.positions))})"

    def _ledger(self, rows: Sequence[LedgerRow]) -> str:
        terms = (f"Row {self._vertex(v)} {self.weight(out)} {self.weight(into)}" for v, out, into in rows)
        return self._define("the_ledger", "list row", self._list("row", terms))

    def _proofs(self, proofs: Sequence[Proof]) -> str:
        """Each node gets a name, children first, because a tree may be very deep."""
        names: list[str] = []
        for number, node in reversed(list(enumerate(nodes_of(proofs)))):
            if isinstance(node, Packing):
                term = self._packing(node)
            elif isinstance(node, Rotation):
                pairs = self._list("(vertex * vertex)", (self._pair(*pair) for pair in node.pairs))
                term = f"Rotation {self._vertex(node.first)} {pairs} {names.pop()}"
            else:
                term = f"{type(node).__name__} {self._pair(*node.pair)} {names.pop()} {names.pop()}"
            names.append(self._define(f"proof_{number}", "proof", term))
        return self._list("proof", reversed(names))

    def _packing(self, packing: Packing) -> str:
        entries = [(Fraction(amount) * self.scale, cycles) for amount, cycles in packing.entries()]
        denominator = lcm(*{amount.denominator for amount, _ in entries})
        terms = (self._entry(int(amount * denominator), cycles) for amount, cycles in entries)
        return f"Packing {_integer(denominator)} {self._list('entry', terms)}"

    def _entry(self, numerator: int, cycles: Iterable[Iterable[str]]) -> str:
        return f"Entry {_integer(numerator)} {self._list('(list vertex)', map(self._labels, cycles))}"

    def _vertex(self, label: str) -> str:
        """Coq reads a name several times as fast as a number. A label appears only in this comment."""
        if label not in self._vertices:
            number = len(self._vertices)
            self._vertices[label] = f"v{number}"
            self.definitions.append(f"Definition v{number} := {number}. (* {commented(label)} *)\n")
        return self._vertices[label]

    def _pair(self, tail: str, head: str) -> str:
        return f"({self._vertex(tail)}, {self._vertex(head)})"

    def _labels(self, labels: Iterable[str]) -> str:
        return self._list("vertex", map(self._vertex, labels))

    def _list(self, kind: str, terms: Iterable[str]) -> str:
        items = list(terms)
        if len(items) <= _LONGEST_LIST:
            return _bracketed(items)
        parts = (
            self._define(
                f"part_{len(self.definitions)}", f"list {kind}", _bracketed(items[at : at + _LONGEST_LIST])
            )
            for at in range(0, len(items), _LONGEST_LIST)
        )
        return f"(concat {self._list(f'(list {kind})', parts)})"

    def _define(self, name: str, kind: str, term: str) -> str:
        self.definitions.append(f"\nDefinition {name} : {kind} := {term}.\n")
        return name


def _integer(number: int) -> str:
    text = str(number) if abs(number) < _HEXADECIMAL_FROM else hex(number)
    return text if number >= 0 else f"({text})"


def _option(part: Part | None, term: Callable[[Part], str]) -> str:
    return "None" if part is None else f"Some {term(part)}"


def _record(fields: dict[str, str]) -> str:
    return "{|\n  " + ";\n  ".join(f"{name} := {term}" for name, term in fields.items()) + "\n|}"


def _bracketed(items: list[str]) -> str:
    lines = [""]
    for item in items:
        if lines[-1] and len(lines[-1]) + len(item) > _LINE:
            lines.append("")
        lines[-1] += f" {item};"
    body = "\n   ".join(lines).removesuffix(";")
    return f"[{body.lstrip()}]" if len(lines) == 1 else f"[\n   {body}]"
