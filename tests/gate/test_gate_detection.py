"""One seed and a small budget. benchmarks/gate_detection.py has ten seeds and the default budget."""

import pytest
from gate_correct import CORRECT
from gate_faulty import FAULTY

# Others here cover what these do, in less time.
LEFT_TO_THE_BENCHMARK = {
    "peels_without_weights",
    "waits_for_a_source",
    "dies_on_a_4_cycle",
    "vertices_in_a_byte",
    "gives_up_on_large_graphs",
    "counts_from_one",
    "ledger_in_single_precision",
    "remembers_visited_vertices",
    "takes_vertex_0_for_false",
    "compares_records_on_a_tie",
    "ledger_counts_peeled_vertices",
}
EXAMPLES = {"recurses": 300, "leaks_a_handle": 1100, "fails_once_in_200": 1500}
HARD_TO_REPEAT = {"caches_by_size", "leaks_a_handle", "fails_once_in_200", "follows_string_hashes"}


@pytest.mark.parametrize("name", [name for name in FAULTY if name not in LEFT_TO_THE_BENCHMARK])
def test_a_fault_is_caught_and_shrunk(gate, replay, faulty, name):
    fault = FAULTY[name]
    small = ["--max-vertices=8"] * (fault.fewest_vertices < 8)
    record = gate(faulty(name), *fault.flags, *small, examples=EXAMPLES.get(name, 200))
    failure = {failure["kind"]: failure for failure in record["failures"]}[fault.kind]
    assert record["exit"] in (1, 3)
    assert fault.is_near_minimal(failure["vertices"])
    if name in HARD_TO_REPEAT:
        assert fault.kind in [again["kind"] for again in replay(failure)["failures"]]


@pytest.mark.parametrize("name", CORRECT)
def test_a_correct_solver_raises_no_alarm(gate, correct, name):
    record = gate(correct(name), *CORRECT[name], examples=80)
    assert (record["exit"], record["failures"]) == (0, [])
    assert record["coverage"]["judged"] == record["cases"] == 80


def test_the_papers_algorithm_does_not_promise_the_bound_on_every_run(gate, correct):
    (failure,) = gate(correct("the_papers"), examples=100)["failures"]
    # Peeling the middle of a path first gains nothing.
    assert (failure["code"], len(failure["graph"]), failure["runs"] > 1) == ("bound-missed", 2, True)


def test_the_graph_and_the_answer_of_a_failure_belong_together(gate, faulty):
    (failure,) = gate(faulty("wraps_at_32_bits"), examples=200)["failures"]
    ((tail, head, weight),) = failure["graph"]
    assert (int(weight), failure["answer"]) == (2**32, f"[{head}, {tail}]")
    assert failure["witness"]["surplus"] == str(-(2**32))
