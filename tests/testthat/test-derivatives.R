test_that("each variable adds a part to the result", {
  f <- x^2 * y^3
  expect_sym(der("x^2", "x"), "2*x")
  expect_sym(der(f, c("x", "y")), "[2*x*y^3, 3*x^2*y^2]")
  expect_sym(der2(f, list(x, y)), "[[2*y^3, 6*x*y^2], [6*x*y^2, 6*x^2*y]]")
  expect_sym(der(c("x*y", "x", "y"), list(x, y)), "Matrix([[y, 1, 0], [x, 0, 1]])")
  expect_sym(jacobian(c("x*y", "x", "y"), list(x, y)), "Matrix([[y, x], [1, 0], [0, 1]])")
  expect_sym(score(f, x), "Matrix([[2*x*y^3]])")
  expect_sym(hessian(x * y, list(x, y)), "Matrix([[0, 1], [1, 0]])")
})

test_that("only variables can be differentiated by", {
  expect_sym(der("y[1]^2 + y[2]", "y[1]"), "2*y[1]")
  expect_refusal(der(x^2, x + 1), "argument", "variable")
  expect_refusal(der(x^2, NULL), "argument", "`vars`")
  expect_refusal(der(x^2, t), "argument", "a function")
})
