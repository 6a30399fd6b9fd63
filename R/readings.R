# What R's own functions mean when they meet symbols, or whole numbers whose result is not whole.
# `symbolic()` and `as_sym()` of a function both read code by this table.

distribution_functions <- c(outer(c("d", "p", "q"), c(
  "norm", "lnorm", "exp", "gamma", "beta", "unif", "t", "chisq", "f", "cauchy", "logis", "weibull",
  "binom", "pois", "geom", "nbinom"
), paste0))

# The engine knows these by R's names, and applies them entry by entry.
entrywise_functions <- c(
  "+", "-", "*", "/", "^", "%%", "%/%", "abs", "sign", "floor", "ceiling", "trunc", "sqrt", "exp",
  "expm1", "log", "logb", "log2", "log10", "log1p", "sin", "cos", "tan", "sinpi", "cospi", "tanpi",
  "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh", "gamma",
  "lgamma", "digamma", "trigamma", "psigamma", "beta", "lbeta", "choose", "lchoose", "factorial",
  "lfactorial", "besselI", "besselJ", "besselK", "besselY", "pmax", "pmin", "erf", "erfc", "erfi",
  "zeta", "harmonic", "LambertW", "cot", "sec", "csc", distribution_functions
)

# Where whole numbers give whole numbers, R gets these right up to 2^53.
closed_functions <- c(
  "+", "-", "*", "%%", "%/%", "abs", "sign", "floor", "ceiling", "trunc", "round", "pmax", "pmin",
  "sum", "prod", "max", "min", "range", "cumsum", "cumprod", "rowSums", "colSums", "seq"
)

# A whole result of these goes back to R, to serve as an index or a count.
counting_functions <- c("%%", "%/%", "floor", "ceiling", "trunc", "round")

# A row of the table. `on_symbols` is the function for arguments among which is a symbol. If it
# `is_exact`, it also serves whole numbers.
on_symbols <- function(on_symbols, is_exact = FALSE) {
  function(name, original, ...) {
    function(...) {
      arguments <- list(...)
      if (has_symbols(arguments)) {
        value <- on_symbols(...)
        if (name %in% counting_functions) as_count(value) else value
      } else if (is_exact && are_whole_arguments(arguments)) {
        exactly(name, original, on_symbols, ...)
      } else {
        original(...)
      }
    }
  }
}

# A row for a function that is given another, which `find` turns into its reading.
with_function <- function(make) {
  function(name, original, find, ...) make(find)
}

comparing <- function(name, original, find, is_operand) {
  function(...) {
    value <- relation(name, is_operand)(...)
    is_of_numbers <- function() all(lengths(lapply(list(...), all_vars)) == 0L)
    if (!is_sym(value) || name %in% c("ifelse", conversions) || !is_of_numbers()) return(value)
    holds <- operate("truth", value)
    if (anyNA(holds)) value else if (NCOL(holds) == 1L) c(holds) else holds
  }
}

entrywise <- function(name) {
  is_operator <- name %in% c("+", "-", "*", "/", "^")
  on_symbols(is_exact = TRUE, function(...) {
    if (is_operator && is.object(..1)) get(name)(...) else operate("apply", name, ...)
  })
}

summarising <- function(name) {
  on_symbols(is_exact = TRUE, function(..., na.rm = FALSE) {
    get(name)(as_vec(numeric()), ..., na.rm = na.rm)
  })
}

dispatching <- function(name, is_exact = TRUE) {
  on_symbols(function(x, ...) get(name)(as_sym(x), ...), is_exact)
}

rows_for <- function(names, row) sapply(names, row, simplify = FALSE)

