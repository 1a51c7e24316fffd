"""The standard form a = (α, p1, …, pr, -c1, …, -cs) of a unit vector, from Section 3."""

from functools import partial

from ..machinery.claim import SHARP, By, Claim, Swap

claim = partial(Claim, "Standard form")

DOMINATED = "α > 1/√2"
HAS_POSITIVE = "r ≥ 1"

invariance = claim(
    By.SAMPLES,
    "Signs, order and zeros do not change J, which is a finite sum over subsets.",
    "J = J_subsets",
    basis="symmetry",
    false=Swap("=", ">"),
)
unit = claim(
    By.SAMPLES, "The vector has norm 1.", "Σ[aj²] = 1", basis="definition", false=Swap("aj²", "|aj|")
)
coordinates = claim(
    By.SAMPLES,
    "α bounds every coordinate, and c1 the negative ones.",
    "0 < |aj| ≤ α and (-aj)⁺ ≤ c1",
    basis="definition",
    false=SHARP,
)
sizes = claim(
    By.SAMPLES,
    "The named coordinates are in order, and are part of the norm.",
    "α > 0 and 0 ≤ c2 ≤ c1 ≤ L and 0 ≤ p1 ≤ R and α² + c1² + p1² ≤ 1",
    steps=[unit],
    basis="definition",
    false=SHARP,
)
count = claim(
    By.SAMPLES,
    "Either there is no p, or p1 is positive.",
    "(r = 0 and R = 0) or (r ≥ 1 and p1 > 0)",
    basis="definition",
    false=Swap("r ≥ 1", "r ≥ 2"),
)
negatives = claim(
    By.SAMPLES,
    "L sums the negative coordinates, and is 0 if c1 is.",
    "L = Σ[(-aj)⁺] and (c1 > 0 or L = 0)",
    basis="definition",
    false=Swap("-aj", "aj"),
)
decomposition = claim(
    By.SAMPLES,
    "X splits by sign.",
    "X = α·B + P - Z and 0 ≤ P ≤ R and Z ≥ 0",
    steps=[invariance],
    basis="definition",
    false=Swap("- Z", "+ Z"),
)
means = claim(
    By.SAMPLES,
    "Each Bernoulli variable has mean q.",
    "E[P] = q·R and E[Z] = q·L and E[P′] = q·(R - p1) and E[Z′] = q·(L - c1)",
    basis="linearity of expectation",
    false=Swap("L - c1", "L"),
)
drift = claim(
    By.DEDUCTION,
    "The means that the later proofs use.",
    "E[Z - P] = q·m and E[Z - P′] = q·(m + p1) and E[W] = q·m2",
    uses=[means],
    unfold="m",
    false=Swap("q·m2", "q·m"),
)
