test_that("symbols, strings and numbers are typeset", {
  expect_identical(tex(x^2 / (2 * y)), "\\frac{x^{2}}{2 y}")
  expect_identical(tex("alpha_1"), "\\alpha_{1}")
  expect_identical(tex_eq(2), "$$2$$")
  expect_identical(get_sympy()$latex("1/x"), "\\frac{1}{x}")
})

test_that("a name is never a command", {
  expect_identical(tex(symbol("\\input{f}")), "\\mathrm{\\backslash input\\{f\\}}")
})

test_that("matrices take a style", {
  expect_identical(
    tex(base::diag(2), zero_as_dot = TRUE, matstr = c("pmatrix*", "r")),
    "\\begin{pmatrix*}[r]1 & .\\\\. & 1\\end{pmatrix*}"
  )
  expect_refusal(tex(x, matstr = "a}b"), "argument", "`matstr`")
})

test_that("lists and equations mix LaTeX with symbols", {
  expect_identical(tex_list("\\mu =", x^2, x = list("+", y)), "\\mu =\nx^{2}\n+\ny")
  expect_identical(tex_list(x = y), "y")
  expect_identical(
    tex_align(list(list("f", x, y), list("g", 1)), nonumber = FALSE),
    "\\begin{align}f&=x=y \\\\ g&=1\\end{align}"
  )
  expect_refusal(tex_align(list(x, y)), "argument", "equations")
})

test_that("solutions are typeset one to a row", {
  roots <- structure(list(list(mu = x), list(mu = -x)), class = "caracas_solve_sys_sol")
  expect_identical(tex(roots), "\\begin{aligned}\\mu &= x \\\\ \\mu &= - x\\end{aligned}")
})

test_that("a single solution has a row for each unknown", {
  only <- solve_sys(c(x - 1, y - 2), c(x, y))
  expect_identical(tex(only), "\\begin{aligned}x &= 1, \\\\ y &= 2\\end{aligned}")
})

test_that("texshow() writes a typeset page", {
  skip_if_not_installed("rmarkdown")
  skip_if_not(rmarkdown::pandoc_available())
  expect_match(paste(readLines(texshow(x / y)), collapse = ""), "<mfrac>")
})
