"""Everything that must hold for one claim."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import sympy

from . import terms
from .claim import PROVED, By, Claim, Instance
from .first_opinion import ask_z3
from .parse import definition, parse
from .pointwise import fourier_integrands
from .queries import algebraic_definitions, queries_of
from .second_opinion import TIME_OUT
from .spot import is_transcendental, trials
from .terms import Term

# Where a false neighbour of a trigonometric identity must fail.
_TEST_POINT = {"y": sympy.Integer(3), "q": sympy.Rational(1, 3), "u": sympy.pi / 3, "s": sympy.Integer(4)}


class NotEstablished(Exception):
    pass


class Evidence(NamedTuple):
    z3_queries: int
    cvc5_agreements: int
    cvc5_time_outs: list[str]
    sample_points: int


def check(claim: Claim, ask_cvc5: Callable[[str], str] | None = None) -> Evidence:
    _require(bool(claim.neighbours), "the claim has no false neighbour")
    if claim.method in (By.IDENTITY, By.SYMPY):
        _check_with_sympy(claim)
    queries = queries_of(claim)
    opinions = {}
    for purpose, script, expected in queries:
        verdict, model = ask_z3(script)
        _require(verdict == expected, f"{purpose}: z3 must answer {expected}, but answers {verdict}. {model}")
        if ask_cvc5:
            opinion = opinions[purpose] = ask_cvc5(script)
            _require(opinion in (verdict, TIME_OUT), f"{purpose}: z3 answers {verdict}, but cvc5 {opinion}")
    time_outs = [purpose for purpose, opinion in opinions.items() if opinion == TIME_OUT]
    points = _check_on_samples(claim) if _is_sampled(claim) else 0
    return Evidence(len(queries), len(opinions) - len(time_outs), time_outs, points)


def _require(condition: bool, complaint: str) -> None:
    if not condition:
        raise NotEstablished(complaint)


def _check_with_sympy(claim: Claim) -> None:
    for residue in _residues(claim):
        _require(residue is sympy.S.Zero, f"sympy leaves {residue}, not 0")
    if claim.method is By.SYMPY:
        point = {terms.symbol(name): value for name, value in _TEST_POINT.items()}
        for neighbour in claim.neighbours:
            values = [
                sympy.expand(left.xreplace(point), complex=True)
                for left in _residues(neighbour.applied_to(claim))
            ]
            _require(any(value.is_zero is False for value in values), f"sympy does not refute {neighbour}")


def _residues(claim: Claim) -> list[Term]:
    """For each equation, the numerator of the difference of its sides, with all definitions put in."""
    conclusion = terms.normal(parse(claim.conclusion))
    if conclusion.has(terms.Fq, terms.Fρ):
        conclusion = fourier_integrands(conclusion)
    for name in reversed(algebraic_definitions(conclusion)):
        conclusion = conclusion.xreplace({terms.symbol(name): definition(name)})
    equations = terms.links(conclusion)
    _require(all(equation.func == terms.equal for equation in equations), "an identity must be an equation")
    differences = (
        (equation.args[0] - equation.args[1]).rewrite(sympy.cos, sympy.sin, sympy.exp)
        for equation in equations
    )
    return [sympy.expand(difference.as_numer_denom()[0]) for difference in differences]


def _is_sampled(claim: Claim) -> bool:
    """A proved claim is sampled too when z3's models need not come from any real vector or graph."""
    if claim.status != PROVED:
        return True
    return claim.method is not By.EXAMPLE and not is_transcendental(claim) and not _is_pure_algebra(claim)


@cache
def _is_pure_algebra(claim: Claim) -> bool:
    used = [premise.claim if isinstance(premise, Instance) else premise for premise in claim.premises]
    has_unknowns = terms.normal(claim.statement).has(*terms.BOUND_BY)
    return claim.status == PROVED and not has_unknowns and all(map(_is_pure_algebra, used))


def _check_on_samples(claim: Claim) -> int:
    points = 0
    for holds, sample, at in trials(claim):
        if not holds:
            raise NotEstablished(f"{'no value' if holds is None else 'false'} on {sample} at {at}")
        points += 1
    _require(points > 0, "no sample meets the hypotheses")
    for neighbour in claim.neighbours:
        refuted = any(trial.holds is False for trial in trials(neighbour.applied_to(claim)))
        _require(refuted, f"no sample refutes {neighbour}")
    return points
