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
  expect_match(knitted(document), "So y^2.", fixed = TRUE)
  withr::local_options(caracas.print.method = "tex")
  for (part in c("$$x^{2}$$", "## [1] 2", "So $y^{2}$.")) {
    expect_match(knitted(document), part, fixed = TRUE)
  }
  expect_output(print(x), "[caracas]: x", fixed = TRUE)
})
