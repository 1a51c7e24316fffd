"""The kernel and recheck.py give one verdict, and the same figures, on the same input."""

import json
import os
from collections import Counter
from random import Random

import numpy as np
import pytest
from random_answers import corrupted, graph_of, malformed, random_graph, random_kept, true_certificate
from rare_proofs import ARCS, CASES, VERTICES, branch, compare, rotation

from certify._base.errors import InputError
from certify._certificate import read_certificate
from certify._check import Answer, Checker
from certify._kernel.promises import NO_CEILINGS, PROMISES, Ceilings
from certify._read import Document, LoadedGraph, ReadOptions, Source
from certify._read.formats.lines.fas_edges import edge_list_pieces
from certify._standalone import recheck

ROUNDS = 50 if os.environ.get("HYPOTHESIS_PROFILE") == "thorough" else 1
PROMISE_OF_CODE = {
    "bound-missed": "bound",
    "ledger-absent": "ledger",
    "ledger-misses-bound": "ledger",
    "not-minimal": "minimal",
    "not-proved-optimal": "optimal",
    "kept-arc-removed": "keep",
    "above-max-weight": "max-weight",
    "above-max-gap": "max-gap",
}
FALSE_CLAIMS = {
    *(
        f"{part}-{fault}-vertex"
        for part in ("order", "ledger")
        for fault in ("unknown", "repeated", "missing")
    ),
    *(f"backward-{fault}-arc" for fault in ("unknown", "repeated", "missing", "forward")),
    *(f"lower-bound-{fault}-arc" for fault in ("unknown", "removed", "shared")),
    *(f"lower-bound-{fault}" for fault in ("not-a-cycle", "negative-amount", "overload", "even-count")),
    *("backward-unknown-position", "cycle-remains", "weight-mismatch", "surplus-mismatch"),
    *("ledger-row", "ledger-exceeds-surplus"),
}


def agreed(graph, text, promised=PROMISES, kept=(), ceilings=NO_CEILINGS):
    """What both checkers found: "error", "accepted", the first false claim, or the unmet promises."""
    options = ReadOptions()
    try:
        claims = read_certificate(Document(text.encode(), None, options), options.limits)
    except InputError:
        with pytest.raises(ValueError):  # noqa: PT011 (every ValueError is exit code 2)
            recheck.read_claims(text)
        return ["error"]
    loaded = LoadedGraph(graph, Source(None, None, "python", {}))
    checker = Checker(loaded, kept=np.isin(np.arange(graph.arc_count), kept))
    verdict = checker.check(Answer(claims), promised, ceilings)
    codes = [failure.code for failure in verdict.failures]
    plain = recheck.Graph("".join(edge_list_pieces(graph)))
    if verdict.outcome == "rejected":
        with pytest.raises(recheck.Rejected) as caught:
            recheck.judge(plain, recheck.read_claims(text), promised, kept, *ceilings)
        code = str(caught.value).partition(":")[0]
        assert code in codes
        return [code]
    values, unmet = recheck.judge(plain, recheck.read_claims(text), promised, kept, *ceilings)
    assert verdict.outcome == ("unmet" if unmet else "accepted")
    assert set(unmet) == {PROMISE_OF_CODE[code] for code in codes}
    assert (values["weight"], values["surplus"]) == (verdict.weight, verdict.surplus)
    assert values["lower bound"] == (verdict.lower_bound or 0)
    assert values.get("ledger total") == verdict._evidence.judgement.ledger_total
    return unmet or ["accepted"]


def findings(seed, count, edit):
    seen = Counter()
    for case in range(count):
        rng = Random(f"{seed} {case}")
        vertices, arcs = random_graph(rng)
        kept = random_kept(rng, vertices, arcs)
        text = edit(rng, true_certificate(rng, vertices, arcs, kept), vertices)
        ceilings = Ceilings(*rng.choices([None, None, None, 0, 1, 2, 50, 100], k=2))
        promised = [promise for promise in PROMISES if rng.random() < 0.7]
        try:
            seen.update(agreed(graph_of(arcs, vertices), text, promised, kept, ceilings))
        except BaseException as error:
            error.add_note(f"vertices {vertices!a}, arcs {arcs!a}, certificate {text}")
            error.add_note(f"promised {promised}, kept {kept}, {ceilings}")
            raise
    return seen


def test_on_true_certificates():
    seen = findings("true", 300 * ROUNDS, lambda rng, certificate, vertices: json.dumps(certificate))
    assert set(seen) >= {"accepted", *PROMISE_OF_CODE.values()}


def test_on_corrupted_certificates():
    assert set(findings("corrupted", 1500 * ROUNDS, corrupted)) >= FALSE_CLAIMS


def test_on_malformed_certificates():
    seen = findings("malformed", 500 * ROUNDS, lambda rng, certificate, vertices: malformed(rng, certificate))
    assert seen["error"] > 300 * ROUNDS
    assert seen["accepted"]


def certificate(**parts):
    return json.dumps({"format": "fas-certificate", "version": 1, **parts})


@pytest.mark.parametrize("size", [2, 10**6, 10**18, 10**30, 10**400], ids=lambda size: len(str(size)))
@pytest.mark.parametrize("unit", ["{}", "{}/7", "{}e-30"])
@pytest.mark.parametrize(
    ("offsets", "expected"),
    [((0, 0, 0), "accepted"), ((-1, 1, 0), "bound"), ((1, 0, 0), "accepted"), ((0, 0, 1), "bound")],
)
def test_at_the_edge_of_the_bound(size, unit, offsets, expected):
    arcs = [(u, v, unit.format(size + offset)) for u, v, offset in zip("abc", "bca", offsets, strict=True)]
    assert agreed(graph_of(arcs), certificate(order=["a", "b", "c"]), ["bound"]) == [expected]


@pytest.mark.parametrize(("proofs", "kept", "fault"), CASES)
def test_on_proofs_that_chance_seldom_builds(proofs, kept, fault):
    text = certificate(version=3, order=VERTICES, lower_bound=proofs)
    [found] = agreed(graph_of(ARCS), text, ["valid"], kept)
    assert found == f"lower-bound-{fault}" if fault else found in ("accepted", "keep")


@pytest.mark.parametrize(
    ("version", "proof"),
    [
        (3, branch("ba") | {"cycles": []}),
        (3, branch("ba") | compare("ba")),
        (2, compare("ba")),
        (2, branch("ba", compare("ac"))),
        (2, rotation("a", "")),
        (3, rotation("a", "", rotation("a", ""))),
        (3, compare("ab", rotation("a", ""))),
        (3, rotation("a", "abc")),
        (3, rotation(None, "")),
        (3, {"first": "a", "pairs": []}),
        (3, rotation("a", "") | {"cycles": []}),
    ],
)
def test_on_proofs_of_no_kind(version, proof):
    text = certificate(version=version, order=VERTICES, lower_bound=[proof])
    assert agreed(graph_of(ARCS), text) == ["error"]


@pytest.mark.parametrize("position", [-1, 2])
def test_on_positions_just_outside_the_list(position):
    text = certificate(backward=[0, position])
    assert agreed(graph_of([("a", "b", 3), ("b", "a", 2)]), text) == ["backward-unknown-position"]
