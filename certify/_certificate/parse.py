"""From a certificate's JSON to its claims. Only the shape is looked at; the kernel judges the content."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

from .._base.errors import InputError
from .._base.limits import Limits, past_limit
from .._base.numbers import brief, vertex_text
from .._base.strict_json import Path, line_of, load_json, no_garbage_collection
from .._kernel.claims import ArcSet, Branch, Claims, Comparison, Pair, Proof, Rotation
from .strict import (
    Malformed,
    Parsed,
    StrictLists,
    arcs_in,
    expected,
    is_integer,
    list_in,
    number_in,
    vertex_in,
    vertices_in,
)

if TYPE_CHECKING:
    from .._read import Document

FORMAT, VERSIONS = "fas-certificate", (1, 2, 3)
_SPLITS: dict[tuple[str, str, str], Callable[[Pair, Proof, Proof], Proof]] = {
    ("branch", "removed", "kept"): Branch,
    ("compare", "before", "after"): Comparison,
}
_SINCE = {"odd": 2, "compare": 3, "first": 3}  # the version that a key of a proof needs
_A_PROOF = (
    'a proof with the key "cycles"; or "branch", "removed" and "kept"; or "compare", "before" and "after"; '
    'or, at its root alone, "first", "pairs" and "proof"'
)
_KEYS = ("format", "version", *Claims._fields, "meta")
_LARGE = 2**20  # bytes: enough to pay for importing Arrow


def claims_from(data: object, limits: Limits) -> Claims:
    try:
        return _claims(data, StrictLists(limits))
    except Malformed as fault:
        raise fault.explained() from None


def read_certificate(document: "Document", limits: Limits) -> Claims:
    return read_with_meta(document, limits)[0]


def read_with_meta(document: "Document", limits: Limits) -> tuple[Claims, object]:
    with no_garbage_collection():
        in_bulk = _read_in_bulk(document.utf8, limits) if len(document.utf8) >= _LARGE else None
        return in_bulk or _read_strictly(document, limits)


def _read_in_bulk(utf8: bytes, limits: Limits) -> tuple[Claims, object] | None:
    import pyarrow

    from .bulk import BulkLists, Unusual

    try:
        lists = BulkLists(utf8, limits)
        return _claims(lists.outline, lists), lists.outline.get("meta")
    except (Unusual, Malformed, InputError):
        return None
    finally:
        pyarrow.default_memory_pool().release_unused()


def _read_strictly(document: "Document", limits: Limits) -> tuple[Claims, object]:
    try:
        if not document.text.lstrip().startswith("{"):
            remedy = "For a plain order or arc set, use --order or --arcs"
            raise InputError("Not a certificate, which is a JSON object", remedy, line=1)
        data = load_json(document.text, limits, flat=("order", "backward", "ledger"))
        return _claims(data, StrictLists(limits)), data.get("meta")
    except Malformed as fault:
        raise fault.explained(line_of(document.text, fault.path))._at(document.name) from None
    except InputError as error:
        raise error._at(document.name) from None


def arc_entries(entries: Sequence[object]) -> ArcSet:
    """The pairs and positions of a caller's list, as `backward` would hold them."""
    try:
        return arcs_in(entries, ["arcs"], vertex_of=lambda vertex, _: vertex_text(vertex))
    except Malformed as fault:
        raise fault.explained() from None


def _claims(data: object, lists: StrictLists) -> Claims:
    if not isinstance(data, Mapping):
        raise expected([], "a certificate, which is a JSON object", data)
    _require_envelope(data)

    def part(key: str, parse: Callable[[Any, Path], Parsed]) -> Parsed | None:
        return parse(data[key], [key]) if key in data else None

    return Claims(
        order=part("order", lists.order),
        backward=part("backward", lists.backward),
        ledger=part("ledger", lists.ledger),
        weight=part("weight", lambda value, path: number_in(value, path, lists.limits)),
        surplus=part("surplus", lambda value, path: number_in(value, path, lists.limits)),
        lower_bound=part("lower_bound", lambda value, path: _proofs(value, path, lists, data["version"])),
    )


def _require_envelope(data: Mapping[Any, Any]) -> None:
    start = f'A certificate starts {{"format": "{FORMAT}", "version": 1, ...'
    for key in ("format", "version"):
        if key not in data:
            raise Malformed([], InputError(f'The key "{key}" is missing', start))
    if not isinstance(data["format"], str) or data["format"] != FORMAT:
        raise Malformed(["format"], InputError(f"Unknown format {brief(data['format'])}", start))
    if not is_integer(data["version"]) or data["version"] not in VERSIONS:
        remedy = f"This release reads versions up to {VERSIONS[-1]}; a later version needs a later release"
        raise Malformed(["version"], InputError(f"Unknown version {brief(data['version'])}", remedy))
    for key in data:
        if key not in _KEYS:
            remedy = f"The keys are {', '.join(_KEYS)}; put anything else under meta"
            raise Malformed([str(key)], InputError(f"Unknown key {brief(key)}", remedy))
    if "order" not in data and "backward" not in data:
        raise Malformed([], InputError("There is no answer", 'Add "order" or "backward"'))


def _proofs(value: object, path: Path, lists: StrictLists, version: int) -> list[Proof]:
    roots = list_in(value, path, "a list of proofs")
    return [_root(root, [*path, number], lists, version) for number, root in enumerate(roots)]


def _root(node: object, at: Path, lists: StrictLists, version: int) -> Proof:
    if not isinstance(node, Mapping) or set(node) != {"first", "pairs", "proof"}:
        return _tree(node, at, lists, version)
    _require_version(node, at, version)
    pairs = list_in(node["pairs"], [*at, "pairs"], "a list of pairs")
    return Rotation(
        vertex_in(node["first"], [*at, "first"]),
        [_pair(pair, [*at, "pairs", number]) for number, pair in enumerate(pairs)],
        _tree(node["proof"], [*at, "proof"], lists, version),
    )


def _tree(root: object, path: Path, lists: StrictLists, version: int) -> Proof:
    """Children are built before their parent, from a stack, because a tree may be very deep."""
    pending: list[tuple[object, Path] | Callable[[Proof, Proof], Proof]] = [(root, path)]
    built: list[Proof] = []
    while pending:
        if callable(task := pending.pop()):
            built[-2:] = [task(*built[-2:])]
            continue
        node, at = task
        if len(at) > lists.limits.nesting:
            raise Malformed(at, past_limit(lists.limits, "nesting", "Branches are nested too deeply"))
        if not isinstance(node, Mapping) or not node:
            raise expected(at, _A_PROOF, node)
        _require_version(node, at, version)
        if set(node) <= {"cycles", "odd"}:
            built.append(lists.packing(node, at))
        elif keys := next((keys for keys in _SPLITS if set(keys) == set(node)), None):
            pending.append(partial(_SPLITS[keys], _pair(node[keys[0]], [*at, keys[0]])))
            pending += [(node[side], [*at, side]) for side in reversed(keys[1:])]
        else:
            raise expected(at, _A_PROOF, node)
    return built[0]


def _require_version(node: Mapping[Any, Any], at: Path, version: int) -> None:
    for key, since in _SINCE.items():
        if key in node and version < since:
            error = InputError(f'Version {version} has no "{key}"', f'Write "version": {since}')
            raise Malformed([*at, key], error)


def _pair(value: object, path: Path) -> Pair:
    tail, head = vertices_in(list_in(value, path, "a pair [u, v]", length=2), path)
    return tail, head
