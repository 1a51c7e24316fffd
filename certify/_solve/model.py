"""What every solver is given, and what it gives back."""

import time
from collections.abc import Callable
from typing import NamedTuple

from .._kernel.claims import Proof
from .._kernel.graph import Indices


class Effort:
    """The seed, the time allowed and the way to report progress."""

    def __init__(
        self, seed: int = 0, time_limit: float | None = None, progress: Callable[[str], None] | None = None
    ) -> None:
        self.seed = seed
        self.deadline = None if time_limit is None else time.monotonic() + time_limit
        self.progress = progress or (lambda _: None)
        self.interrupted = False  # a solver sets it when Ctrl-C made it give its best so far

    def seconds_left(self) -> float:
        if self.interrupted:
            return 0.0
        return float("inf") if self.deadline is None else max(self.deadline - time.monotonic(), 0.0)


class Solution(NamedTuple):
    order: Indices
    peeling: Indices  # the ledger's rows; their total must not exceed the order's surplus
    lower_bound: list[Proof] | None = None
