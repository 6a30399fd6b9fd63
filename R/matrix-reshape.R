#' Change the kind of a symbol
#'
#' A symbol is atomic, a matrix, a vector `[a, b]` or a list of rows `[[a, b], [c, d]]`: see
#' [sym_class()]. Entries are taken down the columns, as in R.
#'
#' @param x A symbol, a list of symbols, or strings or numbers.
#' @return
#' * `matrify()`, `to_matrix()`: a matrix, in which a vector is a column.
#' * `as_vec()`: the entries as one column.
#' * `vectorfy()`, `to_vector()`: the vector kind.
#' * `to_list()`: the list kind.
#' * `listify()`: an R list of atomic symbols.
#' * `tuplify()`: a tuple `(a, b)`.
#' * `unbracket()`: one level of brackets less. A list of rows gives the vector of its entries row
#'   by row, and an R list gives a column.
#' @examples
#' M <- matrix_sym(2, 2)
#' as_vec(M)
#' to_list(M)
#' matrify(to_list(M))
#' listify(M)
#' @export
matrify <- function(x) {
  as_matrix(x)
}

#' @rdname matrify
#' @export
to_matrix <- matrify

#' @rdname matrify
#' @export
as_vec <- function(x) {
  operate("vec", in_entry_order(x))
}

#' @rdname matrify
#' @export
vectorfy <- function(x) {
  operate("as_vector", in_entry_order(x))
}

#' @rdname matrify
#' @export
to_vector <- vectorfy

#' @rdname matrify
#' @export
to_list <- function(x) {
  operate("as_rows", x)
}

#' @rdname matrify
#' @export
listify <- function(x) {
  operate("entry_list", in_entry_order(x))
}

#' @rdname matrify
#' @export
tuplify <- function(x) {
  operate("as_tuple", in_entry_order(x))
}

#' @rdname matrify
#' @export
unbracket <- function(x) {
  if (sym_inherits(x, c("list", "vector"))) operate("as_vector", x) else as_vec(x)
}

# The matrix whose columns hold the entries in order. An R list gives its items one after another.
in_entry_order <- function(x, name = "x") {
  if (is.list(x) && !is.object(x) && !is.matrix(x)) pooled(x) else as_matrix(x, name)
}
