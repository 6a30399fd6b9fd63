"""Times the course problems of crate sums in the installed R package and in SymPy.

The crate's tests check our values. This counts a problem as closed when no Sum or Product is left
in its first case, and compares the times on the problems that both close.

Usage: python3 bench/sums.py [--limit SECONDS] [--every N]
"""

import argparse
import signal
import statistics
import subprocess
import time
from typing import Any, NamedTuple

import problem_list
import sympy

WITHOUT_VALUE = ("unknown", "pole", "diverges")

R_SCRIPT = r"""
library(caracas)
for (name in c("a", "b", "p", "q")) symbol(name, positive = TRUE)
for (name in c("t", "u")) symbol(name, real = TRUE)
for (name in c("m", "r", "K", "N")) symbol(name, positive = TRUE, integer = TRUE)
for (line in readLines("stdin")) {
  fields <- strsplit(line, "|", fixed = TRUE)[[1]]
  parts <- lapply(fields[-1], eval_to_symbol)
  start <- Sys.time()
  result <- (if (fields[1] == "sum") sum_ else prod_)(parts[[1]], "k", parts[[2]], parts[[3]])
  writeLines(paste0(as.numeric(Sys.time() - start, units = "secs"), "|", format(result$pyobj)))
}
"""


class Problem(NamedTuple):
    operator: str
    body: str
    lower: str
    upper: str


class Run(NamedTuple):
    seconds: float
    is_closed: bool


def problems() -> list[Problem]:
    return [
        Problem(operator, *fields[:3])
        for operator, name in (("sum", "problems"), ("product", "products"))
        for fields in problem_list.read("sums", name)
        if fields[-1] not in WITHOUT_VALUE
    ]


def parsed(text: str) -> Any:
    names = {name: sympy.Symbol(name, positive=True) for name in "abpq"}
    names |= {name: sympy.Symbol(name, real=True) for name in "tu"}
    names |= {name: sympy.Symbol(name, positive=True, integer=True) for name in "mrKN"}
    names |= {name: sympy.Symbol(name, nonnegative=True, integer=True) for name in "n"}
    return sympy.sympify(text, locals=names)


def is_closed(result: str) -> bool:
    first = result.rsplit(", (Sum(", 1)[0] if result.startswith("Piecewise") else result
    return "Sum(" not in first and "Product(" not in first


def in_caracas(chosen: list[Problem]) -> list[Run]:
    lines = "\n".join("|".join(problem) for problem in chosen)
    command = ["Rscript", "-e", R_SCRIPT]
    output = subprocess.run(command, input=lines, capture_output=True, text=True, check=True)
    fields = (line.split("|", 1) for line in output.stdout.splitlines())
    return [Run(float(seconds), is_closed(result)) for seconds, result in fields]


def in_sympy(problem: Problem, limit: float) -> Run:
    operator = sympy.summation if problem.operator == "sum" else sympy.product
    body, lower, upper = map(parsed, problem[1:])
    start = time.perf_counter()
    signal.setitimer(signal.ITIMER_REAL, limit)
    try:
        closed = is_closed(str(operator(body, (sympy.Symbol("k"), lower, upper))))
    except (TimeoutError, ArithmeticError, NotImplementedError, TypeError, ValueError):
        closed = False
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
    return Run(time.perf_counter() - start, closed)


def time_out(*_: object) -> None:
    raise TimeoutError


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", type=float, default=5, help="seconds for SymPy on one problem")
    parser.add_argument("--every", type=int, default=1, help="take every N-th problem")
    options = parser.parse_args()
    signal.signal(signal.SIGALRM, time_out)
    chosen = problems()[:: options.every]
    ours = in_caracas(chosen)
    theirs = [in_sympy(problem, options.limit) for problem in chosen]
    for name, runs in (("caracas", ours), ("SymPy", theirs)):
        print(f"{name} closes {sum(run.is_closed for run in runs)} of {len(chosen)}")
    pairs = zip(ours, theirs, strict=True)
    ratios = [b.seconds / a.seconds for a, b in pairs if a.is_closed and b.is_closed]
    print(f"SymPy's time over ours where both do: median {statistics.median(ratios):.1f}")


if __name__ == "__main__":
    main()
