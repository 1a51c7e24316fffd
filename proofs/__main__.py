"""`python -m proofs page` writes docs/proofs.md; `python -m proofs export FOLDER` writes the z3 queries."""

import argparse
from collections.abc import Iterable
from pathlib import Path

from .catalogue import CLAIMS
from .machinery.queries import queries_of
from .page import PAGE, page


def export(folder: Path, names: Iterable[str]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name in names:
        for purpose, script, expected in queries_of(CLAIMS[name]):
            path = folder / f"{name}.{purpose.replace(' ', '-')}.smt2"
            path.write_text(f"; expected: {expected}\n{script}", encoding="ascii")


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="python -m proofs", epilog="To check the claims, run pytest proofs/."
    )
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("page", help="write docs/proofs.md from the claims")
    commands.add_parser("export", help="write each z3 query as an SMT-LIB file").add_argument(
        "folder", type=Path
    )
    arguments = parser.parse_args()
    try:
        if arguments.command == "page":
            PAGE.write_text(page(), encoding="utf-8", newline="\n")
        else:
            export(arguments.folder, CLAIMS)
    except OSError as error:
        parser.error(f"cannot write {error.filename}: {error.strerror}")


if __name__ == "__main__":
    main()
