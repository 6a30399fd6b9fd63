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
#' @param na.rm Whether to leave out `NaN`, and `NA` among R's numbers.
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
  } else if (.Generic == "log" && ...length() == 1L && is_log_reversed(x, sys.call())) {
    operate("apply", "log", ..1, x)
  } else {
    operate(if (.Generic %in% c("round", "signif")) "rounded" else "apply", .Generic, x, ...)
  }
}

# Some versions of R hand the arguments of `log(base = 2, x)` to a method under each other's names.
is_log_reversed <- function(x, call) {
  Math.probe <- function(x, ...) !is.object(x) # nolint: object_usage_linter.
  is_base_first <- isTRUE(pmatch(names(call)[2L], "base") == 1L)
  !is.object(x) || (is_base_first && log(base = 2, structure(1, class = "probe")))
}

#' @rdname groups
#' @export
Complex.caracas_symbol <- function(z) {
  operate("apply", .Generic, z)
}

#' @rdname groups
#' @export
Summary.caracas_symbol <- function(..., na.rm = FALSE) {
  parts <- Filter(Negate(is.null), list(...))
  if (isTRUE(na.rm)) {
    present <- function(part) if (is.atomic(part)) part[!is.na(part)] else without_nan(part)
    parts <- lapply(parts, present)
  }
  operate("summary", name = .Generic, parts)
}

#' @rdname groups
#' @export
mean.caracas_symbol <- function(x, ...) {
  trimmed_mean(x, ...)
}

trimmed_mean <- function(x, trim = 0, na.rm = FALSE, ...) {
  if (!is.numeric(trim) || length(trim) != 1L || is.na(trim)) {
    refuse("argument", "`trim` must be a single number.")
  }
  if (check_flag(na.rm)) x <- without_nan(x)
  cut <- min(floor(length(x) * trim), (length(x) - 1L) %/% 2L)
  if (isTRUE(cut > 0)) x <- sort(x)[seq(cut + 1L, length(x) - cut)]
  sum(x) / length(x)
}

without_nan <- function(x) {
  as_vec(x)[!is.na(as_vec(x))]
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
