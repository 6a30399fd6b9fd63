# Arguments that hold an equation, a condition or an event. R would turn `x == 2` into FALSE before
# the function saw it, so their comparisons are read from the call.

# These make a number of a condition.
conversions <- c("as.numeric", "as.double", "as.integer", "I")

condition_summaries <- c("sum", "prod", "mean", "max", "min", "all", "any", "xor")

# The value of the calling function's argument. Unless `is_condition`, it is a quantity, which may
# hold conditions and may be logical.
as_written <- function(argument, is_condition = TRUE) {
  name <- substitute(argument)
  code <- eval.parent(call("substitute", name))
  reading <- if (is.call(code) && (is_condition || has_comparison(code))) {
    with_relations(code, if (is_condition) as.character(name))
  }
  frame <- if (!is.null(reading) && !identical(reading, code)) frame_of(code, 2L)
  if (!is.null(frame)) argument <- eval(reading, frame)
  if (is_condition) not_logical(argument, as.character(name)) else argument
}

has_comparison <- function(code) {
  any(all.names(code) %in% c(comparisons, "%in%"))
}

compares_symbols <- function(code, frame) {
  has_comparison(code) &&
    has_symbols(mget(all.vars(code), frame, ifnotfound = list(NULL), inherits = TRUE))
}

# Code whose comparisons build relations, as far as they are parts of its value. Those that choose
# entries or branches, or that another function is given, stay R's. `name` is that of the argument,
# if the code stands where a logical value is a mistake.
with_relations <- function(code, name = NULL, is_operand = FALSE) {
  if (!is.call(code)) return(code)
  head <- called_name(code)
  within <- function(head, change) `[[<-`(with_arguments(code, change), 1L, head)
  operand <- function(part) with_relations(part, is_operand = TRUE)
  if (head %in% c(comparisons, connectives, conversions, "%in%")) {
    within(internal("relation", head, is_operand), operand)
  } else if (head %in% c(entrywise_functions, condition_summaries)) {
    within(code[[1L]], operand)
  } else if (head == "(") {
    within(code[[1L]], function(part) with_relations(part, name, is_operand))
  } else if (head %in% c("c", "c_", "list", "rbind", "cbind")) {
    within(code[[1L]], function(part) {
      part <- with_relations(part, name, is_operand)
      if (is.null(name)) part else internal("not_logical", part, name)
    })
  } else {
    code
  }
}

not_logical <- function(x, name) {
  parts <- if (is.list(x) && !is.object(x)) x else list(x)
  for (part in Filter(is.logical, parts)) {
    refuse("argument", "`", name, "` holds ", toString(utils::head(part, 1L)), ", which is what R ",
           "has made of a comparison. Write the comparison in this call, or keep it with ",
           "`equation(lhs == rhs)` or `symbolic(lhs < rhs)`.")
  }
  x
}

# R's comparison or logical operator of this name, which builds a condition if it meets a symbol.
# An equality that is no operand of arithmetic or logic is an equation.
relation <- function(name, is_operand = TRUE) {
  function(...) {
    if (name %in% c("&&", "||") && identical(..1, name == "||")) return(..1)
    if (!has_symbols(list(...))) return(do.call(get(name, baseenv()), list(...), quote = TRUE))
    if (name %in% conversions) {
      if (operate("is_condition", ..1)) 1 * ..1 else get(name, baseenv())(...)
    } else if (name == "==" && !is_operand) {
      equated(...)
    } else if (name == "%in%") {
      membership(...)
    } else {
      operate("apply", name, ...)
    }
  }
}

membership <- function(x, table) {
  either <- function(found, member) found | operate("apply", "==", x, member)
  Reduce(either, listify(table), FALSE)
}
