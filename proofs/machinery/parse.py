"""Read a statement in the paper's notation. Decimals become exact fractions; unknown names are refused."""

import ast
import operator
import re
from collections.abc import Callable
from functools import cache
from itertools import pairwise

import sympy

from .. import symbols
from . import subsets, terms
from .terms import Malformed, Term

_SPELLING = str.maketrans(
    {"·": "*", "^": "**", "²": "**2", "³": "**3", "⁴": "**4", "⁺": ".positive_part", "′": "_prime"}
    | {"≤": "<=", "≥": ">=", "≠": "!=", "∫": "integral"}
)
_REWRITES: list[tuple[str, Callable[[re.Match[str]], str]]] = [
    (r"(\d+)\.(\d+)", lambda found: f"({int(found[1] + found[2])}/{10 ** len(found[2])})"),
    (r"\bE\|([^|]+)\|", lambda found: f"E[abs({found[1]})]"),
    (r"\|([^|]+)\|", lambda found: f"abs({found[1]})"),
    (r"√(\w*)", lambda found: f"sqrt({found[1]})" if found[1] else "sqrt"),
    (r"∛(\w*)", lambda found: f"cbrt({found[1]})" if found[1] else "cbrt"),
    (r"(?<![<>!=])=(?!=)", lambda _: "=="),
]
_NAMES = symbols.names(symbols.VARIABLES | symbols.OF_VECTOR | symbols.OF_GRAPH | symbols.DEFINITIONS)


def _derivative(term: Term, variable: Term) -> Term:
    if variable.name not in symbols.names(symbols.VARIABLES) or variable == terms.q:
        raise Malformed(f"other names depend on {variable}; differentiate in x instead")
    return sympy.diff(term, variable)


def _only_real_root(term: Term, variable: Term) -> Term:
    (root,) = sympy.solve(term, variable)
    return root


_OPERATORS: dict[type, Callable[..., Term]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.And: terms.all_of,
    ast.Or: terms.any_of,
    ast.Eq: terms.equal,
    ast.NotEq: lambda x, y: terms.negation(terms.equal(x, y)),
    ast.LtE: terms.at_most,
    ast.Lt: terms.less,
    ast.GtE: lambda x, y: terms.at_most(y, x),
    ast.Gt: lambda x, y: terms.less(y, x),
}
_FUNCTIONS: dict[str, Callable[..., Term]] = {
    "E": terms.mean,
    "Σ": terms.total,
    "Π": terms.product,
    "integral": terms.integral,
    "floor": terms.floor,
    "fourier": terms.fourier,
    "Fq": terms.Fq,
    "Fρ": terms.Fρ,
    "when": terms.when,
    "max": terms.larger,
    "min": lambda x, y: -terms.larger(-x, -y),
    "abs": sympy.Abs,
    "sqrt": sympy.sqrt,
    "cbrt": sympy.cbrt,
    "cos": sympy.cos,
    "sin": sympy.sin,
    "cis": lambda angle: sympy.exp(sympy.I * angle),
    "conj": sympy.conjugate,
    "expand": sympy.expand,
    "discriminant": sympy.discriminant,
    "D": _derivative,
    "root": _only_real_root,
    "moment": subsets.moment,
    "J_of": lambda vector: terms.integral(subsets.moment(terms.q, vector), 0, 1),
    "norm": lambda vector: sympy.sqrt(sum(entry**2 for entry in vector)),
    "spike": lambda first, count: sympy.Tuple(first, *[-1] * count),
    "least_on_rays": subsets.least_on_rays,
}
_ABBREVIATED_FUNCTIONS = {
    head[1]: (head[2], body)
    for text, body in symbols.ABBREVIATIONS.items()
    if (head := re.fullmatch(r"(\w+)\((\w+)\)", text))
}


@cache
def parse(text: str) -> Term:
    source = text.translate(_SPELLING)
    for pattern, replacement in _REWRITES:
        source = re.sub(pattern, replacement, source)
    try:
        return _build(ast.parse(source, mode="eval").body)
    except SyntaxError as error:
        raise Malformed(f"cannot read {text!r}: {error.msg}") from error


def _build(node: ast.expr) -> Term:
    match node:
        case ast.Constant(int(number)):
            return sympy.Integer(number)
        case ast.Name(name):
            return _named(name.replace("_prime", "′"))
        case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
            return _OPERATORS[type(sign)](_build(left), _build(right))
        case ast.UnaryOp(ast.USub(), operand):
            return -_build(operand)
        case ast.BoolOp(connective, members):
            return _OPERATORS[type(connective)](*map(_build, members))
        case ast.Compare(first, relations, others):
            sides = pairwise(map(_build, [first, *others]))
            chain = [_OPERATORS[type(sign)](*pair) for sign, pair in zip(relations, sides, strict=True)]
            return terms.all_of(*chain) if len(chain) > 1 else chain[0]
        case ast.Attribute(operand, "positive_part"):
            return terms.larger(_build(operand), 0)
        case ast.List(entries):
            return sympy.Tuple(*map(_build, entries))
        case ast.Subscript(ast.Name(name), body):
            return _applied(name, [_build(body)])
        case ast.Call(ast.Name(name), arguments):
            return _applied(name, [_build(argument) for argument in arguments])
    raise Malformed(f"{ast.unparse(node)!r} is not in the notation")


def _named(name: str) -> Term:
    if name in symbols.ABBREVIATIONS:
        return parse(symbols.ABBREVIATIONS[name])
    if name not in _NAMES:
        raise Malformed(f"{name} is not in proofs/symbols.py")
    return terms.symbol(name)


def _applied(name: str, arguments: list[Term]) -> Term:
    if name in _FUNCTIONS:
        return _FUNCTIONS[name](*arguments)
    if name not in _ABBREVIATED_FUNCTIONS or len(arguments) != 1:
        raise Malformed(f"{name} is no function of {len(arguments)} argument(s)")
    parameter, body = _ABBREVIATED_FUNCTIONS[name]
    return parse(body).xreplace({terms.symbol(parameter): arguments[0]})


def definition(name: str) -> Term:
    return parse(symbols.DEFINITIONS[name])
