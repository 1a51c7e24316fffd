"""`--solver MODULE:FUNCTION` runs the solver properties, and only those, on someone else's function."""

import pytest


def pytest_addoption(parser):
    group = parser.getgroup("fas-certify")
    group.addoption(
        "--solver", metavar="MODULE_OR_FILE:FUNCTION", help="a function that takes a networkx graph"
    )
    group.addoption("--promise", default="bound", help="what that function promises (default: bound)")
    group.addoption("--graphs", default="orgraphs", help="the graphs that it handles (default: orgraphs)")
    group.addoption("--weights", default="unit,integer", help="and their weights (default: unit,integer)")


def pytest_collection_modifyitems(config, items):
    if config.getoption("--solver"):
        others = [item for item in items if "solver_under_test" not in item.fixturenames]
        config.hook.pytest_deselected(items=others)
        items[:] = [item for item in items if "solver_under_test" in item.fixturenames]


@pytest.fixture
def solver_under_test(request, tmp_path):
    """Flags for the gate: the solver of `--solver`, or else the example."""
    option = request.config.getoption
    if option("--solver"):
        return {"python": option("--solver")} | {
            name: option(name) for name in ("promise", "graphs", "weights")
        }
    example = request.config.rootpath / "examples" / "solvers" / "solver.py"
    return {"python": f"{example}:solve", "promise": "bound,ledger", "max_examples": 300, "cases": tmp_path}
