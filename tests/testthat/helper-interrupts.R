# A function that prepares the inputs in `...`, and gives one that repeats `call` for ever.
long_operation <- function(call, ...) {
  call <- substitute(call)
  inputs <- eval(substitute(alist(...)))
  home <- parent.frame()
  function() {
    values <- lapply(inputs, eval, home)
    function() repeat eval(call, values, home)
  }
}

nested <- function(step, start, times) Reduce(function(e, i) step(e), seq_len(times), start)

# One for each family of algorithms. bench/interrupts.R measures how soon they stop.
long_operations <- list(
  `integer product` = long_operation(big * big, big = as_sym(2)^3000000 - 1),
  `integer quotient` = long_operation(big %/% half, big = as_sym(2)^6000000 - 1,
                                      half = as_sym(2)^3000000 - 3),
  `integer gcd` = long_operation(p / q, p = as_sym(3)^300000 + 1, q = as_sym(5)^200000 + 1),
  `integer root` = long_operation(sqrt(big), big = as_sym(2)^3000000 + 1),
  factorial = long_operation(factorial(as_sym(350000))),
  `printing digits` = long_operation(as.character(big), big = as_sym(2)^6000000),
  `reading digits` = long_operation(as_sym(text), text = strrep("123456789", 2e5)),
  expand = long_operation(expand((a + b + x + y + z + 1)^60)),
  gcd = long_operation(cancel(((x + y + z + 1)^60 - 1) / ((x + y + z + 1)^45 - 1))),
  factor = long_operation(factor_((x + y)^360 - z^360 + 1)),
  coefficients = long_operation(
    sympy_func(e, "degree", x),
    e = as_sym(paste0(strrep("(1 + x*", 9000), "x", strrep(")", 9000)))
  ),
  apart = long_operation(apart(1 / ((x^30 + x + 1)^9 * (x^29 + 2)^9))),
  groebner = long_operation(solve_sys(
    c(x^7 + y^5 * z + a, y^7 + z^5 * a + x + 1, z^7 + a^5 * x + y, a^7 + x^5 * y + z),
    c(a, x, y, z)
  )),
  roots = long_operation(N(as_sym("CRootOf(x^900 + 3*x^17 + 1, 400)"))),
  determinant = long_operation(det(m), m = matrix_sym(12, 12)),
  inverse = long_operation(inv(m), m = 1 / as_sym(outer(1:150, 1:150, function(i, j) i^2 + j))),
  `matrix product` = long_operation(m %*% m, m = matrix_sym(150, 150)),
  `digits of pi` = long_operation(N(as_sym("pi"), 9e5)),
  `digits of a function` = long_operation(N(gamma(as_sym("1/7")), 1e5)),
  quadrature = long_operation(N(as_sym("Integral(sin(x)^x, (x, 0, 1))"), 3000)),
  derivative = long_operation(sympy_func(tan(x^x), "diff", x, 1000)),
  simplify = long_operation(simplify(e), e = nested(function(e) sin(e + x) / (e + y), x, 30)),
  series = long_operation(taylor(tan(sin(x) + a * x^2), 0, 400, var = x)),
  limit = long_operation(lim(e, x, Inf), e = nested(function(e) exp(e) - e^x, x, 8)),
  integral = long_operation(int(x^60 * exp(x) * sin(x)^40 / (x^9 + a * x + 1), x)),
  `definite integral` = long_operation(int(log(x)^30 * x^a / (1 + x^b)^7, x, 0, Inf)),
  sum = long_operation(sum_(k^3000, k, 1, n)),
  solve = long_operation(solve_sys(sqrt(x) + sqrt(x + 1) + sqrt(x^3 + 2) + sqrt(x + 3) - 9, x)),
  printing = long_operation(tex(e), e = nested(function(e) sin(e) + cos(e), x, 19)),
  parsing = long_operation(as_sym(text), text = paste0("x", 1:3e5, collapse = " + ")),
  `R code` = long_operation(as_func(m), m = sin(matrix_sym(150, 150))),
  `deep recursion` = long_operation(
    sympy_func(e, "expand", trig = TRUE),
    e = as_sym(paste0(strrep("log(", 15000), "(a + b + x + y + z + 1)^60", strrep(")", 15000)))
  )
)

# The result of `work`, or the error with which it or a limit on processor time ends it.
stopped_after <- function(seconds, work) {
  force(work)
  on.exit(setTimeLimit())
  tryCatch({
    setTimeLimit(cpu = seconds, transient = TRUE)
    work()
  }, error = identity)
}

is_time_limit <- function(outcome) {
  message <- gettext("reached CPU time limit", domain = "R")
  inherits(outcome, "error") && identical(conditionMessage(outcome), message)
}
