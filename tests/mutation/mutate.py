"""Mutation testing of both checkers, on a copy of the checkout. Needs `fork`.

Fails if a mutant survives that survivors.toml does not explain. Arguments keep only the mutants whose names
hold one of them: `python tests/mutation/mutate.py ledger.py meets_bound`.
"""

import compileall
import gc
import os
import resource
import shutil
import signal
import sys
import tomllib
from collections import Counter
from importlib import import_module
from importlib.util import cache_from_source
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from mutants import mutants_of

HERE = Path(__file__).resolve().parent
AGREEMENT = "tests/standalone/test_checkers_agree.py"
# The tests for each checker, quickest first. Each stage is collected only if the one before it passes.
STAGES = {
    "certify/_kernel/*.py": [["tests/kernel"], [AGREEMENT]],
    "certify/_standalone/recheck.py": [["tests/standalone/test_recheck_program.py", AGREEMENT]],
}
PYTEST_FLAGS = ["-x", "-q", "--assert=plain", "--tb=no", "-p", "no:cacheprovider", "--noconftest"]
MOST_MEMORY = 2 * 2**30


def explained_survivors():
    groups = tomllib.loads((HERE / "survivors.toml").read_text(encoding="utf-8"))["survivors"]
    return {name: group["kind"] for group in groups for name in group["mutants"]}


def run_tests(stages, seconds):
    """The tests' fate, "survived", "killed" or "timed out", and the processor time that they took."""
    if not (child := os.fork()):
        code = 1
        try:
            for stream in (1, 2):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
            resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
            signal.setitimer(signal.ITIMER_PROF, seconds)
            code = any(pytest.main([*PYTEST_FLAGS, *stage]) for stage in stages)
        finally:
            os._exit(code)
    _, status, usage = os.wait4(child, 0)
    fate = {0: "survived", -signal.SIGPROF: "timed out"}.get(os.waitstatus_to_exitcode(status), "killed")
    return fate, usage.ru_utime + usage.ru_stime


def fates(pattern, stages, wanted):
    fate, usual = run_tests(stages, seconds=300)
    if fate != "survived":
        sys.exit(f"The tests for {pattern} fail without any mutant.")
    for path in sorted(Path().glob(pattern)):
        original = path.read_text(encoding="utf-8")
        Path(cache_from_source(str(path.resolve()))).unlink()
        for mutant in mutants_of(original):
            name = f"{path.name} {mutant.name}"
            if not wanted or any(part in name for part in wanted):
                path.write_text(mutant.source(), encoding="utf-8")
                yield name, mutant.line, run_tests(stages, seconds=2 * usual)[0]
        path.write_text(original, encoding="utf-8")
        compileall.compile_file(path.resolve(), quiet=1)


def enter_copy(folder):
    for name in ("certify", "tests"):
        shutil.copytree(
            HERE.parents[1] / name, Path(folder, name), ignore=shutil.ignore_patterns("__pycache__")
        )
    os.chdir(folder)
    sys.path[:1] = folder, str(Path(folder, "tests", "support"))
    os.environ.update(PYTEST_DISABLE_PLUGIN_AUTOLOAD="1", OPENBLAS_NUM_THREADS="1")
    # Imported once here, not once for each mutant.
    for module in ("numpy", "numpy.ma", "networkx", "pdb", "unittest"):
        import_module(module)
    compileall.compile_dir(folder, quiet=2)
    sys.dont_write_bytecode = True
    pytest.main([*PYTEST_FLAGS, "-qq", "--collect-only", "certify/_standalone"])
    gc.freeze()  # or pytest's last collection walks all of these in every child


def main(wanted):
    explained, unexplained = explained_survivors(), 0
    with TemporaryDirectory() as folder:
        enter_copy(folder)
        for pattern, stages in STAGES.items():
            counts = Counter()
            for name, line, fate in fates(pattern, stages, wanted):
                if fate == "survived":
                    fate = f"survived ({explained.get(name, 'unexplained')})"
                    if name not in explained:
                        unexplained += 1
                        print(f"line {line} of {name}", flush=True)
                counts[fate] += 1
            print(f"{pattern}: {counts.total()} mutants, {dict(sorted(counts.items()))}", flush=True)
    return 1 if unexplained else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
