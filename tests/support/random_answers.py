"""Small random graphs with true certificates, and edits that may make those false or malformed."""

import json
from collections import Counter
from fractions import Fraction
from itertools import permutations

from certify._base.limits import DEFAULT_LIMITS
from certify._base.numbers import exact_weight, scaled
from certify._kernel.graph import Graph

LABELS = [
    "a",
    "b",
    "0",
    "7",
    "007",
    "-1",
    "1.0",
    "",
    "x y",
    '"',
    "#c",
    "\\",
    "é",
    "東京",
    "\n",
    "\u2028",
    "\ud800",
]
WEIGHT_SETS = [
    [1],
    [0, 1, 2, 3],
    [0, 4, 6, 10],
    [Fraction(1, 10), Fraction(1, 3), Fraction(5, 2), 2],
    [2**62, 2**62 + 1, 2**31, 1],
    [10**40 - 1, 10**40, 10**40 + 1],
    [0],
]
JUNK = [
    "null", "true", "false", "NaN", "-Infinity", "[]", "{}", "[[]]", "1.0", "1e0", "-0", "2", "01",
    '"1"', '"a"', '" 1"', '"1/0"', '"1/00"', '"2/02"', '"1_0"', '"٣"', '"+1."', '".5e+1"', '"."', '"1e"',
    '"0x1"', '"1\\n"', '"1.5/2"', '"ab"', '["a"]', '["a", "b", "a"]', '["cycles"]',
    '{"a": 1, "b": 2}', '{"a": 1, "a": 1}', '{"cycles": []}',
]  # fmt: skip


def graph_of(arcs, vertices=()):
    labels = list(dict.fromkeys([*vertices, *(end for arc in arcs for end in arc[:2])]))
    tails, heads = ([labels.index(arc[end]) for arc in arcs] for end in (0, 1))
    weights = [exact_weight(arc[2] if arc[2:] else 1, DEFAULT_LIMITS) for arc in arcs]
    return Graph(labels, tails, heads, *scaled(weights, DEFAULT_LIMITS))


def random_graph(rng):
    vertices, weights = rng.sample(LABELS, rng.choice([0, 1, 2, 3, 3, 4, 4, 5])), rng.choice(WEIGHT_SETS)
    pairs = [(u, v) for u in vertices for v in vertices if u != v or rng.random() < 0.3]
    if pairs and rng.random() < 0.15:  # a sum of cycles, so that it can be rotated
        cycles = [(rng.sample(vertices, rng.randint(1, len(vertices))), rng.choice(weights)) for _ in "123"]
        return vertices, [(*step, weight) for cycle, weight in cycles for step in _steps(cycle)]
    return vertices, [
        (*rng.choice(pairs), rng.choice(weights)) for _ in range(rng.randint(0, 9) if pairs else 0)
    ]


def random_kept(rng, vertices, arcs):
    """The positions of some arcs that hold no cycle; half of the time, none."""
    order, share = rng.sample(vertices, len(vertices)), rng.choice([0, 0.5])
    return [i for i, (u, v, _) in enumerate(arcs) if order.index(u) < order.index(v) and rng.random() < share]


def true_certificate(rng, vertices, arcs, kept=()):
    """All is true if the arcs at `kept` are kept, except perhaps that the ledger exceeds the surplus."""
    peeling = rng.sample(vertices, len(vertices))
    ledger = [
        [
            v,
            sum(w for tail, head, w in arcs if tail == v and head in peeling[row + 1 :]),
            sum(w for tail, head, w in arcs if head == v and tail in peeling[row + 1 :]),
        ]
        for row, v in enumerate(peeling)
    ]
    order = [v for v, out, into in ledger if out >= into] + [v for v, out, into in ledger[::-1] if out < into]
    if rng.random() < 0.3:
        rng.shuffle(order)
    removed = {i for i, (u, v, _) in enumerate(arcs) if order.index(u) >= order.index(v)}
    answer = rng.choice([["order"], ["backward"], ["order", "backward"]])
    if answer == ["backward"] and rng.random() < 0.5:
        removed ^= {i for i in range(len(arcs)) if rng.random() < 0.2}  # which may leave a cycle
    weight = sum(arcs[i][2] for i in removed)
    parts = {
        "order": order,
        "backward": _naming(rng, arcs, removed),
        "ledger": [[v, str(out), str(into)] for v, out, into in ledger],
        "weight": str(weight),
        "surplus": str(sum(w * (1 + (u == v)) for u, v, w in arcs) - 2 * weight),
        "lower_bound": _proofs(rng, vertices, arcs, {arcs[i][:2] for i in kept}),
        "meta": {"note": [None, True, 1.5]},
    }
    present = answer + [key for key in list(parts)[2:] if rng.random() < 0.5]
    proofs = json.dumps(parts["lower_bound"])
    version = 3 if '"compare"' in proofs or '"first"' in proofs else 2 if '"odd"' in proofs else 1
    return {"format": "fas-certificate", "version": version} | {key: parts[key] for key in present}


def _naming(rng, arcs, removed):
    whole = sorted(
        {arcs[i][:2] for i in removed} - {arc[:2] for i, arc in enumerate(arcs) if i not in removed}
    )
    pairs = [pair for pair in whole if rng.random() < 0.6]
    return [list(pair) for pair in pairs] + [i for i in sorted(removed) if arcs[i][:2] not in pairs]


