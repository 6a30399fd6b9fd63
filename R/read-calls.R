# What a call means in code that `read_code()` reads.

# Functions of base R and of this package that take symbols as they are, and run nothing else.
plain_functions <- c(
  "list", "rep", "rep_len", "numeric", "integer", "double", "vector", "diag", "t",
  "crossprod", "tcrossprod", "rev", "sort", "diff", "head", "tail", "length", "nrow", "ncol",
  "NROW", "NCOL", "dim", "seq_along", "row", "col", "lower.tri", "upper.tri", "all", "any", "names",
  "unname", "setNames", "as.list", "is.null", "is.na", "signif", "cummax", "cummin", "det_", "inv",
  "trace_", "der", "int", "lim", "sum_", "prod_", "subs", "simplify", "expand", "as_sym"
)

# These change how R holds or shows a value, and not what it is.
identity_functions <- c(
  "I", "identity", "invisible", "force", "print", "as.numeric", "as.double", "exact_pi",
  "suppressWarnings"
)

# The function that stands in for `f`: a name, a function, or a symbol that carries one.
callee <- function(f, frame, home, reader, find) {
  name <- if (is.character(f)) check_string(f, "FUN") else if (is_sym(f)) as.character(f)
  if (is.character(f)) {
    f <- if (grepl("^[[:alpha:].]", name)) carried(get0(name, frame))
    if (is.function(f)) name <- NULL else f <- get0(name, home, mode = "function")
  }
  f <- carried(f)
  if (is_closure_of_user(f)) {
    return(if (exists(".dialect", environment(f))) f else read_helper(f, reader))
  }
  if (is.null(name)) name <- name_of_function(f, c(names(readings), plain_functions))
  known <- if (!is.null(name)) known_function(name, reader, find)
  if (is.null(known)) unknown_function(f, name, reader) else known
}

unknown_function <- function(f, name, reader) {
  # A letter that R happens to define, as in `D(t)` and `N(t)`, is a function of mathematics.
  is_undefined <- !is.null(name) && (!is.function(f) || nchar(name) == 1L)
  if (is_undefined) {
    engine_function(name, reader)
  } else if (typeof(f) == "closure" && !identical(environment(f), .BaseNamespaceEnv)) {
    read_helper(f, reader)
  } else {
    function(...) cannot_read("the function is not known as mathematics")
  }
}

known_function <- function(name, reader, find) {
  if (name %in% identity_functions) return(function(x, ...) x)
  switch(name,
    `[` = , `[[` = function(x, ...) indexed(name, x, ..., reader = reader),
    `$` = member,
    stop = function(...) jump("caracas_stop"),
    cat = , message = , warning = function(...) NULL,
    `if` = , `for` = identity,
    is.numeric = function(x) is_sym(x) || is.numeric(x),
    as.vector = , drop = function(x) if (length(x) == 1L) x[[1L]] else get(name)(x),
    if (name %in% c(names(readings), plain_functions)) {
      f <- get0(name, mode = "function", ifnotfound = function_of_r(name))
      if (name %in% names(readings)) f <- reading_of(name, f, find, is_operand = TRUE)
      minding_vectors(name, f, reader)
    } else if (operate("is_function", name)) {
      engine_function(name, reader)
    }
  )
}

# A function that the engine knows, or else an undefined one.
engine_function <- function(name, reader) {
  function(...) {
    call <- as.call(c(as.name(name), lapply(list(...), as_engine_code)))
    operate("as_sym", call, reader$declare_symbols)
  }
}

read_helper <- function(f, reader) {
  scope <- new_scope(environment(f), reader)
  read <- eval(rewritten(call("function", formals(f), body(f)), scope$.dialect), scope)
  function(...) {
    arguments <- list(...)
    value <- explored(function() do.call(read, arguments), reader)
    if (is.null(value) && reader$has_stopped) jump("caracas_stop")
    value
  }
}

known_list <- function(x, user) {
  x <- carried(x)
  if (is_sym(x) || !is.list(x)) cannot_read("`", user, "` needs a list of known values")
  x
}

member <- function(x, name) {
  known_list(x, "$")[[name, exact = FALSE]]
}

with_members <- function(data, code) {
  eval(code, known_list(data, "with()"), parent.frame())
}

loop_values <- function(values) {
  if (sym_inherits(values, "atomic") && length(all_vars(values)) > 0L) {
    cannot_read("a loop must run over known values")
  }
  if (is_sym(values)) as.list(values) else values
}
