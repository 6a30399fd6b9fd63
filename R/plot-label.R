# Formulas as plotmath.

plot_label <- function(formula) {
  text <- as.character(formula)
  code <- if (nchar(text) <= 70L) tryCatch(str2lang(text), error = function(error) NULL)
  if (is.null(code)) {
    as.call(c(quote(f), lapply(all_vars(formula), name_label)))
  } else {
    as_plotmath(code)
  }
}

# Final digits and what follows `_` are a subscript, as in `tex()`.
name_label <- function(name) {
  pattern <- "^([[:alpha:]]+)(?:_([[:alnum:]]+)|([0-9]+))$"
  parts <- regmatches(name, regexec(pattern, name, perl = TRUE))[[1L]]
  if (length(parts) == 0L) {
    return(as.name(name))
  }
  call("[", as.name(parts[[2L]]), paste0(parts[[3L]], parts[[4L]]))
}

as_plotmath <- function(code) {
  if (is.name(code)) {
    return(name_label(as.character(code)))
  }
  if (!is.call(code)) {
    return(if (is.complex(code)) quote(i) else code)
  }
  head <- as.character(code[[1L]])
  args <- lapply(as.list(code)[-1L], as_plotmath)
  switch(head,
    "*" = call(product_sign(args[[1L]], args[[2L]]), args[[1L]], args[[2L]]),
    "^" = call("^", args[[1L]], without_brackets(args[[2L]])),
    exp = if (identical(args[[1L]], 1)) quote(e) else call("exp", args[[1L]]),
    "+" = , "-" = , "/" = , "(" = , "[" = , sqrt = , abs = as.call(c(code[[1L]], args)),
    # Other names may mean something else to plotmath, so they go as text.
    call("*", if (head == "gamma") quote(Gamma) else head, call("(", as.call(c(quote(list), args))))
  )
}

# Plotmath sets the factors of `*` with nothing between them, which suits only `2 * x`.
product_sign <- function(left, right) {
  first <- right
  while (is.call(first) && as.character(first[[1L]]) %in% c("^", "[")) first <- first[[2L]]
  if (is.numeric(first)) "%.%" else if (is.numeric(left) && is.name(first)) "*" else "~"
}

without_brackets <- function(code) {
  if (is.call(code) && identical(code[[1L]], quote(`(`))) code[[2L]] else code
}
