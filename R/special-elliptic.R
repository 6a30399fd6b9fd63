#' Elliptic integrals
#'
#' Legendre's integrals, in terms of the parameter `m`. The DLMF uses the modulus, which is
#' `sqrt(m)`.
#'
#' * `elliptic_f(x, m)` is the integral of `1 / sqrt(1 - m * sin(t)^2)` from 0 to `x`.
#' * `elliptic_e(x, m)` is the integral of `sqrt(1 - m * sin(t)^2)` from 0 to `x`.
#' * `elliptic_k(m)` and `elliptic_e(m)` are the complete integrals, which end at `pi / 2`.
#'
#' @param x The amplitude; or the parameter, if it is the only argument of `elliptic_e()`.
#' @param m The parameter.
#' @inherit special-functions return
#' @references NIST Digital Library of Mathematical Functions,
#'   chapter 19, Elliptic Integrals,
#'   <https://dlmf.nist.gov/19>.
#' @seealso The other [special functions][special-functions].
#' @examples
#' c(elliptic_k(0.5), elliptic_f(pi / 2, 0.5))
#' int("sqrt(1 - sin(x)^2 / 2)", "x")
#' @export
elliptic_k <- function(m) special("elliptic_k", m)

#' @rdname elliptic_k
#' @export
elliptic_e <- function(x, m = NULL) special("elliptic_e", x, m)

#' @rdname elliptic_k
#' @export
elliptic_f <- function(x, m) special("elliptic_f", x, m)
