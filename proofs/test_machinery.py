"""The machinery refuses false, vacuous and ill-formed claims, and solvers that cannot be believed."""

from dataclasses import replace
from fractions import Fraction
from importlib.util import find_spec

import pytest
import sympy
import z3
from mpmath import iv

from .catalogue import CLAIMS
from .machinery import first_opinion, second_opinion
from .machinery.check import NotEstablished, check
from .machinery.claim import By, Claim, Drop, Swap
from .machinery.intervals import IntervalEvaluator
from .machinery.parse import parse
from .machinery.pools import PAIR, WITNESSES
from .machinery.subsets import extreme_rays
from .machinery.terms import Malformed

HEADLINES = ["theorem_10.q1_directly", "case_2.constants", "core.drift", "theorem_14.lower_bound"]
needs_cvc5 = pytest.mark.skipif(not find_spec("cvc5"), reason="cvc5 is not installed")


def made_up(method, conclusion, **options):
    return Claim("nowhere", method, "", conclusion, **{"false": Swap(conclusion, "0 = 1")} | options)


def edited(name, old, new):
    return Swap(old, new).applied_to(CLAIMS[name])


@pytest.mark.parametrize("answer", [z3.sat, z3.unsat, z3.unknown, None], ids=str)
@pytest.mark.parametrize("name", HEADLINES)
def test_a_z3_that_always_answers_the_same_fails(name, answer, monkeypatch):
    monkeypatch.setattr(z3.Solver, "check", lambda _: answer)
    with pytest.raises(NotEstablished, match="z3 must answer"):
        check(CLAIMS[name])


def test_a_z3_that_runs_out_of_resources_fails(monkeypatch):
    monkeypatch.setattr(first_opinion, "Z3_RLIMIT", 1)
    with pytest.raises(NotEstablished, match="answers unknown"):
        check(CLAIMS["core.drift"])


def test_a_cvc5_that_disagrees_fails():
    with pytest.raises(NotEstablished, match="z3 answers unsat, but cvc5 sat"):
        check(CLAIMS["case_2.squaring"], lambda _: "sat")


@needs_cvc5
@pytest.mark.parametrize("limit", ["CVC5_RLIMIT", "CVC5_SECONDS"])
def test_a_cvc5_time_out_is_reported_and_is_no_agreement(limit, monkeypatch):
    monkeypatch.setattr(second_opinion, limit, {"CVC5_RLIMIT": 1, "CVC5_SECONDS": 0}[limit])
    cvc5 = second_opinion.Cvc5()
    evidence = check(CLAIMS["core.gap"], cvc5.ask)
    cvc5.close()
    assert (evidence.cvc5_agreements, len(evidence.cvc5_time_outs)) == (0, evidence.z3_queries)


@pytest.mark.parametrize(
    ("claim", "complaint"),
    [
        pytest.param(edited("section_4.i2", "7", "8"), "sympy leaves", id="wrong-constant"),
        pytest.param(edited("lemma_6.substitution", "s/2", "s"), "sympy leaves", id="wrong-substitution"),
        pytest.param(edited("core.drift", "τ/6", "τ/60"), "proof:", id="too-strong"),
        pytest.param(edited("lemma_9.conditioning", "(1 - q)", "q"), "false on Vector", id="wrong-step"),
        pytest.param(edited("lemma_2.partition", "wD", "wD - 1"), "false on Digraph", id="wrong-count"),
        pytest.param(edited("lemma_6.am_gm", "≤", "≥"), "false on Vector", id="wrong-fourier-step"),
        pytest.param(
            replace(CLAIMS["witnesses.second_case"], on=[WITNESSES["case 1"]]), "proof:", id="wrong-witness"
        ),
        pytest.param(made_up(By.ALGEBRA, "1 + 1/10^40 ≤ 1"), "proof:", id="false-by-a-hair"),
        pytest.param(made_up(By.ALGEBRA, "1 < 0", given=["x > 1", "x < 0"]), "hypotheses:", id="vacuous"),
        pytest.param(
            made_up(By.ALGEBRA, "x < 1", given=["x < 0", "√x > 1"]), "hypotheses:", id="no-such-root"
        ),
        pytest.param(made_up(By.ALGEBRA, "1/x² ≥ 0"), "proof:", id="division-by-zero"),
        pytest.param(
            made_up(By.ALGEBRA, "x² ≥ 0", false=Swap("0", "-1")), "neighbour 1:", id="true-neighbour"
        ),
        pytest.param(made_up(By.ALGEBRA, "x² ≥ 0", false=[]), "no false neighbour", id="no-neighbour"),
        pytest.param(made_up(By.SAMPLES, "J < 0", given=["α > 1"]), "no sample meets", id="no-sample"),
        pytest.param(made_up(By.SAMPLES, "1/R > 0"), "no value on", id="undefined-on-a-sample"),
        pytest.param(
            made_up(By.SAMPLES, "J > 0", false=Swap("0", "-1")), "no sample refutes", id="unrefuted"
        ),
        pytest.param(
            made_up(By.INTEGRATING, "∫(|q - 2|, 1, 0) = 0", false=Swap("=", "<")),
            "proof:",
            id="reversed-limits",
        ),
        pytest.param(
            made_up(By.INTEGRATING, "∫(|q - 2|, 1, 2) = 0", false=Swap("=", "<")),
            "proof:",
            id="limits-beyond-1",
        ),
    ],
)
def test_a_bad_claim_is_not_established(claim, complaint):
    with pytest.raises(NotEstablished, match=complaint):
        check(claim)


