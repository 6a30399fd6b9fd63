#' Solve equations
#'
#' `solve_sys()` finds the exact solutions of an equation or a system. `nsolve()` finds one
#' solution numerically, where there is no closed form.
#'
#' * Polynomial and rational systems get all their solutions. Roots that radicals cannot express
#'   are `CRootOf()`, which [N()] and [as_expr()] evaluate.
#' * With infinitely many solutions, some unknowns are left out and the others are expressed by
#'   them. If all unknowns are free, each is its own value.
#' * Of solutions that repeat with a period, the principal ones are given: `sin(x) = 1/2` has
#'   `pi/6` and `5*pi/6`, and `exp(x) = 2` has `log(2)`.
#' * Solutions are generic in other symbols: `a*x = 1` has `1/a`, with no word on `a = 0`.
#' * Every candidate is checked against the equations and the assumptions. Declare an unknown
#'   `real` or `positive` with [symbol()] to leave the other solutions out.
#' * The unknowns may stand inside a [sum_()] over `y[i]`, so a score equation can be solved for
#'   any sample size.
#'
#' An empty result means that there is no solution. If none was found though one may exist, the
#' result is an error of class `caracas_error_unsolved`.
#'
#' @param lhs The equations, as `x^2 == 4`, `"x^2 = 4"` or from [equation()], or else their left
#'   sides; one, or a vector, matrix or list of them.
#' @param rhs The right sides: one for each left side, or one for all. It is 0 if left out, as in
#'   `solve_sys(lhs, vars)`.
#' @param vars The unknowns: a symbol, a name, or a list, vector or matrix of them.
#' @param start A number for each unknown, from which Newton's method starts.
#' @param digits The number of significant digits.
#' @return `solve_sys()` gives a list of class `caracas_solve_sys_sol`. Each element is a solution:
#'   a named list of symbols, which [subs()] accepts. Real solutions come first, in ascending order.
#'   `nsolve()` gives a symbol that holds a number, or a column of numbers.
#' @examples
#' def_sym(x, y, a)
#' solve_sys(x^2 - 5 * x + 6, x)
#' solve_sys(c(x^2 + y^2 == 25, x * y == 12), c(x, y))
#' solve_sys(log(x / (1 - x)), a, x)
#' solve_sys(x + y - 3, list(x, y))
#' nsolve(cos(x) - x, x, start = 1)
#' @export
solve_sys <- function(lhs, rhs, vars) {
  if (missing(rhs) && missing(vars)) refuse("argument", "`vars` is missing.")
  lhs <- as_written(lhs)
  solutions <- if (missing(vars)) {
    operate("solve_sys", lhs, vars = rhs)
  } else {
    operate("solve_sys", lhs, if (!missing(rhs)) not_logical(rhs, "rhs"), vars)
  }
  structure(solutions, class = c("caracas_solve_sys_sol", "list"))
}

#' @rdname solve_sys
#' @export
nsolve <- function(lhs, vars, start, digits = 15) {
  if (missing(vars) || missing(start)) refuse("argument", "`vars` and `start` are both needed.")
  operate("nsolve_sys", as_written(lhs), vars, start, digits)
}
