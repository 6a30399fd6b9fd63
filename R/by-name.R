#' Call an operation by SymPy's name
#'
#' The engine's [operations] have the names and the order of arguments that they have in SymPy.
#' Indices of matrices start at 0.
#'
#' `sympy_func(x, "name", ...)` gives symbols. `get_sympy()$name(...)` and `x$pyobj$name(...)` give
#' bare handles, which print, chain and take arithmetic, and which [as_sym()] makes into symbols.
#' With handles, text is in SymPy's spelling (`**`, `oo`, `E`), and `*` of two matrices is their
#' product. `c()` of handles is a list, and `[` counts from 0.
#'
#' `Poly(p, x, y)` remembers its generators for methods such as `$monoms()` and `$coeffs()`, and
#' stays a `Poly` in arithmetic. A `domain` converts or checks the coefficients, and is not kept.
#' Functions that know nothing of a `Poly` see `p`.
#'
#' @param x A symbol.
#' @param fun The name of an operation.
#' @param ... Its further arguments.
#' @return `sympy_func()` gives the operation's result. `get_sympy()` gives an object whose `$`
#'   reaches all operations.
#' @examples
#' def_sym(x, y)
#' sympy_func(x^3 * y, "diff", x, 2)
#' sympy <- get_sympy()
#' as_sym(sympy$factor("x**2 - 1"))
#' (x * y + 1)$pyobj$diff(x)$args
#' @export
sympy_func <- function(x, fun, ...) {
  operate("access", fun)
  operate(fun, if (fun %in% solvers) as_written(x) else x, ...)
}

# The operations whose first argument holds equations.
solvers <- c("solve", "solveset", "linsolve", "nonlinsolve", "solve_poly_system", "nsolve")

#' @rdname sympy_func
#' @export
get_sympy <- function() {
  structure(list(), class = "caracas_sympy")
}

#' @export
`$.caracas_sympy` <- function(x, name) {
  if (name %in% sympy_modules) {
    x
  } else if (name %in% names(sympy_members)) {
    sympy_members[[name]]
  } else if (name == "__version__") {
    format(sympy_version())
  } else if (name %in% solvers) {
    structure(function(f, ...) operate_bare(name, as_written(f), ...), class = "caracas_operation")
  } else if (operate("access", name) == "constant") {
    operate_bare(name)
  } else {
    structure(function(...) operate_bare(name, ...), class = "caracas_operation")
  }
}

#' @export
`[[.caracas_sympy` <- `$.caracas_sympy`

#' @export
print.caracas_sympy <- function(x, ...) {
  cat("The operations of caracas, by SymPy's names. See ?operations.\n")
  invisible(x)
}

#' @export
`$.caracas_handle` <- function(x, name) {
  member <- if (name %in% names(handle_members)) handle_members[[name]](x)
  if (!is.null(member)) {
    member
  } else if (operate("access", name) == "method") {
    function(...) operate_bare(name, x, ...)
  } else {
    operate_bare(name, x)
  }
}

#' @importFrom utils .DollarNames
#' @export
.DollarNames.caracas_sympy <- function(x, pattern = "") {
  grep(pattern, operate("operation_names"), value = TRUE)
}

#' @export
.DollarNames.caracas_handle <- .DollarNames.caracas_sympy

#' @export
as.character.caracas_handle <- function(x, ...) {
  operate("as_character", x, "SymPy")
}

#' @export
format.caracas_handle <- as.character.caracas_handle

#' @export
print.caracas_handle <- function(x, ...) {
  cat(format(x), "\n", sep = "")
  invisible(x)
}

#' @importFrom utils str
#' @export
str.caracas_handle <- function(object, ...) {
  print(object)
  invisible()
}

#' @export
as.double.caracas_handle <- as.double.caracas_symbol

#' @export
as.integer.caracas_handle <- as.integer.caracas_symbol

# R combines a symbol with a handle only if their methods are the same function.
#' @export
Ops.caracas_handle <- Ops.caracas_symbol

#' @export
Math.caracas_handle <- function(x, ...) {
  if (.Generic == "log" && ...length() == 1L && is_log_reversed(x, sys.call())) {
    return(log(as_sym(..1), x)$pyobj)
  }
  get(.Generic, baseenv())(as_sym(x), ...)$pyobj
}

#' @export
Summary.caracas_handle <- function(..., na.rm = FALSE) {
  parts <- lapply(Filter(Negate(is.null), list(...)), as_sym)
  do.call(.Generic, c(parts, list(na.rm = na.rm)))$pyobj
}

#' Operations by SymPy's names
#'
#' What [sympy_func()], `get_sympy()$` and `x$pyobj$` can call. A name without brackets is read and
#' not called, as in `x$pyobj$args`. `get_sympy()$Function("f")` makes an undefined function.
#' `Add` and `Mul` have `$make_args()` and `$fromiter()`, `S` has constants such as `$Half`, and a
#' handle has `$func`, `$exp` and `$applyfunc()` too.
#'
#' @eval describe_operations()
#' @examples
#' sympy_func(as_sym("x^2 - 1"), "factor")
#' @name operations
NULL

# The sections of the help page, as lines for roxygen2.
describe_operations <- function() {
  directory <- operate("directory")
  in_code <- function(text) paste0("`", text, "`")
  describe <- function(row) {
    usage <- if (row$is_called) paste0("(", toString(row$parameters), ")")
    paste0("* ", toString(in_code(paste0(row$names, usage))), ": ", row$summary)
  }
  topics <- Filter(length, directory$topics)
  topics <- lapply(topics[order(names(topics), method = "radix")], vapply, describe, "")
  topics[["Functions and constructors"]] <- strwrap(toString(in_code(directory$functions)), 90L)
  unlist(Map(c, paste0("@section ", names(topics), ":"), topics), use.names = FALSE)
}
