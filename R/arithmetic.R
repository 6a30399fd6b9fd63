#' Operators
#'
#' Operators work entry by entry. The other operand may be a symbol, a string, a number, or an R
#' vector or matrix. Matrices must agree in shape; a vector is recycled as in R, if its length
#' divides the number of entries.
#'
#' `==` is `TRUE` when the difference is identically zero. `<` and its kin are `TRUE` or `FALSE`
#' when that holds for all values of the symbols, and otherwise `NA`. To keep a comparison, write
#' `equation(x == 2)`, `symbolic(x > 0)` or `as_sym("x > 0")`. `&`, `|` and `!` combine conditions.
#'
#' @param e1,e2 The operands.
#' @return A symbol, or for comparisons a logical vector or matrix.
#' @examples
#' def_sym(x, y)
#' (x + 1) * y / 2
#' x + 1:3
#' as_sym("pi") > 3
#' @export
Ops.caracas_symbol <- function(e1, e2) {
  if (missing(e2)) {
    return(apply_operator(.Generic, e1))
  }
  # A call of the wrapper run_arithmetic() would add a tenth to the time of `x + y`.
  result <- .Call(wrap__run_arithmetic, .Generic, e1, e2)
  if (!is.null(result)) {
    return(result)
  }
  # pmax() and pmin() have no methods, and would take an undecided comparison for FALSE.
  if (.Generic %in% c("<", ">") && (is_called_by(pmax) || is_called_by(pmin))) {
    refuse("argument", "`pmax()` and `pmin()` take symbols only inside `symbolic()`. Use that, or ",
           "`max()` or `min()`.")
  }
  apply_operator(.Generic, e1, e2)
}

# From R 4.3 on, our method can serve when the other operand's class has one too. The numbers inside
# a time or a factor are not its value.
#' @rawNamespace if (getRversion() >= "4.3.0") {
#'   S3method(chooseOpsMethod, caracas_symbol)
#'   S3method(chooseOpsMethod, caracas_handle, chooseOpsMethod.caracas_symbol)
#' }
chooseOpsMethod.caracas_symbol <- function(x, y, mx, my, cl, reverse) {
  !inherits(y, c("Date", "POSIXt", "difftime", "factor"))
}

# Bare handles give a bare handle, and multiply as SymPy's matrices do.
apply_operator <- function(name, e1, ...) {
  if (is_sym(e1) || any(vapply(list(...), is_sym, NA))) {
    return(operate("operator", name, e1, ...))
  }
  is_matrix <- vapply(list(e1, ...), function(x) operate("kind", x) == "matrix", NA)
  if (name == "*" && all(is_matrix)) {
    (as_sym(e1) %*% as_sym(..1))$pyobj
  } else if (name == "^" && is_matrix[[1L]]) {
    mat_pow(as_sym(e1), ..1)$pyobj
  } else {
    operate_bare("operator", name, e1, ...)
  }
}

utils::globalVariables(".Generic")
