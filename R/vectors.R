#' Symbols as R vectors
#'
#' A vector or matrix of symbols has R's `length()`, and `[[`, `as.list()`, `lapply()`, `Map()`,
#' `Reduce()` and `seq_along()` see its entries, down the columns. An atomic symbol is its own only
#' entry. `order()` and `rank()` need entries that are real numbers.
#'
#' Entries can have `names()`, as in `c(a = x, b = y)`, for indexing and for [subs()]. Computing
#' drops them.
#'
#' R's `for` does not ask for the entries. Write `for (e in as.list(v))`, or use [symbolic()].
#'
#' `c(1, x)`, `matrix(c(x, 1, 0, y), 2)` and `sapply()` give plain lists, since R finds no method
#' there. [as_sym()], and any other function of this package, reads such a list as the vector or
#' matrix that was meant.
#'
#' A vector can be a column of a data frame or a tibble.
#'
#' @param x A symbol.
#' @param i,j One position, or a row and a column. `x[["pyobj"]]` is the bare handle; see
#'   [sympy_func()].
#' @param value A symbol, a string or a number.
#' @param row.names,optional As for [as.data.frame()].
#' @param ... Passed on to base R's function.
#' @return `length()` gives the number of entries, `[[` one of them, and `as.list()` all.
#'   `as.data.frame()` gives a column of symbols for each column of `x`.
#' @examples
#' v <- vector_sym(3)
#' sum(v) / length(v)
#' Reduce(`*`, v)
#' as_sym(sapply(v^2, der, v[[1]]))
#' data.frame(f = v^2, slope = 2 * v)
#' @name vectors
#' @export
length.caracas_symbol <- function(x) {
  shape <- dim(x)
  if (is.null(shape)) length_(x) else shape[[1L]] * shape[[2L]]
}

# R pads with NA, and the engine's missing value is NaN.
#' @export
`length<-.caracas_symbol` <- function(x, value) {
  size <- operate("checked_shape", value = value, 1L)[[1L]]
  take(pooled(list(x, NaN)), pmin(seq_len(size), length(x) + 1L))
}

#' @rdname vectors
#' @export
`[[.caracas_symbol` <- function(x, i, j, ...) {
  if (is_handle_name(i)) return(.subset2(x, "pyobj"))
  if (missing(j)) x[single_index(i)] else x[single_index(i), single_index(j)]
}

#' @rdname vectors
#' @export
`[[<-.caracas_symbol` <- function(x, i, j, ..., value) {
  if (is_handle_name(i)) return(NextMethod())
  if (missing(j)) x[single_index(i)] <- value else x[single_index(i), single_index(j)] <- value
  x
}

is_handle_name <- function(i) {
  if (missing(i)) refuse("argument", "`[[` needs an index.")
  is.character(i) && identical(i, "pyobj")
}

single_index <- function(index, name = deparse(substitute(index))) {
  if (length(index) != 1L || (is.numeric(index) && isTRUE(index < 1)) || isFALSE(index)) {
    refuse("argument", "The index `", name, "` of `[[` must choose one entry.")
  }
  index
}

#' @rdname vectors
#' @export
as.list.caracas_symbol <- function(x, ...) {
  stats::setNames(listify(x), attr(x, "labels"))
}

# R's own attribute names the handle, so the entries' names have another.
#' @export
names.caracas_symbol <- function(x) {
  labels <- attr(x, "labels")
  if (is.null(labels) && sym_inherits(x, "atomic")) "pyobj" else labels
}

#' @export
`names<-.caracas_symbol` <- function(x, value) {
  if (!length(check_vector(value)) %in% c(0L, length(x))) {
    refuse("shape", "`value` has ", length(value), " names for ", length(x), " entries.")
  }
  attr(x, "labels") <- if (length(value) > 0L && !identical(value, "pyobj")) as.character(value)
  x
}

#' @export
as.vector.caracas_symbol <- function(x, mode = "any") {
  # `matrix()` fills its result from the list that holds the handle, unless it gets another.
  switch(if (is_called_by(matrix, 2L)) "list" else check_string(mode),
    any = if (sym_inherits(x, "matrix")) as_vec(x) else x,
    list = as.list(x),
    character = c(as_character(x)),
    with_classed_errors(as.vector(operate("doubles", x), mode))
  )
}

#' @export
is.na.caracas_symbol <- function(x) {
  operate("is_nan", x)
}

#' @export
xtfrm.caracas_symbol <- function(x) {
  match(as_vec(x), sort(x))
}

#' @export
duplicated.caracas_symbol <- function(x, incomparables = FALSE, ...) {
  with_classed_errors(c(duplicated(first_places(x), ...)))
}

#' @export
anyDuplicated.caracas_symbol <- function(x, incomparables = FALSE, ...) {
  with_classed_errors(anyDuplicated(first_places(x), ...))
}

#' @export
str.caracas_symbol <- function(object, ...) {
  if (sym_inherits(object, "atomic")) return(str_as_list(object, ...))
  size <- paste0(" [", shape_text(as_matrix(object)), "]")
  first <- utils::head(seq_along(object), 5L)
  texts <- vapply(first, function(place) as.character(as_vec(object)[place]), "")
  cat(" sym", size, " ", toString(c(texts, if (length(object) > 5L) "..."), 70L), "\n", sep = "")
}

# What `str()` shows of a list with a class, which it hides once the class has methods for entries.
str_as_list <- function(object, indent.str = " ", give.attr = TRUE, ...) {
  bare <- unclass(object)
  with_classed_errors(utils::str(bare, indent.str = indent.str, give.attr = give.attr, ...))
  if (isTRUE(give.attr)) {
    cat(indent.str, "- attr(*, \"class\")=", sep = "")
    utils::str(class(object))
  }
}
