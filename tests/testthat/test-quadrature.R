integral_at <- function(integrand, lower, upper, ...) {
  as_func(sprintf("Integral(%s, (x, %s, %s))", integrand, lower, upper))(...)
}

test_that("a narrow or distant peak is found", {
  expect_equal(integral_at("dnorm(x, a, b)", "-oo", "oo", c(1e6, 175, 0), c(1, 1e-3, 1e5)),
               rep(1, 3))
  expect_equal(integral_at("dgamma(x, a, b)", 0, "oo", c(1e5, 0.01), c(1, 1e6)), c(1, 1))
  expect_equal(integral_at("dbeta(x, a, 3*a)", 0, 1, c(1e6, 0.2)), c(1, 1))
  expect_equal(integral_at("dunif(x, a, a + 1/100)", "-oo", "oo", 500), 1)
  expect_equal(integral_at("1 + a*exp(-a*x)", 0, 1, 10^(2:12)), rep(2, 11))
  expect_equal(integral_at("Product(dnorm(y[i], x), (i, 1, 2))", "-oo", "oo", c(500, 501)),
               dnorm(1, sd = sqrt(2)))
})

test_that("a peak is found where factors overflow, or behind an inner integral", {
  expect_equal(integral_at("x^a*exp(-x)", 0, "oo", 150), gamma(151))
  expect_equal(integral_at("dweibull(x, a, b)*atan(x - b)^2", 0, "oo", 200, 1000),
               integrate(function(x) dweibull(x, 200, 1000) * atan(x - 1000)^2, 800, 1100,
                         rel.tol = 1e-10)$value)
  expect_equal(integral_at("Integral(dnorm(y, a)*dnorm(x, y), (y, -oo, oo))", "-oo", "oo", 200), 1)
})

test_that("every way to a number finds the peak", {
  share <- function(centre) expectation("plogis((x - 170)/10)", x ~ dnorm(centre, 7))
  numbers <- c(as_func(share(a))(175), eval(as_expr(share(a)), list(a = 175)),
               as.numeric(share(175)), as.numeric(N(share(175))))
  expect_equal(numbers, rep(0.610797870224, 4))
})

test_that("an unknown function is searched for peaks, with a warning if it shows none", {
  expect_equal(integral_over(function(x) dnorm(x, 300, 2), -Inf, Inf), 1)
  expect_warning(integral_at("f(x)", "-oo", "oo", function(x) dnorm(x, 1e6, 2)),
                 class = "caracas_warning_numeric")
})

test_that("poles are integrated only where that converges", {
  expect_equal(integral_at("1/sqrt(abs(x - a))", 0, 1, 1 / 3), 2 * (sqrt(1 / 3) + sqrt(2 / 3)))
  expect_equal(integral_at("x^-a", 1, "oo", 1.1), 10)
  expect_refusal(integral_at("x^-a", 1, "oo", 1), "unsolved", "diverge at Inf")
  expect_refusal(integral_at("x^-a", 0, 1, 2), "unsolved", "diverge at 0")
  expect_refusal(integral_at("1/(x - a)", 0, 1, 0.3), "unsolved", "diverge at 0.3")
  expect_warning(integral_at("1/(x*log(x))", "a", "oo", 2), "converges slowly")
})

test_that("cancellation near 0/0 does no harm", {
  expect_equal(integral_at("(x - sin(x))/x^3", 0, "a", 1), 0.1639281805217)
})

test_that("both kinks of a distant bump are found", {
  area <- as_func("Integral(Max(0, 1 - (x - a)^2/b^2)/b, (x, -oo, oo))")
  expect_equal(area(-1206873.92679273, 77.2941511965731), 4 / 3, tolerance = 1e-9)
})
