# Runs an operation of the engine's table. See docs/r-boundary.md.
operate <- function(.operation, ...) {
  arguments <- list(...)
  if (!are_inputs(arguments)) {
    if (any(vapply(arguments, is_equation, NA))) {
      return(operate_on_equations(.operation, arguments))
    }
    arguments <- lapply(arguments, as_input)
  }
  run_operation(.operation, arguments, FALSE)
}

# The same for SymPy's names: strings are in SymPy's dialect, and results are bare handles.
operate_bare <- function(.operation, ...) {
  run_operation(.operation, lapply(list(...), as_input), TRUE)
}

# The engine calls this when its memory has grown. R's C interface has only the full collection.
collect_garbage <- function(full) {
  gc(verbose = FALSE, full = full)
}

# Most arguments are symbols or plain vectors, and a call for each would cost more than the algebra.
are_inputs <- function(arguments) {
  for (x in arguments) {
    class <- oldClass(x)
    is_input <- if (is.null(class)) is.atomic(x) || is.null(x) else class[[1L]] == "caracas_symbol"
    if (!is_input) return(FALSE)
  }
  TRUE
}

# Reduces R's richer containers to the vectors, lists and calls that the engine reads.
as_input <- function(x) {
  if (inherits(x, "caracas_symbol")) {
    x
  } else if (is.list(x)) {
    list_as_input(x)
  } else if (is.expression(x)) {
    as_input(if (length(x) == 1L) x[[1L]] else as.call(c(quote(c), as.list(x))))
  } else if (inherits(x, "formula")) {
    read_formula(x, declare_symbols = FALSE, takes_values = FALSE)
  } else if (is.call(x) && has_statements(x)) {
    read_code(x, baseenv(), declare_symbols = FALSE)
  } else if (is.object(x)) {
    object_as_input(x)
  } else {
    x
  }
}

object_as_input <- function(x) {
  if (inherits(x, "caracas_operation")) {
    environment(x)$name
  } else if (is.factor(x)) {
    as.character(x)
  } else if (isS4(x) && inherits(x, "Matrix")) {
    as.matrix(x)
  } else if (isS4(x) && inherits(x, "sparseVector")) {
    as.vector(x)
  } else {
    x
  }
}

list_as_input <- function(x) {
  if (inherits(x, "caracas_scaled_matrix")) {
    unscale_matrix(x)
  } else if (is.data.frame(x)) {
    entries <- unlist(lapply(x, as.list), recursive = FALSE)
    operate("entries_as_matrix", entries, nrow(x))
  } else if (is.matrix(x)) {
    operate("entries_as_matrix", c(x), nrow(x))
  } else if ("pyobj" %in% names(x)) {
    pooled(unclass(x))
  } else {
    lapply(without_handle_names(unclass(x)), as_input)
  }
}

# `c(1, x)` and `sapply()` take the handles out of symbols, and `c(a = 1, b = x)` has `b.pyobj`.
without_handle_names <- function(x) {
  if (!is.null(names(x))) names(x) <- sub("[.]pyobj$", "", names(x))
  x
}

# Runs code in which R turns numbers into text, in the spelling that the engine reads.
with_plain_numbers <- function(code) {
  old <- options(OutDec = ".", scipen = 15L)
  on.exit(options(old))
  code
}
