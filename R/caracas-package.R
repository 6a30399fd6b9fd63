#' caracas: computer algebra
#'
#' Symbolic mathematics with R's own syntax. Make symbols with [def_sym()] or [as_sym()], compute
#' with them as with numbers, and return to R with `as_expr()` or `as_func()`.
#'
#' @section Errors:
#' Every error has the class `caracas_error`, and one of `caracas_error_argument`, `_parse`,
#' `_shape`, `_math` (what was asked for does not exist), `_unsolved` (none was found), `_limit`,
#' `_storage` and `_internal`.
#'
#' An unknown function whose name looks like a known one, as `SIN(x)` does, gives a warning of the
#' classes `caracas_warning_name` and `caracas_warning`. A number that may be unreliable gives one
#' of the class `caracas_warning_numeric`.
#'
#' @section Limits:
#' A computation stops with an error at 20,000 levels of nesting, 20 million terms or entries,
#' 2 million digits, or 4 GB of memory. The option `caracas.limits` changes any of these, as in
#' `options(caracas.limits = c(depth = 1e5, size = 1e8, digits = 1e7, memory = 8e9))`.
#'
#' @section Threads:
#' Large products of polynomials, exact linear algebra and arrays of derivatives use up to 8
#' threads, or up to `getOption("caracas.threads")`. They never use more than the machine has
#' cores, nor more than 2 under `R CMD check`. Results do not depend on the number.
#'
#' @section Progress:
#' In an interactive session, work that has run for a few seconds shows its time on the console.
#' `options(caracas.progress = )` turns that on or off. It is always off in knitr.
#'
#' @useDynLib caracas, .registration = TRUE
#' @keywords internal
"_PACKAGE"
