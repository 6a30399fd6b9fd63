#' Base R's matrix functions, for symbols
#'
#' Base R does not let a package add methods to these, so caracas has functions of the same names.
#' Unless an argument is a symbol, each calls the function that it hides. `%*%` hides nothing from
#' R 4.3 on, and neither do `crossprod()` and `tcrossprod()` from R 4.4 on.
#' `qr.Q(qr, ...)` and `qr.R(qr, ...)` take the result of [qr()].
#'
#' Matrix may be attached before or after caracas. Its functions of these names, and its `expand()`,
#' take symbols too.
#'
#' In a product, an R vector or a symbol of the vector kind is a row or a column, whichever fits.
#' An atomic symbol that fits as neither multiplies each entry of the other operand.
#'
#' @param x,y,X,Y Symbols, or anything that the hidden function takes.
#' @param value The new diagonal, which is recycled if it is a single entry.
#' @param FUN The function, or its name, that combines the entries of a Kronecker product.
#' @param make.dimnames Not used for symbols.
#' @param ... For the hidden function. For `diag()` of a vector, `nrow` and `ncol`.
#' @return A symbol if an argument is one. `diag()` gives a matrix's diagonal as a row, and makes a
#'   diagonal matrix of a single entry, a row or a column.
#' @examples
#' A <- matrix_sym(2, 2)
#' A %*% c(1, 2)
#' det(A)
#' diag(A) <- 1
#' crossprod(A)
#' kronecker(diag(2), A)
#' @name matrix-functions
NULL

#' @rdname matrix-functions
#' @usage x \%*\% y
#' @export
`%*%` <- if (getRversion() >= "4.3.0") {
  base::`%*%`
} else {
  function(x, y) {
    if (is.atomic(x) && is.atomic(y) && !is.object(x) && !is.object(y)) {
      base::`%*%`(x, y)
    } else if (has_symbols(list(x, y))) {
      matrix_product(x, y)
    } else {
      hidden("%*%")(x, y)
    }
  }
}

#' @rdname matrix-functions
#' @usage crossprod(x, y = NULL, ...)
#' @export
crossprod <- if (getRversion() >= "4.4.0") {
  base::crossprod
} else {
  function(x, y = NULL, ...) {
    if (has_symbols(list(x, y))) crossprod_(x, y) else hidden_product("crossprod", x, y, ...)
  }
}

#' @rdname matrix-functions
#' @usage tcrossprod(x, y = NULL, ...)
#' @export
tcrossprod <- if (getRversion() >= "4.4.0") {
  base::tcrossprod
} else {
  function(x, y = NULL, ...) {
    if (has_symbols(list(x, y))) tcrossprod_(x, y) else hidden_product("tcrossprod", x, y, ...)
  }
}

#' @rdname matrix-functions
#' @usage X \%x\% Y
#' @export
`%x%` <- function(X, Y) {
  kronecker(X, Y)
}

#' @rdname matrix-functions
#' @export
det <- function(x, ...) {
  if (has_symbols(list(x))) det_(x, ...) else hidden("det")(x, ...)
}

#' @rdname matrix-functions
#' @export
diag <- function(x, ...) {
  if (missing(x)) {
    hidden("diag")(...)
  } else if (has_symbols(list(x))) {
    symbol_diag(as_sym(x), ...)
  } else {
    hidden("diag")(x, ...)
  }
}

#' @rdname matrix-functions
#' @export
`diag<-` <- function(x, value) {
  if (is_sym(x) || is_sym(value)) replace_diagonal(x, value) else hidden("diag<-")(x, value)
}

# R CMD check would take the usage of these two for that of methods of qr().
#' @rdname matrix-functions
#' @usage NULL
#' @export qr.Q
qr.Q <- function(qr, ...) {
  if (inherits(qr, "caracas_qr")) qr_factor(qr, "Q", ...) else hidden("qr.Q")(qr, ...)
}

#' @rdname matrix-functions
#' @usage NULL
#' @export qr.R
qr.R <- function(qr, ...) {
  if (inherits(qr, "caracas_qr")) qr_factor(qr, "R", ...) else hidden("qr.R")(qr, ...)
}

