"""Runs the course problems through the installed R package's solve_sys() and SymPy's solve().

Each problem is solved in general, and the answer is checked at given values of the parameters.
It is wrong if a solution that meets the assumptions fails the equations there, or if it is empty
though solutions exist. It is solved if it is not wrong and has the stated number of real
solutions. SymPy does all the numeric checks.

With --systems, Katsura-5 and cyclic-5 are solved in full, against SymPy's Gröbner bases alone.

Usage: python3 bench/solve.py [--limit SECONDS] [--show] [--systems]
"""

import argparse
import os
import re
import signal
import statistics
import subprocess
import time
from collections import Counter
from collections.abc import Callable
from typing import Any, NamedTuple

import problem_list
import sympy

DIGITS = 40
TOLERANCE = 1e-9
CHECK_LIMIT = 30
CONSTANTS = {"pi", "I", "True"}
FUNCTIONS = {"max": sympy.Max, "min": sympy.Min}

R_SCRIPT = r"""
library(caracas, warn.conflicts = FALSE)
for (line in readLines("stdin")) {
  fields <- strsplit(line, "|", fixed = TRUE)[[1]]
  equations <- as_sym(strsplit(fields[1], ";")[[1]])
  pairs <- strsplit(fields[-(1:2)], " ")
  declare <- function(pair) do.call(symbol, setNames(list(pair[1], TRUE), c("x", pair[2])))
  if (length(pairs)) equations <- subs(equations, sapply(pairs, `[`, 1), lapply(pairs, declare))
  unknowns <- strsplit(fields[2], " ")[[1]]
  start <- proc.time()
  result <- tryCatch(solve_sys(equations, unknowns), caracas_error_unsolved = function(e) NULL)
  seconds <- sum((proc.time() - start)[1:2])
  write <- function(s) paste0(names(s), ":", sapply(s, \(v) format(v$pyobj)), collapse = ";")
  written <- if (is.null(result)) "?" else vapply(result, write, "")
  writeLines(paste(c(seconds, written), collapse = "\t"))
}
"""

Solution = dict[Any, Any]


class Problem(NamedTuple):
    equations: str
    unknowns: list[str]
    assumptions: dict[str, str]
    real_count: int
    values: dict[str, str]

    def parse(self, text: str) -> Any:
        scope = {name: sympy.Symbol(name) for name in names_in(self.equations)}
        for name, assumption in self.assumptions.items():
            scope[name] = sympy.Symbol(name, **{assumption: True})
        return sympy.sympify(text, locals=scope | FUNCTIONS)

    def system(self) -> tuple[list[Any], list[Any]]:
        equations = [self.parse(text) for text in self.equations.split(";")]
        return equations, [self.parse(name) for name in self.unknowns]


class Result(NamedTuple):
    seconds: float
    solutions: list[Solution] | None


def names_in(formula: str) -> set[str]:
    return set(re.findall(r"\b[A-Za-z]\w*\b(?!\()", formula)) - CONSTANTS


def read_problems() -> list[Problem]:
    defaults = [values for (values,) in problem_list.read("solve", "values")]
    problems = []
    for equations, unknowns, given, count, *own in problem_list.read("solve", "problems"):
        assumptions = {
            name: kind.strip()
            for kind, listed in (group.split(":") for group in given.split(";") if group)
            for name in (names_in(equations) if "*" in listed else listed.split())
        }
        values = dict(re.findall(r"(\w+)=(\S+)", " ".join([*defaults, *own])))
        values = {name: values[name] for name in names_in(equations) - set(unknowns.split())}
        problems.append(Problem(equations, unknowns.split(), assumptions, int(count), values))
    return problems


def run_caracas(problems: list[Problem]) -> list[tuple[float, list[str]]]:
    """The processor time for each problem, and the text of each solution."""
    lines = (
        "|".join([p.equations, " ".join(p.unknowns), *map(" ".join, p.assumptions.items())])
        for p in problems
    )
    command = ["Rscript", "-e", R_SCRIPT]
    output = subprocess.check_output(command, input="\n".join(lines) + "\n", text=True)
    rows = (line.split("\t") for line in output.splitlines())
    return [(float(seconds), solutions) for seconds, *solutions in rows]


def read_result(problem: Problem, seconds: float, texts: list[str]) -> Result:
    if texts == ["?"]:
        return Result(seconds, None)
    solutions = ((pair.split(":") for pair in text.split(";")) for text in texts)
    parse = problem.parse
    return Result(seconds, [{parse(x): parse(value) for x, value in s} for s in solutions])


class OutOfTime(BaseException):
    """Not an Exception, which SymPy might catch."""


def timed(limit: float, work: Callable[[], Any]) -> tuple[float, Any]:
    """The processor time and the result, which is `None` after an error or at the limit."""

    def give_up(*_: Any) -> None:
        raise OutOfTime

    signal.signal(signal.SIGVTALRM, give_up)
    signal.setitimer(signal.ITIMER_VIRTUAL, limit)
    start = time.process_time()
    try:
        result = work()
    except (OutOfTime, Exception):
        result = None
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    return time.process_time() - start, result


