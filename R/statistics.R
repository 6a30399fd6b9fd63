#' Expectation and variance
#'
#' Exact moments of an expression in random variables.
#'
#' Each variable gets its distribution from a formula such as `x ~ dnorm(m, s)`, which leaves out
#' the density's first argument. A later formula may use an earlier variable as a parameter;
#' otherwise the variables are independent. The left side may also be a vector of symbols, or a
#' sample `y[i]` of independent values, whose parameters may use `i`.
#'
#' In a formula, an R variable that holds a symbol or one number stands for that value, and the
#' name then has the same meaning in `expr`. Any other name is a symbol. Parameters are taken to be
#' real and valid, so they need no assumptions.
#'
#' A moment that is infinite or undefined is an error. One that exists only for some parameters is a
#' `Piecewise`, which is `NaN` for the others. Without a closed form, the result holds an `Integral`
#' or a `Sum`.
#'
#' @param expr A symbol, or a vector or matrix of them. A condition such as `x > 1` counts as 1 or
#'   0, so that its expectation is its probability.
#' @param ... Formulas `name ~ density(parameters)`, with any of R's [distributions].
#' @return A symbol. `expectation()` keeps the shape of `expr`. `variance()` of a vector is its
#'   covariance matrix, and the entries of a matrix are taken by columns.
#' @examples
#' def_sym(a, b, n, x, y)
#' expectation(exp(x), x ~ dnorm(a, b))
#' variance(c(x, y), x ~ dgamma(a, b), y ~ dpois(x))
#' variance(sum_("y[i]", "i", 1, n) / n, y[i] ~ dexp(a))
#'
#' # Fisher's information
#' expectation(-hessian("dnorm(x, a, b, log = TRUE)", c(a, b)), x ~ dnorm(a, b))
#' @export
expectation <- function(expr, ...) {
  over_model("expectation", as_written(expr), list(...))
}

#' @rdname expectation
#' @export
variance <- function(expr, ...) {
  over_model("variance", as_written(expr), list(...))
}

#' R's distributions in formulas
#'
#' Strings, calls, formulas and functions that [as_sym()] reads may use the `d`, `p` and `q`
#' functions of `norm`, `lnorm`, `exp`, `gamma`, `beta`, `unif`, `t`, `chisq`, `f`, `cauchy`,
#' `logis`, `weibull`, `binom`, `pois`, `geom` and `nbinom`. Their arguments are matched as R
#' matches them, with R's defaults. The noncentral distributions (`ncp`) are refused.
#'
#' A call has R's value everywhere: beyond the support, at its edges and at `Inf`, also in [subs()],
#' [int()], [sum_()], [lim()], [solve_sys()] and [as_func()], which calls R's own function. It is
#' shown as its formula on the support, so `dexp(x)` prints as `exp(-x)`, and `==` compares it with
#' a plain formula there. Text from `as.character()` holds that formula alone. A probability is
#' shown as a `Piecewise`, unless it may be a term of a likelihood, as `pexp(x, a)` and `pexp(y[i])`
#' may.
#'
#' A log density is a sum of logarithms, and its derivatives are those of that sum, so score
#' equations hold no conditions. Integrals, sums and limits take the parameters to be valid.
#'
#' Quantiles without a closed form are written with `gamma_quantile(p, shape)`,
#' `beta_quantile(p, a, b)`, `poisson_quantile(p, lambda)`, `binomial_quantile(p, size, prob)` and
#' `nbinomial_quantile(p, size, prob)`. [N()] evaluates them, and [as_func()] calls R's own.
#'
#' @references
#' Johnson, N. L., Kotz, S. and Balakrishnan, N. (1994, 1995) *Continuous Univariate Distributions*,
#' volumes 1 and 2, 2nd edition. Wiley.
#'
#' Johnson, N. L., Kemp, A. W. and Kotz, S. (2005) *Univariate Discrete Distributions*, 3rd edition.
#' Wiley.
#' @examples
#' as_sym("dgamma(x, shape = a, scale = s, log = TRUE)")
#' int("dexp(x, a)", "x", -Inf, Inf)
#' as_func("dexp(x)")(c(-1, 0, 1))
#' der(as_sym(~ pnorm(x, sd = s)), "x")
#' N(as_sym("qt(975/1000, 10)"), 30)
#' as_func("pnorm(x, log.p = TRUE)")(-40)
#' @name distributions
NULL

over_model <- function(operation, expr, formulas) {
  is_law <- function(formula) {
    inherits(formula, "formula") && length(formula) == 3L && is.call(formula[[3L]])
  }
  if (length(formulas) == 0L || !all(vapply(formulas, is_law, NA))) {
    refuse("argument", "`...` must give each random variable a distribution, as in ",
           "`x ~ dnorm(m, s)`.")
  }
  random <- unlist(lapply(formulas, function(formula) all.vars(formula[[2L]])))
  values <- lapply(unname(formulas), values_in, random = random)
  laws <- Map(as_law, unname(formulas), values)
  expr <- with_same_values(expr, do.call(c, values))
  do.call(operate, c(list(operation, expr), laws), quote = TRUE)
}

# The values of the R variables that a formula names.
values_in <- function(formula, random) {
  values <- mget(all.vars(formula), environment(formula), ifnotfound = list(NULL), inherits = TRUE)
  is_meant <- function(value, name) {
    is_number <- is.numeric(value) && length(value) == 1L && !identical(value, pi)
    is_sym(value) || (is_number && !name %in% random)
  }
  values[as.logical(Map(is_meant, values, names(values)))]
}

# A name has one meaning in the formulas and in `expr`. Where R has evaluated `expr`, its variables
# have given their symbols already.
with_same_values <- function(expr, values) {
  is_due <- function(value, name) {
    is.numeric(value) || (!is_sym(expr) && is.null(dim(value)) && as.character(value) != name)
  }
  values <- values[!duplicated(names(values)) & as.logical(Map(is_due, values, names(values)))]
  if (length(values) == 0L) expr else operate("subs", expr, values)
}

# The variable, the density's name and its parameters, with the values put in.
as_law <- function(formula, values) {
  density <- formula[[3L]]
  name <- sub("^stats::", "", deparse1(density[[1L]]))
  list(with_values(formula[[2L]], values), name, lapply(as.list(density)[-1L], with_values, values))
}

# Unlike `substitute()`, this leaves the names of called functions alone.
with_values <- function(code, values) {
  if (is.call(code)) {
    as.call(c(code[[1L]], lapply(as.list(code)[-1L], with_values, values)))
  } else if (is.name(code) && as.character(code) %in% names(values)) {
    values[[as.character(code)]]
  } else {
    code
  }
}
