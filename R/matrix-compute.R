#' Compute with a symbolic matrix
#'
#' @param x,y Matrices: symbols, or anything that [as_sym()] takes.
#' @param ... Not used.
#' @param logarithm Whether to give the logarithm of the determinant.
#' @param numerator What each entry divides.
#' @param pow The exponent: a whole number, a fraction or a symbol. For a singular matrix, a
#'   symbol is taken to be a whole number that is not negative.
#' @return A symbol.
#' * `det_()` and `determinant()`: the determinant, in lowest terms. Those of diagonal blocks stay
#'   as separate factors if their product would be long.
#' * `rowSums_()` is a column, and `colSums_()` a row.
#' * `crossprod_()` is `t(x) %*% y`, and `tcrossprod_()` is `x %*% t(y)`.
#' * `mat_pow()` is the principal matrix power, whereas `^` works entry by entry.
#' * `get_basis()` gives a named list instead: for each symbol in `x`, the derivative of `x` by it,
#'   which is a numeric matrix if `x` is linear.
#' @examples
#' A <- matrix_(c("a", "b", "b", "c"), 2)
#' det_(A)
#' trace_(A)
#' colSums_(A)
#' get_basis(A)
#' mat_pow(matrix_(c("1 - p", "q", "p", "1 - q"), 2), "n")
#' @export
det_ <- function(x, ...) {
  operate("det", x)
}

#' @rdname det_
#' @export
determinant.caracas_symbol <- function(x, logarithm = TRUE, ...) {
  if (check_flag(logarithm)) operate("log", det_(x)) else det_(x)
}

#' @rdname det_
#' @export
trace_ <- function(x) {
  operate("trace", x)
}

#' @rdname det_
#' @export
rowSums_ <- function(x) {
  x <- as_matrix(x)
  matrix_product(x, ones_sym(ncol(x), 1L))
}

#' @rdname det_
#' @export
colSums_ <- function(x) {
  t(rowSums_(t(as_matrix(x))))
}

#' @rdname det_
#' @export
crossprod_ <- function(x, y = NULL) {
  matrix_product(t(as_matrix(x)), if (is.null(y)) as_matrix(x) else y)
}

#' @rdname det_
#' @export
tcrossprod_ <- function(x, y = NULL) {
  if (is.null(y)) y <- x
  if (is_flat(x) && is_flat(y)) x <- as_matrix(x)
  matrix_product(x, if (is_flat(y)) y else t(as_matrix(y)))
}

#' @rdname det_
#' @export
reciprocal_matrix <- function(x, numerator = 1) {
  numerator / as_matrix(x)
}

#' @rdname det_
#' @export
mat_pow <- function(x, pow = "1") {
  operate("pow", x, pow)
}

#' @rdname det_
#' @export
get_basis <- function(x) {
  x <- as_matrix(x)
  sapply(all_vars(x), function(name) as_expr(der(x, name)), simplify = FALSE)
}

# The product, with R's rules for what has no dimensions.
matrix_product <- function(x, y) {
  left <- as_matrix(x)
  right <- as_matrix(y)
  if (is_flat(x) && nrow(left) == nrow(right)) left <- t(left)
  if (is_flat(y) && ncol(left) == 1L) right <- t(right)
  scales <- ncol(left) != nrow(right) && (sym_inherits(x, "atomic") || sym_inherits(y, "atomic"))
  if (scales) x * y else operate("matrix_product", left, right)
}

symbol_diag <- function(x, nrow, ncol, names) {
  x <- as_matrix(x)
  size <- prod(dim(x))
  if (missing(nrow) && missing(ncol) && (size == 1L || all(dim(x) != 1L))) {
    return(operate("diagonal", x))
  }
  x <- as_column(x)
  if (missing(nrow)) nrow <- size
  shape <- operate("checked_shape", nrow = nrow, ncol = if (missing(ncol)) nrow else ncol)
  take(x, base::diag(seq_len(size), shape[[1L]], shape[[2L]]))
}

replace_diagonal <- function(x, value) {
  x <- as_matrix(x)
  value <- as_matrix(value)
  along <- seq_len(min(dim(x)))
  if (!length_(value) %in% c(1L, length(along))) {
    refuse("shape", "`value` has ", length_(value), " entries, not 1 or ", length(along), ".")
  }
  x[cbind(along, along)] <- value
  x
}

#' Run linear algebra by its SymPy name
#'
#' @param x A matrix.
#' @param slot The name of an operation in [operations]. `"QR"`, `"LU"`, `"svd"`, `"eigenval"`,
#'   `"eigenvec"`, `"rref"`, `"GramSchmidt"` and the spaces answer as the R functions do.
#' @param ... Further arguments. Rows and columns count from 0.
#' @return A symbol, or a list of them.
#' @examples
#' A <- matrix_(c("a", "0", "1", "a"), 2)
#' do_la(A, "charpoly", "t")
#' do_la(A, "exp")
#' do_la(A, "cofactor", 1, 0)
#' @export
do_la <- function(x, slot, ...) {
  x <- as_matrix(x)
  named <- switch(check_string(slot),
    QR = QRdecomposition,
    LU = LUdecomposition,
    svd = svd_,
    eigenval = eigenval,
    eigenvec = eigenvec,
    rref = rref,
    GramSchmidt = GramSchmidt,
    columnspace = columnspace,
    rowspace = rowspace,
    nullspace = nullspace,
    function(x, ...) sympy_func(x, slot, ...)
  )
  named(x, ...)
}
