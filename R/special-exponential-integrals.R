#' Exponential, logarithmic, sine and cosine integrals
#'
#' The antiderivatives of `exp(x) / x` and its relatives.
#'
#' * `Ei(x)` is the integral of `exp(t) / t` from `-Inf` to `x`, as a principal value if `x > 0`.
#' * `expint(nu, x)` is the integral of `exp(-x * t) / t^nu` from 1 to `Inf`.
#' * `li(x)` is `Ei(log(x))`, the integral of `1 / log(t)` from 0 to `x`.
#' * `Si(x)` and `Shi(x)` are the integrals of `sin(t) / t` and `sinh(t) / t` from 0 to `x`.
#' * `Ci(x)` is Euler's constant plus `log(x)` plus the integral of `(cos(t) - 1) / t` from 0 to
#'   `x`. `Chi(x)` is the same with `cosh`. Both are complex for a negative `x`.
#'
#' @param x Numbers or symbols.
#' @param nu The order.
#' @inherit special-functions return
#' @references NIST Digital Library of Mathematical Functions,
#'   chapter 6, Exponential, Logarithmic, Sine, and Cosine Integrals,
#'   <https://dlmf.nist.gov/6>.
#' @seealso The other [special functions][special-functions].
#' @examples
#' Ei(c(-1, 1))
#' int("sin(x) / x", "x")
#' lim(Si("x"), "x", Inf)
#' @export
Ei <- function(x) special("Ei", x)

#' @rdname Ei
#' @export
expint <- function(nu, x) special("expint", nu, x)

#' @rdname Ei
#' @export
li <- function(x) special("li", x)

#' @rdname Ei
#' @export
Si <- function(x) special("Si", x)

#' @rdname Ei
#' @export
Ci <- function(x) special("Ci", x)

#' @rdname Ei
#' @export
Shi <- function(x) special("Shi", x)

#' @rdname Ei
#' @export
Chi <- function(x) special("Chi", x)
