"""The files of `library/` joined into one, so that a user needs one run of `coqc` and no build."""

import hashlib
import re
from functools import cache
from importlib.resources import files
from typing import NamedTuple

# Each needs only earlier ones.
PARTS = (
    *("statement/Graphs.v", "statement/Certificates.v"),
    *("tools/Sums.v", "tools/Tests.v", "tools/Index.v", "tools/Search.v", "tools/Orderings.v"),
    *("rules/Answer.v", "rules/Ledger.v", "rules/Bound.v", "rules/Promises.v"),
    *("rules/Rival.v", "rules/Packing.v", "rules/Tree.v", "rules/Rotation.v", "rules/LowerBound.v"),
    "Checker.v",
)
_HEADER = """\
(* The checker of fas-certify, with the proof that it is sound. MIT licence.
   To know what a theorem about it says, read the two parts under statement/. Coq checks the rest. *)
"""


class Library(NamedTuple):
    text: str

    @property
    def file_name(self) -> str:
        """Named for its text, so that a later release leaves the library of earlier theorems alone."""
        return f"FasChecker_{hashlib.sha256(self.text.encode()).hexdigest()[:8]}.v"


@cache
def library() -> Library:
    folder = files("certify._output.coq") / "library"
    parts = (
        f"\n(* ======== {name} ======== *)\n\n" + (folder / name).read_text(encoding="utf-8")
        for name in PARTS
    )
    return Library(re.sub(r"(?m)^From FasChecker Require .*\n", "", _HEADER + "".join(parts)))
