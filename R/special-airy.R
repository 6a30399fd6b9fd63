#' Airy functions
#'
#' The two standard solutions of \eqn{w'' = x w}, and their derivatives. All four are entire, and
#' oscillate on the negative axis.
#'
#' * `airyai(x)` is the solution that decays as `x` grows. For real `x` it is
#'   \eqn{\frac{1}{\pi} \int_0^\infty \cos(t^3/3 + x t) dt}{1/pi times the integral of
#'   cos(t^3/3 + x t) from 0 to infinity}.
#' * `airybi(x)` is the solution that has the same amplitude as `x` falls, a quarter of a period
#'   apart.
#' * `airyaiprime(x)` and `airybiprime(x)` are their derivatives.
#'
#' @param x Numbers or symbols.
#' @inherit special-functions return
#' @references NIST Digital Library of Mathematical Functions,
#'   chapter 9, Airy and Related Functions, <https://dlmf.nist.gov/9>.
#' @seealso The other [special functions][special-functions].
#' @examples
#' airyai(c(-1, 0, 1))
#' airybi(as_sym(0))
#' der(airyaiprime("x"), "x")
#' lim("x^(1/2) * airyai(x) * airybi(x)", "x", Inf)
#' @export
airyai <- function(x) special("airyai", x)

#' @rdname airyai
#' @export
airybi <- function(x) special("airybi", x)

#' @rdname airyai
#' @export
airyaiprime <- function(x) special("airyaiprime", x)

#' @rdname airyai
#' @export
airybiprime <- function(x) special("airybiprime", x)
