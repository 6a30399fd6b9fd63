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

test_that("packed values are matched by name", {
  f <- as.function(a - 2 * b)
  packed <- list(c(b = 1, a = 10), c(b = 1, 10), c(u = 10, v = 1), list(b = 1, a = 10, z = 0))
  expect_identical(vapply(packed, f, 0), rep(8, 4))
  expect_refusal(f(c(b = 1, z = 10)), "argument", "`z`")
  expect_refusal(f(c(b = 1, b = 10)), "argument", "twice")
  expect_identical(as.function(as_sym("1/4"))(1:2), 0.25)
  expect_identical(as.function(as_sym("b[1] - b[2]"))(c(5, 3)), 2)
})

value_for <- function(.formula, ...) as_func(.formula)(...)

test_that("an indeterminate formula gives its limit", {
  expect_identical(value_for(der(x^n, x), n = c(0, 0.5, 1, 2), x = 0), c(0, Inf, 1, 0))
  expect_identical(eval(as_expr(der(x^n, x)), list(n = 1:2, x = 0)), c(1, 0))
  expect_equal(value_for(der(a * x^b, b), a = 2, b = 2, x = 0:2), c(0, 0, 8 * log(2)))
  slope <- der(as_sym("dbinom(k, 4, x)"), x)
  expect_equal(value_for(slope, k = 0:2, x = 0), c(-4, 4, 0))
  expect_equal(value_for(slope, k = 2:4, x = 1), c(0, -4, 4))
  expect_equal(value_for(der(as_sym("dnbinom(k, 2, x)"), x), k = 0:2, x = 1), c(2, -2, 0))
  expect_equal(value_for(der(log(1 - exp(-exp(x))), x), c(-800, 800)), c(1, 0))
  expect_silent(hill <- value_for(der(1 / (1 + (k / x)^n), n), k = 3, n = 2, x = 0))
  expect_identical(hill, 0)
  expect_identical(value_for(sin(x) / x, c(0, NA)), c(1, NA))
  expect_identical(value_for(der(sqrt(max(x, 0)), x), -1), 0)
})

test_that("a product has its derivative where a factor is 0", {
  slope <- der(as_sym("Product(x - y[i], (i, 1, 3))"), x)
  expect_equal(value_for(slope, x = 0:2, y = 1:3), c(11, 2, -1))
  value <- as_func("Product(b[i], (i, 1, 3))", gradient = "b")(c(0, 2, 3))
  expect_equal(c(attr(value, "gradient")), c(6, 0, 0))
})

test_that("a quotient of gamma functions does not overflow", {
  expect_equal(value_for(gamma(x) / gamma(x + 1 / 2) * gamma(1 / 2), c(171.5, 300)),
               beta(c(171.5, 300), 1 / 2))
})

test_that("a formula without a limit stays NaN", {
  for (formula in list(x / y, x / (x + y), x * y / (x^2 + y^2), x / abs(x) + y, 1 / x - 1 / y)) {
    expect_identical(value_for(formula, 0, 0), NaN)
  }
  expect_identical(value_for("ifelse(x <= 0, 0, x)/x", 0), NaN)
  invalid <- suppressWarnings(value_for("(1/x - 1/(1 - x))*dbinom(1, n, x)", n = 3, x = 2))
  expect_identical(invalid, NaN)
  expect_warning(expect_identical(value_for(x * log(x), -1), NaN))
})

test_that("a limit in one variable alone is silent only in a gradient", {
  loglik <- as_sym("k*log(x) + (4 - k)*log(1 - x)")
  expect_warning(slope <- value_for(der(loglik, x), k = 0, x = 0), "limit in `x` alone")
  expect_identical(slope, -4)
  expect_silent(value <- as_func(loglik, gradient = "x")(k = 0, x = 0))
  expect_identical(c(value, attr(value, "gradient")), c(0, -4))
})

