# Helpers for R code that is read or rewritten before it runs.

# The call of one of the package's functions, which works in any frame.
internal <- function(name, ...) {
  as.call(list(call(":::", quote(caracas), as.name(name)), ...))
}

# The name of the function that a call calls, also after `symbolic()` has rewritten it, or "".
called_name <- function(code) {
  head <- code[[1L]]
  if (is.name(head) || is.character(head)) {
    as.character(head)
  } else if (!is.call(head)) {
    ""
  } else if (identical(head[[1L]], quote(`::`)) || identical(head[[1L]], quote(`:::`))) {
    as.character(head[[3L]])
  } else if (identical(head[[1L]], internal("reading")[[1L]])) {
    head[[2L]]
  } else {
    ""
  }
}

# Whether any of a list's items is a symbol, or a list that R has made of symbols.
has_symbols <- function(items) {
  for (x in items) {
    if (missing(x)) next
    if (inherits(x, c("caracas_symbol", "caracas_handle"))) return(TRUE)
    if (is.list(x) && has_symbols(x)) return(TRUE)
  }
  FALSE
}

# The frame in which `code` was written, which the function `generation` calls back was given. Code
# that came through `...` belongs to an earlier frame than the caller's. NULL if that has ended.
frame_of <- function(code, generation = 1L) {
  repeat {
    generation <- generation + 1L
    number <- sys.parent(generation - 1L)
    if (number == 0L) return(NULL)
    if (any(vapply(as.list(sys.call(number)), identical, NA, code))) {
      return(parent.frame(generation))
    }
  }
}

# Whether `f` called the running method, or did within so many `generations`. A few of R's functions
# handle a symbol as the list that it is, or expect more of a method than users do.
is_called_by <- function(f, generations = 1L) {
  for (generation in seq_len(generations) + 1L) {
    frame <- sys.parent(generation)
    if (frame > 0L && identical(sys.function(frame), f)) return(TRUE)
  }
  FALSE
}

# The call with `change` applied to each of its arguments that is not left empty.
with_arguments <- function(code, change, places = seq_along(code)[-1L]) {
  for (place in places) {
    if (!identical(code[[place]], substitute())) code[place] <- list(change(code[[place]]))
  }
  code
}

# Walks through code as R would evaluate it. `dialect$leaf()` rewrites names and constants, and
# `dialect$call()` the calls that are not syntax. `dialect$step("if")` is the function that
# conditions pass through, and `dialect$step("for")` the one for the values of a loop.
rewritten <- function(code, dialect) {
  if (!is.call(code)) return(dialect$leaf(code))
  inner <- function(part) rewritten(part, dialect)
  through <- function(step, place) {
    code <- with_arguments(code, inner, seq(place, length(code)))
    with_arguments(code, function(part) as.call(list(dialect$step(step), part)), place)
  }
  switch(if (is.name(code[[1L]])) as.character(code[[1L]]) else "",
    `{` = , `repeat` = , `return` = , `switch` = , `break` = , `next` = with_arguments(code, inner),
    `if` = , `while` = dialect$branch(through("if", 2L), code),
    `for` = through("for", 3L),
    `function` = {
      if (!is.null(code[[2L]])) {
        code[[2L]] <- as.pairlist(with_arguments(as.list(code[[2L]]), inner, seq_along(code[[2L]])))
      }
      with_arguments(code, inner, 3L)
    },
    `<-` = , `=` = , `<<-` = {
      code[[2L]] <- dialect$target(rewritten_target(code[[2L]], dialect), code)
      with_arguments(code, inner, 3L)
    },
    dialect$call(code)
  )
}

# In `x[i] <- value`, the indices are code, and `x` and `[` are only names.
rewritten_target <- function(target, dialect) {
  if (!is.call(target) || length(target) < 2L) return(target)
  target[[2L]] <- rewritten_target(target[[2L]], dialect)
  if (!called_name(target) %in% c("[", "[[")) return(target)
  with_arguments(target, function(index) rewritten(index, dialect), seq_along(target)[-(1:2)])
}

# Leaves the running code for the handler of this class.
jump <- function(class, ...) {
  stop(structure(list(message = "The code stops.", ...), class = c(class, "condition")))
}

is_closure_of_user <- function(f) {
  is.function(f) && !is.primitive(f) && !isS4(f) && !isNamespace(environment(f))
}
