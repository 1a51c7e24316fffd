"""The proved checker gives the kernel's verdicts and figures, and its proofs depend on its tests."""

import os
import re
from collections import Counter
from pathlib import Path

import pytest
from rare_proofs import ARCS, CASES, VERTICES

from certify._output.coq import linking
from certify._output.coq.linking import library

from .coq.harness.agreement import Comparison, case_of, seeded_cases
from .coq.harness.mutants import NOT_NEEDED, mutants
from .coq.harness.running import coqc, needs_coq

THOROUGH = os.environ.get("HYPOTHESIS_PROFILE") == "thorough"
MUTANTS = dict(mutants())
QUICK_MUTANTS = ["graph_is_usable: 0 <=? weight a", "the constant in the statement"]
# The kernel cannot be handed a graph that is not well formed, and a statement is never run.
NEVER_MET = ("graph_is_usable: ", "check: graph_is_usable g", "the constant in the statement")

CODES = {
    *(
        f"{part}-{fault}-vertex"
        for part in ("order", "ledger")
        for fault in ("unknown", "repeated", "missing")
    ),
    *(f"backward-{fault}-arc" for fault in ("unknown", "repeated", "missing", "forward")),
    *(f"lower-bound-{fault}-arc" for fault in ("unknown", "removed", "shared")),
    *(f"lower-bound-{fault}" for fault in ("not-a-cycle", "negative-amount", "overload", "even-count")),
    *(f"lower-bound-{fault}" for fault in ("repeated-branch", "self-comparison", "unbalanced")),
    *("backward-unknown-position", "cycle-remains"),
    *("weight-mismatch", "surplus-mismatch", "ledger-row", "ledger-exceeds-surplus"),
    *("bound-missed", "ledger-misses-bound", "not-minimal", "not-proved-optimal", "kept-arc-removed"),
}


def certificate(**parts):
    return {"format": "fas-certificate", "version": 3, **parts}


def rare_cases():
    """What chance seldom builds: one fault alone, and the edge of the bound."""
    for proofs, kept, _ in CASES:
        yield case_of(VERTICES, ARCS, kept, certificate(order=VERTICES, lower_bound=proofs))
    two_cycle = ["a", "b"], [("a", "b", 3), ("b", "a", 2)], []
    yield case_of(*two_cycle, certificate(order=["a", "b", "stranger"]))
    yield case_of(*two_cycle, certificate(order=["a", "b"], backward=[0, 1]))
    for position in (-1, 2):
        yield case_of(*two_cycle, certificate(backward=[0, position]))
    for size in (2, 10**6, 10**30):
        for offsets in [(0, 0, 0), (-1, 1, 0), (1, 0, 0), (0, 0, 1)]:
            arcs = [(u, v, size + offset) for u, v, offset in zip("abc", "bca", offsets, strict=True)]
            yield case_of(list("abc"), arcs, [], certificate(order=list("abc")))
    # A surplus of 1 against a demand of √2, which roots rounded down would let through.
    yield case_of(list("abcd"), [("a", "b", 2), ("d", "c", 1)], [], certificate(order=list("abcd")))


@pytest.fixture(scope="module")
def comparison(tmp_path_factory):
    cases = [*rare_cases(), *seeded_cases(true=300, edited=780)]
    return Comparison(tmp_path_factory.mktemp("agreement"), cases)


@needs_coq
def test_the_proved_checker_agrees_with_the_kernel(comparison):
    outcomes = Counter(case.outcome == "rejected" for case in comparison.cases)
    assert outcomes.total() >= 1000
    assert min(outcomes[True], outcomes[False]) >= 300
    assert set().union(*(case.codes for case in comparison.cases)) >= CODES
    assert comparison.differences(library().text) == []
    # In this test, so that no other worker has to read the cases again.
    assert comparison.differences(MUTANTS["branch_is_fresh: negb (member (settled k) p)"])


@needs_coq
@pytest.mark.parametrize("name", MUTANTS if THOROUGH else QUICK_MUTANTS)
def test_a_mutant_breaks_a_proof_unless_soundness_does_not_need_its_test(tmp_path, name):
    run = coqc(tmp_path / "Mutant.v", MUTANTS[name])
    if name in NOT_NEEDED:
        assert run.returncode == 0, run.stderr
    else:
        line = int(re.search(r'Mutant\.v", line (\d+)', run.stderr)[1])
        above = "\n".join(MUTANTS[name].split("\n")[:line])
        # A definition that Coq cannot read would show nothing.
        assert re.findall(r"(?m)^ *(Definition|Fixpoint|Proof)\b", above)[-1] == "Proof", run.stderr


if THOROUGH:

    @needs_coq
    @pytest.mark.parametrize("name", [name for name in MUTANTS if not name.startswith(NEVER_MET)])
    def test_a_mutant_disagrees_with_the_kernel(comparison, name):
        assert comparison.differences(MUTANTS[name])


def test_every_test_has_a_mutant():
    """They are the items of `all [...]`, so no rule may join tests in another way."""
    assert len(MUTANTS) == len(list(mutants()))
    assert set(MUTANTS) >= NOT_NEEDED
    rules = library().text.partition("======== rules/")[2]
    definitions = re.findall(r"(?ms)^(?:Definition|Fixpoint) .*?\.$", rules)
    assert len(definitions) > 30
    assert [text for text in definitions if re.search(r"&&|\bandb\b", text)] == []


def test_every_file_is_linked():
    folder = Path(linking.__file__).with_name("library")
    assert sorted(linking.PARTS) == sorted(
        path.relative_to(folder).as_posix() for path in folder.rglob("*.v")
    )
