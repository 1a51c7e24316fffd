"""Lemma 9: an exact formula for J, and a lower bound on U0. As the paper notes, α > 1/√2 is not needed."""

from functools import partial

from ..machinery.claim import By, Claim, Drop, Swap
from . import p04_expectation as expectation
from . import p09_standard_form as standard_form

claim = partial(Claim, "Lemma 9")

MIXED = [standard_form.HAS_POSITIVE, "m > 0"]

conditioning = claim(
    By.SAMPLES,
    "Condition on the variable of α.",
    "E|X| = (1 - q)·E|P - Z| + q·E|α + P - Z|",
    uses=[standard_form.decomposition],
    basis="conditioning",
    false=Swap("α + P", "α - P"),
)
without_alpha = claim(
    By.DEDUCTION,
    "The first mean, by its positive part.",
    "E|P - Z| = q·m + 2·E[(P - Z)⁺]",
    uses=[expectation.abs_by_negative_part.at(Y="Z - P"), standard_form.drift],
    false=Swap("q·m", "-q·m"),
)
with_alpha = claim(
    By.DEDUCTION,
    "The second mean, likewise.",
    "E|α + P - Z| = α - q·m + 2·E[(Z - P - α)⁺]",
    uses=[expectation.abs_by_negative_part.at(Y="α + P - Z"), standard_form.drift],
    false=Swap("2·", ""),
)
integrated = claim(
    By.INTEGRATING,
    "Both, under the integral.",
    "J = α·∫(q, 0, 1) + m·∫(q - 2·q², 0, 1) + 2·(U0 + U1)",
    uses=[conditioning, without_alpha, with_alpha],
    false=Swap("U0 + U1", "U0"),
)
polynomial_part = claim(
    By.IDENTITY,
    "The two plain integrals.",
    "α·∫(q, 0, 1) + m·∫(q - 2·q², 0, 1) = α/2 - m/6",
    false=Swap("m/6", "m/5"),
)
formula = claim(
    By.DEDUCTION,
    "The formula.",
    "J = α/2 - m/6 + 2·(U0 + U1)",
    uses=[integrated, polynomial_part],
    false=Swap("m/6", "m/5"),
)
signs = claim(
    By.INTEGRATING,
    "Neither correction is negative.",
    "U0 ≥ 0 and U1 ≥ 0",
    uses=[expectation.positive_part_is_positive.at(Y=y) for y in ("P - Z", "Z - P - α")],
    false=Swap("U0 ≥ 0", "U0 ≥ 1/1000"),
)
p1_drawn = claim(
    By.SAMPLES,
    "Keep only the outcomes that include p1.",
    "E[(P - Z)⁺] ≥ q·E[(p1 + P′ - Z)⁺]",
    given=[standard_form.HAS_POSITIVE],
    basis="conditioning",
    false=Swap("q·", ""),
)
theta_range = claim(
    By.DEDUCTION,
    "θ is a proper fraction, with a positive denominator.",
    "m + p1 > 0 and 0 < θ < 1",
    given=MIXED,
    uses=[standard_form.count],
    unfold="θ",
    false=Drop("m > 0"),
)
factoring = claim(
    By.ALGEBRA,
    "A positive factor leaves the positive part.",
    "(p1 - q·(m + p1))⁺ = (m + p1)·(θ - q)⁺",
    given=["m + p1 > 0"],
    false=Drop("m + p1 > 0"),
)
pointwise = claim(
    By.DEDUCTION,
    "Jensen's inequality on what remains.",
    "E[(P - Z)⁺] ≥ (m + p1)·q·(θ - q)⁺",
    given=MIXED,
    uses=[p1_drawn, expectation.jensen.at(Y="p1 + P′ - Z"), standard_form.drift, theta_range, factoring],
    false=Swap("·q·", "·"),
)
up_to_theta = claim(
    By.INTEGRATING,
    "That bound vanishes beyond θ.",
    "U0 ≥ (m + p1)·∫((1 - q)·q·(θ - q), 0, θ)",
    given=MIXED,
    uses=[pointwise, theta_range],
    false=Swap("·q·", "·"),
)
integrals = claim(
    By.IDENTITY,
    "The two integrals up to θ, here called x.",
    "∫(q·(x - q), 0, x) = x³/2 - x³/3 = x³/6 and ∫(q²·(x - q), 0, x) = x⁴/3 - x⁴/4 = x⁴/12",
    false=Swap("x⁴/12", "x⁴/6"),
)
u0_bound = claim(
    By.DEDUCTION,
    "The bound on U0.",
    "U0 ≥ (m + p1)·(θ³/6 - θ⁴/12)",
    given=MIXED,
    uses=[up_to_theta],
    steps=[integrals],
    false=Swap("θ³/6", "θ²/6"),
)
