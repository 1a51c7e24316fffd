"""The certificate's shape, as the parser, the writer, the schema and the specification see it."""

import json
import re
from fractions import Fraction
from importlib.resources import files
from pathlib import Path

import jsonschema
import pytest
from rare_proofs import branch, compare, rotation

import certify
from certify._base.limits import DEFAULT_LIMITS
from certify._base.strict_json import load_json
from certify._certificate import certificate_text, claims_from, renamed

ROOT = Path(__file__).parents[2]
FROZEN = ROOT / "tests" / "frozen"
SCHEMA = jsonschema.Draft202012Validator(
    json.loads(files("certify").joinpath("certificate.schema.json").read_text())
)
TRIANGLE = [("a", "b", 3), ("b", "c", 2), ("c", "a", 1)]
GOOD = {"format": "fas-certificate", "version": 1, "order": ["a", "b", "c"]}
LEAF = {"cycles": []}


def without(key):
    return {name: value for name, value in GOOD.items() if name != key}


MALFORMED = [
    (without("format"), '"format" is missing'),
    (without("version"), '"version" is missing'),
    (without("order"), "no answer"),
    *(
        (GOOD | change, cause)
        for change, cause in [
            ({"format": "other"}, "Unknown format"),
            ({"version": 4}, "Unknown version"),
            ({"version": 0}, "Unknown version"),
            ({"version": "1"}, "Unknown version"),
            ({"version": True}, "Unknown version"),
            ({"wieght": 1}, "Unknown key"),
            ({"order": "abc"}, "At order"),
            ({"order": None}, "At order"),
            ({"order": ["a", 1.5]}, r"At order\[1\]"),
            ({"order": ["a", True]}, r"At order\[1\]"),
            ({"order": [["a"]]}, r"At order\[0\]"),
            ({"backward": ["ca"]}, r"At backward\[0\]"),
            ({"backward": [["c", "a", 1]]}, r"At backward\[0\]"),
            ({"backward": [["c"], ["a", "b", "c"]]}, r"At backward\[0\]"),
            ({"backward": [["c", None]]}, r"At backward\[0\]\[1\]"),
            ({"backward": [False]}, r"At backward\[0\]"),
            ({"backward": {}}, "At backward"),
            ({"ledger": [["a", 3]]}, r"At ledger\[0\]"),
            ({"ledger": [["a", 3, True]]}, r"At ledger\[0\]\[2\]"),
            ({"weight": None}, "At weight"),
            ({"weight": True}, "At weight"),
            ({"weight": "1/0"}, "divides by zero"),
            ({"weight": " 1"}, "not a number"),
            ({"surplus": "1_0"}, "not a number"),
            ({"surplus": "inf"}, "not a number"),
            ({"lower_bound": LEAF}, "At lower_bound"),
            ({"lower_bound": [{}]}, r"At lower_bound\[0\]"),
            ({"lower_bound": [LEAF | {"value": 5}]}, r"At lower_bound\[0\]"),
            ({"lower_bound": [{"branch": ["a", "b"], "removed": LEAF}]}, r"At lower_bound\[0\]"),
            ({"lower_bound": [{"branch": ["a"], "removed": LEAF, "kept": LEAF}]}, r"\[0\]\.branch"),
            ({"lower_bound": [{"branch": ["a", "b"], "removed": LEAF, "kept": 9}]}, r"\[0\]\.kept"),
            ({"lower_bound": [{"cycles": [[1, "abc"]]}]}, r"cycles\[0\]\[1\]"),
            ({"lower_bound": [LEAF | {"odd": []}]}, 'Version 1 has no "odd"'),
            ({"lower_bound": [{"branch": ["a", "b"], "removed": LEAF, "kept": {"odd": []}}]}, r"kept\.odd"),
            (
                {"lower_bound": [{"branch": ["a", "b"], "kept": LEAF, "removed": {"odd": []}}]},
                r"removed\.odd",
            ),
            ({"version": 2, "lower_bound": [{}]}, r"At lower_bound\[0\]"),
            ({"version": 2, "lower_bound": [{"odd": None}]}, r"\[0\]\.odd"),
            ({"version": 2, "lower_bound": [{"odd": [[1]]}]}, r"odd\[0\]"),
            ({"version": 2, "lower_bound": [{"odd": [[1, ["a", "b", "c"]]]}]}, r"odd\[0\]\[1\]\[0\]"),
            ({"version": 2, "lower_bound": [{"odd": [[None, [["a"]]]]}]}, r"odd\[0\]\[0\]"),
            ({"lower_bound": [compare("ab")]}, 'Version 1 has no "compare"'),
            ({"version": 2, "lower_bound": [branch("ab", kept=compare("bc"))]}, r"kept\.compare"),
            ({"version": 2, "lower_bound": [rotation("a", "")]}, 'Version 2 has no "first"'),
            ({"version": 3, "lower_bound": [compare("abc")]}, r"\[0\]\.compare"),
            ({"version": 3, "lower_bound": [compare("ab") | {"after": []}]}, r"\[0\]\.after"),
            ({"version": 3, "lower_bound": [rotation(None, "")]}, r"\[0\]\.first"),
            ({"version": 3, "lower_bound": [rotation("a", "ab c")]}, r"\[0\]\.pairs\[1\]"),
            ({"version": 3, "lower_bound": [rotation("a", "", rotation("b", ""))]}, r"\[0\]\.proof"),
        ]
    ),
]


