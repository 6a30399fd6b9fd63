# How the functions from as_func() read indexed symbols. They call these by name, also after they
# have been stored.

# A vector that a sum or product runs through from 1 to `size`.
as_sample <- function(values, size, name = deparse(substitute(values)),
                      label = deparse1(substitute(size))) {
  check_data(values, name)
  if (!is.numeric(size) || anyNA(size) || any(size < 0)) {
    refuse("argument", "`", label, "` must be the length of `", name, "`.")
  }
  if (length(size) > 0L && max(size) != length(values)) {
    refuse("shape", "`", name, "` has the wrong length: ", length(values), " values, but its ",
           "index runs to ", if (!is.numeric(substitute(size))) paste0("`", label, "` = "),
           format(max(size), scientific = FALSE), ".")
  }
  if (is.complex(values)) as.vector(values) else as.double(values)
}

# The elements of a sample, at indices that start from 1. Most often that is all of them.
observed <- function(values, indices) {
  if (length(indices) == length(values)) values else values[indices]
}

# Any other indexing. A matrix of `indices` has a column for each dimension.
element <- function(values, indices, name = deparse(substitute(values))) {
  extents <- if (is.matrix(indices)) dim(values) else length(values)
  if (length(extents) != NCOL(indices)) {
    refuse("shape", "`", name, "` must have ", NCOL(indices), " dimensions.")
  }
  outside <- which(indices < 1 | indices > rep(extents, each = NROW(indices)))
  if (length(outside) > 0L) {
    refuse("shape", "`", name, "` has the wrong length: ", paste(extents, collapse = " x "),
           " values, but an index reaches ", indices[[max(outside)]], ".")
  }
  unname(check_data(values[indices], name)) + 0
}

check_data <- function(values, name) {
  if (is_symbolic(values)) {
    refuse("argument", "`", name, "` must hold numbers, not a ", class(values)[[1L]], ".")
  }
  if (anyNA(values)) refuse("argument", "`", name, "` must not hold missing values (NA).")
  values
}
