#' Combine and repeat symbols
#'
#' These work as in base R, with a column wherever R has a vector. `c()` needs a symbol as its first
#' argument; `c_()`, `rep_()` and `seq_()` make a symbol from anything.
#'
#' In `cbind()` and `rbind()`, atomic symbols and R vectors are recycled. A symbolic row or column
#' is turned if it fits the other matrices only that way. `match()` and `%in%` compare entries by
#' their text.
#'
#' @param ... Symbols, strings, numbers, or vectors and matrices of them. For `rep()`, `rep_()`,
#'   `seq_()` and `unique()`, the arguments of the base function.
#' @param x A symbol.
#' @param incomparables,deparse.level Not used.
#' @return A matrix symbol. `unique()` gives the distinct entries of a vector, and the distinct rows
#'   of a matrix.
#' @examples
#' def_sym(x, y)
#' c(x, y, 2)
#' cbind(1, c(x, y))
#' rep(c(x, y), each = 2)
#' c_(1, x, "y^2")
#' seq_(1, 7, by = 3)
#' @name combining
#' @export
c.caracas_symbol <- function(...) {
  parts <- Filter(Negate(is.null), list(...))
  parts[c("recursive", "use.names")] <- NULL
  entries <- lapply(parts, function(part) if (sym_inherits(part, "list")) as_matrix(part) else part)
  with_labels(pooled(entries), parts)
}

# The names that R's `c()` gives to the entries of these parts.
with_labels <- function(x, parts) {
  labels <- function(part) {
    if (is_sym(part)) attr(part, "labels") else if (is.atomic(part)) names(part)
  }
  if (is.null(names(parts)) && is.null(unlist(lapply(parts, labels)))) return(x)
  places <- unlist(lapply(parts, function(part) stats::setNames(seq_along(part), labels(part))))
  if (length(places) == length(x)) names(x) <- names(places)
  x
}

#' @rdname combining
#' @export
cbind.caracas_symbol <- function(..., deparse.level = 1) {
  bound(list(...), 1L)
}

#' @rdname combining
#' @export
rbind.caracas_symbol <- function(..., deparse.level = 1) {
  bound(list(...), 2L)
}

#' @rdname combining
#' @export
rep.caracas_symbol <- function(x, ...) {
  x <- as_vec(x)
  check_repeated_size(seq_len(nrow(x)), ...)
  repeated <- take(x, by_base_rules(rep(seq_len(nrow(x)), ...), "argument"))
  if (is_called_by(ifelse)) as.list(repeated) else repeated
}

#' @rdname combining
#' @export
rev.caracas_symbol <- function(x) {
  x <- as_matrix(x)
  take(x, rev(places_of(x)))
}

#' @rdname combining
#' @export
unique.caracas_symbol <- function(x, incomparables = FALSE, ...) {
  take(as_matrix(x), unique(first_places(x), ...))
}

# For each entry, the place at which it first stands.
first_places <- function(x) {
  x <- as_matrix(x)
  places <- operate("first_places", x)
  if (all(dim(x) > 1L)) dim(places) <- dim(x)
  places
}

# `match()` and `%in%` compare these texts.
#' @export
mtfrm.caracas_symbol <- function(x) {
  c(as_character_matrix(as_matrix(x)))
}

#' @rdname combining
#' @export
c_ <- function(...) {
  if (any(vapply(list(...), is_sym, NA))) return(c.caracas_symbol(...))
  as_sym(with_plain_numbers(c(...)))
}

#' @rdname combining
#' @export
rep_ <- function(...) {
  check_repeated_size(...)
  as_sym(with_classed_errors(rep(...)))
}

#' @rdname combining
#' @export
seq_ <- function(...) {
  as_sym(with_classed_errors(seq(...)))
}

# The engine refuses a huge result of `rep()` before R allocates it.
check_repeated_size <- function(x = NULL, times = 1, length.out = NA, each = 1, ...) {
  if (!is.numeric(times) || !is.numeric(each)) return()
  size <- if (length(times) == 1L) as.double(length(x)) * times * each[1L] else sum(times + 0)
  if (is.numeric(length.out) && !is.na(length.out[1L])) size <- length.out[1L]
  if (is.finite(size) && size > 1) operate("checked_shape", floor(size), 1L)
}

# The column of all the parts' entries.
pooled <- function(parts) {
  do.call(operate, c("pool", unname(parts)), quote = TRUE)
}

# Joins parts that agree in the dimension `shared`: 1 for `cbind()` and 2 for `rbind()`.
bound <- function(parts, shared) {
  parts <- Filter(function(part) length(part) > 0L || !is.null(dim(part)), parts)
  flat <- vapply(parts, is_flat, NA)
  parts <- Map(as_matrix, parts, paste0("..", seq_along(parts)))
  places <- lapply(parts, places_of)
  sizes <- lengths(places)
  places <- Map(`+`, places, cumsum(sizes) - sizes)
  extents <- vapply(places, function(part) dim(part)[[shared]], 0L)
  extent <- if (any(!flat & sizes != 1L)) max(extents[!flat]) else max(sizes)
  fitted <- function(part, is_flat) {
    is_turned <- min(dim(part)) == 1L && length(part) == extent
    if (!is_flat && dim(part)[[shared]] == extent) {
      part
    } else if (is_turned || (is_flat && length(part) > 0L && extent %% length(part) == 0L)) {
      rep_len(part, extent)
    } else {
      refuse(
        "shape", "`", c("cbind", "rbind")[[shared]], "` needs parts with the same number of ",
        c("rows", "columns")[[shared]], ", not ", toString(vapply(parts, shape_text, "")), "."
      )
    }
  }
  take(pooled(parts), do.call(c(cbind, rbind)[[shared]], unname(Map(fitted, places, flat))))
}
