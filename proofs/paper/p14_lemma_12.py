"""Lemma 12: two floors, that is, lower bounds on E|W - t| that hold for every t."""

from functools import partial

from ..machinery.claim import SHARP, By, Claim, Drop, Swap
from . import p04_expectation as expectation
from . import p07_corollary_7 as corollary_7
from . import p13_section_4 as section_4

claim = partial(Claim, "Lemma 12")

RESIDUAL = section_4.RESIDUAL
SPREAD = "max(p1, c2) ≤ γc/√2"
CONCENTRATED = "max(p1, c2) > γc/√2"

rescaled = claim(
    By.SAMPLES,
    "Corollary 7 for the coefficients of W, whose norm is γc.",
    "E|W - t| ≥ √2·q·(1 - q)·γc",
    given=[*RESIDUAL, SPREAD],
    uses=[corollary_7.pointwise, section_4.gamma_c_range],
    basis="rescaling",
    false=Drop(SPREAD),
)
parabola = claim(
    By.ALGEBRA,
    "The parabola lies above the tent.",
    "2·q·(1 - q) ≥ min(q, 1 - q)",
    false=[SHARP, Swap("2·q", "1.99·q")],
)
triangle_inequality = claim(By.ALGEBRA, "The triangle inequality.", "|t| + |c - t| ≥ |c|", false=SHARP)
one_coordinate = claim(
    By.ALGEBRA,
    "One coefficient c keeps the sum away from every t.",
    "(1 - q)·|t| + q·|c - t| ≥ min(q, 1 - q)·|c|",
    steps=[triangle_inequality],
    false=[SHARP, Swap("min", "max")],
)
largest_coordinate = claim(
    By.SAMPLES,
    "Condition on all of W but its largest coefficient.",
    "E|W - t| ≥ min(q, 1 - q)·max(p1, c2)",
    given=RESIDUAL,
    uses=[one_coordinate],
    basis="conditioning",
    false=Swap("min", "max"),
)
part_i = claim(
    By.GENERALISING,
    "Part (i).",
    "floor(γc/√2·min(q, 1 - q))",
    given=RESIDUAL,
    uses=[rescaled, parabola, largest_coordinate, section_4.gamma_c_range],
    false=Swap("γc/√2", "γc"),
)
part_ii = claim(
    By.GENERALISING,
    "Part (ii).",
    "floor(√2·q·(1 - q)·γc)",
    given=[*RESIDUAL, SPREAD],
    uses=[rescaled, section_4.gamma_c_range],
    false=Drop(SPREAD),
)
zero = Claim(
    "Theorem 14, Case 1",
    By.GENERALISING,
    "0 is a floor too.",
    "floor(0)",
    uses=[expectation.jensen_for_abs.at(Y="W - t")],
    false=Swap("0", "1/100"),
)
