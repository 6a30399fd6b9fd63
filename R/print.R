#' Print symbols and solutions
#'
#' Formulas are drawn in two dimensions, or written as text. Output wraps at `getOption("width")`.
#'
#' @param x A symbol, a scaled matrix, or the result of `solve_sys()`.
#' @param prompt The text in front of the formula.
#' @param method `"utf8"` or `"prettyascii"` to draw; `"ascii"` or `"compactascii"` for text.
#' @param rowvec Whether a column prints as a transposed row.
#' @param simplify Whether solutions print as equations, rather than as the list that they are.
#' @param ... For solutions and scaled matrices, `method` and `rowvec`.
#' @param ascii,prettyascii Older ways to choose the method.
#' @param caracas_prefix An older way to leave out the prompt.
#' @section Options:
#' * `caracas.prompt`, `caracas.print.rowvec` and `caracas.print.sol.simplify` give the defaults.
#' * `caracas.print.method` gives the method, which is otherwise `"utf8"` in a UTF-8 locale and
#'   `"prettyascii"` in others or when knitting to PDF. `"tex"` typesets results in knitr
#'   documents; see [rtex].
#' * `max.print` is the count of numbers, names and operations after which the rest of a formula
#'   is left out.
#' @return `x`, invisibly. `format()` gives the text of [as.character()]. With `justify` or `trim`,
#'   which tables pass, it gives a text for each entry.
#' @examples
#' f <- as_sym("sqrt(alpha + 1)/x^2")
#' f
#' print(f, method = "prettyascii", prompt = "f = ")
#' print(f, method = "ascii")
#' @export
print.caracas_symbol <- function(x,
                                 prompt = getOption("caracas.prompt", "[caracas]: "),
                                 method = getOption("caracas.print.method"),
                                 rowvec = getOption("caracas.print.rowvec", TRUE),
                                 ...,
                                 ascii = getOption("caracas.print.ascii", FALSE),
                                 prettyascii = getOption("caracas.print.prettyascii", FALSE),
                                 caracas_prefix = TRUE) {
  if (missing(method) && !(missing(ascii) && missing(prettyascii))) method <- NULL
  method <- print_method(method, ascii, prettyascii)
  write_formula(x, if (check_flag(caracas_prefix)) prompt else "", method, rowvec)
  invisible(x)
}

#' @rdname print.caracas_symbol
#' @export
print.caracas_scaled_matrix <- function(x,
                                        prompt = getOption("caracas.prompt", "[caracas]: "),
                                        ...) {
  write_formula(x$mat, prompt, ..., scale = x$scale)
  invisible(x)
}

#' @rdname print.caracas_symbol
#' @export
print.caracas_solve_sys_sol <- function(x,
                                        simplify = getOption("caracas.print.sol.simplify", TRUE),
                                        ...) {
  if (!check_flag(simplify)) {
    print(unclass(x), ...)
  } else if (length(x) == 0L) {
    writeLines("No solutions")
  } else if (all(lengths(x) == 1L)) {
    for (solution in x) write_formula(solution[[1L]], paste(names(solution), "= "), ...)
  } else {
    for (i in seq_along(x)) write_solution(x[[i]], i, ...)
  }
  invisible(x)
}

#' @rdname print.caracas_symbol
#' @export
format.caracas_symbol <- function(x, ...) {
  is_for_table <- any(c("justify", "trim") %in% names(list(...)))
  if (is_for_table) as_cells(format_entries(x), x) else as.character(x)
}

write_solution <- function(solution, number, ...) {
  writeLines(paste0("Solution ", number, ":"))
  labels <- paste0("  ", format(names(solution)), " = ")
  for (i in seq_along(solution)) write_formula(solution[[i]], labels[[i]], ..., gap = " ")
}

# `gap` follows the prompt on the first line alone, which is how the paper lays out solutions.
write_formula <- function(x,
                          prompt,
                          method = getOption("caracas.print.method"),
                          rowvec = getOption("caracas.print.rowvec", TRUE),
                          ...,
                          scale = NULL,
                          gap = "") {
  check_string(prompt)
  indent <- nchar(prompt, "width")
  width <- max(getOption("width") - indent - nchar(gap), 0L)
  size <- getOption("max.print")
  shown <- operate("show", x, print_method(method), rowvec, width, size, scale)
  margins <- c(paste0(prompt, gap), rep(strrep(" ", indent), length(shown$lines) - 1L))
  writeLines(paste0(margins, shown$lines))
  if (shown$is_cut) writeLines(" [ reached getOption(\"max.print\") ]")
}

print_method <- function(method,
                         ascii = getOption("caracas.print.ascii", FALSE),
                         prettyascii = getOption("caracas.print.prettyascii", FALSE)) {
  if (!is.null(method) && !identical(method, "tex")) {
    method
  } else if (check_flag(ascii)) {
    "ascii"
  } else if (check_flag(prettyascii) || !l10n_info()[["UTF-8"]] || is_knitting_latex()) {
    "prettyascii"
  } else {
    "utf8"
  }
}
