"""A solver's output as claims, through the readers of `certify check`."""

import re

from .._certificate.parse import claims_from, read_certificate
from .._check import arc_set
from .._errors import InputError
from .._json import load_json
from .._kernel.claims import Claims
from .._kernel.graph import Graph
from .._limits import DEFAULT_LIMITS
from .._read.answers import read_order, read_pairs
from .._read.column_names import is_rank_name
from .._read.document import Document
from .._read.model import ReadOptions
from .process import Breakdown

ANSWER_KINDS = ("auto", "order", "arcs", "certificate")
_OPTIONS = ReadOptions()


def read_output(output: bytes, kind: str, graph: Graph) -> Claims:
    """What a file for `--order`, `--arcs` or a certificate would hold."""
    try:
        document = Document(output, None, _OPTIONS)
        if kind == "auto":
            kind = _kind_of(document.text)
        if kind == "certificate":
            return read_certificate(document, DEFAULT_LIMITS)
        if kind == "order":
            return Claims(order=read_order(document, graph, _OPTIONS))
        return Claims(backward=arc_set(graph, read_pairs(document, graph, _OPTIONS)))
    except InputError as error:
        raise _malformed(error, kind) from None


def read_served(line: bytes, number: int) -> Claims:
    """A JSON object with the request's id and the keys of a certificate."""
    try:
        reply = load_json(line.decode(errors="replace"), DEFAULT_LIMITS)
        if not isinstance(reply, dict) or "id" not in reply:
            raise InputError("The line is not a JSON object with an id", "Send logs to standard error")
        answered = reply.pop("id")
        if type(answered) is not int or answered != number:
            message = "The answer does not carry the id of its request."
            raise Breakdown("stale-answer", message, asked=number, answered=repr(answered)[:60])
        return claims_from({"format": "fas-certificate", "version": 1, **reply}, DEFAULT_LIMITS)
    except InputError as error:
        raise _malformed(error, "certificate") from None


def _kind_of(text: str) -> str:
    """By the first line with data: an order has one field there, or a header with a rank."""
    text = text.lstrip()
    if text.startswith("{"):
        return "certificate"
    if text.startswith("["):
        return "arcs" if re.match(r"\[\s*[][]", text) else "order"
    line = re.search(r"^[ \t]*([^#%\s].*)", text, re.MULTILINE)
    if not line:
        return "arcs"
    fields = re.split(r"[\s,;]+", line.group(1).partition("#")[0].strip())
    return "order" if len(fields) == 1 or any(map(is_rank_name, fields)) else "arcs"


def _malformed(error: InputError, kind: str) -> Breakdown:
    read_as = {"order": "an order", "arcs": "arcs", "certificate": "a certificate"}.get(kind, "text")
    message = f"The answer cannot be read as {read_as}: {error}"
    return Breakdown("malformed-answer", message, cause=error.cause, line=error.line)
