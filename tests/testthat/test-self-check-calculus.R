skip_on_cran()

# nolint start: object_usage_linter.
kinked_shapes <- c(rational_shapes, alist(
  A + B, A * B, x * A, sqrt(A), exp(A), exp(-A), log(A), sin(A), cos(A), tan(A), atan(A), abs(A),
  abs(A - B), max(A, B), min(A, B), sign(A), floor(A), ceiling(A), frac(A), sinc(A),
  ifelse(x > 1, A, B)
))

places <- alist(0, 0, 0, 1, 1, -1, 2, 3, -2, 1 / 2, 1 / 3, 0.1, pi, pi / 2, sqrt(2), exp(3 / 2), 7)

filled <- function(shape, ...) do.call(substitute, list(shape, list(...)))

random_function <- function(depth = pick(1:3), shapes = kinked_shapes, atoms = awkward_atoms) {
  repeat {
    formula <- random_formula(depth, shapes, atoms)
    if ("x" %in% all.vars(formula)) return(formula)
  }
}

# The formula as a function of a vector, in plain R.
in_r <- function(formula) {
  rules <- list(
    max = pmax, min = pmin, frac = function(x) x %% 1, KroneckerDelta = function(a, b) 1 * (a == b),
    sinc = function(x) ifelse(x == 0, 1, sin(x) / x)
  )
  function(x) suppressWarnings(eval(formula, c(rules, list(x = x)))) + 0 * x
}

# The midpoint rule, whose error a jump cannot hide. NA unless the integrand is real and tame.
area_in_r <- function(formula, ends) {
  values <- lapply(c(4001, 20011), function(n) {
    in_r(formula)(ends[[1L]] + diff(ends) * (seq_len(n) - 0.5) / n)
  })
  areas <- vapply(values, mean, 0) * diff(ends)
  heights <- vapply(values, function(v) max(abs(v)), 0)
  is_tame <- heights[[2L]] < min(300, 1.1 * heights[[1L]]) && abs(diff(areas)) < 3e-4
  if (isTRUE(is_tame)) areas[[2L]] else NA
}

is_held <- function(result) grepl("Integral|Limit|Sum", as.character(result))

# `Inf` stands for the error that says that there is no value.
or_none <- function(code) tryCatch(code, caracas_error_math = function(error) as_sym(Inf))

gives_areas <- function(formula, ranges) {
  primitive <- int(as_sym(formula), "x")
  if (is_held(primitive)) return(NA)
  verdicts <- vapply(ranges, function(ends) {
    values <- vapply(ends, function(end) value_of(primitive, list(x = end)), 0i)
    if (all(is.finite(values))) is_near(diff(values), area_in_r(formula, ends), 3e-3) else NA
  }, NA)
  if (all(is.na(verdicts))) NA else about(all(verdicts, na.rm = TRUE), primitive)
}

random_periodic <- function() {
  wave <- function() {
    angle <- pick(alist(x, x, x, x, 2 * x, x / 2, x + 1, pi * x))
    filled(pick(alist(sin(u), cos(u), sin(u)^2, cos(u)^2, sin(u) * cos(u))), u = angle)
  }
  first <- wave()
  other <- if (stats::runif(1L) < 0.8) pick(alist(sin(x), cos(x), cos(x)^2, sin(2 * x))) else wave()
  shapes <- alist(
    1 / (c + A), 1 / (c - A), B / (c + A), A / (c - A), 1 / (c + A)^2, 1 / (c + A + B / 2), A * B,
    (1 + B) / (c + A), B * exp(A), 1 / ((c + A) * (4 + B)), A^2 * B, B / sqrt(c + A), B * log(c + A)
  )
  filled(pick(shapes), A = first, B = other, c = pick(alist(2, 3, 5, 5 / 3, pi, sqrt(3), 2.5)))
}

test_that("antiderivatives of smooth periodic functions do not jump", {
  expect_property(rounds = 10, draw = random_periodic, property = function(formula) {
    gives_areas(formula, list(c(-7.3, 0.2), c(0.2, 13.1), c(0, pi)))
  })
})

test_that("an antiderivative gives the area across kinks and steps", {
  expect_property(rounds = 40, draw = random_function, property = function(formula) {
    gives_areas(formula, list(c(-4.3, -0.2), c(-1.3, 1.7), c(0.2, 0.9), c(0.6, 7.1)))
  })
})

test_that("no step is missed in a piece that lies far from the first steps", {
  expect_false(isFALSE(gives_areas(quote(frac(1 / max(x, 1 / sqrt(pi)))), list(c(0.6, 7.1)))))
  expect_false(isFALSE(gives_areas(quote(ifelse(x > 20, frac(x), 0)), list(c(0.5, 24.3)))))
})

test_that("a definite integral is the area, with exact and with rounded bounds", {
  expect_property(rounds = 40, draw = random_function, property = function(formula) {
    ends <- sample(places, 2L)
    area <- area_in_r(formula, vapply(ends, eval, 0))
    if (is.na(area)) return(NA)
    ends <- lapply(ends, pick(list(as_sym, eval)))
    value <- or_none(int(as_sym(formula), "x", ends[[1L]], ends[[2L]]))
    if (is_held(value)) NA else about(is_near(value_of(value), area, 3e-3), ends, value)
  })
})

