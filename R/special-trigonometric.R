#' Reciprocal trigonometric functions
#'
#' Those that base R lacks.
#'
#' * `cot()`, `sec()` and `csc()` are the reciprocals of `tan()`, `cos()` and `sin()`.
#' * `acot(x)`, `asec(x)` and `acsc(x)` are `atan(1 / x)`, `acos(1 / x)` and `asin(1 / x)`. So
#'   `acot()` is odd and jumps at 0, where it is `pi / 2`.
#' * `sinc(x)` is `sin(x) / x`, and 1 at 0.
#'
#' @param x Numbers or symbols.
#' @inherit special-functions return
#' @references NIST Digital Library of Mathematical Functions,
#'   chapter 4, Elementary Functions,
#'   <https://dlmf.nist.gov/4>.
#' @seealso The other [special functions][special-functions].
#' @examples
#' acot(c(-1, 0, 1))
#' sec(as_sym("pi / 3"))
#' der(cot("x"), "x")
#' taylor(sinc("x"), 0, 6)
#' @export
cot <- function(x) special("cot", x)

#' @rdname cot
#' @export
sec <- function(x) special("sec", x)

#' @rdname cot
#' @export
csc <- function(x) special("csc", x)

#' @rdname cot
#' @export
acot <- function(x) special("acot", x)

#' @rdname cot
#' @export
asec <- function(x) special("asec", x)

#' @rdname cot
#' @export
acsc <- function(x) special("acsc", x)

#' @rdname cot
#' @export
sinc <- function(x) special("sinc", x)
