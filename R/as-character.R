#' Convert to text
#'
#' `as.character()` gives one string, which [as_sym()] reads back. `as_character()` gives one for
#' each entry, in the shape of `x`, and `as_character_matrix()` always gives a matrix.
#'
#' @param x A symbol.
#' @param replace_I Whether to write the imaginary unit as `1i` rather than `I`.
#' @param ... Not used.
#' @return A character vector or matrix.
#' @examples
#' as.character(as_sym("x^2/y + 2*I"))
#' as_character(as_sym(matrix(c("a", "b", "c", "1/2"), 2)))
#' @export
as.character.caracas_symbol <- function(x, replace_I = TRUE, ...) {
  if (is_called_by(utils::write.table, 3L)) return(format_entries(x))
  operate("as_character", x, if (check_flag(replace_I)) "R" else "caracas")
}

#' @rdname as.character.caracas_symbol
#' @export
as_character <- function(x) {
  texts <- as_character_matrix(x)
  if (operate("kind", x) %in% c("atomic", "vector")) c(texts) else texts
}

#' @rdname as.character.caracas_symbol
#' @export
as_character_matrix <- function(x) {
  operate("entry_texts", x)
}
