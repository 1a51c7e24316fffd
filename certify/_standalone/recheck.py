"""Check a feedback arc set certificate (fas-certificate, versions 1 to 3) against a plain edge list.

Exit codes: 0 accepted, 1 rejected, 2 unusable input, 3 a promise is unmet, 70 a fault in this program.

The graph is UTF-8, `tail head` or `tail head weight` on every line; a line that starts with # is a comment.
If line 1 is `# fas-edges 1`, a line may also be one vertex, and a field may be a JSON string.

Needs Python 3.11 and nothing else. All arithmetic is exact. Written from docs/certificate.md of fas-certify,
whose names for the rules it keeps, and shares no code with that project's own checker. MIT licence.
"""

import argparse
import json
import re
import sys
import traceback
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from math import gcd, isqrt, lcm
from pathlib import Path
from typing import Any, NamedTuple

Exact = int | Fraction
Pair = tuple[str, str]

PROMISES = ("valid", "bound", "ledger", "minimal", "optimal")
MOST_DIGITS = 100_000  # of a number or a common denominator; also the largest exponent
NUMBER = re.compile(r"[+-]?(\d+/0*[1-9]\d*|(\d+(\.\d*)?|\.\d+)([eE](?P<exponent>[+-]?\d+))?)", re.ASCII)
FIELD = re.compile(r'"(?:[^"\\]|\\.)*"|[^\s"]+')
FIELDS = re.compile(rf"(?:{FIELD.pattern})(?:[ \t]+(?:{FIELD.pattern})){{0,2}}")
WHOLE_FLOAT = re.compile(r"-?[0-9]+\.0+|-?[0-9.]+[eE]\+[0-9]+")
PLAIN_WORD = re.compile(r"[+.-]*\w[\w.+/\xa1-\U0010ffff-]*")
COLUMN_NAMES = re.compile(r"#\s*(?=.*\b(source|src|from|tail))\w+(\s+\w+){1,2}", re.IGNORECASE)
USUAL_COLUMNS = re.compile(r"#\s*(source|src|from|tail)\w*\s+\w+(\s+weight)?", re.IGNORECASE)


class Rejected(Exception):
    """A claim is false. Unusable input raises ValueError."""


def readable(condition: object, problem: str) -> None:
    if not condition:
        raise ValueError(problem)


def holds(condition: object, code: str, *witness: object) -> None:
    if not condition:
        raise Rejected(f"{code}: {', '.join(repr(w) if type(w) is str else str(w) for w in witness)}")


# Reading the graph


def exact(text: str) -> Exact:
    match = NUMBER.fullmatch(text)
    if not match:
        raise ValueError(f"{text[:40]!r} is not a number")
    readable(abs(int(match["exponent"] or 0)) <= MOST_DIGITS, "an exponent is too large")
    return int(text) if text.isdigit() else Fraction(text)


class Graph:
    def __init__(self, text: str) -> None:
        self.vertices: set[str] = set()
        self.arcs: list[tuple[str, str, Exact]] = []
        self.pairs: dict[Pair, Exact] = {}
        lines = [line.strip(" \t") for line in text.split("\n")]
        marked = lines[0].startswith("# fas-edges")
        readable(not marked or lines[0] == "# fas-edges 1", "line 1: unknown version of fas-edges")
        rows = {place: line for place, line in enumerate(lines, 1) if line and not line.startswith("#")}
        for place, line in rows.items():
            try:
                readable(FIELDS.fullmatch(line), "expected `tail head weight`")
                self.add([json.loads(field) if field[0] == '"' else field for field in FIELD.findall(line)])
            except ValueError as error:
                raise ValueError(f"line {place}: {error}") from None
        if not marked:
            require_unmistakable(list(rows.values()), [line for line in lines if line.startswith("#")])
        self.scale = 1
        for denominator in {weight.denominator for _, _, weight in self.arcs}:
            self.scale = lcm(self.scale, denominator)
            readable(self.scale.bit_length() <= 4 * MOST_DIGITS, "the common denominator is too large")

    def add(self, fields: list[str]) -> None:
        self.vertices.update(fields[:2])
        if len(fields) > 1:
            tail, head, weight = fields[0], fields[1], exact(fields[2]) if len(fields) == 3 else 1
            readable(weight >= 0, "the weight is negative")
            self.arcs.append((tail, head, weight))
            self.pairs[tail, head] = self.pairs.get((tail, head), 0) + weight


