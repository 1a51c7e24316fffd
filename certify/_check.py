"""Bringing graphs and answers to the kernel."""

import os
from collections import Counter
from collections.abc import Collection, Iterable

from ._errors import InputError
from ._kernel.bounds import PrecisionExceeded, bounds_of
from ._kernel.claims import ArcSet, Claims
from ._kernel.graph import Graph
from ._kernel.judge import judge
from ._kernel.promises import PROMISES
from ._limits import DEFAULT_LIMITS, Limits, past_limit
from ._numbers import brief
from ._read.model import LoadedGraph, ReadOptions
from ._verdict import Answer, Evidence, Verdict

__all__ = ["Answer", "Checker", "arc_set", "parse_promises", "read_answer"]


class Checker:
    """Judges any number of answers for one graph."""

    def __init__(self, loaded: LoadedGraph, limits: Limits = DEFAULT_LIMITS) -> None:
        self.loaded, self.limits = loaded, limits
        self.bounds = bounds_of(loaded.graph)

    def check(self, answer: Answer, promised: Iterable[str]) -> Verdict:
        promised, bits = tuple(promised), self.limits.precision
        weaker = {}
        try:
            judgement = judge(self.loaded.graph, self.bounds, answer.claims, promised, bits)
            if judgement.standing and judgement.surplus is not None:
                weaker["delta"] = self.bounds.delta.standing(judgement.surplus, bits)
                weaker["alon"] = self.bounds.alon.standing(judgement.surplus, bits)
        except PrecisionExceeded:
            error = past_limit(self.limits, "precision", "The answer is too close to the bound to decide")
            raise error._at(self.loaded.source.name) from None
        return Verdict(Evidence(self.loaded, self.bounds, answer, judgement, promised, weaker))


def read_answer(kind: str, path: str | os.PathLike[str], graph: Graph, options: ReadOptions) -> Answer:
    """`kind` is "certificate", "order" or "arcs". Flags that describe the graph's file are left aside."""
    from ._read.document import open_document

    options = ReadOptions(encoding=options.encoding, limits=options.limits)
    document, meta = open_document(path, options), None
    if kind == "certificate":
        from ._certificate.parse import read_with_meta

        claims, meta = read_with_meta(document, options.limits)
    else:
        from ._read.answers import read_order, read_pairs

        try:
            if kind == "order":
                claims = Claims(order=read_order(document, graph, options))
            else:
                claims = Claims(backward=arc_set(graph, read_pairs(document, graph, options)))
        except InputError as error:
            raise error._at(document.name) from None
    return Answer(claims, document.source(kind), meta)


def arc_set(graph: Graph, pairs: Iterable[tuple[str, str]]) -> ArcSet:
    """Tools list a pair once for each of its parallel arcs; that names the pair once."""
    times = Counter(pairs)
    repeated = [pair for pair, count in times.items() if count > 1]
    start, stop = graph.arcs_between(*(graph.find([pair[end] for pair in repeated]) for end in (0, 1)))
    for pair, parallel in zip(repeated, (stop - start).tolist(), strict=True):
        if times[pair] == parallel:
            times[pair] = 1
    listed = list(times.elements())
    return ArcSet([tail for tail, _ in listed], [head for _, head in listed])


def parse_promises(promise: str | Iterable[str], allowed: Collection[str] = PROMISES) -> tuple[str, ...]:
    remedy = f"Choose from {', '.join(allowed)}"
    names = promise.split(",") if isinstance(promise, str) else promise
    promised = (
        tuple(dict.fromkeys(str(name).strip() for name in names)) if isinstance(names, Iterable) else ()
    )
    if not promised:
        raise InputError("No promise is named", remedy)
    for name in promised:
        if name not in allowed:
            raise InputError(f"There is no promise {brief(name)} here", remedy)
    return promised
