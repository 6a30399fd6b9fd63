#' R's mathematical functions on symbols
#'
#' The `Math` group (`exp()`, `log(x, base)`, `gamma()`, `round()`, ...) and the `Complex` group
#' (`Re()`, `Mod()`, ...) work entry by entry. `cumsum()` and its kin run down the columns and keep
#' the shape. The `Summary` group (`sum()`, `prod()`, `max()`, `range()`, ...) and `mean()` take all
#' entries; R finds the method only if the first argument is a symbol.
#'
#' `sort()` orders entries that are real numbers.
#' `all.equal()` is `TRUE` for symbols that are equal by `==`, and for numbers that are close.
#'
#' @param x,z,target,current Symbols.
#' @param ... Further arguments, as in base R.
#' @param na.rm Not used, since symbols hold no `NA`.
#' @param lag,differences As for [diff()].
#' @param decreasing As for [sort()].
#' @return A symbol.
#' @examples
#' v <- as_sym(c("a", "b", "c"))
#' log(v, 2)
#' sum(v^2)
#' cumprod(v)
#' diff(v)
#' Mod(as_sym("3 + 4*I"))
#' @name groups
NULL

#' @rdname groups
#' @export
Math.caracas_symbol <- function(x, ...) {
  if (startsWith(.Generic, "cum")) {
    operate("cumulative", .Generic, x)
  } else {
    operate(if (.Generic %in% c("round", "signif")) "rounded" else "apply", .Generic, x, ...)
  }
}

#' @rdname groups
#' @export
Complex.caracas_symbol <- function(z) {
  operate("apply", .Generic, z)
}

#' @rdname groups
#' @export
Summary.caracas_symbol <- function(..., na.rm = FALSE) {
  operate("summary", name = .Generic, Filter(Negate(is.null), list(...)))
}

#' @rdname groups
#' @export
mean.caracas_symbol <- function(x, ...) {
  sum(x) / length_(x)
}

#' @rdname groups
#' @export
diff.caracas_symbol <- function(x, lag = 1L, differences = 1L, ...) {
  operate("differences", x, lag, differences)
}

#' @rdname groups
#' @export
sort.caracas_symbol <- function(x, decreasing = FALSE, ...) {
  sorted <- operate("sorted", x)
  if (check_flag(decreasing)) rev(sorted) else sorted
}

#' @rdname groups
#' @method all.equal caracas_symbol
#' @export
all.equal.caracas_symbol <- function(target, current, ...) {
  if (!is_sym(current)) {
    return("`current` is not a symbol")
  }
  is_equal <- operate("equals", target, current)
  if (isTRUE(is_equal)) {
    return(TRUE)
  }
  if (length(c(all_vars(target), all_vars(current))) > 0L) {
    return(if (is.na(is_equal)) "The symbols could not be shown equal" else "The symbols differ")
  }
  all.equal(as_expr(target), as_expr(current), ...)
}
