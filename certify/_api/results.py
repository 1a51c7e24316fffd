"""What `certify.solve` and `certify.check` give, with the ways to act on it."""

import os
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from .. import _certificate
from .._base.files import require_writable
from .._check import verdict as _verdict
from .._repair.repair import Repair
from .reading import FilePath

Given = TypeVar("Given")


class Cut(NamedTuple):
    """A removed arc. `cycle` is a shortest one that no other cut breaks, and empty if the arc need not go.

    `line` is its place in the graph's file, and `columns` has the rest of its row in a table, as text.
    """

    tail: Any
    head: Any
    weight: Fraction
    cycle: list[Any] | None
    line: int | None
    columns: dict[str, str]


class Rank(NamedTuple):
    """`rank` counts from 1. `level` is the number of arcs on a longest path to the vertex in what remains."""

    vertex: Any
    rank: int
    level: int


class Verdict(_verdict.Verdict):
    """What `certify.check` found. It is true only when the answer is accepted.

    Every figure is recomputed from the graph, and is `None` where a false claim leaves it undefined. A
    rejected answer has no cuts, ranks or dag: asking for them raises `InputError`.

    >>> import certify
    >>> verdict = certify.solve([("a", "b", 3), ("b", "c", 2), ("c", "a", 1)]).verdict
    >>> [(cut.tail, cut.head, cut.cycle) for cut in verdict.cuts()]
    [('c', 'a', ['c', 'a', 'b'])]
    >>> verdict.ranks()[-1]
    Rank(vertex='c', rank=3, level=2)
    """

    @property
    def stale(self) -> list[tuple[str, str]]:
        """With `ignore_stale`, the listed pairs that the graph has lost, wholly or in part."""
        return [each.pair for each in self._evidence.answer.stale]

    def cuts(self, *, cycles: bool = True) -> list[Cut]:
        """The removed arcs, heaviest first. Without `cycles`, which is faster, each `cycle` is `None`."""
        graph, arcs, own = self._repair.graph, self._repair.cuts(), self._own
        found = self._repair.cycles(arcs) if cycles else [None] * len(arcs)
        origins = self._evidence.loaded.origins
        rows, quoted = (origins.rows_of(arcs), origins.ends + origins.others) if origins else (arcs, [])
        lines = origins.lines(rows) if origins else [None] * len(rows)
        return [
            Cut(
                own[graph.tails[arc]],
                own[graph.heads[arc]],
                graph.value(graph.weights[arc]),
                cycle and [own[graph.index[label]] for label in cycle],
                line,
                {name: column[row] for name, column in quoted},
            )
            for arc, cycle, row, line in zip(arcs.tolist(), found, rows.tolist(), lines, strict=True)
        ]

    def ranks(self) -> list[Rank]:
        """Every vertex, first to last."""
        rows = enumerate(zip(self._repair.order.tolist(), self._repair.levels(), strict=True), 1)
        return [Rank(self._own[vertex], rank, level) for rank, (vertex, level) in rows]

    def dag(self, *, reverse: bool = False) -> list[tuple[Any, Any, Fraction]]:
        """The arcs `(tail, head, weight)` without the cuts, or with them turned round."""
        dag, own = self._repair.dag(reverse), self._own
        arcs = zip(dag.tails.tolist(), dag.heads.tolist(), dag.weights.tolist(), strict=True)
        return [(own[tail], own[head], dag.value(weight)) for tail, head, weight in arcs]

    def save_cuts(self, path: FilePath, *, cycles: bool = True) -> None:
        """Write what `--cuts` does."""
        from .._repair.files import write_cuts

        write_cuts(self._repair, self._writable(path), cycles, lambda _: None)

    def save_ranks(self, path: FilePath) -> None:
        """Write what `--ranks` does."""
        from .._repair.files import write_ranks

        write_ranks(self._repair, self._writable(path))

    def save_dag(self, path: FilePath, *, reverse: bool = False) -> None:
        """Write what `--dag` does."""
        from .._repair.files import write_dag

        write_dag(self._repair, self._writable(path), reverse)

    def __getstate__(self) -> dict[str, object]:
        """A pickle leaves the source behind."""
        return {"_evidence": self._evidence._replace(loaded=self._evidence.loaded._replace(origins=None))}

    @cached_property
    def _repair(self) -> Repair:
        return Repair(self._evidence)

    @property
    def _own(self) -> Any:
        loaded = self._evidence.loaded
        return loaded.graph.labels if loaded.vertices is None else loaded.vertices

    def _writable(self, path: FilePath) -> str:
        require_writable(path, [self._evidence.loaded.source.name])
        return os.fspath(path)


class Certificate(_certificate.Certificate):
    """What `certify.solve` gives. Its vertices are the caller's own objects, or text for a file's graph.

    `verdict` is the checker's on it, with the kept arcs and the ceilings that `solve` was given.
    """

    def __init__(self, _verdict: Verdict) -> None:
        loaded, answer = _verdict._evidence.loaded, _verdict._evidence.answer
        own = {} if loaded.vertices is None else dict(zip(loaded.graph.labels, loaded.vertices, strict=True))
        super().__init__(answer.claims, answer.meta, own)
        self.verdict = _verdict


def plain_entries(given: Given) -> Given | list[Any]:
    """A list of cuts as their pairs, and a list of ranks as their vertices. Anything else as it is."""
    if not isinstance(given, list | tuple):
        return given
    return [e[:2] if isinstance(e, Cut) else e.vertex if isinstance(e, Rank) else e for e in given]
