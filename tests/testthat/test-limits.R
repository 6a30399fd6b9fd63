test_that("lim() takes limits from the right unless told otherwise", {
  def_sym(x, n, a)
  expect_sym(lim(sin(x) / x, x, 0), "1")
  expect_sym(lim(1 / x, x, 0), "Inf")
  expect_sym(lim(1 / x, "x", 0, dir = "-"), "-Inf")
  expect_sym(lim(1 / x^2, x, 0, dir = "+-"), "Inf")
  expect_sym(lim((1 + a / n)^n, n, Inf), "exp(a)")
  expect_sym(lim("(x^2 - a^2)/(x - a)", x, a), "2*a")
  expect_sym(lim(c("atan(x)", "exp(x)"), x, -Inf), "Matrix([[-pi/2], [0]])")
})

test_that("a limit that depends on a sign is a Piecewise, unless the sign is declared", {
  x <- symbol("x")
  expect_sym(lim("exp(-a*x)", x, Inf), "Piecewise((0, a > 0), (1, Eq(a, 0)), (Inf, a < 0))")
  rate <- symbol("rate", positive = TRUE)
  expect_sym(lim(x * exp(-rate * x), x, Inf), "0")
})

test_that("a limit is kept when asked, or when it cannot be found", {
  x <- symbol("x")
  expect_sym(lim(sin(x) / x, x, 0, doit = FALSE), "Limit(sin(x)/x, x, 0, dir='+')")
  expect_sym(lim(tan(x) / x, x, Inf), "Limit(tan(x)/x, x, Inf, dir='-')")
})

test_that("a limit that does not exist says why", {
  x <- symbol("x")
  expect_refusal(lim(1 / x, x, 0, dir = "+-"), "math", "-Inf from the left and Inf from the right")
  expect_refusal(lim(sin(x), x, Inf), "math", "oscillating")
})

test_that("lim() names the argument that is wrong", {
  x <- symbol("x")
  expect_refusal(lim(x, x, 0, dir = "up"), "argument", "`dir`")
  expect_refusal(lim(x, x + 1, 0), "argument", "`var`")
  expect_refusal(lim(x, x, 2 * x), "argument", "`val` must not depend on x")
  expect_refusal(lim(x, x, NaN), "argument", "`val`")
  expect_refusal(lim(x, x, 0, doit = NA), "argument", "`doit`")
})

test_that("taylor() expands about any point", {
  def_sym(x, a)
  expect_sym(taylor(sin(x)), "x - x^3/6 + x^5/120 + O(x^6)")
  expect_sym(taylor(exp(a * x), n = 2, var = x), "1 + a*x + O(x^2)")
  expect_sym(taylor(sqrt(x^2 + 1) - x, Inf, 3), "1/(2*x) + O(x^(-3), (x, Inf))")
  expect_sym(taylor(as_sym(3)), "3")
  expect_sym(drop_remainder(taylor(log(x), x0 = 1, n = 3)), "x - (x - 1)^2/2 - 1")
  expect_sym(drop_remainder(taylor(c("cos(x)", "sin(x)"), n = 2)), "Matrix([[1], [x]])")
})

test_that("taylor() refuses what it cannot do", {
  def_sym(x, a)
  expect_refusal(taylor(exp(a * x)), "argument", "`var` must be given.*a, x")
  expect_refusal(taylor(exp(x), n = 2.5), "argument", "`n`")
  expect_refusal(taylor(exp(x), n = 1e12), "limit", "")
  expect_refusal(taylor(tan(x), Inf), "unsolved", "No series of tan")
})

test_that("limits, series and residues answer to SymPy's names", {
  x <- symbol("x")
  expect_sym(sympy_func(abs(x) / x, "limit", x, 0L, "-"), "-1")
  expect_sym(sympy_func(abs(x), "series", x, 0L, 3L, dir = "-"), "-x")
  expect_sym(sympy_func(exp(x) / x^3, "residue", x, 0L), "1/2")
  expect_sym(sympy_func(x - sin(x), "as_leading_term", x), "x^3/6")
  expect_sym(sympy_func(taylor(exp(x), n = 2), "getO"), "O(x^2)")
})

test_that("held sums and integrals are done before a limit or a series", {
  x <- symbol("x")
  expect_sym(lim(as_sym("Sum(1/(x + i), (i, 1, x))"), x, Inf), "log(2)")
  expect_sym(taylor(as_sym("Integral(exp(x*t), (t, 0, 1))"), n = 2), "1 + x/2 + O(x^2)")
  central <- as_sym("choose(2*x, x)/4^x")
  expect_sym(taylor(central, Inf, 1), "1/(sqrt(pi)*sqrt(x)) + O(1/x, (x, Inf))")
})

test_that("quarter turns of an even or odd symbol are known", {
  turn <- function(...) as_sym("pi") * symbol("turns", ...) / 2
  expect_sym(sin(turn(even = TRUE)), "0")
  expect_sym(cos(turn(odd = TRUE)), "0")
  expect_sym(tan(turn(odd = TRUE) + x), "-cot(x)")
  expect_sym(subs(lim(x / sin(turn(integer = TRUE) + x), x, 0), "turns", 6), "-1")
})
