"""Does the gate catch every faulty solver of tests/gate/solvers, and pass every correct one, under each seed?

    python benchmarks/gate_detection.py [--seeds 10] [NAME ...]

Every run has the default budget. A catch counts only if it is of the expected kind; it is "near" if the
graph has at most one vertex (or 5%) more than the fewest on which the fault can show.
"""

import argparse
import json
import resource
import subprocess
import sys
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

SOLVERS = Path(__file__).resolve().parents[1] / "tests" / "gate" / "solvers"
sys.path.insert(0, str(SOLVERS))

from gate_correct import CORRECT  # noqa: E402
from gate_faulty import FAULTY  # noqa: E402


def children_cpu_seconds():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def runs(file, name, flags, seeds):
    """The record of each seed's run, and the median CPU seconds of gate and solver together."""
    records, seconds = [], []
    for seed in range(seeds):
        with TemporaryDirectory() as cases:
            command = [
                sys.executable,
                "-m",
                "certify",
                "gate",
                "--python",
                f"{SOLVERS / file}:{name}",
                *flags,
            ]
            before = children_cpu_seconds()
            done = subprocess.run(
                [*command, "--json", f"--seed={seed}", "--cases", cases], stdout=subprocess.PIPE
            )
            seconds.append(children_cpu_seconds() - before)
            records.append(json.loads(done.stdout))
    return records, median(seconds)


def detect(name, seeds):
    fault = FAULTY[name]
    records, seconds = runs("gate_faulty.py", name, fault.flags, seeds)
    sizes = [f["vertices"] for record in records for f in record["failures"] if f.get("kind") == fault.kind]
    near = sum(map(fault.is_near_minimal, sizes))
    span = f"{min(sizes)}-{max(sizes)}" if sizes else "-"
    print(
        f"{name:32} caught {len(sizes)}/{seeds}  near {near}/{seeds}  "
        f"vertices {span} (fewest {fault.fewest_vertices})  {seconds:.1f} CPU s",
        flush=True,
    )
    return near == seeds


def clear(name, seeds):
    records, seconds = runs("gate_correct.py", name, CORRECT[name], seeds)
    passes = sum(record["verdict"] == "accepted" for record in records)
    print(f"{name:32} passed {passes}/{seeds}  {seconds:.1f} CPU s", flush=True)
    return passes == seeds


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("names", nargs="*", default=[*FAULTY, *CORRECT])
    args = parser.parse_args()
    results = [(detect if name in FAULTY else clear)(name, args.seeds) for name in args.names]
    print(f"{sum(results)} of {len(results)} solvers were judged as they should be under every seed")
    return not all(results)


if __name__ == "__main__":
    sys.exit(main())
