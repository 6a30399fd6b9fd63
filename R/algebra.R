#' Expand
#'
#' `expand()` multiplies out products and powers of sums, in denominators and arguments too. It
#' splits logarithms and powers only where that holds for all values of the symbols.
#'
#' * `expand_trig()` splits trigonometric and hyperbolic functions of sums and multiples.
#' * `expand_log()` splits logarithms as if every factor were positive.
#' * `expand_func()` takes whole shifts out of `gamma()` and its kin.
#'
#' @param x A symbol. A matrix is expanded entry by entry.
#' @param ... Hints, each `TRUE` or `FALSE`. `trig` and `func` add the work of `expand_trig()` and
#'   `expand_func()`. `complex` separates real and imaginary parts. `force` splits logarithms and
#'   powers as if every factor were positive. `log = FALSE` leaves logarithms whole.
#' @return A symbol of the same shape.
#' @examples
#' def_sym(x, y)
#' expand((x + y)^3)
#' expand(sin(x + y), trig = TRUE)
#' expand_trig(cos(2 * x))
#' expand_log(log(x^2 * y))
#' expand_func(gamma(x + 2))
#' @export
expand <- function(x, ...) {
  x <- as_written(x, is_condition = FALSE)
  is_for_matrix <- isS4(x) && inherits(x, "MatrixFactorization")
  if (is_for_matrix) Matrix::expand(x, ...) else operate("expand", x, ...)
}

#' @rdname expand
#' @export
expand_trig <- function(x) operate("expand_trig", as_written(x, is_condition = FALSE))

#' @rdname expand
#' @export
expand_log <- function(x) operate("expand_log", as_written(x, is_condition = FALSE), force = TRUE)

#' @rdname expand
#' @export
expand_func <- function(x) operate("expand_func", as_written(x, is_condition = FALSE))

#' Factor and collect
#'
#' `factor_()` factors completely over the rational numbers. `collect()` groups the terms of a sum
#' by powers, without expanding anything.
#'
#' @param x A symbol. A matrix is treated entry by entry.
#' @param a What to collect by: a variable, an expression such as `sin(x)`, or a vector of them.
#' @return A symbol of the same shape.
#' @examples
#' def_sym(x, y)
#' factor_(2 * x^2 - 8 * y^2)
#' collect(x * y + x - 3 + 2 * x^2 - y * x^2, x)
#' @export
factor_ <- function(x) operate("factor", as_written(x, is_condition = FALSE))

#' @rdname factor_
#' @export
collect <- function(x, a) operate("collect", as_written(x, is_condition = FALSE), a)

#' Fractions
#'
#' * `cancel()` gives one fraction in lowest terms.
#' * `apart()` gives partial fractions. It leaves alone what is not a rational function.
#' * `fraction_parts()`, `numerator()` and `denominator()` add fractions up, and cancel nothing.
#'
#' @param x A symbol. A matrix is treated entry by entry.
#' @param var The variable, needed when `x` has several symbols.
#' @return A symbol of the same shape. `fraction_parts()` gives a list of two, named `numerator` and
#'   `denominator`.
#' @examples
#' def_sym(a, x)
#' cancel((x^2 - 1) / (x^2 + x))
#' apart(1 / (x^3 + x))
#' apart(1 / (x * (x + a)), x)
#' fraction_parts(a / x + 1)
#' numerator(a / x)
#' denominator(a / x)
#' @export
cancel <- function(x) operate("cancel", as_written(x, is_condition = FALSE))

#' @rdname cancel
#' @export
apart <- function(x, var = NULL) operate("apart", as_written(x, is_condition = FALSE), var)

#' @rdname cancel
#' @export
fraction_parts <- function(x) {
  stats::setNames(operate("as_numer_denom", x), c("numerator", "denominator"))
}

#' @rdname cancel
#' @export
numerator <- function(x) fraction_parts(x)$numerator

#' @rdname cancel
#' @export
denominator <- function(x) fraction_parts(x)$denominator
