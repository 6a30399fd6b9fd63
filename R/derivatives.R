#' Derivatives
#'
#' `der()` differentiates once and `der2()` twice. By one variable, the result has the shape of
#' `expr`. By several, it has one more level, which runs over the variables: a vector for a scalar
#' `expr`, and a list of rows for a vector.
#'
#' `der(f, x, 3)` is the third derivative, `der(f, x, y)` the mixed one, and `der(f, x, 2, y)` is
#' taken twice by `x` and once by `y`.
#'
#' `score()` and `hessian()` give the same as matrices. `jacobian()` has a row for each entry of
#' `expr` and a column for each variable.
#'
#' @param expr A symbol.
#' @param vars One or more variables, as symbols or names, in a vector or a list.
#' @param simplify Whether to flatten a result with three levels to a matrix that has a row for each
#'   variable. The entries are not simplified.
#' @param ... Orders and further variables, which may begin in the place of `simplify`.
#' @return A symbol.
#' @examples
#' def_sym(x, y)
#' der(x^3 * exp(2 * x), x)
#' der(x^5, x, 3)
#' der(x^2 * y^3, list(x, y))
#' hessian(x^2 * y^3, c("x", "y"))
#' jacobian(list(x * cos(y), x * sin(y)), list(x, y))
#' @export
der <- function(expr, vars, simplify = TRUE, ...) {
  expr <- as_written(expr, is_condition = FALSE)
  further <- list(...)
  is_named <- any(startsWith("simplify", setdiff(c("", names(sys.call())), "")))
  if (!is.logical(simplify) && !is_named) {
    further <- c(list(simplify), further)
    simplify <- TRUE
  }
  while (length(further) > 0L) {
    has_order <- is.numeric(further[[1L]])
    expr <- operate("der", expr, vars, simplify, order = if (has_order) further[[1L]] else 1L)
    if (has_order) further <- further[-1L]
    if (length(further) == 0L) return(expr)
    vars <- further[[1L]]
    further <- further[-1L]
  }
  operate("der", expr, vars, simplify, order = 1L)
}

#' @rdname der
#' @export
der2 <- function(expr, vars, simplify = TRUE) {
  operate("der", expr, vars, simplify, order = 2L)
}

#' @rdname der
#' @export
score <- function(expr, vars, simplify = TRUE) {
  operate("der", expr, vars, simplify, order = 1L, as_matrix = TRUE)
}

#' @rdname der
#' @export
hessian <- function(expr, vars, simplify = TRUE) {
  operate("der", expr, vars, simplify, order = 2L, as_matrix = TRUE)
}

#' @rdname der
#' @export
jacobian <- function(expr, vars) {
  operate("jacobian", expr, vars)
}
