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

by_name <- function(formula, name, ...) {
  texts <- function(x) if (is.list(x) && !is.object(x)) lapply(x, texts) else as.character(x)
  unlist(texts(sympy_func(as_sym(formula), name, ...)))
}

test_that("whole numbers have primes, factors and divisors", {
  expect_identical(by_name("-360", "factorint"), c(`2` = "3", `3` = "2", `5` = "1", `-1` = "1"))
  expect_identical(by_name("2^64 + 1", "primefactors"), c("274177", "67280421310721"))
  expect_identical(by_name("36", "divisors"), as.character(which(36 %% 1:36 == 0)))
  expect_identical(by_name("36", "divisor_count"), "9")
  expect_identical(by_name("36", "totient"), "12")
  expect_identical(by_name("2^127 - 1", "isprime"), "TRUE")
  expect_identical(by_name("10^20", "nextprime"), "100000000000000000039")
  expect_identical(by_name("100", "prevprime"), "97")
  expect_identical(c(by_name("-6/4", "p"), by_name("-6/4", "q")), c("-3", "2"))
  expect_refusal(by_name("2", "prevprime"), "argument", "3 or more")
  expect_refusal(by_name("1/2", "factorint"), "argument", "whole number")
})

test_that("the parts of an expression are found by class, and counted", {
  expect_setequal(by_name("2*x + sin(y)", "atoms"), c("2", "x", "y"))
  expect_setequal(by_name("x*sin(cos(y))", "atoms", "Function"), c("sin(cos(y))", "cos(y)"))
  expect_identical(by_name("x^2 - 3*y/z", "count_ops"), "4")
  expect_identical(c((x + 1)$pyobj$is_Add, (x + 1)$pyobj$is_Mul), c(TRUE, FALSE))
  expect_refusal(by_name("x", "atoms", "Symbols"), "argument", "classes")
})

test_that("coefficients are split off", {
  expect_identical(by_name("a + b*x + 1", "as_independent", x), c("a + 1", "b*x"))
  expect_identical(by_name("2*a*sin(x)", "as_independent", x), c("2*a", "sin(x)"))
  expect_identical(by_name("-x*y/2", "as_coeff_Mul"), c("-1/2", "x*y"))
  expect_identical(by_name("x + 3", "as_coeff_Add"), c("3", "x"))
  expect_identical(by_name("3*x*y", "as_coeff_mul", y), c("3*x", "y"))
  expect_identical(by_name("a*x^3 + x^3", "as_coeff_exponent", x), c("a + 1", "3"))
  expect_mapequal(by_name("2*x - y + 5", "as_coefficients_dict"), c(x = "2", y = "-1", `1` = "5"))
})

test_that("a polynomial has leading terms and square-free factors", {
  parts <- vapply(c("LT", "LM", "TC", "monic"), by_name, "", formula = "2*x^3 - 4*x + 1")
  expect_identical(unname(parts), c("2*x^3", "x^3", "1", "x^3 - 2*x + 1/2"))
  expect_setequal(by_name("3*x^3 + 6*x^2 + 3*x", "sqf_list"), c("3", "x", "1", "x + 1", "2"))
  square <- matrix_sym(3, 3)
  expect_identical(sympy_func(square, "extract", c(2, 0), 0:1), square[c(3, 1), 1:2])
})
