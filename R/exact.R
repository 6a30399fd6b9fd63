#' The exact numbers that floats stand for
#'
#' R rounds `1/3`, `pi/2` and `sqrt(2)` before caracas sees them. `exact()` undoes that: it replaces
#' each float by the number that was meant.
#'
#' A float is read as a decimal, a fraction or a closed form if that agrees with it to about 14
#' digits and is much shorter to write. So `0.1 + 0.2` is `3/10`, and `1 - 0.999` is `1/1000`. A
#' difference that was typed stays: `1 + 1e-12` is not 1, and `3.14159` is not `pi`. The closed
#' forms are roots of fractions, multiples of `pi`, and elementary functions at fractions, such as
#' `exp(3/2)`. Any other float, such as a measurement, becomes the fraction that its digits spell.
#'
#' Limits, integrals, sums, equations, ranks and comparisons read floats in this way by themselves,
#' and round their results. They also allow for noise in the last digits of a measurement, which
#' `exact()` takes literally. Call `exact()` first to get an exact result.
#'
#' @param x A symbol of any shape, or numbers.
#' @return A symbol of the same shape, without floats.
#' @seealso [N()] for the way back, and `vignette("floating-point")`.
#' @examples
#' def_sym(x)
#' exact(0.1 * x + pi / 2)
#' exact(diag(3) - 1 / 3)
#' int(exact(sqrt(2) * x^2), x, 0, 1)
#' @export
exact <- function(x) {
  operate("exact", as_written(x, is_condition = FALSE))
}
