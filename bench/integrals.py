"""Times antiderivatives against SymPy's, on the problems that both solve.

Usage: python3 bench/integrals.py PROBLEMS [--every N] [--limit SECONDS] [--program PATH]

PROBLEMS has a JSON object a line, such as {"want": {"antiderivative_of": "x*sin(x)", "by": "x"}}.
A problem counts as solved when the result holds no unevaluated integral.
"""

import argparse
import json
import re
import signal
import statistics
import subprocess
import time
from pathlib import Path

import sympy
from sympy.core.cache import clear_cache

WORKSPACE = Path(__file__).resolve().parent.parent / "src" / "rust"
CARGO = ["cargo", "run", "-q", "--release", "-p", "caracas-integrals", "--example", "timed"]

Problem = tuple[str, str]


class OutOfTime(BaseException):
    """Not an `Exception`, which SymPy would catch."""


def stop(*_: object) -> None:
    raise OutOfTime


def own_seconds(problems: list[Problem], command: list[str]) -> list[float | None]:
    lines = "".join(f"{variable}\t{integrand}\n" for variable, integrand in problems)
    output = subprocess.check_output(command, input=lines, cwd=WORKSPACE, text=True)
    rows = (line.split("\t") for line in output.splitlines())
    return [float(seconds) if result else None for seconds, result in rows]


def sympy_seconds(problem: Problem, limit: float) -> float | None:
    variable, integrand = problem
    names = set(re.findall(r"\b[A-Za-z]\w*\b(?!\()", integrand)) - {"pi", "I"}
    parsed = sympy.sympify(integrand, {name: sympy.Symbol(name) for name in names})
    clear_cache()
    start = time.process_time()
    signal.setitimer(signal.ITIMER_PROF, limit)
    try:
        result = sympy.integrate(parsed, sympy.Symbol(variable))
    except (OutOfTime, Exception):  # noqa: BLE001
        return None
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
    return None if result.has(sympy.Integral) else time.process_time() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problems", type=Path)
    parser.add_argument("--every", type=int, default=1, help="take every Nth problem")
    parser.add_argument("--limit", type=float, default=10, help="SymPy's seconds for a problem")
    parser.add_argument("--program", help="a build of the example, in place of cargo run")
    options = parser.parse_args()
    wanted = [json.loads(line)["want"] for line in options.problems.read_text().splitlines()]
    problems = [(want["by"], want["antiderivative_of"]) for want in wanted[:: options.every]]

    own = own_seconds(problems, [options.program] if options.program else CARGO)
    signal.signal(signal.SIGPROF, stop)
    sympy_seconds(("x", "x*exp(x)/(1 + sqrt(x))"), options.limit)  # Loads SymPy's modules.
    theirs = [sympy_seconds(problem, options.limit) for problem in problems]

    for name, times in [("caracas", own), ("SymPy", theirs)]:
        print(f"{name} solves {sum(t is not None for t in times)} of {len(problems)}")
    both = [(a, b) for a, b in zip(own, theirs, strict=True) if a is not None and b is not None]
    total, their_total = (sum(column) for column in zip(*both, strict=True))
    print(f"on the {len(both)} that both solve: {total:.3f} s against {their_total:.1f} s")
    median = statistics.median(b / a for a, b in both)
    print(f"SymPy takes {their_total / total:.0f} times as long; the median ratio is {median:.0f}")


if __name__ == "__main__":
    main()
