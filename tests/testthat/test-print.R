printed <- function(x, ...) {
  withr::local_options(caracas.prompt = "")
  sub(" +$", "", capture.output(print(x, ...)))
}

solutions <- function(...) structure(list(...), class = "caracas_solve_sys_sol")

test_that("the prompt indents every line", {
  expect_identical(capture.output(x + 1), "[caracas]: x + 1")
  expect_identical(printed(x / y, "f = ", "prettyascii"), c("f = x", "    -", "    y"))
  expect_identical(capture.output(print(x, caracas_prefix = FALSE)), "x")
  expect_output(expect_invisible(print(x)))
})

test_that("each method prints a column in its own way", {
  v <- as_sym(c("v1", "v2"))
  expect_identical(printed(v, method = "prettyascii"), "[v1  v2]^T")
  expect_identical(printed(v, method = "prettyascii", rowvec = FALSE), c("[v1]", "[  ]", "[v2]"))
  expect_identical(printed(v, method = "ascii"), c("Matrix([", "[v1],", "[v2]])"))
  expect_identical(printed(v, method = "compactascii"), "[[v1, v2]]^T")
  skip_if_not(l10n_info()[["UTF-8"]])
  expect_identical(printed(v), "[v\u2081  v\u2082]\u1d40")
})

test_that("the older options and arguments choose the method", {
  withr::local_options(caracas.print.prettyascii = TRUE)
  expect_identical(printed(x / y), c("x", "-", "y"))
  expect_identical(printed(x / y, ascii = TRUE), "x/y")
  withr::local_options(caracas.print.method = "ascii")
  expect_identical(printed(x / y), "x/y")
})

test_that("output is ASCII outside a UTF-8 locale", {
  withr::local_locale(c(LC_CTYPE = "C"))
  expect_identical(printed(as_sym("alpha/2")), c("alpha", "-----", "  2"))
})

test_that("long output wraps, and huge output is cut", {
  long <- as_sym(paste0("x^", 1:60, collapse = " + "))
  withr::local_options(width = 40)
  for (method in c("prettyascii", "ascii")) {
    expect_lte(max(nchar(capture.output(print(long, method = method)))), 40)
  }
  wrapped <- paste(printed(long, method = "ascii"), collapse = "\n")
  expect_identical(eval(str2lang(wrapped), list(x = 1)), 60)
  withr::local_options(max.print = 4)
  expect_match(printed(long, method = "ascii")[[1]], "^x\\^60 \\+ .*\\.\\.\\.$")
  expect_output(print(long), "max.print")
})

test_that("solutions print as equations", {
  expect_identical(printed(solutions()), "No solutions")
  expect_identical(printed(solutions(list(x = -y), list(x = y))), c("x = -y", "x = y"))
  both <- solutions(list(p1 = x, a = y))
  expect_identical(printed(both), c("Solution 1:", "  p1 =  x", "  a  =  y"))
  expect_identical(printed(both, simplify = FALSE)[1:3], c("[[1]]", "[[1]]$p1", "x"))
})

test_that("a scaled matrix keeps its factor outside", {
  scaled <- list(mat = as_sym("[[x, y]]"), scale = a + 1)
  class(scaled) <- "caracas_scaled_matrix"
  expect_identical(printed(scaled, method = "prettyascii"), "(a + 1)*[x  y]")
  expect_match(tex(scaled), "\\left(a + 1\\right)  \\left[", fixed = TRUE)
})

test_that("bad arguments are named", {
  expect_refusal(print(x, method = "fancy"), "argument", "`method`.*utf8")
  expect_refusal(print(x, prompt = NA), "argument", "`prompt`")
  expect_refusal(print(x, rowvec = "yes"), "argument", "`rowvec`")
})
