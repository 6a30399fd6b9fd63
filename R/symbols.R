#' Declare symbols
#'
#' `symbol()` makes one symbol. `def_sym()` and `def_sym_vec()` also assign each symbol to an R
#' variable of its name. `ls_sym()` lists the names declared so far.
#'
#' Any string can be a name. A symbol stands for a complex number unless assumptions narrow it.
#' One name is one symbol: where a plain `x` meets an `x` with assumptions, the assumptions hold.
#' Once `pi` or `I` is declared, that name in a string is the symbol and not the constant.
#'
#' @param x The name; for `def_sym_vec()`, any number of names.
#' @param ... For `symbol()`, assumptions such as `positive = TRUE`: `real`, `positive`, `negative`,
#'   `nonnegative`, `nonpositive`, `zero`, `nonzero`, `integer`, `noninteger`, `rational`,
#'   `irrational`, `even`, `odd`, `complex`, `imaginary` or `finite`.
#'   For `def_sym()`, names with or without quotes.
#' @param charvec Further names, as a character vector.
#' @param warn Whether to warn when a variable is overwritten.
#' @param env Where to assign.
#' @return `symbol()` gives a symbol, and `ls_sym()` a character vector. The others give the
#'   names as a list, invisibly.
#' @examples
#' p <- symbol("p", positive = TRUE)
#' p * p
#' def_sym(a, b)
#' a / b
#' ls_sym()
#' @export
symbol <- function(x, ...) {
  operate("declare", x, list(...))
}

#' @rdname symbol
#' @export
def_sym <- function(..., charvec = NULL, warn = FALSE, env = parent.frame()) {
  name_of <- function(given) if (is.name(given)) as.character(given) else given
  names <- c(lapply(as.list(substitute(list(...)))[-1L], name_of), as.list(charvec))
  if (!all(vapply(names, is.character, NA))) {
    refuse("argument", "`...` must be names, as in `def_sym(a, b)`. Use `symbol()` for ",
           "assumptions, and `charvec` for a vector of names.")
  }
  if (!is.environment(env) || identical(env, emptyenv())) {
    refuse("argument", "`env` must be an environment that can hold variables.")
  }
  check_flag(warn)
  for (name in names) {
    declared <- symbol(name)
    if (warn && exists(name, envir = env, inherits = FALSE)) {
      warning("`", name, "` was already defined, and is overwritten.", call. = FALSE)
    }
    assign(name, declared, envir = env)
  }
  invisible(unname(names))
}

#' @rdname symbol
#' @export
def_sym_vec <- function(x, env = parent.frame()) {
  def_sym(charvec = x, env = env)
}

#' @rdname symbol
#' @export
ls_sym <- function() {
  operate("declared_names")
}

#' Convert to a symbol
#'
#' Strings are parsed and never run as code. Both R's and SymPy's spellings are read. `pi` and `I`
#' are the constants unless they have been declared; any other name is a symbol unless it is called.
#' A whole number is exact, as is `"1/3"`; any other number is a float.
#'
#' `eval_to_symbol()` reads as `declare_symbols = FALSE` does, and keeps `"[a, b]"` a vector.
#' `re_sym()` drops all assumptions.
#'
#' @section Functions and formulas:
#' A function or a one-sided formula is read as R would run it, with a symbol for each argument and
#' for each name that has no value. Your own helper functions are read too, and your variables give
#' their values. The code may assign, index, loop over known values, and use the functions that
#' [symbolic()] lists. An `if` that depends on symbols gives a `Piecewise`. Nothing else is run: any
#' other function of R is an error that names the call, and a name without a function, as in `f(x)`,
#' is an undefined function.
#'
#' `b[1]` is an indexed symbol. In `sum()`, `prod()`, `mean()`, `var()` and `length()`, a vector `y`
#' of unknown length has the entries `y[i]`, for `i` from 1 to `n`. Where several names could be the
#' vector, `x`, `y`, `z`, `t`, `w` and their like are data, while other letters and Greek names are
#' parameters. For any other choice, give `vectors`.
#'
#' Other functions of this package also take formulas. There, a variable that holds numbers stays a
#' symbol.
#'
#' @param x A string or a number; a vector (which becomes a column), matrix, list or data frame of
#'   them; a call or an expression; or a one-sided formula or an R function.
#' @param vectors For a function or a formula, the names that stand for vectors of unknown length.
#' @param declare_symbols If `TRUE`, names are plain symbols. If `FALSE`, declared names keep their
#'   assumptions.
#' @return A symbol.
#' @examples
#' as_sym("1/3 + u^2")
#' as_sym(matrix(c("a", "b", "0", "1/2"), 2))
#' as_sym(~ a * exp(-k * t))
#' as_sym(function(u) if (u > 0) u^2 else 0)
#' as_sym(function(m, y) sum((y - m)^2))
#' @export
as_sym <- function(x, declare_symbols = TRUE, vectors = NULL) {
  x <- as_written(x, is_condition = FALSE)
  if (is.function(x) && !is.primitive(x)) return(read_function(x, declare_symbols, vectors))
  if (inherits(x, "formula")) return(read_formula(x, character(), declare_symbols, vectors))
  if (is.call(x) && has_statements(x)) {
    return(read_code(x, baseenv(), character(), declare_symbols, vectors))
  }
  if (!is.null(vectors)) refuse("argument", "`vectors` is only for a function or a formula.")
  as_given(operate("as_sym", x, declare_symbols), x)
}

#' @rdname as_sym
#' @export
eval_to_symbol <- function(x) {
  as_given(operate("sympify", x), x)
}

#' @rdname as_sym
#' @export
re_sym <- function(x) {
  operate("without_assumptions", x)
}

#' Ask for a property
#'
#' @param x A symbol.
#' @param property The name of an assumption; see [symbol()]. Or `"prime"`, `"composite"`,
#'   `"algebraic"` or `"transcendental"`. Or a property of a whole matrix: `"square"`,
#'   `"symmetric"`, `"hermitian"`, `"antihermitian"`, `"orthogonal"`, `"unitary"`, `"normal"`,
#'   `"singular"`, `"invertible"`, `"fullrank"`, `"positive_definite"`, `"diagonal"`,
#'   `"upper_triangular"`, `"lower_triangular"`, `"zero_matrix"`, `"integer_elements"`,
#'   `"real_elements"` or `"complex_elements"`.
#' @return `TRUE`, `FALSE`, or `NA` if the assumptions do not decide it; one for each entry, unless
#'   the property is of the whole matrix.
#' @examples
#' r <- symbol("r", real = TRUE)
#' ask(r^2 + 1, "positive")
#' ask(r, "positive")
#' ask(r * eye_sym(2), "hermitian")
#' @export
ask <- function(x, property) {
  operate("ask", x, property)
}
