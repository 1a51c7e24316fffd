"""Theorem 14 in small dimension, with none of the paper's argument and nothing cited."""

from functools import partial

from ..machinery.claim import SHARP, By, Claim, Drop, Swap

claim = partial(Claim, "Theorem 14")

one = claim(
    By.ALGEBRA, "Every vector of one coordinate.", "J_of([x]) ≥ √2/6·norm([x])", false=Swap("√2/6", "0.51")
)
two = claim(
    By.ALGEBRA,
    "Every vector of two coordinates.",
    "J_of([x, y]) ≥ √2/6·norm([x, y])",
    false=Swap("√2/6", "0.2358"),
)
three = claim(
    By.ALGEBRA,
    "Every vector of three coordinates.",
    "J_of([x, y, z]) ≥ √2/6·norm([x, y, z])",
    false=Swap("√2/6", "0.2358"),
)
same_signs = claim(
    By.ALGEBRA,
    "Where no subset sum changes sign, each term of J is additive.",
    "|x + y| = |x| + |y|",
    given=["x·y ≥ 0"],
    false=Drop("x·y ≥ 0"),
)
convex_norm = claim(
    By.ALGEBRA,
    "The norm is subadditive: x and y are two norms, and z the inner product.",
    "√(x² + 2·z + y²) ≤ x + y",
    given=["x ≥ 0 and y ≥ 0", "z² ≤ x²·y²"],
    false=[SHARP, Drop("z² ≤ x²·y²")],
)
rays = claim(
    By.IDENTITY,
    "So the extreme rays of those cones decide, and up to five coordinates none is below the pair.",
    "least_on_rays(2) = least_on_rays(3) = least_on_rays(4) = least_on_rays(5) = √2/6",
    steps=[same_signs, convex_norm],
    false=Swap("√2/6", "1/4"),
)
