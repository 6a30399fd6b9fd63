# The markup for the value of inline code, which depends on what surrounds that code.
as_inline <- function(x) {
  language <- c(knitr::opts_knit$get("out.format"), "markdown")[[1L]]
  place <- switch(language,
    markdown = , jekyll = markdown_place(),
    latex = , sweave = , listings = "latex",
    html = "text",
    "code"
  )
  wants_text <- is_sym(x) && !is.null(getOption("caracas.print.method")) && !is_typesetting()
  text <- function() if (is_sym(x)) as.character(x) else tex(x)
  knitr::asis_output(switch(place,
    math = tex(x),
    latex = paste0("\\ensuremath{", tex(x), "}"),
    code = gsub("[[:cntrl:]]", " ", chartr("`", "'", text())),
    prose = if (wants_text) as_entities(text()) else between_dollars(tex(x)),
    text = as_entities(text())
  ))
}

# pandoc sees no formula if a digit follows it.
between_dollars <- function(formula) {
  paste0("$", formula, "$", if (grepl("\001[0-9]", inline_surroundings())) "<!-- -->")
}

# Entities, unlike backslashes, mean the same in Markdown, in HTML and in a quoted title.
as_entities <- function(texts) {
  texts <- enc2utf8(texts)
  places <- gregexpr("[][[:cntrl:]*_^~$<>&`'\"\\\\@|#{}]", texts)
  entities <- function(characters) sprintf("&#%d;", vapply(characters, utf8ToInt, 0L))
  regmatches(texts, places) <- lapply(regmatches(texts, places), entities)
  texts
}

# The parts of Markdown that are not prose, by pandoc's rules. The first to start takes its text.
markdown_spans <- c(
  text = r"(\A\s*---\n.*?\n(?:---|\.\.\.)(?:\n|\z))",
  prose = r"(\\[\\$`])",
  code = r"((?<ticks>`++).+?\k<ticks>)",
  math = r"(\$\$.+?\$\$)",
  math = r"(\$(?!\s)(?:(?!\n\n)[^$\\]|\\.)++(?<!\s)\$(?!\d))",
  math = r"(\\\(.+?\\\)|\\\[.+?\\\])",
  math = paste0(
    r"(\\begin\{(?<name>(?:equation|(?:fl)?align|alignat|gather|multline|eqnarray)\*?)\})",
    r"(.+?\\end\{\k<name>\})"
  )
)

# Which of `markdown_spans` the running inline code stands in.
markdown_place <- function() {
  text <- inline_surroundings()
  groups <- paste0("span", seq_along(markdown_spans))
  pattern <- paste0("(?s)", paste0("(?<", groups, ">", markdown_spans, ")", collapse = "|"))
  found <- gregexpr(pattern, text, perl = TRUE)[[1L]]
  starts <- attr(found, "capture.start")[, groups, drop = FALSE]
  ends <- starts + attr(found, "capture.length")[, groups, drop = FALSE]
  mark <- c(regexpr("\001", text, fixed = TRUE))
  c(names(markdown_spans)[col(starts)[starts <= mark & mark < ends]], "prose")[[1L]]
}

# The text around the running inline code, with "\001" for that code and a letter for any other.
inline_surroundings <- function() {
  state <- knitr_variables("inline_exec", c("block", "i"))
  places <- state$block$location
  if (!is.matrix(places) || !is.numeric(state$i)) {
    return("\001")
  }
  text <- state$block$input
  between <- substring(text, c(1L, places[, 2L] + 1L), c(places[, 1L] - 1L, nchar(text)))
  marks <- ifelse(seq_len(nrow(places)) == state$i, "\001", "x")
  paste0(between, c(marks, ""), collapse = "")
}

# Whether this call is all of the running inline code, and nothing near it may open a formula.
is_alone_in_prose <- function(call) {
  if (!isTRUE(getOption("knitr.in.progress"))) return(FALSE)
  state <- knitr_variables("inline_exec", c("block", "i"))
  if (!is.numeric(state$i) || !identical(knitr::opts_knit$get("out.format"), "markdown")) {
    return(FALSE)
  }
  code <- parse(text = state$block$code[[state$i]], keep.source = FALSE)[[1L]]
  if (is.call(code) && called_name(code) == ".QuartoInlineRender") code <- code[[2L]]
  paragraphs <- strsplit(inline_surroundings(), "\n\n", fixed = TRUE)[[1L]]
  own <- grep("\001", paragraphs, fixed = TRUE, value = TRUE)
  around <- gsub(r"(\$[^$\s\001]([^$\001]*[^$\s\001])?\$)", "", own, perl = TRUE)
  identical(code, call) && markdown_place() == "prose" && !any(grepl("[$\\\\]", around))
}

# Quarto escapes the braces in a string from `{r} code`, unless it is marked as it is here.
as_latex <- function(text) {
  is_quarto <- function(call) identical(call[[1L]], quote(.QuartoInlineRender))
  is_inline <- isTRUE(getOption("knitr.in.progress")) && any(vapply(sys.calls(), is_quarto, NA))
  if (is_inline) I(text) else text
}

# pandoc drops a LaTeX environment from Word and its like, unless it is inside a formula.
needs_dollars <- function() {
  isTRUE(getOption("knitr.in.progress")) && knitr::pandoc_to(c("docx", "pptx", "odt")) &&
    markdown_place() == "prose" && !any(grepl("$$", knitr::opts_current$get("code"), fixed = TRUE))
}
