#' Index a symbolic matrix
#'
#' Indices are R's: positive, negative or logical, one for each dimension or a single one that runs
#' down the columns, or a two-column matrix of rows and columns. A single entry comes out as an
#' atomic symbol and several as a column, unless they form a matrix or `drop` is `FALSE`.
#'
#' In an assignment the value is recycled, and a row or a column grows if the index passes its end.
#' A name with a symbolic index, `y[i]`, is an indexed symbol.
#'
#' @param x A symbol.
#' @param i,j Indices.
#' @param ... Not used.
#' @param drop Whether a single row, column or entry loses its shape.
#' @param value Symbols, strings or numbers. For `dim<-`, the numbers of rows and columns.
#' @param n How many rows and columns to keep; if negative, how many to leave out.
#' @return A symbol. `dim()` gives two integers for a matrix, and `NULL` for any other symbol.
#'   `head()` and `tail()` give the upper left and the lower right corner.
#' @examples
#' M <- matrix_sym(3, 3)
#' M[2, 3]
#' M[-1, c(1, 3)]
#' M[lower.tri(M)] <- 0
#' M[1, ] <- c("a", "b", "c")
#' t(M)
#' head(M, 2)
#' @name matrix-indexing
#' @export
`[.caracas_symbol` <- function(x, i, j, ..., drop = TRUE) {
  count <- nargs() - 1L - !missing(drop)
  if (count == 1L && !missing(i)) {
    if (is_symbolic_index(x, i)) return(operate("Indexed", x, i))
    if (is.character(i)) i <- named_places(x, i)
  }
  x <- as_matrix(x)
  places <- indexed_places(dim(x), count, i, j)
  if (!check_flag(drop) || (is.matrix(places) && all(dim(places) != 1L))) {
    take(x, places)
  } else if (length(places) == 1L) {
    take_one(x, places[[1L]])
  } else {
    take(x, as.vector(places))
  }
}

#' @rdname matrix-indexing
#' @export
`[<-.caracas_symbol` <- function(x, i, j, ..., value) {
  count <- nargs() - 2L
  labels <- attr(x, "labels")
  is_by_place <- count == 1L && !missing(i)
  if (is_by_place && is.character(i)) i <- named_places(x, i)
  x <- as_matrix(x)
  if (is_by_place) x <- grown(x, i)
  places <- as.vector(indexed_places(dim(x), count, i, j))
  value <- as_matrix(value)
  size <- prod(dim(value))
  if (length(places) > 0L && (size == 0L || length(places) %% size != 0L)) {
    refuse("shape", "`value` has ", size, " entries for ", length(places), " places.")
  }
  x <- operate("put", x, places, value)
  if (!is.null(labels)) names(x) <- c(labels, character(length(x) - length(labels)))
  x
}

#' @rdname matrix-indexing
#' @export
dim.caracas_symbol <- function(x) {
  operate("dim", x)
}

#' @rdname matrix-indexing
#' @export
`dim<-.caracas_symbol` <- function(x, value) {
  x <- as_matrix(x)
  places <- places_of(x)
  if (length(value) > 2L) refuse("shape", "A symbolic matrix has 2 dimensions, not more.")
  take(x, by_base_rules(`dim<-`(places, value)))
}

#' @rdname matrix-indexing
#' @export
t.caracas_symbol <- function(x) {
  operate("transpose", x)
}

#' @rdname matrix-indexing
#' @param object A matrix symbol.
#' @export
isSymmetric.caracas_symbol <- function(object, ...) {
  object <- as_matrix(object)
  nrow(object) == ncol(object) && all(object == t(object))
}

#' @rdname matrix-indexing
#' @importFrom utils head
#' @export
head.caracas_symbol <- function(x, n = 6L, ...) {
  corner(x, n, utils::head)
}

#' @rdname matrix-indexing
#' @importFrom utils tail
#' @export
tail.caracas_symbol <- function(x, n = 6L, ...) {
  corner(x, n, utils::tail)
}

corner <- function(x, n, end) {
  x <- as_matrix(x)
  check_vector(n)
  # One number cuts a row or a column only along its length.
  if (length(n) == 1L) n <- ifelse(dim(x) == 1L & rev(dim(x)) != 1L, 1L, n)
  take(x, by_base_rules(end(places_of(x), n), "argument"))
}

is_symbolic_index <- function(x, i) {
  is_sym(i) && is.null(dim(x)) && sym_inherits(x, "atomic") && sym_inherits(i, "atomic")
}

named_places <- function(x, labels) {
  places <- match(labels, attr(x, "labels"))
  if (anyNA(places)) {
    refuse("argument", "The index `i` must be numeric or logical, or name entries of `x`.")
  }
  places
}

# The places that `count` indices choose: a matrix for two, and a vector for one.
indexed_places <- function(shape, count, i, j) {
  if (count > 2L) refuse("shape", "A symbolic matrix takes 1 or 2 indices, not ", count, ".")
  if (count == 2L) {
    rows <- chosen(i, shape[[1L]], "i", shape)
    columns <- chosen(j, shape[[2L]], "j", shape)
    places <- rows + rep((columns - 1L) * shape[[1L]], each = length(rows))
    dim(places) <- c(length(rows), length(columns))
    places
  } else if (!missing(i) && is.matrix(i) && is.numeric(i) && ncol(i) == 2L) {
    if (any(i < 1, na.rm = TRUE)) refuse("argument", "A matrix of indices must be positive.")
    rows <- chosen(i[, 1L], shape[[1L]], "i", shape)
    rows + (chosen(i[, 2L], shape[[2L]], "i", shape) - 1L) * shape[[1L]]
  } else if (missing(i)) {
    array(seq_len(prod(shape)), shape)
  } else {
    chosen(i, prod(shape), "i", shape)
  }
}

# The numbers among 1 to `count` that an index chooses.
chosen <- function(index, count, name, shape) {
  if (missing(index)) {
    return(seq_len(count))
  }
  if (is_sym(index)) {
    index <- if (operate("is_condition", index)) decided(index) else as.numeric(index)
  }
  if (!typeof(index) %in% c("integer", "double", "logical", "NULL") || anyNA(index)) {
    refuse("argument", "The index `", name, "` must be numeric or logical, without NA.")
  }
  index <- unclass(index)
  if (any(index < 0) && any(index > 0)) {
    refuse("argument", "The index `", name, "` must not mix positive and negative numbers.")
  }
  found <- seq_len(count)[as.vector(index)]
  if (anyNA(found)) {
    reach <- if (is.logical(index)) length(index) else max(index)
    shape <- paste(shape, collapse = " x ")
    refuse("shape", "The index `", name, "` is out of bounds: ", reach, " in a ", shape, " matrix.")
  }
  found
}

# A row or a column, made long enough for an index that goes on from its end.
grown <- function(x, i) {
  shape <- dim(x)
  size <- prod(shape)
  added <- if (is.numeric(i) && !is.matrix(i) && !anyNA(i)) sort(unique(trunc(i[i > size])))
  if (length(added) == 0L || all(shape != 1L) || any(added != size + seq_along(added))) {
    return(x)
  }
  places <- c(seq_len(size), integer(length(added)))
  take(x, if (shape[[2L]] == 1L) places else t(places))
}
