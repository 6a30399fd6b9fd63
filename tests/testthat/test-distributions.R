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
counts <- c("binom", "pois", "geom", "nbinom")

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
    points <- if (family %in% counts) c(1, 0) else c(0.3, 0.9)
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

# Valid parameters, among them those that give an edge a value of its own or leave one point.
edge_cases <- list(
  norm = list(c(1.5, 2), c(1, 0)), lnorm = list(c(0.5, 2), c(0, 0)), exp = list(2.5),
  gamma = list(c(2.5, 2), c(1, 2), c(0.5, 2)), chisq = list(1, 2, 5), t = list(1, 2.5, Inf),
  beta = list(c(2.5, 3), c(1, 1), c(0.5, 0.5), c(1, 3)), unif = list(c(0, 1), c(-1, 2.5)),
  f = list(c(2, 4), c(5, 2.5), c(3, Inf)), cauchy = list(c(1, 2)), logis = list(c(1, 2)),
  weibull = list(c(0.5, 2), c(1, 2), c(2.5, 1)), pois = list(2.5, 0), geom = list(0.25, 1),
  binom = list(c(3, 0.25), c(1, 0.5), c(3, 0), c(3, 1), c(0, 0.5)),
  nbinom = list(c(2.5, 0.25), c(1, 0.5))
)
edge_points <- c(-Inf, -1, 0, 0.5, 1, 3, 40, Inf)
edge_calls <- list(
  list("d", "", edge_points), list("d", "log = T", edge_points), list("p", "", edge_points),
  list("p", "lower.tail = F, log.p = T", edge_points), list("q", "", c(-1, 0, 0.3, 1, 2)),
  list("q", "lower.tail = F, log.p = T", c(-Inf, -1, 0, 1))
)

expect_edges <- function(text, at, points) {
  quietly <- function(code) suppressWarnings(eval(code, c(at, list(x = points))))
  expected <- quietly(str2lang(text))
  expect_same <- function(actual) {
    scale <- ifelse(is.finite(expected) & expected != 0, expected, 1)
    testthat::expect_equal(actual / scale, expected / scale, label = paste(text, toString(at)))
  }
  formula <- as_sym(text)
  expect_same(quietly(as.call(c(as_func(formula, order = c("x", names(at))), quote(x), at))))
  expect_same(vapply(points, function(x) as.numeric(subs(formula, c(at, x = x))), 0))
  expect_same(vapply(points, function(x) as.numeric(N(subs(subs(formula, at), "x", x))), 0))
}

for (family in names(edge_cases)) {
  test_that(paste("the functions of", family, "are R's at and beyond the edges"), {
    for (given in edge_cases[[family]]) {
      at <- stats::setNames(as.list(given), c("a", "b")[seq_along(given)])
      for (call in edge_calls) {
        expect_edges(written(paste0(call[[1L]], family), names(at), call[[2L]]), at, call[[3L]])
      }
    }
  })
}

test_that("densities add up to R's probabilities over any range", {
  for (family in names(edge_cases)) {
    given <- edge_cases[[family]][[1L]]
    density <- exact(as_sym(written(paste0("d", family), given)))
    total <- if (family %in% counts) sum_ else int
    probability <- function(q) do.call(paste0("p", family), as.list(c(q, given)))
    expect_equal(as.numeric(total(density, x, -Inf, Inf)), 1, label = family)
    expect_equal(as.numeric(total(density, x, -Inf, 4)), probability(4), label = family)
  }
})

test_that("results hold beyond the support", {
  expect_sym(int("dunif(x)*dunif(3/2 - x)", x, 0, 1), "1/2")
  expect_sym(sum_("k*dgeom(k - 1, a)", k, -3, Inf), "1/a")
  expect_sym(lim("dexp(x)", x, 0, dir = "-"), "0")
  marginal <- int("dpois(k, x)*dgamma(x, 1, 2)", x, 0, Inf)
  expect_equal(as_func(marginal)(c(-2, 0, 0.5, 3)), c(0, 2 / 3, 0, 2 / 81))
  expect_equal(as_func(expand(as_sym("(dexp(x) + 1)^2")))(c(-1, 0)), c(1, 4))
  likelihood <- as_func(prod_("dunif(y[i], 0, a)", "i", 1, n))
  expect_equal(likelihood(y = c(1, 3), n = 2, a = 2), 0)
  expect_equal(likelihood(y = c(1, 3), n = 2, a = 4), 1 / 16)
  expect_length(solve_sys("dexp(x) = 2", x), 0L)
  expect_length(solve_sys("dgeom(k, 1/2) = 1/7", k), 0L)
})

test_that("a density of 0 has no share in an entropy", {
  expect_sym(int("-dexp(x, a)*dexp(x, a, log = TRUE)", x, -Inf, Inf), "1 - log(a)")
  expect_sym(int("dexp(x)*log(dexp(x)/dexp(x, 2))", x, -Inf, Inf), "1 - log(2)")
  expect_sym(sum_("-dbinom(k, 2, 1/2)*log(dbinom(k, 2, 1/2))", k, 0, Inf), "3*log(2)/2")
})

