"""The default solver: search for a light order, beside the search for a bound if one is wanted."""

from collections.abc import Callable
from contextlib import nullcontext
from threading import Event

from .._kernel.claims import Proof
from .._kernel.graph import Indices
from .ledger_for import quick_peeling, solution_for
from .model import Effort, Solution
from .reducing.net import net_of
from .reducing.problem import Problem
from .running.board import Board
from .running.budget import ctrl_c_stops
from .running.threads import meanwhile
from .searching.search import AMPLE_SECONDS, Search
from .searching.ties import Ties

Prove = Callable[[Problem, Board, Effort], list[Proof]]

# Where no bound is wanted, it is sought only in the hope of an early end and of the LP's orders.
_UNWANTED_BOUND_SHARE = 0.3
_MOST_UNWANTED_BOUND_ARCS = 100_000
# The bound goes first on a small graph. Most are proved in less time than the search takes to start numba.
_HEAD_START_SECONDS, _MOST_HEAD_START_ARCS = 0.5, 5_000


def auto(problem: Problem, effort: Effort) -> Solution:
    """A minimal answer whose ledger meets the bound. With no time limit, the seed alone decides which."""
    return searched(problem, effort)


def searched(problem: Problem, effort: Effort, prove: Prove | None = None) -> Solution:
    """`auto`'s answer, with the proofs that `prove` finds."""
    with ctrl_c_stops(effort) if prove or effort.deadline is not None else nullcontext():
        ties = Ties(problem, effort.seed)
        search = Search(problem, ties.start, effort)
        timed = effort.deadline is not None and not search.solved
        with_bound = timed and (prove is not None or _may_be_proved(problem, effort))
        if not (with_bound and effort.jobs > 1 and problem.net.arc_count <= _MOST_HEAD_START_ARCS):
            search.briefly(effort)
        proofs = None
        if not timed:
            proofs = prove(problem, search.board, effort) if prove else None
        elif prove:
            proofs = _side_by_side(problem, search, prove, effort, bound_share=1)
        elif with_bound:
            from .lower_bound import prove as any_bound

            _side_by_side(problem, search, any_bound, effort, _UNWANTED_BOUND_SHARE)
        else:
            search.until_deadline(effort)
        return _finished(problem, ties, search.board.order, effort)._replace(lower_bound=proofs)


def _may_be_proved(problem: Problem, effort: Effort) -> bool:
    return effort.seconds_left() > AMPLE_SECONDS / 2 and problem.net.arc_count <= _MOST_UNWANTED_BOUND_ARCS


def _side_by_side(
    problem: Problem, search: Search, prove: Prove, effort: Effort, bound_share: float
) -> list[Proof]:
    """The bound has one core until it ends. If that is the only one, it has two thirds of its time."""
    if effort.jobs == 1:
        proofs = prove(problem, search.board, effort.part(1, bound_share * 2 / 3))
        search.until_deadline(effort)
        return proofs
    proving = effort.part(1, bound_share)
    searching, proved = effort.part(effort.jobs - 1), Event()

    def search_on() -> None:
        proved.wait(min(_HEAD_START_SECONDS, effort.seconds_left() / 10))
        search.until_deadline(searching)

    with meanwhile(search_on):
        try:
            return prove(problem, search.board, proving)
        except BaseException:
            searching.deadline = 0
            raise
        finally:
            searching.jobs = effort.jobs
            proved.set()


def _finished(problem: Problem, ties: Ties, order: Indices, effort: Effort) -> Solution:
    effort.progress("settling ties")
    order = ties.settled(order)
    effort.progress("writing the ledger")
    if problem.kept is not None:
        return Solution(order, quick_peeling(net_of(problem.graph), order, effort))
    solution = solution_for(problem.net, order, effort)
    return solution if solution.order is order else solution._replace(order=ties.settled(solution.order))
