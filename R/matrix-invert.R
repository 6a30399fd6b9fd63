#' Invert a matrix
#'
#' Results are generic in their symbols: they hold wherever the determinant is not 0. A matrix whose
#' determinant is identically 0 is an error. Triangular, block and sparse structure is found and
#' used without being asked for.
#'
#' @param x,A A square matrix; for `pinv()`, any matrix.
#' @param method Any of the names shown. All lead to the same algorithm.
#' @param U,C,V `inv_woodbury()` inverts `A + U %*% C %*% V`.
#' @param simplify Whether to factor what is subtracted from the inverse of `A`.
#' @return A matrix symbol. The entries of an inverse are in lowest terms. `pinv()` is the
#'   Moore-Penrose inverse, in which a symbol that is not declared real meets its conjugate.
#' @references Golub, G. H. and Van Loan, C. F. (2013) *Matrix Computations*, 4th edition. Johns
#'   Hopkins University Press.
#' @seealso [solve_lin()] for a linear system.
#' @examples
#' inv(matrix_(c("a", "b", "c", "d"), 2))
#' inv(toeplitz_(c("1", "r", "r^2")))
#' inv_woodbury(diag_("s", 3), c(1, 1, 1), "t")
#' pinv(cbind(1, 1:3))
#' @export
inv <- function(x,
                method = c("ge", "gauss", "lu", "cf", "ch", "qr", "adj", "ldl", "block", "yac")) {
  check_inversion_method(method)
  operate("inv", x)
}

#' @rdname inv
#' @export
inv_block <- function(x) {
  inv(x)
}

#' @rdname inv
#' @export
inv_woodbury <- function(A, U, C, V = t(U), method = "ge", simplify = TRUE) {
  check_inversion_method(method)
  U <- as_matrix(U)
  operate("inv_woodbury", A, U, C, V, simplify)
}

#' @rdname inv
#' @export
pinv <- function(x) {
  operate("pinv", x)
}

#' Solve a linear system
#'
#' These give the `x` for which `A %*% x` is `b`. Like an [inverse][inv], it is generic in its
#' symbols.
#'
#' @param a,A A square matrix.
#' @param b The right side. Without it the result is the inverse.
#' @param ... Not used.
#' @return A matrix symbol.
#' @seealso [solve_sys()] for equations in named unknowns.
#' @examples
#' solve_lin(matrix_sym(2, 2), c(1, 0))
#' solve_lower_triangular(diff_mat(3, "-a"), vector_sym(3, "e"))
#' @export
solve_lin <- function(A, b) {
  operate("solve_lin", A, if (!missing(b)) b)
}

#' @rdname solve_lin
#' @export
solve.caracas_symbol <- function(a, b, ...) {
  if (is_equation(a) || (!missing(b) && is_unknown_of(b, a))) {
    refuse("argument", "`solve(a, b)` is for the linear system `a %*% x = b`. To solve an ",
           "equation for an unknown, use `solve_sys()`.")
  }
  operate("solve_square", a, if (!missing(b)) b)
}

#' @rdname solve_lin
#' @export
solve_lower_triangular <- function(a, b, ...) {
  operate("lower_triangular_solve", a, if (!missing(b)) b)
}

#' @rdname solve_lin
#' @export
solve_upper_triangular <- function(a, b, ...) {
  operate("upper_triangular_solve", a, if (!missing(b)) b)
}

# Whether `b` names symbols of `a`, as in `solve(x^2 - 4, x)`, and `a` is no square matrix.
is_unknown_of <- function(b, a) {
  is_square <- !is.null(dim(a)) && nrow(a) == ncol(a)
  !is_square && (is_sym(b) || is.character(b)) && all(as_character(b) %in% all_vars(a))
}

check_inversion_method <- function(method) {
  known <- eval(formals(inv)$method)
  if (!is.character(method) || !all(tolower(method) %in% known)) {
    refuse("argument", "`method` must be one of ", toString(dQuote(known, FALSE)), ".")
  }
}
