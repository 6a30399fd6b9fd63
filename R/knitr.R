#' Typeset results in knitr documents
#'
#' Once the package is loaded, a chunk whose engine is `rtex` instead of `r` runs as R code, and
#' each visible value is typeset between `$$`. If you define a `tex()` of your own, that one is
#' used.
#'
#' With `options(caracas.print.method = "tex")`, symbols, solutions, scaled matrices and [steps()]
#' are typeset in ordinary chunks too, and between `$` in inline code. This works for HTML, PDF and
#' Word. An explicit `print()` still draws with characters.
#'
#' @name rtex
#' @examplesIf requireNamespace("knitr", quietly = TRUE)
#' chunk <- c("```{rtex}", "as_sym('x^2/2')", "```")
#' cat(knitr::knit(text = chunk, quiet = TRUE))
NULL

offer_rtex <- function() {
  knitr::knit_engines$set(rtex = run_rtex)
}

run_rtex <- function(options) {
  options$engine <- "R"
  options$render <- function(x, ...) {
    typeset <- get0("tex", knitr::knit_global(), mode = "function", ifnotfound = tex)
    if (!is.null(x)) as_math(typeset(x), inline = FALSE)
  }
  knitr::knit_engines$get("R")(options)
}

as_math <- function(formula, inline) {
  marks <- if (inline) c("$", "$") else c("\n$$", "$$\n")
  knitr::asis_output(paste0(marks[[1L]], formula, marks[[2L]], collapse = ""))
}

is_typesetting <- function() {
  identical(getOption("caracas.print.method"), "tex")
}

# pdfLaTeX stops at the characters that Unicode art is drawn with.
is_knitting_latex <- function() {
  isTRUE(getOption("knitr.in.progress")) && knitr::is_latex_output()
}

#' @exportS3Method knitr::knit_print
knit_print.caracas_symbol <- function(x, ..., inline = FALSE) {
  if (is_typesetting()) {
    as_math(tex(x), inline)
  } else if (inline && is_sym(x)) {
    as.character(x)
  } else {
    NextMethod()
  }
}

#' @rawNamespace S3method(knitr::knit_print,caracas_scaled_matrix)
knit_print.caracas_scaled_matrix <- knit_print.caracas_symbol

#' @rawNamespace S3method(knitr::knit_print,caracas_solve_sys_sol)
knit_print.caracas_solve_sys_sol <- knit_print.caracas_symbol

# As a numbered list where that is possible, so that sentences wrap and pages break.
#' @exportS3Method knitr::knit_print
knit_print.caracas_steps <- function(x, ..., inline = FALSE) {
  if (!is_typesetting()) {
    NextMethod()
  } else if (!inline && identical(knitr::opts_knit$get("out.format"), "markdown")) {
    knitr::asis_output(steps_as_markdown(x))
  } else {
    as_math(tex(x), inline)
  }
}