readings <- c(
  rows_for(entrywise_functions, entrywise),
  rows_for(c("sum", "prod", "max", "min", "range"), summarising),
  rows_for(c("mean", "median", "round", "cumsum", "cumprod", "det"), dispatching),
  rows_for(c(comparisons, connectives, conversions, "%in%"), function(name) comparing),
  lapply(list(
    var = function(x, y = NULL) sample_covariance(x, y),
    cov = function(x, y = NULL) sample_covariance(x, y),
    sd = function(x) sqrt(sample_covariance(as_vec(x))),
    cor = function(x, y = NULL) sample_correlation(x, y),
    weighted.mean = function(x, w = 1 + 0 * x) sum(as_vec(x) * as_vec(w)) / sum(as_vec(w)),
    rowSums = function(x) rowSums_(x),
    colSums = function(x) as_vec(colSums_(x)),
    rowMeans = function(x) rowSums_(x) / ncol(x),
    colMeans = function(x) as_vec(colSums_(x)) / nrow(x),
    seq = function(...) exact_sequence(...),
    solve = function(a, b) solve.caracas_symbol(a, b)
  ), on_symbols, is_exact = TRUE),
  lapply(list(
    c = function(...) concatenated(...),
    append = function(x, values, after = length(x)) {
      concatenated(x[seq_len(after)], values, x[seq_along(x) > after])
    },
    rbind = function(...) do.call(rbind.caracas_symbol, lapply(list(...), as_row)),
    cbind = function(...) cbind.caracas_symbol(...),
    `%*%` = function(x, y) product_of_vectors(x, y),
    which.max = function(x) order(-as_vec(x))[[1L]],
    which.min = function(x) order(as_vec(x))[[1L]],
    unlist = function(x, ...) flattened(x),
    matrix = function(...) matrix_(...),
    array = function(data, dim) matrix_(data, dim[[1L]], prod(dim[-1L])),
    toeplitz = function(x) toeplitz_(x),
    `:` = function(from, to) known_count(from):known_count(to),
    seq_len = function(length.out) seq_len(known_count(length.out)),
    isTRUE = function(x) is_sym(x) && isTRUE(c(operate("truth", x))),
    which = function(x, ...) which(decided(x), ...),
    stopifnot = function(...) do.call(stopifnot, lapply(list(...), decided)),
    cat = function(...) do.call(cat, lapply(list(...), as_words))
  ), on_symbols),
  lapply(list(
    sapply = function(find) reading_sapply(find),
    vapply = function(find) reading_vapply(find),
    mapply = function(find) reading_mapply(find),
    apply = function(find) reading_apply(find),
    outer = function(find) reading_outer(find),
    `%o%` = function(find) function(X, Y) reading_outer(find)(X, Y),
    sweep = function(find) reading_sweep(find),
    Reduce = function(find) reading_reduce(find),
    lapply = function(find) function(X, FUN, ...) lapply(X, find(FUN), ...),
    Map = function(find) function(f, ...) Map(find(f), ...),
    do.call = function(find) function(what, args, ...) do.call(find(what), as.list(args), ...),
    `if` = function(find) decided,
    `for` = function(find) function(values) if (is_sym(values)) as.list(values) else values
  ), with_function)
)

reading_of <- function(name, original, find, is_operand = FALSE) {
  force(original)
  readings[[name]](name, original, find, is_operand)
}

function_of_r <- function(name) {
  get0(name, asNamespace("stats"), mode = "function", ifnotfound = get0(name, topenv()))
}

# Which of these names the function has in base R, stats or this package.
name_of_function <- function(f, names) {
  if (is_closure_of_user(f)) return(NULL)
  Find(function(name) identical(f, function_of_r(name)) || identical(f, get0(name)), names)
}

are_whole <- function(x) {
  is.logical(x) || (is.numeric(x) && all(x == trunc(x)))
}

are_whole_arguments <- function(arguments) {
  for (x in arguments) if (!is_whole_vector(x)) return(FALSE)
  length(arguments) > 0L
}

is_whole_vector <- function(x) {
  !is.object(x) && length(x) > 0L && !anyNA(x) && are_whole(x)
}

# A function of whole numbers: R's own value where that is whole or not finite, or else a symbol.
exactly <- function(name, original, on_symbols, ...) {
  value <- suppressWarnings(original(...))
  if (name %in% closed_functions && isTRUE(are_whole(value) && all(abs(value) < 2^53))) {
    return(value)
  }
  # R keeps the cases that the engine does not take, such as `ncp` and arrays.
  exact <- tryCatch(on_symbols(...), error = function(e) NULL)
  if (is.null(exact)) return(original(...))
  whole <- operate("whole_numbers", exact)
  if (is.null(whole)) return(exact)
  value[!is.nan(whole)] <- whole[!is.nan(whole)]
  value
}

as_count <- function(x) {
  whole <- operate("whole_numbers", x)
  if (is.null(whole) || anyNA(whole)) x else if (NCOL(x) > 1L) array(whole, dim(x)) else whole
}

known_count <- function(x) {
  if (is_sym(x) && length(all_vars(x)) > 0L) {
    refuse("argument", "A range needs known ends, not `", as.character(x), "`. Use `sum_()` or ",
           "`prod_()` for a range with symbols.")
  }
  as.numeric(x)
}

as_words <- function(x) {
  if (is_sym(x)) c(as_character(x)) else x
}
