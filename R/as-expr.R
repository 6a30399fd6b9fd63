#' Convert to R numbers or code
#'
#' `as_expr()` gives numbers when no symbols are left, and otherwise an `expression` for `eval()`.
#'
#' The code calls base R's functions where they exist, and otherwise the
#' [special functions][special-functions] and [helpers][Piecewise] of this package. A remainder
#' `O(...)` counts as 0. An antiderivative without a closed form is the integral from 0, or from the
#' first whole number at which the integrand is finite. The root of a negative number is `NaN`, as
#' usual in R, unless the formula holds `I` or reaches real values by way of complex ones, as
#' Cardano's does. Those give doubles.
#'
#' An undefined function such as `f(x)` stays a call, for you to define. One that has the name of a
#' function in an attached package is refused, so that a string cannot make R run that function.
#'
#' @param x A symbol, or a list of them such as a solution set. Other objects are left as they are.
#' @param first_doit Whether to evaluate sums, integrals and limits first.
#' @param ... Passed on to `as_expr()`.
#' @return A number, a matrix or an `expression`; for a list, a list of them. `as.numeric()` and its
#'   kin give a plain vector, and refuse free symbols. `as.matrix()` gives numbers if it can, and
#'   otherwise strings.
#' @examples
#' def_sym(x, y)
#' e <- as_expr(x^2 / 3 + sqrt(y))
#' eval(e, list(x = 1:3, y = 4))
#' as_expr(as_sym("sqrt(2)"))
#' as.numeric(as_sym(c("1/4", "pi")))
#' @export
as_expr <- function(x, first_doit = TRUE) {
  UseMethod("as_expr")
}

#' @export
as_expr.default <- function(x, first_doit = TRUE) {
  is_container <- is.list(x) && (!is.object(x) || inherits(x, "caracas_solve_sys_sol"))
  if (is_container) lapply(x, as_expr, first_doit = first_doit) else x
}

#' @export
as_expr.caracas_symbol <- function(x, first_doit = TRUE) {
  result <- operate("r_expression", x, first_doit, "package:caracas" %in% search())
  if (!is.null(result$numbers)) {
    return(if (length(result$dim) > 0L) array(result$numbers, result$dim) else result$numbers)
  }
  for (name in result$functions) {
    if (exists(name, envir = parent.env(globalenv()), mode = "function")) {
      refuse("argument", "`x` calls `", name, "()`, which caracas does not know as mathematics. ",
             "It would run R's function of that name, so give it another.")
    }
  }
  as.expression(list(result$code))
}

#' @export
as_expr.caracas_handle <- as_expr.caracas_symbol

#' @export
as_expr.caracas_scaled_matrix <- as_expr.caracas_symbol

#' @rdname as_expr
#' @export
as.expression.caracas_symbol <- function(x, ...) {
  as_expr(x, ...)
}

#' @export
as.expression.caracas_solve_sys_sol <- as.expression.caracas_symbol

#' @rdname as_expr
#' @export
as.double.caracas_symbol <- function(x, ...) {
  as.double(operate("doubles", x))
}

#' @rdname as_expr
#' @export
as.integer.caracas_symbol <- function(x, ...) {
  as.integer(operate("doubles", x))
}

#' @rdname as_expr
#' @export
as.complex.caracas_symbol <- function(x, ...) {
  as.complex(operate("doubles", x))
}

#' @rdname as_expr
#' @export
as.logical.caracas_symbol <- function(x, ...) {
  as.logical(operate("doubles", x))
}

#' @rdname as_expr
#' @export
as.matrix.caracas_symbol <- function(x, ...) {
  if (length(all_vars(x)) == 0L) as.matrix(as_expr(x)) else as_character_matrix(x)
}

#' Numerical value to any precision
#'
#' Replaces the numeric parts of an expression by floats. Every digit shown is right.
#'
#' @param x A symbol.
#' @param digits The number of significant digits.
#' @return A symbol.
#' @examples
#' N(as_sym("pi"), 40)
#' N(as_sym("x/3 + sqrt(2)"), 5)
#' @export
N <- function(x, digits = 15) {
  operate("approximate", as_written(x, is_condition = FALSE), digits)
}