# The function that ours hides: the next on the search path. For code that imports ours, it is
# Matrix's if that is loaded, since that serves all objects.
hidden <- function(name) {
  place <- match("package:caracas", search())
  found <- get(name, if (is.na(place)) baseenv() else pos.to.env(place + 1L), mode = "function")
  if (identical(found, get(name, topenv()))) found <- get(name, baseenv())
  is_from_base <- is.primitive(found) || identical(environment(found), .BaseNamespaceEnv)
  if (is_from_base && isNamespaceLoaded("Matrix")) get(name, asNamespace("Matrix")) else found
}

# Matrix has methods for a missing `y`, which `NULL` would bypass.
hidden_product <- function(name, x, y, ...) {
  if (is.null(y)) hidden(name)(x, ...) else hidden(name)(x, y, ...)
}

# Adds S3 methods where the running R dispatches on them.
register_products <- function() {
  methods <- list(
    `%*%` = matrix_product,
    crossprod = function(x, y = NULL, ...) crossprod_(x, y),
    tcrossprod = function(x, y = NULL, ...) tcrossprod_(x, y)
  )
  for (name in names(methods)) {
    if (is.primitive(get(name, topenv()))) {
      registerS3method(name, "caracas_symbol", methods[[name]], envir = baseenv())
    }
  }
}

# Adds methods to the S4 generics of Matrix, which hide ours when it is attached later.
add_matrix_methods <- function(where) {
  methods::setOldClass("caracas_qr", where = where)
  add <- function(name, signatures, method) {
    generic <- methods::getGeneric(name, where = asNamespace("Matrix"))
    for (signature in signatures) methods::setMethod(generic, signature, method, where = where)
  }
  symbol <- "caracas_symbol"
  their <- methods::className("Matrix", "Matrix")
  second <- list(list("ANY", symbol), list(their, symbol))
  either <- c(second, lapply(second, rev), list(list(symbol, symbol)))
  add("%*%", either, function(x, y) matrix_product(x, y))
  add("crossprod", either, function(x, y = NULL, ...) crossprod_(x, y))
  add("tcrossprod", either, function(x, y = NULL, ...) tcrossprod_(x, y))
  add("kronecker", either, symbol_kronecker)
  add("solve", second, function(a, b, ...) solve.caracas_symbol(a, b))
  add("diag<-", either, function(x, value) replace_diagonal(x, value))
  add("diag", symbol, function(x, nrow, ncol, names) symbol_diag(x, nrow, ncol))
  add("expand", "ANY", function(x, ...) operate("expand", x, ...))
  add("determinant", list(list(symbol, "logical")), determinant_for_matrix)
  add("qr.Q", "caracas_qr", function(qr, complete, Dvec) qr_factor(qr, "Q", complete))
  add("qr.R", "caracas_qr", function(qr, complete, ...) qr_factor(qr, "R", complete))
}

# Matrix's det() is no generic. It gives `c(sign * exp(modulus))`, so the sign carries the result.
determinant_for_matrix <- function(x, logarithm = TRUE, ...) {
  if (identical(sys.function(sys.parent()), Matrix::det)) {
    list(modulus = 0, sign = structure(1, class = "caracas_sign", result = det_(x, ...)))
  } else {
    determinant.caracas_symbol(x, logarithm)
  }
}

#' @export
c.caracas_sign <- function(...) {
  attr(..1, "result")
}

symbol_kronecker <- function(X, Y, FUN = "*", make.dimnames = FALSE, ...) {
  X <- as_matrix(X)
  Y <- as_matrix(Y)
  operate("checked_shape", as.double(nrow(X)) * nrow(Y), as.double(ncol(X)) * ncol(Y))
  spread <- function(pick) base::kronecker(places_of(X), places_of(Y), pick)
  match.fun(FUN)(take(X, spread(function(x, y) x)), take(Y, spread(function(x, y) y)), ...)
}

methods::setOldClass("caracas_symbol")

#' @rdname matrix-functions
#' @importFrom methods kronecker
#' @export
methods::setMethod("kronecker", c("caracas_symbol", "ANY"), symbol_kronecker)

#' @rdname matrix-functions
methods::setMethod("kronecker", c("ANY", "caracas_symbol"), symbol_kronecker)

#' @rdname matrix-functions
methods::setMethod("kronecker", c("caracas_symbol", "caracas_symbol"), symbol_kronecker)
