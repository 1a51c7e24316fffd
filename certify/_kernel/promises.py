"""What a true and valid answer may be asked for besides. `minimal` has a file of its own."""

from fractions import Fraction

from .bounds import RootSum, Standing, approximate_text
from .failure import Failure, exact_text

PROMISES = ("valid", "bound", "ledger", "minimal", "optimal")


def meets_bound(surplus: Fraction, standing: Standing) -> list[Failure]:
    """The surplus is at least (√2/6)·Σ w2(v)."""
    if standing.status != "missed":
        return []
    return [_falls_short("bound-missed", "surplus", surplus, standing)]


def ledger_meets_bound(total: Fraction | None, bound: RootSum, most_bits: int) -> list[Failure]:
    """There is a ledger, and its own total meets the bound."""
    if total is None:
        return [
            Failure("ledger-absent", "A ledger is promised, but the answer has none.", {"part": "ledger"})
        ]
    standing = bound.standing(total, most_bits)
    if standing.status != "missed":
        return []
    return [_falls_short("ledger-misses-bound", "ledger_total", total, standing)]


def proved_optimal(weight: Fraction, lower_bound: Fraction | None) -> list[Failure]:
    """The lower bound equals the weight. Without a proof, the lower bound is 0."""
    proved = lower_bound or 0
    if proved == weight:
        return []
    witness = {"weight": exact_text(weight), "lower_bound": exact_text(proved)}
    evidence = (
        "there is no lower bound" if lower_bound is None else f"the lower bound is {exact_text(proved)}"
    )
    message = f"The weight {witness['weight']} is not proved optimal: {evidence}."
    return [Failure("not-proved-optimal", message, witness)]


def _falls_short(code: str, quantity: str, value: Fraction, standing: Standing) -> Failure:
    needed, short_by = approximate_text(standing.needed), approximate_text(-standing.margin, 6)
    message = (
        f"The {quantity.replace('_', ' ')} {exact_text(value)} misses the bound, "
        f"which needs about {needed}, by about {short_by}."
    )
    return Failure(code, message, {quantity: exact_text(value), "needed_approx": needed})
