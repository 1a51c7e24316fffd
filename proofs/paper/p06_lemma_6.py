"""Lemma 6: a Fourier lower bound on E|X - t|, one term for each coordinate."""

from functools import partial

from ..machinery.claim import SHARP, By, Claim, Drop, Swap
from . import p05_lemma_4 as lemma_4

claim = partial(Claim, "Lemma 6")

real_part = claim(
    By.ALGEBRA, "A complex number's real part is at most its modulus.", "x ≤ √(x² + y²)", false=SHARP
)
modulus_of_product = claim(
    By.IDENTITY,
    "Moduli multiply: the step from one coordinate to the next.",
    "(x·z - y·c)² + (x·c + y·z)² = (x² + y²)·(z² + c²)",
    false=Swap("- y·c", "+ y·c"),
)
product_bound = claim(
    By.INTERVALS,
    "Characteristic functions multiply, by equation (6), and a shift keeps the modulus.",
    "E[cos(u·(X - t))] ≤ Π[rq(aj·u)]",
    uses=[real_part, modulus_of_product, lemma_4.modulus],
    basis="independence",
    false=Swap("rq(aj·u)", "rq(aj·u)²"),
)
am_gm = claim(
    By.INTERVALS,
    "The product is a geometric mean with weights aj².",
    "Π[rq(aj·u)] ≤ Σ[aj²·rq(aj·u)^(1/aj²)]",
    uses=[lemma_4.reflection],
    basis="weighted AM–GM",
    false=Swap("1/aj²", "2/aj²"),
)
fourier_bound = claim(
    By.INTERVALS,
    "The first part of the lemma.",
    "E|X - t| ≥ Σ[aj²·Fq(1/aj²)]",
    uses=[lemma_4.von_bahr_esseen, product_bound, am_gm],
    basis="integrating over u",
    false=Swap("Σ[", "3/2·Σ["),
)
substitution = claim(
    By.SYMPY,
    "A change of variable turns Fq into Fρ.",
    "Fq(s) = Fρ(s/2)/√2",
    given=["s ≥ 1"],
    steps=[lemma_4.three_point],
    false=Swap("√2", "2"),
)
mean_of_difference = claim(
    By.IDENTITY,
    "The mean absolute difference of two Bernoulli variables.",
    "moment(q, [1, -1]) = 2·q·(1 - q)",
    false=Swap("2·q", "q"),
)
at_one = claim(
    By.INTERVALS,
    "Fρ(1) is that mean.",
    "Fρ(1) = moment(q, [1, -1])",
    uses=[lemma_4.von_bahr_esseen, lemma_4.difference],
    basis="Lemma 4(i), applied to that difference",
    false=Swap("moment", "1.05·moment"),
)
at_two = claim(
    By.DEDUCTION,
    "The value of Fq at 2.",
    "Fq(2) = √2·q·(1 - q)",
    uses=[substitution.at(s="2"), at_one, mean_of_difference],
    false=Swap("√2", "2"),
)
least_at_two = claim(
    By.DEDUCTION,
    "The second part of the lemma.",
    "Fq(s) ≥ Fq(2) = √2·q·(1 - q)",
    given=["s ≥ 2"],
    uses=[substitution, substitution.at(s="2"), lemma_4.havrilla_tkocz.at(σ="s/2"), at_two],
    false=Drop("s ≥ 2"),
)
