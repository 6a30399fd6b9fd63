test_that("handles chain, print and take arithmetic", {
  sympy <- get_sympy()
  u <- sympy$Symbol("u", positive = TRUE)
  expect_identical(as.character((sympy$sqrt(u^2) * sympy$E + 1)$diff(u)), "E")
  expect_output(print((x^2)$pyobj), "x**2", fixed = TRUE)
  expect_sym(x$pyobj + y, "x + y")
  expect_identical(as.character(exp(u)$args[[1L]]), "u")
  expect_sym(as_sym(sympy$Function("f")(x)$diff(x, 2L)), "Derivative(f(x), (x, 2))")
  expect_sym(as_sym(sympy$parsing$sympy_parser$parse_expr("x**2")), "x^2")
  expect_sym(as_sym(sympy$Eq(x, sympy$Rational(1L, 3L))$rhs), "1/3")
  expect_identical(as.numeric(sympy$pi$evalf(20L)), pi)
})

test_that("handles of matrices multiply as matrices", {
  square <- matrix_sym(2, 2)
  expect_identical(as_sym(square$pyobj * square$pyobj), square %*% square)
  expect_identical(as_sym(square$pyobj^-1), inv(square))
})

test_that("sympy_func() gives symbols, and suggests names", {
  expect_sym(sympy_func(x + y, "subs", list(list(x, 1), list(y, a))), "a + 1")
  expect_sym(sympy_func(n, "binomial", k), "binomial(n, k)")
  expect_refusal(sympy_func(x, "dif"), "argument", "Did you mean `diff`")
  expect_refusal(sympy_func(x, "declared_names"), "argument", "no operation")
  expect_refusal(sympy_func(x, "evalf", digit = 3), "argument", "no argument `digit`")
})
