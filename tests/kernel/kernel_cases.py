"""Writing graphs and claims for the kernel's tests in a few characters."""

from fractions import Fraction
from math import lcm

from certify._kernel.bounds import bounds_of
from certify._kernel.claims import ArcSet, Claims
from certify._kernel.graph import Graph
from certify._kernel.judge import judge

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


def judged(graph, promise="valid", bits=BITS, **claims):
    graph = graph_of(graph) if isinstance(graph, str) else graph
    return judge(graph, bounds_of(graph), Claims(**claims), promise.split(","), bits)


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
