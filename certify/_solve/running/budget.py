"""When to stop: at the deadline, at Ctrl-C, or after a fixed amount of work."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from math import inf

from ..model import Effort
from .compiled import WORTH_COMPILING, available

# What it takes to write one cycle out once the search is over.
_SECONDS_PER_CYCLE = 1e-6
_PYTHON_SLOWDOWN = 30


class Budget:
    """A step is about 10 ns of work. Counting steps, unlike seconds, gives the same result every time."""

    def __init__(self, effort: Effort, steps: float = inf) -> None:
        self.effort = effort
        self.steps = steps
        self.cycles_held = 0
        self._loop_steps = 0

    def spend_on_loop(self, steps: int) -> None:
        """Steps of a loop that numba runs if it is installed. Short jobs do not import it to find out."""
        self._loop_steps += steps
        slow = self._loop_steps > 2 * WORTH_COMPILING and not available()
        self.steps -= steps * _PYTHON_SLOWDOWN if slow else steps

    @contextmanager
    def at_most(self, steps: int) -> Iterator[None]:
        """Meanwhile it counts as spent after this many more steps."""
        rest, self.steps = max(self.steps - steps, 0), min(self.steps, steps)
        try:
            yield
        finally:
            self.steps += rest

    def seconds_left(self) -> float:
        return max(self.effort.seconds_left() - self.cycles_held * _SECONDS_PER_CYCLE, 0.0)

    @property
    def spent(self) -> bool:
        return self.steps <= 0 or not self.seconds_left()


@contextmanager
def ctrl_c_stops(effort: Effort) -> Iterator[None]:
    """The first Ctrl-C only takes away the time left, so nothing is caught half done. The second raises."""
    in_main_thread = threading.current_thread() is threading.main_thread()
    if not in_main_thread or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield
        return

    def interrupt(*_: object) -> None:
        effort.interrupted = True
        signal.signal(signal.SIGINT, signal.default_int_handler)

    signal.signal(signal.SIGINT, interrupt)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)
