test_that("code is what R would parse from the formula", {
  formulas <- c("x^2/3 + sqrt(y)", "-2*x/(3*y)", "-x + y", "(x^2)^(1/3)", "x^y^z", "(-1)^n",
                "-x*(y + 1)", "a - (x + 1)^2", "1/sqrt(x)", "exp(-x)*log(y)", "x^(-2)", "y[k + 1]")
  for (text in formulas) expect_identical(as_expr(as_sym(text)), str2expression(text))
})

test_that("constants become numbers", {
  expect_identical(as_expr(as_sym(0.1 + 0.2)), 0.1 + 0.2)
  expect_identical(as_expr(as_sym(c("1/4", "-Inf"))), matrix(c(0.25, -Inf)))
  expect_identical(as_expr(as_sym("1 + 2*I")), 1 + 2i)
  expect_identical(as_expr(as_sym("(10^400 + 1)/10^400")), 1)
  expect_identical(as_expr(as_sym(matrix(0, 0, 2))), matrix(0, 0, 2))
  expect_identical(as_expr(list(p = as_sym(2), q = "text")), list(p = 2, q = "text"))
  expect_refusal(as.numeric(x + 1), "argument", "x \\+ 1")
  expect_identical(methods::as(as_sym(base::diag(2)), "matrix"), base::diag(2))
})

test_that("arrays keep their shape", {
  at <- list(x = 2, y = 5)
  expect_identical(eval(as_expr(der(x^2 * y, list(x, y))), at), matrix(c(20, 4), 1))
  expect_identical(eval(as_expr(eval_to_symbol("[[x, y], [1, 0]]")), at), rbind(c(2, 5), 1:0))
  third <- der(der2(x^2 * y, list(x, y)), list(x, y), simplify = FALSE)
  expect_identical(as_expr(third)[2, 1, 1], 2)
  square <- as_sym(matrix(c("x", "y", "1", "x*y"), 2))
  expect_identical(as_sym(as_expr(square)), square)
  expect_identical(as_expr(scale_matrix(square, 2)), as_expr(square))
})

test_that("names stay names", {
  expect_equal(eval(as_expr(as_sym("`pi` * pi")), list(pi = 2)), 2 * pi)
  expect_identical(as_expr(symbol("quit()") + 1), expression(`quit()` + 1))
  expect_identical(as_expr(as_sym("undefined(x)")), expression(undefined(x)))
  expect_refusal(as_expr(as_sym("quit(1)")), "argument", "quit")
  expect_refusal(as_expr(symbol("...")), "argument", "cannot have a variable")
})

test_that("deep and heavily shared expressions evaluate", {
  iterate <- function(step, start, times) Reduce(function(e, i) step(e), seq_len(times), start)
  mix <- function(e) sin(e) + cos(e)
  expect_equal(eval(as_expr(iterate(sin, x, 6000)), list(x = 1)), iterate(sin, 1, 6000))
  expect_equal(eval(as_expr(iterate(mix, x, 100)), list(x = 1)), iterate(mix, 1, 100))
})

test_that("N() takes a count of digits", {
  expect_sym(N("1/7", 5), "0.14286")
  expect_refusal(N(x, 0), "argument", "digits")
  expect_refusal(N("pi", 1e12), "limit", "digits")
})

test_that("N() shows no zero for terms that only nearly cancel", {
  expect_identical(N(1 - erf(as_sym(100))), N(erfc(as_sym(100))))
  expect_identical(N(as_sym("log(1 + 10^-5000)")), N(as_sym("10^-5000")))
  expect_identical(N(1 - tanh(as_sym(5000))), N(2 * exp(as_sym(-10000))))
  expect_sym(N(1 - erf(as_sym(10000))), "1 - erf(10000)")
  expect_identical(as_expr(1 - erf(as_sym(10000))), 0)
  expect_sym(N(as_sym("sin(1)^2 + cos(1)^2 - 1")), "0")
})

test_that("a constant without a value is no number, whatever its factor", {
  expect_refusal(as.complex(as_sym("(1 - I)*betainc(1/2, 3/4, 0, 2)")), "argument", "numeric")
  expect_identical(as.complex(as_sym("-I*Inf")), complex(real = 0, imaginary = -Inf))
})
