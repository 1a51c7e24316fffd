"""Section 5: the infimum κ(q) of E|X| for one q."""

from functools import partial

from ..machinery.claim import SHARP, By, Claim, Drop, Swap
from . import p06_lemma_6 as lemma_6

claim = partial(Claim, "Section 5")

FAIR = "q = 1/2"

test_vectors = claim(
    By.IDENTITY,
    "The singleton and the pair bound κ from above.",
    "moment(q, [1]) = q and moment(q, [1, -1])/norm([1, -1]) = √2·q·(1 - q)",
    steps=[lemma_6.mean_of_difference],
    false=Swap("√2", "2"),
)
crossing = claim(
    By.ALGEBRA,
    "The singleton is the better one up to 1 - 1/√2, and the pair from there on.",
    "min(q, √2·q·(1 - q)) = when(q ≤ 1 - 1/√2, q, √2·q·(1 - q))",
    steps=[test_vectors],
    false=Swap("1 - 1/√2", "0.29"),
)
szarek = claim(
    By.CITATION,
    "Szarek's inequality. At q = 1/2, 2X - (α - m) is the sum of the coordinates with random signs.",
    "E|2·X - (α - m)| ≥ 1/√2",
    given=[FAIR],
    basis="Szarek 1976",
    false=SHARP,
)
shift_step = claim(
    By.ALGEBRA,
    "A shift cannot bring x and -x closer to 0 on average.",
    "|t + x| + |t - x| ≥ 2·|x|",
    false=SHARP,
)
shift = claim(
    By.SAMPLES,
    "So it cannot lower the mean of a symmetric variable.",
    "E|X| ≥ E|2·X - (α - m)|/2",
    given=[FAIR],
    uses=[shift_step],
    basis="symmetry",
    false=[SHARP, Drop(FAIR)],
)
fair_coin = claim(
    By.DEDUCTION,
    "κ(1/2) = √2/4, which the pair attains.",
    "E|X| ≥ √2/4 = √2·q·(1 - q)",
    given=[FAIR],
    uses=[szarek, shift],
    false=SHARP,
)
splitting = claim(
    By.INTEGRATING,
    "Split the integral of the upper bound at the crossing.",
    "∫(min(q, √2·q·(1 - q)), 0, 1) = ∫(q, 0, 1 - 1/√2) + ∫(√2·q·(1 - q), 1 - 1/√2, 1)",
    uses=[crossing],
    false=Swap("min", "max"),
)
integral = claim(
    By.IDENTITY,
    "The two pieces.",
    "∫(q, 0, 1 - 1/√2) + ∫(√2·q·(1 - q), 1 - 1/√2, 1) = (7 - 3·√2)/12",
    false=Swap("7", "8"),
)
separation = claim(
    By.DEDUCTION,
    "So the integral of κ is below the infimum of J.",
    "∫(min(q, √2·q·(1 - q)), 0, 1) = (7 - 3·√2)/12 < √2/6",
    uses=[splitting, integral],
    false=Swap("√2/6", "0.229"),
)
