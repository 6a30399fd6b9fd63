#' Special functions
#'
#' The functions that base R lacks, under SymPy's names and with its order of arguments. Given
#' numbers, real or complex, they give numbers. Given a symbol or a string, they give a symbol.
#'
#' | Family | Functions |
#' | --- | --- |
#' | Error and Fresnel | `erf`, `erfc`, `erfi`, `erfinv`, `erfcinv`, `fresnels`, `fresnelc` |
#' | Gamma | `loggamma`, `polygamma`, `lowergamma`, `uppergamma` |
#' | Beta, integrated from `x1` to `x2` | `betainc`, `betainc_regularized` |
#' | Factorials | `factorial2`, `RisingFactorial`, `FallingFactorial` |
#' | Sequences | `harmonic`, `bernoulli`, `fibonacci` |
#' | Exponential integrals | `Ei`, `expint`, `li`, `Si`, `Ci`, `Shi`, `Chi` |
#' | Zeta | `zeta` (Hurwitz's with `a`), `polylog` |
#' | The inverse of `x * exp(x)`, on branch `k` | `LambertW` |
#' | Bessel | `besselj`, `bessely`, `besseli`, `besselk` |
#' | Elliptic, with parameter `m` | `elliptic_k`, `elliptic_e`, `elliptic_f` |
#' | Steps and spikes | `Heaviside` (which is `H0` at 0), `DiracDelta`, `KroneckerDelta` |
#' | The fractional part `x - floor(x)`, and `sin(x) / x` | `frac`, `sinc` |
#' | Reciprocal circular | `cot`, `sec`, `csc`, `acot`, `asec`, `acsc` |
#' | Reciprocal hyperbolic | `coth`, `sech`, `csch`, `acoth`, `asech`, `acsch` |
#'
#' @param x,x1,x2,a,b,k,m,n,nu,s,H0 Numbers or symbols, which are recycled.
#' @return A numeric or complex vector, or a symbol.
#' @examples
#' erf(c(0.5, 1))
#' LambertW(1)
#' zeta(as_sym(2))
#' der(erf("x"), "x")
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
loggamma <- function(x) special("loggamma", x)

#' @rdname erf
#' @export
polygamma <- function(n, x) special("polygamma", n, x)

#' @rdname erf
#' @export
lowergamma <- function(s, x) special("lowergamma", s, x)

#' @rdname erf
#' @export
uppergamma <- function(s, x) special("uppergamma", s, x)

#' @rdname erf
#' @export
betainc <- function(a, b, x1, x2) special("betainc", a, b, x1, x2)

#' @rdname erf
#' @export
betainc_regularized <- function(a, b, x1, x2) special("betainc_regularized", a, b, x1, x2)

#' @rdname erf
#' @export
factorial2 <- function(n) special("factorial2", n)

#' @rdname erf
#' @export
RisingFactorial <- function(x, k) special("RisingFactorial", x, k)

#' @rdname erf
#' @export
FallingFactorial <- function(x, k) special("FallingFactorial", x, k)

#' @rdname erf
#' @export
harmonic <- function(n, m = NULL) special("harmonic", n, m)

#' @rdname erf
#' @export
bernoulli <- function(n, x = NULL) special("bernoulli", n, x)

#' @rdname erf
#' @export
fibonacci <- function(n) special("fibonacci", n)

#' @rdname erf
#' @export
Ei <- function(x) special("Ei", x)

#' @rdname erf
#' @export
expint <- function(nu, x) special("expint", nu, x)

#' @rdname erf
#' @export
li <- function(x) special("li", x)

#' @rdname erf
#' @export
Si <- function(x) special("Si", x)

#' @rdname erf
#' @export
Ci <- function(x) special("Ci", x)

#' @rdname erf
#' @export
Shi <- function(x) special("Shi", x)

#' @rdname erf
#' @export
Chi <- function(x) special("Chi", x)

#' @rdname erf
#' @export
zeta <- function(s, a = NULL) special("zeta", s, a)

#' @rdname erf
#' @export
polylog <- function(s, x) special("polylog", s, x)

#' @rdname erf
#' @export
LambertW <- function(x, k = NULL) special("LambertW", x, k)

#' @rdname erf
#' @export
besselj <- function(nu, x) special("besselj", nu, x)

#' @rdname erf
#' @export
bessely <- function(nu, x) special("bessely", nu, x)

#' @rdname erf
#' @export
besseli <- function(nu, x) special("besseli", nu, x)

#' @rdname erf
#' @export
besselk <- function(nu, x) special("besselk", nu, x)

#' @rdname erf
#' @export
elliptic_k <- function(m) special("elliptic_k", m)

#' @rdname erf
#' @export
elliptic_e <- function(x, m = NULL) special("elliptic_e", x, m)

#' @rdname erf
#' @export
elliptic_f <- function(x, m) special("elliptic_f", x, m)

#' @rdname erf
#' @export
Heaviside <- function(x, H0 = NULL) special("Heaviside", x, H0)

#' @rdname erf
#' @export
DiracDelta <- function(x, k = NULL) special("DiracDelta", x, k)

#' @rdname erf
#' @export
KroneckerDelta <- function(n, m) special("KroneckerDelta", n, m)

#' @rdname erf
#' @export
frac <- function(x) special("frac", x)

#' @rdname erf
#' @export
sinc <- function(x) special("sinc", x)

#' @rdname erf
#' @export
cot <- function(x) special("cot", x)

#' @rdname erf
#' @export
sec <- function(x) special("sec", x)

#' @rdname erf
#' @export
csc <- function(x) special("csc", x)

#' @rdname erf
#' @export
acot <- function(x) special("acot", x)

#' @rdname erf
#' @export
asec <- function(x) special("asec", x)

#' @rdname erf
#' @export
acsc <- function(x) special("acsc", x)

#' @rdname erf
#' @export
coth <- function(x) special("coth", x)

#' @rdname erf
#' @export
sech <- function(x) special("sech", x)

#' @rdname erf
#' @export
csch <- function(x) special("csch", x)

#' @rdname erf
#' @export
acoth <- function(x) special("acoth", x)

#' @rdname erf
#' @export
asech <- function(x) special("asech", x)

#' @rdname erf
#' @export
acsch <- function(x) special("acsch", x)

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
