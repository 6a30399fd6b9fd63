#' Build a symbolic matrix from its entries
#'
#' @param ... For `matrix_()`, the arguments of [matrix()]. For `bdiag_()`, the blocks, or one list
#'   of them. Otherwise not used.
#' @param declare_symbols See [as_sym()].
#' @param x Symbols, strings or numbers: the diagonal, the first row of a symmetric Toeplitz matrix,
#'   or for `add_prefix()` the ends of the names.
#' @param n How many times `x` is repeated.
#' @param N The number of rows and columns.
#' @param l,d The entries below and on the diagonal of a differencing matrix.
#' @param prefix A string to put in front of each entry.
#' @return A matrix symbol.
#' @examples
#' matrix_(c("a", "b", "c", "d"), nrow = 2)
#' diag_("v", 3)
#' toeplitz_(c("1", "r", "r^2"))
#' bdiag_(matrix_sym(2, 2), "x")
#' diff_mat(3, l = "-rho")
#' add_prefix(1:3, "y")
#' @export
matrix_ <- function(..., declare_symbols = TRUE) {
  call <- by_base_rules(match.call(matrix, as.call(c(quote(matrix), list(...)))), "argument")
  arguments <- as.list(call)[-1L]
  if (is.null(arguments$data)) refuse("argument", "`data` is missing.")
  data <- in_entry_order(entries_as_symbol(arguments$data, declare_symbols), "data")
  extent <- function(name) if (is.null(arguments[[name]])) 1L else arguments[[name]]
  operate("checked_shape", nrow = extent("nrow"), ncol = extent("ncol"))
  arguments$data <- seq_len(prod(dim(data)))
  places <- by_base_rules(do.call(matrix, arguments))
  if (anyNA(places)) refuse("shape", "`data` has no entries to fill the matrix with.")
  take(data, places)
}

#' @rdname matrix_
#' @export
diag_ <- function(x, n = 1L, declare_symbols = TRUE, ...) {
  x <- as_column(entries_as_symbol(x, declare_symbols), "x")
  size <- nrow(x) * operate("checked_shape", n = n, 1L)[[1L]]
  operate("checked_shape", size, size)
  take(x, base::diag(rep_len(seq_len(nrow(x)), size), size))
}

#' @rdname matrix_
#' @export
as_diag <- function(x) {
  diag_(x)
}

#' @rdname matrix_
#' @export
toeplitz_ <- function(x, ...) {
  x <- as_column(entries_as_symbol(x), "x")
  take(x, lags(nrow(x), function(lag) abs(lag) + 1L))
}

#' @rdname matrix_
#' @export
bdiag_ <- function(...) {
  blocks <- list(...)
  if (length(blocks) == 1L && identical(class(blocks[[1L]]), "list")) blocks <- blocks[[1L]]
  do.call(operate, c("block_diagonal", blocks), quote = TRUE)
}

#' @rdname matrix_
#' @export
diff_mat <- function(N, l = "-1", d = 1) {
  entries <- list(as_matrix(d), as_matrix(l))
  if (any(vapply(entries, length_, 0) != 1L)) refuse("shape", "`l` and `d` must be single entries.")
  take(pooled(entries), lags(N, function(lag) (lag == 0L) + 2L * (lag == 1L)))
}

#' @rdname matrix_
#' @export
add_prefix <- function(x, prefix = "") {
  check_string(prefix)
  if (anyNA(check_vector(x))) refuse("argument", "`x` must not hold missing values (NA).")
  ends <- if (is_sym(x)) as_character(x) else if (is.factor(x)) as.character(x) else x
  if (is.raw(ends)) refuse("argument", "`x` must hold numbers or text, not raw bytes.")
  ends[] <- with_plain_numbers(paste0(prefix, ends))
  as_sym(ends)
}

#' Matrices of numbered symbols, zeros and ones
#'
#' An entry is named by its row and column, as `v12`. Where that would give two entries one name,
#' all names have an underscore between the two numbers, as `v1_11`.
#'
#' @param n,nrow,ncol The numbers of entries, rows and columns.
#' @param entry The start of each name.
#' @return A matrix symbol.
#' @examples
#' vector_sym(3, "beta")
#' matrix_sym(2, 3)
#' matrix_sym_symmetric(3, "s")
#' eye_sym(2)
#' @export
matrix_sym <- function(nrow, ncol, entry = "v") {
  places <- new_places(nrow = nrow, ncol = ncol)
  numbered(entry, row(places), col(places))
}

#' @rdname matrix_sym
#' @export
vector_sym <- function(n, entry = "v") {
  add_prefix(new_places(n = n, 1L), check_string(entry))
}

#' @rdname matrix_sym
#' @export
matrix_sym_diag <- function(nrow, entry = "v") {
  diag_(add_prefix(new_places(nrow = nrow, 1L), check_string(entry)))
}

#' @rdname matrix_sym
#' @export
matrix_sym_symmetric <- function(nrow, entry = "v") {
  places <- new_places(nrow = nrow, nrow)
  numbered(entry, pmax(row(places), col(places)), pmin(row(places), col(places)))
}

#' @rdname matrix_sym
#' @export
zeros_sym <- function(nrow, ncol = nrow) {
  filled("zeros", nrow, ncol)
}

#' @rdname matrix_sym
#' @export
ones_sym <- function(nrow, ncol = nrow) {
  filled("ones", nrow, ncol)
}

#' @rdname matrix_sym
#' @export
eye_sym <- function(nrow, ncol = nrow) {
  filled("eye", nrow, ncol)
}

filled <- function(pattern, nrow, ncol) {
  shape <- operate("checked_shape", nrow = nrow, ncol = ncol)
  operate(pattern, shape[[1L]], shape[[2L]])
}

numbered <- function(entry, rows, columns) {
  ends <- paste0(rows, columns)
  separated <- paste(rows, columns, sep = "_")
  if (length(unique(ends)) < length(unique(separated))) ends <- separated
  add_prefix(array(ends, dim(rows)), check_string(entry))
}

# The square matrix of places that `place` gives for each row number minus column number.
lags <- function(size, place) {
  places <- new_places(N = size, size)
  place(row(places) - col(places))
}

# Strings as `as_sym()` reads them; anything else as it is.
entries_as_symbol <- function(x, declare_symbols = TRUE) {
  if (is.character(x) && !anyNA(x)) as_sym(x, declare_symbols) else x
}
