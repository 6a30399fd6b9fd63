# What scripts reach through `get_sympy()` that is no operation of the engine.

sympy_modules <- c(
  "parsing", "sympy_parser", "core", "functions", "matrices", "polys", "solvers", "printing"
)

sympy_members <- list(
  Function = function(name) function(...) operate_bare("undefined_function", name, ...),
  ImmutableMatrix = function(...) operate_bare("Matrix", ...),
  prod = function(factors) get_sympy()$Mul$fromiter(factors),
  sstr = function(expr) operate("as_character", expr, "SymPy"),
  ZZ = "ZZ", QQ = "QQ", RR = "RR", CC = "CC", EX = "EX", true = TRUE, false = FALSE
)

# As in `sympy$Add$make_args(e)`, `sympy$Mul$fromiter(factors)` and `sympy$S$Half`.
#' @export
`$.caracas_operation` <- function(x, name) {
  class <- environment(x)$name
  if (name == "make_args") {
    function(expr) operate_bare("make_args", class, expr)
  } else if (name == "fromiter") {
    function(args) do.call(x, unname(as.list(args)), quote = TRUE)
  } else if (name == "__name__") {
    class
  } else if (class == "S" && name %in% names(singletons)) {
    operate_bare("sympify", singletons[[name]])
  } else {
    get_sympy()[[name]]
  }
}

# As in `e$func == sympy$Add`.
#' @export
Ops.caracas_operation <- function(e1, e2) {
  if (!.Generic %in% c("==", "!=")) {
    refuse("argument", "An operation must be called before `", .Generic, "` can take it.")
  }
  identical(as_input(e1), as_input(e2)) == (.Generic == "==")
}

singletons <- c(
  Zero = "0", One = "1", NegativeOne = "-1", Half = "1/2", Pi = "pi", Exp1 = "E",
  ImaginaryUnit = "I", Infinity = "oo", NegativeInfinity = "-oo", ComplexInfinity = "zoo",
  `NaN` = "nan"
)
