#' Equations
#'
#' `equation()` keeps an equation for later use, where `==` alone would test whether its two sides
#' are identical. A string with `=`, such as `as_sym("x^2 = 4")`, is an equation too.
#'
#' Arithmetic, mathematical functions, derivatives, integrals, limits and sums act on both sides,
#' and two equations combine side by side. [solve_sys()], [nsolve()], [subs()], [simplify()] and
#' [tex()] take equations. One that is decided whatever its symbols are shows as `True` or `False`.
#'
#' An argument that holds an equation, a condition or an event reads `==`, `<`, `&` and `|` as they
#' are written in the call, so `solve_sys(x^2 == 4, x)` needs no `equation()`. There, a `TRUE`,
#' `FALSE` or `NA` that R has computed earlier is an error.
#'
#' @param lhs The left side, or the whole equation written with `==`. Vectors and matrices give an
#'   equation for each entry.
#' @param rhs The right side.
#' @param eq An equation, or a vector or matrix of them.
#' @return `equation()` gives a symbol that also has the class `caracas_equation`. `sides()` gives
#'   `list(lhs =, rhs =)`.
#' @examples
#' def_sym(x, y)
#' eq <- equation(2 * x + 3 == 7)
#' (eq - 3) / 2
#' sides(eq)$lhs
#' solve_sys(c(eq, equation(x + y, 5)), c(x, y))
#' @export
equation <- function(lhs, rhs) {
  if (missing(lhs)) refuse("argument", "`lhs` is missing.")
  if (!missing(rhs)) return(equated(lhs, rhs))
  eq <- operate("sympify", as_written(lhs))
  if (!operate("is_equation", eq)) {
    refuse("argument", "`lhs` must be written with `==`, unless `rhs` is given. ",
           "To keep another condition, write `symbolic(x > 0)`.")
  }
  as_equation(eq)
}

#' @rdname equation
#' @export
sides <- function(eq) {
  eq <- as_written(eq)
  kept <- attr(eq, "sides")
  if (is.null(kept)) operate("sides", eq) else kept
}

# The class tells an equation from the condition `x == 2`, which counts as 1 or 0 in arithmetic.
as_equation <- function(x) {
  class(x) <- c("caracas_equation", "caracas_symbol")
  x
}

is_equation <- function(x) {
  inherits(x, "caracas_equation")
}

equated <- function(lhs, rhs) {
  if (is_equation(lhs) || is_equation(rhs)) {
    refuse("argument", "`lhs` and `rhs` must be the sides of one equation, not equations.")
  }
  eq <- as_equation(operate("apply", "==", lhs = lhs, rhs = rhs))
  # The engine writes True or False for an equation that it can decide, and the sides would be lost.
  if (operate("is_decided", eq)) {
    blank <- operate("blank", eq)
    attr(eq, "sides") <- list(lhs = blank + lhs, rhs = blank + rhs)
  }
  eq
}

# The symbol that was read from `source`, as an equation if that is text with `=` and not `==`.
as_given <- function(x, source) {
  has_equals <- is.character(source) && any(grepl("[^<>=!]=[^=]|Eq[(]", source, useBytes = TRUE))
  if (has_equals && operate("is_equation", x)) as_equation(x) else x
}

sidewise_operations <- c(
  "apply", "rounded", "der", "int", "lim", "sum_", "prod_", "taylor", "matrix_product"
)

comparisons <- c("==", "!=", "<", "<=", ">", ">=")
connectives <- c("&", "&&", "|", "||", "!", "ifelse")

# Runs an operation of which some arguments are equations.
operate_on_equations <- function(operation, arguments) {
  run <- function(change) {
    changed <- lapply(arguments, function(x) if (is_equation(x)) change(x) else x)
    do.call(operate, c(list(operation), changed), quote = TRUE)
  }
  is_sidewise <- operation %in% c("operator", sidewise_operations) &&
    !any(vapply(c(comparisons, connectives), identical, NA, arguments[[1L]]))
  if (is_sidewise) {
    return(equated(run(function(eq) sides(eq)$lhs), run(function(eq) sides(eq)$rhs)))
  }
  result <- run(function(eq) `class<-`(eq, "caracas_symbol"))
  if (is_sym(result) && operate("is_equation", result)) as_equation(result) else result
}
