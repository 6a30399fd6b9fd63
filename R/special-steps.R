#' Steps and spikes
#'
#' Functions with jumps. Integrals and sums are cut at them.
#'
#' * `Heaviside(x)` is 0 for a negative `x`, and 1 for a positive one.
#' * `DiracDelta(x)` is its derivative: a unit mass at 0, where it has no value.
#' * `KroneckerDelta(n, m)` is 1 if `n` equals `m`, and otherwise 0.
#' * `frac(x)` is the fractional part `x - floor(x)`.
#'
#' @param x,n,m Numbers or symbols.
#' @param H0 The value at 0, which is 1/2 if it is left out.
#' @param k The order of a derivative of the delta function.
#' @inherit special-functions return
#' @references NIST Digital Library of Mathematical Functions,
#'   section 1.17, Integral and Series Representations of the Dirac Delta,
#'   <https://dlmf.nist.gov/1.17>.
#' @seealso The other [special functions][special-functions].
#' @examples
#' Heaviside(-1:1)
#' frac(c(1.25, -0.25))
#' int(DiracDelta("x - 1") * as_sym("x^2"), "x", -Inf, Inf)
#' sum_("KroneckerDelta(k, 2) * k^3", "k", 0, 5)
#' @export
Heaviside <- function(x, H0 = NULL) special("Heaviside", x, H0)

#' @rdname Heaviside
#' @export
DiracDelta <- function(x, k = NULL) special("DiracDelta", x, k)

#' @rdname Heaviside
#' @export
KroneckerDelta <- function(n, m) special("KroneckerDelta", n, m)

#' @rdname Heaviside
#' @export
frac <- function(x) special("frac", x)
