"""A sequential test of "the expected surplus on this graph meets the bound", by betting against it.

No surplus exceeds `ceiling`, so a run's shortfall, (ceiling - surplus) / (ceiling - bound), is at least 0,
and has mean at most 1 if the promise holds. Staking a fixed share of one's wealth on it in every run then
gives a non-negative supermartingale. By Ville's inequality it ever reaches 1/p with probability at most p.
The k-th test of a run gets p = FALSE_ALARM_RATE / (k(k+1)), and these add up to less than the rate.
Wealth is held in integers and rounded down, which can only delay an alarm.
"""

from fractions import Fraction
from math import log

FALSE_ALARM_RATE = Fraction(1, 10**6)
_UNIT = 2**32
_STAKES = [_UNIT * 15 // 16, *(_UNIT >> halvings for halvings in range(1, 6))]
_RUNS_BEFORE_FORECAST = 400


class Bet:
    """`bound` is a rational that is at most the true bound, and less than `ceiling`."""

    def __init__(self, bound: Fraction, ceiling: Fraction, test_number: int) -> None:
        self._bound, self._ceiling = bound, ceiling
        self._goal = int(test_number * (test_number + 1) / FALSE_ALARM_RATE)
        self._wealth = [_UNIT] * len(_STAKES)
        self.runs, self.total = 0, Fraction(0)

    def observe(self, surplus: Fraction) -> None:
        self.runs += 1
        self.total += surplus
        shortfall = (self._ceiling - surplus) * _UNIT // (self._ceiling - self._bound)
        self._wealth = [
            wealth * ((_UNIT - stake) * _UNIT + stake * shortfall) // _UNIT**2
            for wealth, stake in zip(self._wealth, _STAKES, strict=True)
        ]

    @property
    def won(self) -> bool:
        return sum(self._wealth) >= self._goal * _UNIT * len(_STAKES)

    def is_hopeless(self, most_runs: int) -> bool:
        """Whether to give up. When to stop has no bearing on the false-alarm rate."""
        if self.total >= self._bound * self.runs or self.runs >= most_runs:
            return True
        progress = log(max(*self._wealth, 1) / _UNIT) / log(self._goal)
        return self.runs >= _RUNS_BEFORE_FORECAST and progress < self.runs / most_runs / 2
