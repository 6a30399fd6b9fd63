#' Integral of a function
#'
#' Finds an antiderivative of `f`, or its integral from `lower` to `upper`.
#'
#' An antiderivative has no added constant, and is generic in the other symbols: that of `x^n` is
#' `x^(n + 1) / (n + 1)`.
#'
#' A definite integral heeds the poles and jumps inside its range. One that diverges is `Inf` or
#' `-Inf`, or else an error of class `caracas_error_math`. Where the answer depends on the other
#' symbols they count as real, and the result is a `Piecewise` in which `NaN` marks a case without
#' a value; declare them with [symbol()] to get a single case.
#'
#' An integral that cannot be found stays an unevaluated `Integral`, which [N()] computes
#' numerically if it is definite.
#'
#' @param f An expression, or a vector or matrix of them.
#' @param var The variable.
#' @param lower,upper The bounds: numbers, expressions, `Inf` or `-Inf`. Give both or neither.
#' @param doit Whether to evaluate the integral. With `FALSE` it is kept for display.
#' @return A symbol of the same shape as `f`.
#' @seealso [doit()], [sum_()], [lim()]
#' @examples
#' def_sym(x, y, a)
#' int(x * exp(x), x)
#' int(1 / (1 + x^2), x, 0, 1)
#' int(int(x * y, x, 0, y), y, 0, 1)
#' int(exp(-a * x), x, 0, Inf)
#'
#' shape <- symbol("shape", positive = TRUE)
#' int(x^(shape - 1) * exp(-x), x, 0, Inf)
#'
#' int(1 / x^2, x, -1, 1)
#' try(int(1 / x, x, -1, 1))
#' N(int(x^x, x, 0, 1))
#' @export
int <- function(f, var, lower, upper, doit = TRUE) {
  f <- as_written(f, is_condition = FALSE)
  operate("int", f, var, if (!missing(lower)) lower, if (!missing(upper)) upper, doit)
}

#' Carry out held operations
#'
#' Evaluates the derivatives, limits, integrals, sums and products in `x`, such as those made with
#' `doit = FALSE`. What cannot be done stays as it is. One that has been shown to have no value is
#' an error of class `caracas_error_math`.
#'
#' @param x A symbol.
#' @return A symbol of the same shape as `x`.
#' @seealso [int()], [lim()], [sum_()]
#' @examples
#' def_sym(x)
#' area <- int(x^2, x, 0, 1, doit = FALSE)
#' area
#' doit(area)
#' @export
doit <- function(x) operate("doit", x)
