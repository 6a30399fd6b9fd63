"""The workloads, with their targets. Each has a usual size, and one about ten times as large."""

import random
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import flint

Formulas = Callable[[int], list[str]]
Entry = Callable[[int, int], str]


@dataclass(frozen=True)
class Workload:
    name: str
    title: str  # `{n}` stands for the size
    operation: str
    inputs: Formulas
    sizes: tuple[int, ...]
    peer: str
    target: float | None = None  # the greatest ratio of our time to the peer's
    is_memory_bounded: bool = False  # by the peer's


def polynomial(formula: str, names: list[str]) -> Any:
    return flint.fmpz_mpoly(formula, flint.fmpz_mpoly_ctx.get(names, "lex"))


def fateman(variables: str) -> Formulas:
    return lambda n: [f"(1+{variables})^{n}", f"(1+{variables})^{n}+1"]


def pearce(n: int) -> list[str]:
    return [f"(1+x+y+2*z^2+3*t^3+5*u^5)^{n}", f"(1+u+t+2*z^2+3*y^3+5*x^5)^{n}"]


def drawn(shape: Callable[[int, random.Random], Any], combine: Callable[..., Any]) -> Formulas:
    """What `combine` makes of three polynomials with random coefficients."""

    def inputs(n: int) -> list[str]:
        draw = random.Random(1)
        shapes = [shape(n, draw) for _ in range(3)]
        terms = [
            {e: draw.choice([-1, 1]) * draw.randint(1, 99) for e in s.monoms()} for s in shapes
        ]
        return [str(part) for part in combine(*map(shapes[0].context().from_dict, terms))]

    return inputs


def dense(names: str) -> Callable[[int, random.Random], Any]:
    return lambda degree, _: polynomial(f"(1+{'+'.join(names)})^{degree}", list(names))


def sparse(terms: int, draw: random.Random) -> Any:
    monomials = ("*".join(f"{v}^{draw.randint(0, 5)}" for v in "tuvwxyz") for _ in range(terms))
    return polynomial("+".join(monomials), list("tuvwxyz"))


def sharing(a: Any, b: Any, common: Any) -> list[Any]:
    return [a * common, b * common]


def product(a: Any, b: Any, _: Any) -> list[Any]:
    return [a * b]


def near_square(n: int) -> list[str]:
    p = f"(1+w+x+y+z)^{n}"
    return [str(polynomial(f"({p}+x)*({p}+y)", list("wxyz")))]


def swinnerton_dyer(degree: int) -> list[str]:
    coefficients = flint.fmpz_poly.swinnerton_dyer(degree.bit_length() - 1).coeffs()
    return [" + ".join(f"({c})*x^{k}" for k, c in enumerate(coefficients) if c)]


def matrix(entry: Entry) -> Formulas:
    return lambda n: [entry(i, j) for j in range(n) for i in range(n)]


hilbert = matrix(lambda i, j: f"1/{i + j + 1}")
integers = matrix(lambda i, j: str(random.Random(f"{i} {j}").randint(-99, 99)))
general = matrix(lambda i, j: f"a{i}{j}")
symmetric = matrix(lambda i, j: f"a{max(i, j)}{min(i, j)}")
autoregressive = matrix(lambda i, j: f"v*r^{abs(i - j)}/(1 - r^2)")


def logistic(rows: int) -> list[str]:
    draw, terms = random.Random(1), []
    for _ in range(rows):
        eta = "b0" + "".join(f" + ({draw.uniform(-1, 1):.4f})*b{k}" for k in range(1, 5))
        terms.append(f"{draw.randint(0, 1)}*({eta}) - log(1 + exp({eta}))")
    return [" + ".join(terms)]


def katsura(n: int) -> list[str]:
    def u(i: int) -> str:
        return f"u{abs(i)}" if abs(i) <= n else "0"

    span = range(-n, n + 1)
    sums = [" + ".join(f"{u(i)}*{u(m - i)}" for i in span) + f" - {u(m)}" for m in range(n)]
    return [*sums, " + ".join(map(u, span)) + " - 1"]


def series(formula: str) -> Formulas:
    return lambda order: [formula, str(order)]


