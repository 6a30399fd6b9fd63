#' Typeset results in knitr documents
#'
#' Once the package is loaded, a chunk whose engine is `rtex` instead of `r` runs as R code, and
#' each visible value is typeset between `$$`. If you define a `tex()` of your own, that one is
#' used.
#'
#' With `options(caracas.print.method = "tex")`, symbols and solutions are typeset in ordinary
#' chunks too, and between `$` in inline code.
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

#' @exportS3Method knitr::knit_print
knit_print.caracas_symbol <- function(x, ..., inline = FALSE) {
  if (identical(getOption("caracas.print.method"), "tex")) {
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
