test_that("expand() takes strings, matrices and hints", {
  expect_sym(expand("(x + 1)^2"), "x^2 + 2*x + 1")
  expect_sym(expand(as_sym(c("x*(x + 1)", "2"))), "Matrix([[x^2 + x], [2]])")
  expect_sym(expand(log(x * y)), "log(x*y)")
  expect_sym(expand(log(x * y), force = TRUE), "log(x) + log(y)")
  expect_sym(expand_log(log(x / y)), "log(x) - log(y)")
  expect_sym(expand_trig(sin(2 * x)), "2*sin(x)*cos(x)")
  expect_sym(expand_func(gamma(x + 1)), "x*gamma(x)")
  expect_refusal(expand(x, trg = TRUE), "argument", "Did you mean `trig`")
})

test_that("an expansion that cannot fit is refused", {
  expect_refusal(expand((a + b + x + y + z)^100000), "limit")
})

test_that("factor_() and collect() regroup", {
  expect_sym(factor_(3 * x + 3), "3*(x + 1)")
  expect_sym(factor_(12), "12")
  expect_sym(collect(a * x + b * x + a * y + y, c("x", "y")), "x*(a + b) + y*(a + 1)")
})

test_that("fractions are cancelled, split and taken apart", {
  expect_sym(cancel((x^2 - 1) / (x - 1)), "x + 1")
  expect_sym(apart(1 / (x^2 + x)), "-1/(x + 1) + 1/x")
  expect_sym(apart(sin(x) / x), "sin(x)/x")
  expect_refusal(apart(1 / (x + y)), "argument", "which of x, y")
  expect_sym(numerator(1 / x + 1), "x + 1")
  expect_sym(denominator(as_sym("2/3")), "3")
})
