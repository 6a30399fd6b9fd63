"""Compares the polynomial crate with FLINT, and its Gröbner bases with SymPy's.

Usage: python3 bench/polynomials.py [PART OF A WORKLOAD'S NAME]

The crate's example program times each workload and prints its inputs. This script repeats the
work in the other system, checks that the answers agree, and prints processor times on one thread.
"""

import json
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import flint  # type: ignore[import-not-found, import-untyped, unused-ignore]
import sympy  # type: ignore[import-not-found, import-untyped, unused-ignore]

DURATION = 0.4
PRIME = 2**61 - 1
WORKSPACE = Path(__file__).resolve().parent.parent / "src" / "rust"

Terms = dict[tuple[int, ...], int]
Work = Callable[[], list[Any]]


def context(variables: int) -> Any:
    return flint.fmpz_mpoly_ctx.get(("x", variables), "lex")


def in_flint(operation: str, inputs: list[Terms], variables: int) -> Work:
    polys = [context(variables).from_dict(terms) for terms in inputs]
    if variables == 1:
        polys = [
            flint.fmpz_poly([terms.get((k,), 0) for k in range(max(terms)[0] + 1)])
            for terms in inputs
        ]
    a, b = polys[0], polys[-1]

    def cancel() -> list[Any]:
        gcd = a.gcd(b)
        return [gcd, a / gcd, b / gcd]

    def count_real_roots() -> list[Any]:
        return [flint.fmpz_poly([sum(root.imag == 0 for root, _ in a.complex_roots())])]

    works: dict[str, Work] = {
        "Product": lambda: [a * b],
        "Cancel": cancel,
        "Factor": lambda: [factor for factor, _ in a.factor()[1]],
        "Resultant": lambda: [a.resultant(b, "x0")],
        "Roots": count_real_roots,
    }
    return works[operation]


def in_sympy(order: str, inputs: list[Terms], variables: int) -> Work:
    """SymPy's quickest way to a lexicographic basis is by conversion too."""
    symbols = sympy.symbols(f"x:{variables}")
    polys = [sympy.Poly.from_dict(terms, *symbols) for terms in inputs]

    def work() -> list[Any]:
        basis = sympy.groebner(polys, *symbols, order="grevlex")
        members = (basis.fglm("lex") if order == "Lex" else basis).polys
        return [member.primitive()[1] for member in members]

    return work


def fingerprint(poly: Any, variables: int) -> int:
    value = poly(*range(2, 2 + variables))
    return int(value) ** 2 % PRIME


def measure(work: Work) -> tuple[float, list[Any]]:
    start, runs = time.process_time(), 0
    while True:
        answer = work()
        runs += 1
        if (elapsed := time.process_time() - start) >= DURATION:
            return elapsed / runs, answer


def compare(row: dict[str, Any]) -> str:
    inputs = [{tuple(e): c for e, c in terms} for terms in row["inputs"]]
    variables = len(max(inputs[0]))
    is_basis = row["operation"] in ("Grevlex", "Lex")
    peer, prepare = ("SymPy", in_sympy) if is_basis else ("FLINT", in_flint)
    seconds, answer = measure(prepare(row["operation"], inputs, variables))
    if sorted(fingerprint(poly, variables) for poly in answer) != sorted(row["answer"]):
        sys.exit(f"{row['name']}: the answers differ")
    times = f"{1e3 * row['seconds']:.2f} | {peer} | {1e3 * seconds:.2f}"
    return f"| {row['name']} | {times} | {row['seconds'] / seconds:.2g} |"


def main() -> None:
    example = ["-p", "caracas-poly", "--example", "benchmark"]
    command = ["cargo", "run", "-q", "--release", *example, "--"]
    output = subprocess.check_output(command + sys.argv[1:], cwd=WORKSPACE, text=True)
    print("| workload | caracas, ms | peer | peer, ms | ratio |")
    print("| --- | ---: | --- | ---: | ---: |")
    for line in output.splitlines():
        print(compare(json.loads(line)), flush=True)


if __name__ == "__main__":
    main()