# fmt: off
TARGETS = [
    Workload("expand-product", "`expand(e*(e + w))`, `e = (w+x+y+z)^{n}`", "expand",
             lambda n: [f"(w+x+y+z)^{n}*((w+x+y+z)^{n}+w)"], (15, 34), "SymEngine", 1 / 5, True),
    Workload("expand-power", "`expand((w+x+y+z)^{n})`", "expand",
             lambda n: [f"(w+x+y+z)^{n}"], (60, 130), "SymEngine", 1 / 5, True),
    Workload("product-fateman", "Fateman's product, power {n}, in `poly`", "product",
             fateman("x+y+z"), (20, 45), "FLINT", 2),
    Workload("product-pearce", "Pearce's product, power {n}, in `poly`", "product",
             pearce, (12, 14), "FLINT", 2),
    Workload("cancel-dense", "`cancel()`, dense factors of degree {n} in 4 variables", "cancel",
             drawn(dense("wxyz"), sharing), (6, 12), "FLINT", 3),
    Workload("cancel-sparse", "`cancel()`, factors of {n} terms in 7 variables", "cancel",
             drawn(sparse, sharing), (30, 95), "FLINT", 3),
    Workload("factor-square", "`factor_()` of `(p + x)*(p + y)`, `p = (1+w+x+y+z)^{n}`", "factor",
             near_square, (5, 10), "FLINT", 10),
    Workload("factor-cyclotomic", "`factor_(x^{n} - 1)`", "factor",
             lambda n: [f"x^{n} - 1"], (720, 7200), "FLINT", 10),
    Workload("factor-swinnerton", "`factor_()`, Swinnerton-Dyer of degree {n}", "factor",
             swinnerton_dyer, (32, 128), "FLINT", 10),
    Workload("inv-hilbert", "`inv()`, Hilbert, {n} x {n}", "inv", hilbert, (40, 86), "FLINT", 3),
    Workload("det-hilbert", "`det()`, Hilbert, {n} x {n}", "det", hilbert, (80, 172), "FLINT", 3),
    Workload("det-general", "`det()`, general, {n} x {n}", "det", general, (7, 8), "SymPy", 1 / 50),
    Workload("inv-symmetric-5", "`inv()`, symmetric, {n} x {n}", "inv",
             symmetric, (5,), "SymPy", 1 / 50),
    Workload("inv-symmetric-6", "`inv()`, symmetric, {n} x {n}", "inv",
             symmetric, (6, 7), "SymPy", 1 / 50),
    Workload("inv-ar1", "`inv()`, AR(1) covariance, {n} x {n}", "inv",
             autoregressive, (30, 95), "SymPy", 1 / 50),
    Workload("hessian-100", "`hessian()`, logistic, {n} rows", "hessian",
             logistic, (100,), "SymEngine", 1 / 2),
    Workload("hessian-1000", "`hessian()`, logistic, {n} rows", "hessian",
             logistic, (1000, 10000), "SymEngine", 1 / 2),
    Workload("add", "adding {n} terms in a loop", "add",
             lambda n: [f"{k}*x^{k}*y" for k in range(1, n + 1)], (1000, 10000), "SymEngine", 1),
    Workload("taylor", "`taylor(exp(sin(x)), n = {n})`", "taylor",
             series("exp(sin(x))"), (40, 126), "SymEngine", 1),
    Workload("subs", "{n} calls of `subs()` and `as_expr()`", "subs",
             lambda n: ["a*x^2 + sin(x*y)/(1 + x)", str(n)], (10000, 100000), "SymPy", 1 / 10),
]

FURTHER = [
    Workload("product-fateman-4", "Fateman's product in 4 variables, power {n}, in `poly`",
             "product", fateman("t+x+y+z"), (20,), "FLINT"),
    Workload("factor-sparse", "`factor_()`, two factors of {n} terms in 7 variables", "factor",
             drawn(sparse, product), (20,), "FLINT"),
    Workload("factor-bivariate", "`factor_()`, two factors of degree {n} in 2 variables", "factor",
             drawn(dense("xy"), product), (20,), "FLINT"),
    Workload("factor-univariate", "`factor_()`, two factors of degree {n}", "factor",
             drawn(dense("x"), product), (100,), "FLINT"),
    Workload("resultant", "`resultant`, degree {n} in 3 variables", "resultant",
             drawn(dense("xyz"), lambda a, b, _: [a, b]), (6,), "FLINT"),
    Workload("groebner", "`groebner`, Katsura-{n}, grevlex", "groebner", katsura, (5,), "SymPy"),
    Workload("inv-integers", "`inv()`, random integers, {n} x {n}", "inv",
             integers, (60,), "FLINT"),
    Workload("taylor-tan", "`taylor(tan(sin(x)), n = {n})`", "taylor",
             series("tan(sin(x))"), (40,), "SymEngine"),
    Workload("taylor-log", "`taylor(log(1 + exp(x) - cos(x)), n = {n})`", "taylor",
             series("log(1 + exp(x) - cos(x))"), (40,), "SymEngine"),
    Workload("taylor-bell", "`taylor(exp(a*(exp(x) - 1)), n = {n})`", "taylor",
             series("exp(a*(exp(x) - 1))"), (10,), "SymEngine"),
]

# The comparisons that boundary.R makes within R: a title, a unit and the greatest ratio.
WITHIN_R = {
    "plus": ("`x + y`, against an empty S3 method that calls `.Call`", "µs", 3),
    "start": ("`library(caracas)` and an integral, against a bare `Rscript`", "ms", 1.5),
    "session": ("a whole session, against a bare `Rscript`", "ms", 2),
    "entry": ("reading an entry of a 300 x 300 matrix, against a 3 x 3", "µs", 2),
    "assignment": ("assigning an entry of a 300 x 300 matrix, against a 3 x 3", "µs", 2),
    "assignment-large": ("assigning an entry among large expressions, against small ones", "µs", 2),
    "print": ("printing 39,711 terms, against expanding them", "ms", None),
    "memory": ("peak memory after 150 large results, against 50", "MB", 1.1),
    "threads-product": ("a large product on two threads, against one", "ms", None),
    "threads-det": ("`det()`, Hilbert, 80 x 80, on two threads, against one", "ms", None),
    "threads-entries": ("a symbolic `%*%`, 40 x 40, on two threads, against one", "ms", None),
}
# fmt: on
