test_that("arguments are sorted, ordered or packed", {
  expect_named(formals(as_func(as_sym("B + a + b"))), c("a", "b", "B"))
  expect_identical(as_func(x - y, order = list(y, x, "z"))(1, 3), 2)
  expect_identical(as.function(x - 2 * y)(c(10, 1)), 8)
  expect_identical(as.function(as_sym("parm - x"))(list(1:2, 1)), c(0, 1))
  expect_identical(as_func(as_sym(5), order = "x")(1:2), c(5, 5))
  expect_refusal(as_func(x - y, order = "x"), "argument", "lacks `y`")
  expect_refusal(as.function(x - y)(1), "shape", "2 values")
})

test_that("a matrix function stacks its results for vectors", {
  f <- as_func(as_sym(matrix(c("x", "1", "x^2", "0"), 2)))
  expect_identical(f(3), matrix(c(3, 1, 9, 0), 2))
  expect_identical(f(2:3)[, , 2], f(3))
})

test_that("a repeated subexpression is computed once", {
  code <- deparse(body(as_func(exp(a * x) / (1 + exp(a * x)))))
  expect_identical(sum(lengths(regmatches(code, gregexpr("exp", code)))), 1L)
})

test_that("a large formula evaluates", {
  expect_equal(as_func(expand((a + b + x + y + z)^8))(1, 2, 3, 4, 0:1), c(10, 11)^8)
})

test_that("the eigenvalues of a general symmetric matrix evaluate", {
  general <- matrix_sym_symmetric(4)
  numbers <- toeplitz(c(4, 1, 2, 0)) + base::diag(1:4)
  at <- function(value) as_func(value$eigval, all_vars(general), vec_arg = TRUE)
  values <- vapply(eigenval(general), function(value) at(value)(numbers[!upper.tri(numbers)]), 0)
  expect_equal(sort(values), rev(eigen(numbers)$values))
})

# Compares the generated function with the engine, if the value at the point is real.
expect_engine_value <- function(f, point) {
  expected <- tryCatch(as.complex(subs(f, "x", point)), caracas_error = function(e) NaN)
  if (is.finite(expected) && Im(expected) == 0) {
    actual <- as.complex(as_func(f, order = "x")(as.numeric(as_sym(point))))
    testthat::expect_equal(actual, expected, tolerance = 1e-12, label = as.character(f))
  }
}

test_that("every function of the engine gives the engine's value", {
  names <- operate("directory")$functions
  for (name in names[seq_len(match("sqrt", names) - 1L)]) {
    for (rest in list("x", c("2", "x"), c("x", "2"), c("2", "3", "0", "x"))) {
      text <- paste0(name, "(", toString(rest), ")")
      f <- tryCatch(as_sym(text), caracas_error = function(e) NULL)
      if (is.null(f)) next
      # choose() takes only a whole second argument.
      for (point in c(if (name != "binomial") "3/10", "3")) expect_engine_value(f, point)
    }
  }
})

test_that("pieces, sums, products and integrals are vectorised", {
  at <- function(text, ...) as_func(text)(...)
  expect_silent(pieces <- at("ifelse(x > 0, log(x)^2 + log(x), n)", n = 7, x = c(-1, 1)))
  expect_identical(pieces, c(7, 0))
  expect_identical(at("ifelse(x > 0, n, 0)", n = 1:2, x = 1), c(1, 2))
  expect_identical(at("Sum((y[i] - a)^2, (i, 1, n))", a = 1, n = c(0, 3), y = c(1, 2, 4)), c(0, 10))
  expect_equal(at("Sum(Sum(y[i, j], (j, 1, i)), (i, 1, n))", n = 2, y = matrix(1:4, 2)), 7)
  expect_equal(at("Product(sin(k), (k, 1, n))", 1:3), cumprod(sin(1:3)))
  expect_equal(at("Integral(t^t, (t, 0, x))", 0:1), c(0, 0.7834305107121344))
  expect_equal(at("Sum(x^k/k^k, (k, 1, oo))", 1), 1.2912859970626636)
  expect_equal(at("x*CRootOf(z^5 - z - 1, 0)", 1), 1.1673039782614187)
})

test_that("complex formulas use complex arithmetic", {
  root <- "(a/2 + sqrt(a^2/4 - 1))^(1/3) + 1/(a/2 + sqrt(a^2/4 - 1))^(1/3)"
  roots <- as_func(root)(c(1, 3))
  expect_type(roots, "double")
  expect_equal(roots^3 - 3 * roots, c(1, 3))
  expect_equal(as_func("I + sqrt(x)")(-4), 3i)
  expect_equal(as_func("gamma(1 + I*x)")(1), as_expr(as_sym("gamma(1 + I)")))
})

test_that("a normal tail does not underflow", {
  for (text in c("log(erfc(-x/sqrt(2))/2)", "log(1/2 + erf(x/sqrt(2))/2)")) {
    expect_equal(as_func(text)(c(-40, 1)), pnorm(c(-40, 1), log.p = TRUE))
  }
})

test_that("an undefined function is an argument, and never R's own", {
  expect_identical(as_func("f(x) + 1")(sqrt, 4), 3)
  expect_refusal(as_func("nchar(x)")(nchar = 1, x = 1), "argument", "must be a function")
})

test_that("derivatives are attached as by deriv()", {
  ours <- as_func(a * exp(-b * x), gradient = c("b", "a"), hessian = TRUE)
  theirs <- deriv(~ a * exp(-b * x), c("b", "a"), c("a", "b", "x"), hessian = TRUE)
  expect_equal(ours(2, 0.5, 1:3), theirs(2, 0.5, 1:3))
  expect_identical(c(attr(as_func(abs(x), gradient = "x")(-2), "gradient")), -1)
})
