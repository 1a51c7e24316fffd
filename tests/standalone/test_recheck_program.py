"""recheck.py as a program: what it reads, what it refuses, and what it depends on."""

import ast
import json
import subprocess
import sys
from contextlib import nullcontext
from fractions import Fraction
from math import isqrt
from pathlib import Path

import pytest

from certify._standalone import recheck

TRIANGLE = "a b 3\nb c 2\nc a 1\n"
PROOF = {"cycles": [[1, ["a", "b", "c"]]]}
MARK = "# fas-edges 1\n"


def certificate(order="abc", **parts):
    return json.dumps({"format": "fas-certificate", "version": 1, "order": list(order), **parts})


@pytest.fixture
def run(tmp_path, capsys):
    def run(graph, text, *flags):
        for name, content in (("graph", graph), ("cert", text)):
            (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        digits = sys.get_int_max_str_digits()
        try:
            code = recheck.main([str(tmp_path / "graph"), str(tmp_path / "cert"), *flags])
        except SystemExit as stop:
            code = stop.code
        finally:
            sys.set_int_max_str_digits(digits)
        return code, "".join(capsys.readouterr())

    return run


@pytest.mark.parametrize(
    ("text", "flags", "code", "output"),
    [
        (
            certificate(),
            [],
            0,
            "accepted: bound\nvertices: 3\narcs: 3\nweight: 1\nsurplus: 4\nlower bound: 0\n",
        ),
        (certificate(weight=2), [], 1, "rejected: weight-mismatch: 2, 1\n"),
        (certificate("abcé"), [], 1, "rejected: order-unknown-vertex: '\\xe9'\n"),
        (certificate("cba"), [], 3, "unmet: bound\n"),
        (certificate("cba"), ["--promise", "valid"], 0, "accepted: valid\n"),
        (certificate(), ["--promise", "minimal, optimal,ledger"], 3, "unmet: optimal, ledger\n"),
        (certificate(), ["--promise", "optimal", "--promise", "valid"], 3, "unmet: optimal\n"),
        (certificate(), ["--promise", "valid,bound,ledger,minimal,optimal"], 3, "unmet: ledger, optimal\n"),
        (certificate(), ["--promise", "best"], 2, "--promise takes"),
        (certificate(), ["--promise", ""], 2, "--promise takes"),
        (certificate(), ["--max-weight", "1", "--promise", "valid"], 0, "accepted: valid\n"),
        (certificate(), ["--max-weight", "0.999"], 3, "unmet: max-weight\n"),
        (certificate(), ["--max-weight", "0"], 3, "unmet: max-weight\n"),
        (certificate(), ["--max-gap", "1e9"], 3, "unmet: max-gap\n"),
        (certificate("cab", lower_bound=[PROOF]), ["--max-gap", "100"], 3, "unmet: bound\n"),
        (certificate("cab", lower_bound=[PROOF]), ["--max-gap", "99.9"], 3, "unmet: bound, max-gap\n"),
        (certificate(), ["--max-gap=-0.5"], 2, "--max-gap"),
        (certificate(), ["--max-weight", "heavy"], 2, "--max-weight"),
        (certificate(version=2), [], 0, "accepted"),
        (certificate(version=3), [], 0, "accepted"),
        (certificate(version=4), [], 2, "unknown version"),
        (certificate(lower_bound=[PROOF | {"odd": []}]), [], 2, "version 1 has no"),
        (certificate("ab", weight=None), [], 2, "expected a number"),
        (certificate(weight="1e100001"), [], 2, "exponent is too large"),
        (certificate(weight="1e-100001"), [], 2, "exponent is too large"),
        (certificate(weight="1e100000"), [], 1, "weight-mismatch"),
        (certificate(weight="1" * 100_001), [], 2, "digits"),
        ("[" * 100_000, [], 2, "recursion"),
        (certificate().encode("utf-16"), [], 2, "decode"),
        (certificate().encode("utf-8-sig"), [], 0, "accepted"),
    ],
    ids=lambda value: str(value)[-24:],
)
def test_exit_code_and_output(run, text, flags, code, output):
    found, printed = run(TRIANGLE, text, *flags)
    assert found == code
    assert output in printed


@pytest.mark.parametrize(
    ("kept", "code", "output"),
    [
        ('[["c", "a"]]', 0, "accepted: valid\n"),
        ("[2, 0]", 0, "lower bound: 2\n"),
        ("[1, 2]", 3, "unmet: keep\n"),
        ("[]", 1, "lower-bound-overload"),
        ("[0, 1, 2]", 2, "cannot be kept: cycle-remains"),
        ("[3]", 2, "cannot be kept"),
        ('[["a", "c"]]', 2, "cannot be kept"),
        ("{}", 2, "expected a list"),
    ],
)
def test_kept_arcs(run, tmp_path, kept, code, output):
    (tmp_path / "kept").write_text(kept)
    text = certificate("cab", lower_bound=[{"cycles": [[2, ["a", "b", "c"]]]}])
    found, printed = run(TRIANGLE, text, "--keep", str(tmp_path / "kept"))
    assert found == code
    assert output in printed


def test_the_cycle_that_remains_is_named_in_the_direction_of_its_arcs(run):
    code, printed = run(TRIANGLE, '{"format": "fas-certificate", "version": 1, "backward": []}')
    assert code == 1
    assert "".join(filter(str.isalpha, printed.rpartition(":")[2])) in ("abca", "bcab", "cabc")


def test_windows_line_ends_and_numbers_longer_than_python_prints(run):
    code, printed = run(f"\ufeffa b {'9' * 5000}\r\nb a {'8' * 5000}\r\n", certificate("ab"))
    assert code == 0
    assert f"weight: {'8' * 5000}\n" in printed


@pytest.mark.parametrize(
    ("text", "arcs", "isolated"),
    [
        ("a b\n\n# note\n  b 007  \n", [("a", "b", 1), ("b", "007", 1)], ""),
        ("a\tb\t0.1\nb\t東京\t1/3\n", [("a", "b", Fraction(1, 10)), ("b", "東京", Fraction(1, 3))], ""),
        ("# FromNodeId\tToNodeId\n1 2\n", [("1", "2", 1)], ""),
        ("# source target weight\n# taken from a big survey\na b 2\n", [("a", "b", 2)], ""),
        ("a b\nsource a\n", [("a", "b", 1), ("source", "a", 1)], ""),
        (MARK + 'z\n"a b"\t"\\n" 0\n"#" a,b\n', [("a b", "\n", 0), ("#", "a,b", 1)], "z"),
        (MARK + "!a b\n", [("!a", "b", 1)], ""),
        (MARK, [], ""),
    ],
)
def test_lists_that_are_read(text, arcs, isolated):
    graph = recheck.Graph(text)
    assert graph.arcs == arcs
    assert graph.vertices == {end for arc in arcs for end in arc[:2]} | set(isolated)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "2 fields on all lines"),
        ("a,b,1\nb,c,2\n", "2 fields on all lines"),
        ("3 3\n1 2 5\n", "2 fields on all lines"),
        ("a b 1\na b 1 1\n", "line 2: expected"),
        ("source target weight\na b 1\n", "line 1: 'weight' is not a number"),
        ("Source Target\na b\n", "may be a header"),
        ("u v\na b\n", "may be a header"),
        ("1st 2nd\n1 2\n", "may be a header"),
        ("# fas-edges 0\na b\n", "unknown version"),
        ("# target source\n1 2\n", "columns are unusual"),
        ("# source target time\n1 2 3\n", "columns are unusual"),
        ("# Undirected graph\n1 2\n", "more than a comment"),
        ("1 2\n#3 1\n", "more than a comment"),
        ("1 -> 2\n", "no plain word"),
        ("1: 2 3\n", "no plain word"),
        ("a, b, 1\n", "no plain word"),
        ('"a" "b"\n', "no plain word"),
        ("a\u200b b\n", "no plain word"),
        ("node 1\t2\n", "tabs and spaces"),
        ("a b 1,5\n", "not a number"),
        ("a b -1e-9\n", "negative"),
        ("a b inf\n", "not a number"),
        ("# fas-edges 2\na b\n", "unknown version"),
        (MARK + '"a b\n', "line 2"),
        (MARK + '"a""b"\n', "line 2"),
        (MARK + '"\\q" b\n', "line 2"),
        ("a b 1e-100000\na b 1/" + "7" * 30_000, "common denominator"),
    ],
    ids=lambda value: value[:24],
)
def test_lists_that_are_refused(run, text, cause):
    code, printed = run(text, certificate("ab"))
    assert code == 2
    assert cause in printed


