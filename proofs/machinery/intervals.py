"""Enclosures, by interval arithmetic, of the terms that have no exact value.

An inequality counts only if the enclosures decide it. An equation counts if they overlap.
"""

from fractions import Fraction
from functools import cache
from itertools import pairwise

from mpmath import iv

from .evaluate import Evaluator, Point
from .exact import Number
from .terms import Term

_PERIODIC_PIECES = 48
_GRID = [Fraction(step, 8) for step in range(1, 200)]


class IntervalEvaluator(Evaluator):
    def lift(self, number: Number) -> Number:
        return iv.mpf(number.numerator) / number.denominator

    def _on_pow(self, term: Term, at: Point) -> Number:
        base, exponent = self._parts(term, at)
        return base ** (int(term.exp) if term.exp.is_Integer else exponent)

    def _on_abs(self, term: Term, at: Point) -> Number:
        return abs(*self._parts(term, at))

    def _on_cos(self, term: Term, at: Point) -> Number:
        return iv.cos(*self._parts(term, at))

    def _on_sin(self, term: Term, at: Point) -> Number:
        return iv.sin(*self._parts(term, at))

    def _on_equal(self, term: Term, at: Point) -> bool:
        one, other = self._parts(term, at)
        return 0 in one - other

    def _on_fq(self, term: Term, at: Point) -> Number:
        (s,) = self._parts(term, at)
        return _periodic_integral(self.lift(at["q"]), s / 2) / iv.sqrt(s)

    def _on_fρ(self, term: Term, at: Point) -> Number:
        (σ,) = self._parts(term, at)
        return _periodic_integral(self.lift(at["q"]), σ) / iv.sqrt(σ)

    def _on_fourier(self, term: Term, at: Point) -> Number:
        q = self.lift(at["q"])
        law = [
            (weight * q**ones * (1 - q) ** zeros, self.value(term.args[0], at | {"outcome": values}))
            for weight, ones, zeros, values in self.sample.outcomes
        ]
        grid = [self.lift(u) for u in _GRID]
        # Before the grid 0 ≤ 1 - cos x ≤ x²/2, and after it 0 ≤ 1 - cos x ≤ 2.
        enclosure = iv.mpf([0, 1]) * (grid[0] * sum(chance * y**2 for chance, y in law) / 2 + 2 / grid[-1])
        for low, high in pairwise(grid):
            u = iv.mpf([low.a, high.b])
            enclosure += sum(chance * (1 - iv.cos(u * y)) for chance, y in law) * (1 / low - 1 / high)
        return 2 / iv.pi * enclosure


@cache
def _periodic_integral(q: Number, power: Number) -> Number:
    """(2/π)∫(1 - φζ(u)^power)/u² over u > 0, for q ≠ 1/2.

    Summing over the periods turns 1/u² into 1/(4x) on [0, π], with x = sin²(u/2). The integrand is then a
    chord's slope of (1 - 4q(1 - q)x)^power, which is convex or concave, so on each piece it is monotone.
    """
    spread = 4 * q * (1 - q)
    xs = (iv.sin(iv.pi * step / (2 * _PERIODIC_PIECES)) ** 2 for step in range(1, _PERIODIC_PIECES + 1))
    slopes = [spread * power, *((1 - (1 - spread * x) ** power) / x for x in xs)]
    hulls = (iv.mpf([min(one.a, other.a), max(one.b, other.b)]) for one, other in pairwise(slopes))
    return sum(hulls) / (2 * _PERIODIC_PIECES)
