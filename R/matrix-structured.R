#' Keep a factor outside a matrix
#'
#' A scaled matrix prints and typesets as `k` times a matrix.
#'
#' @param X A matrix; for `unscale_matrix()`, a scaled matrix.
#' @param k The factor. By default it is the greatest that the entries share.
#' @param divide If `TRUE`, `k` is taken out of `X`. If `FALSE`, the result stands for `k * X`.
#' @return `scale_matrix()` gives a `caracas_scaled_matrix`: a list of `scale` and `mat`.
#'   `unscale_matrix()` gives their product.
#' @examples
#' K <- scale_matrix(inv(matrix_(c("a", "b", "c", "d"), 2)))
#' K
#' unscale_matrix(K)
#' @export
scale_matrix <- function(X, k = NULL, divide = TRUE) {
  X <- as_matrix(X)
  if (is.null(k)) k <- if (check_flag(divide)) operate("common_factor", X) else 1
  k <- as_matrix(k)
  if (length_(k) != 1L) refuse("shape", "`k` must be a single expression, not ", shape_text(k), ".")
  mat <- if (check_flag(divide)) operate("divide_matrix", X, k) else X
  structure(list(scale = k[1L], mat = mat), class = "caracas_scaled_matrix")
}

#' @rdname scale_matrix
#' @export
unscale_matrix <- function(X) {
  if (!inherits(X, "caracas_scaled_matrix")) {
    refuse("argument", "`X` must be a result of `scale_matrix()`.")
  }
  X$scale * X$mat
}

#' The sum of the entries of a correlation matrix
#'
#' These give the variance of a sum without building the matrix.
#'
#' @param n The number of rows, which may be a symbol. All bands are then taken to fit.
#' @param r The entries of a symmetric Toeplitz matrix: the diagonal's first, and 0 after the last.
#' @param rho The correlation of neighbours: the entries are `rho^abs(i - j)`.
#' @param sigma The standard deviations of a heterogeneous AR(1) matrix.
#' @param upper Whether to leave out the entries below the diagonal.
#' @param diag Whether to count the diagonal.
#' @return A symbol.
#' @examples
#' toeplitz_sum("n", c("v", "c"))
#' ar1_sum(4, "rho")
#' har1_sum("rho", c("s1", "s2", "s3"))
#' @export
toeplitz_sum <- function(n, r, upper = FALSE, diag = TRUE) {
  operate("toeplitz_sum", n, r, upper, diag)
}

#' @rdname toeplitz_sum
#' @export
ar1_sum <- function(n, rho, upper = FALSE, diag = TRUE) {
  operate("ar1_sum", n, rho, upper, diag)
}

#' @rdname toeplitz_sum
#' @export
har1_sum <- function(rho, sigma) {
  operate("har1_sum", rho, sigma)
}
