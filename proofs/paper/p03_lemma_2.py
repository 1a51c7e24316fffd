"""Lemma 2: any peeling order gives an order whose surplus covers the ledger Σ|w(O) - w(I)|.

The vertex peeled i-th stands at position first(i) if O is its heavier set, and at last(i) if I is.
"""

from functools import partial

from ..machinery.claim import SHARP, By, Claim, Drop, Swap
from . import p01_equation_1 as equation_1

claim = partial(Claim, "Lemma 2")

PEELED_EARLIER = "1 ≤ i < j ≤ n"

partition = claim(
    By.SAMPLES,
    "The sets O and I of all vertices hold each arc once.",
    "wK + wK′ = wD",
    basis="counting arcs",
    false=Swap("wK′", "2·wK′"),
)
out_to_last_block = claim(
    By.ALGEBRA,
    "An arc from vertex i of the first block to j in the last is forward.",
    "first(i) < last(j)",
    given=[PEELED_EARLIER],
    false=Drop(PEELED_EARLIER),
)
out_to_first_block = claim(
    By.ALGEBRA,
    "So is one to j in the first block.",
    "first(i) < first(j)",
    given=[PEELED_EARLIER],
    false=Drop(PEELED_EARLIER),
)
in_from_first_block = claim(
    By.ALGEBRA,
    "An arc into vertex i of the last block from j in the first is forward.",
    "first(j) < last(i)",
    given=[PEELED_EARLIER],
    false=Drop(PEELED_EARLIER),
)
in_from_last_block = claim(
    By.ALGEBRA,
    "So is one from j in the last block.",
    "last(j) < last(i)",
    given=[PEELED_EARLIER],
    false=Drop(PEELED_EARLIER),
)
FOUR_CASES = [out_to_last_block, out_to_first_block, in_from_first_block, in_from_last_block]
heavier_sets_are_forward = claim(
    By.SAMPLES,
    "The forward arcs include all the heavier sets.",
    "fwd ≥ wK",
    uses=FOUR_CASES,
    basis="counting arcs",
    false=SHARP,
)
only_lighter_sets_are_back = claim(
    By.DEDUCTION,
    "That leaves at most the lighter sets to be backward.",
    "back ≤ wD - wK = wK′",
    uses=[heavier_sets_are_forward, partition, equation_1.forward_or_back],
    false=SHARP,
)
one_row = claim(
    By.ALGEBRA,
    "Heavier minus lighter is the absolute difference.",
    "max(x, y) - min(x, y) = |x - y|",
    false=Swap("|x - y|", "x - y"),
)
all_rows = claim(
    By.SAMPLES,
    "The same, over all vertices.",
    "wK - wK′ = ledger",
    uses=[one_row],
    basis="counting arcs",
    false=Swap("- wK′", "+ wK′"),
)
surplus_covers_ledger = claim(
    By.DEDUCTION,
    "The lemma.",
    "surplus ≥ ledger",
    uses=[heavier_sets_are_forward, only_lighter_sets_are_back, all_rows],
    false=SHARP,
)
