import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

VALID = "--promise=valid"
TRIANGLE_SIZE = 3


def is_running(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", pid], capture_output=True, text=True).stdout.strip()
    return bool(state) and not state.startswith("Z")


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def assert_helpers_are_gone():
    helpers = Path("helpers").read_text().split()
    assert helpers
    wait_until(lambda: not any(map(is_running, helpers)))


@pytest.mark.parametrize(
    ("way", "behaviour", "kind"),
    [
        ("run", "exit", "crash"),
        ("run", "signal", "crash:SIGKILL"),
        ("run", "flood", "output-flood"),
        ("run", "garbage", "malformed-answer"),
        ("run", "overwrite {graph}", "input-changed"),
        ("serve", "exit", "crash"),
        ("serve", "flood-stderr", "output-flood"),
        ("serve", "garbage", "malformed-answer"),
        ("serve", "stale", "stale-answer"),
    ],
)
def test_each_breakdown_is_a_finding_of_its_own(gate, scripted, way, behaviour, kind):
    record = gate(f"--{way}", scripted(way, behaviour), VALID, "--max-vertices=3", examples=14)
    (failure,) = record["failures"]
    assert (record["exit"], failure["kind"], len(failure["graph"])) == (1, kind, TRIANGLE_SIZE)
    assert failure["count"] > 1, "the run goes on"
    if behaviour == "exit":
        assert failure["witness"] == {"exit_status": 4}
        assert failure["stderr"].endswith("out of luck\n")
        assert len(failure["stderr"]) < 5000


def test_a_second_answer_to_one_request_is_stale_and_replays(gate, replay, scripted):
    (failure,) = gate("--serve", scripted("serve", "twice"), VALID, "--max-vertices=3", examples=14)[
        "failures"
    ]
    assert failure["code"] == "stale-answer"
    assert [again["code"] for again in replay(failure)["failures"]] == ["stale-answer"]


@pytest.mark.parametrize("way", ["run", "serve"])
def test_a_hang_ends_the_whole_process_group(gate, scripted, way):
    record = gate(f"--{way}", scripted(way, "hang"), VALID, "--timeout=0.5", examples=9)
    assert (record["exit"], [failure["code"] for failure in record["failures"]]) == (1, ["timeout"])
    assert_helpers_are_gone()


def test_a_helper_that_holds_the_pipes_neither_hangs_the_gate_nor_survives(gate, scripted):
    assert gate("--run", scripted("run", "leave-helper"), VALID, examples=12)["exit"] == 0
    assert_helpers_are_gone()


def test_a_terminated_gate_takes_its_solver_along(tmp_path, monkeypatch, scripted):
    monkeypatch.chdir(tmp_path)
    command = [sys.executable, "-m", "certify", "gate", "--serve", scripted("serve", "hang"), VALID]
    with subprocess.Popen([*command, "--timeout=600"]) as running:
        try:
            wait_until(lambda: os.path.exists("helpers") and os.path.getsize("helpers"))
        finally:
            running.send_signal(signal.SIGTERM)
    assert running.returncode == 130
    assert_helpers_are_gone()


@pytest.mark.parametrize(
    ("way", "words", "flags"),
    [
        ("run", "chat", []),
        ("run", "chat '{graph}' | cat", ["--answer=order"]),
        ("serve", "chat", []),
        ("serve", "slow-start", ["--timeout=1"]),
    ],
)
def test_noise_and_slow_start_up_are_no_faults(gate, scripted, way, words, flags):
    record = gate(f"--{way}", scripted(way, words), VALID, *flags, examples=12)
    assert (record["exit"], record["cases"]) == (0, 12)


def test_a_server_gets_requests_larger_than_a_pipe(gate, scripted):
    record = gate("--serve", scripted("serve", "well"), VALID, "--weights=extreme", examples=600)
    assert (record["exit"], record["coverage"]["most_arcs"] > 2000) == (0, True)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--run", "no-such-program {graph}"], "not found"),
        (["--run", f"{sys.executable} missing.py {{graph}}"], "missing.py"),
        (["--run", "echo 'unclosed"], "/bin/sh"),
        (["--serve", "no-such-program"], "not found"),
        (["--serve", "exit 3"], "status 3"),
        (["--serve", "sleep 600", "--startup-timeout=0.1", "--timeout=0.1"], "--startup-timeout"),
        (["--python", "no_such_module:solve"], "no_such_module"),
        (["--python", "json:no_such_function"], "no_such_function"),
        (["--python", "json"], "names no function"),
    ],
)
def test_a_solver_that_cannot_start_is_an_error(gate, flags, cause):
    record = gate(*flags)
    assert (record["exit"], record["verdict"]) == (2, "error")
    assert cause in record["failures"][0]["message"]


@pytest.mark.parametrize("flags", [["--run", "exit 3"], ["--serve", "read request; exit 3"]])
def test_a_solver_that_starts_and_always_crashes_is_rejected(gate, flags):
    record = gate(*flags, examples=6)
    assert (record["exit"], record["failures"][0]["witness"]) == (1, {"exit_status": 3})


@pytest.mark.parametrize(
    ("body", "kind"),
    [
        ("return None", "malformed-answer"),
        ("return {vertex: vertex for vertex in graph}", "malformed-answer"),
        ("raise SystemExit(0)", "crash:SystemExit"),
        ("input()", "crash:EOFError"),
        ("os._exit(0)", "crash"),
        ("graph.nodes[0]['seen'] = True; return graph.nodes", "input-changed"),
    ],
)
def test_a_python_function_that_gives_no_answer(gate, body, kind):
    Path("mine.py").write_text(f"import os\ndef solve(graph):\n    {body}\n")
    Path("one.json").write_text('{"format": "fas-gate-case", "version": 1, "graph": [[0, 1, "1"]]}')
    record = gate("--python=mine:solve", VALID, "--replay=one.json")
    assert [failure["kind"] for failure in record["failures"]] == [kind]


def test_a_file_in_a_package_may_import_slowly_print_and_use_certify(gate):
    Path("lib/pack").mkdir(parents=True)
    Path("lib/pack/__init__.py").write_text("import os, time\nos.write(1, b'loading\\n')\ntime.sleep(1.5)")
    Path("lib/pack/parts.py").write_text("from certify import solve\nsolve([(0, 1)], method='peel')")
    Path("lib/pack/fas.py").write_text(
        "from . import parts\nrun = lambda graph: parts.solve(graph, method='peel')"
    )
    assert gate("--python=lib/pack/fas.py:run", VALID, "--timeout=1.4", examples=10)["exit"] == 0
