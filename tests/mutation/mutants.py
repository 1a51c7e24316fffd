"""Small changes of a module's logic, one at a time. Wording, annotations and witnesses are left alone."""

import ast
from collections import Counter
from collections.abc import Callable
from copy import copy
from functools import partial
from typing import NamedTuple

OPERATORS = {
    ast.Lt: [ast.LtE, ast.Gt],
    ast.LtE: [ast.Lt, ast.Eq],
    ast.Gt: [ast.GtE, ast.Lt],
    ast.GtE: [ast.Gt, ast.Eq],
    ast.Eq: [ast.LtE, ast.GtE],
    ast.NotEq: [ast.Lt, ast.Gt],
    ast.In: [ast.NotIn],
    ast.NotIn: [ast.In],
    ast.Is: [ast.IsNot],
    ast.IsNot: [ast.Is],
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.FloorDiv],
    ast.FloorDiv: [ast.Mult],
    ast.Pow: [ast.Mult],
    ast.LShift: [ast.RShift],
    ast.RShift: [ast.LShift],
    ast.BitAnd: [ast.BitOr],
    ast.BitOr: [ast.BitAnd],
    ast.BitXor: [ast.BitAnd, ast.Sub],
}
_OPPOSITES = [("min", "max"), ("minimum", "maximum"), ("any", "all"), ("gcd", "lcm"), ("tails", "heads")]
NAMES = (
    dict(_OPPOSITES) | {b: a for a, b in _OPPOSITES} | {"ceil": "int", "abs": "copy", "fullmatch": "match"}
)
DECIDING_ARGUMENTS = {"holds": 1, "readable": 1, "Failure": 0, "Rejected": 0, "print": 0}
ONLY_WORDING = {"exact_text", "quoted", "route", "approximate_text", "rounding_hint", "_falls_short"}


class Mutant(NamedTuple):
    name: str  # "function: before => after", which survives edits elsewhere in the file
    line: int
    source: Callable[[], str]  # valid until the next mutant is taken


def mutants_of(source):
    tree, seen = ast.parse(source), Counter()
    for scope, context, node, put in _sites(tree, "module", tree):
        before = _brief(context)
        for replacement in _replacements(node):
            put(replacement)
            name = f"{scope}: {before} => {_brief(replacement if context is node else context)}"
            seen[name] += 1
            yield Mutant(
                name + f" ({seen[name]})" * (seen[name] > 1), node.lineno, partial(ast.unparse, tree)
            )
            put(node)


def _brief(node):
    return ast.unparse(node).partition("\n")[0]


def _sites(parent, scope, outer):
    """Each node, with its function, enough around it to recognise it by, and a way to replace it."""
    for container, key in _slots(parent):
        node = container[key]
        if isinstance(node, ast.AST) and not _is_wording(node):
            context = node
            if isinstance(node, ast.Constant | ast.Attribute):
                context = outer if isinstance(parent, ast.Slice | ast.UnaryOp | ast.keyword) else parent
            yield scope, context, node, partial(container.__setitem__, key)
            yield from _sites(node, node.name if isinstance(node, ast.FunctionDef) else scope, parent)


def _slots(node):
    if isinstance(node, ast.Call) and _brief(node.func) in DECIDING_ARGUMENTS:
        yield from ((node.args, at) for at in range(DECIDING_ARGUMENTS[_brief(node.func)]))
        return
    for field, value in ast.iter_fields(node):
        if isinstance(value, list):
            yield from ((value, at) for at in range(len(value)))
        elif field not in ("annotation", "returns"):
            yield vars(node), field


def _is_wording(node):
    if isinstance(node, ast.FunctionDef):
        return node.name in ONLY_WORDING or (node.returns is not None and _brief(node.returns) == "Failure")
    if isinstance(node, ast.Assign):
        return _brief(node.targets[0]) in ("message", "witness", "hint", "evidence")
    if isinstance(node, ast.AnnAssign):
        return _brief(node.annotation) == "TypeAlias"
    return isinstance(node, ast.JoinedStr | ast.Assert)


def _changed(node, **fields):
    new = copy(node)
    vars(new).update(fields)
    return new


def _replacements(node):
    match node:
        case ast.Compare(ops=ops):
            for at, op in enumerate(ops):
                yield from (_changed(node, ops=[*ops[:at], o(), *ops[at + 1 :]]) for o in OPERATORS[type(op)])
        case ast.BinOp(op=op) | ast.AugAssign(op=op):
            yield from (_changed(node, op=other()) for other in OPERATORS.get(type(op), []))
        case ast.BoolOp(values=values):
            yield from values
        case ast.UnaryOp(operand=operand):
            yield operand
        case ast.Constant(value=bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(value=int(value)):
            yield from (ast.Constant(value + 1), ast.Constant(value - 1))
        case ast.Call(func=ast.Name(id="abs"), args=[argument]):
            yield argument
        case ast.Call(func=ast.Name(id=name)) if name in NAMES:
            yield _changed(node, func=ast.Name(NAMES[name]))
        case ast.Attribute(attr=name, ctx=ast.Load()) if name in NAMES:
            yield _changed(node, attr=NAMES[name])
        case ast.If() | ast.IfExp():
            yield from (_changed(node, test=ast.Constant(value)) for value in (True, False))
    match node:
        case ast.Expr(value=ast.Call() | ast.Yield()) | ast.AugAssign() | ast.Raise() | ast.Break():
            yield ast.Pass()
        case ast.Assign(targets=[ast.Subscript()]):
            yield ast.Pass()
