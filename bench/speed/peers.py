"""Times one job from standard input in the peer that the arguments name, with a limit in seconds.

run.py describes the job and the reply. The peer `Numbers` is not timed: it checks an answer that
no other peer reached, by putting in the point before it computes.
"""

import importlib
import math
import re
import signal
import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import flint
import symengine

DURATION = 0.5

# The work, and what sums up its answer.
Task = tuple[Callable[[], Any], Callable[[Any], list[Any]]]


@dataclass
class Job:
    operation: str
    point: dict[str, str]
    inputs: list[str]

    def formulas(self) -> list[Any]:
        return [symengine.sympify(text) for text in self.inputs]

    def value(self, formula: Any) -> Any:
        point = {symengine.Symbol(name): symengine.sympify(v) for name, v in self.point.items()}
        return symengine.sympify(formula).subs(point)

    def weighted(self, entries: Iterable[Any]) -> Any:
        return symengine.Add(*(k * self.value(entry) for k, entry in enumerate(entries, 1)))


def rows(entries: list[Any]) -> list[list[Any]]:
    size = math.isqrt(len(entries))
    return [entries[i::size] for i in range(size)]


def in_algebra_system(job: Job, system: Any) -> Task | None:
    """SymEngine follows SymPy's interface, but has fewer operations."""
    formulas = [system.sympify(formula) for formula in job.formulas()]
    first, last, is_sympy = formulas[0], formulas[-1], system is not symengine
    x, variables = system.Symbol("x"), [system.Symbol(name) for name in job.point]

    def exact(answer: Any) -> list[Any]:
        return [job.value(answer)]

    def with_terms(answer: Any) -> list[Any]:
        return [job.value(answer), len(answer.args)]

    def add_up() -> Any:
        total = system.Integer(0)
        for term in formulas:
            total = total + term
        return total

    def substitute_each() -> str:
        for i in range(1, int(last) + 1):
            code = str(first.subs(x, i))
        return code

    def hessian() -> Any:
        if is_sympy:
            return system.hessian(first, variables)
        column = system.Matrix(variables)
        return system.Matrix([first]).jacobian(column).T.jacobian(column)

    def taylor() -> Any:
        series = system.series(first, x, 0, int(last))
        return series.removeO() if is_sympy else series

    if job.operation in ("det", "inv"):
        matrix = system.Matrix(rows(formulas))
        if job.operation == "det":
            return matrix.det, exact
        return matrix.inv, lambda inverse: [job.weighted(inverse.T)]
    tasks: dict[str, Task] = {
        "expand": (lambda: system.expand(first), with_terms),
        "hessian": (hessian, lambda answer: [float(job.weighted(answer))]),
        "add": (add_up, with_terms),
        "taylor": (taylor, exact),
        "subs": (substitute_each, lambda code: [float(job.value(code))]),
    }
    if is_sympy:
        tasks |= {
            "cancel": (lambda: system.cancel(first / last), exact),
            "factor": (lambda: system.factor(first), exact),
            "groebner": (
                lambda: system.groebner(formulas, *variables, order="grevlex"),
                lambda basis: [job.weighted(member**2 for member in basis.exprs)],
            ),
        }
    return tasks.get(job.operation)


def in_flint(job: Job) -> Task | None:
    if job.operation in ("det", "inv"):
        return None if job.point else numeric_matrix(job)
    if job.operation not in ("expand", "product", "cancel", "factor", "resultant"):
        return None
    ring = flint.fmpz_mpoly_ctx.get(list(job.point), "lex")
    point = [int(value) for value in job.point.values()]

    def with_terms(answer: Any) -> list[Any]:
        return [answer(*point), len(answer)]

    if job.operation == "expand":
        return lambda: flint.fmpz_mpoly(job.inputs[0], ring), with_terms
    a: Any = flint.fmpz_mpoly(job.inputs[0], ring)
    b = flint.fmpz_mpoly(job.inputs[-1], ring)
    if len(point) == 1:
        terms = a.to_dict()
        a = flint.fmpz_poly([terms.get((k,), 0) for k in range(a.total_degree() + 1)])

    def cancel() -> tuple[Any, Any]:
        gcd = a.gcd(b)
        return a / gcd, b / gcd

    def of_quotient(parts: tuple[Any, Any]) -> list[Any]:
        return [flint.fmpq(*(part(*point) for part in parts)), *map(len, parts)]

    def of_factors(answer: Any) -> list[Any]:
        content, factors = answer
        return [content * math.prod(f(*point) ** k for f, k in factors), len(factors)]

    tasks: dict[str, Task] = {
        "product": (lambda: a * b, with_terms),
        "cancel": (cancel, of_quotient),
        "factor": (a.factor, of_factors),
        "resultant": (lambda: a.resultant(b, "x"), with_terms),
    }
    return tasks[job.operation]


def numeric_matrix(job: Job) -> Task:
    matrix = flint.fmpq_mat(rows([flint.fmpq(str(job.value(f))) for f in job.formulas()]))
    if job.operation == "det":
        return matrix.det, lambda answer: [answer]
    return matrix.inv, lambda m: [sum(k * e for k, e in enumerate(m.transpose().entries(), 1))]


def in_numbers(job: Job) -> list[Any]:
    if job.operation in ("det", "inv"):
        work, summary = numeric_matrix(job)
        return summary(work())
    values = [job.value(formula) for formula in job.formulas()]
    if job.operation not in ("factor", "expand", "add", "product"):
        sys.exit("No peer reached an answer to check with. Give them more --patience.")
    return [math.prod(values) if job.operation == "product" else sum(values)]


def kilobytes(field: str) -> float:
    status = Path("/proc/self/status")
    found = re.search(rf"{field}:\s*(\d+)", status.read_text()) if status.exists() else None
    return float(found[1]) if found else math.nan


def measure(job: Job, peer: str, limit: float) -> list[Any]:
    system = importlib.import_module(peer.lower())
    resident = kilobytes("VmRSS")
    task = in_flint(job) if system is flint else in_algebra_system(job, system)
    if task is None:
        return []
    work, summary = task
    # The signal ends the process, which no loop in C can put off.
    signal.setitimer(signal.ITIMER_PROF, limit)
    start = time.process_time()
    answer = work()
    seconds = time.process_time() - start
    signal.setitimer(signal.ITIMER_PROF, 0)
    growth = kilobytes("VmHWM") - resident
    if seconds < DURATION:
        start, runs = time.process_time(), 0
        while time.process_time() - start < DURATION:
            if peer == "SymPy":
                system.core.cache.clear_cache()
            work()
            runs += 1
        seconds = (time.process_time() - start) / runs
    return [seconds, growth, *summary(answer)]


def main() -> None:
    sys.set_int_max_str_digits(0)
    operation, names, values, *inputs = sys.stdin.read().splitlines()
    job = Job(operation, dict(zip(names.split(), values.split(), strict=True)), inputs)
    peer, limit = sys.argv[1], float(sys.argv[2])
    print(
        *(
            [math.nan, math.nan, *in_numbers(job)]
            if peer == "Numbers"
            else measure(job, peer, limit)
        )
    )


if __name__ == "__main__":
    main()
