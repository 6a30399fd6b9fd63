#' Special functions
#'
#' The functions that base R lacks, under SymPy's names and with its order of arguments. Given
#' numbers, real or complex, they give numbers. Given a symbol or a string, they give a symbol.
#' Their arguments are recycled.
#'
#' | Family | Page |
#' | --- | --- |
#' | Error functions, and the integrals of Dawson and Fresnel | [erf()] |
#' | The logarithm of the gamma function, and its derivatives | [loggamma()] |
#' | Incomplete gamma and beta functions | [lowergamma()] |
#' | Double, rising and falling factorials | [factorial2()] |
#' | Harmonic, Bernoulli and Fibonacci numbers | [harmonic()] |
#' | Exponential, logarithmic, sine and cosine integrals | [Ei()] |
#' | Zeta functions and polylogarithms | [zeta()] |
#' | Lambert's W function | [LambertW()] |
#' | Bessel functions | [besselj()] |
#' | Airy functions | [airyai()] |
#' | Elliptic integrals | [elliptic_k()] |
#' | Steps and spikes | [Heaviside()] |
#' | Reciprocal trigonometric and hyperbolic functions | [cot()], [coth()] |
#'
#' @return A numeric or complex vector if all arguments are numbers, and otherwise a symbol.
#' @references NIST Digital Library of Mathematical Functions, <https://dlmf.nist.gov/>.
#' @examples
#' zeta(2)
#' zeta(as_sym(2))
#' N(zeta(as_sym(3)), 30)
#' @name special-functions
NULL

special <- function(name, ...) {
  arguments <- list(...)
  is_left_out <- vapply(arguments, is.null, NA) & seq_along(arguments) > 1L
  arguments <- arguments[!is_left_out]
  if (any(vapply(arguments, is_symbolic, NA))) {
    return(do.call(operate, c(list("apply", name), arguments), quote = TRUE))
  }
  quick <- by_distributions[[name]]
  values <- NaN
  is_quick <- !is.null(quick) && length(arguments) >= sum(vapply(formals(quick), is.name, NA))
  if (is_quick && !any(vapply(arguments, is.complex, NA))) {
    values <- suppressWarnings(do.call(quick, arguments))
  }
  if (any(is.nan(values))) values <- do.call(operate, c(list("function_values", name), arguments))
  shaped_like(values, arguments)
}

# R's distribution functions are quicker than the engine. They give `NaN` outside their domains.
by_distributions <- list(
  erf = function(x) ifelse(abs(x) < 1e-8, 2 * x / sqrt(pi), sign(x) * stats::pgamma(x^2, 0.5)),
  erfc = function(x) 2 * stats::pnorm(-sqrt(2) * x),
  erfcinv = function(x) -stats::qnorm(x / 2) / sqrt(2),
  erfinv = function(x) {
    near_zero <- sqrt(pi) / 2 * x * (1 + pi / 12 * x^2 + 7 * pi^2 / 480 * x^4)
    ifelse(abs(x) < 3e-3, near_zero, sign(x) * by_distributions$erfcinv(1 - abs(x)))
  },
  lowergamma = function(s, x) incomplete_gamma(s, x, TRUE),
  uppergamma = function(s, x) incomplete_gamma(s, x, FALSE),
  betainc_regularized = function(a, b, x1, x2) {
    ifelse(x1 == 0 & x2 >= 0 & x2 <= 1 & a > 0 & b > 0, stats::pbeta(x2, a, b), NaN)
  },
  frac = function(x) x - floor(x),
  sinc = function(x) ifelse(x == 0, 1, sin(x) / x),
  Heaviside = function(x, H0 = 0.5) (x > 0) + (x == 0) * H0,
  KroneckerDelta = function(n, m) as.double(n == m)
)

incomplete_gamma <- function(s, x, is_lower) {
  logarithm <- stats::pgamma(x, s, lower.tail = is_lower, log.p = TRUE) + lgamma(s)
  ifelse(s > 0 & x >= 0, exp(logarithm), NaN)
}
