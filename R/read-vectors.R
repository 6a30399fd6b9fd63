# Names that stand for vectors of unknown length, as `y` does in `function(m, y) sum((y - m)^2)`.
# Such a name is read as its entry `y[i]`, and a summary of it as a sum over `i` from 1 to `n`.

new_reader <- function(code, arguments, declare_symbols, vectors) {
  if (!is.null(vectors) && (!is.character(vectors) || anyNA(vectors))) {
    refuse("argument", "`vectors` must be names in quotes.")
  }
  taken <- c(arguments, setdiff(all.vars(code), assigned_names(code)))
  unused <- function(name) utils::tail(make.unique(c(unique(taken), name), sep = ""), 1L)
  list2env(list(
    declare_symbols = declare_symbols, vectors = vectors, is_told = !is.null(vectors),
    index = operate("Symbol", unused("i")), size = operate("Symbol", unused("n")),
    lengths = integer(), choices = logical(), has_stopped = FALSE
  ))
}

assigned_names <- function(code) {
  if (!is.call(code)) return(NULL)
  is_assignment <- called_name(code) %in% c("<-", "=", "for") && is.name(code[[2L]])
  c(if (is_assignment) as.character(code[[2L]]), unlist(lapply(as.list(code), assigned_names)))
}

# Runs the code again whenever it has shown that further names are vectors.
with_vectors_found <- function(run, reader) {
  repeat {
    outcome <- tryCatch(run(), caracas_vectors = identity)
    if (!inherits(outcome, "caracas_vectors")) return(outcome)
    reader$vectors <- c(reader$vectors, outcome$names)
    reader$lengths <- c(reader$lengths, outcome$lengths)
  }
}

with_entries_of_vectors <- function(x, reader) {
  size <- if (operate("is_name", x)) reader$lengths[as.character(x)]
  if (isTRUE(size > 0L)) return(as_vec(indexed("[", x, seq_len(size), reader = reader)))
  if (length(reader$vectors) == 0L) return(x)
  names <- intersect(operate("unindexed_names", x), reader$vectors)
  entry <- function(name) operate("Indexed", operate("Symbol", name), reader$index)
  if (length(names) == 0L) x else subs(x, names, lapply(names, entry))
}

is_of_unknown_length <- function(x, reader) {
  length(reader$vectors) > 0L && is_sym(x) && as.character(reader$index) %in% all_vars(x)
}

is_open_scalar <- function(x) {
  sym_inherits(x, "atomic") && length(all_vars(x)) > 0L
}

# The names that statisticians give to data, and those that they give to parameters.
data_names <- "^([twxyzTWXYZ]([0-9]*|s|[._].*)|obs.*|dat|data|times?|counts?)$"
parameter_names <- paste0(
  "^(log[._]?)?([[:alpha:]]|alpha|beta|gamma|delta|epsilon|eta|theta|kappa|lambda|mu|nu|xi|pi|rho|",
  "sigma|tau|phi|psi|omega|par|mean|sd|rate|shape|scale|prob|size|df|slope|intercept)",
  "([0-9]*|[._].*)$"
)

# Makes sure that `x`, which the code takes for a vector, is read as one.
require_vector <- function(x, reader) {
  names <- setdiff(operate("unindexed_names", x), all_vars(c(reader$index, reader$size)))
  is_vector <- is_of_unknown_length(x, reader)
  if (is_vector && reader$is_told) return()
  found <- if (!is_vector && length(names) == 1L) names else grep(data_names, names, value = TRUE)
  unclear <- grep(parameter_names, setdiff(names, found), value = TRUE, invert = TRUE)
  has_vector <- is_vector || length(found) > 0L
  if (any(reader$is_told, length(unclear) > 0L, !has_vector)) {
    cannot_read("it is not clear which of ", toString(sort(c(names, reader$vectors))), " are ",
                "vectors. Name them, as in `vectors = \"", c(unclear, names, "y")[[1L]], "\"`")
  }
  if (length(found) > 0L) jump("caracas_vectors", names = found)
}

summaries <- function(reader) {
  size <- reader$size
  total <- function(x) sum_(x, reader$index, 1, size, doit = FALSE)
  covariance <- function(x, y = x) {
    total((x - total(x) / size) * (y - total(y) / size)) / (size - 1)
  }
  list(
    sum = total, length = function(x) size, NROW = function(x) size,
    prod = function(x) prod_(x, reader$index, 1, size, doit = FALSE),
    mean = function(x) total(x) / size, var = covariance, cov = covariance,
    sd = function(x) sqrt(covariance(x)), weighted.mean = function(x, w) total(w * x) / total(w)
  )
}

