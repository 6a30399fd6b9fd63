test_that("sum_() and prod_() take numeric and symbolic bounds", {
  expect_sym(sum_("k^2", "k", 1, 10), "385")
  expect_sym(sum_("k^2", "k", 1, "n"), "n^3/3 + n^2/2 + n/6")
  expect_sym(sum_("1/k^2", "k", 1, Inf), "pi^2/6")
  expect_sym(sum_("k", "k", 1, 1e9), "500000000500000000")
  expect_sym(prod_("k", "k", 1, "n"), "factorial(n)")
  expect_sym(prod_("1 - 1/k^2", "k", 2, Inf), "1/2")
})

test_that("a vector is summed entry by entry", {
  expect_sym(sum_(c("1", "2^k"), "k", 0, 3), "Matrix([[4], [15]])")
})

test_that("doit = FALSE holds the sum or product", {
  expect_sym(sum_("k", "k", 1, "n", doit = FALSE), "Sum(k, (k, 1, n))")
  expect_sym(doit(prod_("k", "k", 1, 5, doit = FALSE)), "120")
})

test_that("empty and reversed ranges follow Karr's convention", {
  expect_sym(sum_("k", "k", 3, 2), "0")
  expect_sym(prod_("k", "k", 3, 2), "1")
  expect_sym(sum_("k", "k", 5, 1), "-9")
})

test_that("a condition appears only where assumptions leave it open", {
  geometric <- sum_("x^k", "k", 0, Inf)
  expect_sym(geometric, "Piecewise((1/(1 - x), abs(x) < 1), (Sum(x^k, (k, 0, Inf)), True))")
  expect_equal(as_expr(subs(geometric, "x", 0.5)), 2)
  expect_equal(as_expr(subs(geometric, "x", 2)), Inf)
  rate <- symbol("rate", positive = TRUE)
  expect_sym(sum_(exp(-rate * as_sym("k")), "k", 0, Inf), "1/(1 - exp(-rate))")
})

test_that("nested sums see the range of the outer index", {
  expect_sym(sum_(sum_("abs(i - j)", "j", 1, "n"), "i", 1, "n"), "n^3/3 - n/3")
  expect_sym(sum_(sum_("KroneckerDelta(i, j)", "j", 1, "n"), "i", 1, "n"), "n")
})

test_that("moments agree with R's distributions", {
  moment <- sum_("k^3 * binomial(n, k) * p^k * (1 - p)^(n - k)", "k", 0, "n")
  expect_equal(as_func(moment)(n = 9, p = 0.3), sum((0:9)^3 * dbinom(0:9, 9, 0.3)))
  moment <- sum_("k^2 * binomial(a, k) * binomial(b, n - k) / binomial(a + b, n)", "k", 0, "n")
  expect_equal(as_func(moment)(a = 7, b = 5, n = 6), sum((0:6)^2 * dhyper(0:6, 7, 5, 6)))
})

test_that("the likelihood of a sample has a logarithm and a score", {
  likelihood <- prod_("r * exp(-r * y[i])", "i", 1, "n")
  expect_sym(der(expand_log(log(likelihood)), "r"), "n/r - Sum(y[i], (i, 1, n))")
})

test_that("divergence is infinite or an error", {
  expect_sym(sum_("1/k", "k", 1, Inf), "Inf")
  expect_refusal(sum_("(-1)^k", "k", 0, Inf), "math", "diverges")
  expect_refusal(sum_("1/(k - 3)", "k", 1, Inf), "math", "term at k = 3 is undefined")
  expect_refusal(prod_("1/k", "k", 0, 4), "math", "factor at k = 0")
})

test_that("bad ranges are refused", {
  expect_refusal(sum_("k", "k", 1, 2.5), "argument", "whole number")
  expect_refusal(sum_("k", "k", 1, "k"), "argument", "`upper` must not depend")
  expect_refusal(sum_("k", "2*k", 1, 3), "argument", "`var`")
})

test_that("SymPy's names are served", {
  expect_identical(as.character(get_sympy()$summation("k", list("k", 1, 4))), "10")
  expect_identical(as.character(get_sympy()$product("k", "k", 1, 4)), "24")
})

test_that("no step of a summand turns on R's rounding", {
  expect_equal(as.numeric(sum_(floor(0.7 * symbol("k")), "k", 1, 90)), sum((7 * 1:90) %/% 10))
  total <- sum_("frac(0.1*k)", "k", 1, "n")
  values <- vapply(1:40, function(n) as.numeric(subs(total, "n", n)), 0)
  expect_equal(values, cumsum(1:40 %% 10) / 10)
})
