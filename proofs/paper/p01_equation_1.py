"""Equation (1): feedback arc sets as the backward arcs of an order."""

from functools import partial

from ..machinery.claim import SHARP, By, Claim, Swap
from ..machinery.samples import Digraph

claim = partial(Claim, "Equation (1)")

two_cycle = Claim(
    "Section 1",
    By.EXAMPLE,
    "With a 2-cycle nothing below half the weight is possible.",
    "fas = wD/2",
    on=[Digraph((0, 1, 1), (1, 0, 1))],
    false=Swap("=", "<"),
)
forward_or_back = claim(
    By.SAMPLES,
    "An order makes each arc forward or backward.",
    "fwd + back = wD",
    basis="counting arcs",
    false=Swap("wD", "2·wD"),
)
back_from_surplus = claim(
    By.IDENTITY,
    "The backward weight is half of total minus surplus.",
    "back = ((fwd + back) - surplus)/2",
    false=Swap("/2", "/3"),
)
fas_from_surplus = claim(
    By.SAMPLES,
    "The lightest feedback arc set belongs to the order of largest surplus.",
    "fas = least_back = (wD - best)/2",
    uses=[forward_or_back, back_from_surplus],
    basis="an acyclic graph has a topological order",
    false=Swap("/2", "/3"),
)
best_is_largest = claim(
    By.SAMPLES, "No order exceeds the largest surplus.", "best ≥ surplus", basis="definition", false=SHARP
)
