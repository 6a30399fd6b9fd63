#' Subspaces of a symbolic matrix
#'
#' Each gives a basis as the columns of a matrix, or `NULL` if the space holds only 0. Symbols are
#' generic, and floats count as the numbers that were meant: see [exact()].
#'
#' @param x,x2 Matrices, whose columns span the spaces.
#' @param matrix If `FALSE`, the result is a list of columns.
#' @return
#' * `columnspace()`, `colspan()`: the independent columns. `rowspace()`: the independent rows.
#' * `nullspace()`, `leftnullspace()`: the solutions of `x %*% v = 0`, and of `t(x) %*% v = 0`.
#' * `orthcompspace()`: the solutions of `t(x) %*% v = 0` in the span of `x2`, if that is given.
#' * `intersectionspace()`: what the spans of `x` and `x2` share.
#' @seealso [basis_col()], which answers a numeric matrix with numbers.
#' @examples
#' X <- as_sym(cbind(1, 1:3, 2:4))
#' columnspace(X)
#' nullspace(X)
#' orthcompspace(c(1, 1, 1), X)
#' @export
columnspace <- function(x, matrix = TRUE) {
  as_basis(operate("column_basis", x), matrix)
}

#' @rdname columnspace
#' @export
colspan <- function(x) {
  columnspace(x)
}

#' @rdname columnspace
#' @export
rowspace <- function(x, matrix = TRUE) {
  columnspace(t(as_matrix(x)), matrix)
}

#' @rdname columnspace
#' @export
nullspace <- function(x, matrix = TRUE) {
  as_basis(operate("null_basis", x), matrix)
}

#' @rdname columnspace
#' @export
leftnullspace <- function(x) {
  nullspace(t(as_matrix(x)))
}

#' @rdname columnspace
#' @export
orthcompspace <- function(x, x2 = NULL) {
  if (is.null(x2)) leftnullspace(x) else as_basis(operate("complement_basis", x, x2))
}

#' @rdname columnspace
#' @export
intersectionspace <- function(x, x2) {
  as_basis(operate("intersection_basis", x, x2))
}

as_basis <- function(columns, matrix = TRUE) {
  if (ncol(columns) == 0L) {
    NULL
  } else if (check_flag(matrix)) {
    columns
  } else {
    lapply(seq_len(ncol(columns)), function(j) columns[, j, drop = FALSE])
  }
}

#' Subspaces, for symbols and for numbers
#'
#' These answer a symbol with symbols, as [columnspace()] and its kin do, and a numeric matrix with
#' numbers. Its rank is that of [rankMatrix_()].
#'
#' @param M,M2 Matrices of symbols or of numbers.
#' @return A basis as the columns of a matrix, or `NULL` if the space holds only 0.
#' @examples
#' M <- cbind(1, 1:3, 2:4)
#' basis_col(M)
#' basis_null(M)
#' @export
basis_col <- function(M) {
  if (!is_numbers(M)) {
    return(columnspace(as_matrix(M)))
  }
  M <- as_numbers(M)
  unless_empty(M[, numeric_pivots(M), drop = FALSE])
}

#' @rdname basis_col
#' @export
basis_row <- function(M) {
  basis_col(transposed(M))
}

#' @rdname basis_col
#' @export
basis_null <- function(M) {
  if (is_numbers(M)) unless_empty(numeric_kernel(as_numbers(M))) else nullspace(as_matrix(M))
}

#' @rdname basis_col
#' @export
basis_leftnull <- function(M) {
  basis_null(transposed(M))
}

#' @rdname basis_col
#' @export
basis_orthcomp <- function(M, M2 = NULL) {
  if (is.null(M2)) {
    basis_leftnull(M)
  } else if (is_numbers(M) && is_numbers(M2)) {
    numeric_intersection(numeric_kernel(transposed(M)), as_numbers(M2))
  } else {
    orthcompspace(as_matrix(M), as_matrix(M2))
  }
}

#' @rdname basis_col
#' @export
basis_intersect <- function(M, M2) {
  if (is_numbers(M) && is_numbers(M2)) {
    numeric_intersection(as_numbers(M), as_numbers(M2))
  } else {
    intersectionspace(as_matrix(M), as_matrix(M2))
  }
}

#' Rank and echelon form, for symbols and for numbers
#'
#' Symbols and whole numbers are reduced exactly. The other entries of a numeric matrix carry
#' rounding errors, so its singular values up to `tol` times the largest count as 0.
#'
#' @param M,x A matrix of symbols or of numbers.
#' @param tol For a numeric matrix. By default, the larger dimension times the machine's epsilon.
#' @return
#' * `rankMatrix_()`: an integer.
#' * `rref()`: the reduced row echelon form. For a symbol it is the `mat` of a list, whose
#'   `pivot_vars` are the pivots' columns.
#' @seealso [steps()] for the row operations.
#' @examples
#' M <- cbind(1, 1:3, 2:4)
#' rankMatrix_(M)
#' rref(M)
#' rref(matrix_(c("a", "2*a", "b", "2*b"), 2))
#' @export
rankMatrix_ <- function(x, tol = NULL) {
  if (!is.null(tol) && !(is.numeric(tol) && isTRUE(tol >= 0))) {
    refuse("argument", "`tol` must be a single number, 0 or more.")
  }
  if (is_numbers(x)) numeric_rank(as_numbers(x), tol) else operate("rank", x)
}

#' @rdname rankMatrix_
#' @export
rref <- function(M) {
  if (is_numbers(M)) {
    return(numeric_rref(as_numbers(M))$mat)
  }
  exact_rref(as_matrix(M))
}

exact_rref <- function(M) {
  reduced <- operate("rref", M)
  list(mat = reduced[[1L]], pivot_vars = reduced[[2L]] + 1L)
}

transposed <- function(M) {
  t(if (is_numbers(M)) as_numbers(M) else as_matrix(M))
}

unless_empty <- function(basis) {
  if (ncol(basis) > 0L) basis
}
