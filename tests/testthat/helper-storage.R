# Every kind of object, and among them every kind of node. fixtures/format-1.rds holds these as
# format 1 wrote them. Never write that file again: add another for a later format.
stored_objects <- function() {
  kept <- symbol("kept", positive = TRUE)
  list(
    declared = kept,
    numbers = as_sym(c("2^100", "-1/3", "0.1", "Float('1.1', 40)")),
    constants = as_sym(c("pi", "I", "exp(1)", "Inf", "-Inf", "1/0", "NaN")),
    arithmetic = as_sym("\u03c3^y * gamma(x) + max(x, y) / 3 + 1"),
    factored = factor_(as_sym("2*x + 2")),
    forms = as_sym(c(
      "f(x, y[i])", "CRootOf(x^5 + x + 3, 2)", "1 + O(x^2)", "Limit(1/x, x, 0, '-')",
      "Integral(x, (x, 0, Inf))", "Sum(1/k, (k, 1, n))", "Product(k, (k, 1, n))",
      "Subs(Derivative(f(x), x), x, 0)", "Piecewise((1, x > 0 & y != 1 | x <= y), (2, True))"
    )),
    matrix = matrix_sym(2, 3),
    list = der2("x^3 * y", c("x", "y")),
    tuple = tuplify(as_sym(c("x", "y"))),
    solutions = solve_sys(as_sym("x^2 - 2"), "x"),
    scaled = scale_matrix(matrix_sym(2, 2), 2),
    handle = get_sympy()$sin(kept)
  )
}

# Distributions, and a formula on the support of one, as fixtures/distributions.rds holds them.
stored_distributions <- function() {
  list(
    calls = as_sym(c("dexp(x, a)", "pgamma(x, a, scale = b, lower.tail = FALSE, log.p = TRUE)")),
    marginal = int("dexp(x, a)*dexp(a)", "a", 0, Inf)
  )
}
