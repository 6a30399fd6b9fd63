test_that("matrix_() takes the arguments of matrix()", {
  expect_sym(matrix_(ncol = 2, list(x, "y", 1, 2), byrow = TRUE), "Matrix([[x, y], [1, 2]])")
  expect_sym(matrix_(x), "Matrix([[x]])")
  expect_identical(dim(matrix_(0, 0, 3)), c(0L, 3L))
  expect_refusal(matrix_(1:3, 2, 2), "shape")
  expect_refusal(matrix_(NA, 2, 2), "argument", "`data`.*NA")
  expect_refusal(matrix_(0, 1e6, 1e6), "limit")
})

test_that("patterned matrices are built at any size", {
  expect_sym(diag_(t(c(x, y))), "Matrix([[x, 0], [0, y]])")
  expect_sym(diag_(5), "Matrix([[5]])")
  expect_identical(dim(diag_(c("p", "q"), 2)), c(4L, 4L))
  expect_refusal(as_diag(matrix_sym(2, 3)), "shape", "2 x 3")
  expect_sym(toeplitz_(x), "Matrix([[x]])")
  expect_sym(diff_mat(1), "Matrix([[1]])")
  expect_sym(diff_mat(2, -a, "d"), "Matrix([[d, 0], [-a, d]])")
  expect_sym(bdiag_(1:2, "p"), "Matrix([[1, 0], [2, 0], [0, p]])")
  expect_sym(vector_sym(1), "Matrix([[v1]])")
  expect_identical(dim(vector_sym(0)), c(0L, 1L))
  expect_identical(dim(matrix_sym(2, 0)), c(2L, 0L))
  expect_refusal(eye_sym(-1), "argument", "`nrow`")
  expect_refusal(vector_sym(2, NA), "argument", "`entry`")
})

test_that("numbered names stay distinct", {
  expect_sym(matrix_sym(10, 10)[1, 10], "v110")
  expect_length(all_vars(matrix_sym(12, 12)), 144L)
  expect_length(all_vars(matrix_sym_symmetric(12)), 78L)
})

test_that("parts are combined as in R", {
  expect_sym(c(x, NULL, 1:2, "y"), "Matrix([[x], [1], [2], [y]])")
  expect_sym(c_(1, x), "Matrix([[1], [x]])")
  expect_sym(cbind(x, 1:2, NULL), "Matrix([[x, 1], [x, 2]])")
  expect_sym(rbind(eye_sym(2), c(x, y), 3), "Matrix([[1, 0], [0, 1], [x, y], [3, 3]])")
  expect_sym(rbind(c(x, y), c(a, b)), "Matrix([[x], [y], [a], [b]])")
  expect_sym(rbind(der(x * y, list(x, y)), 1:2), "Matrix([[y, x], [1, 2]])")
  expect_sym(cbind(zeros_sym(2, 0), c(x, y)), "Matrix([[x], [y]])")
  expect_refusal(cbind(eye_sym(2), eye_sym(3)), "shape", "2 x 2, 3 x 3")
  expect_sym(rep(x, 2), "Matrix([[x], [x]])")
  expect_refusal(rep(x, -1), "argument")
  expect_sym(unique(rbind(cbind(x, y), cbind(x, y))), "Matrix([[x, y]])")
})

test_that("the kinds convert to each other", {
  M <- matrix_sym(2, 3)
  expect_identical(as.character(matrify(to_list(M))), as.character(M))
  expect_sym(to_vector(to_list(M)), "[v11, v21, v12, v22, v13, v23]")
  expect_sym(vectorfy(list(x, c(a, b))), "[x, a, b]")
  expect_sym(tuplify(c("p", "q")), "(p, q)")
  expect_length(listify(zeros_sym(0, 0)), 0L)
})

test_that("match() and %in% compare entries", {
  expect_identical(c(z, y, x + 1) %in% c(1 + x, y), c(FALSE, TRUE, TRUE))
  expect_identical(match(x, c(y, x)), 2L)
  expect_true(x^2 %in% c("y", "x^2"))
})