# Given one expression, these would take it for a vector or matrix of one entry.
whole_vector_functions <- c(
  "max", "min", "range", "median", "cor", "cumsum", "cumprod", "cummax", "cummin", "rev", "sort",
  "diff", "head", "tail", "t", "det", "solve", "diag", "%*%", "crossprod", "tcrossprod", "nrow",
  "ncol", "NCOL", "dim", "seq_along", "rowSums", "colSums", "rowMeans", "colMeans", "apply",
  "Reduce", "all", "any"
)

# The function `f`, which sums over a vector of unknown length or refuses it.
minding_vectors <- function(name, f, reader) {
  force(f)
  if (is_entrywise(name)) return(f)
  function(...) {
    arguments <- list(...)
    arguments$na.rm <- NULL
    is_open <- has_open_subject(name, arguments)
    summary <- if (is_open) summaries(reader)[[name]]
    if (!is.null(summary)) {
      for (x in arguments) require_vector(x, reader)
      return(do.call(summary, arguments))
    }
    if (name == "%*%") is_open <- has_open_factor(..1, ..2, reader)
    require_known_sizes(name, arguments, is_open, reader)
    if (name == "c" && is_lone_symbol(list(...))) as.vector(..1) else f(...)
  }
}

is_entrywise <- function(name) {
  name %in% c(entrywise_functions, "round", "sapply", "vapply", "mapply") ||
    identical(readings[[name]], comparing)
}

# Whether the function is given one expression in symbols where it expects a vector or a matrix.
has_open_subject <- function(name, arguments) {
  takes_several <- name %in% c("sum", "prod", "max", "min", "range", "diag", "all", "any")
  length(arguments) > 0L && is_open_scalar(arguments[[1L]]) &&
    (length(arguments) == 1L || !takes_several)
}

is_lone_symbol <- function(arguments) {
  length(arguments) == 1L && is.null(names(arguments)) && is_sym(arguments[[1L]])
}

require_known_sizes <- function(name, arguments, is_open, reader) {
  is_unknown <- vapply(arguments, is_of_unknown_length, NA, reader)
  if (any(is_unknown) || (is_open && name %in% whole_vector_functions)) {
    cannot_read("the size of the vector or matrix is not known. Index it, as in `b[1:3]`")
  }
}

# In `X %*% b`, a known matrix tells the length of the vector `b`.
has_open_factor <- function(x, y, reader) {
  if (NCOL(x) > 1L && is_open_scalar(y)) {
    name <- sub(paste0("[", reader$index, "]"), "", as.character(y), fixed = TRUE)
    is_new <- name %in% setdiff(all_vars(y), names(reader$lengths))
    if (is_new) jump("caracas_vectors", lengths = stats::setNames(ncol(x), name))
  }
  is_open_scalar(x) || is_open_scalar(y)
}

# `x[...]`, where a name has the entries `b[1]`, `b[2]`, ...
indexed <- function(name, x, ..., reader) {
  if (is.list(carried(x)) && !is_sym(carried(x))) x <- carried(x)
  if (!is_open_scalar(x)) return(get(name)(x, ...))
  indices <- tryCatch(list(...), error = function(e) list(NA))
  if (length(indices) == 0L || !all(vapply(indices, is_position, NA))) {
    cannot_read("a vector of unknown length takes only positions as indices")
  }
  is_name <- operate("is_name", x)
  if (!is_name) require_vector(x, reader)
  entry <- function(...) if (is_name) operate("Indexed", x, ...) else subs(x, reader$index, ..1)
  if (all(lengths(indices) == 1L)) return(do.call(entry, indices))
  places <- expand.grid(lapply(indices, seq_along))
  entries <- do.call(Map, c(entry, unname(Map(function(i, at) as.list(i)[at], indices, places))))
  rows <- if (all(lengths(indices) > 1L)) length(indices[[1L]]) else length(entries)
  matrix_(unname(entries), rows)
}

is_position <- function(i) {
  if (is_sym(i)) !operate("is_condition", i) else is.numeric(i) && isTRUE(all(i >= 1))
}
