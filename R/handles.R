# Bare handles as R objects. Each is a raw vector, which R would take apart into its stored bytes.

#' @export
c.caracas_handle <- function(...) {
  as_items <- function(part) if (is.object(part)) list(part) else as.list(part)
  do.call(c, lapply(list(...), as_items))
}

#' @export
rep.caracas_handle <- function(x, ...) {
  with_classed_errors(rep(list(x), ...))
}

#' @export
as.list.caracas_handle <- function(x, ...) {
  if (operate("kind", x) == "atomic") list(x) else operate_bare("args", x)
}

#' @export
length.caracas_handle <- function(x) {
  length(as.list(x))
}

#' @export
is.na.caracas_handle <- function(x) {
  is.na(as_sym(x))
}

# For `x %in% e$free_symbols`.
#' @export
mtfrm.caracas_handle <- function(x) {
  as.list(x)
}

# As in Python, from 0 and along the rows.
#' @export
`[.caracas_handle` <- function(x, i, j, ...) {
  if (missing(i) || (missing(j) && nargs() > 2L)) {
    refuse("argument", "A handle needs each index. Use `$row()` or `$col()`, or `as_sym()`.")
  }
  chosen <- if (missing(j)) {
    operate_bare("extract", as.list(x), i, 0L)
  } else {
    operate_bare("extract", x, i, j)
  }
  entries <- as.list(chosen)
  if (length(entries) == 1L) entries[[1L]] else if (missing(j)) entries else chosen
}

#' @export
`[[.caracas_handle` <- function(x, i, ...) {
  if (!missing(i) && is.character(i)) `$.caracas_handle`(x, check_string(i)) else x[i, ...]
}

# The members of a handle that take or give R's functions, or whose names operations have too.
# `NULL` leaves the name to the operation.
handle_members <- list(
  func = function(x) get_sympy()[[operate("class_name", x)]],
  exp = function(x) if (x$is_Pow) operate_bare("as_base_exp", x)[[2L]],
  add = function(x) function(other) x + other,
  sub = function(x) function(other) x - other,
  mul = function(x) function(other) x * other,
  pow = function(x) if (!x$is_Matrix) function(n) x^n,
  applyfunc = function(x) {
    function(f) {
      shape <- x$shape
      operate_bare("Matrix", shape[[1L]], shape[[2L]], lapply(x, match.fun(f)))
    }
  }
)
