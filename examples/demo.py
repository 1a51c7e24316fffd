"""Solve the import graph of Python's own standard library, check the answer, then tamper with it."""

import ast
import csv
import json
import shlex
import subprocess
import sys
import sysconfig
from collections import Counter
from pathlib import Path


def standard_library_imports() -> Counter[tuple[str, str]]:
    """How many import statements lead from each top-level module to each other one."""
    root = Path(sysconfig.get_path("stdlib"))
    files = {name: [root / f"{name}.py", *(root / name).glob("*.py")] for name in sys.stdlib_module_names}
    sources = {
        name: [path for path in sorted(paths) if path.is_file()] for name, paths in sorted(files.items())
    }
    imports: Counter[tuple[str, str]] = Counter()
    for importer, paths in sources.items():
        for node in (node for path in paths for node in ast.walk(ast.parse(path.read_bytes()))):
            names = []
            if isinstance(node, ast.Import):
                names = [alias.name for alias in node.names]
            elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
                names = [node.module]
            for imported in (name.partition(".")[0] for name in names):
                if imported != importer and sources.get(imported):
                    imports[importer, imported] += 1
    return imports


def certify(story: str, folder: Path, arguments: str, expected: int) -> None:
    print(f"\n# {story}\n$ certify {arguments}", flush=True)
    command = [sys.executable, "-m", "certify", *shlex.split(arguments)]
    if (code := subprocess.run(command, cwd=folder).returncode) != expected:
        sys.exit(f"The exit code is {code}, where {expected} was expected.")


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    rows = [(*pair, count) for pair, count in standard_library_imports().items()]
    with open(folder / "imports.csv", "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([("source", "target", "weight"), *rows])

    story = "Which imports must go for Python's standard library to have no import cycle?"
    certify(story, folder, "solve imports.csv --lower-bound -o answer.json", expected=0)
    story = "The checker trusts nothing in the certificate."
    certify(story, folder, "check imports.csv answer.json --html report.html", expected=0)

    tampered = json.loads((folder / "answer.json").read_text(encoding="utf-8"))
    spared = tampered["backward"].pop()
    tampered = {key: tampered[key] for key in ("format", "version", "backward", "weight")}
    (folder / "tampered.json").write_text(json.dumps(tampered), encoding="utf-8")
    story = f"A copy that lists the same arcs but for {spared[0]} -> {spared[1]}."
    certify(story, folder, "check imports.csv tampered.json", expected=1)
    print(f"\nThe files are in {folder}; open report.html in a browser.")


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "build/demo"))
