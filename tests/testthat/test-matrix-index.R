names_3x4 <- matrix(paste0("m", 1:12), 3)

expect_entries <- function(object, entries) {
  testthat::expect_identical(as_character_matrix(object), as.matrix(entries))
}

test_that("indices choose what they choose in an R matrix", {
  M <- as_sym(names_3x4)
  indices <- list(2, c(3, 1, 1), -1, -9, c(TRUE, FALSE), 2.9, c(0, 2), factor(c("b", "a")))
  for (i in indices) {
    expect_entries(M[i], names_3x4[i])
    expect_entries(M[i, ], names_3x4[i, ])
    expect_entries(M[, i, drop = FALSE], names_3x4[, i, drop = FALSE])
    for (j in indices) expect_entries(M[i, j], names_3x4[i, j])
  }
  expect_entries(M[cbind(1:2, 3:4)], c("m7", "m11"))
  expect_entries(M[upper.tri(M)], names_3x4[upper.tri(names_3x4)])
  expect_entries(M[], names_3x4)
  expect_identical(dim(M[0, ]), c(0L, 4L))
  expect_identical(sym_class(M[2, 3]), "atomic")
})

test_that("every kind of symbol can be indexed", {
  expect_sym(der(x^2 * y, list(x, y))[2], "x^2")
  expect_sym(der2(x^2 * y, list(x, y))[1, 2], "2*x")
  expect_sym(x[1], "x")
  expect_sym(y[k], "y[k]")
})

test_that("bad indices are refused", {
  M <- as_sym(names_3x4)
  expect_refusal(M[4, 1], "shape", "`i` is out of bounds: 4 in a 3 x 4")
  expect_refusal(M[13], "shape", "bounds")
  expect_refusal(M[cbind(1, 5)], "shape", "bounds")
  expect_refusal(M[1, 1, 1], "shape", "1 or 2 indices")
  expect_refusal(M[NA, 1], "argument", "NA")
  expect_refusal(M[1, "a"], "argument", "`j`")
  expect_refusal(M[c(-1, 1)], "argument", "mix")
})

test_that("assignment recycles, and leaves copies alone", {
  M <- original <- as_sym(names_3x4)
  entries <- names_3x4
  M[-2, ] <- entries[-2, ] <- c("p", "q")
  M[5] <- entries[5] <- "r"
  M[integer()] <- "s"
  expect_entries(M, entries)
  expect_entries(original, names_3x4)
  expect_refusal(M[, 1] <- 1:2, "shape", "2 entries")
  expect_refusal(M[1, 1] <- NA, "argument", "`value`.*NA")
  expect_refusal(M[13] <- 1, "shape", "bounds")
})

test_that("a vector grows at its end, but not past a gap", {
  v <- t(vector_sym(2))
  v[3:4] <- x
  expect_sym(v, "Matrix([[v1, v2, x, x]])")
  expect_refusal(v[9] <- 1, "shape", "bounds")
})

test_that("assignment keeps one symbol for one name", {
  positive <- symbol("index_p", positive = TRUE)
  v <- as_sym(c("sqrt(index_p^2)", "0"))
  v[2] <- positive
  expect_sym(v, "Matrix([[index_p], [index_p]])")
  v[1] <- as_sym("abs(index_p)")
  expect_sym(v[1], "index_p")
})

test_that("shapes change as in R", {
  M <- as_sym(names_3x4)
  expect_entries(t(M), t(names_3x4))
  expect_entries(head(M, -2), names_3x4[1, 1:2, drop = FALSE])
  expect_entries(tail(M, c(1, 2)), names_3x4[3, 3:4, drop = FALSE])
  expect_sym(tail(vector_sym(3), -1), "Matrix([[v2], [v3]])")
  expect_refusal(dim(M) <- c(5, 5), "shape")
  dim(M) <- c(2, 6)
  expect_entries(M, matrix(names_3x4, 2))
})

test_that("isSymmetric() compares by value", {
  expect_true(isSymmetric(matrix_(c("1", "x*(x + 1)", "x^2 + x", "2"), 2)))
  expect_false(isSymmetric(matrix_sym(2, 2)))
  expect_false(isSymmetric(matrix_sym(2, 3)))
})
