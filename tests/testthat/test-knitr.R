skip_if_not_installed("knitr")

knitted <- function(..., envir = new.env()) {
  knitr::knit(text = c(...), quiet = TRUE, envir = envir)
}

test_that("an rtex chunk typesets each visible value", {
  output <- knitted("```{rtex}", "f <- x^2", "f", "invisible(y)", "f / 2", "```", "`r tex(f)`")
  formulas <- regmatches(output, gregexpr("\\$\\$[^$]*\\$\\$", output))[[1]]
  expect_identical(formulas, c("$$x^{2}$$", "$$\\frac{x^{2}}{2}$$"))
  expect_match(output, "f <- x^2", fixed = TRUE)
  expect_no_match(output, "##", fixed = TRUE)
})

test_that("an rtex chunk heeds chunk options and the user's own tex()", {
  envir <- list2env(list(tex = function(x) "mine"))
  output <- knitted("```{rtex, echo = FALSE}", "x", "```", envir = envir)
  expect_identical(trimws(output), "$$mine$$")
})

test_that("the print method \"tex\" typesets chunks and inline code", {
  document <- c("```{r}", "x^2", "1 + 1", "```", "So `r y^2`.")
  expect_match(knitted(document), "## [caracas]:", fixed = TRUE)
  withr::local_options(caracas.print.method = "tex")
  for (part in c("$$x^{2}$$", "## [1] 2", "So $y^{2}$.")) {
    expect_match(knitted(document), part, fixed = TRUE)
  }
  expect_output(print(x), "[caracas]: x", fixed = TRUE)
})

test_that("an inline value is typeset to fit what surrounds it", {
  expect_identical(knitted("So `r a * b * x`."), "So $a b x$.")
  expect_identical(knitted("So `r (a * b)$pyobj`."), "So $a b$.")
  expect_identical(knitted("$f = `r a / b`$ and `r x`"), r"($f = \frac{a}{b}$ and $x$)")
  expect_identical(knitted("$$`r x^2`$$"), "$$x^{2}$$")
  expect_identical(knitted("From $5 to `r x`"), "From $5 to $x$")
  expect_identical(knitted("So `r tex(x^2)` and $`r tex(y)`$."), "So $x^{2}$ and $y$.")
  expect_identical(knitted("`r paste0('$', tex(x), '$')`"), "$x$")
  expect_identical(knitted(r"(\mbox{\ensuremath{`r tex(x)`}})"), r"(\mbox{\ensuremath{x}})")
  expect_identical(knitted("`r x`0"), "$x$<!-- -->0")
  expect_identical(knitted("`` `r a * b` ``"), "`` a*b ``")
  expect_identical(knitted(r"(\Sexpr{x^2})"), r"(\ensuremath{x^{2}})")
  withr::local_options(caracas.print.method = "ascii")
  expect_identical(knitted("So `r a * b * x`."), "So a&#42;b&#42;x.")
})

test_that("a table's cells are left as they are only if they hold no markup", {
  cells <- function(f, ...) trimws(gsub("|", "", knitr::kable(data.frame(f), ...), fixed = TRUE))
  expect_identical(cells(c(a * b, x^2))[3:4], c("a*b", "x^2"))
  expect_identical(cells(c(a * b * x, y))[3:4], c("`a*b*x`", "`y`"))
  expect_match(cells(c(a / b, y), "latex", escape = FALSE), r"($\frac{a}{b}$)", fixed = TRUE)
  withr::local_options(caracas.print.method = "tex")
  expect_identical(cells(c(abs(x), y))[[3L]], r"($\left\vert{}{x}\right\vert{}$)")
})

# What pandoc makes of a document, written out in `format`.
rendered <- function(output, format, ...) {
  testthat::skip_on_cran()
  testthat::skip_if_not_installed("rmarkdown")
  testthat::skip_if_not(rmarkdown::pandoc_available("2.11"))
  source <- withr::local_tempfile(lines = c("---", "title: T", "---", "", ...), fileext = ".Rmd")
  result <- rmarkdown::render(source, output, envir = parent.frame(), quiet = TRUE)
  withr::defer(unlink(result))
  if (format == "html") return(paste(readLines(result), collapse = " "))
  paste(system2(rmarkdown::pandoc_exec(), c(result, "-t", format), stdout = TRUE), collapse = " ")
}

test_that("pandoc finds no markup in a value or a name", {
  names <- c("<script>p</script>", "*p* _q_", "p$q$r", "[p](q)", "p|q", "p`q", "p\n\n# q", "p^q^")
  values <- do.call(c, c(list(a * b * x, a^2 * b^2), lapply(names, symbol)))
  document <- c(
    sprintf("See `r values[[%d]]` and $`r tex(values[[%1$d]])`$.\n", seq_along(values)),
    "```{r, echo = FALSE}",
    "knitr::kable(data.frame(values[1:2]))", "knitr::kable(data.frame(values))",
    "knitr::kable(data.frame(values), 'html')",
    "knitr::kable(data.frame(values), 'html', escape = FALSE)",
    "```"
  )
  for (method in c("ascii", "tex")) {
    withr::local_options(caracas.print.method = method)
    page <- rendered(rmarkdown::html_fragment(self_contained = FALSE), "html", document)
    expect_no_match(page, "<(script|em|sup|a|h1)[ >]")
    expect_length(gregexpr("<td", page)[[1L]], 2L + 3L * length(values))
  }
})

test_that("aligned equations reach Word", {
  text <- rendered("word_document", "latex", "`r tex_align(list(list(x, a / b), list(y, 1)))`")
  expect_match(text, r"(\frac{a}{b})", fixed = TRUE)
})
