#' Reciprocal hyperbolic functions
#'
#' Those that base R lacks.
#'
#' * `coth()`, `sech()` and `csch()` are the reciprocals of `tanh()`, `cosh()` and `sinh()`.
#' * `acoth(x)`, `asech(x)` and `acsch(x)` are `atanh(1 / x)`, `acosh(1 / x)` and `asinh(1 / x)`.
#'
#' @param x Numbers or symbols.
#' @inherit special-functions return
#' @references NIST Digital Library of Mathematical Functions,
#'   chapter 4, Elementary Functions,
#'   <https://dlmf.nist.gov/4>.
#' @seealso The other [special functions][special-functions].
#' @examples
#' acoth(coth(2))
#' der(sech("x"), "x")
#' @export
coth <- function(x) special("coth", x)

#' @rdname coth
#' @export
sech <- function(x) special("sech", x)

#' @rdname coth
#' @export
csch <- function(x) special("csch", x)

#' @rdname coth
#' @export
acoth <- function(x) special("acoth", x)

#' @rdname coth
#' @export
asech <- function(x) special("asech", x)

#' @rdname coth
#' @export
acsch <- function(x) special("acsch", x)
