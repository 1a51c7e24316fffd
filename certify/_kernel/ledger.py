"""Rules on the peeling ledger (the paper's Lemma 2)."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from .answer import rounding_hint
from .claims import LedgerRow
from .failure import Failure, capped, exact_text, quoted
from .graph import Graph, Indices, Integers, places


def peeled_weights(graph: Graph, peeling: Indices) -> tuple[Integers, Integers]:
    """For each row, the scaled weight from its vertex to those of later rows, and from them to it."""
    place = places(peeling)
    tail_row, head_row = place[graph.tails], place[graph.heads]
    return (
        graph.sum_by_vertex(tail_row, graph.weights * (tail_row < head_row)),
        graph.sum_by_vertex(head_row, graph.weights * (head_row < tail_row)),
    )


def ledger_rows_are_true(graph: Graph, rows: Sequence[LedgerRow]) -> tuple[Fraction, list[Failure]]:
    """Each row states its true weights. Also gives the true Σ|out − in|. Every vertex must have one row."""
    outs, ins = peeled_weights(graph, graph.find([row[0] for row in rows]))
    false_rows = (
        number
        for number, (row, out, into) in enumerate(zip(rows, outs.tolist(), ins.tolist(), strict=True))
        if row[1] * graph.scale != out or row[2] * graph.scale != into
    )

    def false_row(number: int) -> Failure:
        label, *stated = rows[number]
        true = [graph.value(outs[number]), graph.value(ins[number])]
        claimed, actual = list(map(exact_text, stated)), list(map(exact_text, true))
        message = (
            f"Ledger row {number + 1} gives {quoted(label)} out {claimed[0]} and in {claimed[1]}, "
            f"but they are {actual[0]} and {actual[1]}."
        )
        error = max(abs(stated[0] - true[0]), abs(stated[1] - true[1]))
        witness = {"row": number + 1, "vertex": label, "claimed": claimed, "actual": actual}
        return Failure("ledger-row", message + rounding_hint(graph, error, max(true)), witness)

    return graph.value(np.abs(outs - ins).sum()), capped(false_rows, false_row)


def ledger_within_surplus(total: Fraction, surplus: Fraction) -> list[Failure]:
    """The answer gains at least what the ledger says that peeling gains."""
    if total <= surplus:
        return []
    witness = {"ledger_total": exact_text(total), "surplus": exact_text(surplus)}
    message = f"The ledger's total {witness['ledger_total']} exceeds the surplus {witness['surplus']}."
    return [Failure("ledger-exceeds-surplus", message, witness)]
