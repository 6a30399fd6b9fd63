"""Runs the definite integrals of the crate's tests through the installed R package and SymPy.

A result is solved if it has the stated value at a few points of the parameters, and wrong if it has
another. Where the stated value is infinite or NaN, any result of those kinds counts as solved.
SymPy does all the numeric checks.

Usage: python3 bench/definite.py [--every N] [--limit SECONDS] [--show]
"""

import argparse
import random
import signal
import statistics
import subprocess
import time
from collections import Counter
from typing import Any, NamedTuple

import problem_list
import sympy

POINTS = 3
TOLERANCE = 1e-9
SCOPE: dict[str, Any] = {
    **{name: sympy.Symbol(name, positive=True) for name in "abcpqrs"},
    **{name: sympy.Symbol(name, real=True) for name in "mtu"},
    **{name: sympy.Symbol(name, positive=True, integer=True) for name in "jkn"},
    "Inf": sympy.oo,
}

R_SCRIPT = r"""
library(caracas)
for (name in strsplit("abcpqrs", "")[[1]]) symbol(name, positive = TRUE)
for (name in c("m", "t", "u")) symbol(name, real = TRUE)
for (name in c("j", "k", "n")) symbol(name, positive = TRUE, integer = TRUE)
for (line in readLines("stdin")) {
  parts <- lapply(strsplit(line, "\t", fixed = TRUE)[[1]], as_sym, declare_symbols = FALSE)
  start <- Sys.time()
  result <- tryCatch(
    int(parts[[1]], "x", parts[[2]], parts[[3]]),
    caracas_error_math = function(error) as_sym("nan")
  )
  seconds <- as.numeric(Sys.time() - start, units = "secs")
  writeLines(paste0(seconds, " ", format(result$pyobj)))
}
"""


class Result(NamedTuple):
    seconds: float
    value: Any


def parse(text: str) -> Any:
    return sympy.sympify(text, locals=SCOPE)


def read_problems() -> list[list[str]]:
    names = ("courses", "distributions", "traps")
    return [problem for name in names for problem in problem_list.read("definite", name)]


def run_caracas(problems: list[list[str]]) -> list[Result]:
    lines = "".join("\t".join(problem[:3]) + "\n" for problem in problems)
    output = subprocess.check_output(["Rscript", "-e", R_SCRIPT], input=lines, text=True)
    rows = (line.split(" ", 1) for line in output.splitlines())
    return [Result(float(seconds), parse(text)) for seconds, text in rows]


def run_sympy(problem: list[str], limit: float) -> Result:
    def give_up(*_: Any) -> None:
        raise TimeoutError

    f, lower, upper = map(parse, problem[:3])
    signal.signal(signal.SIGVTALRM, give_up)
    signal.setitimer(signal.ITIMER_VIRTUAL, limit)
    start = time.perf_counter()
    try:
        value = sympy.integrate(f, (sympy.Symbol("x"), lower, upper))
    except Exception:
        value = None
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    return Result(time.perf_counter() - start, value)


def draw(symbol: Any, generator: random.Random) -> Any:
    if symbol.is_integer:
        return sympy.Integer(generator.randint(1, 3))
    size = sympy.Rational(generator.randint(30, 450), 97)
    return size if symbol.is_positive else generator.choice([size, -size])


def verdict(value: Any, stated: Any) -> str:
    if value is None:
        return "unsolved"
    symbols = sorted(value.free_symbols | stated.free_symbols, key=str)
    for seed in range(POINTS):
        generator = random.Random(seed)
        point = {symbol: draw(symbol, generator) for symbol in symbols}
        found, wanted = value.subs(point), stated.subs(point)
        if not wanted.is_finite and (wanted.has(sympy.Integral) or stated.is_Piecewise):
            continue
        if found.has(sympy.Integral):
            return "unsolved"
        found, wanted = found.evalf(20), wanted.evalf(20)
        if not (found.is_finite and wanted.is_finite):
            if found.is_finite and found.is_comparable or wanted.is_finite:
                return "wrong"
        elif abs(found - wanted) > TOLERANCE * max(1, abs(wanted)):
            return "wrong"
    return "solved"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--every", type=int, default=1, help="take every nth problem")
    parser.add_argument("--limit", type=float, default=5, help="SymPy's seconds for a problem")
    parser.add_argument("--show", action="store_true", help="list what is not solved")
    options = parser.parse_args()
    problems = read_problems()[:: options.every]
    results = {
        "caracas": run_caracas(problems),
        "SymPy": [run_sympy(problem, options.limit) for problem in problems],
    }
    solved = set(range(len(problems)))
    for name, own in results.items():
        verdicts = [verdict(own[place].value, parse(p[3])) for place, p in enumerate(problems)]
        print(name, dict(Counter(verdicts)))
        for place, outcome in enumerate(verdicts):
            if outcome != "solved":
                solved.discard(place)
                if options.show:
                    print(f"  {outcome}: {' | '.join(problems[place])}: {own[place].value}")
    for name, own in results.items():
        times = [1000 * own[place].seconds for place in solved]
        median = statistics.median(times)
        print(f"{name}: {sum(times):.0f} ms for the {len(times)} both solve, median {median:.2f}")


if __name__ == "__main__":
    main()
