#' Sums and products
#'
#' Finds the sum or the product of `f` as `var` runs from `lower` to `upper` in steps of 1.
#'
#' A bound may be infinite or hold symbols, which are then taken to be whole numbers that do not
#' reverse the range. With `upper` equal to `lower - 1` the range is empty. A reversed range from
#' `a` to `b` gives minus the sum, or the reciprocal of the product, from `b + 1` to `a - 1`.
#'
#' A result that depends on a condition, as when a series converges only for `abs(x) < 1`, is a
#' `Piecewise`. Assumptions made with [symbol()] settle such conditions where they can. A series
#' that diverges gives `Inf` or `-Inf`. If it tends to neither, or a term in the range is undefined,
#' that is an error of class `caracas_error_math`. What has no known closed form stays an
#' unevaluated `Sum` or `Product`, which [N()] evaluates numerically.
#'
#' Data are written `y[i]`. Whatever is free of them is summed or moved outside.
#'
#' @param f An expression, or a vector or matrix of them.
#' @param var The index.
#' @param lower,upper The bounds: numbers, expressions, `Inf` or `-Inf`.
#' @param doit Whether to evaluate. With `FALSE` the sum or product is kept for display.
#' @return A symbol of the same shape as `f`.
#' @examples
#' def_sym(k, n, x)
#' sum_(k^2, k, 1, n)
#' sum_(1 / k^2, k, 1, Inf)
#' sum_(x^k, k, 0, Inf)
#' sum_("k * binomial(n, k) * p^k * (1 - p)^(n - k)", k, 0, n)
#' sum_(1 / k, k, 1, n, doit = FALSE)
#' prod_(1 + 1 / k, k, 1, n)
#'
#' # The likelihood of a sample from an exponential distribution
#' likelihood <- prod_("r * exp(-r * y[i])", "i", 1, n)
#' der(expand_log(log(likelihood)), "r")
#' @export
sum_ <- function(f, var, lower, upper, doit = TRUE) {
  operate("sum_", as_written(f, is_condition = FALSE), var, lower, upper, doit)
}

#' @rdname sum_
#' @export
prod_ <- function(f, var, lower, upper, doit = TRUE) {
  operate("prod_", as_written(f, is_condition = FALSE), var, lower, upper, doit)
}
