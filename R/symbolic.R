#' Run R code as mathematics
#'
#' `symbolic()` runs code in your own frame, and reads it as a mathematician would.
#'
#' * `1/3`, `0.1`, `sqrt(2)`, `2^100` and `pi` are exact. Whole numbers stay R's, so `1:3` and
#'   indices work. A float that was computed outside, such as data, stays a float.
#' * `==` builds an [equation()], and `<` and its kin build conditions. As an operand of arithmetic
#'   a comparison counts as 1 or 0, and between numbers it is `TRUE` or `FALSE`. `if` needs a
#'   condition that can be decided; `ifelse()` takes any.
#' * `for` runs over the entries of a vector, and `x[i] <- value` puts symbols among numbers.
#' * These functions of base R and stats take symbols in any argument: R's [distributions],
#'   `choose()`, `beta()`, `atan2()` and the other mathematical functions; `c()`, `matrix()`,
#'   `seq()`, `unlist()`, `ifelse()`, `pmax()`, `outer()`, `sweep()` and `solve()`; `sum()`,
#'   `max()`, `rowSums()`, `colMeans()`, `var()`, `cor()` and their kin; and `sapply()`, `mapply()`,
#'   `apply()` and `Reduce()`.
#' * A column of symbols is R's vector: `rbind()` makes a row of it, and `%*%` turns it to fit.
#'
#' Nothing is masked outside the call. A function that is defined inside keeps this reading, and one
#' from outside runs as it always does. Other functions of stats and graphics, such as `runif()` and
#' `lm()`, get their arguments as plain R computes them. Elsewhere, `as.numeric()` gives a double.
#'
#' The knitr chunk option `symbolic = TRUE` runs a whole chunk in this way.
#'
#' @param code R code. Put several statements in braces.
#' @return The value of the code.
#' @examples
#' def_sym(x, m, s)
#' symbolic(int(exp(-x^2 / 2) / sqrt(2 * pi), x, -Inf, Inf))
#' symbolic(der(dnorm(x, m, s, log = TRUE), m))
#' symbolic({
#'   hilbert <- outer(1:3, 1:3, function(i, j) 1 / (i + j - 1))
#'   solve(hilbert)
#' })
#' @export
symbolic <- function(code) {
  if (missing(code)) refuse("argument", "`code` is missing.")
  written <- substitute(code)
  frame <- frame_of(written)
  if (is.null(frame)) code else eval(rewritten(written, symbolic_dialect(frame)), frame)
}

# These do not evaluate their arguments, or rewrite them themselves.
quoting_functions <- c(
  "quote", "bquote", "substitute", "expression", "alist", "::", ":::", "def_sym", "symbolic",
  "library", "require", "missing", "rm"
)

symbolic_dialect <- function(frame) {
  inner <- function(code) rewritten(code, dialect)
  dialect <- list(
    leaf = function(x) if (identical(x, quote(pi))) internal("exact_pi", x) else exact_literal(x),
    call = function(code) symbolic_call(code, inner, frame),
    step = function(name) internal("reading", name),
    branch = function(code, original) code,
    target = function(target, assignment) {
      if (is.call(target) && called_name(target) %in% c("[", "[[")) {
        target[[1L]] <- internal(if (called_name(target) == "[") "entries" else "entry")[[1L]]
      }
      target
    }
  )
  dialect
}

symbolic_call <- function(code, inner, frame, is_operand = FALSE) {
  name <- called_name(code)
  if (name %in% quoting_functions || takes_only_numbers(name, frame)) return(code)
  if (name == "~") return(with_exact_parameters(code))
  if (name %in% c("$", "@")) return(with_arguments(code, inner, 2L))
  operand <- function(part) symbolic_operand(part, inner, frame, is_operand || name != "(")
  counts_conditions <- name %in% c("(", "+", "-", "*", "/", "^", condition_summaries, conversions)
  code <- with_arguments(code, if (counts_conditions) operand else inner)
  if (name %in% names(readings)) {
    code[[1L]] <- if (is_operand) internal("reading", name, TRUE) else internal("reading", name)
  } else if (name == "") {
    code[[1L]] <- inner(code[[1L]])
  }
  code
}

# An equality that is an operand counts as 1 or 0, also through brackets.
symbolic_operand <- function(code, inner, frame, is_operand) {
  is_bare <- is.call(code) && called_name(code) %in% c("(", "==")
  if (is_bare) symbolic_call(code, inner, frame, is_operand) else inner(code)
}

takes_only_numbers <- function(name, frame) {
  if (name == "" || name %in% c(names(readings), "setNames", "lines")) return(FALSE)
  if (name %in% c("sample", "sample.int", "cut", "findInterval", "Sys.sleep")) return(TRUE)
  f <- get0(name, frame, mode = "function")
  is.function(f) && environmentName(environment(f)) %in% c("stats", "graphics", "grDevices")
}

# A decimal is the fraction that it spells.
exact_literal <- function(x) {
  if (!is_finite_literal(x)) return(x)
  if (is.double(x)) {
    if (is_count(x)) x else operate("Rational", x)
  } else if (are_whole(c(Re(x), Im(x)))) {
    x
  } else {
    exact_literal(Re(x)) + exact_literal(Im(x)) * as_sym(1i)
  }
}

is_finite_literal <- function(x) {
  typeof(x) %in% c("double", "complex") && length(x) == 1L && is.finite(x)
}

# Beyond 2^53, a double is not the number that was typed.
is_count <- function(x) {
  are_whole(x) && abs(x) <= 2^53
}

exact_pi <- function(value) {
  if (identical(value, pi)) as_sym(operate_bare("pi")) else value
}

# A formula stays as it is, but for the decimals in a law such as `x ~ dbinom(n, 0.3)`.
with_exact_parameters <- function(formula) {
  law <- formula[[length(formula)]]
  if (!is.call(law) || !called_name(law) %in% distribution_functions) return(formula)
  exact <- function(part) if (is.call(part)) with_arguments(part, exact) else exact_literal(part)
  exact(formula)
}

# Rewritten code calls this for the function of a name. The user's own function comes first.
reading <- function(name, is_operand = FALSE) {
  frame <- parent.frame()
  find <- function(f) {
    if (is.character(f) && length(f) == 1L) {
      if (f %in% names(readings)) return(eval(internal("reading", f), frame))
      f <- get(f, frame, mode = "function")
    }
    name <- name_of_function(f, names(readings))
    if (is.null(name)) f else reading_of(name, f, find)
  }
  original <- get0(name, frame, mode = "function")
  if (is_closure_of_user(original)) return(original)
  if (is.null(original)) original <- function_of_r(name)
  reading_of(name, original, find, is_operand)
}

# The test of `if`, which must be the same for all values of its symbols.
decided <- function(condition) {
  if (!is_sym(condition)) return(condition)
  holds <- c(operate("truth", condition))
  if (anyNA(holds)) {
    refuse("argument", "The condition `", as.character(condition), "` depends on its symbols. ",
           "Use `ifelse()` for a value in pieces, or `all.equal()` to test an identity.")
  }
  holds
}
