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
#' Where R's arithmetic would give `NaN` for `0/0`, `0 * Inf` or an overflow, the function gives the
#' formula's limit if it has one: the derivative of `x^n` is 0 at `x = 0, n = 2`. A limit that holds
#' in one variable alone comes with a warning, except in a gradient or Hessian.
#'
#' A function for a matrix gives a matrix; given vectors, it gives an array
#' with one matrix for each of their elements.
#'
#' @param x A symbol.
#' @param order The names of the function's arguments. By default, the symbols in dictionary order.
#' @param vec_arg Whether the function takes its arguments as one vector or list, as [optim()]
#'   passes them. Named values are matched by name. `as.function()` gives this form.
#' @param gradient The names of symbols by which to differentiate. The value then has the attribute
#'   `"gradient"`, as from [deriv()], which [nls()] uses. An indexed symbol `b` has a column for
#'   each of its elements, and `"b[2]"` names one of them.
#' @param hessian Whether to attach the second derivatives too.
#' @param ... Passed on to `as_func()`.
#' @return A function.
#' @examples
#' def_sym(a, b, x)
#' f <- as_func(a * x^2 + b)
#' f(a = 2, b = 1, x = 1:3)
#' as.function(a - 2 * b)(c(10, 1))
#' as_func(a * exp(-b * x), gradient = c("a", "b"))(2, 0.5, 1:3)
#' as_func("b[1] * exp(-b[2] * x)", gradient = "b")(b = c(2, 0.5), x = 1:3)
#' @export
as_func <- function(x, order = NULL, vec_arg = FALSE, gradient = NULL, hessian = FALSE) {
  if (check_flag(hessian) && is.null(gradient)) {
    refuse("argument", "`hessian` needs `gradient`, which names the symbols.")
  }
  x <- as_written(x, is_condition = FALSE)
  code <- operate("r_function", x, order, gradient, hessian)
  parameters <- code$parameters
  statements <- code$statements
  if (code$is_constant && !check_flag(vec_arg)) statements <- recycling(statements, parameters)
  # R would pass over an argument that is no function, and call its own function of that name.
  checks <- lapply(code$functions, function(name) call("check_function", as.name(name)))
  statements <- c(checks, statements)
  if (check_flag(vec_arg)) {
    statements <- c(unpacking(parameters, code$indexed), statements)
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

# The statements that take each parameter from one vector.
unpacking <- function(parameters, indexed) {
  if (length(parameters) == 0L) return(NULL)
  vector <- as.name(vector_name(parameters))
  take <- function(place) call("<-", as.name(parameters[[place]]), call("[[", vector, place))
  is_whole <- length(parameters) == 1L && parameters %in% indexed
  values <- call("in_order", if (is_whole) call("as_only_argument", vector) else vector, parameters)
  c(call("<-", vector, values), lapply(seq_along(parameters), take))
}

# The functions from as_func() call check_function() and those below by name, also after they have
# been stored.

check_parameters <- function(values, names) {
  if (length(values) != length(names)) {
    refuse("shape", "The function needs ", length(names), " values (", toString(names), "), not ",
           length(values), ".")
  }
}

# Values in the order of `names`. As in a call, named ones go first, and the others fill the gaps.
# Names that mean nothing here, such as those from expand.grid(), are ignored.
in_order <- function(values, names) {
  given <- names(values)
  if (is.null(given) && length(values) == length(names) || identical(given, names)) return(values)
  places <- match(names, given)
  twice <- intersect(given[duplicated(given)], names)
  if (length(twice) > 0L) refuse("argument", "The values have the name `", twice[[1L]], "` twice.")
  if (!anyNA(places)) return(values[places])
  check_parameters(values, names)
  if (all(places == seq_along(names), na.rm = TRUE)) return(values)
  unknown <- setdiff(given, c(names, ""))
  if (length(unknown) > 0L) {
    refuse("argument", "The values must be named ", toString(names), ", but one is named `",
           unknown[[1L]], "`.")
  }
  places[is.na(places)] <- which(given == "")
  values[places]
}

as_only_argument <- function(values) if (is.list(values)) values else list(values)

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

# The same by each element of the `arrays`. Here a derivative is a function of the indices of its
# first variable and then those of its second, and `hessian` has one for each pair of variables.
with_element_derivatives <- function(value, arrays, gradient, hessian = NULL) {
  ranks <- lengths(lapply(gradient, formals))
  places <- unname(Map(element_places, arrays[names(gradient)], ranks))
  owners <- rep(seq_along(gradient), lengths(places))
  places <- unlist(places, recursive = FALSE)
  slopes <- Map(do.call, gradient[owners], places)
  names(slopes) <- element_labels(names(slopes), places)
  if (!is.null(hessian)) {
    blocks <- matrix(0L, length(gradient), length(gradient))
    blocks[lower.tri(blocks, diag = TRUE)] <- seq_along(hessian)
    pairs <- which(outer(seq_along(owners), seq_along(owners), `>=`), arr.ind = TRUE)
    curvature <- function(row, column) {
      block <- blocks[owners[[row]], owners[[column]]]
      do.call(hessian[[block]], c(places[[column]], places[[row]]))
    }
    hessian <- Map(curvature, pairs[, 1L], pairs[, 2L])
  }
  with_derivatives(value, slopes, hessian)
}

# For each element, the list of its `rank` indices.
element_places <- function(values, rank) {
  if (rank == 0L) return(list(list()))
  extents <- if (rank == 1L) length(values) else dim(values)
  lapply(seq_along(values), function(place) as.list(arrayInd(place, extents)))
}

element_labels <- function(names, places) {
  ifelse(lengths(places) == 0L, names, paste0(names, "[", vapply(places, toString, ""), "]"))
}

as_columns <- function(vectors, count) {
  is_plain <- function(vector) length(vector) == count && is.null(attributes(vector))
  do.call(base::cbind, lapply(vectors, function(x) if (is_plain(x)) x else rep_len(x, count)))
}
