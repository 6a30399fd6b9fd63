# The chunk option `symbolic = TRUE`. The chunk's code is shown as it was typed, and each of its
# expressions runs inside `symbolic()`.

offer_symbolic <- function() {
  set_symbolic_hook()
  # rmarkdown ends by putting back the hooks that it began with, and the next document needs ours.
  render <- if (isNamespaceLoaded("rmarkdown")) get0("render", asNamespace("rmarkdown"))
  for (frame in seq_len(sys.nframe())) {
    if (identical(sys.function(frame), render)) {
      again <- list(internal("set_symbolic_hook"), add = TRUE)
      do.call(on.exit, again, envir = sys.frame(frame))
    }
  }
}

set_symbolic_hook <- function() {
  knitr::opts_hooks$set(symbolic = evaluate_symbolically)
}

evaluate_symbolically <- function(options) {
  evaluate <- knitr::knit_hooks$get("evaluate")
  if (check_flag(options$symbolic, "symbolic") && !inherits(evaluate, "caracas_evaluate")) {
    hook <- function(code, ...) {
      if (isTRUE(knitr::opts_current$get("symbolic"))) class(code) <- "caracas_chunk"
      evaluate(code, ...)
    }
    knitr::knit_hooks$set(evaluate = structure(hook, class = c("caracas_evaluate", "function")))
  }
  options
}

#' @exportS3Method evaluate::parse_all
parse_all.caracas_chunk <- function(x, filename = NULL, allow_error = FALSE) {
  parsed <- evaluate::parse_all(unclass(x), filename, allow_error)
  inside <- function(code) as.call(list(quote(caracas::symbolic), code))
  parsed$expr[] <- lapply(parsed$expr, function(line) {
    if (length(line) > 0L) as.expression(lapply(line, inside)) else line
  })
  parsed
}
