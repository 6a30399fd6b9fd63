x <- as_sym("x")
y <- as_sym("y")

shown <- function(worked, ...) paste(capture.output(print(worked, ...)), collapse = "\n")

test_that("the result is that of the function", {
  expect_equal(steps(der, x^2 * sin(x), x)$result, der(x^2 * sin(x), x))
  expect_sym(steps(der, x^2 * y, c(x, y))$result, "[2*x*y, x^2]")
  expect_equal(steps("int", "x*exp(x)", "x")$result, int(x * exp(x), x))
  expect_sym(steps(int, x^2, x, upper = 3, lower = 1)$result, "26/3")
  expect_sym(steps(lim, 1 / x, x, 0, dir = "-")$result, "-Inf")
  expect_sym(steps(solve_sys, 2 * x, 6, x)$result[[1]]$x, "3")
  expect_sym(steps(solve_sys, 2 * x - 6, x)$result[[1]]$x, "3")
  expect_sym(steps(solve_sys, 2 * x - 6, vars = x)$result[[1]]$x, "3")
  expect_sym(steps(rref, rbind(c(0, 2, 1), c(1, 1, 1)))$result,
             "Matrix([[1, 0, 1/2], [0, 1, 1/2]])")
})

test_that("steps print as numbered sentences with their formulas", {
  expect_identical(capture.output(print(steps(int, x^2, x, 1, 3), method = "ascii")), c(
    "1. Use the power rule:", "",
    "     Integral(x^2, x) = x^3/3", "",
    "2. Put in the bounds, by the fundamental theorem of calculus:", "",
    "     Integral(x^2, (x, 1, 3)) = [x^3/3] from 1 to 3", "",
    "     = 9 - 1/3", "",
    "     = 26/3"
  ))
})

test_that("steps keep to the width and to ASCII", {
  withr::local_options(width = 50)
  lines <- capture.output(print(steps(lim, (1 + 1 / x)^x, x, Inf), method = "prettyascii"))
  expect_lte(max(nchar(lines)), 50)
  expect_false(anyNA(iconv(lines, "UTF-8", "ASCII")))
})

test_that("what is beyond a classroom, or not done, is said", {
  expect_match(shown(steps(int, 1 / (x^4 + 1), x)), "no method for a\\s+classroom")
  expect_match(shown(steps(int, x^x, x)), "No antiderivative was found")
  expect_match(shown(steps(solve_sys, c(x + y, x + y), c(1, 2), c(x, y))), "There is no solution")
})

test_that("tex() sets words as text and formulas as mathematics", {
  typeset <- tex(steps(int, x * cos(x^2), x))
  expect_match(typeset, "\\text{1. Substitute }u = x^{2}\\text{, so that }", fixed = TRUE)
  expect_match(typeset, "\\int \\cos{\\left(u \\right)}\\, du", fixed = TRUE)
})

test_that("steps() refuses what it cannot work", {
  expect_refusal(steps(sin, x), "argument", "`fun` must be one of")
  expect_refusal(steps(), "argument", "`fun` must be one of")
  expect_refusal(steps(lim, 1 / x, x, 0, "+-"), "math", "does not exist")
  expect_refusal(print(steps(der, x, x), method = "html"), "argument", "`method`")
})
