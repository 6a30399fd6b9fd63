test_that("simplify() finds short forms", {
  expect_sym(simplify((x^2 - 1) / (x - 1)), "x + 1")
  expect_sym(simplify(2 * sin(x) * cos(x)), "sin(2*x)")
  expect_sym(simplify("gamma(x + 1) / gamma(x)"), "x")
})

test_that("simplify() heeds assumptions", {
  expect_sym(simplify(log(x^3) / log(x)), "log(x^3)/log(x)")
  size <- symbol("size", positive = TRUE)
  expect_sym(simplify(log(size^3) / log(size)), "3")
})

test_that("simplify() keeps a matrix's shape", {
  entries <- as_sym(matrix(c("x*(1/x + 1)", "sin(x)^2 + cos(x)^2"), 1))
  expect_sym(simplify(entries), "Matrix([[x + 1, 1]])")
})

test_that("the tools work alone", {
  expect_sym(sympy_func(x^a * y^a, "powsimp"), "x^a*y^a")
  expect_sym(sympy_func(x^a * y^a, "powsimp", force = TRUE), "(x*y)^a")
  expect_sym(sympy_func(log(x) + 2 * log(y), "logcombine", force = TRUE), "log(x*y^2)")
  expect_sym(sympy_func(factorial(n) / factorial(n - 1), "combsimp"), "n")
  expect_sym(sympy_func(x * sqrt(2), "nsimplify"), "sqrt(2)*x")
  expect_sym(sympy_func(0.33 * x, "nsimplify", tolerance = 0.01), "x/3")
})

test_that("rewrite takes its target by name or from get_sympy()", {
  expect_sym(sympy_func(factorial(n), "rewrite", "gamma"), "gamma(n + 1)")
  expect_sym(as_sym(factorial(n)$pyobj$rewrite(get_sympy()$gamma)), "gamma(n + 1)")
})

test_that("bad arguments are named", {
  expect_error(simplify(mean), "`x`", class = "caracas_error")
  expect_error(sympy_func(x, "rewrite", "nothing"), "`target`", class = "caracas_error")
  expect_error(sympy_func(x, "nsimplify", tolerance = -1), "`tolerance`", class = "caracas_error")
})
