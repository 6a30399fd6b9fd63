#' Double, rising and falling factorials
#'
#' Products of evenly spaced factors. The gamma function extends them beyond whole numbers.
#'
#' * `factorial2(n)` is `n * (n - 2) * (n - 4) * ...`, down to 1 or 2.
#' * `RisingFactorial(x, k)`, Pochhammer's symbol, is `x * (x + 1) * ... * (x + k - 1)`.
#' * `FallingFactorial(x, k)` is `x * (x - 1) * ... * (x - k + 1)`.
#'
#' @param n,x Numbers or symbols.
#' @param k The number of factors.
#' @inherit special-functions return
#' @references NIST Digital Library of Mathematical Functions,
#'   chapter 5, Gamma Function,
#'   <https://dlmf.nist.gov/5>.
#' @seealso The other [special functions][special-functions].
#' @examples
#' factorial2(1:7)
#' RisingFactorial("x", 3)
#' FallingFactorial(10, 3)
#' @export
factorial2 <- function(n) special("factorial2", n)

#' @rdname factorial2
#' @export
RisingFactorial <- function(x, k) special("RisingFactorial", x, k)

#' @rdname factorial2
#' @export
FallingFactorial <- function(x, k) special("FallingFactorial", x, k)
