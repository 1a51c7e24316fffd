"""Lemma 13: what a floor adds to J.

Equation (12) is a hypothesis here, though the paper's statement of the lemma does not repeat it.
"""

from functools import partial

from ..machinery.claim import SHARP, By, Claim, Drop, Swap
from . import p04_expectation as expectation
from . import p09_standard_form as standard_form
from . import p10_lemma_9 as lemma_9
from . import p13_section_4 as section_4

claim = partial(Claim, "Lemma 13")

STANDING = section_4.STANDING
WITH_FLOOR = [*STANDING, "floor(Φ)"]

conditioning = claim(
    By.SAMPLES,
    "Condition on the variable of c1.",
    "E|V - α| = (1 - q)·E|W - α| + q·E|W - d|",
    basis="conditioning",
    false=Swap("W - d", "W + d"),
)
first_term = claim(
    By.DEDUCTION,
    "The first term is at least its drift.",
    "E|W - α| ≥ α - q·m2",
    uses=[expectation.abs_is_above.at(Y="α - W"), standard_form.drift],
    false=SHARP,
)
second_term = claim(
    By.DEDUCTION,
    "So is the second, by Jensen's inequality.",
    "E|W - d| ≥ |q·m2 - d| = m2·|q - q1|",
    given=STANDING,
    uses=[expectation.jensen_for_abs.at(Y="W - d"), standard_form.drift, section_4.q1_range],
    false=Drop(section_4.WINDOW),
)
larger_of_two = claim(
    By.ALGEBRA, "A maximum, by a positive part.", "max(y, z) = y + (z - y)⁺", false=Swap("z - y", "y - z")
)
both_bounds = claim(
    By.DEDUCTION,
    "The second term is also above the floor.",
    "E|W - d| ≥ m2·|q - q1| + excess",
    given=WITH_FLOOR,
    uses=[second_term, section_4.floor_at_a_point.at(t="d"), larger_of_two.at(y="m2·|q - q1|", z="Φ")],
    false=Drop("floor(Φ)"),
)
abs_bound = claim(
    By.DEDUCTION,
    "Both terms together.",
    "E|V - α| ≥ (1 - q)·(α - q·m2) + q·m2·|q - q1| + q·excess",
    given=WITH_FLOOR,
    uses=[conditioning, first_term, both_bounds],
    false=Drop("floor(Φ)"),
)
positive_part = claim(
    By.DEDUCTION,
    "From the absolute value to the positive part.",
    "E[(V - α)⁺] = (E|V - α| + q·m - α)/2",
    uses=[expectation.positive_part_by_abs.at(Y="V - α"), standard_form.drift],
    false=Swap("q·m", "q·m2"),
)
two_identities = claim(
    By.IDENTITY,
    "Two expressions that hold c1·(1 - q) with opposite signs.",
    "q·m - α = m2·(q - q1) - c1·(1 - q) and (1 - q)·(α - q·m2) = (1 - q)·m2·(q1 - q) + c1·(1 - q)",
    given=["m2 > 0"],
    false=Swap("+ c1", "- c1"),
)
cancelling = claim(
    By.DEDUCTION,
    "In their sum it cancels.",
    "(1 - q)·(α - q·m2) + q·m2·|q - q1| + q·m - α = m2·q·((q - q1) + |q - q1|) = 2·q·m2·(q - q1)⁺",
    given=["m2 > 0"],
    uses=[two_identities],
    false=Swap("2·q", "q"),
)
pointwise = claim(
    By.DEDUCTION,
    "The bound for each q.",
    "E[(V - α)⁺] ≥ q·m2·(q - q1)⁺ + q/2·excess",
    given=WITH_FLOOR,
    uses=[abs_bound, positive_part, cancelling, section_4.q1_range],
    false=Drop("floor(Φ)"),
)
integrated = claim(
    By.INTEGRATING,
    "The same times 2q, under the integral.",
    "2·U1 ≥ 2·m2·h(q1) + ∫(q²·excess, 0, 1)",
    given=WITH_FLOOR,
    uses=[pointwise, section_4.q1_range],
    false=Drop("floor(Φ)"),
)
h_value = claim(By.IDENTITY, "The value of h.", "h(x) = 1/4 - x/3 + x⁴/12", false=Swap("12", "6"))
psi_value = claim(
    By.IDENTITY,
    "Where ψ comes from.",
    "(1 - x)/6 - 2·h(x) = x/2 - x⁴/6 - 1/3 = ψ(x)",
    steps=[h_value],
    false=Swap("2·h", "h"),
)
assembly = claim(
    By.IDENTITY,
    "The terms outside the integral, collected.",
    "α/2 - m/6 - √2/6 + 2·m2·h(q1) = (τ + α - m)/6 + 2·m2·h(q1)"
    " = (τ - m2·(1 - q1))/6 + 2·m2·h(q1) = τ/6 - m2·ψ(q1)",
    given=["m2 > 0"],
    steps=[psi_value],
    false=Swap("τ/6", "τ/3"),
)
bound = claim(
    By.DEDUCTION,
    "The lemma.",
    "J - √2/6 ≥ τ/6 - m2·ψ(q1) + ∫(q²·excess, 0, 1)",
    given=WITH_FLOOR,
    uses=[lemma_9.formula, lemma_9.signs, integrated, assembly, section_4.q1_range],
    false=[Drop(section_4.WINDOW), Drop("floor(Φ)")],
)