def require_unmistakable(rows: list[str], comments: list[str]) -> None:
    """Refuse a list without the mark on line 1 if it might be some other kind of table."""

    def sure(condition: object, doubt: str) -> None:
        readable(
            condition, f"{doubt}; `certify check --bundle` writes any graph as a list that leaves no doubt"
        )

    words = Counter(word for row in rows for word in row.split())
    sure({len(row.split()) for row in rows} in ({2}, {3}), "expected 2 fields on all lines, or 3")
    sure(not {" ", "\t"} <= set("".join(rows)), "both tabs and spaces part the fields")
    for word in words:
        sure(word.isprintable() and PLAIN_WORD.fullmatch(word), f"{word[:40]!r} is no plain word")
    sure(any(words[word] > 1 or NUMBER.fullmatch(word) for word in rows[0].split()), "row 1 may be a header")
    *sizes, last = rows[0].split()
    sure(len(rows) < 4 or len(set(sizes)) > 1 or last != str(len(rows) - 1), "row 1 may count the others")
    ends = {end for row in rows for end in row.split()[:2]}
    sure(
        not any(map(WHOLE_FLOAT.fullmatch, ends)) or not any(end.lstrip("-").isdigit() for end in ends),
        "1.0 may be 1",
    )
    for comment in comments:
        sure(
            not re.search(r"^#[^\s#]|(?i:undirected)", comment),
            f"{comment[:40]!r} may be more than a comment",
        )
        sure(
            USUAL_COLUMNS.fullmatch(comment) or not COLUMN_NAMES.fullmatch(comment), "the columns are unusual"
        )


# Reading the certificate. All of it is read before any of it is judged.


class JsonDecimal(str):
    """The text of a JSON number with a point or an exponent, which is a NUMBER but no VERTEX."""


def vertex(value: Any) -> str:
    readable(type(value) in (str, int), "a vertex must be a string or an integer")
    return str(value)


def number(value: Any) -> Exact:
    readable(type(value) in (str, int, JsonDecimal), "expected a number")
    return exact(str(value))


def each(read: Callable[[Any], Any]) -> Callable[[Any], list[Any]]:
    def read_list(value: Any) -> list[Any]:
        readable(type(value) is list, "expected a list")
        return [read(item) for item in value]

    return read_list


def row(value: Any, *readers: Callable[[Any], Any]) -> tuple[Any, ...]:
    readable(type(value) is list and len(value) == len(readers), f"expected a list of {len(readers)}")
    return tuple(read(item) for read, item in zip(readers, value, strict=True))


def pair_of(value: Any) -> tuple[Any, ...]:
    return row(value, vertex, vertex)


def proof(value: Any, version: int) -> dict[str, Any]:
    """A packing becomes one list of (amount, cycles), in which a plain cycle stands alone."""
    readable(type(value) is dict, "a proof must be an object")
    if value and set(value) <= {"cycles", "odd"}:
        readable(version > 1 or "odd" not in value, "version 1 has no `odd`")
        plain = each(lambda entry: row(entry, number, each(vertex)))(value.get("cycles", []))
        odd = each(lambda entry: row(entry, number, each(each(vertex))))(value.get("odd", []))
        return {"entries": [(amount, [cycle]) for amount, cycle in plain] + odd}
    keys = (
        ("compare", "before", "after")
        if version > 2 and "compare" in value
        else ("branch", "removed", "kept")
    )
    readable(set(value) == set(keys), f"a proof is of no kind that version {version} has here")
    return {keys[0]: pair_of(value[keys[0]])} | {side: proof(value[side], version) for side in keys[1:]}


def root(value: Any, version: int) -> dict[str, Any]:
    if version > 2 and type(value) is dict and set(value) == {"first", "pairs", "proof"}:
        first, pairs = vertex(value["first"]), each(pair_of)(value["pairs"])
        return {"first": first, "pairs": pairs, "proof": proof(value["proof"], version)}
    return proof(value, version)


PARTS: dict[str, Callable[[Any], Any]] = {
    "order": each(vertex),
    "backward": each(lambda entry: entry if type(entry) is int else pair_of(entry)),
    "ledger": each(lambda entry: row(entry, vertex, number, number)),
    "weight": number,
    "surplus": number,
}


def unique_keys(members: list[tuple[str, Any]]) -> dict[str, Any]:
    readable(len(dict(members)) == len(members), "a key is repeated")
    return dict(members)


def read_json(text: str) -> Any:
    # `exact` refuses NaN and Infinity, which Python's reader would let through.
    return json.loads(text, object_pairs_hook=unique_keys, parse_float=JsonDecimal, parse_constant=exact)


