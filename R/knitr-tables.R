# The cells of a column of symbols, as markup for the table that knitr::kable() is making.
as_cells <- function(texts, x) {
  table <- if (isNamespaceLoaded("knitr")) knitr_variables("kable", c("format", "escape"))
  if (!is.character(table$format)) return(texts)
  formulas <- function() sprintf("$%s$", vapply(x, tex, ""))
  is_raw <- isFALSE(table$escape)
  texts[] <- switch(table$format,
    pipe = , simple = if (is_typesetting()) without_bars(formulas()) else markdown_cells(texts),
    latex = if (is_raw) formulas() else texts,
    html = if (is_raw) as_entities(texts) else html_cells(texts),
    texts
  )
  texts
}

# A column stays as it is if Markdown finds nothing in it, and is otherwise set as code.
markdown_cells <- function(texts) {
  if (any(grepl("[|`[:cntrl:]]", texts))) {
    as_entities(texts)
  } else if (any(grepl(r"([*].*[*]|\^.*\^|[][<>~&]|\b_|_\b)", texts, perl = TRUE))) {
    paste0("`", texts, "`")
  } else {
    texts
  }
}

# kable() escapes these for HTML, but outside Quarto pandoc then reads the cells as Markdown.
html_cells <- function(texts) {
  is_for_pandoc <- !is.null(knitr::pandoc_to()) && is.null(knitr::opts_knit$get("quarto.version"))
  if (is_for_pandoc) gsub(r"(([][*_^~$`@\\{]))", r"(\\\1)", texts) else texts
}

# kable() would put an entity for each `|`, which a formula cannot hold.
without_bars <- function(formulas) {
  gsub("|", "\\vert{}", gsub("\\|", "\\Vert{}", formulas, fixed = TRUE), fixed = TRUE)
}
