#' Minimise a symbol numerically
#'
#' Runs [optim()] on an expression, with its exact gradient and Hessian.
#'
#' When a method that uses the exact gradient has converged, a few Newton steps refine its result to
#' nearly full precision. They are taken only while they stay within the bounds and improve on it.
#'
#' @param par The starting values: named, or else in the dictionary order of the symbols.
#' @param fn A symbol.
#' @param gr A gradient function, to use in place of the exact one.
#' @param ... Values for symbols that stay fixed, like `data`.
#' @param method,lower,upper,control,hessian As for [optim()].
#' @param data A list or data frame with values for the symbols that stay fixed. An indexed symbol
#'   such as `y[i]` takes a vector.
#' @return The result of [optim()], in which `par` has names.
#' @examples
#' def_sym(x, y)
#' optim_sym(c(0, 0), (x - 1)^2 + (y + 2)^2, method = "BFGS")$par
#'
#' squares <- as_sym("Sum((y[i] - a - b*x[i])^2, (i, 1, n))")
#' data <- list(n = 50, x = cars$speed, y = cars$dist)
#' optim_sym(c(a = 0, b = 0), squares, data = data, method = "BFGS")$par
#' @export
optim_sym <- function(par, fn, gr = NULL, ...,
                      method = c("Nelder-Mead", "BFGS", "CG", "L-BFGS-B", "SANN", "Brent"),
                      lower = -Inf, upper = Inf, control = list(), hessian = FALSE, data = list()) {
  methods <- eval(formals(optim_sym)$method)
  method <- tryCatch(match.arg(method, methods), error = function(e) check_choice(method, methods))
  check_vector(control)
  symbols <- names(formals(as_func(fn)))
  fixed <- checked_data(c(list(...), as.list(data)), setdiff(symbols, names(par)))
  par <- named_start(par, setdiff(symbols, names(fixed)))
  at <- function(...) {
    compiled <- as_func(fn, order = c(names(par), names(fixed)), ...)
    function(values) do.call(compiled, unname(c(as.list(values), fixed)))
  }
  value <- at()
  if (length(value(par)) != 1L) {
    refuse("shape", "`fn` must give one number, not ", length(value(par)), ". ",
           "Sum over the data, as in `sum_(f, \"i\", 1, n)`.")
  }
  is_exact <- is.null(gr) && method %in% c("BFGS", "CG", "L-BFGS-B")
  if (is_exact) {
    with_gradient <- at(gradient = names(par))
    gr <- function(values) c(attr(with_gradient(values), "gradient"))
  }
  fit <- with_classed_errors(
    stats::optim(par, value, gr, method = method, lower = lower, upper = upper, control = control)
  )
  names(fit$par) <- names(par)
  delayedAssign("with_hessian", at(gradient = names(par), hessian = TRUE))
  if (is_exact && fit$convergence == 0L && !isTRUE(control$maxit == 0)) {
    direction <- if (isTRUE(control$fnscale < 0)) -1 else 1
    fit$par <- polished(fit$par, with_hessian, direction, lower, upper)
    fit$value <- c(value(fit$par))
  }
  if (check_flag(hessian)) {
    second <- attr(with_hessian(fit$par), "hessian")
    fit$hessian <- array(second, dim(second)[-1L], dimnames(second)[-1L])
  }
  fit
}

# The data for the symbols that are `wanted`.
checked_data <- function(data, wanted) {
  data <- data[names(data) %in% wanted]
  for (name in names(data)) if (!is.function(data[[name]])) check_data(data[[name]], name)
  data
}

# Newton's method towards the minimum of `direction * f`, in the parameters that are not at a bound.
polished <- function(par, f, direction, lower, upper) {
  free <- par > lower & par < upper
  state <- function(par) {
    value <- suppressWarnings(f(par))
    slope <- direction * attr(value, "gradient")[free]
    curvature <- direction * matrix(attr(value, "hessian")[1L, free, free], sum(free))
    step <- tryCatch(c(chol2inv(base::chol(curvature)) %*% slope), error = function(e) NaN)
    list(par = par, value = direction * c(value), step = step, gain = sum(step * slope))
  }
  best <- state(par)
  for (round in 1:8) {
    par[free] <- best$par[free] - best$step
    if (!isTRUE(all(par >= lower, par <= upper))) break
    trial <- state(par)
    rounding <- 1e-13 * abs(best$value)
    if (!isTRUE(trial$gain < best$gain && trial$value <= best$value + rounding)) break
    best <- trial
  }
  best$par
}

named_start <- function(par, unknowns) {
  is_named <- !is.null(names(par))
  if (!is.numeric(par) || length(par) != length(unknowns) ||
        (is_named && !setequal(names(par), unknowns))) {
    refuse("argument", "`par` must have a number for each symbol that `data` does not fix: ",
           toString(unknowns), ".")
  }
  if (is_named) par else stats::setNames(par, unknowns)
}
