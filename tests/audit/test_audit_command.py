"""`certify audit` on this machine."""

import io
import json
from xml.etree import ElementTree

import pytest
from audit_cases import FILES, MIXED, MIXED_OUTCOMES, audit, codes, fill, opened, outcomes, watched_audit

from certify._audit import work
from certify._cli import main

ROWS = {
    "accepted": "g.txt,best.json,",
    "unmet": "g.txt,,worst.txt",
    "rejected": "g.txt,liar.json,",
    "error": "none.txt,best.json,",
}


def manifest_of(*wanted):
    return "\n".join(["graph,certificate,order", *(ROWS[outcome] for outcome in wanted)])


def test_every_row_is_judged_in_the_order_of_the_manifest(tmp_path, capsys):
    code, report = audit(capsys, fill(tmp_path))
    assert (code, report["verdict"], outcomes(report)) == (2, "error", MIXED_OUTCOMES)
    assert [row["line"] for row in report["rows"]] == list(range(2, 11))
    assert report["counts"] == {"accepted": 3, "unmet": 1, "rejected": 1, "error": 4}
    assert [failure["line"] for failure in report["failures"]] == [2, 5, 7, 8, 9, 10]


def test_a_row_is_what_check_prints(tmp_path, capsys, monkeypatch):
    fill(tmp_path)
    monkeypatch.chdir(tmp_path.parent)
    row = audit(capsys, f"{tmp_path.name}/manifest.csv")[1]["rows"][6]
    main(["check", f"{tmp_path.name}/g.txt", f"{tmp_path.name}/liar.json", "--json"])
    listed = {"graph": "g.txt", "kind": "certificate", "answer": "liar.json"}
    assert row == {"line": 8, "listed": listed} | json.loads(capsys.readouterr().out)


def test_ranking_shares_ties_and_proofs_and_leaves_out_false_answers(tmp_path, capsys):
    [ranking] = audit(capsys, fill(tmp_path))[1]["rankings"]
    assert (ranking["graph"], ranking["lower_bound"]) == ("g.txt", "1")
    places = [
        (place["rank"], place["answer"], place["weight"], place["optimal"]) for place in ranking["answers"]
    ]
    assert places == [(1, "best.json", "1", True), (1, "cut.txt", "1", True), (3, "worst.txt", "5", False)]


def test_ranking_is_exact_at_any_size(tmp_path, capsys):
    manifest = fill(tmp_path, "graph,order\nh.txt,xy.txt\nh.txt,yx.txt\n")
    (tmp_path / "h.txt").write_text(f"x y 1{'0' * 5000}\ny x 1{'0' * 4999}1\n")
    (tmp_path / "yx.txt").write_text("y\nx\n")
    places = audit(capsys, manifest)[1]["rankings"][0]["answers"]
    assert [(place["rank"], place["answer"]) for place in places] == [(1, "yx.txt"), (2, "xy.txt")]


@pytest.mark.parametrize(("count", "code"), [(1, 0), (2, 3), (3, 1), (4, 2)])
def test_the_worst_row_gives_the_exit_code(tmp_path, capsys, count, code):
    assert audit(capsys, fill(tmp_path, manifest_of(*list(ROWS)[:count], "accepted")))[0] == code


def test_promises_and_reading_flags_apply_to_every_row(tmp_path, capsys):
    manifest = fill(tmp_path, manifest_of("unmet", "unmet"))
    code, report = audit(capsys, manifest, "--promise", "valid", "--unweighted")
    assert (code, [row["weight"] for row in report["rows"]]) == (0, ["2", "2"])


@pytest.mark.parametrize(
    "saved",
    [
        MIXED.encode("utf-8-sig"),
        MIXED.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        "sep=;\n" + MIXED.replace(",", ";"),
        MIXED.replace(",", " , ").replace("graph", " GRAPH").replace("order", "Order"),
        'Audit of "round 2", by the jury\n,,,\n# a remark\n' + MIXED.replace("\n", "\n\n"),
        "".join(
            ",".join(f'"{cell}"' for cell in line.split(",")[::-1]) + "\n" for line in MIXED.splitlines()
        ),
        "".join(f'"a note,\non two lines",{line},\n' for line in MIXED.splitlines()),
        MIXED.replace("./", ".\\"),
    ],
    ids=["bom", "utf-16", "semicolons", "padded", "title", "reversed", "notes", "backslashes"],
)
def test_manifests_as_people_save_them(tmp_path, capsys, saved):
    assert outcomes(audit(capsys, fill(tmp_path, saved))[1]) == MIXED_OUTCOMES


@pytest.mark.parametrize(("listed", "stored"), [("e\u0301", "\xe9"), ("\xe9", "e\u0301")])
def test_an_accent_finds_its_file_however_it_is_composed(tmp_path, capsys, listed, stored):
    (tmp_path / stored).write_text(FILES["xy.txt"])
    assert audit(capsys, fill(tmp_path, f"graph,order\nh.dot,{listed}\n"))[0] == 0


def test_a_workbook_as_the_manifest(tmp_path, capsys):
    workbook = pytest.importorskip("openpyxl").Workbook()
    for line in MIXED.splitlines():
        workbook.active.append(line.split(","))
    workbook.save(fill(tmp_path).with_suffix(".xlsx"))
    assert outcomes(audit(capsys, tmp_path / "manifest.xlsx")[1]) == MIXED_OUTCOMES


