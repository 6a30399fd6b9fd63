#' The pieces of a piecewise expression
#'
#' @param pw,x A symbol, or the result of `as_piecewise()`.
#' @param i The pieces to take.
#' @param j 1 or `"expr"` for their values, 2 or `"cond"` for their conditions.
#' @param ... Passed on to `print()` for each symbol.
#' @return `as_piecewise()` gives a list of `list(expr, cond)` of the class `caracas_piecewise`, or
#'   `pw` itself if it has no pieces. The others give lists. The last condition is usually
#'   `TRUE`.
#' @examples
#' pw <- as_piecewise(as_sym("ifelse(x > 0, x^2, 0)"))
#' pw
#' pw[1, "cond"]
#' piecewise_expr(pw)
#' @export
as_piecewise <- function(pw) {
  pw <- as_written(pw, is_condition = FALSE)
  pieces <- if (!inherits(pw, "caracas_piecewise")) operate("pieces", pw)
  if (is.null(pieces)) pw else structure(pieces, class = "caracas_piecewise")
}

#' @rdname as_piecewise
#' @export
piecewise_expr <- function(pw) {
  lapply(pieces_of(pw), `[[`, "expr")
}

#' @rdname as_piecewise
#' @export
piecewise_cond <- function(pw) {
  lapply(pieces_of(pw), `[[`, "cond")
}

pieces_of <- function(pw) {
  pw <- as_piecewise(pw)
  if (inherits(pw, "caracas_piecewise")) unclass(pw) else list(list(expr = pw, cond = TRUE))
}

#' @rdname as_piecewise
#' @export
`[.caracas_piecewise` <- function(x, i, j) {
  pieces <- with_classed_errors(unclass(x)[i])
  if (any(lengths(pieces) == 0L)) {
    refuse("shape", "`i` is out of bounds: there are ", length(x), " pieces.")
  }
  if (missing(j)) {
    is_one_row <- nargs() == 3L && length(pieces) == 1L
    return(if (is_one_row) pieces[[1L]] else structure(pieces, class = class(x)))
  }
  if (!is.atomic(j) || !all(j %in% c(1L, 2L, "expr", "cond"))) {
    refuse("argument", "`j` must be 1, 2, \"expr\" or \"cond\".")
  }
  parts <- lapply(pieces, if (length(j) == 1L) `[[` else `[`, j)
  if (length(parts) == 1L) parts[[1L]] else parts
}

#' @rdname as_piecewise
#' @export
print.caracas_piecewise <- function(x, ...) {
  for (piece in unclass(x)) {
    cat(if (isTRUE(piece$cond)) "Otherwise" else paste("If", piece$cond), ":\n", sep = "")
    print(piece$expr, ...)
  }
  invisible(x)
}
