"""Evaluate a claim's own statement on many vectors or graphs."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from .. import symbols
from . import pools, terms
from .claim import Claim
from .evaluate import Q_VALUES, Evaluator, Point, evaluator_of
from .intervals import IntervalEvaluator
from .parse import parse
from .samples import Sample
from .terms import Term

_NUMBERS = {
    "t": ["0", "-1/5", "1/3"],
    "x": ["-1/2", "0", "1/4", "3/4", "9/10", "1", "3/2"],
    "u": ["1/3", "2", "7"],
    "s": ["3/2", "3", "10"],
    "σ": ["1/2", "3/2", "4"],
}
# The second Φ is a rational floor, since γc² ≤ γc/√2. The third is no floor.
_TERMS = {"Y": ["X - 1/3", "-V"], "Φ": ["0", "(1 - α² - c1²)·min(q, 1 - q)", "1"]}
_INNER_Q_VALUES = [q for q in Q_VALUES if 0 < q * (1 - q) < Fraction(1, 4)]  # no enclosure decides a tie


class Trial(NamedTuple):
    holds: bool | None  # None where the conclusion divides by zero or takes the root of a negative number
    sample: Sample
    at: Point


def is_transcendental(claim: Claim) -> bool:
    return bool(claim.statement.has(*terms.TRANSCENDENTAL))


def trials(claim: Claim) -> Iterator[Trial]:
    """The conclusion's truth at each sample point where the hypotheses hold."""
    by_intervals = is_transcendental(claim)
    instances = list(_instances([*claim.hypotheses, parse(claim.conclusion)]))
    for sample, (*hypotheses, conclusion) in product(_samples(claim), instances):
        evaluator = IntervalEvaluator(sample) if by_intervals else evaluator_of(sample)
        for at in _points(
            evaluator, [*hypotheses, conclusion], _INNER_Q_VALUES if by_intervals else Q_VALUES
        ):
            if all(_truth(evaluator, hypothesis, at) for hypothesis in hypotheses):
                yield Trial(_truth(evaluator, conclusion, at), sample, at)


def _truth(evaluator: Evaluator, formula: Term, at: Point) -> bool | None:
    try:
        return evaluator.holds(formula, at)
    except ArithmeticError:
        return None


def _samples(claim: Claim) -> Sequence[Sample]:
    names = terms.mentioned(claim.statement)
    if claim.on:
        return claim.on
    if names & symbols.names(symbols.OF_GRAPH):
        return pools.GRAPHS
    if names <= {"q", *_NUMBERS}:
        return pools.UNEVEN_VECTORS[:1]
    return pools.UNEVEN_VECTORS if is_transcendental(claim) else pools.VECTORS


def _instances(formulas: list[Term]) -> Iterator[list[Term]]:
    names = sorted(terms.mentioned(*formulas) & _TERMS.keys())
    for texts in product(*(_TERMS[name] for name in names)):
        values = {terms.symbol(name): parse(text) for name, text in zip(names, texts, strict=True)}
        yield [formula.xreplace(values) for formula in formulas]


def _points(evaluator: Evaluator, formulas: list[Term], q_values: list[Fraction]) -> Iterator[Point]:
    names = frozenset().union(*map(evaluator.varying, formulas))
    axes: dict[str, Sequence[object]] = {
        name: [Fraction(text) for text in _NUMBERS[name]] for name in sorted(names & _NUMBERS.keys())
    }
    if "q" in names:
        axes["q"] = q_values
    if "index" in names:
        axes["index"] = evaluator.sample.indices
    if "outcome" in names:
        axes["outcome"] = [outcome.values for outcome in evaluator.sample.outcomes]
    return (dict(zip(axes, values, strict=True)) for values in product(*axes.values()))
