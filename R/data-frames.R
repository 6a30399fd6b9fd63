# Symbols as columns of data frames and tibbles.

#' @rdname vectors
#' @export
as.data.frame.caracas_symbol <- function(x, row.names = NULL, optional = FALSE, ...) {
  label <- deparse1(substitute(x))
  x <- as_matrix(x)
  columns <- lapply(seq_len(ncol(x)), function(j) x[, j, drop = FALSE])
  if (ncol(x) > 1L || !check_flag(optional)) {
    names(columns) <- if (ncol(x) == 1L) label else sprintf("V%d", seq_along(columns))
  }
  frame <- structure(columns, class = "data.frame", row.names = .set_row_names(nrow(x)))
  if (!is.null(row.names)) frame <- by_base_rules(`row.names<-`(frame, row.names), "argument")
  frame
}

# `rbind()` of data frames hands on the names of the rows, which a symbol does not keep.
#' @export
`dimnames<-.caracas_symbol` <- function(x, value) {
  if (!is.null(unlist(value)) && !is_called_by(rbind.data.frame)) {
    refuse("argument", "A symbolic matrix has no names for its rows and columns.")
  }
  x
}

# The texts of a table's column.
format_entries <- function(x) {
  texts <- as_character_matrix(x)
  if (ncol(texts) == 1L) c(texts) else texts
}

# A data frame with a list for each column. Given a bare list, vctrs would slice the symbol's own
# attribute of names with it, and read beyond its end.
#' @exportS3Method vctrs::vec_proxy
vec_proxy.caracas_symbol <- function(x, ...) {
  x <- as_matrix(x)
  entries <- listify(x)
  columns <- lapply(seq_len(ncol(x)) - 1L, function(j) entries[j * nrow(x) + seq_len(nrow(x))])
  list2DF(stats::setNames(columns, seq_along(columns)), nrow(x))
}

#' @exportS3Method vctrs::vec_restore
vec_restore.caracas_symbol <- function(x, to, ...) {
  entries <- as.list(unlist(x, recursive = FALSE))
  # vctrs leaves NULL where a row has no value.
  entries[vapply(entries, is.null, NA)] <- list(NaN)
  take(pooled(entries), array(seq_along(entries), dim(x)))
}

#' @exportS3Method vctrs::vec_proxy_equal
vec_proxy_equal.caracas_symbol <- function(x, ...) {
  format_entries(x)
}

#' @exportS3Method vctrs::vec_proxy_order
vec_proxy_order.caracas_symbol <- function(x, ...) {
  xtfrm(x)
}

#' @exportS3Method pillar::pillar_shaft
pillar_shaft.caracas_symbol <- function(x, ...) {
  rows <- apply(as_character_matrix(as_matrix(x)), 1L, toString)
  pillar::new_pillar_shaft_simple(as.character(rows), min_width = 12L)
}

#' @exportS3Method vctrs::vec_ptype_abbr
vec_ptype_abbr.caracas_symbol <- function(x, ...) {
  "sym"
}
