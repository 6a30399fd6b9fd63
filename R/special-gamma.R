#' The logarithm of the gamma function, and its derivatives
#'
#' Base R's `gamma()`, `lgamma()`, `digamma()` and `trigamma()` take symbols too. These two also
#' take complex numbers.
#'
#' * `loggamma(x)` is `log(gamma(x))` for a positive `x`, and is continued analytically with a cut
#'   along the negative axis. There it is complex, whereas `lgamma()` of a number is real.
#' * `polygamma(n, x)` is the derivative of order `n + 1` of `loggamma(x)`.
#'
#' @param x Numbers or symbols.
#' @param n The order: a whole number, 0 or more.
#' @inherit special-functions return
#' @references NIST Digital Library of Mathematical Functions,
#'   chapter 5, Gamma Function,
#'   <https://dlmf.nist.gov/5>.
#' @seealso The other [special functions][special-functions].
#' @examples
#' loggamma(c(5, 1 + 1i))
#' der(loggamma("x"), "x")
#' polygamma(1, as_sym(1))
#' @export
loggamma <- function(x) special("loggamma", x)

#' @rdname loggamma
#' @export
polygamma <- function(n, x) special("polygamma", n, x)
