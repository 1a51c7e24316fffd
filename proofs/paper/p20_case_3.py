"""Theorem 14, Case 3: some coefficient of W is large, which makes δ small."""

from functools import partial

from ..machinery.claim import SHARP, By, Claim, Drop, Swap
from . import p13_section_4 as section_4
from . import p14_lemma_12 as lemma_12
from . import p17_case_1 as case_1
from . import p18_core as core

claim = partial(Claim, "Theorem 14, Case 3")

DELTA_RANGE = "0 < δ ≤ γ"
HYPOTHESES = [*case_1.LEFT, core.LARGE_Q1, lemma_12.CONCENTRATED]

small_norm = claim(
    By.ALGEBRA,
    "If the large coefficient is p1, then γc is small.",
    "γc² < 2·p1² < 2/9",
    given=[DELTA_RANGE, "p1 > γc/√2", "p1 < 1/3"],
    false=Drop("p1 < 1/3"),
)
slope = claim(
    By.IDENTITY,
    "The derivative of γc² in δ, here called x, and the value at 2γ/3.",
    "D(x·(2·γ - x), x) = 2·(γ - x) and 2·γ/3·(2·γ - 2·γ/3) = 8·γ²/9",
    false=Swap("8·", "4·"),
)
increasing = claim(
    By.ALGEBRA,
    "γc² increases with δ up to γ.",
    "x·(2·γ - x) ≤ y·(2·γ - y)",
    given=["0 ≤ x ≤ y", "y ≤ γ"],
    steps=[slope],
    false=Drop("y ≤ γ"),
)
large_gamma = claim(
    By.ALGEBRA,
    "At 2γ/3 it is already above 2/9.",
    "γ² ≥ 1 - (3/4)² = 7/16 and 8·γ²/9 ≥ 7/18 > 2/9",
    given=[core.ALPHA_RANGE],
    false=SHARP,
)
by_p1 = claim(
    By.DEDUCTION,
    "The first sub-case.",
    "δ < 2·γ/3",
    given=[core.ALPHA_RANGE, DELTA_RANGE, "γc² = δ·(2·γ - δ)", "p1 > γc/√2", "p1 < 1/3"],
    uses=[small_norm, increasing.at(x="2·γ/3", y="δ"), large_gamma],
    false=Drop("p1 < 1/3"),
)
quadratic = claim(
    By.ALGEBRA,
    "If the large coefficient is c2, then c1 is large too.",
    "(γ - δ)² > δ·(2·γ - δ)/2 and 3·δ² - 6·γ·δ + 2·γ² > 0",
    given=[DELTA_RANGE, "c1 ≥ c2", "c2 > γc/√2"],
    false=Drop("c1 ≥ c2"),
)
roots = claim(
    By.IDENTITY,
    "The roots of that quadratic.",
    "3·x² - 6·γ·x + 2·γ² = 3·(x - γ·(1 - 1/√3))·(x - γ·(1 + 1/√3))",
    false=Swap("√3", "√2"),
)
by_c2 = claim(
    By.DEDUCTION,
    "The second sub-case: δ lies before the smaller root.",
    "δ < γ·(1 - 1/√3) < 2·γ/3",
    given=[DELTA_RANGE, "c1 ≥ c2", "c2 > γc/√2"],
    uses=[quadratic],
    steps=[roots],
    false=Drop("c1 ≥ c2"),
)
small_delta = claim(
    By.DEDUCTION,
    "Either way δ is small.",
    "δ < 2·γ/3",
    given=HYPOTHESES,
    uses=[section_4.ordering, section_4.alpha_range, section_4.gamma_c_range, by_p1, by_c2],
    false=Swap("2·γ/3", "γ/5"),
)
floor_integral = claim(
    By.INTEGRATING,
    "Above 1/√2 the tent is 1 - q, so its integral is I2.",
    "∫(q²·min(q, 1 - q), 1/√2, 1) = I2",
    false=Swap("I2", "I3"),
)
floor_is_enough = claim(
    By.ALGEBRA,
    "A small δ is what the floor needs.",
    "γc² > 2·δ² and γc/√2 > δ",
    given=["δ > 0", "δ < 2·γ/3"],
    false=[Drop("δ < 2·γ/3"), Swap("> δ", "> 1.01·δ")],
)
bound = claim(
    By.DEDUCTION,
    "The case.",
    "J - √2/6 ≥ (γc/√2 - δ)·I2 > 0",
    given=HYPOTHESES,
    uses=[
        core.bound.at(Φ="γc/√2·min(q, 1 - q)"),
        lemma_12.part_i,
        floor_integral,
        small_delta,
        floor_is_enough,
        section_4.ordering,
    ],
    false=Swap("·I2", ""),
)
