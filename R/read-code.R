# Reads a function, a formula or a block of statements as mathematics.
#
# R's own evaluator runs the code, with symbols for its arguments, so that arguments, loops and
# indices mean what they always do. But no function of the user's session runs: each call goes to a
# reading from `readings`, to the engine, or to a helper that is read in the same way.

# `home` is where the code looks names up. Unless `takes_values`, it finds only symbols and
# functions there.
read_code <- function(code, home, arguments = character(), declare_symbols = TRUE, vectors = NULL,
                      takes_values = TRUE) {
  reader <- new_reader(code, arguments, check_flag(declare_symbols), vectors)
  run <- function() {
    scope <- new_scope(home, reader, takes_values)
    frame <- list2env(sapply(arguments, argument_symbol, reader, simplify = FALSE), parent = scope)
    body <- rewritten(code, scope$.dialect)
    explored(function() eval(as.call(list(call("function", NULL, body))), frame), reader)
  }
  value <- naming_the_call(with_vectors_found(run, reader))
  if (is.null(value)) cannot_read("it gives no value")
  operate("as_sym", call("(", as_engine_code(value)), declare_symbols)
}

read_function <- function(f, ...) {
  read_code(body(f), environment(f), setdiff(names(formals(f)), "..."), ...)
}

read_formula <- function(formula, ...) {
  if (length(formula) != 2L) cannot_read("a formula must be one-sided, as in `~ a * x`")
  home <- environment(formula)
  read_code(formula[[2L]], if (is.null(home)) baseenv() else home, ...)
}

has_statements <- function(code) {
  any(c("{", "<-", "=", "for", "return", "stop", "local", "function") %in% all.names(code))
}

cannot_read <- function(...) {
  refuse("parse", "`x` cannot be read: ", ..., ".")
}

# Turns any error into one of ours that names the innermost call of the user's code.
naming_the_call <- function(value) {
  culprit <- NULL
  remember <- function(error) {
    marks <- Filter(is_marked, c(sys.calls(), conditionCall(error)))
    if (length(marks) > 0L) culprit <<- marks[[length(marks)]][[1L]][[2L]][[2L]]
  }
  tryCatch(withCallingHandlers(value, error = remember), error = function(error) {
    if (inherits(error, c("caracas_error_limit", "caracas_error_internal"))) stop(error)
    if (inherits(error, "stackOverflowError")) refuse_endless()
    cause <- sub("[.]$", "", sub("^`x` cannot be read: ", "", conditionMessage(error)))
    place <- if (!is.null(culprit)) paste0("in `", toString(deparse1(culprit), 80L), "`, ")
    cannot_read(place, cause)
  })
}

is_marked <- function(call) {
  is.call(call) && is.call(call[[1L]]) && inherits(call[[1L]][[1L]], "caracas_lookup")
}

# The environment below the code's frame. It holds the names that the code uses, and R's syntax.
new_scope <- function(home, reader, takes_values = TRUE) {
  syntax <- c("{", "(", "<-", "=", "if", "for", "while", "repeat", "break", "next", "function",
              "return", "switch", "quote", "missing", "$<-", "[", "[[", "$")
  replacing <- list(
    `[<-` = `entries<-`, `[[<-` = `entry<-`, `diag<-` = `diag<-`, `dim<-` = `dim<-`,
    `names<-` = `names<-`
  )
  scope <- new.env(parent = list2env(c(mget(syntax, baseenv()), replacing), parent = emptyenv()))
  bind <- function(name) {
    delayedAssign(name, named_value(name, home, reader, takes_values), assign.env = scope)
  }
  scope$.dialect <- reading_dialect(bind, home, reader)
  scope
}

reading_dialect <- function(bind, home, reader) {
  inner <- function(code) rewritten(code, dialect)
  # Errors name the calls that are marked, which are the user's own.
  lookup <- structure(class = if (!isNamespace(home)) "caracas_lookup", function(call, head) {
    frame <- parent.frame()
    find <- function(f) callee(f, frame, home, reader, find)
    find(if (missing(head)) called_name(call) else head)
  })
  dialect <- list(
    leaf = function(x) {
      if (is.name(x) && !grepl("^[.]{2}", x)) bind(as.character(x))
      x
    },
    call = function(code) call_to_read(code, inner, lookup),
    step = function(name) {
      if (name == "if") function(test) chosen_branch(test, reader) else loop_values
    },
    branch = function(code, original) {
      if (!is_pure_choice(original)) return(code)
      choose <- function(test, yes, no) either_branch(test, yes, no, reader)
      as.call(list(choose, code[[2L]][[2L]], code[[3L]], code[[4L]]))
    },
    target = function(target, assignment) target_to_read(target, assignment, inner)
  )
  dialect
}

