numbers <- matrix(c(4, 1, 2, 1, 3, 0, 2, 0, 5), 3)

test_that("a vector in a product is a row or a column, whichever fits", {
  M <- as_sym(numbers)
  expect_equal(as_expr(1:3 %*% M), 1:3 %*% numbers)
  expect_equal(as_expr(M[, 1] %*% 1:2), numbers[, 1, drop = FALSE] %*% 1:2)
  expect_equal(as_expr(tcrossprod_(1:2, 1:3)), tcrossprod(1:2, 1:3))
  expect_equal(as_expr(crossprod(1:3, M)), crossprod(1:3, numbers))
  expect_sym(der(x * y, list(x, y)) %*% c(1, 2), "Matrix([[2*x + y]])")
  expect_sym(zeros_sym(1, 0) %*% zeros_sym(0, 1), "Matrix([[0]])")
  expect_refusal(M %*% 1:2, "shape", "3 x 3.*2 x 1")
})

test_that("results agree with base R's on numbers", {
  for (M in list(numbers, numbers / 7)) {
    S <- as_sym(M)
    expect_equal(as_expr(det(S)), det(M))
    expect_equal(as_expr(inv(S)), solve(M))
    expect_equal(as.numeric(solve(S, t(1:3))), solve(M, 1:3))
    expect_equal(as_expr(chol(S)), t(chol(M)))
    expect_equal(as.numeric(eigen_(S)$values), rev(eigen(M)$values))
    expect_equal(vapply(singular_values(S), as.numeric, 0), svd(M)$d)
    expect_equal(abs(as_expr(qr.R(qr(S)))), abs(qr.R(qr(M))))
    expect_equal(as_expr(mat_pow(S, -2)), solve(M %*% M))
    expect_equal(as_expr(kronecker(S, 1:2)), kronecker(M, matrix(1:2)))
  }
})

test_that("strings, single entries and empty matrices are matrices too", {
  expect_sym(inv("p"), "Matrix([[1/p]])")
  expect_sym(det_(matrix(c("p", "1", "1", "q"), 2)), "p*q - 1")
  expect_sym(det(zeros_sym(0, 0)), "1")
  expect_identical(dim(inv(zeros_sym(0, 0))), c(0L, 0L))
  expect_identical(eigenvec(zeros_sym(0, 0)), list())
  expect_identical(rankMatrix_(zeros_sym(0, 2)), 0L)
  expect_identical(dim(pinv(zeros_sym(2, 3))), c(3L, 2L))
})

test_that("what does not exist is refused", {
  expect_refusal(inv(ones_sym(2)), "math", "`x` is singular")
  expect_refusal(solve_lin(ones_sym(2), 1:2), "math", "`A` is singular")
  expect_refusal(solve(eye_sym(2), 1:3), "shape", "2 x 2.*3 x 1")
  expect_refusal(eigenval(ones_sym(2, 3)), "shape", "square")
  expect_refusal(inv(eye_sym(2), "magic"), "argument", "`method`")
  expect_refusal(det_(matrix(c(1, Inf, 0, 1), 2)), "math", "infinite")
  expect_refusal(solve_lower_triangular(ones_sym(2)), "math", "not lower triangular")
  expect_refusal(chol(toeplitz_(c("1", "r"))), "math", "hermitian = FALSE")
  expect_refusal(mat_pow(matrix_(c(0, 0, 1, 0), 2), "1/2"), "math")
  expect_refusal(do_la(eye_sym(2), "adjugat"), "argument", "adjugate")
})

test_that("decompositions multiply back", {
  M <- matrix_(c("0", "0", "p", "1", "q", "0", "2", "1", "1"), 3)
  lu <- LUdecomposition(M)
  expect_true(all(lu$P %*% M == lu$L %*% lu$U))
  expect_true(all(M[lu$perm, ] == lu$P %*% M))
  full <- qr(as_sym(cbind(1, 1:3)))
  expect_true(all(crossprod(qr.Q(full, complete = TRUE)) == diag(3)))
  expect_true(all(qr.Q(full, complete = TRUE) %*% qr.R(full, complete = TRUE) == cbind(1, 1:3)))
  compound <- toeplitz_(c("1", "r", "r"))
  parts <- eigen_(compound)
  expect_true(all(compound %*% parts$vectors == parts$vectors %*% diag_(parts$values)))
  update <- inv_woodbury(diag_("p", 2), 1:2, "q")
  expect_true(all(update == inv(diag_("p", 2) + as_sym("q") * tcrossprod(1:2))))
})

test_that("numeric matrices get numbers, with room for rounding", {
  M <- cbind(sqrt(1:4), 1 / 3, 0, exp(1:4))
  M[, 3] <- M[, 1] / 7 + M[, 2]
  expect_identical(rankMatrix_(M), 3L)
  expect_equal(rref(M), rbind(c(1, 0, 1 / 7, 0), c(0, 1, 1, 0), c(0, 0, 0, 1), 0))
  expect_equal(basis_col(M), M[, -3])
  expect_equal(basis_null(M), cbind(c(-1 / 7, -1, 1, 0)))
  expect_equal(basis_intersect(M[, 1:2], M[, 3:4]), M[, 3, drop = FALSE])
  expect_equal(basis_orthcomp(c(1, 1, 1), cbind(1, 1:3)), cbind(c(-1, 0, 1)))
  expect_identical(rankMatrix_(diag(c(1, 1e-5)), tol = 1e-3), 1L)
  expect_null(basis_null(diag(2)))
  expect_refusal(rref(matrix(c(1, NA), 1)), "argument", "NA")
})

test_that("a factor moves outside a matrix and back", {
  K <- inv(matrix_(c("p", "1", "1", "q"), 2))
  scaled <- scale_matrix(K)
  expect_sym(scaled$scale, "1/(p*q - 1)")
  expect_true(all(unscale_matrix(scaled) == K))
  expect_refusal(scale_matrix(K, 0), "math", "`k`")
})

test_that("Toeplitz sums are the sums of their matrices", {
  ar1 <- toeplitz_(a^(0:3))
  expect_true(ar1_sum(4, a) == sum(ar1))
  expect_true(ar1_sum(4, a, upper = TRUE, diag = FALSE) == sum(ar1[upper.tri(ar1)]))
  expect_true(subs(ar1_sum(n, a), c(n, a), c(4, 3)) == subs(sum(ar1), a, 3))
  expect_sym(subs(ar1_sum(n, a), a, 1) |> expand(), "n^2")
  expect_true(toeplitz_sum(2, a^(0:3)) == sum(head(ar1, 2)))
  scales <- vector_sym(4)
  expect_true(har1_sum(a, scales) == t(scales) %*% ar1 %*% scales)
  expect_refusal(ar1_sum(2.5, a), "argument", "`n`")
})
