"""Weights and proved bounds of `solve --lower-bound --time-limit 60`, beside the published ones.

Prints Markdown, and draws the records' weights and bounds against time. Needs the extra `solve`, matplotlib
for the plot, and a folder of graphs with RECORDS.tsv and MANIFEST.tsv (see --data). Each graph has a process
of its own, whose time includes loading numba and HiGHS but not the graph.
"""

import argparse
import csv
import json
import multiprocessing
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from certify._certificate import certificate_text, read_certificate
from certify._check import Answer, Checker
from certify._read import Document, ReadOptions, read_graph_file
from certify._solve.run import checked_effort, solve_graph

ROOT = Path(__file__).resolve().parent.parent


class Instance(NamedTuple):
    path: Path
    options: ReadOptions
    best: int
    is_optimal: bool
    published_bound: int | None = None


class Outcome(NamedTuple):
    """The weight and the bound are the checker's, from the written certificate."""

    vertices: int
    arcs: int
    weight: int
    bound: int
    seconds: float
    check_seconds: float
    trace: list[tuple[float, float, float]]  # seconds, weight and bound, at each change


def rows_of(path: Path) -> list[dict[str, str]]:
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def records(data: Path) -> list[Instance]:
    return [
        Instance(
            data / row["path"],
            ReadOptions(
                unweighted="--unweighted" in row["flags"], format="lolib" if "lolib" in row["flags"] else None
            ),
            int(row["best_known"]),
            row["is_optimal"] == "yes",
            int(row["published_lower_bound"] or 0) or None,
        )
        for row in rows_of(data / "RECORDS.tsv")
    ]


def easy_graphs(data: Path) -> list[Instance]:
    return [
        Instance(data / row["path"], ReadOptions(unweighted=not row["opt_weighted"]), int(optimum), True)
        for row in rows_of(data / "MANIFEST.tsv")
        if row["kind"] == "graph" and (optimum := row["opt_weighted"] or row["opt_unweighted"])
    ]


def measure(instance: Instance, time_limit: float) -> Outcome:
    loaded, trace = read_graph_file(instance.path, instance.options), []

    def note(_: str) -> None:
        if effort.standing and (not trace or trace[-1][1:] != tuple(map(float, effort.standing))):
            trace.append((time.perf_counter() - started, *map(float, effort.standing)))

    started, effort = time.perf_counter(), checked_effort(0, time_limit, note)
    text = certificate_text(solve_graph(loaded.graph, "auto", effort, lower_bound=True)).encode()
    found, options = time.perf_counter(), ReadOptions()
    claims = read_certificate(Document(text, None, options), options.limits)
    verdict = Checker(loaded).check(Answer(claims), ["bound", "ledger"])
    below_optimum = instance.is_optimal and verdict.weight < instance.best
    if not verdict or verdict.lower_bound > instance.best or below_optimum:
        raise RuntimeError(f"{instance.path}: {verdict!r} does not fit the published weight")
    sizes = loaded.graph.vertex_count, loaded.graph.arc_count
    seconds = found - started, time.perf_counter() - found
    return Outcome(*sizes, int(verdict.weight), int(verdict.lower_bound), *seconds, trace)


def outcome_of(instance: Instance, time_limit: float, folder: Path | None) -> Outcome:
    saved = folder and folder / f"{instance.path.name}.json"
    if saved and saved.exists():
        return Outcome(*json.loads(saved.read_text()))
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
        outcome = process.submit(measure, instance, time_limit).result()
    if saved:
        saved.parent.mkdir(parents=True, exist_ok=True)
        saved.write_text(json.dumps(outcome))
    print(*cells_of(instance, outcome).values(), sep="  ", file=sys.stderr, flush=True)
    return outcome


def cells_of(instance: Instance, outcome: Outcome) -> dict[str, str]:
    weight, bound = outcome.weight, outcome.bound
    return {
        "graph": instance.path.name,
        "vertices": f"{outcome.vertices:,}",
        "arcs": f"{outcome.arcs:,}",
        "published": f"{instance.best:,}{'*' * instance.is_optimal}",
        "weight": f"{weight:,}",
        "against it": "equal" if weight == instance.best else f"{weight / instance.best - 1:+.3%}",
        "published bound": f"{instance.published_bound:,}" if instance.published_bound else "",
        "bound": f"{bound:,}",
        "proved gap": "optimal" if weight == bound else f"{weight / bound - 1:.2%}" if bound else "",
        "seconds": f"{outcome.seconds:.2f}" if outcome.seconds < 10 else f"{outcome.seconds:.0f}",
        "check": f"{outcome.check_seconds:.2f}",
    }


def draw(results: list[tuple[Instance, Outcome]], path: Path) -> None:
    from matplotlib.figure import Figure

    columns = 4
    rows = -(-len(results) // columns)
    figure = Figure(figsize=(11, 2 * rows + 0.6), layout="constrained")
    for number, (instance, outcome) in enumerate(results, 1):
        axes = figure.add_subplot(rows, columns, number)
        trace = [*outcome.trace, (outcome.seconds, outcome.weight, outcome.bound)]
        for column, label in (1, "weight"), (2, "proved bound"):
            points = [
                (point[0], 100 * (point[column] / instance.best - 1)) for point in trace if point[column]
            ]
            axes.step(*zip(*points, strict=True), where="post", label=label)
        gap = max(100 * (outcome.weight - outcome.bound) / instance.best, 0.5)
        low, high = (100 * (value / instance.best - 1) for value in (outcome.bound, outcome.weight))
        axes.axhline(0, color="grey", linewidth=0.6)
        axes.set(xlim=(0, outcome.seconds), ylim=(low - gap, max(high, 0) + gap))
        axes.set_title(instance.path.name, fontsize=9)
        axes.tick_params(labelsize=8)
    figure.legend(*axes.get_legend_handles_labels(), loc="outside upper center", ncols=2, frameon=False)
    figure.supxlabel("seconds")
    figure.supylabel("percent above the published weight")
    figure.savefig(path, dpi=80)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("names", nargs="*", metavar="GRAPH", help="only the graphs with these file names")
    add("--data", type=Path, default=ROOT.parent / "shared" / "data")
    add("--time-limit", type=float, default=60)
    add("--results", type=Path, metavar="FOLDER", help="save each outcome here, and reuse those that are")
    add("--plot", type=Path, metavar="FILE", help="where to draw the plot")
    args = parser.parse_args()
    if not (args.data / "RECORDS.tsv").exists():
        parser.error(f"{args.data} does not hold RECORDS.tsv")
    if args.plot and not find_spec("matplotlib"):
        parser.error("--plot needs matplotlib: pip install matplotlib")
    hard = records(args.data)
    chosen = [
        each for each in hard + easy_graphs(args.data) if each.path.name in args.names or not args.names
    ]
    if unknown := set(args.names) - {each.path.name for each in chosen}:
        parser.error(f"there is no graph {min(unknown)}")
    results = [(each, outcome_of(each, args.time_limit, args.results)) for each in chosen]
    table = [cells_of(*result) for result in results]
    for cells in [table[0], ["---"] * len(table[0]), *(row.values() for row in table)]:
        print(f"| {' | '.join(cells)} |")
    if args.plot and (drawn := [result for result in results if result[0] in hard]):
        draw(drawn, args.plot)


if __name__ == "__main__":
    main()