@pytest.mark.parametrize(("data", "cause"), MALFORMED)
def test_parser_and_schema_refuse_the_same(data, cause, tmp_path):
    path = tmp_path / "answer.json"
    path.write_text(json.dumps(data, indent=1))
    with pytest.raises(certify.InputError, match=cause):
        certify.check(TRIANGLE, data)
    with pytest.raises(certify.InputError, match=cause) as caught:
        certify.check(TRIANGLE, path)
    assert caught.value.file == str(path)
    assert caught.value.line
    assert caught.value.remedy
    assert not SCHEMA.is_valid(data)


@pytest.mark.parametrize("weight", [1, 1.0, "1", "+1.", "2/2", ".1e1", "10E-1"])
def test_parser_and_schema_take_every_way_to_write_a_number(weight):
    assert certify.check(TRIANGLE, GOOD | {"weight": weight})
    assert SCHEMA.is_valid(GOOD | {"weight": weight})


def test_a_number_in_a_file_is_the_value_of_its_text(tmp_path):
    path = tmp_path / "answer.json"
    path.write_text(json.dumps(GOOD)[:-1] + ', "weight": 1.00000000000000000001}')
    [failure] = certify.check(TRIANGLE, path).failures
    assert failure.witness == {"claimed": "1.00000000000000000001", "actual": "1"}


def test_an_integer_vertex_means_its_decimal_text():
    graph = [("7", "720575940600000001"), ("720575940600000001", "007")]
    assert certify.check(graph, GOOD | {"order": [7, 720575940600000001, "007"]})
    assert not certify.check(graph, GOOD | {"order": [7, 720575940600000001, 7]})


@pytest.mark.parametrize("version", [2, 3])
def test_renaming_reaches_every_part(version):
    text = (FROZEN / f"certificate-v{version}.json").read_text(encoding="utf-8")
    data = json.loads(text) | {"backward": [["a", "x"], 3], "ledger": [["a", 1, 2], ["y", 0, 0]]}
    swapped = json.dumps(data).replace('"a"', '"A"').replace('"c"', '"a"').replace('"x"', '"X"')
    claims, expected = (claims_from(each, DEFAULT_LIMITS) for each in (data, json.loads(swapped)))
    assert renamed(claims, {"a": "A", "c": "a", "x": "X"}) == expected != claims


