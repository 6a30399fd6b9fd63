#' Functions that generated code calls
#'
#' The code from [as_expr()] and [as_func()] uses these for what base R has no function for. All are
#' vectorised.
#'
#' * `Piecewise()` takes the first value whose condition holds, and is `NaN` if none does. Given
#'   symbols or strings, it makes a symbol. A piece `list(f, condition, ...)` calls `f(...)` with
#'   only the elements for which it is taken.
#' * `sum_over()`, `prod_over()` and `integral_over()` run the first argument of `f` over a range.
#'   A sum from `a` down to `b` is minus the sum from `b + 1` to `a - 1`, as in the engine.
#'   An integral is cut at the peaks, kinks and poles of its integrand. It gives a warning of the
#'   class `caracas_warning_numeric` if the integrand is 0 wherever it was sampled.
#' * `value_at()` has the engine evaluate a formula, such as an infinite sum or a `CRootOf`.
#' * `real_if_close()` drops imaginary parts if all of them are rounding errors.
#'
#' @param ... For `Piecewise()`, pairs `list(value, condition)`. Otherwise further arguments of `f`,
#'   which are taken one element at a time.
#' @param f A vectorised function.
#' @param lower,upper The ends of the range.
#' @param markers A function with the arguments of `f`, which gives a list of vectors. Where one of
#'   them is 0, the integrand may peak, bend or blow up.
#' @param search Whether to look for peaks on a grid too. With `NA`, only if all else shows 0.
#' @param x A formula in a string; for `real_if_close()`, numbers.
#' @param values A named list of numeric vectors.
#' @return A numeric or complex vector.
#' @examples
#' u <- -2:2
#' Piecewise(list(log(u), u > 0), list(0, TRUE))
#' Piecewise(list("x^2", "x > 0"), list(0, TRUE))
#' sum_over(function(k, p) k^p, 1, 10, 1:3)
#' value_at("Sum(1/k^s, (k, 1, oo))", list(s = 2))
#' @export
Piecewise <- function(...) {
  code <- `[[<-`(sys.call(), 1L, quote(list))
  if (compares_symbols(code, parent.frame())) {
    pieces <- eval(with_relations(code, is_operand = TRUE), parent.frame())
    return(do.call(operate, c("Piecewise", pieces), quote = TRUE))
  }
  # A value may be undefined where its condition fails.
  pieces <- suppressWarnings(list(...))
  is_deferred <- vapply(pieces, is_deferred_piece, NA)
  parts <- unlist(c(pieces[!is_deferred], lapply(pieces[is_deferred], `[`, -1L)), recursive = FALSE)
  is_pair <- lengths(pieces) == 2L | is_deferred
  if (!all(is_pair) || any(vapply(parts, is_symbolic, NA))) return(operate("Piecewise", ...))
  result <- rep(NaN, do.call(common_length, parts))
  open <- seq_along(result)
  for (piece in pieces) {
    holds <- rep_len(as.logical(recycled_at(piece[[2L]], open)), length(open))
    taken <- open[which(holds)]
    if (length(taken) > 0L) result[taken] <- value_of_piece(piece, taken)
    if (anyNA(holds)) result[open[is.na(holds)]] <- NA
    open <- open[which(!holds)]
  }
  shaped_like(result, parts)
}

is_deferred_piece <- function(piece) {
  is.list(piece) && length(piece) >= 2L && is.function(.subset2(piece, 1L))
}

value_of_piece <- function(piece, places) {
  if (is.function(piece[[1L]])) {
    return(do.call(piece[[1L]], lapply(piece[-(1:2)], recycled_at, places)))
  }
  values <- recycled_at(piece[[1L]], places)
  # It may have been complex only where it is not taken.
  if (is.complex(values) && all(Im(values) == 0, na.rm = TRUE)) Re(values) else values
}

# The elements that recycling puts at some rising places. A single value stays single.
recycled_at <- function(x, places) {
  if (length(x) == 1L) return(x)
  x[if (length(x) >= max(places, 0L)) places else (places - 1L) %% length(x) + 1L]
}

#' @rdname Piecewise
#' @export
sum_over <- function(f, lower, upper, ...) {
  over_whole_numbers(sum, `-`, f, lower, upper, ...)
}

