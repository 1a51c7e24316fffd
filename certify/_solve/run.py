"""Running a solver, and turning its solution into claims that the kernel has passed."""

import os
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from importlib import import_module
from math import inf
from numbers import Integral, Real
from typing import TYPE_CHECKING

from .._base.errors import InputError
from .._base.numbers import brief
from .._check.verdict import Answer, Verdict
from .._kernel.claims import Claims
from .._kernel.graph import Graph, Mask
from .._kernel.promises import NO_CEILINGS, Ceilings
from .._version import __version__
from .claims import claims_of
from .model import Effort, Preference
from .reducing.problem import Problem

if TYPE_CHECKING:
    from .._check import Checker

# Each method is the function of that name in the module of that name.
METHODS = ("auto", "peel", "derandomized", "exact")
_SEARCHES = ("auto", "exact")


def solve_checked(
    checker: "Checker",
    method: str,
    effort: Effort,
    lower_bound: bool,
    prefer: Preference = None,
    ceilings: Ceilings = NO_CEILINGS,
) -> Verdict:
    """The verdict on our own answer, which holds the answer. It may miss a ceiling; all else is a fault."""
    effort.max_gap = ceilings.max_gap
    lower_bound = lower_bound or ceilings.max_gap is not None
    claims = solve_graph(checker.loaded.graph, method, effort, lower_bound, checker.kept, prefer)
    meta = {"solver": f"fas-certify {__version__}", "method": method, "seed": effort.seed}
    effort.progress("checking the answer")
    guaranteed = method != "peel" and checker.kept is None
    verdict = checker.check(
        Answer(claims, meta=meta), ("bound", "ledger") if guaranteed else ("valid",), ceilings
    )
    if any(not failure.code.startswith("above-max-") for failure in verdict.failures):
        raise RuntimeError(f"the method {method} gave a faulty answer: {verdict.failures[0].message}")
    return verdict


def solve_graph(
    graph: Graph,
    method: str,
    effort: Effort,
    lower_bound: bool = False,
    kept: "Mask | None" = None,
    prefer: Preference = None,
) -> Claims:
    """`kept` marks the arcs that may not be removed. They must hold no cycle."""
    if method not in METHODS:
        raise InputError(f"There is no method {brief(method)}", f"Choose from {', '.join(METHODS)}")
    solver = getattr(import_module(f"{__package__}.{method}"), method)
    if method in _SEARCHES:
        problem = Problem(graph, kept, prefer)
        if lower_bound and method == "auto":
            from .auto import searched
            from .lower_bound import prove

            solver = partial(searched, prove=prove)
        return claims_of(problem.graph, solver(problem, effort))
    if prefer is not None or (kept is not None and kept.any()):
        wish = "keep arcs" if prefer is None else "prefer one answer to another"
        raise InputError(f"The method {method} cannot {wish}", f"Choose from {', '.join(_SEARCHES)}")
    claims = claims_of(graph, solver(graph, effort))
    if not lower_bound:
        return claims
    from .lower_bound import lower_bound_proofs

    return claims._replace(
        lower_bound=lower_bound_proofs(Problem(graph), effort, Fraction(claims.weight or 0))
    )


def with_lower_bound(checker: "Checker", verdict: Verdict, effort: Effort) -> Verdict:
    """The verdict with the better of the answer's own proof and one of ours. A rejection stands."""
    from .lower_bound import lower_bound_proofs

    if verdict.outcome == "rejected" or (verdict.optimal and verdict.lower_bound is not None):
        return verdict
    answer = verdict._evidence.answer
    ceilings = verdict._evidence.judgement.ceilings
    effort.max_gap = ceilings.max_gap
    proofs = lower_bound_proofs(
        Problem(checker.loaded.graph, checker.kept),
        effort,
        verdict.weight if verdict._evidence.judgement.feasible else None,
    )
    effort.progress("checking the lower bound")
    proved = answer._replace(claims=answer.claims._replace(lower_bound=proofs))
    ours = checker.check(proved, verdict._evidence.promised, ceilings)
    if ours.lower_bound is None:
        raise RuntimeError(f"the lower bound is faulty: {ours.failures[0].message}")
    return ours if ours.lower_bound >= (verdict.lower_bound or 0) else verdict


def checked_effort(
    seed: object,
    time_limit: object,
    progress: Callable[[str], None] | None = None,
    jobs: object = None,
) -> Effort:
    """Without `jobs`, every core is used."""
    if isinstance(seed, bool) or not isinstance(seed, Integral) or not 0 <= int(seed) < 2**64:
        raise InputError(f"The seed cannot be {brief(seed)}", "Give a whole number from 0 to 2**64 - 1")
    if jobs is not None and (isinstance(jobs, bool) or not isinstance(jobs, Integral) or int(jobs) < 1):
        raise InputError(f"The number of jobs cannot be {brief(jobs)}", "Give a whole number, 1 or more")
    return Effort(int(seed), _checked_seconds(time_limit), progress, _cores() if jobs is None else int(jobs))


def _checked_seconds(time_limit: object) -> float | None:
    if time_limit is None:
        return None
    if isinstance(time_limit, bool) or not isinstance(time_limit, Real) or not 0 <= float(time_limit) < inf:
        raise InputError(f"The time limit cannot be {brief(time_limit)}", "Give a number of seconds")
    return float(time_limit)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
