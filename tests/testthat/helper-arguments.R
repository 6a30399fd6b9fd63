# A call that works for each public function, and the same call with one argument spoilt.

odd_values <- function() {
  list(
    NULL, NA, NA_character_, NaN, -1, 2.5, Inf, "", "no such thing", 1i, character(), numeric(),
    1:3, c("p", "q", "r"), matrix(0, 0, 2), array(1, c(2, 2, 2)), list(), list(1, "p"),
    list(list(), NULL), factor(c("p", "q")), data.frame(), mean, sum, emptyenv(), raw(2), y ~ z,
    quote(p), as_sym("p"), as_sym("p > 0"), as_sym(c("p", "q", "r"))
  )
}

# Any other parameter takes the name of a symbol.
usual_by_parameter <- function() {
  square <- eye_sym(2)
  list(
    x = square, A = square, C = square, M = square, M2 = square, U = square, X = square,
    a = square, x2 = square, y = square, z = square, object = square, target = square,
    current = square, N = 2, n = 2, nrow = 2, ncol = 2, lower = 1, upper = 2, val = 0, start = 1,
    new = 1, vls = 1, v = 1, i = 1, j = 1, value = 1, b = 1:2, rhs = 0, what = "matrix",
    property = "real", slot = "det", fun = "expand", par = 1, fn = "u^2"
  )
}

usual_by_function <- function() {
  u <- as_sym("u")
  solutions <- solve_sys(u, u)
  pieces <- as_piecewise("ifelse(u > 0, 1, 2)")
  list(
    add_prefix = list("u"), as_diag = list(1), collect = list("u", "u"), def_sym_vec = list("u"),
    diag_ = list(1), integral_over = list(sin, 1, 2), prod_over = list(sin, 1, 2),
    matrix_ = list(data = 1, nrow = 2, ncol = 2, byrow = FALSE), real_if_close = list(1),
    rep_ = list(x = 1, times = 2), seq_ = list(from = 1, to = 2, by = 1),
    steps = list(der, expr = "u", vars = "u"), subs_lst = list("u", list(u = 1)),
    subs_vec = list("u", "u", 1), sum_over = list(sin, 1, 2), symbol = list("u", real = TRUE),
    tex_align = list(list(list(1, 2))), toeplitz_ = list(1), value_at = list("1"),
    unscale_matrix = list(scale_matrix(1)), expectation = list("u", u ~ dnorm()),
    variance = list("u", u ~ dnorm()), c_ = list(1, 2), Piecewise = list(list(1, TRUE)),
    bdiag_ = list(1), tex_list = list(1), def_sym = list("u"),
    c.caracas_symbol = list(u, 1), cbind.caracas_symbol = list(u, 1),
    rbind.caracas_symbol = list(u, 1), rep.caracas_symbol = list(u, times = 2, each = 1),
    `dim<-.caracas_symbol` = list(u, c(1, 1)), plot.caracas_symbol = list(u),
    lines.caracas_symbol = list(u), print.caracas_solve_sys_sol = list(solutions),
    tex.caracas_solve_sys_sol = list(solutions), print.caracas_steps = list(steps(der, u, u)),
    print.caracas_scaled_matrix = list(scale_matrix(1)), print.caracas_piecewise = list(pieces),
    `[.caracas_piecewise` = list(pieces, 1, 1), equation = list("u", 1), sides = list("u = 1"),
    `names<-.caracas_symbol` = list(u, "p"), `dimnames<-.caracas_symbol` = list(u, NULL)
  )
}

# The arguments of a call of `name` that works, named where the function has a name for them.
usual_arguments <- function(name, by_function, by_parameter) {
  f <- get(name, asNamespace("caracas"))
  if (name %in% names(by_function)) {
    return(as.list(match.call(f, as.call(c(f, by_function[[name]]))))[-1L])
  }
  has_no_default <- vapply(formals(f), identical, NA, substitute())
  is_special <- "special" %in% all.names(body(f))
  usual <- function(parameter) {
    if (is_special) 0.5 else c(by_parameter[names(by_parameter) == parameter], "u")[[1L]]
  }
  sapply(setdiff(names(which(has_no_default)), "..."), usual, simplify = FALSE)
}

# The package's own exported functions and methods.
public_functions <- function() {
  package <- asNamespace("caracas")
  methods <- getNamespaceInfo(package, "S3methods")
  names <- c(getNamespaceExports(package), paste(methods[, 1L], methods[, 2L], sep = "."))
  is_own <- function(name) identical(environment(get0(name, package, mode = "function")), package)
  names <- Filter(is_own, names)
  takes_only_dots <- function(name) identical(names(formals(get(name, package))), "...")
  is_alias <- vapply(names, takes_only_dots, NA) & !names %in% names(usual_by_function())
  is_internal <- grepl("^(Ops|Math|Summary|Complex|.DollarNames|[$]|[[]{2})[.]", names) |
    grepl("^(knit_print|parse_all)[.]", names)
  # A function that masks base R's leaves other objects to it. `texshow()` runs pandoc.
  is_left <- names %in% c(ls(baseenv()), "texshow")
  sort(names[!is_alias & !is_internal & !is_left], method = "radix")
}

# Lists of arguments, each named by the parameter that holds an odd value.
spoilt_arguments <- function(name, usual, odd) {
  parameters <- setdiff(names(formals(get(name, asNamespace("caracas")))), "...")
  # R has chosen a method by its first argument.
  is_method <- !name %in% getNamespaceExports("caracas")
  if (is_method) parameters <- setdiff(parameters, names(usual)[1L])
  labels <- if (is.null(names(usual))) character(length(usual)) else names(usual)
  with_value <- function(value, place) `[<-`(usual, place, list(value))
  spoilt <- sapply(parameters, function(place) lapply(odd, with_value, place), simplify = FALSE)
  in_dots <- which(!labels %in% c(parameters, if (is_method) labels[1L]))
  if (length(in_dots) > 0L) spoilt[["..."]] <- lapply(odd, with_value, max(in_dots))
  spoilt
}

# The value of a call, or the error or warning that it raises.
outcome_of <- function(name, arguments) {
  f <- get(name, asNamespace("caracas"))
  call <- function() suppressMessages(do.call(f, arguments, quote = TRUE, envir = new.env()))
  tryCatch(call(), error = identity, warning = identity)
}
