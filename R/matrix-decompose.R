#' Eigenvalues and eigenvectors
#'
#' Eigenvalues are the exact roots of the characteristic polynomial: radicals where they exist, and
#' otherwise, for a matrix of numbers, `CRootOf`. Eigenvectors are written in terms of their
#' eigenvalue, and scaled so that the last entry that is not 0 is 1.
#'
#' @param x A square matrix.
#' @return
#' * `eigenval()`: for each distinct eigenvalue, a list of `eigval` and its multiplicity `eigmult`.
#' * `eigenvec()`: the same with `eigvec`, which has a column for each independent eigenvector.
#'   Real numbers ascend.
#' * `eigen_()`: the matrix `vectors` of all those columns, and for each of them its eigenvalue in
#'   `values` and that eigenvalue's multiplicity in `eigmult`.
#' @seealso [do_la()] for `"charpoly"`, `"diagonalize"`, `"jordan_form"` and `"exp"`.
#' @examples
#' A <- matrix_(c("a", "b", "b", "a"), 2)
#' eigenval(A)
#' eigen_(A)
#' @export
eigenval <- function(x) {
  operate("eigenval", x)
}

#' @rdname eigenval
#' @export
eigenvec <- function(x) {
  lapply(operate("eigenvects", x), function(space) {
    list(eigval = space[[1L]], eigmult = space[[2L]], eigvec = side_by_side(space[[3L]]))
  })
}

#' @rdname eigenval
#' @export
eigen_ <- function(x) {
  spaces <- eigenvec(x)
  field <- function(name) lapply(spaces, `[[`, name)
  counts <- vapply(field("eigvec"), ncol, 0L)
  list(
    values = pooled(rep(field("eigval"), counts)),
    vectors = side_by_side(field("eigvec")),
    eigmult = rep(as.integer(field("eigmult")), counts)
  )
}

#' QR decomposition and orthogonal columns
#'
#' `x` is `Q %*% R`, where `Q` has orthonormal columns and `R` is upper triangular.
#'
#' A symbol is complex unless it is declared otherwise, so lengths hold `abs()` and `Conj()`.
#' Declare symbols with `symbol("a", real = TRUE)` for the real formulas.
#'
#' @param x A matrix.
#' @param ... Not used.
#' @return
#' * `QRdecomposition()`: `Q` with as many columns as the rank, and `R`. `qr()` adds `rank`, and
#'   goes with [qr.Q()] and [qr.R()].
#' * `GramSchmidt()`: orthogonal columns, which are not scaled to length 1.
#' @references Golub, G. H. and Van Loan, C. F. (2013) *Matrix Computations*, 4th edition. Johns
#'   Hopkins University Press.
#' @examples
#' QRdecomposition(as_sym(matrix(c(3, 4, 0, 5), 2)))
#' GramSchmidt(cbind(1, 1:3))
#' @export
QRdecomposition <- function(x) {
  stats::setNames(operate("QRdecomposition", x), c("Q", "R"))
}

#' @rdname QRdecomposition
#' @export
qr.caracas_symbol <- function(x, ...) {
  factors <- QRdecomposition(x)
  structure(c(factors, rank = ncol(factors$Q)), class = "caracas_qr")
}

#' @rdname QRdecomposition
#' @export
GramSchmidt <- function(x) {
  side_by_side(operate("GramSchmidt", as_matrix(x)))
}

#' LU and Cholesky decompositions
#'
#' These write a matrix as the product of a lower and an upper triangular one.
#'
#' @param x A matrix.
#' @param hermitian If `TRUE`, `x` must be Hermitian and positive definite. If `FALSE`, it must be
#'   symmetric, which suits plain symbols, since those are complex.
#' @param ... Not used.
#' @return
#' * `LUdecomposition()`: `L`, `U`, the permutation matrix `P` with `P %*% x` equal to `L %*% U`,
#'   and the same order of rows as the integers `perm`. Rows move only to avoid a zero pivot.
#' * `chol()`: the lower factor, whereas base R gives the upper.
#' @inherit QRdecomposition references
#' @examples
#' LUdecomposition(matrix_sym(2, 2))
#' chol(toeplitz_(c("1", "r")), hermitian = FALSE)
#' @export
LUdecomposition <- function(x) {
  parts <- operate("LUdecomposition", x)
  size <- nrow(parts[[1L]])
  perm <- seq_len(size)
  for (swap in parts[[3L]]) perm[swap + 1L] <- perm[rev(swap) + 1L]
  list(L = parts[[1L]], U = parts[[2L]], P = eye_sym(size)[perm, , drop = FALSE], perm = perm)
}

#' @rdname LUdecomposition
#' @export
chol.caracas_symbol <- function(x, hermitian = TRUE, ...) {
  operate("cholesky", x, hermitian)
}

#' Singular value decomposition
#'
#' `x` is `U %*% S %*% t(Conj(V))`, where `U` and `V` have orthonormal columns and `S` is diagonal.
#' Declare symbols with `symbol("a", real = TRUE)` for formulas without `abs()` and `Conj()`.
#'
#' @param x A matrix.
#' @param ... Not used.
#' @return
#' * `svd_()`: `U`, `S` and `V`, without the singular values that are 0. Numbers ascend.
#' * `singular_values()`: a list with one for each column. Numbers descend.
#' @inherit QRdecomposition references
#' @examples
#' A <- as_sym(matrix(c(3, 4, 0, 5), 2))
#' svd_(A)
#' singular_values(A)
#' @export
svd_ <- function(x, ...) {
  stats::setNames(operate("singular_value_decomposition", x), c("U", "S", "V"))
}

#' @rdname svd_
#' @export
singular_values <- function(x) {
  operate("singular_values", x)
}

side_by_side <- function(columns) {
  do.call(operate, c("hstack", columns))
}

# A factor of a QR decomposition. If `complete`, `Q` is square.
qr_factor <- function(qr, name, complete, ...) {
  lacking <- nrow(qr$Q) - qr$rank
  if (missing(complete) || !check_flag(complete) || lacking == 0L) {
    qr[[name]]
  } else if (name == "R") {
    rbind(qr$R, zeros_sym(lacking, ncol(qr$R)))
  } else {
    cbind(qr$Q, QRdecomposition(nullspace(operate("adjoint", qr$Q)))$Q)
  }
}
