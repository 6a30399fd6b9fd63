#' Typeset with LaTeX
#'
#' `tex()` gives a formula for math mode, and `tex_eq()` the same between `$$`. `tex_list()` sets
#' several things in a row, and `tex_align()` makes an `align` environment. In these two, a string
#' is LaTeX and is copied as it is. In a document for Word, which would drop the environment,
#' `tex_align()` gives a formula between `$$`.
#'
#' In a name, Greek letters are recognised, final digits and what follows `_` are subscripts, and a
#' letter followed by `hat`, `bar`, `tilde`, `dot` or `vec` has that accent. Any other character is
#' escaped, so a name is never a LaTeX command.
#'
#' @param x A symbol or anything that [as_sym()] reads, a scaled matrix, or the result of
#'   `solve_sys()`. For `tex_list()`, a list of things. For `tex_align()`, a list of equations,
#'   each a list of its sides.
#' @param zero_as_dot Whether the zeros of a matrix are shown as dots.
#' @param matstr An environment for matrices, such as `"pmatrix"`, or one with its alignment, such
#'   as `c("pmatrix*", "r")`.
#' @param ... For `tex_list()`, things to typeset before those in `x`.
#' @param nonumber Whether the equations go without numbers.
#' @return A string.
#' @seealso [texshow()], and [rtex] for knitr documents.
#' @examples
#' f <- as_sym("betahat_1 * x^2 / sigma")
#' tex(f)
#' tex_eq(f)
#' tex_list("A =", diag(2), zero_as_dot = TRUE, matstr = "pmatrix")
#' tex_align(list(list("f(x)", f), list("2 f(x)", 2 * f)))
#' @export
tex <- function(x, zero_as_dot = FALSE, matstr = NULL, ...) {
  is_in_sentence <- is_alone_in_prose(sys.call())
  if (is_in_sentence || has_comparison(substitute(x))) {
    x <- as_written(x, is_condition = FALSE)
    formula <- tex(x, zero_as_dot, matstr, ...)
    return(if (is_in_sentence) as_latex(between_dollars(formula)) else formula)
  }
  UseMethod("tex")
}

#' @export
tex.default <- function(x, zero_as_dot = FALSE, matstr = NULL, ...) {
  as_latex(operate("tex", x, zero_as_dot, matstr))
}

#' @export
tex.caracas_scaled_matrix <- function(x, zero_as_dot = FALSE, matstr = NULL, ...) {
  as_latex(paste0(operate("tex_factor", x$scale), "  ", tex(x$mat, zero_as_dot, matstr)))
}

#' @export
tex.caracas_solve_sys_sol <- function(x, zero_as_dot = FALSE, matstr = NULL, ...) {
  if (length(x) == 0L) {
    return(as_latex("\\text{No solutions}"))
  }
  equation <- function(name, value) paste(operate("tex_name", name), "&=", tex(value))
  # A solution takes one row, unless it has the page to itself.
  gap <- if (length(x) == 1L) ", \\\\ " else ", & "
  row <- function(solution) paste(Map(equation, names(solution), solution), collapse = gap)
  stacked("aligned", lapply(x, row))
}

#' @rdname tex
#' @export
tex_eq <- function(x, zero_as_dot = FALSE) {
  x <- as_written(x, is_condition = FALSE)
  as_latex(paste0("$$", tex(x, zero_as_dot = zero_as_dot), "$$"))
}

#' @rdname tex
#' @export
tex_list <- function(..., x = NULL, zero_as_dot = FALSE, matstr = NULL) {
  as_latex(paste(tex_each(c(list(...), as_things(x)), zero_as_dot, matstr), collapse = "\n"))
}

#' @rdname tex
#' @export
tex_align <- function(x, zero_as_dot = FALSE, nonumber = TRUE) {
  is_equation <- function(sides) length(as_things(sides)) >= 2L
  if (is.object(x) || !is.list(x) || !all(vapply(x, is_equation, NA))) {
    refuse("argument", "`x` must be a list of equations, each a list of two or more sides.")
  }
  is_formula <- needs_dollars()
  ending <- if (check_flag(nonumber) && !is_formula) "\\nonumber" else ""
  line <- function(sides) {
    sides <- tex_each(as_things(sides), zero_as_dot)
    paste0(sides[[1L]], "&=", paste(sides[-1L], collapse = "="), ending)
  }
  rows <- lapply(x, line)
  if (is_formula) as_latex(paste0("$$", stacked("aligned", rows), "$$")) else stacked("align", rows)
}

stacked <- function(environment, rows) {
  body <- paste(rows, collapse = " \\\\ ")
  as_latex(paste0("\\begin{", environment, "}", body, "\\end{", environment, "}"))
}

# A symbol is a list too, but it is one thing.
as_things <- function(x) {
  if (is.null(x) || (is.list(x) && !is.object(x))) x else list(x)
}

tex_each <- function(things, zero_as_dot, matstr = NULL) {
  typeset <- function(thing) {
    is_latex <- is.character(thing) && length(thing) == 1L && is.null(dim(thing))
    if (is_latex) thing else tex(thing, zero_as_dot = zero_as_dot, matstr = matstr)
  }
  vapply(things, typeset, "")
}

#' Show a typeset formula
#'
#' Typesets a formula as a web page and, in an interactive session, opens it in the viewer pane or
#' the browser. It needs the rmarkdown package and pandoc, but neither LaTeX nor a network.
#'
#' @param x Anything that [tex()] takes, or a string of LaTeX.
#' @return The path of the page, invisibly.
#' @examplesIf requireNamespace("rmarkdown", quietly = TRUE) && rmarkdown::pandoc_available()
#' texshow(as_sym("Integral(exp(-x^2), (x, 0, Inf))"))
#' @export
texshow <- function(x) {
  formula <- tex_list(x)
  if (!requireNamespace("rmarkdown", quietly = TRUE) || !rmarkdown::pandoc_available()) {
    refuse("unsolved", "`texshow()` needs the rmarkdown package and pandoc. `tex()` does not.")
  }
  source <- tempfile("formula", fileext = ".md")
  on.exit(unlink(source))
  writeLines(enc2utf8(paste0("$$", formula, "$$")), source, useBytes = TRUE)
  page <- tempfile("formula", fileext = ".html")
  settings <- c("--standalone", "--mathml", "--metadata", "pagetitle=caracas")
  rmarkdown::pandoc_convert(source, "html", output = page, options = settings)
  if (interactive()) getOption("viewer", utils::browseURL)(page)
  invisible(page)
}
