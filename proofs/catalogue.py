"""All claims by name, in the paper's order, and the graph of what needs what."""

from collections.abc import Iterable
from importlib import import_module
from pkgutil import iter_modules

from . import paper
from .machinery.claim import PROVED, Claim

MODULES = {
    found.name.partition("_")[2]: import_module(f"{paper.__name__}.{found.name}")
    for found in sorted(iter_modules(paper.__path__), key=lambda found: found.name)
}
CLAIMS = {
    f"{title}.{name}": value
    for title, module in MODULES.items()
    for name, value in vars(module).items()
    if isinstance(value, Claim)
}
NAMES = {claim: name for name, claim in CLAIMS.items()}

THEOREM_1 = ["theorem_1.optimal_constant"]
# Results in their own right. A claim that leads to none of these, nor to Theorem 1, is an orphan.
OTHER_RESULTS = [
    "equation_1.two_cycle",
    "theorem_1.alon_bound",
    "remark_8.singleton_is_enough",
    "remark_8.higher_degree",
    "section_5.fair_coin",
    "section_5.separation",
    *(name for name in CLAIMS if name.startswith("witnesses.")),
    *(f"small_dimension.{name}" for name in ("one", "two", "three", "rays")),
    "corrections.conjecture_is_false",
    "corrections.smaller_witness",
    "corrections.third_branch",
    "corrections.third_branch_is_lower",
    "corrections.lemma_13_needs_the_window",
    "corrections.lemma_2_is_an_equality",
    "corrections.mean_bound",
    "corrections.one_run_may_miss",
    "corrections.derandomised",
    "corrections.table_size",
]


def behind(names: Iterable[str]) -> list[str]:
    """These claims and all that they need, in the paper's order."""
    reached: set[Claim] = set()
    waiting = [CLAIMS[name] for name in names]
    while waiting:
        claim = waiting.pop()
        if claim not in reached:
            reached.add(claim)
            waiting += claim.needs
    return [name for name, claim in CLAIMS.items() if claim in reached]


def assumptions_of_theorem_1() -> dict[tuple[str, str], list[str]]:
    """The claims behind Theorem 1 that are not proved, by status and basis."""
    groups: dict[tuple[str, str], list[str]] = {}
    for name in behind(THEOREM_1):
        if CLAIMS[name].status != PROVED:
            groups.setdefault((CLAIMS[name].status, CLAIMS[name].basis), []).append(name)
    return dict(sorted(groups.items()))