@pytest.mark.parametrize("case", ["case_1.bound", "case_2.bound", "case_3.bound", "theorem_10.bound"])
def test_theorem_14_takes_the_very_conclusions_of_its_cases(case):
    theorem, weaker = CLAIMS["theorem_14.lower_bound"], replace(CLAIMS[case], conclusion="J ≥ 0.2357")
    with pytest.raises(NotEstablished, match="proof: z3 must answer unsat, but answers sat"):
        check(replace(theorem, cases=[weaker if kept is CLAIMS[case] else kept for kept in theorem.cases]))


def test_a_case_that_is_not_needed_is_noticed():
    theorem = CLAIMS["theorem_10.bound"]
    with pytest.raises(NotEstablished, match="without case 3"):
        check(replace(theorem, cases=[*theorem.cases, CLAIMS["core.drift"]]))


@pytest.mark.parametrize(
    ("claim", "complaint"),
    [
        (made_up(By.ALGEBRA, "alfa > 0"), "not in proofs/symbols.py"),
        (made_up(By.ALGEBRA, "1e-3 > 0"), "not in the notation"),
        (made_up(By.ALGEBRA, "x >"), "cannot read"),
        (made_up(By.ALGEBRA, "D(γ, α) = 0"), "other names depend on α"),
        (made_up(By.ALGEBRA, "x² ≥ 0", false=Swap("y", "x")), "has no 'y'"),
        (made_up(By.ALGEBRA, "x² ≥ 0", false=Drop("x > 0")), "is no hypothesis"),
        (made_up(By.AVERAGING, "E|Y|² = E[Y²]"), "not linear"),
        (made_up(By.AVERAGING, "E[Y] = Y"), "also occurs outside"),
        (made_up(By.AVERAGING, "E[Y] ≥ 0", given=["Y ≥ 0"]), "restricts the variable"),
        (made_up(By.AVERAGING, "E[Y] ≥ 0 or E[Y²] ≥ 1"), "only equations and inequalities"),
        (made_up(By.INTEGRATING, "∫(q, 0, 1) ≤ 1/4", given=["q ≤ 1/4"]), "restricts the variable"),
        (made_up(By.INTEGRATING, "∫(1, 0, q) = 0"), "a limit of integration depends on q"),
        (made_up(By.SUMMING, "Σ[aj²] ≤ 1"), "stands outside"),
        (made_up(By.GENERALISING, "floor(0)", given=["t = 0"]), "restricts the variable"),
        (made_up(By.EXAMPLE, "E|X| = 0", on=[PAIR]), "depends on q"),
        (made_up(By.DEDUCTION, "1 > 0", uses=[CLAIMS["corollary_7.bound"].at(α="0")]), "may be substituted"),
        (made_up(By.DEDUCTION, "1 > 0", uses=[CLAIMS["corollary_7.shifted"].at(t="q")]), "capture q"),
        (made_up(By.DEDUCTION, "1 > 0", uses=[CLAIMS["corollary_7.pointwise"].at(t="X")]), "capture outcome"),
        (made_up(By.INTERVALS, "Fq(2) ≥ √2·q·(1 - q)"), "neither true nor false"),
    ],
    ids=lambda value: getattr(value, "conclusion", ""),
)
def test_an_unsound_step_is_refused(claim, complaint):
    with pytest.raises(Malformed, match=complaint):
        check(claim)


def test_decimals_are_exact():
    assert parse("0.1 + 0.02") == sympy.Rational(3, 25)


def test_the_enclosure_of_a_fourier_integral_holds_its_known_value():
    # Fρ(2) is the mean of |B1 + B2 - B3 - B4|/√2.
    q = Fraction(1, 4)
    exact = parse("moment(1/4, [1, 1, -1, -1])")
    enclosure = IntervalEvaluator(PAIR).value(parse("Fρ(2)"), {"q": q})
    assert iv.mpf(exact.p) / exact.q / iv.sqrt(2) in enclosure
    assert enclosure.delta < enclosure.a / 100


def test_the_extreme_rays_in_three_dimensions():
    # Two of x, y, z, x + y, x + z, y + z and x + y + z vanish.
    up_to_sign = {max(ray, tuple(sorted(-entry for entry in ray))) for ray in extreme_rays(3)}
    assert up_to_sign == {(0, 0, 1), (-1, 0, 1), (-1, 1, 1)}
