"""Compares the four printers, and so the automatic simplification, with SymPy's.

Usage: python3 bench/printers.py [--count N] [--seed N] [--show N]
"""

import argparse
import random
import subprocess
from pathlib import Path
from typing import Any

import sympy
from sympy.printing.pretty.pretty import PrettyPrinter

ENGINE = Path(__file__).resolve().parent.parent / "src" / "rust"
PRINTERS = ["text", "LaTeX", "UTF-8", "ASCII"]

NAMES = ["x", "x", "x", "y", "y", "a", "b", "n", "alpha", "sigma_1", "x2"]
NUMBERS = ["1", "1", "2", "2", "3", "4", "10", "(-1)", "(-2)", "(1/2)", "(2/3)", "(-3/4)"]
RARE_ATOMS = ["pi", "pi", "I", "E", "0.5", "2.25", "sqrt(2)"]
ARITHMETIC = [
    *["({0} + {1})", "({0} - {1})", "({0}*{1})", "({0}/{1})"] * 3,
    *["({0} + {1} - {2})", "(-{0})", "({0}**2)", "({0}**3)", "({0}**(-1))", "({0}**(-2))"],
    *["sqrt({0})", "({0}**(1/3))", "({0}**(3/2))", "({0}**n)", "(x**{0})", "(2**{0})"],
    *["exp({0})", "exp(-{0})", "log({0})", "sin({0})", "cos({0})"],
]
UNARY = (
    "tan cot sec asin acos atan sinh cosh tanh asinh atanh Abs sign floor ceiling re im conjugate "
    "gamma loggamma factorial erf erfc fresnels Ei Si LambertW zeta f"
)
OTHERS = [
    *[name + "({0})" for name in UNARY.split()],
    *[name + "({0}, {1})" for name in ["binomial", "besselj", "beta", "uppergamma", "g"]],
    *["Max(z, {0})", "atan2({0}, z)", "Integral(t*{0}, t)", "Integral(t + {0}, (t, 0, {1}))"],
    *["Sum({0}**k, (k, 0, oo))", "Product(k + {0}, (k, 1, n))", "Limit({0}/t, t, 0)"],
    *["Derivative(f(t)*{0}, t)", "Piecewise(({0}, z > 0), ({1}, True))"],
]


class Art(PrettyPrinter):  # type: ignore[misc]
    """SymPy's art, with `exp` as a function."""

    def _print_exp(self, expr: Any) -> Any:
        return self._print_Function(expr)

    def _print_Exp1(self, _: Any) -> Any:  # noqa: N802
        return self._print(sympy.Function("exp")(1))


def formula(rng: random.Random, depth: int) -> str:
    if depth == 0 or rng.random() < 0.1:
        return rng.choice(rng.choices([NAMES, NUMBERS, RARE_ATOMS], [12, 6, 1])[0])
    pattern = rng.choice(ARITHMETIC if rng.random() < 0.85 else OTHERS)
    return pattern.format(*(formula(rng, rng.randrange(depth // 2, depth)) for _ in range(3)))


def tidy(printed: str) -> str:
    return "\n".join(line.rstrip() for line in printed.splitlines())


def art(expr: Any, use_unicode: bool) -> str:
    sympy.pprint_use_unicode(use_unicode)
    return tidy(Art({"use_unicode": use_unicode, "num_columns": 80}).doprint(expr))


def reference(text: str) -> list[str] | None:
    """What SymPy prints, unless it refuses the formula or finds it undefined."""
    try:
        expr = sympy.parse_expr(text)
        printed = [str(expr), sympy.latex(expr), art(expr, True), art(expr, False)]
    except (ValueError, TypeError, OverflowError, AttributeError):
        return None
    return None if expr.has(sympy.zoo, sympy.nan) else printed


def ours(texts: list[str]) -> list[list[str]]:
    command = ["cargo", "run", "--quiet", "--package", "caracas-notation", "--example", "print"]
    output = subprocess.check_output(command, cwd=ENGINE, input="\n".join(texts), encoding="utf-8")
    return [[tidy(part) for part in line.split("\t")] for line in output.split("\n")[:-1]]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=5000, help="distinct formulas")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--show", type=int, default=0, help="differences to show for each printer")
    options = parser.parse_args()

    rng = random.Random(options.seed)
    expected: dict[str, list[str]] = {}
    while len(expected) < options.count:
        text = formula(rng, rng.randint(2, 4))
        if text not in expected and (printed := reference(text)):
            expected[text] = printed
    triples = zip(expected, expected.values(), ours(list(expected)), strict=True)
    cases = sorted(triples, key=lambda case: len(case[0]))

    for place, printer in enumerate(PRINTERS):
        differing = [case for case in cases if case[1][place] != case[2][place]]
        own = [case for case in differing if place == 0 or case[1][0] == case[2][0]]
        share = 1 - len(differing) / len(cases)
        note = f" ({len(own)} differ although the text agrees)" if place else ""
        print(f"{printer}: {share:.1%} of {len(cases)} agree{note}")
        for text, want, got in own[: options.show]:
            separator = "\n" if place >= 2 else "   "
            print("#", text, want[place], "  but we print", got[place], sep=separator)


if __name__ == "__main__":
    main()
