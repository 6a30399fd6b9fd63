# Generated code against the engine's ball arithmetic, and against plain numerics.
# nolint start: object_usage_linter.

code_atoms <- c(awkward_atoms, alist(y, y, y, y))
code_shapes <- c(smooth_shapes, alist(
  abs(A), max(x, y) * A, if (x > y) A else B, exp(A) / (exp(A) + exp(B)), log(exp(A) + exp(B)),
  log(1 + exp(A) + 2^B), exp(A) - 1, sqrt(cosh(A)), gamma(A) * 2^x, erf(A)
))

as_numbers <- function(point) lapply(point, as.numeric)

# R's arithmetic is real, so only its finite values can be compared.
is_near_if_real <- function(actual, expected, tolerance) {
  if (is.finite(actual) && isTRUE(Im(expected) == 0)) is_near(actual, expected, tolerance) else NA
}

# Whether a change in the last digits of the point and the constants leaves the value much as it is.
is_well_conditioned <- function(e, point) {
  constants <- lapply(c("exp(3/2)", "pi"), as_sym)
  nudge <- function(value) value * (1 + as_sym(10)^-14)
  moved <- subs(e, constants, lapply(constants, nudge))
  nudged <- lapply(point, nudge)
  isTRUE(is_near(value_of(moved, nudged), value_of(e, point), 1e-10))
}

test_that("values and gradients are the engine's", {
  expect_property(function(formula) {
    f <- as_func(deparse1(formula), c("x", "y"), gradient = "x")
    e <- exact(as_sym(deparse1(formula)))
    point <- random_point()
    if (!is_well_conditioned(e, point)) return(NA)
    value <- suppressWarnings(do.call(f, as_numbers(point)))
    verdict <- is_near_if_real(c(value), value_of(e, point), 1e-7)
    slope <- c(attr(value, "gradient"))
    about(verdict && is_near_if_real(slope, slope_at(e, point), 1e-6), point, value, slope)
  }, 80, 3L, code_shapes, code_atoms)
})

test_that("exponentials give a number wherever there is one", {
  atoms <- alist(exp(x), exp(y), exp(x), exp(y), exp(x - y), exp(-x), 2^y, cosh(x), 1, 1 / 3, pi)
  shapes <- alist(A + B, A + B, A + 2 * B, A * B, A / (A + B), A / B, sqrt(A), A^2, A^(1 / 3))
  expect_property(function(formula) {
    e <- pick(list(identity, log))(as_sym(deparse1(formula)))
    point <- list(x = pick(c(-900, -60, 1, 60, 900)))
    point$y <- pick(c(-1, 1)) * point$x + pick(-3:3)
    value <- as_func(e, c("x", "y"))(point$x, point$y)
    about(!is.nan(value) && is_near(value, value_of(e, point)), e, point, value)
  }, 60, 3L, shapes, atoms)
})

test_that("a value at 0 in place of NaN is that of the points nearby", {
  atoms <- alist(x, x, x, x^y, log(x), sin(x), sqrt(x), exp(x) - 1, 1 - cos(x), 2, 1 / 3, y)
  expect_property(function(formula) {
    e <- der(as_sym(deparse1(formula)), pick(c("x", "y")))
    power <- pick(c(1, 1.5, 2, 3))
    value <- suppressWarnings(as_func(e, c("x", "y"))(0, power))
    nearby <- value_of(e, list(x = as_sym(10)^-300, y = exact(power)))
    # A logarithm comes no closer to its limit than this.
    about(is_near_if_real(value, nearby, if (grepl("log", e)) 0.1 else 1e-9), e, power, value)
  }, 60, 2L, rational_shapes, atoms)
})

test_that("an integral finds its peak at any place and scale", {
  bumps <- alist(exp(-u^2), 1 / (1 + u^2), exp(-abs(u)), 1 / cosh(u), exp(u - exp(u)),
                 max(0, 1 - u^2), (1 + u^2 / 3)^-2, exp(u) / (1 + exp(u))^2, u^2 * exp(-u^4))
  expect_property(function(bump) {
    shape <- Vectorize(function(u) eval(bump))
    part <- function(from, to) stats::integrate(shape, from, to, rel.tol = 1e-10)$value
    area <- sum(mapply(part, c(-200, -10, -1, 0, 1, 10), c(-10, -1, 0, 1, 10, 200)))
    width <- 10^stats::runif(1L, -6, 6)
    centre <- pick(c(-1, 1)) * width * 10^stats::runif(1L, -1, 6)
    integrand <- subs(as_sym(deparse1(bump)), "u", (x - a) / b) / b
    range <- "(x, a - 200*b, a + 200*b)"
    if (shape(200) < 1e-20) range <- pick(c(range, "(x, -oo, oo)"))
    value <- as_func(sprintf("Integral(%s, %s)", as.character(integrand), range))(centre, width)
    about(is_near(value, area, 1e-7), centre, width, range, value)
  }, 30, draw = function() pick(bumps))
})

# nolint end
