# Raises an error of the class `caracas_error_<kind>`. `?caracas` lists the kinds.
refuse <- function(kind, ...) {
  class <- c(paste0("caracas_error_", kind), "caracas_error")
  stop(errorCondition(paste0(...), class = class, call = user_call()))
}

# The engine calls this with the kind and the message of an error.
raise_failure <- function(failure) {
  refuse(failure[[1L]], failure[[2L]])
}

# Gives a warning of the class `caracas_warning_<kind>`.
caution <- function(kind, ...) {
  class <- c(paste0("caracas_warning_", kind), "caracas_warning")
  warning(warningCondition(paste0(...), class = class, call = user_call()))
}

# The engine calls this with an answer, and the kinds and messages of its warnings.
raise_warnings <- function(warned) {
  for (i in seq_along(warned[[2L]])) caution(warned[[2L]][[i]], warned[[3L]][[i]])
}

# The call by which the user's code entered the package.
user_call <- function() {
  package <- topenv()
  is_ours <- function(frame) {
    frame > 0L && identical(topenv(environment(sys.function(frame))), package)
  }
  parents <- sys.parents()
  frame <- sys.nframe()
  while (frame > 1L) {
    # A call from the engine has no parent, so the frame before it stands in.
    called <- sys.function(frame)
    is_from_engine <- identical(called, raise_failure) || identical(called, raise_warnings)
    caller <- if (is_from_engine) frame - 1L else parents[[frame]]
    if (caller >= frame || !is_ours(caller)) break
    frame <- caller
  }
  sys.call(frame)
}

# The value of a call to base R, with its complaints as our errors.
by_base_rules <- function(value, kind = "shape") {
  outcome <- tryCatch(value, error = identity, warning = identity)
  if (inherits(outcome, "condition")) refuse(kind, conditionMessage(outcome))
  outcome
}

# The same, but warnings stay warnings.
with_classed_errors <- function(value) {
  withCallingHandlers(value, simpleError = function(e) refuse("argument", conditionMessage(e)))
}
