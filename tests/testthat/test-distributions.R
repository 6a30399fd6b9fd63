# The ways to give each family's parameters, at a = 2.5, b = 0.7 and n = 6.
spellings <- list(
  norm = c("", "a", "a, b", "sd = b", "s = b, m = a"),
  lnorm = c("", "b, a", "sdlog = b"),
  exp = c("", "a", "r = 1/a"),
  gamma = c("a", "a, b", "a, scale = b", "ra = b, sh = 3", "7"),
  beta = c("a, b", "shape2 = a, shape1 = b", "1, a", "a, 1"),
  unif = c("", "-b, a", "max = a"),
  t = c("a", "df = 5", "1", "Inf", "a, ncp = 0"),
  chisq = c("a", "df = 1", "3", "13"),
  f = c("a, n", "df2 = 3, df1 = 2"),
  cauchy = c("", "a, b", "scale = b"),
  logis = c("", "a, b", "loc = a"),
  weibull = c("a", "a, b", "scale = 3, shape = 2"),
  binom = c("n, b", "prob = plogis(b), size = n", "1, b"),
  pois = c("a", "lambda = exp(b)"),
  geom = c("b", "prob = 1/a"),
  nbinom = c("a, b", "size = a, mu = b", "3, prob = b")
)
values <- list(a = 2.5, b = 0.7, n = 6)

written <- function(name, ...) paste0(name, "(", toString(Filter(nzchar, c("x", ...))), ")")

# Both the generated function and the engine's own numbers must be R's.
expect_as_in_r <- function(text, points, by_engine = TRUE) {
  at <- c(values, list(x = points))
  expected <- eval(str2lang(text), at)
  actual <- do.call(as_func(text, order = names(at)), at)
  testthat::expect_equal(actual / expected, expected / expected, tolerance = 1e-9, label = text)
  if (by_engine) {
    exact <- subs(text, lapply(at, function(value) sprintf("%.0f/10^15", 1e15 * value[[1L]])))
    testthat::expect_equal(as.numeric(exact), expected[[1L]], tolerance = 1e-9, label = text)
  }
}

for (family in names(spellings)) {
  test_that(paste("the functions of", family, "are R's"), {
    points <- if (family %in% c("binom", "pois", "geom", "nbinom")) c(1, 0) else c(0.3, 0.9)
    tails <- c("", "lower.tail = FALSE", "log.p = TRUE", "lower = FALSE, log = TRUE")
    for (given in spellings[[family]]) {
      for (flag in c("", "log = TRUE")) {
        expect_as_in_r(written(paste0("d", family), given, flag), points)
      }
      for (flags in tails) {
        levels <- if (grepl("log", flags)) log(c(0.35, 0.95)) else c(0.35, 0.95)
        expect_as_in_r(written(paste0("p", family), given, flags), points)
        expect_as_in_r(written(paste0("q", family), given, flags), levels, flags == "")
      }
    }
  })
}

test_that("far tails keep their digits", {
  far <- list(
    "pnorm(x)" = -30, "pnorm(x, a, b, FALSE, TRUE)" = c(-5, 60), "pexp(x, a)" = 1e-20,
    "pexp(x, a, log.p = TRUE)" = c(1e-20, 40), "plogis(x, log.p = TRUE)" = c(-900, 50),
    "dlogis(x, log = TRUE)" = c(-900, 900), "dlogis(x)" = c(-400, 400), "pt(x, n)" = -1e10,
    "pt(x, 3, log.p = TRUE)" = -1e200, "pgamma(x, 100 * a)" = 240, "pgamma(x, 300)" = 290,
    "pchisq(x, 6, log.p = TRUE)" = 1e-9, "pchisq(x, 7, lower = FALSE, log = TRUE)" = 5000,
    "ppois(x, a, FALSE, TRUE)" = 500, "pbeta(x, 100 * a, b, log.p = TRUE)" = 1e-5,
    "dpois(x, 100 * a)" = 260, "dbinom(x, 1000 * n, b)" = 4200, "dgamma(x, 300)" = 290,
    "dbinom(x, 1000 * n, b, log = TRUE)" = 4200, "dt(x, 1000 * a)" = 1,
    "qnorm(x, log.p = TRUE)" = -900, "qgamma(x, a, lower.tail = FALSE)" = 1e-30, "qexp(x)" = 1e-20
  )
  for (text in names(far)) expect_as_in_r(text, far[[text]], by_engine = FALSE)
  text <- "qgamma(1e-30, 2.5, lower = FALSE)"
  expect_equal(as.numeric(as_sym(text)), eval(str2lang(text)))
})

test_that("the scores of binary regressions are finite in the tails", {
  slope <- function(link, points) {
    f <- as_func(paste0("dbinom(y, 1, ", link, "(x), log = TRUE)"), gradient = "x", hessian = TRUE)
    value <- f(points, 1)
    expect_true(all(is.finite(c(value, attr(value, "hessian")))))
    c(attr(value, "gradient"))
  }
  expect_equal(slope("plogis", c(-900, 900)), c(1, 0))
  expect_equal(slope("pnorm", -50), exp(dnorm(-50, log = TRUE) - pnorm(-50, log.p = TRUE)))
})

test_that("accurate forms hold for all arguments", {
  expect_equal(as_func("log(1 + x) + log(1 + exp(x))")(1i), log(1 + 1i) + log(1 + exp(1i)))
  expect_equal(as_func("uppergamma(a, x)/gamma(a)")(2, -3), -2 * exp(3))
})

test_that("functions and formulas are read too", {
  expect_true(as_sym(function(y, a) stats::dpois(y, a, log = TRUE)) == as_sym(~ dpois(y, a, TRUE)))
  expect_refusal(as_sym("dnorm(x, rate = 2)"), "parse", "no argument `rate`")
})

test_that("a probability is reached on the support alone", {
  roots <- function(text) vapply(solve_sys(text, "x"), function(root) as.numeric(root$x), 0)
  expect_equal(roots("pchisq(x, 4) = 0.95"), qchisq(0.95, 4))
  expect_equal(roots("pf(x, 2, 4) = 0.95"), qf(0.95, 2, 4))
  expect_equal(roots("pweibull(x, 2) = 0.5"), qweibull(0.5, 2))
  expect_equal(roots("ppois(1, x) = 0.05"), qgamma(0.95, 2))
  expect_equal(roots("pbinom(0, 10, x) = 0.05"), qbeta(0.95, 1, 10))
})
