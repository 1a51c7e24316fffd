"""Corollary 7: vectors with no coordinate above 1/√2."""

from functools import partial

from ..machinery.claim import SHARP, By, Claim, Drop, Swap
from . import p06_lemma_6 as lemma_6
from . import p09_standard_form as standard_form

claim = partial(Claim, "Corollary 7")

NOT_DOMINATED = "α ≤ 1/√2"

exponent = claim(
    By.ALGEBRA,
    "A small coordinate has an exponent of at least 2.",
    "1/aj² ≥ 2",
    given=["0 < |aj| ≤ 1/√2"],
    false=[SHARP, Drop("0 < |aj| ≤ 1/√2")],
)
termwise = claim(
    By.SUMMING,
    "So Lemma 6 bounds every term.",
    "Σ[aj²·Fq(1/aj²)] ≥ √2·q·(1 - q)·Σ[aj²]",
    given=[NOT_DOMINATED],
    uses=[standard_form.coordinates, exponent, lemma_6.least_at_two.at(s="1/aj²")],
    false=Drop(NOT_DOMINATED),
)
pointwise = claim(
    By.DEDUCTION,
    "The bound for each q and each shift.",
    "E|X - t| ≥ √2·q·(1 - q)",
    given=[NOT_DOMINATED],
    uses=[lemma_6.fourier_bound, termwise, standard_form.unit],
    false=[SHARP, Drop(NOT_DOMINATED)],
)
integral = claim(
    By.IDENTITY, "The integral of that bound.", "∫(√2·q·(1 - q), 0, 1) = √2/6", false=Swap("√2/6", "√2/5")
)
integrated = claim(
    By.INTEGRATING,
    "The bound under the integral.",
    "∫(E|X - t|, 0, 1) ≥ ∫(√2·q·(1 - q), 0, 1)",
    given=[NOT_DOMINATED],
    uses=[pointwise],
    false=SHARP,
)
shifted = claim(
    By.DEDUCTION,
    "The corollary's integral form.",
    "∫(E|X - t|, 0, 1) ≥ √2/6",
    given=[NOT_DOMINATED],
    uses=[integrated, integral],
    false=SHARP,
)
bound = claim(
    By.DEDUCTION,
    "The same with no shift.",
    "J ≥ √2/6",
    given=[NOT_DOMINATED],
    uses=[shifted.at(t="0")],
    unfold="J",
    false=SHARP,
)
