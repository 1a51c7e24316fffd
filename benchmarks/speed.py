"""Time and peak memory of whole processes beside the baseline scripts, as ratios within one run.

Prints Markdown. Needs the extras `solve` and `gate`, and the baseline scripts (see --baselines).
"""

import argparse
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
CERTIFY = [str(Path(sys.executable).with_name("certify"))]
VERTICES, ARCS = 136_648, 5_657_719
EADES = """
import sys
sys.path.insert(0, sys.argv[1])
import check_by, igraph
graph = igraph.Graph.TupleList(check_by.arcs(sys.argv[2]), directed=True, weights=True)
graph.feedback_arc_set(weights="weight", method="eades")
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.megabytes:,.0f} MB"


def cost_of(command: list[str]) -> Cost:
    started = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"exit code {process.returncode} from {command}")
    return Cost(time.perf_counter() - started, usage.ru_maxrss / 1024)


def median_costs(commands: dict[str, list[str]], rounds: int) -> dict[str, Cost]:
    """The commands take turns, so that a change in the machine's load falls on all of them."""
    costs: dict[str, list[Cost]] = {name: [] for name in commands}
    for _ in range(rounds):
        for name, command in commands.items():
            costs[name].append(cost_of(command))
            print(f"{name}: {costs[name][-1]}", file=sys.stderr)
    return {name: Cost(*map(statistics.median, zip(*runs, strict=True))) for name, runs in costs.items()}


def make_graphs(baselines: Path, folder: Path) -> None:
    for name, share in (("big", 1), ("tenth", 10)):
        if not (folder / f"{name}.order").exists():
            sizes = [str(VERTICES // share), str(ARCS // share)]
            subprocess.run([sys.executable, baselines / "make_graph.py", *sizes, folder / name], check=True)
    if not (folder / "decimal.csv").exists():
        rng = random.Random(0)
        with open(folder / "big.csv") as lines, open(folder / "decimal.csv", "w") as file:
            file.write(next(lines))
            file.writelines(f"{line.rpartition(',')[0]},{rng.random():.17g}\n" for line in lines)


def measure(baselines: Path, folder: Path, rounds: int) -> dict[str, Cost]:
    big, decimal, tenth = (str(folder / f"{name}.csv") for name in ("big", "decimal", "tenth"))
    order, saved = str(folder / "big.order"), str(folder / "auto.json")
    by_igraph = [sys.executable, str(baselines / "check_by.py"), "igraph"]
    small, small_saved = str(ROOT / "examples" / "build.csv"), str(folder / "small.json")
    cost_of([*CERTIFY, "solve", small, "-o", small_saved])
    cost_of([*CERTIFY, "solve", tenth, "-o", saved])  # compiles the search, once for an installation
    large = {
        "igraph check": [*by_igraph, big, order],
        "order": [*CERTIFY, "check", big, "--order", order],
        "tenth": [*CERTIFY, "check", tenth, "--order", str(folder / "tenth.order")],
        "igraph Eades": [sys.executable, "-c", EADES, str(baselines), big],
        "auto": [*CERTIFY, "solve", big, "-o", saved],
        "certificate": [*CERTIFY, "check", big, saved],
        "peel": [*CERTIFY, "solve", big, "--method", "peel", "-o", str(folder / "peel.json")],
        "peel certificate": [*CERTIFY, "check", big, str(folder / "peel.json"), "--promise", "valid"],
        "igraph check, decimals": [*by_igraph, decimal, order],
        "decimals": [*CERTIFY, "check", decimal, "--order", order],
    }
    tiny = {
        "import numpy": [sys.executable, "-c", "import numpy"],
        "small": [*CERTIFY, "check", small, small_saved],
    }
    return median_costs(large, rounds) | median_costs(tiny, 10 * rounds)


def print_table(costs: dict[str, Cost]) -> None:
    print("| command | cost | beside | its cost | time | memory |\n|---|---|---|---|---|---|")
    for title, ours, peer, peer_title in [
        ("`check --order`", "order", "igraph check", "the igraph script"),
        ("`check`, certificate from `auto`", "certificate", "igraph check", "the igraph script"),
        ("`check`, certificate from `peel`", "peel certificate", "igraph check", "the igraph script"),
        ("`check --order`, 17-digit decimals", "decimals", "igraph check, decimals", "the igraph script"),
        ("`check --order`", "order", "tenth", "the same at a tenth of the size"),
        ("`solve --method peel`", "peel", "order", "`check --order`"),
        ("`solve`", "auto", "igraph Eades", "reading into igraph, then Eades"),
        ("`check`, 28 arcs", "small", "import numpy", "`import numpy`"),
    ]:
        slower, larger = (mine / theirs for mine, theirs in zip(costs[ours], costs[peer], strict=True))
        speed = f"{slower:.2f}× as long" if slower > 1 else f"{1 / slower:.1f}× as fast"
        print(f"| {title} | {costs[ours]} | {peer_title} | {costs[peer]} | {speed} | {larger:.2f}× |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--baselines", type=Path, default=ROOT.parent / "shared" / "baselines")
    parser.add_argument("--folder", type=Path, help="keep the generated graphs here (about 1 GB)")
    parser.add_argument("--rounds", type=int, default=3)
    args = parser.parse_args()
    if not (args.baselines / "check_by.py").exists():
        parser.error(f"{args.baselines} does not hold check_by.py and make_graph.py")
    with tempfile.TemporaryDirectory() as scratch:
        folder = args.folder or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        make_graphs(args.baselines, folder)
        print_table(measure(args.baselines, folder, args.rounds))


if __name__ == "__main__":
    main()
