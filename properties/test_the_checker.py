"""The checker against a naive oracle, under symmetries, and under single false edits."""

from copy import deepcopy
from fractions import Fraction

import naive
from hypothesis import example, given
from hypothesis import strategies as st
from naive import EVERY_WEIGHT, exact

import certify
from certify.strategies import multigraphs, orgraphs

GRAPHS = (
    orgraphs(max_vertices=6, weights=EVERY_WEIGHT) | multigraphs(max_vertices=5, weights=EVERY_WEIGHT)
).map(exact)
POSITIVE = st.fractions(min_value=Fraction(1, 100), max_value=100) | st.sampled_from(
    [Fraction(1, 10**40), 2**70]
)
STATUS = {1: "met", 0: "tight", -1: "missed"}
PROMISES = "bound,minimal"


@st.composite
def graphs_with_orders(draw):
    arcs = draw(GRAPHS)
    return arcs, draw(st.permutations(naive.vertices(arcs)))


def findings(verdict, scale=1):
    codes = {failure.code for failure in verdict.failures}
    return (
        verdict.outcome,
        codes,
        verdict.to_json()["bound"]["status"],
        verdict.weight / scale,
        verdict.surplus / scale,
    )


@given(graphs_with_orders())
@example((exact([(0, 1, 10**30 - 1), (1, 2, 10**30 + 1), (2, 0, 10**30)]), [0, 1, 2]))
@example((exact([(0, 1, 0.1), (1, 2, 0.1), (2, 0, 0.1)]), [0, 1, 2]))
def test_an_order_is_judged_as_the_oracle_judges_it(drawn):
    arcs, order = drawn
    verdict, surplus = certify.check(arcs, order=order), naive.surplus(arcs, order)
    assert (verdict.weight, verdict.surplus) == (naive.total(naive.backward(arcs, order)), surplus)
    reported = verdict.to_json()["bound"]
    assert reported["status"] == STATUS[naive.sign(surplus - naive.bound(arcs))]
    assert reported["delta"]["status"] == STATUS[naive.sign(surplus - naive.delta_bound(arcs))]
    assert reported["alon"]["status"] == STATUS[naive.sign(surplus - naive.alon_bound(arcs))]
    assert verdict.outcome == ("unmet" if reported["status"] == "missed" else "accepted")


@given(GRAPHS, st.data())
def test_an_arc_set_is_judged_as_the_oracle_judges_it(arcs, data):
    removed = data.draw(st.sets(st.sampled_from(range(len(arcs)))))
    kept = [arc for position, arc in enumerate(arcs) if position not in removed]
    needless = any(arcs[position][2] and naive.is_acyclic([*kept, arcs[position]]) for position in removed)
    expected = "rejected" if not naive.is_acyclic(kept) else "unmet" if needless else "accepted"
    verdict = certify.check(arcs, arcs=sorted(removed), promise="minimal")
    assert (verdict.outcome, verdict.weight) == (expected, naive.total(arcs) - naive.total(kept))


@given(graphs_with_orders(), st.data())
def test_a_verdict_survives_relabelling_and_reordering(drawn, data):
    arcs, order = drawn
    names = data.draw(st.lists(st.text(max_size=3), unique=True, min_size=len(order), max_size=len(order)))
    renamed = data.draw(st.permutations([(names[tail], names[head], weight) for tail, head, weight in arcs]))
    verdict = certify.check(
        renamed, order=[names[vertex] for vertex in order], promise=PROMISES, columns=naive.WEIGHTED
    )
    assert findings(verdict) == findings(certify.check(arcs, order=order, promise=PROMISES))


@given(graphs_with_orders(), POSITIVE)
def test_a_verdict_survives_scaling(drawn, scale):
    arcs, order = drawn
    verdict = certify.check([(u, v, weight * scale) for u, v, weight in arcs], order=order, promise=PROMISES)
    assert findings(verdict, scale) == findings(certify.check(arcs, order=order, promise=PROMISES))


@given(graphs_with_orders())
def test_a_verdict_survives_reversal(drawn):
    arcs, order = drawn
    verdict = certify.check([(v, u, weight) for u, v, weight in arcs], order=order[::-1], promise=PROMISES)
    assert findings(verdict) == findings(certify.check(arcs, order=order, promise=PROMISES))


def true_certificate(arcs, peeling):
    rows = naive.ledger(arcs, peeling)
    order = [v for v, out, into in rows if out >= into] + [v for v, out, into in reversed(rows) if out < into]
    backward = naive.backward(arcs, order)
    return {
        "format": "fas-certificate",
        "version": 1,
        "order": order,
        "backward": sorted(map(list, {arc[:2] for arc in backward})),
        "ledger": rows,
        "weight": naive.total(backward),
        "surplus": naive.surplus(arcs, order),
    }


def false_edits(arcs, true, error):
    """Each is a path into the certificate, a value to put there, and a code that the checker must give."""
    for part in ("weight", "surplus"):
        yield [part], true[part] + error, f"{part}-mismatch"
    for part, missing in (
        ("order", "order-missing-vertex"),
        ("ledger", "ledger-missing-vertex"),
        ("backward", "backward-missing-arc"),
    ):
        for number, entry in enumerate(true[part]):
            yield [part], true[part][:number] + true[part][number + 1 :], missing
            repeated = "backward-repeated-arc" if part == "backward" else f"{part}-repeated-vertex"
            yield [part], [*true[part], entry], repeated
    for number, (_, out, into) in enumerate(true["ledger"]):
        yield ["order", number], "stranger", "order-unknown-vertex"
        yield ["ledger", number, 0], "stranger", "ledger-unknown-vertex"
        yield ["ledger", number, 1], out + error, "ledger-row"
        yield ["ledger", number, 2], into + error, "ledger-row"
    for tail, head, _ in arcs:
        if [tail, head] not in true["backward"]:
            yield ["backward"], [*true["backward"], [tail, head]], "backward-forward-arc"
            swap = {tail: head, head: tail}
            yield ["order"], [swap.get(vertex, vertex) for vertex in true["order"]], "backward-missing-arc"
    yield ["backward"], [*true["backward"], [0, "stranger"]], "backward-unknown-arc"


@given(graphs_with_orders(), POSITIVE, st.sampled_from([1, -1]))
def test_every_single_false_edit_is_rejected(drawn, error, sign):
    arcs, peeling = drawn
    true = true_certificate(arcs, peeling)
    assert certify.check(arcs, true, promise="valid").accepted
    for (*steps, last), value, code in false_edits(arcs, true, sign * error):
        edited = part = deepcopy(true)
        for step in steps:
            part = part[step]
        part[last] = value
        verdict = certify.check(arcs, edited, promise="valid")
        assert verdict.outcome == "rejected"
        assert code in [failure.code for failure in verdict.failures]
