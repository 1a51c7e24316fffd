"""`certify schema`."""

import argparse
from importlib.resources import files

DESCRIPTION = "Print the JSON Schema of a certificate."
EXAMPLES = "certify schema > certificate.schema.json"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """It has none."""


def run(args: argparse.Namespace) -> int:
    print(files("certify").joinpath("certificate.schema.json").read_text(encoding="utf-8"), end="")
    return 0
