# R's functions that build, summarise and map over vectors, for vectors of symbols.

# `c()`, which gives a list if it is given one.
concatenated <- function(...) {
  parts <- list(...)
  is_list <- function(part) is.list(part) && !is_sym(part) && !"pyobj" %in% names(part)
  if (!any(vapply(parts, is_list, NA))) return(c.caracas_symbol(...))
  do.call(c, lapply(parts, function(part) if (is_sym(part)) as.list(part) else part))
}

flattened <- function(x) {
  if (is_sym(x) || !is.list(x)) x else do.call(c.caracas_symbol, lapply(unclass(x), flattened))
}

# The engine holds a vector as a column, where R's has no direction.
is_column <- function(x) {
  sym_inherits(x, "matrix") && ncol(x) == 1L
}

as_row <- function(x) {
  if (is_column(x) && nrow(x) > 1L) t(x) else x
}

product_of_vectors <- function(x, y) {
  if (is_column(x) && NROW(y) == nrow(x)) x <- t(x)
  if (is_flat(x) && is_column(y) && length(x) == nrow(y)) x <- t(as_matrix(x))
  matrix_product(x, y)
}

exact_sequence <- function(from = 1, to, by, length.out, along.with) {
  if (!missing(along.with)) length.out <- length(along.with)
  if (nargs() == 1L) {
    if (!missing(along.with)) return(seq_len(length.out))
    if (length(from) > 1L) return(seq_along(from))
  }
  counts_back <- missing(from) && !missing(to) && nargs() == 3L
  stepped(from, to, by, length.out, counts_back)
}

# A sequence whose step or count may be missing. If it `counts_back`, `to` fixes it and not `from`.
stepped <- function(from, to, by, count, counts_back) {
  if (!missing(count)) count <- known_count(count)
  if (missing(by)) {
    by <- if (missing(to)) {
      1
    } else if (missing(count)) {
      if (known_count(to - from) < 0) -1 else 1
    } else {
      (as_sym(to) - from) / max(count - 1, 1)
    }
  }
  if (missing(count)) count <- known_count(floor((as_sym(to) - from) / by)) + 1
  if (count < 0) refuse("argument", "`by` has the wrong sign.")
  if (counts_back) from <- to - (count - 1) * by
  as_sym(from + by * (seq_len(count) - 1))
}

# The columns of a matrix, or a vector as one column, less their means.
centred <- function(x) {
  x <- as_matrix(x)
  if (nrow(x) == 1L) x <- t(x)
  x - matrix_product(ones_sym(nrow(x), 1L), colSums_(x)) / nrow(x)
}

sample_covariance <- function(x, y = NULL) {
  x <- centred(x)
  products <- crossprod_(x, if (!is.null(y)) centred(y)) / (nrow(x) - 1L)
  if (length(products) == 1L) products[[1L]] else products
}

sample_correlation <- function(x, y = NULL) {
  spread <- function(x) sqrt(colSums_(centred(x)^2) / (nrow(centred(x)) - 1L))
  scale <- crossprod_(spread(x), spread(if (is.null(y)) x else y))
  sample_covariance(x, y) / if (length(scale) == 1L) scale[[1L]] else scale
}

# Results as `sapply()` gives them: a vector of single entries, or a matrix of equally long columns.
# `plain` is the value if none of them is a symbol.
simplified <- function(results, plain = simplify2array(results, higher = FALSE)) {
  if (length(results) == 0L) return(results)
  if (!any(vapply(results, is_sym, NA))) return(plain)
  if (length(results) == 1L && sym_inherits(results[[1L]], "atomic")) return(results[[1L]])
  sizes <- unique(lengths(results))
  if (length(sizes) > 1L) {
    results
  } else if (sizes == 1L) {
    do.call(c.caracas_symbol, c(results))
  } else {
    matrix_(results, sizes)
  }
}

reading_sapply <- function(find) {
  function(X, FUN, ..., simplify = TRUE, USE.NAMES = TRUE) {
    results <- sapply(X, find(FUN), ..., simplify = FALSE, USE.NAMES = USE.NAMES)
    if (isFALSE(simplify)) return(results)
    simplified(results, sapply(results, identity, simplify = simplify))
  }
}

reading_vapply <- function(find) {
  function(X, FUN, FUN.VALUE, ..., USE.NAMES = TRUE) {
    results <- sapply(X, find(FUN), ..., simplify = FALSE, USE.NAMES = USE.NAMES)
    if (any(vapply(results, is_sym, NA))) return(simplified(results))
    vapply(results, identity, FUN.VALUE, USE.NAMES = USE.NAMES)
  }
}

reading_mapply <- function(find) {
  function(FUN, ..., SIMPLIFY = TRUE) {
    results <- mapply(find(FUN), ..., SIMPLIFY = FALSE)
    if (isFALSE(SIMPLIFY)) results else simplified(results)
  }
}

reading_apply <- function(find) {
  function(X, MARGIN, FUN, ..., simplify = TRUE) {
    FUN <- find(FUN)
    frame <- if (is_sym(X)) places_of(as_matrix(X)) else X
    on_part <- function(part) FUN(if (is_sym(X)) X[c(part)] else part, ...)
    results <- apply(frame, MARGIN, on_part, simplify = FALSE)
    if (!simplify) return(results)
    if (!any(vapply(results, is_sym, NA))) {
      place <- 0L
      return(apply(frame, MARGIN, function(part) results[[place <<- place + 1L]]))
    }
    if (is.matrix(results)) as_sym(results) else simplified(results)
  }
}

reading_outer <- function(find) {
  function(X, Y, FUN = "*", ...) {
    values <- find(FUN)(rep(X, times = length(Y)), rep(Y, each = length(X)), ...)
    if (is_sym(values)) return(matrix_(values, length(X), length(Y)))
    plain <- function(x) if (is_sym(x)) seq_along(x) else x
    outer(plain(X), plain(Y), function(x, y) values)
  }
}

reading_sweep <- function(find) {
  function(x, MARGIN, STATS, FUN = "-", ...) {
    places <- sweep(array(0L, dim(x)), MARGIN, seq_along(STATS), "+")
    spread <- if (is_sym(STATS)) take(as_matrix(STATS), places) else array(STATS[places], dim(x))
    find(FUN)(x, spread, ...)
  }
}

reading_reduce <- function(find) {
  function(f, x, ..., accumulate = FALSE) {
    results <- Reduce(find(f), x, ..., accumulate = accumulate)
    if (accumulate && "pyobj" %in% names(results)) as_sym(results) else results
  }
}

# `x[i] <- value` and `x[[i]] <- value`, where numbers make room for symbols.
`entries<-` <- function(x, ..., value) {
  if (is_sym(value) && is.list(x) && !is.object(x)) value <- as.list(value)
  x <- with_room(x, value)
  x[...] <- value
  x
}

`entry<-` <- function(x, ..., value) {
  x <- with_room(x, value)
  x[[...]] <- value
  x
}

with_room <- function(x, value) {
  if (!is_sym(value) || !(is.null(x) || is.numeric(x) || is.logical(x))) return(x)
  # `matrix(NA, 2, 2)` is how R's users make an empty one.
  entries <- as_matrix(if (is.null(x)) numeric() else replace(x + 0, is.na(x), NaN))
  if (is.matrix(x)) entries else `names<-`(entries, names(x))
}
