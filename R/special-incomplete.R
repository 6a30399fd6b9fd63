#' Incomplete gamma and beta functions
#'
#' The integrals behind the gamma and beta distributions.
#'
#' * `lowergamma(s, x)` is the integral of `t^(s - 1) * exp(-t)` from 0 to `x`, and
#'   `uppergamma(s, x)` that from `x` to infinity. So `pgamma(x, s)` is
#'   `lowergamma(s, x) / gamma(s)`.
#' * `betainc(a, b, x1, x2)` is the integral of `t^(a - 1) * (1 - t)^(b - 1)` from `x1` to `x2`.
#' * `betainc_regularized()` divides that by `beta(a, b)`, and is `pbeta(x2, a, b)` if `x1` is 0.
#'
#' @param s,a,b The shapes: numbers or symbols.
#' @param x,x1,x2 The bounds: numbers or symbols.
#' @inherit special-functions return
#' @references NIST Digital Library of Mathematical Functions,
#'   chapter 8, Incomplete Gamma and Related Functions,
#'   <https://dlmf.nist.gov/8>.
#' @seealso The other [special functions][special-functions].
#' @examples
#' c(lowergamma(3, 2) / gamma(3), pgamma(2, 3))
#' int("x^a * exp(-x)", "x")
#' der(betainc("a", "b", 0, "x"), "x")
#' @export
lowergamma <- function(s, x) special("lowergamma", s, x)

#' @rdname lowergamma
#' @export
uppergamma <- function(s, x) special("uppergamma", s, x)

#' @rdname lowergamma
#' @export
betainc <- function(a, b, x1, x2) special("betainc", a, b, x1, x2)

#' @rdname lowergamma
#' @export
betainc_regularized <- function(a, b, x1, x2) special("betainc_regularized", a, b, x1, x2)
