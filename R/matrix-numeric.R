# Rank and subspaces of numeric matrices. Whole numbers go to the engine. Others carry rounding
# errors, which exact arithmetic would take for independence, so singular values decide.

is_numbers <- function(x) {
  !is_sym(x) && (is.numeric(x) || is.logical(x) || inherits(x, "Matrix"))
}

as_numbers <- function(x, name = deparse(substitute(x))) {
  numbers <- as.matrix(x) + 0
  if (!all(is.finite(numbers))) refuse("argument", "`", name, "` must hold finite numbers, not NA.")
  numbers
}

is_whole <- function(M) {
  all(M == round(M) & abs(M) < 2^53)
}

singular_numbers <- function(M) {
  if (length(M) > 0L) svd(M, 0L, 0L)$d else numeric()
}

# The size up to which a singular value counts as 0.
noise_level <- function(M, tol = NULL) {
  max(0, singular_numbers(M)) * if (is.null(tol)) max(dim(M)) * .Machine$double.eps else tol
}

numeric_rank <- function(M, tol = NULL) {
  if (is.null(tol) && is_whole(M)) {
    return(operate("rank", M))
  }
  sum(singular_numbers(M) > noise_level(M, tol))
}

# The columns that raise the rank of those before them.
numeric_pivots <- function(M) {
  if (is_whole(M)) {
    return(exact_rref(M)$pivot_vars)
  }
  noise <- noise_level(M)
  rank_of <- function(count) sum(singular_numbers(M[, seq_len(count), drop = FALSE]) > noise)
  between <- function(low, high, low_rank, high_rank) {
    if (high_rank <= low_rank) {
      return(integer())
    }
    if (high_rank - low_rank >= high - low) {
      return(seq(low + 1L, high))
    }
    middle <- (low + high) %/% 2L
    rank <- rank_of(middle)
    c(between(low, middle, low_rank, rank), between(middle, high, rank, high_rank))
  }
  between(0L, ncol(M), 0L, rank_of(ncol(M)))
}

numeric_rref <- function(M) {
  if (is_whole(M)) {
    reduced <- exact_rref(M)
    reduced$mat <- array(as.numeric(reduced$mat), dim(M))
    return(reduced)
  }
  pivots <- numeric_pivots(M)
  mat <- array(0, dim(M))
  if (length(pivots) > 0L) {
    weights <- qr.coef(qr(M[, pivots, drop = FALSE], LAPACK = TRUE), M)
    weights[col(weights) < pivots] <- 0
    weights[, pivots] <- base::diag(length(pivots))
    mat[seq_along(pivots), ] <- weights
  }
  list(mat = mat, pivot_vars = pivots)
}

numeric_kernel <- function(M) {
  reduced <- numeric_rref(M)
  pivots <- reduced$pivot_vars
  free <- setdiff(seq_len(ncol(M)), pivots)
  kernel <- base::diag(1, ncol(M))[, free, drop = FALSE]
  kernel[pivots, ] <- 0 - reduced$mat[seq_along(pivots), free]
  kernel
}

numeric_intersection <- function(M, M2) {
  if (nrow(M) != nrow(M2)) {
    refuse("shape", "`M` and `M2` need equally many rows, not ", nrow(M), " and ", nrow(M2), ".")
  }
  M <- M[, numeric_pivots(M), drop = FALSE]
  M2 <- M2[, numeric_pivots(M2), drop = FALSE]
  weights <- numeric_kernel(cbind(M, M2))[ncol(M) + seq_len(ncol(M2)), , drop = FALSE]
  unless_empty(M2 %*% weights)
}