# A positive function over a power of one that rises through 0 at `place`.
random_pole <- function() {
  place <- pick(alist(1, 1 / 3, 0.7, pi / 4, sqrt(2) / 2, 1 / sqrt(pi), log(2)))
  rising <- pick(alist(x, x, 3 * x, x^2, x^3, exp(x), log(x), sin(x), -cos(x), sqrt(x), atan(x)))
  gap <- call("-", rising, filled(rising, x = place))
  above <- pick(alist(1, 1, x, exp(x), 1 + x^2, 2 + sin(x), sqrt(x), max(x, 1 / 2), sinc(x)))
  shape <- pick(alist(A / B, A / B, A / B^2, A / B^3, A / abs(B), A / abs(B)^(3 / 2)))
  list(formula = filled(shape, A = above, B = gap), place = place)
}

test_that("a pole at or inside the bounds gives an infinity of the right sign, or no value", {
  expect_property(rounds = 25, draw = random_pole, property = function(pole) {
    sides <- pick(list(1L, 2L, 1:2))
    ends <- list(pole$place, pole$place)
    ends[sides] <- alist(1 / 5, 3 / 2)[sides]
    ends <- lapply(ends, pick(list(as_sym, eval)))
    signs <- unique(sign(in_r(pole$formula)(eval(pole$place) + c(-0.01, 0.01)[sides])))
    value <- tryCatch(
      int(as_sym(pole$formula), "x", ends[[1L]], ends[[2L]]),
      caracas_error_math = function(error) as_sym(NaN)
    )
    expected <- as_sym(if (length(signs) == 1L) signs * Inf else NaN)
    if (is_held(value)) NA else about(as.character(value) == as.character(expected), ends, value)
  })
})

# With fractions for decimals, so that no rounding hides a tiny distance from a point.
in_fractions <- function(formula) {
  if (is.numeric(formula)) return(call("/", round(10 * formula), 10))
  if (is.call(formula)) as.call(c(formula[[1L]], lapply(formula[-1L], in_fractions))) else formula
}

test_that("a limit is what the values settle on", {
  expect_property(rounds = 60, draw = random_function, property = function(formula) {
    point <- as_sym(pick(c(lapply(places, in_fractions), alist(0, 0, Inf, Inf, Inf, -Inf))))
    side <- pick(c(-1, 1))
    # Many, since a step function of an oscillation may well have one value at a few.
    gaps <- c(tiny * 307 / 311, tiny^2 / 720, tiny^3 * 101 / 173, tiny / 1:12)
    end <- as.numeric(point)
    near <- vapply(gaps, function(gap) {
      x <- if (is.finite(end)) point + side * gap else sign(end) / gap
      value_of(as_sym(in_fractions(formula)), list(x = x))
    }, 0i)
    if (!isTRUE(all(is_near(near[-3L], near[[3L]], 1e-12)))) return(NA)
    value <- or_none(lim(as_sym(formula), "x", point, dir = if (side > 0) "+" else "-"))
    if (is_held(value)) NA else about(is_near(value_of(value), near[[3L]]), point, side, value)
  })
})

term_shapes <- alist(
  A + B, A - B, A * B, A * B, A * B, A / B, A^2, x * A, A / 2^x, (-1)^x * A, A / factorial(x),
  A / (x * (x + 1)), choose(5, x) * A, abs(A - B), max(A, B), min(A, B), floor(x / 3) * A,
  ceiling(x / 2) + A, frac(x / 4) * A, KroneckerDelta(x, 3) * A, sinc(pi * x / 2) * A, sin(x) * A,
  cos(pi * x) * A, exp(-x) * A, ifelse(x > 2, A, B)
)

random_term <- function() random_function(pick(1:2), term_shapes)

test_that("a sum up to a symbol is the sum of the terms", {
  expect_property(rounds = 40, draw = random_term, property = function(formula) {
    first <- pick(0:2)
    totals <- cumsum(in_r(formula)(first + 0:11))
    if (!isTRUE(all(abs(totals) < 1e9))) return(NA)
    total <- sum_(as_sym(formula), "x", first, "n")
    if (is_held(total)) return(NA)
    values <- vapply(first + 0:11, function(n) value_of(total, list(n = n)), 0i)
    about(all(mapply(is_near, values, totals, 1e-7)), first, total)
  })
})

test_that("a series that converges fast is the sum of its first terms", {
  expect_property(rounds = 25, draw = random_term, property = function(formula) {
    weight <- pick(alist(3^-x, exp(-3 * x / 2), 1 / factorial(x), (-0.3)^x, 1 / sqrt(pi)^x))
    formula <- call("*", formula, weight)
    terms <- in_r(formula)(1:120)
    if (!isTRUE(all(abs(terms) < rep(c(1e6, 1e-12), c(100L, 20L))))) return(NA)
    total <- or_none(sum_(as_sym(formula), "x", 1, Inf))
    if (is_held(total)) NA else about(is_near(value_of(total), sum(terms), 1e-7), weight, total)
  })
})
# nolint end
