"""Remark 8: unit weights need only Corollary 7."""

from functools import partial

from ..machinery.claim import SHARP, By, Claim, Drop, Swap
from . import p07_corollary_7 as corollary_7

claim = partial(Claim, "Remark 8")

equal_coordinates = claim(
    By.ALGEBRA,
    "At degree k ≥ 2 no coordinate exceeds 1/√2.",
    "1/√k ≤ 1/√2",
    given=["k ≥ 2"],
    false=[SHARP, Drop("k ≥ 2")],
)
singleton = claim(
    By.IDENTITY, "The value of J at degree 1.", "J_of([1]) = ∫(q, 0, 1) = 1/2", false=Swap("1/2", "1/3")
)
singleton_is_enough = claim(
    By.ALGEBRA,
    "That is more than is needed.",
    "J_of([1]) > √2/6",
    steps=[singleton],
    false=Swap("√2/6", "1/2"),
)
higher_degree = claim(
    By.DEDUCTION,
    "Corollary 7 covers every other degree. Here k = 1/α².",
    "J ≥ √2/6",
    given=["α > 0", "1/α² ≥ 2"],
    uses=[equal_coordinates.at(k="1/α²"), corollary_7.bound],
    false=SHARP,
)