def _proofs(rng, vertices, arcs, kept):
    weights = {}
    for u, v, w in arcs:
        weights[u, v] = weights.get((u, v), 0) + w
    cycles = [cycle for size in (1, 2, 3) for cycle in permutations(vertices, size)]
    balanced = not any(sum(w * ((u == x) - (v == x)) for u, v, w in arcs) for x in vertices)
    if arcs and rng.random() < (0.7 if balanced else 0.05):
        first = rng.choice(vertices)
        forward = {(first, v) for v in vertices if v != first or rng.random() < 0.1}
        unlimited = forward | kept if rng.random() < 0.1 else forward
        proof = _proof(rng, cycles, dict.fromkeys(forward, 0) | weights, unlimited, set())
        return [{"first": first, "pairs": list(map(list, weights)), "proof": proof}]
    proofs = []
    for _ in range(rng.randint(1, 2)):
        used = set()
        proofs.append(_proof(rng, cycles, weights, kept, used))
        if rng.random() < 0.8:
            weights = {pair: w for pair, w in weights.items() if pair not in used}
    return proofs


def _proof(rng, cycles, weights, kept, used):
    """`weights` has the pairs that a cycle may take, and `kept` those that carry any amount."""
    if (free := sorted(set(weights) - kept)) and rng.random() < 0.25:
        pair = rng.choice(free)
        used.add(pair)
        without = {other: w for other, w in weights.items() if other != pair}
        return {
            "branch": list(pair),
            "removed": _proof(rng, cycles, without if rng.random() < 0.9 else weights, kept, used),
            "kept": _proof(rng, cycles, weights, kept | {pair} if rng.random() < 0.9 else kept, used),
        }
    if (free := [c for c in cycles if len(c) == 2 and used.isdisjoint(_steps(c))]) and rng.random() < 0.15:
        pair = rng.choice(free)
        used.update(_steps(pair))
        forward = pair, pair[::-1] if rng.random() < 0.9 else pair
        before, after = (_proof(rng, cycles, {step: 0} | weights, kept | {step}, used) for step in forward)
        return {"compare": list(pair), "before": before, "after": after}
    room, packing = dict(weights), {"cycles": []}
    usable = [cycle for cycle in cycles if set(_steps(cycle)) <= set(room)]
    for _ in range(min(len(usable), 4)):
        family = rng.choices(usable, k=rng.choice([1, 1, 1, 1, 3, 3, 5]))
        times = Counter(step for cycle in family for step in _steps(cycle))
        most = min(
            (Fraction(room[step], (c + 1) // 2) for step, c in times.items() if step not in kept), default=99
        )
        amount = most * rng.choice([1, 1, Fraction(1, 2), Fraction(2, 7)])
        room |= {step: room[step] - amount * ((c + 1) // 2) for step, c in times.items()}
        used.update(times)
        if len(family) == 1:
            packing["cycles"].append([str(amount), list(family[0])])
        else:
            packing.setdefault("odd", []).append([str(amount), list(map(list, family))])
    return packing


def _steps(cycle):
    return list(zip(cycle, cycle[1:] + cycle[:1], strict=True))


def _slots(value):
    """Each place in the certificate, as its container and its key."""
    for key in value if isinstance(value, dict) else range(len(value)):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from _slots(value[key])


def corrupted(rng, certificate, vertices):
    """One small edit of a claim, which mostly keeps the shape."""
    slots = [(at, key) for at, key in _slots(certificate) if key not in ("format", "version", "meta")]
    container, key = rng.choice(slots)
    value = container[key]
    if isinstance(value, list) and value:
        at = rng.randrange(len(value))
        container[key] = rng.choice([value[:at] + value[at + 1 :], [*value, value[at]], value[::-1], []])
    elif type(value) is int:
        container[key] = value + rng.choice([-1, 1, -9, 10**30])
    elif isinstance(value, str) and value in vertices and rng.random() < 0.9:
        container[key] = rng.choice([*vertices, "stranger", 7, 0])
    elif isinstance(value, str) and value.lstrip("-").replace("/", "").isdigit():
        exact, tiny = Fraction(value), Fraction(1, 10**50)
        container[key] = str(
            rng.choice([exact + 1, exact - 1, exact + tiny, exact - tiny, -exact, 2 * exact])
        )
    elif key == "backward":
        container[key] = [rng.choice([0, rng.choices(vertices or ["a"], k=2)])]
    return json.dumps(certificate)


def malformed(rng, certificate):
    """One edit of the shape or of the text, which mostly makes it unusable."""
    container, key = rng.choice(list(_slots(certificate)))
    edit = rng.choice(["junk", "junk", "junk", "drop", "add", "text"])
    if edit == "junk":
        container[key] = "JUNK"
    elif edit == "drop":
        del container[key]
    elif edit == "add" and isinstance(container, dict):
        container[rng.choice(["extra", "cycles", "odd", "kept", "first", "meta", "order"])] = "JUNK"
    elif edit == "add":
        container.append("JUNK")
    text = json.dumps(certificate).replace('"JUNK"', rng.choice(JUNK))
    if edit == "text":
        at = rng.randrange(len(text))
        edits = [text[:at], text[:at] + text[at + 1 :], text + "x", f"[{text}]", '{"version": 1, ' + text[1:]]
        return rng.choice(edits)
    return text
