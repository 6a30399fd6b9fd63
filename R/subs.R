#' Substitute
#'
#' All replacements are made at once, so `subs(f, c("x", "y"), c("y", "x"))` swaps two symbols.
#' The variable of a sum or a definite integral is left alone. Write a fraction as a string,
#' `"1/3"`, to keep it exact.
#'
#' An indexed symbol such as `y[i]` takes a vector or matrix, and sums over it are written out.
#'
#' @param sym,x A symbol, or a list of them.
#' @param nms,old What to replace: symbols or subexpressions, as strings or symbols, in a vector,
#'   matrix or list. Or, without values, a named list or vector such as one solution of
#'   `solve_sys()`, or equations such as `x == 2`.
#' @param vls,new A value for each, or one for all.
#' @param sym_list,nms_list,vls_list Lists of arguments for `subs()`.
#' @return A symbol, or a list of them.
#' @examples
#' def_sym(x, y)
#' subs(x^2 + y, x, "1/3")
#' subs(x^2 + y, list(x = 2, y = "a + b"))
#' subs("Sum(y[i]^2, (i, 1, n))", list(y = c(1, 2, 4), n = 3))
#' subs_expr(sin(x)^2 + sin(x), sin(x), y)
#' subs_list(list(x + 1, y^2), list(x, y), list(4, 5))
#' @export
subs <- function(sym, nms, vls) {
  sym <- as_written(sym)
  if (missing(vls)) {
    nms <- as_written(nms, is_condition = FALSE)
    if (!is.null(attr(nms, "labels")) && !is_equation(nms)) nms <- as.list(nms)
    vls <- NULL
  }
  if (is.list(sym) && !is.object(sym)) {
    return(lapply(sym, subs, nms, vls))
  }
  operate("substitute", sym, nms, vls)
}

#' @rdname subs
#' @export
subs_list <- function(sym_list, nms_list, vls_list) {
  as_list <- function(x, name) if (is_sym(x)) list(x) else check_vector(x, name)
  if (missing(vls_list)) vls_list <- list(NULL)
  lists <- Map(as_list, list(sym_list, nms_list, vls_list), names(formals(subs_list)))
  if (!all(lengths(lists) %in% c(1L, max(lengths(lists))))) {
    refuse("shape", "The lists must have the same length, not ", toString(lengths(lists)), ".")
  }
  Map(subs, lists[[1L]], lists[[2L]], lists[[3L]])
}

#' @rdname subs
#' @export
subs_expr <- function(x, old, new) {
  operate("subs", x, old, if (!missing(new)) new)
}

#' The symbols in an expression
#'
#' The variable of a sum or a definite integral does not count.
#'
#' @param x A symbol.
#' @return `all_vars()` gives the names in the order in which they print, and `free_symbols()` a
#'   list of symbols, sorted by name.
#' @examples
#' all_vars(as_sym("a*x^2 + exp(b)"))
#' free_symbols(as_sym("a*x^2 + exp(b)"))
#' @export
all_vars <- function(x) {
  operate("all_vars", x)
}

#' @rdname all_vars
#' @export
free_symbols <- function(x) {
  operate("free_symbols", x)
}
