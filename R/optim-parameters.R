# The parameters of optim_sym(): a list by symbol for the formula, and one vector for optim().

# The starting values as a list, with an entry for each of the `symbols` that has no data.
named_start <- function(par, symbols, with_data, indexed) {
  start <- if (is.list(par)) par else by_symbol(par, symbols, setdiff(symbols, with_data), indexed)
  unknowns <- setdiff(symbols, setdiff(with_data, names(start)))
  if (is.null(names(start)) && length(start) == length(unknowns)) names(start) <- unknowns
  fits <- function(values, name) {
    is.numeric(values) && (length(values) == 1L || length(values) > 1L && name %in% indexed)
  }
  if (length(start) != length(unknowns) || !setequal(names(start), unknowns) ||
        !all(unlist(Map(fits, start, names(start))))) {
    refuse("argument", "`par` must have a number for each symbol that `data` does not fix: ",
           toString(unknowns), ".")
  }
  start
}

# A vector as such a list. The elements of an indexed `b` are named `b[1]`, or `b1` as by c().
by_symbol <- function(par, symbols, unknowns, indexed) {
  if (!is.numeric(par)) return(list(NULL))
  if (is.null(names(par))) {
    return(if (length(unknowns) == 1L && unknowns %in% indexed) list(par) else as.list(par))
  }
  owners <- names(par)
  for (name in indexed) {
    labels <- sprintf(c("%s[%d]", "%s%d"), name, rep(seq_along(par), each = 2L))
    places <- which(owners %in% setdiff(labels, symbols))
    numbers <- (match(owners[places], labels) + 1L) %/% 2L
    if (identical(numbers, places - places[1L] + 1L)) owners[places] <- name
  }
  split(unname(par), factor(owners, unique(owners)))
}

labelled_start <- function(start, indexed) {
  labels <- function(values, name) {
    rank <- if (name %in% indexed) max(1L, length(dim(values))) else 0L
    element_labels(name, element_places(values, rank))
  }
  names <- unlist(Map(labels, start, names(start)), use.names = FALSE)
  stats::setNames(as.double(unlist(start)), names)
}

shaped_as <- function(start, values) {
  if (length(values) == length(start)) return(as.list(values))
  parts <- split(unname(values), rep(seq_along(start), lengths(start)))
  Map(`dim<-`, parts, lapply(start, dim))
}

# A setting such as a bound, in the order of `par` if its names are those of parameters.
for_each_parameter <- function(values, par, start, default, name = deparse(substitute(values))) {
  owners <- rep(names(start), lengths(start))
  spellings <- list(owners, names(unlist(start)), names(par))
  unknown <- setdiff(names(values), unlist(spellings))
  if (!is.numeric(values) || !any(names(values) %in% unlist(spellings))) return(values)
  if (length(unknown) > 0L) {
    refuse("argument", "The names of `", name, "` must all be among ", toString(names(par)), ".")
  }
  result <- rep(default, length(par))
  for (own in spellings) {
    is_given <- own %in% names(values)
    result[is_given] <- values[own[is_given]]
  }
  result
}