def read_claims(text: str) -> dict[str, Any]:
    data = read_json(text)
    readable(type(data) is dict and data.get("format") == "fas-certificate", "not a fas-certificate")
    readable(type(data.get("version")) is int and data["version"] in (1, 2, 3), "unknown version")
    parts = PARTS | {"lower_bound": each(lambda value: root(value, data["version"]))}
    unknown = set(data) - {"format", "version", "meta", *parts}
    readable(not unknown, f"unknown keys {sorted(unknown)}")
    readable("order" in data or "backward" in data, "there is neither `order` nor `backward`")
    return {key: read(data[key]) for key, read in parts.items() if key in data}


def read_kept(graph: Graph, text: str) -> set[int]:
    """Returns the positions of the arcs that may not be removed."""
    try:
        kept = names_each_arc_once(graph, PARTS["backward"](read_json(text)))
        rest_is_acyclic(graph, set(range(len(graph.arcs))) - kept)
    except Rejected as fault:
        raise ValueError(f"these arcs cannot be kept: {fault}") from None
    return kept


# The rules


def lists_every_vertex_once(graph: Graph, listed: list[str], part: str) -> dict[str, int]:
    """Returns each vertex's place."""
    for label, count in Counter(listed).items():
        holds(label in graph.vertices, f"{part}-unknown-vertex", label)
        holds(count == 1, f"{part}-repeated-vertex", label)
    missing = graph.vertices.difference(listed)
    holds(not missing, f"{part}-missing-vertex", min(missing, default=None))
    return {label: place for place, label in enumerate(listed)}


def names_each_arc_once(graph: Graph, entries: list[int | Pair]) -> set[int]:
    """Returns the positions of the named arcs."""
    for entry, count in Counter(entries).items():
        if isinstance(entry, int):
            holds(0 <= entry < len(graph.arcs), "backward-unknown-position", entry)
        else:
            holds(entry in graph.pairs, "backward-unknown-arc", entry)
        holds(count == 1, "backward-repeated-arc", entry)
    named = set(entries)
    by_pair = {position for position, arc in enumerate(graph.arcs) if arc[:2] in named}
    holds(not by_pair & named, "backward-repeated-arc", min(by_pair & named, default=None))
    return by_pair | {entry for entry in entries if isinstance(entry, int)}


def rest_is_acyclic(graph: Graph, removed: set[int]) -> None:
    try:
        TopologicalSorter(successors(graph, removed)).prepare()
    except CycleError as error:
        holds(False, "cycle-remains", *reversed(error.args[1]))


def removed_arcs(graph: Graph, claims: dict[str, Any]) -> set[int]:
    """With the rule backward_matches_order. Returns the positions of the removed arcs."""
    if "order" not in claims:
        named = names_each_arc_once(graph, claims["backward"])
        rest_is_acyclic(graph, named)
        return named
    place = lists_every_vertex_once(graph, claims["order"], "order")
    backward = {position for position, (u, v, _) in enumerate(graph.arcs) if place[u] >= place[v]}
    if "backward" in claims:
        for position in sorted(backward ^ names_each_arc_once(graph, claims["backward"])):
            code = "backward-missing-arc" if position in backward else "backward-forward-arc"
            holds(False, code, graph.arcs[position][:2])
    return backward


def successors(graph: Graph, removed: set[int]) -> dict[str, set[str]]:
    heads: dict[str, set[str]] = {label: set() for label in graph.vertices}
    for position, (tail, head, _) in enumerate(graph.arcs):
        if position not in removed:
            heads[tail].add(head)
    return heads


def ledger_rows_are_true(graph: Graph, ledger: list[tuple[str, Exact, Exact]]) -> Exact:
    """Returns the ledger's total."""
    place = lists_every_vertex_once(graph, [label for label, _, _ in ledger], "ledger")
    leaving: dict[str, Exact] = defaultdict(int)
    entering: dict[str, Exact] = defaultdict(int)
    for tail, head, weight in graph.arcs:
        if place[tail] < place[head]:
            leaving[tail] += weight
        elif place[head] < place[tail]:
            entering[head] += weight
    for label, out, into in ledger:
        holds((out, into) == (leaving[label], entering[label]), "ledger-row", label, out, into)
    return sum(abs(Fraction(out - into)) for _, out, into in ledger)


class Known(NamedTuple):
    """What a node of a proof may assume."""

    above: dict[Pair, str]  # what the branches and comparisons above it say of their pairs
    kept: Collection[Pair] = ()  # by the problem
    first: str | None = None  # by a rotation


