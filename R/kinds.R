#' The kind and size of a symbol
#'
#' A symbol is `"atomic"` (one expression), a `"matrix"`, a `"vector"` (`[a, b]`, as from `der()`)
#' or a `"list"` (`[[a, b], [c, d]]`, as from `der2()`). Only a matrix has a `dim()`.
#'
#' @param x Any object.
#' @param what The names of one or more kinds.
#' @return `sym_class()` and `symbol_class()` give the kind, or `NULL` if `x` is no symbol.
#'   `length_()` gives the number of entries. The others give `TRUE` or `FALSE`.
#' @examples
#' v <- as_sym(c("a", "b"))
#' is_sym(v)
#' sym_class(v)
#' length_(v)
#' @export
is_sym <- function(x) {
  inherits(x, "caracas_symbol")
}

#' @rdname is_sym
#' @export
is_sym_list <- function(x) {
  is.list(x) && !is_sym(x) && all(vapply(x, is_sym, NA))
}

#' @rdname is_sym
#' @export
sym_class <- function(x) {
  if (is_sym(x)) operate("kind", x)
}

#' @rdname is_sym
#' @export
symbol_class <- sym_class

#' @rdname is_sym
#' @export
sym_inherits <- function(x, what) {
  any(sym_class(x) %in% check_vector(what))
}

#' @rdname is_sym
#' @export
symbol_is_matrix <- function(x) {
  sym_inherits(x, "matrix")
}

#' @rdname is_sym
#' @export
length_ <- function(x) {
  if (is_sym(x)) operate("entry_count", x) else length(x)
}
