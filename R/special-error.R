#' Error functions, and the integrals of Dawson and Fresnel
#'
#' The integrals of \eqn{e^{-t^2}}{exp(-t^2)}, and their relatives.
#'
#' * `erf(x)` is \eqn{\frac{2}{\sqrt{\pi}} \int_0^x e^{-t^2} dt}{2/sqrt(pi) times the integral of
#'   exp(-t^2) from 0 to x}, so `pnorm(x)` is `(1 + erf(x / sqrt(2))) / 2`.
#' * `erfc(x)` is `1 - erf(x)`, and `erfi(x)` is `erf(1i * x) / 1i`.
#' * `erfinv()` and `erfcinv()` invert `erf()` and `erfc()` on the real line.
#' * `dawson(x)` is Dawson's integral, `exp(-x^2)` times the integral of `exp(t^2)` from 0 to `x`.
#' * `fresnels(x)` and `fresnelc(x)` are the integrals of `sin(pi * t^2 / 2)` and
#'   `cos(pi * t^2 / 2)` from 0 to `x`.
#'
#' @param x Numbers or symbols.
#' @inherit special-functions return
#' @references NIST Digital Library of Mathematical Functions,
#'   chapter 7, Error Functions, Dawson's and Fresnel Integrals,
#'   <https://dlmf.nist.gov/7>.
#' @seealso The other [special functions][special-functions].
#' @examples
#' erf(c(0.5, 1))
#' erfinv(erf(0.5))
#' der(erf("x"), "x")
#' int("sin(pi * x^2 / 2)", "x")
#' @export
erf <- function(x) special("erf", x)

#' @rdname erf
#' @export
erfc <- function(x) special("erfc", x)

#' @rdname erf
#' @export
erfi <- function(x) special("erfi", x)

#' @rdname erf
#' @export
erfinv <- function(x) special("erfinv", x)

#' @rdname erf
#' @export
erfcinv <- function(x) special("erfcinv", x)

#' @rdname erf
#' @export
fresnels <- function(x) special("fresnels", x)

#' @rdname erf
#' @export
fresnelc <- function(x) special("fresnelc", x)

#' @rdname erf
#' @export
dawson <- function(x) special("dawson", x)
