"""Graphs per second for each way to run a solver, over a whole default run of the gate.

Prints Markdown. Needs the extra `gate`, a C compiler and Node.js.
"""

import json
import shlex
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

SOLVERS = Path(__file__).resolve().parents[1] / "examples" / "solvers"


def default_run(flags: list[str], folder: str) -> tuple[int, float]:
    started = time.perf_counter()
    command = [sys.executable, "-m", "certify", "gate", "--json", *flags]
    done = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, check=True)
    return json.loads(done.stdout)["cases"], time.perf_counter() - started


def main() -> None:
    node = shlex.join(["node", str(SOLVERS / "solver.js")])
    ways = {
        "`--python`, solver.py": ["--python", f"{SOLVERS / 'solver.py'}:solve"],
        "`--serve`, solver.js": ["--serve", node, "--promise", "valid"],
        "`--run`, solver.c": ["--run", "./solver {graph}"],
        "`--solver auto`": ["--solver", "auto"],
    }
    with TemporaryDirectory() as folder:
        subprocess.run(["cc", "-O2", "-o", "solver", SOLVERS / "solver.c"], cwd=folder, check=True)
        runs = {title: default_run(flags, folder) for title, flags in ways.items()}
    rates = {title: cases / seconds for title, (cases, seconds) in runs.items()}
    usual = next(iter(rates.values()))
    print("| solver | graphs | seconds | graphs a second | beside `--python` |\n|---|---|---|---|---|")
    for title, (cases, seconds) in runs.items():
        print(f"| {title} | {cases:,} | {seconds:.1f} | {rates[title]:.0f} | {rates[title] / usual:.2f}× |")


if __name__ == "__main__":
    main()
