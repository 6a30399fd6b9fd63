#' Typeset results in knitr documents
#'
#' In R Markdown and Quarto, a symbol in inline code is typeset: between `$` in a sentence, and as
#' it is inside a formula. This works for HTML, PDF and Word, and whatever a name holds is shown
#' and never obeyed. If the option `caracas.print.method` asks for characters, as `"ascii"` does, a
#' symbol in a sentence is plain text instead. Inline code that is just a call of [tex()] gets its
#' `$` too, unless its paragraph has raw LaTeX that may hold it.
#'
#' In a table of [knitr::kable()], symbols are text that Markdown leaves alone. They are typeset
#' under the print method `"tex"`, and in a LaTeX table with `escape = FALSE`.
#'
#' Once the package is loaded, a chunk whose engine is `rtex` instead of `r` runs as R code, and
#' each visible value is typeset between `$$`. If you define a `tex()` of your own, that one is
#' used.
#'
#' With `options(caracas.print.method = "tex")`, symbols, solutions, scaled matrices and [steps()]
#' are typeset in ordinary chunks too. An explicit `print()` still draws with characters.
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
    if (!is.null(x)) as_display(typeset(x))
  }
  knitr::knit_engines$get("R")(options)
}

as_display <- function(formula) {
  knitr::asis_output(paste0("\n$$", formula, "$$\n", collapse = ""))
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
  if (inline) {
    as_inline(x)
  } else if (is_typesetting()) {
    as_display(tex(x))
  } else {
    NextMethod()
  }
}

#' @rawNamespace S3method(knitr::knit_print,caracas_handle)
knit_print.caracas_handle <- knit_print.caracas_symbol

#' @rawNamespace S3method(knitr::knit_print,caracas_scaled_matrix)
knit_print.caracas_scaled_matrix <- knit_print.caracas_symbol

#' @rawNamespace S3method(knitr::knit_print,caracas_solve_sys_sol)
knit_print.caracas_solve_sys_sol <- knit_print.caracas_symbol

# As a numbered list where that is possible, so that sentences wrap and pages break.
#' @exportS3Method knitr::knit_print
knit_print.caracas_steps <- function(x, ..., inline = FALSE) {
  if (inline) {
    as_inline(x)
  } else if (!is_typesetting()) {
    NextMethod()
  } else if (identical(knitr::opts_knit$get("out.format"), "markdown")) {
    knitr::asis_output(steps_as_markdown(x))
  } else {
    as_display(tex(x))
  }
}

# Variables of the running function of knitr that has this name, or `NULL` for those not found.
# knitr has no interface that tells a value where it is going.
knitr_variables <- function(name, variables) {
  runner <- get0(name, asNamespace("knitr"))
  frame <- Find(function(n) identical(sys.function(n), runner), rev(seq_len(sys.nframe())))
  if (!is.null(frame)) mget(variables, sys.frame(frame), ifnotfound = list(NULL))
}
