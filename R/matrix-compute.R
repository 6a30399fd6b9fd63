#' Determinant and trace
#'
#' @param x A square matrix: a symbol, or anything that [as_sym()] takes.
#' @param ... Not used.
#' @param logarithm Whether to give the logarithm of the determinant.
#' @return A symbol. A determinant is in lowest terms. Those of diagonal blocks stay as separate
#'   factors if their product would be long. The trace is the sum of the diagonal.
#' @examples
#' A <- matrix_(c("a", "b", "b", "c"), 2)
#' det_(A)
#' trace_(A)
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

#' Sums, cross products and reciprocals of a matrix's entries
#'
#' @param x,y Matrices: symbols, or anything that [as_sym()] takes. `y` is `x` if it is left out.
#' @param numerator What each entry divides.
#' @return A matrix symbol.
#' * `rowSums_()` is a column, and `colSums_()` a row.
#' * `crossprod_()` is `t(x) %*% y`, and `tcrossprod_()` is `x %*% t(y)`.
#' * `reciprocal_matrix()` is `numerator / x`, entry by entry.
#' @examples
#' A <- matrix_(c("a", "b", "b", "c"), 2)
#' colSums_(A)
#' crossprod_(A)
#' reciprocal_matrix(A)
#' @export
rowSums_ <- function(x) {
  x <- as_matrix(x)
  matrix_product(x, ones_sym(ncol(x), 1L))
}

#' @rdname rowSums_
#' @export
colSums_ <- function(x) {
  t(rowSums_(t(as_matrix(x))))
}

#' @rdname rowSums_
#' @export
crossprod_ <- function(x, y = NULL) {
  matrix_product(t(as_matrix(x)), if (is.null(y)) as_matrix(x) else y)
}

#' @rdname rowSums_
#' @export
tcrossprod_ <- function(x, y = NULL) {
  if (is.null(y)) y <- x
  if (is_flat(x) && is_flat(y)) x <- as_matrix(x)
  matrix_product(x, if (is_flat(y)) y else t(as_matrix(y)))
}

#' @rdname rowSums_
#' @export
reciprocal_matrix <- function(x, numerator = 1) {
  numerator / as_matrix(x)
}

#' Power of a matrix
#'
#' The principal matrix power, whereas `^` works entry by entry.
#'
#' @param x A square matrix.
#' @param pow The exponent: a whole number, a fraction or a symbol. For a singular matrix, a
#'   symbol is taken to be a whole number that is not negative.
#' @return A matrix symbol.
#' @references Higham, N. J. (2008) *Functions of Matrices: Theory and Computation*. SIAM.
#' @seealso [do_la()] for `"exp"` and `"log"`.
#' @examples
#' mat_pow(matrix_(c("1 - p", "q", "p", "1 - q"), 2), "n")
#' @export
mat_pow <- function(x, pow = "1") {
  operate("pow", x, pow)
}

#' The matrices that a linear pattern is made of
#'
#' @param x A matrix: a symbol, or anything that [as_sym()] takes.
#' @return A named list: for each symbol in `x`, the derivative of `x` by it, which is a numeric
#'   matrix if `x` is linear.
#' @examples
#' get_basis(toeplitz_(c("a", "b", "0")))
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
