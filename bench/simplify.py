"""Runs the course problems through the installed R package's simplify() and through SymPy's.

A result is wrong if its value differs from the input's at a positive, negative or complex point
that the assumptions allow. It is solved if it is not wrong, and has at most one name or number more
than the accepted form. SymPy does all the numeric checks.

Usage: python3 bench/simplify.py [--limit SECONDS] [--show]
"""

import argparse
import random
import re
import signal
import statistics
import subprocess
import time
from collections import Counter
from typing import Any, NamedTuple

import problem_list
import sympy

POINTS = 6
DIGITS = 30
TOLERANCE = 1e-11
CONSTANTS = {"pi", "I", "True"}

R_SCRIPT = r"""
library(caracas)
for (line in readLines("stdin")) {
  fields <- strsplit(line, "|", fixed = TRUE)[[1]]
  input <- as_sym(fields[1])
  declared <- lapply(strsplit(fields[-1], " "), function(pair) {
    do.call(symbol, setNames(list(pair[1], TRUE), c("x", pair[2])))
  })
  if (length(declared)) input <- subs(input, setNames(declared, sub(" .*", "", fields[-1])))
  start <- Sys.time()
  result <- simplify(input)
  seconds <- as.numeric(Sys.time() - start, units = "secs")
  writeLines(paste0(seconds, "|", format(result$pyobj)))
}
"""


class Problem(NamedTuple):
    formula: str
    assumptions: dict[str, str]
    accepted: str

    def parse(self, text: str) -> Any:
        names = set(re.findall(r"\b[A-Za-z]\w*\b(?!\()", self.formula)) - CONSTANTS
        scope = {name: sympy.Symbol(name) for name in names}
        for name, assumption in self.assumptions.items():
            scope[name] = sympy.Symbol(name, **{assumption: True})
        return sympy.sympify(text, locals=scope)


class Result(NamedTuple):
    seconds: float
    text: str | None


def read_problems() -> list[Problem]:
    problems = []
    for formula, given, accepted in problem_list.read("simplify", "problems"):
        groups = (group.split(":") for group in given.split(";") if group)
        assumptions = {name: kind.strip() for kind, names in groups for name in names.split()}
        problems.append(Problem(formula, assumptions, accepted))
    return problems


def run_caracas(problems: list[Problem]) -> list[Result]:
    lines = ("|".join([p.formula, *map(" ".join, p.assumptions.items())]) for p in problems)
    command = ["Rscript", "-e", R_SCRIPT]
    output = subprocess.check_output(command, input="\n".join(lines) + "\n", text=True)
    rows = (line.split("|", 1) for line in output.splitlines())
    return [Result(float(seconds), text) for seconds, text in rows]


def run_sympy(problem: Problem, limit: float) -> Result:
    def give_up(*_: Any) -> None:
        raise TimeoutError

    expr = problem.parse(problem.formula)
    signal.signal(signal.SIGVTALRM, give_up)
    signal.setitimer(signal.ITIMER_VIRTUAL, limit)
    start = time.perf_counter()
    try:
        result = sympy.simplify(expr)
        return Result(time.perf_counter() - start, str(result))
    except TimeoutError:
        return Result(limit, None)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def coordinate(symbol: Any, point: int, rng: random.Random) -> Any:
    if symbol.is_integer:
        return sympy.Integer(rng.randint(-9, 9))
    size, height = (sympy.Float(rng.uniform(0.2, 2.5), 2 * DIGITS) for _ in range(2))
    if symbol.is_positive or point == 0:
        return size
    size *= -1 if point == 1 else rng.choice([-1, 1])
    return size if symbol.is_real or point % 3 < 2 else size + sympy.I * height


def values_agree(first: Any, second: Any) -> bool | None:
    """`None` means that no point gave both a value."""
    rng = random.Random(0)
    symbols = sorted(first.free_symbols | second.free_symbols, key=str)
    verdict = None
    for point in range(POINTS):
        at = {symbol: coordinate(symbol, point, rng) for symbol in symbols}
        a, b = (expr.xreplace(at).evalf(DIGITS) for expr in (first, second))
        if a.is_number and b.is_number and a.is_finite and b.is_finite:
            if abs(a - b) > TOLERANCE * (1 + abs(a)):
                return False
            verdict = True
    return verdict


def leaves(text: str) -> int:
    return len(re.findall(r"[\w.]+", text))


def judge(problem: Problem, result: Result) -> str:
    if result.text is None:
        return "timed out"
    agrees = values_agree(problem.parse(problem.formula), problem.parse(result.text))
    if not agrees:
        return "unchecked" if agrees is None else "wrong"
    return "solved" if leaves(result.text) <= leaves(problem.accepted) + 1 else "too long"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", type=float, default=10, help="SymPy's seconds for a problem")
    parser.add_argument("--show", action="store_true", help="list what is not solved")
    options = parser.parse_args()
    problems = read_problems()
    systems = {
        "caracas": run_caracas(problems),
        f"SymPy {sympy.__version__}": [run_sympy(problem, options.limit) for problem in problems],
    }
    for system, results in systems.items():
        counts = Counter({"solved": 0, "wrong": 0})
        for problem, result in zip(problems, results, strict=True):
            verdict = judge(problem, result)
            counts[verdict] += 1
            if options.show and verdict != "solved":
                print(f"  {verdict}: {problem.formula} => {result.text}")
        seconds = [result.seconds for result in results]
        tally = ", ".join(f"{count} {verdict}" for verdict, count in counts.items())
        timing = f"median {1000 * statistics.median(seconds):.2f} ms, total {sum(seconds):.2f} s"
        print(f"{system}: {len(problems)} problems, {tally}; {timing}")


if __name__ == "__main__":
    main()
