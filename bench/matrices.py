"""Compares determinants and inverses with FLINT's and SymPy's.

Usage: python3 bench/matrices.py [--patience SECONDS]

Times are processor time. Each answer's first entry is checked against FLINT's at a rational point.
SymPy runs once and is stopped after `--patience` seconds; its time is then a lower bound.
"""

import argparse
import random
import re
import resource
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import flint  # type: ignore[import-not-found, import-untyped, unused-ignore]
import sympy  # type: ignore[import-not-found, import-untyped, unused-ignore]

RUNS = 30
EXAMPLE = "repeat_matrix"
WORKSPACE = Path(__file__).resolve().parent.parent / "src" / "rust"

Entry = Callable[[int, int], str]


def hilbert(i: int, j: int) -> str:
    return f"1/{i + j + 1}"


def integers(i: int, j: int) -> str:
    return str(random.Random(f"{i} {j}").randint(-99, 99))


def general(i: int, j: int) -> str:
    return f"a{i}{j}"


def symmetric(i: int, j: int) -> str:
    return general(max(i, j), min(i, j))


def autoregressive(i: int, j: int) -> str:
    return f"v*r**{abs(i - j)}/(1 - r**2)"


WORKLOADS: list[tuple[str, str, int, Entry]] = [
    ("inv", "Hilbert", 40, hilbert),
    ("det", "Hilbert", 80, hilbert),
    ("inv", "random integers", 60, integers),
    ("det", "general", 7, general),
    ("inv", "general symmetric", 5, symmetric),
    ("inv", "general symmetric", 6, symmetric),
    ("inv", "AR(1) covariance", 30, autoregressive),
]


def at_point(formula: str) -> Any:
    """The value of a rational formula when each name is a number that depends on the name."""

    def number(token: re.Match[str]) -> str:
        if token[0].isdigit():
            return f"Q({token[0]})"
        return f"Q({random.Random(token[0]).randint(2, 99)})"

    terms = re.sub(r"(?<![\w^])\w+", number, formula.replace("**", "^")).replace("^", "**")
    # Python's compiler cannot take thousands of terms in one sum.
    parts = [terms] if "/" in terms else terms.replace(" - ", " + -").split(" + ")
    return sum(eval(part, {"Q": flint.fmpq}) for part in parts)


def caracas_time(operation: str, source: str) -> tuple[float, str]:
    """The time of one run, without that of reading and printing, and the first entry."""

    def repeated(runs: int) -> tuple[float, str]:
        start = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        command = [str(WORKSPACE / "target" / "release" / "examples" / EXAMPLE), operation]
        answer = subprocess.check_output([*command, str(runs)], input=source, text=True)
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - start, answer.strip()

    (once, answer), (more, _) = repeated(1), repeated(1 + RUNS)
    return (more - once) / RUNS, answer


def flint_time(work: Callable[[], Any]) -> float:
    start = time.process_time()
    for _ in range(RUNS):
        work()
    return (time.process_time() - start) / RUNS


def sympy_time(operation: str, source: str, patience: float) -> float:
    def give_up(*_: object) -> None:
        raise TimeoutError

    matrix = sympy.sympify(source)
    signal.signal(signal.SIGVTALRM, give_up)
    signal.setitimer(signal.ITIMER_VIRTUAL, patience)
    start = time.process_time()
    try:
        getattr(matrix, operation)()
    except TimeoutError:
        return patience
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    return time.process_time() - start


def compare(operation: str, size: int, entry: Entry, patience: float) -> str:
    rows = [[entry(i, j) for j in range(size)] for i in range(size)]
    source = f"Matrix({rows})".replace("'", "")
    seconds, answer = caracas_time(operation, source)
    work = getattr(flint.fmpq_mat([[at_point(text) for text in row] for row in rows]), operation)
    if at_point(answer) != (work()[0, 0] if operation == "inv" else work()):
        sys.exit("the answers differ")
    if re.search("[a-z]", rows[0][0]):
        peer, other = "SymPy", sympy_time(operation, source, patience)
    else:
        peer, other = "FLINT", flint_time(work)
    over, under = ("> ", "< ") if other == patience else ("", "")
    times = f"{1e3 * seconds:.1f} | {peer} | {over}{1e3 * other:.1f}"
    return f"{times} | {under}{seconds / other:.2g}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--patience", type=float, default=10)
    patience = parser.parse_args().patience
    build = ["cargo", "build", "-q", "--release", "-p", "caracas-matrices", "--example", EXAMPLE]
    subprocess.check_call(build, cwd=WORKSPACE)
    print("| workload | caracas, ms | peer | peer, ms | ratio |")
    print("| --- | ---: | --- | ---: | ---: |")
    for operation, name, size, entry in WORKLOADS:
        figures = compare(operation, size, entry, patience)
        print(f"| `{operation}`, {name}, {size} x {size} | {figures} |", flush=True)


if __name__ == "__main__":
    main()
