"""Writing graphs and claims for the kernel's tests in a few characters."""

from fractions import Fraction
from math import lcm

import numpy as np

from certify._kernel.bounds import bounds_of
from certify._kernel.claims import ArcSet, Branch, Claims, Comparison, Packing, Rotation
from certify._kernel.graph import Graph
from certify._kernel.judge import judge
from certify._kernel.promises import NO_CEILINGS

TRIANGLE = "ab:3 bc:2 ca:1"
BITS = 2**17


def graph_of(text):
    """`"ab:3 bc d"` has the arcs a→b of weight 3 and b→c of weight 1, and the isolated vertex d."""
    words = [word.partition(":") for word in text.split()]
    labels = list(dict.fromkeys("".join(ends for ends, _, _ in words)))
    arcs = [(ends, Fraction(weight or 1)) for ends, _, weight in words if len(ends) == 2]
    scale = lcm(*(weight.denominator for _, weight in arcs))
    tails, heads = ([labels.index(ends[side]) for ends, _ in arcs] for side in (0, 1))
    return Graph(labels, tails, heads, [int(weight * scale) for _, weight in arcs], scale)


def arcs(pairs="", *positions):
    return ArcSet([pair[0] for pair in pairs.split()], [pair[1] for pair in pairs.split()], positions)


def packing(text=""):
    """`"ab:1 ab+bc+ca:2"` puts 1 on a cycle, and 2 on an entry of three cycles."""
    entries = (word.split(":") for word in text.split())
    return Packing(odd=[(Fraction(amount), cycles.split("+")) for cycles, amount in entries])


def _proof(side):
    return packing(side) if isinstance(side, str) else side


def branch(pair, removed, kept):
    return Branch(tuple(pair), _proof(removed), _proof(kept))


def compare(pair, before, after):
    return Comparison(tuple(pair), _proof(before), _proof(after))


def rotation(first, pairs, proof):
    return Rotation(first, list(map(tuple, pairs.split())), _proof(proof))


def judged(graph, promise="valid", bits=BITS, kept=None, ceilings=NO_CEILINGS, **claims):
    """`kept` is a mask, or a list of positions."""
    graph = graph_of(graph) if isinstance(graph, str) else graph
    kept = np.isin(np.arange(graph.arc_count), kept) if isinstance(kept, list) else kept
    return judge(graph, bounds_of(graph), Claims(**claims), promise.split(","), bits, kept, ceilings)


def findings(judgement):
    """Each failure's code and witness, after checking that the outcome goes with them."""
    assert (judgement.outcome == "accepted") == (not judgement.failures)
    return [(failure.code, failure.witness) for failure in judgement.failures]


def rejections(judgement):
    assert judgement.outcome != "unmet"
    return findings(judgement)


def shortfalls(judgement):
    assert judgement.outcome != "rejected"
    return findings(judgement)


def proving(graph, *proofs, kept=None):
    return judged(graph, kept=kept, order=graph_of(graph).labels, lower_bound=proofs)


def faults(graph, *proofs, kept=None):
    """Each fault of the proofs, with the pair, cycle or vertex that is its witness."""
    judgement = proving(graph, *proofs, kept=kept)
    found = rejections(judgement)
    assert (judgement.lower_bound is None) == bool(found)
    return [
        (code.removeprefix("lower-bound-"), "".join(w.get("arc", w.get("cycle", w.get("vertex")))))
        for code, w in found
    ]
