#' SymPy is not needed
#'
#' The engine is part of the package. These functions serve scripts that check for SymPy first.
#'
#' @param method,conda Not used.
#' @return `has_sympy()` is `TRUE`. `sympy_version()` is the release of SymPy whose output caracas
#'   follows. `install_sympy()` only gives a message, and `get_py()` is an error.
#' @examples
#' has_sympy()
#' sympy_version()
#' @export
has_sympy <- function() {
  TRUE
}

#' @rdname has_sympy
#' @export
sympy_version <- function() {
  numeric_version("1.14")
}

#' @rdname has_sympy
#' @export
install_sympy <- function(method = "auto", conda = "auto") {
  message("Nothing needs installing: caracas has its own engine and does not use Python.")
  invisible()
}

#' @rdname has_sympy
#' @export
get_py <- function() {
  refuse("argument", "There is no Python session: caracas has its own engine. ",
         "`get_sympy()` offers its operations by SymPy's names.")
}
