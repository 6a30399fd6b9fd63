# Checks of arguments. Each refuses a bad one by its name.

check_flag <- function(x, name = deparse(substitute(x))) {
  if (!isTRUE(x) && !isFALSE(x)) refuse("argument", "`", name, "` must be TRUE or FALSE.")
  x
}

check_choice <- function(x, choices, name = deparse(substitute(x))) {
  if (!is.atomic(x) || length(x) != 1L || !x %in% choices) {
    refuse("argument", "`", name, "` must be one of ", toString(dQuote(choices, FALSE)), ".")
  }
}

check_string <- function(x, name = deparse(substitute(x))) {
  if (!is.character(x) || length(x) != 1L || is.na(x)) {
    refuse("argument", "`", name, "` must be a single string.")
  }
  x
}

check_function <- function(x, name = deparse(substitute(x))) {
  if (!is.function(x)) refuse("argument", "`", name, "` must be a function.")
}

# Vectors and lists pass, and so does NULL. Functions, calls and environments do not.
check_vector <- function(x, name = deparse(substitute(x))) {
  if (!is.null(x) && !is.atomic(x) && !is.list(x)) {
    refuse("argument", "`", name, "` must be a vector or a list, not of type ", typeof(x), ".")
  }
  x
}
