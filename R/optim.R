#' Minimise a symbol numerically
#'
#' Runs [optim()] on an expression, with its exact gradient and Hessian.
#'
#' When a method that uses the exact gradient has converged, a few Newton steps refine its result to
#' nearly full precision. They are taken only while they stay within the bounds and improve on it.
#'
#' Where the gradient is not finite, the search goes on with a difference quotient. If it ends at
#' such a point, `convergence` is 52 and there is a warning.
#'
#' @param par The starting values: named, or else in the dictionary order of the symbols. An indexed
#'   symbol takes a vector, as in `list(b = c(0, 0), s = 1)`.
#' @param fn A symbol.
#' @param gr A gradient function, to use in place of the exact one.
#' @param ... Values for symbols that stay fixed, like `data`.
#' @param method,lower,upper,control,hessian As for [optim()]. Named bounds and a named
#'   `control$parscale` are matched by name, and may leave parameters out.
#' @param data A list or data frame with values for the symbols that stay fixed. An indexed symbol
#'   such as `y[i]` takes a vector.
#' @return The result of [optim()], in which `par` is a vector with names such as `s` and `b[1]`.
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
  control <- as.list(control)
  code <- operate("r_function", fn, NULL, NULL, FALSE)
  data <- c(list(...), as.list(data))
  start <- named_start(par, code$parameters, names(data), code$indexed)
  fixed <- checked_data(data, setdiff(code$parameters, names(start)))
  par <- labelled_start(start, code$indexed)
  lower <- for_each_parameter(lower, par, start, -Inf)
  upper <- for_each_parameter(upper, par, start, Inf)
  if (!is.null(control$parscale)) {
    control$parscale <- for_each_parameter(control$parscale, par, start, 1)
  }
  at <- function(...) {
    compiled <- as_func(fn, order = c(names(start), names(fixed)), ...)
    function(values) do.call(compiled, unname(c(shaped_as(start, values), fixed)))
  }
  value <- at()
  if (length(value(par)) != 1L) {
    refuse("shape", "`fn` must give one number, not ", length(value(par)), ". ",
           "Sum over the data, as in `sum_(f, \"i\", 1, n)`.")
  }
  uses_gradient <- method %in% c("BFGS", "CG", "L-BFGS-B")
  is_exact <- is.null(gr) && uses_gradient
  delayedAssign("with_gradient", at(gradient = names(start)))
  delayedAssign("with_hessian", at(gradient = names(start), hessian = TRUE))
  if (is_exact) gr <- function(values) c(attr(with_gradient(values), "gradient"))
  usable <- if (uses_gradient) finite_gradient(gr, value, lower, upper) else gr
  fit <- with_classed_errors(
    stats::optim(par, value, usable, method = method, lower = lower, upper = upper,
                 control = control)
  )
  names(fit$par) <- names(par)
  if (uses_gradient) fit <- with_gradient_checked(fit, gr, lower, upper)
  if (is_exact) fit <- polished_fit(fit, value, with_hessian, lower, upper, control)
  if (check_flag(hessian)) {
    second <- attr(with_hessian(fit$par), "hessian")
    fit$hessian <- array(second, dim(second)[-1L], dimnames(second)[-1L])
  }
  fit
}

# optim() stops at a gradient that is not finite, and calls that convergence. A difference quotient
# takes the place of each such entry, and so leads the search away from the point.
finite_gradient <- function(gr, value, lower, upper) {
  check_function(gr)
  function(par) {
    slopes <- gr(par)
    for (place in which(!is.finite(slopes))) {
      step <- 1e-7 * max(1, abs(par[[place]]))
      moved <- function(by) pmin(pmax(replace(par, place, par[[place]] + by), lower), upper)
      points <- lapply(c(-step, 0, step), moved)
      heights <- suppressWarnings(vapply(points, value, 0))
      ends <- which(is.finite(heights))
      ends <- ends[c(1L, length(ends))]
      slopes[[place]] <- diff(heights[ends]) / diff(vapply(points, `[[`, 0, place)[ends])
      if (!is.finite(slopes[[place]])) {
        refuse("unsolved", "`fn` has no finite gradient at ", toString(signif(par, 7L)), ".")
      }
    }
    slopes
  }
}

# An infinite slope is in order only at a bound.
with_gradient_checked <- function(fit, gr, lower, upper) {
  slopes <- gr(fit$par)
  is_lost <- is.na(slopes) | is.infinite(slopes) & fit$par > lower & fit$par < upper
  if (fit$convergence != 0L || !any(is_lost)) return(fit)
  fit$convergence <- 52L
  fit$message <- paste0("The gradient by `", names(fit$par)[is_lost][[1L]], "` is ",
                        slopes[is_lost][[1L]], " where the search stopped.")
  caution("numeric", fit$message)
  fit
}

polished_fit <- function(fit, value, with_hessian, lower, upper, control) {
  if (fit$convergence != 0L || isTRUE(control$maxit == 0)) return(fit)
  direction <- if (isTRUE(control$fnscale < 0)) -1 else 1
  fit$par <- polished(fit$par, with_hessian, direction, lower, upper)
  fit$value <- c(value(fit$par))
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