@pytest.mark.parametrize(("denominator", "code"), [(2**16 - 1, 0), (2**16, 2)])
def test_the_common_denominator_may_reach_its_limit(monkeypatch, denominator, code):
    monkeypatch.setattr(recheck, "MOST_DIGITS", 4)
    with pytest.raises(ValueError, match="common denominator") if code else nullcontext():
        assert recheck.Graph(f"a b 1/{denominator}\n").scale == denominator


@pytest.mark.parametrize("step", [0, 1])
def test_the_bound_is_told_from_its_nearest_rationals(step):
    # One unit arc needs 2·√2/6.
    surplus = Fraction(isqrt(2 << 600) + step, 3 << 300)
    assert recheck.meets_bound(recheck.Graph("a b 1\n"), surplus) == bool(step)


def test_a_missing_file_is_unusable(tmp_path):
    done = subprocess.run(
        [sys.executable, "-I", "-S", recheck.__file__, "x", "y"], cwd=tmp_path, capture_output=True
    )
    assert (done.returncode, done.stdout) == (2, b"")
    assert done.stderr.startswith(b"error: x: ")


def test_its_own_fault_is_not_taken_for_a_rejection(tmp_path):
    faulty = tmp_path / "faulty.py"
    faulty.write_bytes(Path(recheck.__file__).read_bytes().replace(b"import argparse", b"argparse = None"))
    assert subprocess.run([sys.executable, "-I", "-S", faulty], capture_output=True).returncode == 70


def test_it_imports_only_the_standard_library():
    nodes = list(ast.walk(ast.parse(Path(recheck.__file__).read_bytes())))
    modules = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    modules += ["." * node.level + (node.module or "") for node in nodes if isinstance(node, ast.ImportFrom)]
    assert modules
    assert {module.partition(".")[0] for module in modules} <= sys.stdlib_module_names