#' @rdname Piecewise
#' @export
prod_over <- function(f, lower, upper, ...) {
  over_whole_numbers(prod, function(product) 1 / product, f, lower, upper, ...)
}

#' @rdname Piecewise
#' @export
integral_over <- function(f, lower, upper, ..., markers = NULL, search = is.null(markers)) {
  check_function(f)
  if (!is.null(markers)) check_function(markers)
  if (!identical(search, NA)) check_flag(search)
  for_each_range(lower, upper, ..., compute = function(lower, upper, ...) {
    if (lower == upper) return(0)
    if (anyNA(c(...))) return(NA)
    integrand <- function(points) rep_len(f(points, ...), length(points))
    own_markers <- function(points) if (!is.null(markers)) markers(points, ...)
    ends <- range(lower, upper)
    quadrature(integrand, ends[[1L]], ends[[2L]], own_markers, search) * sign(upper - lower)
  })
}

#' @rdname Piecewise
#' @export
value_at <- function(x, values = list()) {
  operate("value_at", x, values)
}

#' @rdname Piecewise
#' @export
real_if_close <- function(x) {
  if (is_symbolic(x) && !is_sym(x)) refuse("argument", "`x` must hold numbers.")
  if (all(abs(Im(x)) <= 1e-12 * pmax(Mod(x), 1), na.rm = TRUE)) Re(x) else x
}

# Several sums in one pass: `f` gives a list of `size` summands.
sums_over <- function(size, f, lower, upper, ...) {
  totals <- for_each_range(lower, upper, ..., size = size, compute = function(lower, upper, ...) {
    rep_len(combined(sum, `-`, lower, upper, function(indices) f(indices, ...)), size)
  })
  totals <- matrix(totals, size)
  lapply(seq_len(size), function(row) totals[row, ])
}

over_whole_numbers <- function(combine, invert, f, lower, upper, ...) {
  check_function(f)
  for_each_range(lower, upper, ..., compute = function(lower, upper, ...) {
    combined(combine, invert, lower, upper, function(indices) list(f(indices, ...)))
  })
}

# Combines each of the vectors that `terms_at` gives for the indices of a range.
combined <- function(combine, invert, lower, upper, terms_at) {
  count <- upper - lower + 1
  if (!is.finite(count) || count != round(count)) {
    refuse("argument", "The ends of a sum or product must be a whole number apart, not ", lower,
           " and ", upper, ".")
  }
  if (count == 0) return(combine(numeric()))
  indices <- as.double(if (count > 0) lower:upper else (upper + 1):(lower - 1))
  totals <- unlist(lapply(terms_at(indices), function(terms) {
    if (length(terms) == 1L) terms <- rep_len(terms, length(indices))
    if (length(terms) != length(indices)) {
      refuse("shape", "The summand or factor has ", length(terms), " values for ", length(indices),
             " indices. Indices in R start at 1.")
    }
    combine(terms)
  }))
  if (count < 0) invert(totals) else totals
}

for_each_range <- function(lower, upper, ..., compute, size = 1L) {
  count <- common_length(lower, upper, ...)
  if (count == 0L) return(numeric())
  is_real <- function(end) is.numeric(end) || is.logical(end)
  one <- function(lower, upper, ...) {
    if (anyNA(c(lower, upper))) return(rep(NA, size))
    if (!is_real(lower) || !is_real(upper)) {
      refuse("argument", "`lower` and `upper` must be real numbers.")
    }
    compute(lower, upper, ...)
  }
  if (count == 1L) return(unname(one(lower, upper, ...)))
  mapply(one, lower, upper, ..., USE.NAMES = FALSE)
}

is_symbolic <- function(x) {
  !is.numeric(x) && !is.complex(x) && !is.logical(x)
}

common_length <- function(...) {
  counts <- lengths(list(...))
  if (any(counts == 0L)) 0L else max(counts, 1L)
}

# Gives a result the names and dimensions of the first argument that is as long.
shaped_like <- function(result, arguments) {
  model <- Find(function(argument) length(argument) == length(result), arguments)
  kept <- intersect(names(attributes(model)), c("dim", "dimnames", "names"))
  attributes(result) <- attributes(model)[kept]
  result
}
