"""Theorem 14, first step: a large p1 makes U0 large."""

from functools import partial

from ..machinery.claim import SHARP, By, Claim, Drop, Swap
from . import p10_lemma_9 as lemma_9
from . import p12_corollary_11 as corollary_11
from . import p13_section_4 as section_4

claim = partial(Claim, "Theorem 14, p1 ≥ 1/3")

LEFT = [*section_4.STANDING, "m < 0.87"]  # what Corollary 11 leaves
LARGE_P1 = "p1 ≥ 1/3"

rewriting = claim(
    By.IDENTITY,
    "Lemma 9's bound on U0, by p1 and θ.",
    "(m + p1)·(θ³/6 - θ⁴/12) = p1/12·θ²·(2 - θ)",
    given=["m + p1 > 0"],
    false=Swap("2 - θ", "1 - θ"),
)
slope = claim(
    By.IDENTITY,
    "Its derivative in θ, here called x.",
    "D(x²·(2 - x), x) = x·(4 - 3·x)",
    false=Swap("4 -", "2 -"),
)
increasing = claim(
    By.ALGEBRA,
    "It increases between 0 and 1.",
    "x·(4 - 3·x) > 0 and x²·(2 - x) ≤ y²·(2 - y)",
    given=["0 < x ≤ y", "y < 1"],
    steps=[slope],
    false=Drop("y < 1"),
)
theta_bound = claim(
    By.ALGEBRA,
    "θ is not small.",
    "θ ≥ (1/3)/(0.87 + 1/3) ≥ (1/3)/(9/10 + 1/3) = 10/37",
    given=["0 < m < 0.87", LARGE_P1],
    false=Drop(LARGE_P1),
)
chain = claim(
    By.ALGEBRA,
    "The bound at 10/37 exceeds β0.",
    "1/36·(10/37)²·(64/37) = 1600/(9·37³) ≥ 1/(9·37) > 0.003 ≥ β0",
    steps=[corollary_11.beta_0_digits],
    false=Swap("0.003", "0.00301"),
)
at_least_the_corner = claim(
    By.DEDUCTION,
    "So it does at any larger p1 and θ.",
    "p1/12·θ²·(2 - θ) ≥ 1/36·θ²·(2 - θ) ≥ 1/36·(10/37)²·(64/37)",
    given=[LARGE_P1, "10/37 ≤ θ < 1"],
    uses=[increasing.at(x="10/37", y="θ")],
    false=SHARP,
)
u0_is_large = claim(
    By.DEDUCTION,
    "So U0 exceeds β0.",
    "U0 > β0",
    given=[*LEFT, LARGE_P1],
    uses=[lemma_9.u0_bound, lemma_9.theta_range, rewriting, theta_bound, at_least_the_corner, chain],
    false=Drop(LARGE_P1),
)
bound = claim(
    By.DEDUCTION,
    "Corollary 11(ii) applies.",
    "J ≥ √2/6",
    given=[*LEFT, LARGE_P1],
    uses=[u0_is_large, corollary_11.large_u0],
    false=Swap("√2/6", "0.3"),
)
