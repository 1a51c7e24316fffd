"""The exact value of a term, as it was written, on one vector or graph."""

import operator
from collections import defaultdict
from fractions import Fraction
from functools import cache, cached_property, reduce
from itertools import dropwhile
from math import comb
from typing import Any

from .. import symbols
from . import terms
from .exact import Number, Polynomial, root
from .parse import definition, parse
from .pointwise import meaning_of_floor
from .samples import Sample
from .terms import Malformed, Term

Point = dict[str, Any]  # the values of the variables, and the current "index", "outcome" and "piece"

Q_VALUES = [Fraction(text) for text in ("1/2", "1/7", "3/4", "9/10", "0", "1")]


class _Kink(Exception):
    """The integrand changes its formula at this point, inside the current piece."""


class Evaluator:
    """Has one method for each kind of term, named `_on_` and the name of the term's head."""

    def __init__(self, sample: Sample) -> None:
        self.sample = sample
        self._known: dict[object, Number] = {}

    def constant(self, term: Term) -> Number:
        value, *in_q = Polynomial.of(self.value(term, {"q": Polynomial([0, 1])})).coefficients
        if in_q:
            raise Malformed(f"{term} depends on q")
        return value

    def value(self, term: Term, at: Point) -> Number:
        if term.is_Rational:
            return self.lift(Fraction(term.p, term.q))
        if term in self._known:
            return self._known[term]
        found = getattr(self, f"_on_{term.func.__name__.lower()}")(term, at)
        if not self.varying(term):
            self._known[term] = found
        return found

    def varying(self, term: Term) -> frozenset[str]:
        """The free names that the sample alone does not fix."""
        return terms.free(term) & self._unfixed

    @cached_property
    def _unfixed(self) -> set[str]:
        # A graph has one J for each vertex.
        listed = {name for name, value in self.sample.values.items() if isinstance(value, list)}
        return symbols.names(symbols.VARIABLES) | {"outcome", "index"} | listed

    def lift(self, number: Number) -> Number:
        return number

    def _parts(self, term: Term, at: Point) -> list[Number]:
        return [self.value(part, at) for part in term.args]

    def _on_symbol(self, term: Term, at: Point) -> Number:
        for values in (at, at.get("outcome", {}), self.sample.values):
            if term.name in values:
                found = values[term.name]
                return self.lift(found[at["index"]] if isinstance(found, list) else found)
        return self.value(definition(term.name), at)

    def _on_add(self, term: Term, at: Point) -> Number:
        return reduce(operator.add, self._parts(term, at))

    def _on_mul(self, term: Term, at: Point) -> Number:
        return reduce(operator.mul, self._parts(term, at))

    def _on_pow(self, term: Term, at: Point) -> Number:
        base = self.value(term.base, at)
        if term.exp.q > 1:
            base = root(base, term.exp.q)
        if term.exp.p < 0:
            if base == 0:
                raise ZeroDivisionError
            base = Fraction(1) / base
        return reduce(operator.mul, [base] * abs(term.exp.p))

    def _on_abs(self, term: Term, at: Point) -> Number:
        (value,) = self._parts(term, at)
        return value * -1 if _is_negative(value, at) else value

    def _on_larger(self, term: Term, at: Point) -> Number:
        one, other = self._parts(term, at)
        return other if _is_negative(one + other * -1, at) else one

    def _on_when(self, term: Term, at: Point) -> Number:
        return self.value(term.args[1 if self.value(term.args[0], at) else 2], at)

    def _on_equal(self, term: Term, at: Point) -> bool:
        return bool(operator.eq(*self._parts(term, at)))

    def _on_at_most(self, term: Term, at: Point) -> Number:
        return operator.le(*self._parts(term, at))

    def _on_less(self, term: Term, at: Point) -> Number:
        return operator.lt(*self._parts(term, at))

    def _on_all_of(self, term: Term, at: Point) -> bool:
        return all(self.holds(part, at) for part in term.args)

    def _on_any_of(self, term: Term, at: Point) -> bool:
        return any(self.holds(part, at) for part in term.args)

    def _on_negation(self, term: Term, at: Point) -> bool:
        return not self.holds(term.args[0], at)

    def holds(self, formula: Term, at: Point) -> bool:
        truth = self.value(formula, at)
        if not isinstance(truth, bool):
            raise Malformed(f"{formula} is neither true nor false on {self.sample} at {at}")
        return truth

    def _on_total(self, term: Term, at: Point) -> Number:
        return reduce(operator.add, self._by_index(term.args[0], at))

    def _on_product(self, term: Term, at: Point) -> Number:
        return reduce(operator.mul, self._by_index(term.args[0], at))

    def _by_index(self, body: Term, at: Point) -> list[Number]:
        return [self.value(body, at | {"index": index}) for index in self.sample.indices]

    def _on_mean(self, term: Term, at: Point) -> Number:
        (body,) = term.args
        # The mean is kept as a polynomial in q, so the body is not shown q.
        outer = {name: at[name] for name in sorted(self.varying(term) & at.keys() - {"q"})}
        key = (term, *outer.values())
        if key not in self._known:
            sums: dict[tuple[int, int], Number] = defaultdict(int)
            for weight, ones, zeros, values in self.sample.outcomes:
                sums[ones, zeros] += self.value(body, outer | {"outcome": values}) * weight
            self._known[key] = reduce(operator.add, [_probability(*draw) * sums[draw] for draw in sums])
        in_q = self._known[key]
        return in_q if isinstance(at["q"], Polynomial) else in_q(self.lift(at["q"]))

    def _on_integral(self, term: Term, at: Point) -> Number:
        body, low, high = term.args
        return self._integrate(body, self.value(low, at), self.value(high, at), at)

    def _integrate(self, body: Term, low: Number, high: Number, at: Point) -> Number:
        try:
            piece = self.value(body, at | {"q": Polynomial([0, 1]), "piece": (low, high)})
        except _Kink as kink:
            (middle,) = kink.args
            return self._integrate(body, low, middle, at) + self._integrate(body, middle, high, at)
        return Polynomial.of(piece).integral(low, high)

    def _on_is_floor(self, term: Term, at: Point) -> bool:
        """At the sample values of q, for every t: the mean distance is least at a value of W."""
        support = {self.value(parse("W"), {"outcome": outcome.values}) for outcome in self.sample.outcomes}
        meaning = meaning_of_floor(term)
        return all(self.holds(meaning, {"q": q, "t": t}) for q in Q_VALUES for t in support)


@cache
def evaluator_of(sample: Sample) -> Evaluator:
    return Evaluator(sample)


@cache
def _probability(ones: int, zeros: int) -> Polynomial:
    return Polynomial([0] * ones + [(-1) ** power * comb(zeros, power) for power in range(zeros + 1)])


def _is_negative(value: Number, at: Point) -> bool:
    """The sign of a number, or throughout the current piece of a power of q times a linear function."""
    if not isinstance(value, Polynomial):
        return bool(value < 0)
    linear = Polynomial(dropwhile(lambda coefficient: coefficient == 0, value.coefficients))
    constant, slope, *higher = [*linear.coefficients, 0, 0]
    if any(coefficient != 0 for coefficient in higher):
        raise Malformed("under an integral, abs and max must have arguments that are linear in q")
    low, high = at["piece"]
    if linear(low) * linear(high) < 0:
        raise _Kink(Fraction(-1) / slope * constant)
    return bool(linear(low) + linear(high) < 0)
