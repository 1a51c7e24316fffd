import json
import shlex
import sys
from pathlib import Path

import pytest

from certify._cli import main

SOLVERS = Path(__file__).with_name("solvers")
sys.path.insert(0, str(SOLVERS))


@pytest.fixture
def gate(tmp_path, monkeypatch, capsys):
    """Run `certify gate --json` in a fresh folder. Gives the record, with the exit code under "exit"."""
    monkeypatch.chdir(tmp_path)

    def run(*flags, examples=40):
        capsys.readouterr()
        code = main(["gate", "--json", f"--max-examples={examples}", *map(str, flags)])
        return {**json.loads(capsys.readouterr().out), "exit": code}

    return run


@pytest.fixture
def replay(gate):
    """Follow a failure's replay command, as a shell would split it."""
    return lambda failure: gate(*shlex.split(failure["replay"])[2:])


@pytest.fixture
def faulty():
    return lambda name: f"--python={SOLVERS / 'gate_faulty.py'}:{name}"


@pytest.fixture
def correct():
    return lambda name: f"--python={SOLVERS / 'gate_correct.py'}:{name}"


@pytest.fixture
def scripted():
    """The command of the solver that misbehaves on request."""
    script = shlex.join([sys.executable, "-S", "-E", str(SOLVERS / "gate_scripted.py")])
    return lambda *words: " ".join([script, *words])
