test_that("replacements are made at once, however they are given", {
  expect_sym(subs(x - 2 * y, c("x", "y"), list(y, x)), "-2*x + y")
  expect_sym(subs(x - 2 * y, c(x = 1, y = 2)), "-3")
  expect_sym(subs(x - 2 * y, list(x = "1/2", y = a)), "1/2 - 2*a")
  expect_sym(subs(x + y, list(x, y), 1), "2")
  expect_sym(subs(x + y, list()), "x + y")
  expect_sym(subs_expr(sin(x) + y, list("sin(x)" = "a", y = 2)), "a + 2")
  expect_sym(subs(symbol("body mass") + 1, list("body mass" = 2)), "3")
  expect_identical(subs_list(list(x + 1, y^2), list(x, y), list(4, 5)), list(as_sym(5), as_sym(25)))
})

test_that("an indexed symbol takes data", {
  squares <- as_sym("Sum((y[i] - a)^2, (i, 1, n))")
  expect_sym(subs(squares, list(y = c(1, 2, 4), n = 3, a = 1)), "10")
  expect_sym(subs("y[1, 2]", "y", matrix(1:4, 2)), "3")
  expect_sym(subs("y[k]", y, z), "z[k]")
  expect_refusal(subs(squares, y, 1:3), "shape", "range a value")
  expect_refusal(subs(squares, list(y = 1:3, n = 4)), "shape", "y\\[4\\]")
})

test_that("missing and surplus values are refused", {
  expect_refusal(subs(x, c("x", "y"), 1:3), "shape", "2 and 3")
  expect_refusal(subs(x, "x"), "argument", "needs values")
  expect_refusal(subs(x, list(x = 1:2)), "shape", "`x`")
  expect_refusal(subs(x, x, NA), "argument", "NA")
})

test_that("bound variables are not free symbols", {
  expect_identical(all_vars(as_sym("y/a + Sum(k*z, (k, 1, n))"))[[1L]], "z")
  expect_identical(all_vars(as_sym("y/a")), c("y", "a"))
  expect_identical(free_symbols(as_sym("Sum(k*z, (k, 1, n))")), list(n, z))
  expect_identical(all_vars(as_sym(1)), character())
})

test_that("the derivative of a power has its value at 0", {
  expect_sym(subs(der(x^n, x) + 1, list(n = 2, x = 0)), "1")
  expect_sym(subs(der(x^n, x), list(n = 1, x = 0)), "1")
  expect_sym(subs(x / y, list(x = 0, y = 0)), "nan")
})
