#' Limit of a function
#'
#' Finds the limit of `f` as `var` tends to `val`.
#'
#' A limit that does not exist, because the values oscillate or the two sides differ, is an error
#' of class `caracas_error_math`. One that cannot be found stays an unevaluated `Limit`.
#'
#' Other symbols are parameters. They are generic, so `sin(a * x) / sin(b * x)` tends to `a / b`.
#' Where the limit depends on their signs they count as real, and the result is a `Piecewise`;
#' declare them with [symbol()] to get a single case. A variable that is declared `integer` tends
#' to `Inf` through whole numbers.
#'
#' @param f An expression, or a vector or matrix of them.
#' @param var The variable.
#' @param val The point: a number, an expression, `Inf` or `-Inf`.
#' @param dir The side: `"+"` (from the right, the default), `"-"` (from the left) or `"+-"`
#'   (from both). It does not matter at `Inf` and `-Inf`.
#' @param doit Whether to evaluate the limit. With `FALSE` it is kept for display.
#' @return A symbol of the same shape as `f`.
#' @seealso [taylor()]
#' @examples
#' def_sym(x, n, a)
#' lim(sin(x) / x, x, 0)
#' lim(1 / x, x, 0, dir = "-")
#' lim((1 + a / n)^n, n, Inf)
#' lim((1 + a / n)^n, n, Inf, doit = FALSE)
#' lim(exp(-a * x), x, Inf)
#' try(lim(abs(x) / x, x, 0, dir = "+-"))
#' @export
lim <- function(f, var, val, dir = NULL, doit = TRUE) {
  operate("lim", as_written(f, is_condition = FALSE), var, val, dir, doit)
}

#' Series expansion
#'
#' `taylor()` expands `f` about `x0`, and `drop_remainder()` removes the remainder `O(...)`.
#'
#' The series may have negative and fractional powers and logarithms. At `Inf` and `-Inf` it is an
#' asymptotic series in `1 / var`. Where the two sides of `x0` differ, it holds on the right. A
#' factor that has no power series, such as `exp(-x^2)` at `Inf`, stays in front of its own series.
#'
#' @param f An expression, or a vector or matrix of them.
#' @param x0 The point: a number, an expression, `Inf` or `-Inf`.
#' @param n The order of the remainder: the terms have powers below `n`.
#' @param var The variable. It can be left out when `f` has only one symbol.
#' @param x A series.
#' @return A symbol of the same shape as `f` or `x`.
#' @seealso [lim()]
#' @examples
#' def_sym(x, a)
#' taylor(cos(x), n = 5)
#' drop_remainder(taylor(log(x), x0 = 1, n = 3))
#' taylor((1 + x)^a, n = 3, var = x)
#' taylor(lgamma(x), x0 = Inf, n = 4)
#' @export
taylor <- function(f, x0 = 0, n = 6, var = NULL) {
  operate("taylor", as_written(f, is_condition = FALSE), x0, n, var)
}

#' @rdname taylor
#' @export
drop_remainder <- function(x) operate("removeO", x)
