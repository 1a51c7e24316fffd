"""One graph: run the solver as often as the promises need, and say what does not hold."""

import time
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from math import inf
from typing import NamedTuple

from .._check import Answer, Checker
from .._kernel.bounds import Standing, approximate_text
from .._kernel.claims import Claims
from .._kernel.failure import Failure, exact_text
from .._kernel.judge import Judgement
from .._kernel.promises import PROMISES
from .._read.model import LoadedGraph, Source
from .case import Case, kernel_graph
from .mean_bound import FALSE_ALARM_RATE, Bet
from .optimum import LARGEST_SOLVED, least_weight
from .process import Breakdown
from .settings import Settings
from .solvers import Solver, open_solver

_LARGEST_WITH_EXACT_CEILING = 9
_MOST_RUNS_PER_BET = 6000
_MOST_ARCS_PER_BET = 600_000
_BET_RUNS_PER_EXAMPLE = 8
_RUNS_WHEN_SUSPECTED = 30


class Sighting(NamedTuple):
    """A failure as it was seen. Sightings of one `kind` count as one fault."""

    kind: str
    outcome: str
    failure: Failure
    case: Case
    answer: str
    stderr: str
    history: list[Case]  # its first `earlier` graphs went to the same process before
    earlier: int


class Trial(NamedTuple):
    sightings: list[Sighting]
    standing: Standing | None = None  # of the first answer, if it is valid
    judged: bool = False
    seconds: float = 0.0


class _Failed(Exception):
    """A repeated run failed in its own right."""

    def __init__(self, sightings: list[Sighting]) -> None:
        self.sightings = sightings


class _Subject:
    """A graph, with everything that is computed once for all its answers."""

    def __init__(self, case: Case, first_number: int, promised: tuple[str, ...]) -> None:
        self.case, self.graph = case, kernel_graph(case, first_number)
        self.checker = Checker(LoadedGraph(self.graph, Source(None, None, "gate", {})))
        # Beyond the reach of the exact optimum, only the solver's own proof can keep the promise.
        self._by_optimum = "optimal" in promised and self.graph.vertex_count <= LARGEST_SOLVED
        self._promised = [p for p in promised if p in PROMISES and not (p == "optimal" and self._by_optimum)]
        self._judged: dict[str, Judgement] = {}

    @cached_property
    def optimum(self) -> Fraction:
        return least_weight(self.graph)

    def judge(self, claims: Claims) -> Judgement:
        key = repr(claims)
        if key not in self._judged:
            judgement = self.checker.check(Answer(claims), self._promised)._evidence.judgement
            if self._by_optimum and judgement.outcome != "rejected":
                judgement = self._with_optimum(judgement)
            self._judged[key] = judgement
        return self._judged[key]

    def _with_optimum(self, judgement: Judgement) -> Judgement:
        assert judgement.weight is not None
        if judgement.weight == self.optimum:
            return judgement
        witness = {"weight": exact_text(judgement.weight), "optimum": exact_text(self.optimum)}
        message = f"The answer weighs {witness['weight']}, but the optimum is {witness['optimum']}."
        failures = [*judgement.failures, Failure("not-optimal", message, witness)]
        return judgement._replace(outcome="unmet", failures=failures)

    def ceiling(self, judgement: Judgement) -> Fraction:
        """No valid answer has a larger surplus."""
        assert judgement.weight is not None and judgement.surplus is not None
        if self.graph.vertex_count > _LARGEST_WITH_EXACT_CEILING:
            return self.checker.bounds.net_weight
        return judgement.surplus + 2 * (judgement.weight - self.optimum)


