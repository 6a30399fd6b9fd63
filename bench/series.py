"""Compares series expansion with SymEngine's, and checks that the answers agree.

Usage: python3 bench/series.py
"""

import subprocess
import time
from pathlib import Path
from typing import Any

import symengine  # type: ignore[import-not-found, import-untyped, unused-ignore]

DURATION = 0.3
WORKSPACE = Path(__file__).resolve().parent.parent / "src" / "rust"
WORKLOADS = [
    ("exp(sin(x))", 40),
    ("exp(sin(x))", 200),
    ("tan(sin(x))", 40),
    ("log(1 + exp(x) - cos(x))", 40),
    ("exp(a*(exp(x) - 1))", 10),
]


def in_caracas(formula: str, order: int) -> tuple[float, Any]:
    cargo = ["cargo", "run", "-q", "--release", "-p", "caracas-limits", "--example", "series"]
    output = subprocess.check_output([*cargo, formula, str(order)], cwd=WORKSPACE, text=True)
    seconds, answer = output.splitlines()
    return float(seconds), symengine.sympify(answer)


def in_symengine(formula: str, order: int) -> tuple[float, Any]:
    expr, x = symengine.sympify(formula), symengine.Symbol("x")
    start, least = time.perf_counter(), float("inf")
    while True:
        before = time.perf_counter()
        answer = symengine.series(expr, x, 0, order)
        least = min(least, time.perf_counter() - before)
        if before - start > DURATION:
            return least, answer


def main() -> None:
    print(f"{'series':26}{'order':>6}{'caracas, ms':>13}{'SymEngine, ms':>15}{'ratio':>7}")
    for formula, order in WORKLOADS:
        (ours, answer), (theirs, peer) = in_caracas(formula, order), in_symengine(formula, order)
        if symengine.expand(answer - peer) != 0:
            raise SystemExit(f"The series of {formula} differ.")
        print(f"{formula:26}{order:6}{ours * 1e3:13.3f}{theirs * 1e3:15.3f}{ours / theirs:7.2f}")


if __name__ == "__main__":
    main()
