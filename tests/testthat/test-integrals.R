x <- symbol("x")
y <- symbol("y")

test_that("int() finds antiderivatives and definite integrals", {
  expect_sym(int(x * exp(x), "x"), "(x - 1)*exp(x)")
  expect_sym(int(1 / (1 + x^2), x, 0, 1), "pi/4")
  expect_sym(int(x^2, x, "a", "b"), "-a^3/3 + b^3/3")
  expect_sym(int(x, x, 0, 0.5), "0.125000000000000")
  expect_sym(int(c(x, x^2), x, 0, 1), "Matrix([[1/2], [1/3]])")
  expect_sym(int(int(abs(x - y), x, 0, 1), y, 0, 1), "1/3")
})

test_that("declarations settle the conditions of an integral", {
  expect_sym(int(exp(-y * x), x, 0, Inf), "Piecewise((1/y, y > 0), (Inf, True))")
  rate <- symbol("rate", positive = TRUE)
  expect_sym(int(exp(-rate * x), x, 0, Inf), "1/rate")
  expect_sym(subs(int(x^y, x, 0, 1), y, -2), "Inf")
})

test_that("a divergent integral is infinite or an error", {
  expect_sym(int(1 / x^2, x, -1, 1), "Inf")
  expect_sym(int(log(x) / x, x, 0, 1), "-Inf")
  expect_refusal(int(1 / x, x, -1, 1), "math", "diverges")
  expect_refusal(int(x / (1 + x^2), x, -Inf, Inf), "math", "diverges")
})

test_that("an unknown integral stays held and has a numeric value", {
  held <- int(x^x, x, 0, 1)
  expect_sym(held, "Integral(x^x, (x, 0, 1))")
  expect_equal(as.numeric(held), integrate(function(x) x^x, 0, 1, rel.tol = 1e-12)$value)
})

test_that("doit() carries out what was held", {
  expect_sym(int(x^2, x, 0, 1, doit = FALSE), "Integral(x^2, (x, 0, 1))")
  expect_sym(doit(int(x^2, x, doit = FALSE) + lim(sin(x) / x, x, 0, doit = FALSE)), "x^3/3 + 1")
  expect_sym(doit(sum_(y, y, 1, 4, doit = FALSE)), "10")
  expect_refusal(doit(1 + lim(sin(x), x, Inf, doit = FALSE)), "math", "does not exist")
})

test_that("integrate is an operation by name", {
  expect_sym(sympy_func(x * y, "integrate", x), "x^2*y/2")
  expect_sym(sympy_func(x * y, "integrate", list(x, 0, y), list(y, 0, 1)), "1/8")
  expect_refusal(sympy_func(x * y, "integrate"), "argument", "exactly one symbol")
})

test_that("int() names a bad argument", {
  expect_refusal(int(x, x, 0), "argument", "upper")
  expect_refusal(int(x, x, upper = 1), "argument", "lower")
  expect_refusal(int(x, x, 0, NaN), "argument", "upper")
  expect_refusal(int(x, x + 1), "argument", "var")
})

test_that("steps are integrated up to a symbol, and their poles count", {
  at <- function(f, a) as.numeric(subs(int(f, "x", 0, "a"), "a", a))
  expect_equal(at("floor(x)", 3.5), 4.5)
  expect_equal(at("abs(sin(x))", 4), 3 + cos(4))
  expect_equal(at("1/frac(x)", 0.5), Inf)
  expect_equal(at("1/frac(x)", -0.5), -log(2))
  expect_error(int("1/floor(x)", "x", 0, 2), class = "caracas_error_math")
})

test_that("sinc is 1 where its argument stays 0", {
  expect_equal(as.numeric(int("sinc(floor(x))", x, 0, 2)), 1 + sin(1))
  expect_equal(as.numeric(int("sinc(sign(x) + 1)", x, -1, 1)), 1 + sin(2) / 2)
})
