# What a new R session writes when it attaches some packages and runs some code.
session_output <- function(packages, code) {
  script <- withr::local_tempfile()
  writeLines(c(sprintf("library(%s, warn.conflicts = FALSE)", packages), deparse(code)), script)
  system2(file.path(R.home("bin"), "Rscript"), script, stdout = TRUE, stderr = TRUE)
}

test_that("masked functions treat other objects as base R does", {
  expect_identical(diag(2), base::diag(2))
  expect_identical(diag(nrow = 2, ncol = 3), base::diag(nrow = 2, ncol = 3))
  expect_identical(diag(c(p = 1, q = 2), names = FALSE), base::diag(c(1, 2)))
  expect_identical(crossprod(1:2), base::crossprod(1:2))
  expect_identical(det(diag(2)), 1)
  expect_error(1:2 %*% 1:3, "non-conformable")
})

test_that("diag() reads a matrix and builds from a vector", {
  expect_sym(diag(matrix_sym(2, 3)), "Matrix([[v11, v22]])")
  expect_sym(diag(c(x, y)), "Matrix([[x, 0], [0, y]])")
  expect_sym(diag(x, 2), "Matrix([[x, 0], [0, x]])")
  M <- matrix(1:4, 2)
  diag(M) <- x
  expect_sym(M, "Matrix([[x, 3], [2, x]])")
  expect_refusal(diag(M) <- 1:4, "shape", "4 entries")
})

test_that("`%x%` is the Kronecker product, and an atomic symbol scales where nothing else fits", {
  expect_sym(c(x, y) %x% t(1:2), "Matrix([[x, 2*x], [y, 2*y]])")
  expect_identical(diag(2) %x% 1:2, base::`%x%`(diag(2), 1:2))
  expect_sym(diag(2) %*% a, "Matrix([[a, 0], [0, a]])")
  expect_sym(a %*% c(1, 2), "Matrix([[a, 2*a]])")
})

test_that("from R 4.3 on, a symbol combines with a class that has its own operators", {
  skip_if(getRversion() < "4.3.0")
  expect_sym(x * ts(1:2), "Matrix([[x], [2*x]])")
  expect_sym(data.frame(p = 1:2) + x, "Matrix([[x + 1], [x + 2]])")
  expect_identical(as.character(as.roman(2) * x$pyobj), "2*x")
  expect_error(suppressWarnings(Sys.Date() + x))
})

test_that("Matrix works with caracas, whichever is attached first", {
  skip_if_not_installed("Matrix")
  skip_on_cran()
  checks <- quote({
    S <- matrix_sym(2, 2)
    D <- Diagonal(2, 2)
    diag(S) <- 1
    diag(D) <- 2
    stopifnot(
      all(D %*% S == 2 * S), all(S %*% D == 2 * S), all(crossprod(D, S) == 2 * S),
      all(tcrossprod(S) == S %*% t(S)), all(diag(S) == 1), all(solve(S) == inv(S)),
      nrow(kronecker(D, S)) == 4, nrow(kronecker(S, S)) == 4, ncol(cbind(S, D)) == 4,
      all(qr.Q(qr(eye_sym(2))) == eye_sym(2)), all(qr.R(qr(eye_sym(2))) == eye_sym(2)),
      det(D) == 4, diag(D) == 2, is(crossprod(D), "Matrix"), is(D %*% D, "Matrix"),
      is(kronecker(D, D), "Matrix"), det_(D) == 4, rankMatrix_(D) == 2,
      identical(det(S), det_(S)), identical(expand(S[2] * (S[2] + 1)), S[2]^2 + S[2]),
      is.list(expand(lu(Matrix(c(1, 2, 3, 5), 2)))),
      all(t(S)[2] == S[3]), all(S %x% D == kronecker(S, D)), is(D %x% D, "Matrix")
    )
  })
  expect_identical(session_output(c("Matrix", "caracas"), checks), character())
  expect_identical(session_output(c("caracas", "Matrix"), checks), character())
})

test_that("the functions work without attaching caracas", {
  skip_if_not_installed("Matrix")
  skip_on_cran()
  checks <- quote({
    S <- caracas::matrix_sym(2, 2)
    stopifnot(
      caracas::det(diag(2)) == 1, caracas::det(Matrix::Diagonal(2)) == 1,
      all(caracas::`%*%`(S, solve(S)) == diag(2)), nrow(kronecker(S, S)) == 4
    )
  })
  expect_identical(session_output(character(), checks), character())
})
