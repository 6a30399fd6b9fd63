#' Simplify
#'
#' Looks for the shortest way to write an expression, by the laws of fractions, powers, roots,
#' logarithms, trigonometric and hyperbolic functions, gamma functions and factorials, absolute
#' values and pieces. It also works inside unevaluated sums and integrals.
#'
#' The result is never longer than `x`, and has the same value wherever both are defined. A symbol
#' stands for any complex number unless [symbol()] declares more, so `sqrt(x^2)` and
#' `log(x * y) - log(x)` shorten only when `x` is known to be real or positive. The effort is
#' bounded: parts of a very large expression may be left as they are.
#'
#' Each tool is also available alone, through [sympy_func()]: `"trigsimp"`, `"powsimp"`,
#' `"powdenest"`, `"logcombine"`, `"radsimp"`, `"sqrtdenest"`, `"ratsimp"`, `"gammasimp"`,
#' `"nsimplify"` and `"rewrite"`. See [operations].
#'
#' @param x A symbol. A matrix is simplified entry by entry.
#' @return A symbol of the same shape.
#' @seealso [expand()], [factor_()] and [cancel()], which give a fixed form whatever its length.
#' @examples
#' def_sym(n, p, x, y)
#' simplify(y / p - (n - y) / (1 - p))
#' simplify(sin(x)^2 + cos(x)^2)
#' simplify(gamma(x + 2) / gamma(x))
#'
#' s <- symbol("s", positive = TRUE)
#' simplify(log(s^3) / log(s))
#'
#' sympy_func(log(x) + 2 * log(y), "logcombine", force = TRUE)
#' sympy_func(cosh(x), "rewrite", "exp")
#' @export
simplify <- function(x) operate("simplify", as_written(x, is_condition = FALSE))