def test_the_error_gives_the_line_of_the_entry(tmp_path):
    path = tmp_path / "answer.json"
    path.write_text('{"format": "fas-certificate", "version": 1,\n"order": [\n"a",\nnull]}')
    with pytest.raises(certify.InputError, match=r"answer\.json:4: At order\[1\]"):
        certify.check(TRIANGLE, path)


def test_amounts_cannot_build_a_huge_denominator():
    cycles = [[f"1/{10**30 + n}", ["a", "b", "c"]] for n in range(1000)]
    with pytest.raises(certify.InputError, match="--limit denominator"):
        certify.check(TRIANGLE, GOOD | {"lower_bound": [{"cycles": cycles}]})


def test_a_proof_that_holds_itself_is_refused():
    proof = {"branch": ["a", "b"], "kept": LEAF}
    proof["removed"] = proof
    with pytest.raises(certify.InputError, match="--limit nesting"):
        certify.check(TRIANGLE, GOOD | {"lower_bound": [proof]})


@pytest.mark.parametrize(
    ("version", "promise", "weight"),
    [(1, "bound,ledger,minimal,optimal", "17/6"), (2, "optimal", "67/3"), (3, "optimal", "17/6")],
)
def test_each_frozen_version_still_opens_whole(version, promise, weight):
    path = FROZEN / f"certificate-v{version}.json"
    verdict = certify.check(path.with_suffix(".csv"), path, promise=promise)
    assert (verdict.outcome, verdict.weight, verdict.lower_bound) == ("accepted", *[Fraction(weight)] * 2)
    data = load_json(path.read_text(encoding="utf-8"), DEFAULT_LIMITS)
    claims = claims_from(data, DEFAULT_LIMITS)
    again = load_json(certificate_text(claims, data["meta"]), DEFAULT_LIMITS)
    assert (claims_from(again, DEFAULT_LIMITS), again["meta"]) == (claims, data["meta"])
    assert again["version"] == version
    assert SCHEMA.is_valid(json.loads(path.read_text(encoding="utf-8")))
    assert SCHEMA.is_valid(again)


@pytest.mark.parametrize("proof", [LEAF, {"odd": []}, {"odd": [[1, [["a", "b", "c"]]]]}])
def test_what_needs_nothing_new_is_written_as_version_1(proof):
    claims = claims_from(GOOD | {"version": 2, "lower_bound": [proof]}, DEFAULT_LIMITS)
    written = json.loads(certificate_text(claims))
    assert (written["version"], claims_from(written, DEFAULT_LIMITS)) == (1, claims)


@pytest.mark.parametrize("weight", [1, 2**53 + 1, "0.1", "1/3", "1e4400"])
def test_what_is_written_survives_a_reader_that_uses_doubles(weight):
    graph = [(720575940600000001, 'a "b"\n', weight), ('a "b"\n', 720575940600000001, weight)]
    written = certify.solve(graph, lower_bound=True).to_json()
    assert SCHEMA.is_valid(written)
    through_doubles = json.loads(json.dumps(written), parse_int=lambda text: int(float(text)))
    assert certify.check(graph, through_doubles, promise="optimal")


def test_the_specification_matches_the_kernel():
    specification = (ROOT / "docs" / "certificate.md").read_text(encoding="utf-8")
    kernel = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "certify" / "_kernel").glob("*.py"))
    rules = re.findall(r"\| `([a-z]+_[a-z_]+)` \|", specification.partition("## Rules")[2])
    assert len(rules) == 25
    assert [rule for rule in rules if f"def {rule}(" not in kernel] == []
    codes = re.findall(r'(?:Failure|_falls_short)\(\s*"([a-z-]+)"', kernel)
    assert len(codes) > 15
    assert [code for code in codes if f"`{code}`" not in specification] == []
    example = json.loads(re.search(r"```json\n(.*?)```", specification, re.DOTALL).group(1))
    assert certify.check(TRIANGLE, example, promise="bound,ledger,minimal,optimal")
