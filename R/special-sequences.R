#' Harmonic, Bernoulli and Fibonacci numbers
#'
#' Sequences that appear in the closed forms of sums.
#'
#' * `harmonic(n, m)` is the sum of `1 / k^m` for `k` from 1 to `n`.
#' * `bernoulli(n, x)` is the coefficient of `t^n / factorial(n)` in
#'   `t * exp(x * t) / (exp(t) - 1)`. `bernoulli(n)` is its value at `x = 1`, so `bernoulli(1)` is
#'   1/2, where the DLMF has -1/2.
#' * `fibonacci(n)` starts with 0 and 1 at `n = 0`, and goes on with the sum of the last two.
#'
#' @param n,x Numbers or symbols.
#' @param m The order, which is 1 if it is left out.
#' @inherit special-functions return
#' @references NIST Digital Library of Mathematical Functions,
#'   chapter 24, Bernoulli and Euler Polynomials,
#'   <https://dlmf.nist.gov/24>.
#' @seealso The other [special functions][special-functions].
#' @examples
#' fibonacci(0:10)
#' sum_("1 / k^2", "k", 1, "n")
#' harmonic(as_sym(4))
#' bernoulli(3, "x")
#' @export
harmonic <- function(n, m = NULL) special("harmonic", n, m)

#' @rdname harmonic
#' @export
bernoulli <- function(n, x = NULL) special("bernoulli", n, x)

#' @rdname harmonic
#' @export
fibonacci <- function(n) special("fibonacci", n)