# A call whose function `lookup` finds, and whose arguments `inner` has rewritten.
call_to_read <- function(code, inner, lookup) {
  name <- called_name(code)
  if (name %in% c("(", "local", "~") && length(code) == 2L) return(call("(", inner(code[[2L]])))
  if (name == "with" && length(code) == 3L) {
    return(as.call(list(with_members, inner(code[[2L]]), call("quote", inner(code[[3L]])))))
  }
  switch(name, missing = code, `::` = value_in_package(code), stopifnot = NULL, {
    head <- as.call(c(lookup, call("quote", code), if (name == "") inner(code[[1L]])))
    if (name == "$") code[[3L]] <- as.character(code[[3L]])
    code <- with_arguments(with_flags(code), inner)
    code[[1L]] <- head
    code
  })
}

target_to_read <- function(target, assignment, inner) {
  if (identical(assignment[[1L]], quote(`<<-`))) cannot_read("`<<-` is not a formula")
  if (!is.call(target)) return(target)
  inner(as.name(all.vars(target)[[1L]]))
  if (identical(target[[1L]], internal("entries")[[1L]])) target[[1L]] <- quote(`[`)
  if (identical(target[[1L]], internal("entry")[[1L]])) target[[1L]] <- quote(`[[`)
  target
}

# `T` and `F` are symbols, such as a temperature, except where R needs a flag.
with_flags <- function(code) {
  flags <- c("byrow", "drop", "na.rm", "decreasing", "simplify", "accumulate", "log", "log.p",
             "lower.tail")
  as_flag <- function(x) if (is.name(x) && as.character(x) %in% c("T", "F")) x == "T" else x
  with_arguments(code, as_flag, which(names(code) %in% flags))
}

value_in_package <- function(code) {
  name <- as.character(code[[3L]])
  if (name == "pi") exact_pi(pi) else carrying(operate("Symbol", name), eval(code, baseenv()))
}

# The symbol for an argument, which hides any constant of its name.
argument_symbol <- function(name, reader) {
  symbol <- operate("as_sym", as.name(name), reader$declare_symbols)
  if (length(all_vars(symbol)) == 0L) symbol <- operate("Symbol", name)
  with_entries_of_vectors(symbol, reader)
}

# The user's numbers, strings, lists and symbols stand for themselves. Any other name is a symbol,
# since `beta`, `t` and `pressure` exist in every session, but it carries R's value for a call or
# for `$`.
named_value <- function(name, home, reader, takes_values) {
  home <- defining_environment(name, home)
  value <- tryCatch(get0(name, home), error = function(e) NULL)
  if (is_sym(value)) return(with_entries_of_vectors(value, reader))
  if (takes_values && is_users_data(value, home)) {
    return(if (name == "pi") exact_pi(value) else value)
  }
  symbol <- operate("as_sym", as.name(name), reader$declare_symbols)
  carrying(with_entries_of_vectors(symbol, reader), value)
}

defining_environment <- function(name, home) {
  while (!identical(home, emptyenv()) && !exists(name, home, inherits = FALSE)) {
    home <- parent.env(home)
  }
  home
}

is_users_data <- function(value, home) {
  is_users <- !isNamespace(home) && !grepl("^(package:|imports:|base$)", environmentName(home))
  is_users && !is.null(value) && (is.atomic(value) || is.list(value))
}

carrying <- function(symbol, value) {
  attr(symbol, "value") <- value
  symbol
}

carried <- function(x) {
  if (is_sym(x) && !is.null(attr(x, "value"))) attr(x, "value") else x
}

# Lists as calls, so that the engine takes `TRUE` in them for a condition.
as_engine_code <- function(x) {
  is_list <- is.list(x) && !is.object(x) && !is.matrix(x)
  if (is_list) as.call(c(quote(list), lapply(unname(x), as_engine_code))) else as_input(x)
}
