#' Bessel functions
#'
#' The order comes first, whereas base R's [besselJ()] and its kin have it second.
#'
#' * `besselj()` and `bessely()`, of the first and second kind, solve
#'   \eqn{x^2 y'' + x y' + (x^2 - \nu^2) y = 0}{x^2 y'' + x y' + (x^2 - nu^2) y = 0}.
#' * `besseli()` and `besselk()`, the modified functions, solve
#'   \eqn{x^2 y'' + x y' - (x^2 + \nu^2) y = 0}{x^2 y'' + x y' - (x^2 + nu^2) y = 0}.
#'
#' @param nu The order.
#' @param x Numbers or symbols.
#' @inherit special-functions return
#' @references NIST Digital Library of Mathematical Functions,
#'   chapter 10, Bessel Functions,
#'   <https://dlmf.nist.gov/10>.
#' @seealso The other [special functions][special-functions].
#' @examples
#' c(besselj(0, 2), besselJ(2, 0))
#' der(besselj(0, "x"), "x")
#' taylor(besseli(0, "x"), 0, 6)
#' @export
besselj <- function(nu, x) special("besselj", nu, x)

#' @rdname besselj
#' @export
bessely <- function(nu, x) special("bessely", nu, x)

#' @rdname besselj
#' @export
besseli <- function(nu, x) special("besseli", nu, x)

#' @rdname besselj
#' @export
besselk <- function(nu, x) special("besselk", nu, x)
