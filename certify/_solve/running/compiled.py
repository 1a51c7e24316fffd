"""Running an inner loop through numba where that pays, and as plain Python everywhere else.

A loop is a module-level function of scalars and one-dimensional arrays, which it only indexes. It gives the
same result either way, so the choice shows in nothing but speed.
"""

from collections import Counter
from collections.abc import Callable
from functools import cache
from threading import Lock
from typing import Any, TypeVar, cast

import numpy as np

from .seals import discard_damaged, is_sealed, seal

Loop = TypeVar("Loop", bound=Callable[..., Any])

# Python takes about as long over this many steps as numba takes to start.
WORTH_COMPILING = 600_000
# And over this many as a started numba takes to load a loop from its cache.
_WORTH_LOADING = 20_000
# Calls this short never add up to a reason for starting numba, however many there are.
_NEGLIGIBLE = 20_000

_steps_asked: Counter[Callable[..., Any]] = Counter()
_unregistered_helpers: list[Callable[..., Any]] = []
_preparing = Lock()


def runner(loop: Loop, steps: int) -> Loop:
    """`loop`, in the form that suits a job of about `steps` steps. Big integers always stay in Python."""
    started = _compiled.cache_info().currsize > 0
    if steps > _NEGLIGIBLE or started:
        _steps_asked[loop] += steps

    def run(*arguments: Any) -> Any:
        big = any(isinstance(each, np.ndarray) and each.dtype == object for each in arguments)
        worthwhile = _steps_asked[loop] > (_WORTH_LOADING if started and _is_saved(loop) else WORTH_COMPILING)
        if not big and worthwhile and available():
            return _run_compiled(loop, arguments)
        return loop(*map(_for_python, arguments))

    return cast(Loop, run)


def helper(function: Loop) -> Loop:
    """Let the loops in this function's own file call it. numba's cache misses a change in any other."""
    _unregistered_helpers.append(function)
    return function


@cache
def available() -> bool:
    """Whether loops can be compiled. It imports numba, so ask only with a long job in hand."""
    try:
        from numba.extending import overload
    except ImportError:
        return False
    overload(sort_start, strict=False)(lambda values, count: _shell_sort_start)
    return True


def sort_start(values: list[int], count: int) -> None:
    """Sort the first `count` values in place. A loop may call this."""
    values[:count] = sorted(values[:count])


def _shell_sort_start(values: list[int], count: int) -> None:
    """The compiled `sort_start`: numba's own sort allocates on each call, and takes seconds to compile."""
    gap = 1
    while 16 * gap < count:
        gap = 4 * gap + 1
    while gap:
        for unsorted in range(gap, count):
            value, slot = values[unsorted], unsorted
            while slot >= gap and values[slot - gap] > value:
                values[slot] = values[slot - gap]
                slot -= gap
            values[slot] = value
        gap //= 4


def _for_python(argument: Any) -> Any:
    """Python indexes a memory view faster than an array, and gets integers that cannot overflow."""
    return argument.data if isinstance(argument, np.ndarray) and argument.dtype != object else argument


def _run_compiled(loop: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
    with _preparing:
        compiled = _compiled(loop)
    compilations = compiled.stats.cache_misses.total()
    try:
        result = compiled(*arguments)
    except OSError:  # the cache could not be saved, but the compiled loop is now in memory
        return compiled(*arguments)
    if compiled.stats.cache_path and compiled.stats.cache_misses.total() > compilations:
        seal(compiled.stats.cache_path, loop.__name__)
    return result


@cache
def _is_saved(loop: Callable[..., Any]) -> bool:
    with _preparing:
        folder = _compiled(loop).stats.cache_path
    return bool(folder) and is_sealed(folder, loop.__name__)


@cache
def _compiled(loop: Callable[..., Any]) -> Any:
    from numba import njit
    from numba.extending import register_jitable

    while _unregistered_helpers:
        register_jitable(_unregistered_helpers.pop())
    try:
        compiled = njit(cache=True, nogil=True)(loop)
        discard_damaged(compiled.stats.cache_path, loop.__name__)
    except (RuntimeError, OSError):  # no cache folder is writable, or a damaged file will not go
        return njit(nogil=True)(loop)
    return compiled
