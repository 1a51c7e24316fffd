"""The library with one test dropped, or with one step of its arithmetic changed."""

import re
from typing import NamedTuple

from certify._output.coq.linking import library

# Coq accepts the proofs without each of these, which shows that soundness does not need it.
# The checker has them because the specification does. docs/coq.md says why each is harmless.
NOT_NEEDED = {
    "cycles_are_simple: distinct cycle",
    "packing_holds: forward k p || pairs_exist (on p)",
    "tree_holds: pairs_exist (on p)",
    "proof_holds: forallb (fun p => pairs_exist (on p)) listed",
    "branch_is_fresh: negb (member (settled k) p)",
    "tree_holds: forallb (branch_is_fresh k) [p; opposite p]",
}

# Each is in the direction of accepting more.
_CHANGES = {
    "the constant in the statement": ("sqrt 2 / 6", "sqrt 2 / 5"),
    "the constant's divisor": ("<=? 6 * gain", "<=? 7 * gain"),
    "the constant's radicand": ("Z.sqrt_up (2 * square", "Z.sqrt_up (1 * square"),
    "roots rounded down": (":= Z.sqrt_up (", ":= Z.sqrt ("),
    "w2 without entering arcs": ("map head (leaving v) ++ map tail (entering v)", "map head (leaving v)"),
    "loads rounded down": ("amount e * ((count times + 1) / 2)", "amount e * (count times / 2)"),
    "entries worth more": ("(count (cycles e) + 1).", "(count (cycles e) + 2)."),
    "any pair counts as kept": ("(fun p => existsb kept (on p))", "(fun p => nonempty (on p))"),
    "the better side of a branch": ("=> Z.min (total", "=> Z.max (total"),
    "the better side of a comparison": ("=> Z.min (value", "=> Z.max (value"),
    "both sides put one vertex first": ("on (placing (opposite p) k) if_after", "on (placing p k) if_after"),
    "the first vertex's loop is forward": ("then negb (snd p =? first) else", "then true else"),
    "only the listed pairs are balanced": ("on (unique (pairs_used root));", "on (unique listed);"),
    "neither side removes the pair": ("on (removing p k) if_removed", "on k if_removed"),
    "rounding to the lcm": ("fun a => Z.gcd (weight a)) 0", "fun a => Z.lcm (weight a)) 1"),
    "rounding a step further": ("- (- numerator / (", "step - (- numerator / ("),
}  # fmt: skip


class Mutant(NamedTuple):
    name: str
    text: str


def mutants():
    text = library().text
    for start, stop in sorted(_tests(text)):
        owner = re.findall(r"(?m)^(?:Definition|Fixpoint) (\w+)", text[:start])[-1]
        test = re.sub(r"(?s)all \[.*\]", "all [...]", text[start:stop])
        yield Mutant(f"{owner}: {test}", f"{text[:start]}true{text[stop:]}")
    for name, (old, new) in _CHANGES.items():
        assert text.count(old) == 1, name
        yield Mutant(name, text.replace(old, new))


def _tests(text):
    """Where each item of an `all [...]` starts and stops."""
    for opening in re.finditer(r"\ball \[(?!\.\.\.)", text):
        start, depth = opening.end(), 0
        for at in range(start, len(text)):
            depth += (text[at] in "([") - (text[at] in ")]")
            if depth < 0 or (depth == 0 and text[at] == ";"):
                item = text[start:at]
                yield at - len(item.lstrip()), start + len(item.rstrip())
                start = at + 1
            if depth < 0:
                break