def run_sympy(problem: Problem, limit: float) -> Result:
    equations, unknowns = problem.system()
    given = equations[0] if len(equations) == 1 else equations
    return Result(*timed(limit, lambda: sympy.solve(given, *unknowns, dict=True)))


def number(value: Any, values: dict[Any, Any]) -> Any:
    """SymPy has no numeric values for erfcinv."""
    value = value.replace(sympy.erfcinv, lambda z: sympy.erfinv(1 - z))
    return value.subs(values).evalf(DIGITS, chop=True)


def is_allowed(unknown: Any, value: Any) -> bool:
    return bool((value.is_real or not unknown.is_real) and (not unknown.is_positive or value > 0))


def judge(problem: Problem, solutions: list[Solution]) -> str:
    equations, unknowns = problem.system()
    values = {problem.parse(name): sympy.Rational(v) for name, v in problem.values.items()}
    real: list[list[Any]] = []
    for solution in solutions:
        point = {x: number(solution.get(x, x), values) for x in unknowns}
        if not all(v.is_number and v.is_finite and is_allowed(x, v) for x, v in point.items()):
            continue
        residuals = (equation.subs(values).subs(point).evalf(DIGITS) for equation in equations)
        if not all(residual.is_finite and abs(residual) < TOLERANCE for residual in residuals):
            return "wrong"
        own = list(point.values())
        distances = (max(abs(a - b) for a, b in zip(own, other, strict=True)) for other in real)
        if all(v.is_real for v in own) and all(distance > TOLERANCE for distance in distances):
            real.append(own)
    if len(real) >= problem.real_count:
        return "solved"
    return "incomplete" if solutions else "wrong"


def verdict(problem: Problem, result: Result) -> str:
    solutions = result.solutions
    if solutions is None:
        return "unsolved"
    return str(timed(CHECK_LIMIT, lambda: judge(problem, solutions))[1] or "unchecked")


def compare_courses(limit: float, show: bool) -> None:
    problems = read_problems()
    ours = zip(problems, run_caracas(problems), strict=True)
    systems = {
        "caracas": (read_result(problem, *row) for problem, row in ours),
        f"SymPy {sympy.__version__}": (run_sympy(problem, limit) for problem in problems),
    }
    for system, results in systems.items():
        counts, seconds = Counter({"solved": 0, "wrong": 0}), []
        for problem, result in zip(problems, results, strict=True):
            found = verdict(problem, result)
            counts[found] += 1
            seconds.append(result.seconds)
            if show and found != "solved":
                print(f"  {found}: {problem.equations} => {str(result.solutions)[:200]}")
        tally = ", ".join(f"{count} {name}" for name, count in counts.items())
        timing = f"median {1000 * statistics.median(seconds):.0f} ms, total {sum(seconds):.1f} s"
        print(f"{system}: {len(problems)} problems, {tally}; {timing}", flush=True)


def katsura(n: int) -> tuple[list[Any], tuple[Any, ...]]:
    x = sympy.symbols(f"x:{n + 1}")
    span = range(-n, n + 1)
    u = {i: x[abs(i)] for i in span}
    quadrics = [sum(u[i] * u.get(m - i, 0) for i in span) - u[m] for m in range(n)]
    return [*quadrics, sum(u.values()) - 1], x


def cyclic(n: int) -> tuple[list[Any], tuple[Any, ...]]:
    x = sympy.symbols(f"x:{n}")
    sums = [sum(sympy.prod((x + x)[i : i + k]) for i in range(n)) for k in range(1, n)]
    return [*sums, sympy.prod(x) - 1], x


def compare_system(name: str, equations: list[Any], unknowns: tuple[Any, ...], count: int) -> None:
    problem = Problem(";".join(map(str, equations)), list(map(str, unknowns)), {}, 0, {})
    [(ours, solutions)] = run_caracas([problem])
    assert len(solutions) == count
    graded, basis = timed(600, lambda: sympy.groebner(equations, *unknowns, order="grevlex"))
    converted, _ = timed(600, lambda: basis.fglm("lex"))
    print(
        f"{name}: {count} solutions in {ours:.3f} s; SymPy's grevlex basis {graded:.3f} s,"
        f" and by conversion its lex basis {graded + converted:.3f} s"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", type=float, default=10, help="SymPy's seconds for a problem")
    parser.add_argument("--show", action="store_true", help="list what is not solved")
    parser.add_argument("--systems", action="store_true", help="time Katsura-5 and cyclic-5")
    options = parser.parse_args()
    os.nice(10)
    if options.systems:
        compare_system("Katsura-5", *katsura(5), 32)
        compare_system("cyclic-5", *cyclic(5), 70)
    else:
        compare_courses(options.limit, options.show)


if __name__ == "__main__":
    main()
