#' Show the working
#'
#' Solves a problem and shows how, with the rules that a teacher would name. Where the method is
#' not one for a classroom, the working says so and gives the result.
#'
#' A problem with several entries or variables is worked for each in turn. In a knitr document,
#' `options(caracas.print.method = "tex")` typesets the steps; see [rtex].
#'
#' @param fun One of the functions [der()], [int()], [lim()], [solve_sys()] and [rref()], or its
#'   name.
#' @param ... For `steps()`, the arguments of `fun`.
#' @param x The result of `steps()`.
#' @param method How formulas are shown, as for [print.caracas_symbol()].
#' @return An object for `print()` and [tex()]. Its `$result` is the value of `fun(...)`, or for
#'   `rref()` the reduced matrix.
#' @examples
#' def_sym(x)
#' steps(der, x^2 * sin(x), x)
#' steps(int, x * exp(x), x, 0, 1)
#' steps(lim, (1 - cos(x)) / x^2, x, 0)
#' steps(solve_sys, x^2, x + 1, x)
#' steps(rref, rbind(c(0, 2, 4), c(1, 1, 3)))$result
#' @export
steps <- function(fun, ...) {
  workers <- list(
    der = work_der, int = work_int, lim = work_lim, solve_sys = work_solve_sys, rref = work_rref
  )
  is_meant <- function(name) identical(fun, name) || identical(fun, get(name, topenv()))
  name <- if (!missing(fun)) Find(is_meant, names(workers))
  if (is.null(name)) {
    refuse("argument", "`fun` must be one of the functions ", toString(names(workers)), ".")
  }
  structure(workers[[name]](...), class = "caracas_steps")
}

# Room for formulas, which are indented below their sentence.
step_width <- function() {
  getOption("width") - nchar(step_indent)
}

step_indent <- "     "

work_der <- function(expr, vars, simplify = TRUE) {
  result <- der(expr, vars, check_flag(simplify))
  list(result = result, steps = operate("steps_der", expr, vars, step_width()))
}

work_int <- function(f, var, lower = NULL, upper = NULL) {
  result <- int(f, var, lower, upper)
  list(result = result, steps = operate("steps_int", f, var, lower, upper, result, step_width()))
}

work_lim <- function(f, var, val, dir = NULL) {
  list(result = lim(f, var, val, dir), steps = operate("steps_lim", f, var, val, dir, step_width()))
}

work_solve_sys <- function(lhs, rhs, vars) {
  lhs <- as_written(lhs)
  result <- solve_sys(lhs, rhs, vars)
  unknowns <- if (missing(vars)) rhs else vars
  right <- if (!missing(vars) && !missing(rhs)) rhs
  list(result = result, steps = operate("steps_solve_sys", lhs, right, unknowns, step_width()))
}

work_rref <- function(M) {
  M <- as_matrix(M)
  list(result = rref(M)$mat, steps = operate("steps_rref", M, step_width()))
}

#' @rdname steps
#' @export
print.caracas_steps <- function(x, method = getOption("caracas.print.method"), ...) {
  method <- print_method(method)
  for (number in seq_along(x$steps)) {
    step <- x$steps[[number]]
    check_choice(method, names(step$shown))
    words <- step_words(step, step$text, number, getOption("width") - 4L)
    sentence <- vapply(words, paste, "", collapse = " ")
    if (method != "utf8") sentence <- chartr("\u00f4\u00f6", "oo", sentence)
    if (number > 1L) writeLines("")
    writeLines(paste0(c("", rep("   ", length(sentence) - 1L)), sentence))
    for (lines in step$shown[[method]]) {
      writeLines(trimws(c("", paste0(step_indent, lines)), "right"))
    }
  }
  invisible(x)
}

#' @export
tex.caracas_steps <- function(x, zero_as_dot = FALSE, matstr = NULL, ...) {
  rows <- function(step, number) {
    # Within \text{}, a formula closes the text and opens it again.
    phrases <- ifelse(step$is_math, paste0("}", step$latex, "\\text{"), step$latex)
    sentence <- vapply(step_words(step, phrases, number, 70L), paste, "", collapse = " ")
    c(paste0("\\text{", sentence, "}"), paste("\\qquad", step$typeset, recycle0 = TRUE))
  }
  lines <- paste0("& ", unlist(Map(rows, x$steps, seq_along(x$steps))), collapse = " \\\\\n")
  paste0("\\begin{aligned}\n", lines, "\n\\end{aligned}")
}

steps_as_markdown <- function(x) {
  item <- function(step, number) {
    phrases <- ifelse(step$is_math, paste0("$", step$latex, "$"), step$latex)
    marker <- format(paste0(number, "."), width = 3L)
    formulas <- paste0(strrep(" ", nchar(marker) + 1L), "$$", step$typeset, "$$", recycle0 = TRUE)
    sentence <- paste0(marker, " ", paste(phrases, collapse = ""), step_ending(step))
    paste(c(sentence, formulas), collapse = "\n")
  }
  paste0("\n", paste0(Map(item, x$steps, seq_along(x$steps)), "\n\n", collapse = ""))
}

step_ending <- function(step) {
  if (length(step$typeset) > 0L) ":" else "."
}

# The numbered sentence, as the words of each line. A formula is never split.
step_words <- function(step, phrases, number, width) {
  words <- function(phrases) {
    phrases[!step$is_math] <- chartr(" ", "\n", phrases[!step$is_math])
    sentence <- paste0(number, ".\n", paste(phrases, collapse = ""), step_ending(step))
    strsplit(sentence, "\n", fixed = TRUE)[[1L]]
  }
  sizes <- nchar(words(step$text), "width") + 1L
  ends <- Reduce(function(end, size) size + if (end + size > width) 0L else end, sizes,
                 accumulate = TRUE)
  unname(split(words(phrases), cumsum(ends == sizes)))
}