class Examiner:
    def __init__(self, settings: Settings) -> None:
        self._promised = settings.promise
        self.solver = open_solver(settings, "first")
        self._twin = open_solver(settings, "second") if "deterministic" in settings.promise else None
        self.timeout = self._full_timeout = settings.timeout
        self.deadline = inf  # for the repeated runs of `mean-bound`
        self.calls = self.bets = 0
        self.spare_runs = _BET_RUNS_PER_EXAMPLE * max(settings.examples, 1000)
        self._slowest = 0.0

    @property
    def patience(self) -> float:
        """A time-out for a solver that is known to hang: well above its slowest answer."""
        return min(self._full_timeout, 0.3 + 5 * self._slowest)

    def restart(self) -> None:
        for solver in filter(None, (self.solver, self._twin)):
            solver.stop()

    def close(self) -> None:
        try:
            self.solver.close()
        finally:
            if self._twin:
                self._twin.close()

    def prime(self, case: Case) -> None:
        """Give the solver a graph only for the state that it leaves behind."""
        with suppress(Breakdown):
            self.solver.solve(case, kernel_graph(case, self.solver.first_number), self.timeout)

    def trial(self, case: Case, suspected: bool = False) -> Trial:
        """A graph that is `suspected` is tested for `mean-bound` even if its first answer is good."""
        subject = _Subject(case, self.solver.first_number, self._promised)
        try:
            claims, judgement = self._run(self.solver, subject)
        except _Failed as failed:
            return Trial(failed.sightings)
        seconds, sightings = self.solver.seconds, self._sightings(self.solver, case, judgement)
        try:
            if judgement.outcome != "rejected" and self._twin:
                sightings += self._differences(subject, _essence(claims, judgement), self._twin)
            if judgement.outcome != "rejected" and "mean-bound" in self._promised:
                sightings += self._bias(subject, judgement, _RUNS_WHEN_SUSPECTED * suspected)
        except _Failed as failed:
            sightings += failed.sightings
        return Trial(sightings, judgement.standing, True, seconds)

    def _run(self, solver: Solver, subject: _Subject) -> tuple[Claims, Judgement]:
        self.calls += 1
        try:
            claims = solver.solve(subject.case, subject.graph, self.timeout)
        except Breakdown as down:
            raise _Failed([_sighting(solver, subject.case, down.failure, "rejected", down.kind)]) from None
        self._slowest = max(self._slowest, solver.seconds)
        return claims, subject.judge(claims)

    def _rerun(self, solver: Solver, subject: _Subject) -> tuple[Claims, Judgement]:
        claims, judgement = self._run(solver, subject)
        if judgement.outcome == "rejected":
            raise _Failed(self._sightings(solver, subject.case, judgement))
        return claims, judgement

    def _sightings(self, solver: Solver, case: Case, judgement: Judgement) -> list[Sighting]:
        first_of_code: dict[str, Failure] = {}
        for failure in judgement.failures:
            first_of_code.setdefault(failure.code, failure)
        return [_sighting(solver, case, failure, judgement.outcome) for failure in first_of_code.values()]

    def _differences(self, subject: _Subject, essence: object, twin: Solver) -> list[Sighting]:
        first = self.solver.answer
        for solver in [self.solver] * self.solver.keeps_state + [twin]:
            if _essence(*self._rerun(solver, subject)) != essence:
                where = "another process" if solver is twin else "the same process"
                witness = {"first": first[:1000].strip(), "second": solver.answer[:1000].strip()}
                failure = Failure(
                    "not-deterministic", f"A second run, in {where}, gave another answer.", witness
                )
                return [_sighting(self.solver, subject.case, failure, "unmet")]
        return []

    def _bias(self, subject: _Subject, first: Judgement, fewest_runs: int) -> list[Sighting]:
        """The first answer only decides whether to test; the test takes fresh runs."""
        assert first.standing is not None
        missed = first.standing.status == "missed"
        if not fewest_runs and not (missed and self.spare_runs > 0):
            return []
        bound, ceiling = subject.checker.bounds.w2.bracket()[0], subject.ceiling(first)
        if ceiling == bound:
            # No answer can make up for a miss, so one miss is a proof.
            return [self._biased(subject, first.surplus, 1, bound)] if missed else []
        self.bets += 1
        bet = Bet(bound, ceiling, self.bets)
        most_runs = min(_MOST_RUNS_PER_BET, _MOST_ARCS_PER_BET // len(subject.case))
        while not bet.won:
            if (
                bet.runs >= max(fewest_runs, 1) and bet.is_hopeless(most_runs)
            ) or time.monotonic() > self.deadline:
                return []
            surplus = self._rerun(self.solver, subject)[1].surplus
            assert surplus is not None
            bet.observe(surplus)
            self.spare_runs -= not fewest_runs
        return [self._biased(subject, bet.total / bet.runs, bet.runs, bound)]

    def _biased(self, subject: _Subject, mean: Fraction | None, runs: int, bound: Fraction) -> Sighting:
        assert mean is not None
        figures = {
            "mean_surplus_approx": approximate_text(mean, 6),
            "needed_approx": approximate_text(bound, 6),
        }
        seen, needed = figures.values()
        message = (
            f"The mean surplus of {runs} runs is about {seen}, but the bound needs about {needed}."
            if runs > 1
            else f"A run has surplus {seen}, and none can exceed the bound, {needed}, to make up for it."
        )
        witness = {**figures, "runs": runs, "false_alarm_rate": exact_text(FALSE_ALARM_RATE)}
        return _sighting(self.solver, subject.case, Failure("mean-bound-missed", message, witness), "unmet")


def _sighting(solver: Solver, case: Case, failure: Failure, outcome: str, kind: str = "") -> Sighting:
    earlier = max(len(solver.history) - 1, 0)
    return Sighting(
        kind or failure.code, outcome, failure, case, solver.answer, solver.stderr, solver.history, earlier
    )


def _essence(claims: Claims, judgement: Judgement) -> object:
    """What must be the same for two answers to be the same. A set of arcs has no order."""
    assert judgement.removed is not None
    return claims._replace(backward=None), judgement.removed.tobytes()
