#' Zeta functions and polylogarithms
#'
#' Each is a series where that converges, and its analytic continuation elsewhere.
#'
#' * `zeta(s)` is Riemann's function, the sum of `1 / k^s` for `k` from 1.
#' * `zeta(s, a)` is Hurwitz's, the sum of `1 / (k + a)^s` for `k` from 0.
#' * `polylog(s, x)` is the sum of `x^k / k^s` for `k` from 1.
#'
#' @param s,a,x Numbers or symbols.
#' @inherit special-functions return
#' @references NIST Digital Library of Mathematical Functions,
#'   chapter 25, Zeta and Related Functions,
#'   <https://dlmf.nist.gov/25>.
#' @seealso The other [special functions][special-functions].
#' @examples
#' zeta(c(2, 3, -1))
#' zeta(as_sym(2))
#' der(polylog(3, "x"), "x")
#' @export
zeta <- function(s, a = NULL) special("zeta", s, a)

#' @rdname zeta
#' @export
polylog <- function(s, x) special("polylog", s, x)
