# Random formulas, as R calls in `x` and `y`, and their values at random points.

plain_atoms <- alist(x, x, x, x, y, y, 1, 2, 3, -1, -2, 1 / 2, -2 / 3, pi, sqrt(2))

rational_shapes <- alist(A + B, A + B, A - B, A * B, A * B, A / B, A^2, A^3, 1 / A, -A)

smooth_shapes <- c(rational_shapes, rational_shapes, alist(
  sqrt(A), sqrt(A), A^(1 / 3), A^(-3 / 2), A^y, 2^A, exp(A), exp(A), log(A), log(A), sin(A), sin(A),
  cos(A), cos(A), tan(A), atan(A), asin(A), acos(A), sinh(A), cosh(A), tanh(A), asinh(A), atanh(A)
))

all_shapes <- c(smooth_shapes, alist(
  abs(A), abs(A), sign(A), floor(A), gamma(A), erf(A), Re(A), Conj(A), A * 1i, max(x, y) * A,
  if (x > y) A else B
))

odd_atoms <- c(plain_atoms, alist(
  0, 0, Inf, -Inf, NaN, 1 / 0, 0.1, 1e300, 1e-300, 1i, x^(10^20), 10^400, (x + 1)^1000, f(x), y[k],
  Integral(exp(x^3), x), Sum(1 / k^x, c(k, 1, n)), Derivative(f(x), x), O(x^2),
  sin(x)^2 + cos(x)^2 - 1, if (x > 0) x else NaN
))

# Constants as users type them. R rounds them if it evaluates the formula, and `as_sym()` does not.
awkward_atoms <- alist(
  x, x, x, x, x, x, 1, 2, 3, -1, 1 / 3, 2 / 3, 0.1, 1 - 0.7, 1.5, pi, pi / 2, sqrt(2), exp(3 / 2),
  1 / sqrt(pi), log(2), exp(-1)
)

pick <- function(choices) choices[[sample.int(length(choices), 1L)]]

random_formula <- function(depth, shapes, atoms = plain_atoms) {
  if (depth == 0L) return(pick(atoms))
  part <- function() random_formula(max(0L, depth - pick(c(1L, 1L, 2L))), shapes, atoms)
  do.call(substitute, list(pick(shapes), list(A = part(), B = part())))
}

# Fractions with a prime denominator, which miss the poles and kinks of short formulas.
random_point <- function() {
  list(x = as_sym(pick(c(-290:-20, 20:290))) / 307, y = as_sym(pick(c(-900:-20, 20:900))) / 311)
}

# Inf for an infinite or undefined value, and NA where none is known.
value_of <- function(formula, point = list()) {
  if (length(point) > 0L) formula <- subs(formula, point)
  value <- tryCatch(as.complex(formula), caracas_error_argument = function(error) NULL)
  if (is.null(value)) NA else if (is.finite(value)) value else Inf
}

tiny <- as_sym(10)^-30

slope_at <- function(e, point) {
  value_of((subs(e, "x", point$x + tiny) - subs(e, "x", point$x)) / tiny, point["y"])
}

# NA unless `actual` is known and `expected` is a number of moderate size.
is_near <- function(actual, expected, tolerance = 1e-9) {
  if (!isTRUE(Mod(expected) < 1e100)) return(NA)
  Mod(actual - expected) <= tolerance * max(1, Mod(expected))
}

# Expects `property(formula)` never to be FALSE nor to meet a bug, and to be TRUE often enough to
# mean something. A refusal or a slow case counts as NA. CARACAS_TEST_SCALE multiplies the rounds,
# and CARACAS_TEST_SEED gives other formulas. `draw(...)` makes each one.
expect_property <- function(property, rounds, ..., draw = random_formula) {
  rounds <- rounds * as.numeric(Sys.getenv("CARACAS_TEST_SCALE", "1"))
  first <- 1e6 * (as.numeric(Sys.getenv("CARACAS_TEST_SEED", "0")) %% .Machine$integer.max)
  seeds <- (first + seq_len(rounds)) %% .Machine$integer.max
  verdicts <- vapply(seeds, function(seed) {
    withr::local_seed(seed)
    # A declaration would otherwise reach the text that later tests read.
    withr::defer(lapply(c("x", "y"), symbol))
    formula <- draw(...)
    verdict <- stopped_after(3, function() property(formula)) # nolint: object_usage_linter.
    is_refusal <- inherits(verdict, "caracas_error") && !inherits(verdict, "caracas_error_internal")
    if (is_refusal || is_time_limit(verdict)) return(NA) # nolint: object_usage_linter.
    if (inherits(verdict, "error") || isFALSE(verdict)) {
      cause <- if (isFALSE(verdict)) attr(verdict, "case") else conditionMessage(verdict)
      testthat::fail(paste("Seed", seed, "fails for", deparse1(formula), toString(cause)))
    }
    isTRUE(verdict)
  }, NA)
  testthat::expect_gt(sum(verdicts, na.rm = TRUE), rounds / 5)
}

# A verdict, with the details that a failure reports.
about <- function(verdict, ...) {
  if (!isFALSE(verdict)) return(verdict)
  describe <- function(part) {
    toString(unlist(lapply(if (is_sym(part)) list(part) else part, as.character)))
  }
  structure(FALSE, case = vapply(list(...), describe, ""))
}
