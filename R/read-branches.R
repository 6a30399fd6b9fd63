# An `if` that depends on symbols. The code runs once for each way through it, and the values
# become the pieces of the result. A way that meets `stop()` has no value and no piece.

# The value of `run()` under each choice at the conditions that it meets.
explored <- function(run, reader) {
  reader$has_stopped <- FALSE
  stopped <- function(condition) {
    reader$has_stopped <- TRUE
    NULL
  }
  outcome <- tryCatch(run(), caracas_fork = identity, caracas_stop = stopped)
  if (!inherits(outcome, "caracas_fork")) return(outcome)
  pieces(outcome$test, function(holds) explored(run, reader), reader)
}

pieces <- function(test, value_if, reader) {
  earlier <- reader$choices
  if (length(earlier) >= 60L) refuse_endless()
  on.exit(reader$choices <- earlier)
  under <- function(holds) {
    reader$choices <- c(earlier, stats::setNames(holds, as.character(test)))
    value <- value_if(holds)
    if (is.atomic(value) && anyNA(value)) replace(value + 0, is.na(value), NaN) else value
  }
  yes <- under(TRUE)
  no <- under(FALSE)
  if (is.null(yes)) no else if (is.null(no)) yes else operate("apply", "ifelse", test, yes, no)
}

refuse_endless <- function() {
  cannot_read("a loop or a recursion does not end for all values")
}

# TRUE or FALSE, or the condition if it is still open.
settled <- function(test, reader) {
  test <- if (is.logical(carried(test))) carried(test) else test
  if (!is_sym(test)) return(test)
  if (length(test) != 1L) cannot_read("the condition of `if` must have length 1")
  test <- test[[1L]]
  holds <- operate("truth", test)
  if (!is.na(holds)) return(holds)
  if (!operate("is_condition", test)) test <- operate("apply", "!=", test, 0)
  holds <- reader$choices[as.character(test)]
  if (is.na(holds)) test else holds[[1L]]
}

chosen_branch <- function(test, reader) {
  test <- settled(test, reader)
  if (!is_sym(test)) return(test)
  jump("caracas_fork", test = test)
}

# Branches that only give values need no second run, so a sum of many stays quick.
is_pure_choice <- function(code) {
  effects <- c("<-", "=", "return", "stop", "break", "next", "for")
  identical(code[[1L]], quote(`if`)) && length(code) == 4L && !any(all.names(code) %in% effects)
}

either_branch <- function(test, yes, no, reader) {
  test <- settled(test, reader)
  if (!is_sym(test)) return(if (test) yes else no)
  value_if <- function(holds) tryCatch(if (holds) yes else no, caracas_stop = function(stop) NULL)
  value <- pieces(test, value_if, reader)
  if (is.null(value)) jump("caracas_stop")
  value
}
