"""What a claim consists of."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from enum import Enum
from typing import NamedTuple

from .. import symbols
from . import terms
from .parse import parse
from .samples import Sample
from .terms import Malformed, Term

PROVED, SPOT_CHECKED, CITED = STATUSES = ("proved", "spot-checked", "cited")


class By(Enum):
    """How a claim is established. docs/proofs.md describes each method."""

    IDENTITY = "sympy and z3"
    SYMPY = "sympy"
    ALGEBRA = "z3"
    DEDUCTION = "z3, from its premises"
    AVERAGING = "z3, under E"
    SUMMING = "z3, under Σ"
    INTEGRATING = "z3, under ∫"
    GENERALISING = "z3, for all q and t"
    EXAMPLE = "exact values and z3"
    SAMPLES = "exact samples"
    INTERVALS = "interval samples"
    CITATION = "citation"


class Swap(NamedTuple):
    """The false neighbour with `new` for the last `old` in the conclusion."""

    old: str
    new: str

    def applied_to(self, claim: "Claim") -> "Claim":
        before, found, after = claim.conclusion.rpartition(self.old)
        if not found:
            raise Malformed(f"the conclusion has no {self.old!r}")
        return replace(claim, conclusion=before + self.new + after)


class Drop(NamedTuple):
    """The false neighbour that lacks one hypothesis."""

    hypothesis: str

    def applied_to(self, claim: "Claim") -> "Claim":
        if self.hypothesis not in claim.given:
            raise Malformed(f"{self.hypothesis!r} is no hypothesis")
        return replace(claim, given=[kept for kept in claim.given if kept != self.hypothesis])


class Strict(NamedTuple):
    """The false neighbour with a strict inequality: its counter-model is a case of equality."""

    def applied_to(self, claim: "Claim") -> "Claim":
        return (Swap("≥", ">") if "≥" in claim.conclusion else Swap("≤", "<")).applied_to(claim)


SHARP = Strict()
Neighbour = Swap | Drop | Strict


@dataclass(frozen=True, eq=False)
class Claim:
    place: str
    method: By
    says: str = field(repr=False)
    conclusion: str
    _: KW_ONLY
    false: Neighbour | list[Neighbour]
    given: Sequence[str] = ()
    # The solver is given these very statements. For a claim that is not proved they only name its grounds.
    uses: Sequence["Claim | Instance"] = field(default=(), repr=False)
    # The paper's own way to the claim, where the solver needs no such help.
    steps: Sequence["Claim"] = field(default=(), repr=False)
    # Premises that are each shown to be indispensable.
    cases: Sequence["Claim"] = field(default=(), repr=False)
    unfold: str = ""  # the definitions that a deduction needs
    basis: str = ""  # the principle or source behind a claim that is not proved
    on: Sequence[Sample] = ()  # the vectors or graphs to evaluate on, if not the usual ones

    @property
    def status(self) -> str:
        if self.method is By.CITATION:
            return CITED
        return SPOT_CHECKED if self.method in (By.SAMPLES, By.INTERVALS) else PROVED

    @property
    def neighbours(self) -> list[Neighbour]:
        return self.false if isinstance(self.false, list) else [self.false]

    @property
    def hypotheses(self) -> list[Term]:
        return [parse(text) for text in self.given]

    @property
    def statement(self) -> Term:
        return terms.implies(self.hypotheses, parse(self.conclusion))

    @property
    def premises(self) -> list["Claim | Instance"]:
        return [*self.uses, *self.cases]

    @property
    def needs(self) -> list["Claim"]:
        """The claims one edge away in the dependency graph."""
        used = [premise.claim if isinstance(premise, Instance) else premise for premise in self.premises]
        return list(dict.fromkeys([*used, *self.steps]))

    def at(self, **values: str) -> "Instance":
        return Instance(self, values)


class Instance(NamedTuple):
    """A claim with terms in the place of some of its variables."""

    claim: Claim
    values: dict[str, str]

    @property
    def statement(self) -> Term:
        general = self.claim.statement
        for name, text in self.values.items():
            _require_substitutable(general, name, parse(text))
        return general.xreplace({terms.symbol(name): parse(text) for name, text in self.values.items()})


def _require_substitutable(statement: Term, name: str, value: Term) -> None:
    if name not in symbols.names(symbols.VARIABLES) - symbols.INTEGERS - {"q"}:
        raise Malformed(f"{name} is not a real variable that may be substituted")
    may_depend_on = {"Y": {"outcome"}, "Φ": {"q"}}.get(name, set())
    for binder in statement.atoms(*terms.BOUND_BY):
        captured = terms.free(value) & terms.BOUND_BY[binder.func] - may_depend_on
        if captured and name in terms.mentioned(binder.args[0]):
            raise Malformed(f"substituting for {name} would capture {', '.join(sorted(captured))}")