test_that("sums of exponentials do not overflow", {
  far <- c(-800, 0, 800)
  expect_equal(value_for(der(log(exp(x) + exp(y)), x), far, far - 1), rep(plogis(1), 3))
  expect_equal(value_for(log(exp(x) + exp(y)), far, far), far + log(2))
  expect_equal(log(value_for(log(1 + exp(x) + exp(y)), c(-40, 800), -900)), c(-40, log(800)))
  expect_equal(value_for(log(cosh(x)), 1000), 1000 - log(2))
  expect_equal(value_for("log(Sum(exp(y[i]), (i, 1, 2)))", c(800, 800)), 800 + log(2))
  expect_equal(value_for("log(dnorm(x) + dnorm(x, 100))", 50), dnorm(50, log = TRUE) + log(2))
  expect_equal(value_for("dnorm(x)/(dnorm(x) + 3*dnorm(x, 100))", 50), 1 / 4)
  expect_equal(value_for(log(exp(x) + exp(y)), 4i, 0.5), log(exp(4i) + exp(0.5)))
})

test_that("a piece is computed only where it is taken", {
  positive <- function(u) if (all(u > 0)) u else stop("out of range")
  expect_identical(value_for("ifelse(x > 0, f(x), 0)", positive, -1:2), c(0, 0, 1, 2))
  expect_identical(value_for("Sum(ifelse(i > 1, y[i] - y[i - 1], 0), (i, 1, 3))", c(1, 4, 9)), 8)
  expect_identical(value_for("Sum(ifelse(i > 1 & y[i - 1] > 2, 1, 0), (i, 1, 3))", c(1, 4, 9)), 1)
  expect_type(value_for("ifelse(x > 0, LambertW(x), 0)", c(-1, 1)), "double")
  divergent <- "ifelse(x > 1, Integral(exp(1/t)/t^x, (t, 1, oo)), 0)"
  expect_equal(value_for(divergent, c(0, 2, NA)), c(0, exp(1) - 1, NA))
})

test_that("a real formula gives doubles, even by way of complex numbers", {
  rotation <- matrix(c(cos(2), -2 * sin(2), sin(2) / 2, cos(2)), 2)
  exponential <- do_la(as_sym(rbind(c("0", "x"), c("-k*x", "0"))), "exp")
  expect_equal(value_for(exponential, k = 4, x = 1), rotation)
  expect_equal(value_for(subs(exponential, k, 4), 1), rotation)
  expect_identical(value_for("exp(I*x)", 0), 1 + 0i)
})

test_that("derivatives are taken by each element of a vector or matrix", {
  squares <- "Sum((y[i] - a - Sum(X[i, j]*b[j], (j, 1, 2)))^2, (i, 1, 3))"
  design <- base::cbind(`b[1]` = 1:3, `b[2]` = 4:6, a = 1)
  f <- as_func(squares, gradient = c("b", "a"), hessian = TRUE)
  value <- f(a = 1, b = 1:2, X = design[, 1:2], y = 1:3)
  residuals <- 1:3 - base::`%*%`(design, c(1, 2, 1))
  expect_equal(attr(value, "gradient"), -2 * base::crossprod(residuals, design))
  expect_equal(attr(value, "hessian")[1L, , ], 2 * base::crossprod(design))
  slopes <- function(formula, by, ...) attr(as_func(formula, gradient = by)(...), "gradient")
  expect_equal(slopes("b[1]*x^b[2]", "b[2]", c(3, 2), 0:2),
               base::cbind(`b[2]` = c(0, 0, 12 * log(2))))
  expect_equal(c(slopes("B[1, 2]*B[2, 1]", "B", matrix(1:4, 2))), c(0, 3, 2, 0))
  expect_refusal(as_func("b[1]", gradient = "z[1]"), "argument", "element of a vector")
})

test_that("a gradient has the slope of a one-point branch", {
  value <- as_func("ifelse(a == 0, log(y), (y^a - 1)/a)", gradient = "a")(a = 0, y = 2)
  expect_equal(c(attr(value, "gradient")), log(2)^2 / 2)
})