def proof_value(graph: Graph, node: dict[str, Any], known: Known, used: set[Pair]) -> Exact:
    """Every pair that is met joins `used`."""

    def side(key: str, settled: dict[Pair, str]) -> Exact:
        holds(settled.keys().isdisjoint(known.above), "lower-bound-repeated-branch", *settled)
        used.update(settled)
        return proof_value(graph, node[key], known._replace(above=known.above | settled), used)

    if "branch" in node:
        pair = node["branch"]
        holds(pair in graph.pairs, "lower-bound-unknown-arc", pair)
        return min(graph.pairs[pair] + side("removed", {pair: "removed"}), side("kept", {pair: "kept"}))
    if "compare" in node:
        u, v = node["compare"]
        holds(u != v, "lower-bound-self-comparison", u)
        before = side("before", {(u, v): "forward", (v, u): "backward"})
        return min(before, side("after", {(v, u): "forward", (u, v): "backward"}))
    return packing_value(graph, node["entries"], known, used)


def packing_value(graph: Graph, entries: list[Any], known: Known, used: set[Pair]) -> Exact:
    load: dict[Pair, Exact] = defaultdict(int)
    for amount, cycles in entries:
        holds(amount >= 0, "lower-bound-negative-amount", amount)
        holds(len(cycles) % 2 == 1, "lower-bound-even-count", cycles)
        times: Counter[Pair] = Counter()
        for cycle in cycles:
            holds(cycle and len(set(cycle)) == len(cycle), "lower-bound-not-a-cycle", cycle)
            times.update(zip(cycle, cycle[1:] + cycle[:1], strict=True))
        for pair, count in times.items():
            load[pair] += amount * ((count + 1) // 2)
    for pair, carried in load.items():
        forward = known.above.get(pair) == "forward" or pair[0] == known.first != pair[1]
        holds(forward or pair in graph.pairs, "lower-bound-unknown-arc", pair)
        holds(known.above.get(pair) != "removed", "lower-bound-removed-arc", pair)
        unlimited = forward or pair in known.kept or known.above.get(pair) == "kept"
        holds(unlimited or carried <= graph.pairs[pair], "lower-bound-overload", pair, carried)
    used.update(load)
    return Fraction(sum(amount * (len(cycles) + 1) for amount, cycles in entries), 2)


def rotation_value(graph: Graph, node: dict[str, Any], used: set[Pair]) -> Exact:
    """With the rule rotations_are_balanced."""
    for pair in node["pairs"]:
        holds(pair in graph.pairs, "lower-bound-unknown-arc", pair)
    used.update(node["pairs"])
    value = proof_value(graph, node["proof"], Known({}, first=node["first"]), used)
    excess: dict[str, Exact] = defaultdict(int)
    for pair in used & graph.pairs.keys():
        excess[pair[0]] += graph.pairs[pair]
        excess[pair[1]] -= graph.pairs[pair]
    holds(not any(excess.values()), "lower-bound-unbalanced", min(filter(excess.get, excess), default=None))
    return value


def lower_bound(graph: Graph, proofs: list[dict[str, Any]], kept: set[Pair]) -> Exact:
    step = Fraction(gcd(*(int(weight * graph.scale) for _, _, weight in graph.arcs)), graph.scale)
    taken: set[Pair] = set()
    total: Exact = 0
    for entry in proofs:
        used: set[Pair] = set()
        if "first" in entry:
            value = rotation_value(graph, entry, used)
        else:
            value = proof_value(graph, entry, Known({}, kept), used)
        holds(not used & taken, "lower-bound-shared-arc", min(used & taken, default=None))
        taken |= used
        if step:
            total += -(-value // step) * step
    return total


# The promises


def meets_bound(graph: Graph, surplus: Exact) -> bool:
    """Whether 6·surplus ≥ Σ √(2·w2(v)²), with all weights scaled to integers."""
    radicands: Counter[str] = Counter()
    for (u, v), weight in graph.pairs.items():
        if u < v or (v, u) not in graph.pairs:  # each unordered pair once, and no loop
            net = int((weight - graph.pairs.get((v, u), 0)) * graph.scale)
            radicands[u] += 2 * net**2
            radicands[v] += 2 * net**2
    inexact = sum(isqrt(radicand) ** 2 != radicand for radicand in radicands.values())
    bits = 64
    while True:  # ends, because a sum with an inexact root is irrational and so differs from the left side
        left = 6 * surplus * graph.scale * 2**bits
        rounded_down = sum(isqrt(radicand * 4**bits) for radicand in radicands.values())
        if left >= rounded_down + inexact:
            return True
        if left < rounded_down:
            return False
        bits *= 2


def no_arc_can_return(graph: Graph, removed: set[int]) -> bool:
    heads = successors(graph, removed)
    wanted: dict[str, set[str]] = defaultdict(set)
    for tail, head, weight in (graph.arcs[position] for position in removed):
        if weight > 0:
            wanted[head].add(tail)
    for start, tails in wanted.items():
        reached, frontier = {start}, {start}
        while not tails <= reached:
            frontier = {head for label in frontier for head in heads[label]} - reached
            if not frontier:
                return False
            reached |= frontier
    return True


def judge(
    graph: Graph,
    claims: dict[str, Any],
    promised: Iterable[str],
    kept: Collection[int] = (),
    max_weight: Exact | None = None,
    max_gap: Exact | None = None,
) -> tuple[dict[str, Exact], list[str]]:
    """The recomputed values and the promises that are unmet. Raises Rejected at the first false claim."""
    removed = removed_arcs(graph, claims)
    weight = sum(graph.arcs[position][2] for position in removed)
    loops = sum(arc_weight for (u, v), arc_weight in graph.pairs.items() if u == v)
    surplus = sum(graph.pairs.values()) + loops - 2 * weight
    values = {"weight": weight, "surplus": surplus}
    for part, value in values.items():
        holds(claims.get(part, value) == value, f"{part}-mismatch", claims.get(part), value)
    if "ledger" in claims:
        values["ledger total"] = ledger_rows_are_true(graph, claims["ledger"])
        holds(values["ledger total"] <= surplus, "ledger-exceeds-surplus", values["ledger total"], surplus)
    kept_pairs = {graph.arcs[position][:2] for position in kept}
    values["lower bound"] = lower_bound(graph, claims.get("lower_bound", []), kept_pairs)
    tests: dict[str, Callable[[], bool]] = {
        "valid": lambda: True,
        "bound": lambda: meets_bound(graph, surplus),
        "ledger": lambda: "ledger" in claims and meets_bound(graph, values["ledger total"]),
        "minimal": lambda: no_arc_can_return(graph, removed),
        "optimal": lambda: values["lower bound"] == weight,
        "keep": lambda: removed.isdisjoint(kept),
        "max-weight": lambda: max_weight is None or weight <= max_weight,
        "max-gap": lambda: max_gap is None or 100 * weight <= (100 + max_gap) * values["lower bound"],
    }
    return values, [name for name in (*promised, "keep", "max-weight", "max-gap") if not tests[name]()]


# The command


def load(path: str, read: Callable[[str], Any]) -> Any:
    sys.set_int_max_str_digits(MOST_DIGITS)
    try:
        return read(Path(path).read_text(encoding="utf-8-sig"))
    except (OSError, ValueError, RecursionError) as error:
        print(f"error: {path}: {error}", file=sys.stderr)
        sys.exit(2)
    finally:
        sys.set_int_max_str_digits(0)  # sums that are printed may be longer


def ceiling(text: str) -> Exact:
    readable(exact(text) >= 0, "a ceiling is negative")
    return exact(text)


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("graph")
    parser.add_argument("certificate")
    parser.add_argument(
        "--promise", action="append", help=f"any of {','.join(PROMISES)} (default: bound; with --keep, valid)"
    )
    parser.add_argument("--keep", metavar="FILE", help="arcs that may not go: a JSON list like `backward`")
    parser.add_argument("--max-weight", metavar="W", type=ceiling, help="a ceiling on the weight")
    parser.add_argument("--max-gap", metavar="PERCENT", type=ceiling, help="a ceiling on the proved gap")
    options = parser.parse_args(arguments)
    default = ["bound" if options.keep is None else "valid"]
    promised = [promise.strip() for promise in ",".join(options.promise or default).split(",")]
    if not set(promised) <= set(PROMISES):
        parser.error(f"--promise takes any of {','.join(PROMISES)}")
    graph, claims = load(options.graph, Graph), load(options.certificate, read_claims)
    kept = () if options.keep is None else load(options.keep, lambda text: read_kept(graph, text))
    try:
        values, unmet = judge(graph, claims, promised, kept, options.max_weight, options.max_gap)
    except Rejected as failure:
        print("rejected:", str(failure).encode("ascii", "backslashreplace").decode())
        return 1
    print(f"unmet: {', '.join(unmet)}" if unmet else f"accepted: {', '.join(promised)}")
    for name, value in {"vertices": len(graph.vertices), "arcs": len(graph.arcs), **values}.items():
        print(f"{name}: {value}")
    return 3 if unmet else 0


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except Exception:  # Python's own exit code for a crash is 1, which would read as "rejected"
        traceback.print_exc()
        sys.exit(70)
