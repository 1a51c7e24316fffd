"""The questions that a claim puts to the solvers, each with the only answer that passes."""

from dataclasses import replace
from typing import Literal, NamedTuple

import sympy

from .. import symbols
from . import smtlib, terms
from .claim import PROVED, By, Claim
from .evaluate import evaluator_of
from .exact import pinned
from .parse import definition
from .pointwise import goal_of, meaning_of_floor
from .terms import Term, normal


class Query(NamedTuple):
    purpose: str
    script: str
    expected: Literal["sat", "unsat"]


def queries_of(claim: Claim) -> list[Query]:
    if claim.status != PROVED:
        return []
    if claim.method is By.SYMPY:
        return [_satisfiable(claim.hypotheses)] if claim.given else []
    facts, goal = _problem(claim)
    well_defined_goal = terms.all_of(goal, *smtlib.domain(goal))
    return [
        Query("proof", smtlib.script([*facts, terms.negation(well_defined_goal)]), "unsat"),
        *([_satisfiable(facts)] if facts else []),
        *(
            _refutation(f"false neighbour {number}", neighbour.applied_to(claim))
            for number, neighbour in enumerate(claim.neighbours, 1)
        ),
        *(
            _refutation(
                f"without case {number}", replace(claim, cases=[c for c in claim.cases if c is not case])
            )
            for number, case in enumerate(claim.cases, 1)
        ),
    ]


def _satisfiable(formulas: list[Term], purpose: str = "hypotheses") -> Query:
    """A model may not owe its existence to a division by zero or the root of a negative number."""
    domains = [condition for formula in formulas for condition in smtlib.domain(formula)]
    return Query(purpose, smtlib.script([*formulas, *dict.fromkeys(domains)]), "sat")


def _refutation(purpose: str, wrong: Claim) -> Query:
    facts, goal = _problem(wrong)
    return _satisfiable([*facts, terms.negation(goal)], purpose)


def _problem(claim: Claim) -> tuple[list[Term], Term]:
    """All that the solver may assume, and the goal."""
    floors = [hypothesis for hypothesis in claim.hypotheses if hypothesis.func == terms.floor]
    stated = [*claim.hypotheses, *map(meaning_of_floor, floors), *(used.statement for used in claim.premises)]
    facts, goal = [normal(fact) for fact in stated], normal(goal_of(claim))
    if claim.method is By.EXAMPLE:
        facts += _values_on_example(claim, goal)
    if claim.method in (By.IDENTITY, By.ALGEBRA, By.EXAMPLE):
        unfolded = algebraic_definitions(goal, *facts)
    else:
        unfolded = claim.unfold.split()
    return [*map(_defining_equation, unfolded), *facts], goal


def algebraic_definitions(*formulas: Term) -> list[str]:
    """The defined names within reach of the formulas, apart from those that stand for an opaque term."""
    reached = []
    for name in sorted(terms.mentioned(*formulas) & symbols.DEFINITIONS.keys()):
        if not terms.is_opaque(definition(name)):
            reached += [*algebraic_definitions(definition(name)), name]
    return list(dict.fromkeys(reached))


def _defining_equation(name: str) -> Term:
    """Free of roots and quotients, and silent where the definition has no value."""
    unknown, body = terms.symbol(name), normal(definition(name))
    if body.is_Pow and body.exp == sympy.S.Half:
        meaning = terms.all_of(terms.at_most(0, unknown), terms.equal(unknown**2, body.base))
    else:
        numerator, denominator = body.as_numer_denom()
        meaning = terms.equal(unknown * denominator, numerator)
    return terms.implies(smtlib.domain(body), meaning)


def _values_on_example(claim: Claim, goal: Term) -> list[Term]:
    (sample,) = claim.on
    unfolded = algebraic_definitions(goal)
    parts = [part for formula in (goal, *map(definition, unfolded)) for part in terms.visible(formula)]
    unknowns = [
        part for part in parts if terms.is_opaque(part) or (part.is_Symbol and part.name not in unfolded)
    ]
    return [pinned(part, evaluator_of(sample).constant(part)) for part in dict.fromkeys(unknowns)]
