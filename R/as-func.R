#' Convert to an R function
#'
#' The function is vectorised, and computes each repeated subexpression once. See [as_expr()] for
#' the code that it holds.
#'
#' An indexed symbol such as `y[i]` is passed as a whole vector, and an undefined function such as
#' `f(x)` as a function. Such a vector must hold no `NA`, and its length must be `n` if it is only
#' summed from 1 to `n`. Logarithms of probabilities and the like are computed by R's accurate
#' functions, so that a log-likelihood stays finite in the tails.
#'
#' A function for a matrix gives a matrix; given vectors, it gives an array
#' with one matrix for each of their elements.
#'
#' @param x A symbol.
#' @param order The names of the function's arguments. By default, the symbols in dictionary order.
#' @param vec_arg Whether the function takes its arguments as one vector or list, as [optim()]
#'   passes them. `as.function()` gives this form.
#' @param gradient The names of symbols by which to differentiate. The value then has the attribute
#'   `"gradient"`, as from [deriv()], which [nls()] uses.
#' @param hessian Whether to attach the second derivatives too.
#' @param ... Passed on to `as_func()`.
#' @return A function.
#' @examples
#' def_sym(a, b, x)
#' f <- as_func(a * x^2 + b)
#' f(a = 2, b = 1, x = 1:3)
#' as.function(a - 2 * b)(c(10, 1))
#' as_func(a * exp(-b * x), gradient = c("a", "b"))(2, 0.5, 1:3)
#' @export
as_func <- function(x, order = NULL, vec_arg = FALSE, gradient = NULL, hessian = FALSE) {
  if (check_flag(hessian) && is.null(gradient)) {
    refuse("argument", "`hessian` needs `gradient`, which names the symbols.")
  }
  code <- operate("r_function", x, order, gradient, hessian)
  parameters <- code$parameters
  statements <- code$statements
  if (code$is_constant && !check_flag(vec_arg)) statements <- recycling(statements, parameters)
  # R would pass over an argument that is no function, and call its own function of that name.
  checks <- lapply(code$functions, function(name) call("check_function", as.name(name)))
  statements <- c(checks, statements)
  if (check_flag(vec_arg)) {
    statements <- c(unpacking(parameters), statements)
    parameters <- vector_name(parameters)
  }
  formals <- stats::setNames(rep(list(substitute()), length(parameters)), parameters)
  as.function(c(formals, list(as_body(statements))), envir = topenv())
}

#' @rdname as_func
#' @export
as.function.caracas_symbol <- function(x, ...) {
  as_func(x, vec_arg = TRUE, ...)
}

as_body <- function(statements) {
  body <- if (length(statements) == 1L) statements[[1L]] else as.call(c(quote(`{`), statements))
  # R compiles a function at its second call. For a large one that costs as much as 1000 calls.
  if (length(all.names(body)) > 1000L) call("eval", call("quote", body)) else body
}

# Makes a constant as long as the arguments.
recycling <- function(statements, parameters) {
  if (length(parameters) == 0L) return(statements)
  count <- as.call(c(quote(common_length), lapply(parameters, as.name)))
  last <- length(statements)
  statements[[last]] <- call("rep_len", statements[[last]], count)
  statements
}

vector_name <- function(parameters) {
  utils::tail(make.unique(c(parameters, "parm")), 1L)
}

# The statements that take each parameter from its place in one vector.
unpacking <- function(parameters) {
  vector <- as.name(vector_name(parameters))
  take <- function(place) call("<-", as.name(parameters[[place]]), call("[[", vector, place))
  c(call("check_parameters", vector, parameters), lapply(seq_along(parameters), take))
}

# The functions from as_func() call those below by name, also after they have been stored.

check_function <- function(x) {
  if (!is.function(x)) refuse("argument", "`", deparse(substitute(x)), "` must be a function.")
}

check_parameters <- function(values, names) {
  if (length(values) != length(names)) {
    refuse("shape", "The function needs ", length(names), " values (", toString(names), "), not ",
           length(values), ".")
  }
}

stack_entries <- function(entries, dim) {
  count <- do.call(common_length, entries)
  if (count == 1L) {
    return(array(c(unlist(entries), logical()), dim))
  }
  array(t(as_columns(entries, count)), c(dim, count))
}

# `hessian` holds the lower triangle, by columns.
with_derivatives <- function(value, gradient, hessian = NULL) {
  count <- length(value)
  names <- names(gradient)
  size <- length(names)
  attr(value, "gradient") <- as_columns(gradient, count)
  if (!is.null(hessian)) {
    places <- matrix(0L, size, size)
    places[lower.tri(places, diag = TRUE)] <- seq_along(hessian)
    entries <- as_columns(hessian[pmax(places, t(places))], count)
    dim(entries) <- c(count, size, size)
    dimnames(entries) <- list(NULL, names, names)
    attr(value, "hessian") <- entries
  }
  value
}

as_columns <- function(vectors, count) {
  is_plain <- function(vector) length(vector) == count && is.null(attributes(vector))
  do.call(base::cbind, lapply(vectors, function(x) if (is_plain(x)) x else rep_len(x, count)))
}
