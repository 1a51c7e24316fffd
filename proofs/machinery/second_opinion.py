"""cvc5, in a process of its own, because its polynomial arithmetic cannot be interrupted."""

import multiprocessing
from multiprocessing.pool import Pool

TIME_OUT = "time-out"
CVC5_RLIMIT = 100_000
CVC5_SECONDS = 10  # only a backstop: running out is reported, and fails nothing


class Cvc5:
    def __init__(self) -> None:
        self._pool: Pool | None = None

    def ask(self, script: str) -> str:
        """`sat`, `unsat` or `TIME_OUT`."""
        self._pool = self._pool or multiprocessing.get_context("spawn").Pool(1)
        try:
            return self._pool.apply_async(_solve, [script, CVC5_RLIMIT]).get(CVC5_SECONDS)
        except multiprocessing.TimeoutError:
            self.close()
            return TIME_OUT

    def close(self) -> None:
        if self._pool:
            self._pool.terminate()
            self._pool = None


def _solve(script: str, rlimit: int) -> str:
    import cvc5

    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("rlimit-per", str(rlimit))
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "query")
    printed = ""
    while not (command := parser.nextCommand()).isNull():
        printed += command.invoke(solver, parser.getSymbolManager())
    return TIME_OUT if printed.startswith("unknown") else printed.strip()
