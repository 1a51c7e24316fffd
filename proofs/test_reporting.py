"""The closing summary, the exported queries and the generated page say what is so."""

import os
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

from .__main__ import export
from .catalogue import CLAIMS, THEOREM_1, behind
from .machinery.check import Evidence
from .machinery.first_opinion import ask_z3
from .page import PAGE, page
from .summary import summary

ALL_PASSED = dict.fromkeys(CLAIMS, Evidence(2, 2, [], 0))
ALWAYS_UNSAT = "import sys, pytest, z3; z3.Solver.check = lambda _: z3.unsat; sys.exit(pytest.main())"


def run_two_claims(*command):
    chosen = [
        f"proofs/test_claims.py::test_claim[{name}]" for name in ("case_2.constants", "lemma_2.partition")
    ]
    return subprocess.run(
        [sys.executable, *command, "-p", "no:cacheprovider", *chosen],
        cwd=Path(__file__).parent.parent,
        env=os.environ | {"PYTEST_ADDOPTS": "", "PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
        check=False,
    )


def test_the_suite_fails_with_a_z3_that_calls_everything_proved():
    run = run_two_claims("-c", ALWAYS_UNSAT)
    assert run.returncode == 1
    assert "proved: 0 of " in run.stdout
    assert "passed, 1 FAILED, " in run.stdout


@pytest.mark.skipif(not find_spec("xdist"), reason="pytest-xdist is not installed")
def test_the_summary_counts_the_selected_claims_across_processes():
    run = run_two_claims("-m", "pytest", "-n", "1")
    assert run.returncode == 0
    for line in ("proved: 1 of ", "spot-checked: 1 of ", "cited: 0 of ", "z3: 3 queries", "Theorem 1 is NOT"):
        assert f"\n{line}" in run.stdout


def test_a_full_run_lists_all_that_theorem_1_rests_on():
    rests_on = "\n".join(summary(ALL_PASSED)).partition("It still rests on:")[2]
    listed = set(rests_on.replace(",", " ").split()) & CLAIMS.keys()
    assert listed == {name for name in behind(THEOREM_1) if CLAIMS[name].status != "proved"}


@pytest.mark.parametrize(("failed", "established"), [("core.drift", False), ("section_5.crossing", True)])
def test_a_failure_withdraws_theorem_1_only_if_it_needs_that_claim(failed, established):
    text = "\n".join(summary(ALL_PASSED | {failed: None}))
    assert "1 FAILED" in text
    assert ("It still rests on" in text, "NOT established" in text) == (established, not established)


def test_the_summary_tells_agreement_from_time_out_and_absence():
    lines = list(summary({"core.drift": Evidence(5, 4, ["proof"], 0)}))
    assert {"cvc5: agrees on 4 of them, timed out on 1", "  core.drift (proof)"} <= set(lines)
    assert "cvc5: no second opinion" in "\n".join(summary({"core.drift": Evidence(5, 0, [], 0)}))


def test_an_exported_query_stands_alone_and_names_its_answer(tmp_path):
    export(tmp_path, ["case_2.constants"])
    scripts = {path.name: path.read_text(encoding="ascii") for path in tmp_path.iterdir()}
    assert {name: (script.splitlines()[0], ask_z3(script).verdict) for name, script in scripts.items()} == {
        "case_2.constants.proof.smt2": ("; expected: unsat", "unsat"),
        "case_2.constants.hypotheses.smt2": ("; expected: sat", "sat"),
        "case_2.constants.false-neighbour-1.smt2": ("; expected: sat", "sat"),
    }


def test_the_page_is_current():
    is_current = PAGE.read_text(encoding="utf-8") == page()
    assert is_current, "docs/proofs.md is out of date. Run `python -m proofs page`."
