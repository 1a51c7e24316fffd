"""The edge lists that networkx writes by default: `u v {'weight': 3}`."""

import re

from .._errors import InputError
from .._kernel.failure import quoted
from .._kernel.graph import Graph
from .builder import GraphBuilder
from .document import Document
from .model import ReadOptions

_ARC = r"([^{]*+)\{(.*)\}"
_TOKEN = r"""'(?:[^'\\]|\\.)*+'|"(?:[^"\\]|\\.)*+"|[^'"()\[\]{},:]++|."""
# numpy 2 writes its numbers as np.float64(0.5).
_WRAPPED = r"(?:np\.\w+|Decimal)\('?([^']*)'?\)|'(.*)'"


def read(document: Document, options: ReadOptions) -> Graph:
    for flag in ("header", "decimal"):
        if getattr(options, flag):
            raise InputError(f"--{flag} does not apply to a networkx edge list", "Leave the flag out")
    key = options.weight_attr or "weight"
    arcs = [
        (number, *_parse(line.strip(), number, options))
        for number, line in enumerate(document.text.split("\n"), 1)
        if line.strip() and (options.comments is False or not line.lstrip().startswith("#"))
    ]
    weighted = not options.unweighted and any(key in attributes for *_, attributes in arcs)
    if options.weight_attr and not weighted and not options.unweighted:
        raise InputError(f"No arc has the attribute {quoted(key)}", "Check the name given to --weight-attr")
    document.reading["weight"] = f"attribute {quoted(key)}" if weighted else "1 for every arc"
    builder = GraphBuilder(options.limits)
    for number, tail, head, attributes in arcs:
        weight = attributes.get(key, options.missing_weight) if weighted else "1"
        if weight is None:
            remedy = "Give such arcs a weight with --missing-weight W, or ignore weights with --unweighted"
            raise InputError(f"The arc has no {quoted(key)}, though others do", remedy, line=number)
        builder.add_arc(tail, head, _unwrapped(weight), number)
    return builder.build()


def _parse(line: str, number: int, options: ReadOptions) -> tuple[str, str, dict[str, str]]:
    found = re.fullmatch(_ARC, line)
    if found:
        before = found[1]
        delimiter = options.delimiter or before[-1:]
        ends = before.split() if delimiter in " " else [end.strip() for end in before.split(delimiter)[:-1]]
        attributes = _attributes(found[2])
        if len(ends) == 2 and all(ends) and attributes is not None:
            return ends[0], ends[1], attributes
    raise InputError(
        f"{quoted(line)} is not of the form u v {{'weight': 3}}",
        "If vertices have spaces in their names, write the list with another delimiter",
        line=number,
    )


def _attributes(inside: str) -> dict[str, str] | None:
    """The text of each value of a dict's repr. Evaluating it would round the numbers."""
    items, depth = [[""]], 0
    for token in re.findall(_TOKEN, inside):
        depth += (token in "([{") - (token in ")]}")
        if depth < 0 or token in "'\"":
            return None
        if depth == 0 and token == ",":
            items.append([""])
        elif depth == 0 and token == ":":
            items[-1].append("")
        else:
            items[-1][-1] += token
    pairs = [item for item in items if "".join(item).strip()]
    if depth or any(len(item) != 2 for item in pairs):
        return None
    return {name.strip().strip("'\""): value.strip() for name, value in pairs}


def _unwrapped(value: str) -> str:
    if fraction := re.fullmatch(r"Fraction\((\d+), (\d+)\)", value):
        return f"{fraction[1]}/{fraction[2]}"
    wrapped = re.fullmatch(_WRAPPED, value)
    return (wrapped[1] or wrapped[2] or value) if wrapped else value
