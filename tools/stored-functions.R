# Usage: Rscript tools/stored-functions.R
# Saves functions that the installed caracas makes, with their values, for later versions to run.

library(caracas, warn.conflicts = FALSE)
fixture <- sprintf("tests/testthat/fixtures/functions-%s.rds", packageVersion("caracas"))
if (file.exists(fixture)) stop("What a release has stored is never written again.")

case <- function(formula, arguments, ...) {
  f <- as_func(as_sym(formula), ...)
  list(formula = formula, f = f, arguments = arguments, value = do.call(f, arguments))
}
at <- function(formulas, ...) lapply(formulas, case, list(...))
sample <- list(y = c(1.5, 0.2, 3), n = 3, m = 1, s = 2)
likelihood <- "Sum(-log(s) - (y[i] - m)^2/(2*s^2), (i, 1, n))"

cases <- c(
  at(x = c(-800, -1, 1e-12, 2, 800), c(
    "log(1 + exp(x))", "exp(x) - 1", "exp(x)/(1 + exp(x))", "log(1 + x^2)", "log(erfc(x))",
    "log(1 - exp(-x^2))", "Piecewise((x^2, x < 0), (sqrt(x), True))", "max(x, 1) + I*x"
  )),
  at(x = c(0.25, 0.75), c(
    "erf(x)", "erfi(x)", "erfinv(x)", "erfcinv(x)", "Ei(x)", "Si(x) + Ci(x)", "Shi(x) + Chi(x)",
    "li(x)", "expint(2, x)", "fresnels(x) + fresnelc(x)", "LambertW(x)", "zeta(x)",
    "polylog(3, x)", "elliptic_k(x) + elliptic_e(x)", "harmonic(x)", "Heaviside(x - 1/2)",
    "besselj(1, x)", "polygamma(2, x)", "gamma(x + I)", "log(1 + I*x)", "exp(I*x) - 1",
    "uppergamma(1/3, x)", "Sum(x^k/k^k, (k, 1, Inf))", "Product(1 + x/k, (k, 1, 4))",
    "Integral(exp(-x*t^3), (t, 0, Inf))", "Integral(sin(sin(x)), x)", "erfc(x)",
    "elliptic_f(x, 1/2)", "betainc_regularized(2/3, 3/4, 0, x)", "RisingFactorial(x, x)",
    "FallingFactorial(3, x)", "KroneckerDelta(4*x, 1)", "factorial2(4*x)", "fibonacci(4*x)"
  )),
  at(a = 200, x = c(150, 250), c(
    "lowergamma(a, x)/gamma(a)", "log(uppergamma(a, x)/gamma(a))", "x^(a - 1)*exp(-x)/gamma(a)",
    "log(binomial(x + a, a))"
  )),
  list(
    case("3", list(x = 1:2), order = "x"),
    case("Matrix([[x, 1], [x*y, y]])", list(x = 1:2, y = 3)),
    case("x*exp(y)", list(c(2, 1)), vec_arg = TRUE),
    case("x*exp(y)", list(x = 1:2, y = 3), gradient = c("x", "y"), hessian = TRUE),
    case("f(x) + 1", list(f = sqrt, x = 4)),
    case("y[2] + A[1, 2]", list(y = 1:3, A = diag(2) + 1)),
    case(likelihood, sample),
    case(likelihood, sample, gradient = c("m", "s"), hessian = TRUE),
    case(as.character(solve_sys("x^3 - 3*x + a", "x")[[1L]]$x), list(a = 1))
  )
)
saveRDS(cases, fixture)
