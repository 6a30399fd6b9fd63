# Entries move by their places: R's own functions rearrange the numbers 1, 2, ..., which run down
# the columns, and the engine then takes the entries at those places. Place 0 holds 0.

# The matrix symbol that `x` stands for. Errors call it `name`.
as_matrix <- function(x, name = deparse(substitute(x))) {
  if (is_sym(x) && !is.null(dim(x))) {
    return(x)
  }
  do.call(operate, c("as_matrix", stats::setNames(list(x), name)), quote = TRUE)
}

# The entries of a matrix symbol, as a matrix if `places` is one, and otherwise as a column.
take <- function(x, places) {
  operate("take", x, as.vector(places), c(NROW(places), NCOL(places)))
}

take_one <- function(x, place) {
  operate("take", x, place)
}

# The places of a matrix symbol, in its shape.
places_of <- function(x) {
  places <- seq_len(prod(dim(x)))
  dim(places) <- dim(x)
  places
}

# The places of a new matrix. The engine refuses a bad or huge shape before R allocates it.
new_places <- function(...) {
  shape <- operate("checked_shape", ...)
  array(seq_len(prod(shape)), shape)
}

# The entries of a row or a column, as a column.
as_column <- function(x, name = deparse(substitute(x))) {
  matrix <- as_matrix(x, name)
  if (all(dim(matrix) > 1L)) {
    refuse("shape", "`", name, "` must be a vector, not a ", shape_text(matrix), " matrix.")
  }
  as_vec(matrix)
}

shape_text <- function(x) {
  paste(dim(x), collapse = " x ")
}

# Whether `x` has no dimensions, so that it can serve as a row or as a column.
is_flat <- function(x) {
  if (is_sym(x)) is.null(dim(x)) && !sym_inherits(x, "list") else length(dim(x)) < 2L
}
