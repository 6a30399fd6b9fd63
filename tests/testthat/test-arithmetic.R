test_that("operators take numbers, strings and symbols on either side", {
  expect_sym(2 * (x + "y") / 4L - 1, "x/2 + y/2 - 1")
  expect_sym(-x, "-x")
  expect_sym(x * 1i + TRUE, "I*x + 1")
  expect_sym(as_sym(17) %% 5 + as_sym(17) %/% 5, "5")
  expect_sym(as_sym("x > 0") & !as_sym("y > 0"), "(y <= 0) & (x > 0)")
})

test_that("vectors are recycled, and matrices must agree", {
  square <- as_sym(matrix(c("a", "b", "c", "d"), 2))
  expect_sym(x + 1:2, "Matrix([[x + 1], [x + 2]])")
  expect_sym(c(1, 2) * square, "Matrix([[a, c], [2*b, 2*d]])")
  expect_sym(square * as_sym(matrix(2)), "Matrix([[2*a, 2*c], [2*b, 2*d]])")
  expect_sym(der(x * y, list(x, y)) * 1:2, "[y, 2*x]")
  expect_sym(x + numeric(), "Matrix(0, 1, [])")
  expect_refusal(square + 1:3, "shape", "2 x 2 matrix with a vector of length 3")
  expect_refusal(square + base::diag(3), "shape", "3 x 3")
  expect_refusal(x + NA, "argument", "NA")
  expect_refusal(x + sin, "argument", "a function")
})

test_that("comparisons are decided for all values, or are NA", {
  expect_true((x + 1)^2 == x^2 + 2 * x + 1)
  expect_true(sin(x)^2 + cos(x)^2 == 1)
  expect_false(x == y)
  expect_true(as_sym(Inf) == Inf)
  expect_identical(as_sym(c("pi", "1/3", "x")) > 3, matrix(c(TRUE, FALSE, NA)))
  real <- symbol("real", real = TRUE)
  expect_true(real^2 + 1 >= 2 * real)
  expect_identical(real^2 + 1 > 2 * real, NA)
})

test_that("Matrix objects work on either side", {
  skip_if_not_installed("Matrix")
  for (m in list(Matrix::Diagonal(2), Matrix::Matrix(c(1, 0, 0, 1), 2, sparse = FALSE),
                 Matrix::sparseMatrix(1:2, 1:2, x = 1))) {
    expect_sym(x * m, "Matrix([[x, 0], [0, x]])")
    expect_sym(m - x, "Matrix([[1 - x, -x], [-x, 1 - x]])")
    expect_identical(m == as_sym(1), base::diag(2) == 1)
  }
})
