"""The cycle LP by the simplex method: slower than a relaxation on all but small graphs, but precise.

It removes the cheapest shares of the arcs that meet every row. Its dual is the packing, so adding a row here
generates a column there. Nothing here is trusted.
"""

from functools import cache
from importlib import import_module
from math import inf
from typing import Any

import numpy as np

from ...._kernel.groups import is_new, starts_of
from ...running.budget import Budget
from ..packings.amounts import Fixed, Floats
from ..packings.rows import Rows
from .cycles import CycleFinder, Shares

# HiGHS hands back control after about this many steps, so that Ctrl-C is noticed.
_STEPS_PER_RUN = 30_000_000
_STEPS_PER_START = 20_000
# A row is dropped when this many solutions in a row have had no use for it.
_MOST_IDLE = 3
_TOLERANCE = 1e-6


@cache
def highs_module() -> Any:
    """`highspy`, or `None` without the extra."""
    try:
        return import_module("highspy")
    except ImportError:
        return None


class CycleLP:
    def __init__(self, finder: CycleFinder, fixed: Fixed, rows: Rows, budget: Budget) -> None:
        """No row may hold a removed arc."""
        self._finder, self._budget = finder, budget
        count = finder.net.arc_count
        self._arcs = np.arange(count, dtype=np.int32)
        self._rows, self._idle = Rows(), np.zeros(0, dtype=np.int64)
        self._highs = highs_module()._core._Highs()
        self._set(output_flag=False, presolve="off", solver="simplex", simplex_scale_strategy=0)
        least, most = np.zeros(count), np.ones(count)
        least[list(fixed)] = most[list(fixed)] = [not kept for kept in fixed.values()]
        self._highs.addVars(count, least, most)
        self._add(rows)
        self.shares: Shares = least

    def solve(self, costs: Floats, enough: float) -> bool:
        """Add cycles until the shares break all, or cost `enough`. False if HiGHS fails."""
        status = highs_module().HighsModelStatus
        usable = status.kOptimal, status.kObjectiveBound, status.kIterationLimit, status.kTimeLimit
        self._highs.changeColsCost(len(costs), self._arcs, costs)
        self._set(objective_bound=float(enough))
        tidied_at = -inf
        while (outcome := self._run()) in usable:
            value, self._solution = self._highs.getObjectiveValue(), self._highs.getSolution()
            self.shares = np.array(self._solution.col_value).clip(0, 1)
            if outcome == status.kIterationLimit and not self._budget.spent:
                continue
            if outcome != status.kOptimal or value > enough:
                return True
            cycles = self._finder.unbroken(self.shares)
            if not len(cycles):
                return True
            # Dropping rows only while the value rises keeps the same ones from coming and going for ever.
            if value > tidied_at + _TOLERANCE:
                tidied_at = value
                self._drop_idle_rows()
            self._add(Rows.of_cycles(cycles))
        return False

    def packing(self) -> tuple[Rows, Floats]:
        """The rows that carry something in the last solution, and their amounts."""
        amounts = np.array(self._solution.row_dual)
        carrying = np.flatnonzero(amounts > 0)
        return self._rows.take(carrying), amounts[carrying]

    def _run(self) -> Any:
        steps = int(self._highs.getNumNz()) + len(self._arcs)  # of one iteration
        # HiGHS holds its time limit against all its runs together.
        deadline = self._highs.getRunTime() + self._budget.seconds_left()
        self._set(time_limit=deadline, simplex_iteration_limit=max(_STEPS_PER_RUN // steps, 100))
        self._highs.run()
        _, made = self._highs.getInfoValue("simplex_iteration_count")
        self._budget.steps -= _STEPS_PER_START + (max(made, 0) + 1) * steps
        return self._highs.getModelStatus()

    def _set(self, **options: object) -> None:
        for name, value in options.items():
            self._highs.setOptionValue(name, value)

    def _add(self, rows: Rows) -> None:
        arcs, starts, count = rows.loaded.arcs, rows.loaded.starts[:-1], len(rows)
        first = is_new(arcs)  # HiGHS wants an arc once, with the number of its repeats
        first[starts] = True
        repeats = np.diff(np.flatnonzero(first), append=len(arcs)).astype(float)
        matrix = (
            len(repeats),
            starts_of(first)[starts].astype(np.int32),
            arcs[first].astype(np.int32),
            repeats,
        )
        self._highs.addRows(count, rows.needs.astype(float), np.full(count, inf), *matrix)
        self._rows = Rows.joined([self._rows, rows])
        self._idle = np.concatenate([self._idle, np.zeros(count, dtype=np.int64)])

    def _drop_idle_rows(self) -> None:
        slack = np.array(self._solution.row_value) > self._rows.needs + _TOLERANCE
        self._idle = np.where(slack, self._idle + 1, 0)
        stays = self._idle < _MOST_IDLE
        dropped = np.flatnonzero(~stays).astype(np.int32)
        self._highs.deleteRows(len(dropped), dropped)
        self._rows, self._idle = self._rows.take(np.flatnonzero(stays)), self._idle[stays]
