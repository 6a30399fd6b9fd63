#' Lambert's W function
#'
#' `LambertW(x)` is the solution `w` of `w * exp(w) == x`. The principal branch is real from
#' `x = -exp(-1)` on. The branch `k = -1` holds the second real solution, between there and 0.
#'
#' @param x Numbers or symbols.
#' @param k The branch: a whole number, which is 0 if it is left out.
#' @inherit special-functions return
#' @references NIST Digital Library of Mathematical Functions,
#'   section 4.13, Lambert W-Function,
#'   <https://dlmf.nist.gov/4.13>.
#' @seealso The other [special functions][special-functions].
#' @examples
#' LambertW(1)
#' LambertW(-0.1, c(0, -1))
#' solve_sys("x * exp(x)", 2, "x")
#' @export
LambertW <- function(x, k = NULL) special("LambertW", x, k)