def test_a_manifest_on_standard_input_is_relative_to_the_current_folder(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(fill(tmp_path).parent)
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"graph order\nh.dot xy.txt\nh.dot -\n")))
    report = audit(capsys, "-")[1]
    assert outcomes(report) == ["accepted", "error"]
    assert "No such file" in report["failures"][0]["message"]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (",best.json,", "names no graph"),
        ("g.txt", "names no answer"),
        ("g.txt,best.json,worst.txt", "more than one answer"),
        ("g.txt,best.json,,more", "more cells"),
        ('g.txt,"best.json,', "not closed"),
        ("#g.txt,best.json,", "#g.txt: Cannot read"),
        ("g.txt,.,", "Cannot read"),
        ("g.txt,worst.txt,", "Not a certificate"),
        (f"{'g' * 5000},best.json,", "Cannot read"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_row_stops_no_other(tmp_path, capsys, row, cause):
    manifest = fill(tmp_path, f"{manifest_of('accepted')}\n{row}\n{ROWS['accepted']}")
    report = audit(capsys, manifest, "--junit", tmp_path / "opened.log")[1]
    assert [(row["line"], row["verdict"]) for row in report["rows"]] == [
        (2, "accepted"),
        (3, "error"),
        (4, "accepted"),
    ]
    assert cause in report["failures"][0]["message"]


@pytest.mark.parametrize(
    ("error", "code", "name"), [(KeyError, 70, "internal-fault"), (MemoryError, 2, "out-of-memory")]
)
def test_a_fault_in_one_row_stops_no_other(tmp_path, capsys, monkeypatch, error, code, name):
    def read_answer(kind, *arguments, real=work.read_answer):
        if kind == "order":
            raise error
        return real(kind, *arguments)

    monkeypatch.setattr(work, "read_answer", read_answer)
    found, report = audit(capsys, fill(tmp_path, manifest_of("unmet", "accepted")))
    assert (found, codes(report)) == (code, [name, None])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "header is missing"),
        ("g.txt,best.json\n", "header is missing"),
        ("graph,answer\ng.txt,best.json\n", "header is missing"),
        ("graph,order\n,\n# g.txt,worst.txt\n", "lists no answer"),
        ("graph,order,Order\ng.txt,a,b\n", "Two columns"),
        ("g.txt,liar.json\ngraph,certificate\ng.txt,best.json\n", "above the header"),
    ],
)
def test_an_empty_or_unclear_manifest_never_passes(tmp_path, capsys, text, cause):
    code, report = audit(capsys, fill(tmp_path, text))
    assert (code, report["verdict"]) == (2, "error")
    assert cause in report["failures"][0]["message"]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--jobs 0", "1 or more"),
        ("--jobs 2 --scheduler=", "one of them"),
        ("--scheduler=", "is empty"),
        ("--html best.json", "replace an input"),
        ("--junit manifest.csv", "replace an input"),
        ("--junit out --html ./out", "one file"),
    ],
)
def test_unusable_flags(tmp_path, capsys, monkeypatch, flags, cause):
    monkeypatch.chdir(tmp_path)
    code, report = audit(capsys, fill(tmp_path), *flags.split())
    assert code == 2
    assert cause in report["failures"][0]["message"]
    assert (tmp_path / "best.json").read_text() == FILES["best.json"]


def test_the_table_and_junit(tmp_path, capsys):
    manifest = fill(tmp_path, manifest_of("unmet", "accepted", "rejected") + "\ng.txt,<\x1b[2J>,")
    main(["audit", str(manifest), "--junit", str(tmp_path / "out.xml")])
    printed = capsys.readouterr().out
    lines = [" ".join(line.split()) for line in printed.splitlines()]
    assert "3 accepted 1 g.txt best.json optimal" in lines
    assert "2 unmet 5 worst.txt at most 400% above the optimum" in lines
    assert lines[-1] == "ERROR 4 answers: 1 accepted, 1 unmet, 1 rejected, 1 error (promised: bound)"
    assert "\x1b" not in printed
    cases = ElementTree.parse(tmp_path / "out.xml").iter("testcase")
    assert [[note.get("type") for note in case] for case in cases] == [["unmet"], [], ["rejected"], ["error"]]


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_jobs_change_no_result_and_each_graph_is_read_once(tmp_path, capsys, jobs):
    manifest = fill(tmp_path)
    assert watched_audit(manifest, "--jobs", jobs) == audit(capsys, manifest)
    assert [opened(tmp_path).count(graph) for graph in ("g.txt", "h.dot", "broken.txt")] == [1, 1, 1]


def test_a_dying_worker_costs_only_the_row_that_kills_it(tmp_path):
    rows = [
        "g.txt,fatal.txt",
        "g.txt,fatal-once.txt",
        "fatal-graph.txt,xy.txt",
        "g.txt,worst.txt",
        "h.dot,xy.txt",
    ]
    code, report = watched_audit(fill(tmp_path, "\n".join(["graph,order", *rows])), "--jobs", "2")
    assert (code, codes(report)) == (2, ["worker-lost", None, "worker-lost", "bound-missed", None])
    assert [opened(tmp_path).count(name) for name in ("g.txt", "fatal-once.txt")] == [1, 2]
