skip_if_not_installed("rmarkdown")
skip_if_not(rmarkdown::pandoc_available("2.0"))
skip_on_cran()

report <- c(
  "---", "title: Report", "---",
  "```{r, include = FALSE}", "x <- as_sym('x')", "```",
  "Inline `r -x^2 / 2`.", "",
  "```{r, collapse = TRUE}",
  "sin(x) / x", "1 + 1", "solve_sys(x^2 - 2, x)", "scale_matrix(as_sym(diag(2)), 2)",
  "print(x^2 / 3)", "steps(lim, sin(x) / x, x, 0)",
  "```"
)

render_report <- function(format, env = parent.frame()) {
  withr::local_options(caracas.print.method = "tex", tinytex.install_packages = FALSE)
  source <- file.path(withr::local_tempdir(.local_envir = env), "report.Rmd")
  writeLines(report, source)
  rmarkdown::render(source, format, quiet = TRUE)
}

count <- function(pattern, file) {
  text <- paste(readLines(file, warn = FALSE), collapse = "\n")
  sum(gregexpr(pattern, text, fixed = TRUE)[[1L]] > 0L)
}

test_that("HTML holds every formula", {
  page <- render_report(rmarkdown::html_fragment(mathjax = FALSE, pandoc_args = "--mathml"))
  expect_identical(count("<math ", page), 7L)
  expect_identical(count("$$", page), 0L)
})

test_that("Word holds every formula as an equation", {
  document <- render_report(rmarkdown::word_document())
  content <- utils::unzip(document, "word/document.xml", exdir = dirname(document))
  expect_identical(count("<m:oMath>", content), 7L)
})

test_that("a report compiles to PDF", {
  skip_if(Sys.which("pdflatex") == "")
  expect_gt(file.size(render_report(rmarkdown::pdf_document(highlight = NULL))), 0)
})

test_that("LaTeX compiles awkward formulas", {
  skip_if(Sys.which("pdflatex") == "")
  names <- c("a_b_c", "x__2", "xprime", "a.b", "a%b", "a#b", "a b", "a^b", "a\\b", "\u03d1", "x'")
  wide <- matrix_sym(2, 12)
  formulas <- c(
    vapply(names, function(name) tex(symbol(name)^2), ""),
    tex(wide), tex(wide, matstr = "pmatrix"), tex(as_sym("Piecewise((x, x > 0), (0, True))")^2),
    tex(as_sym("betahat_1[i]^2 + xprime_1^2 + Derivative(f(x__2), x__2, 2)")),
    tex(steps(solve_sys, "x^2 - x - 1", "x"))
  )
  withr::local_dir(withr::local_tempdir())
  writeLines(c(
    "\\documentclass{article}\\usepackage{amsmath,amssymb}\\begin{document}",
    paste0("\\[", formulas, "\\]"), tex_align(list(list("f", wide), list("g", 1, 2))),
    "\\end{document}"
  ), "sample.tex", useBytes = TRUE)
  status <- system2("pdflatex", c("-halt-on-error", "sample.tex"), stdout = FALSE)
  expect_identical(status, 0L)
})