test_that("a part of the formula that is shown can be replaced", {
  replaced <- subs("dexp(x, a)", "exp(-a*x)", y)
  expect_sym(replaced, "a*y")
  expect_equal(as_func(replaced)(a = 2, x = c(-1, 1), y = 3), c(0, 6))
  expect_sym(subs("a*dnorm(x)", "dnorm(x)", y), "a*y")
})

expect_slope <- function(text, by, at) {
  moved <- function(step) eval(str2lang(text), `[[<-`(at, by, at[[by]] * (1 + step)))
  expected <- (moved(1e-6) - moved(-1e-6)) / (2e-6 * at[[by]])
  scale <- ifelse(expected == 0, 1, expected)
  by_der <- do.call(as_func(der(text, by), order = names(at)), at)
  attached <- attr(do.call(as_func(text, order = names(at), gradient = by), at), "gradient")
  for (actual in list(by_der, c(attached))) {
    testthat::expect_equal(actual / scale, expected / scale, tolerance = 1e-5,
                           label = paste(text, "by", by))
  }
}

expect_slopes <- function(family, given) {
  is_count <- family %in% counts
  at <- c(values, list(x = if (is_count) c(-1, 2, 7) else c(-0.4, 0.3, 3)))
  texts <- c(written(paste0("d", family), given), written(paste0("p", family), given),
             written(paste0("p", family), given, "lower.tail = FALSE"))
  variables <- intersect(c("a", "b", if (!is_count) "x"), all.vars(str2lang(texts[[1L]])))
  for (text in texts) for (by in variables) expect_slope(text, by, at)
}

test_that("derivatives are those of R's functions, on the support and beyond", {
  for (family in names(spellings)) {
    lapply(utils::head(Filter(nzchar, spellings[[family]]), 2L), expect_slopes, family = family)
  }
})

test_that("a probability that is 0 at an edge has the slope 0 there", {
  expect_equal(as_func(der("plnorm(x, a, b)", b))(a = 0, b = 1, x = c(-1, 0)), c(0, 0))
})

test_that("the information of a censored value is finite far in the tail", {
  for (law in c("plnorm(x, a, 1/20,", "pgamma(x, 2.5, exp(a),")) {
    text <- paste(law, "lower.tail = FALSE, log.p = TRUE)")
    f <- as_func(text, gradient = "a", hessian = TRUE)
    slope <- function(a) c(attr(f(a = a, x = 1000), "gradient"))
    expect_equal(c(attr(f(a = 1, x = 1000), "hessian")), (slope(1.001) - slope(0.999)) / 0.002,
                 tolerance = 1e-4)
  }
})

test_that("derivatives keep their digits in far tails", {
  expect_slope("pt(x, a, lower.tail = FALSE, log.p = TRUE)", "x", list(x = 1e10, a = 30))
  expect_slope("pgamma(x, a, b, lower = FALSE, log = TRUE)", "b", list(x = 1000, a = 3.5, b = 2))
  expect_slope("plnorm(x, a, b, FALSE, TRUE)", "b", list(x = 1e40, a = 1, b = 2))
  expect_slope("ppois(x, a, log.p = TRUE)", "a", list(x = 2, a = 900))
  expect_slope("pbinom(x, n, a)", "a", list(x = 600, n = 2000, a = 0.3))
  expect_slope("dbeta(x, a, b)", "x", list(x = 0.3, a = 600, b = 1500))
  expect_slope("dt(x, a)", "x", list(x = 1, a = 1000))
})

test_that("the probabilities of counts have derivatives at the bounds of their parameters", {
  expect_equal(as_func(der("dbinom(k, n, a)", a))(k = 0:2, n = 4, a = 0), c(-4, 4, 0))
  expect_equal(as_func(der2("dbinom(k, n, a)", a))(k = 1, n = c(0, 1, 4), a = 0), c(0, 0, -24))
  expect_sym(subs(der("dpois(k, a)", a), list(k = 1, a = 0)), "1")
  expect_sym(sum_(k * der("dbinom(k, n, a)", a), k, 0, n), "n")
  expect_sym(sum_("k*dbinom(k, n + 1, a)", k, 0, Inf), "a*n + a")
})

test_that("score equations are plain", {
  expect_sym(der("dgamma(x, a, b, log = TRUE)", a), "log(b) + log(x) - polygamma(0, a)")
  censored <- sum_("z[i]*dexp(y[i], a, log = T) + (1 - z[i])*pexp(y[i], a, F, T)", "i", 1, n)
  expect_sym(solve_sys(der(censored, a), a)[[1L]]$a, "Sum(z[i], (i, 1, n))/Sum(y[i], (i, 1, n))")
})

test_that("a tail that is written out keeps its digits too", {
  for (text in c("pt(x, 6)", "pgamma(-x, 7, lower.tail = FALSE, log.p = TRUE)")) {
    formula <- as_func(as.character(as_sym(text)))
    expect_equal(formula(-1e4) / eval(str2lang(text), list(x = -1e4)), 1)
  }
})
