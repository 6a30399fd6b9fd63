#' Minimise a symbol numerically
#'
#' Runs [optim()] on an expression, with its exact gradient and Hessian.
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
  method <- match.arg(method)
  symbols <- names(formals(as_func(fn)))
  fixed <- c(list(...), as.list(data))
  fixed <- fixed[names(fixed) %in% setdiff(symbols, names(par))]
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
  # Simulated annealing would take `gr` for its generator of candidates.
  if (is.null(gr) && method != "SANN") {
    with_gradient <- at(gradient = names(par))
    gr <- function(values) c(attr(with_gradient(values), "gradient"))
  }
  fit <- stats::optim(par, value, gr, method = method, lower = lower, upper = upper,
                      control = control)
  names(fit$par) <- names(par)
  if (check_flag(hessian)) {
    second <- attr(at(gradient = names(par), hessian = TRUE)(fit$par), "hessian")
    fit$hessian <- array(second, dim(second)[-1L], dimnames(second)[-1L])
  }
  fit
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
