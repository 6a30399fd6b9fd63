# What programs can rely on, as lines such as "function der: expr, vars, simplify".
# fixtures/interface.txt holds those of the last release; docs/releasing.md says how it is renewed.
interface <- function() {
  package <- asNamespace("caracas")
  methods <- getNamespaceInfo(package, "S3methods")
  sort(method = "radix", c(
    signatures("function", getNamespaceExports(package)),
    signatures("method", paste(methods[, 1L], methods[, 2L], sep = ".")),
    signatures("helper", stored_helpers),
    operation_signatures(),
    paste("option", names(heeded_options())),
    class_lines()
  ))
}

# The internal functions that a stored result of as_func() may call.
stored_helpers <- c(
  "as_sample", "check_function", "check_parameters", "common_length", "element", "expm1",
  "gamma_tail", "log1m_exp", "log1p", "log1p_exp", "observed", "stack_entries", "sums_over",
  "unless_overflow", "with_derivatives"
)

with_parameters <- function(kind, name, parameters) {
  paste0(kind, " ", name, if (length(parameters) > 0L) ": ", toString(parameters))
}

signatures <- function(kind, names) {
  unlist(lapply(names[!startsWith(names, ".__")], function(name) {
    f <- get0(name, asNamespace("caracas"), mode = "function")
    if (!is.null(f)) with_parameters(kind, name, names(formals(args(f))))
  }))
}

operation_signatures <- function() {
  directory <- operate("directory")
  rows <- unlist(unname(directory$topics), recursive = FALSE)
  of_row <- function(row) {
    with_parameters(if (row$is_called) "operation" else "property", row$names, row$parameters)
  }
  unique(c(unlist(lapply(rows, of_row)), with_parameters("operation", directory$functions, "...")))
}

# The options that change what is written or raised, each with a value that does so.
heeded_options <- function() {
  settings <- list(
    caracas.limits = c(size = 1), caracas.print.ascii = TRUE, caracas.print.method = "ascii",
    caracas.print.prettyascii = TRUE, caracas.print.rowvec = FALSE,
    caracas.print.sol.simplify = FALSE, caracas.progress = !interactive(), caracas.prompt = "",
    caracas.threads = 0
  )
  output <- function() {
    tryCatch(caracas_error = conditionMessage, c(
      utils::capture.output(as_sym(c("1/u", "2")), solve_sys("u - 1", "u")),
      utils::capture.output(show_progress(3L), type = "message")
    ))
  }
  is_heeded <- function(name) !identical(withr::with_options(settings[name], output()), output())
  settings[vapply(names(settings), is_heeded, NA)]
}

class_lines <- function() {
  samples <- alist(
    symbol = as_sym(1), handle = as_sym(1)$pyobj, solutions = solve_sys("u - 1", "u"),
    pieces = as_piecewise("ifelse(u > 0, 1, 2)"), scaled = scale_matrix(1), qr = qr(eye_sym(1)),
    steps = steps(der, "u", "u"), sympy = get_sympy(), operation = get_sympy()$sin,
    argument = N(1, 0), parse = as_sym("2u"), shape = det_(1:2), math = inv(0),
    unsolved = solve_sys("cos(u) - u", "u"), limit = as_sym("9^9^9"),
    storage = as_sym(raw(9L)), internal = operate("as_matrix")
  )
  classes <- lapply(samples, function(sample) class(tryCatch(eval(sample), error = identity)))
  paste("class", rep(names(classes), lengths(classes)), "is", unlist(classes))
}

# The lines of `released` that `current` does not keep. Parameters may be added at the end.
broken_promises <- function(released, current) {
  is_kept <- function(line) {
    any(current == line | startsWith(current, paste0(line, if (grepl(": ", line)) ", " else ": ")))
  }
  released[!vapply(released, is_kept, NA)]
}
