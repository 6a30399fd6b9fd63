test_that("no name or string runs as R code", {
  calls <- 0L
  marker <- function(...) calls <<- calls + 1L
  attach(list(marker = marker), name = "markers")
  withr::defer(detach("markers"))
  quietly <- function(code) tryCatch(code, error = identity)
  texts <- c(
    "marker()", "marker(1)", "marker(x)", "x; marker()", "x`+marker()+`x", "x\nmarker()",
    "(marker)(1)", "`marker`(1)", "'marker'(1)", "do.call('marker', x)", "marker[1]",
    "Integral(marker(x), (x, 0, 1))", "Sum(marker(k), (k, 1, x))", "Derivative(marker(x), x)",
    "Subs(Derivative(marker(x), x), x, 1)", "CRootOf(x^5 + x + 3, 1) * marker(x)", "1 %marker% 2"
  )
  for (text in texts) {
    for (make in list(as_sym, symbol, function(text) sin(symbol(text)) + 1)) {
      quietly(eval(as_expr(make(text)), list(x = 1)))
      quietly({
        generated <- as_func(make(text))
        do.call(generated, lapply(formals(generated), function(formal) 1))
      })
      quietly(optim_sym(1, make(text), method = "BFGS"))
    }
  }
  expect_identical(calls, 0L)
})

test_that("no name becomes a LaTeX command", {
  names <- c("\\marker", "a_\\marker", "a^\\marker", "a}\\marker{", "a$\\marker$", "^^5cmarker")
  for (name in names) {
    formulas <- list(symbol(name), get_sympy()$Function(name)(x), exp(symbol(name)))
    for (formula in formulas) expect_no_match(tex(formula), "\\\\marker|\\^\\^")
  }
  expect_no_match(tex(symbol("marker")), "\\\\marker")
})

test_that("pasted formulas read like clean ones", {
  clean <- as_sym("2*x^2 - y/3")
  pasted <- c(
    "2\u00d7x\u00b2 \u2212 y\u00f73", "2\u00b7x^2\u00a0\u2013\u2009y/3", "\ufeff2*x**2 - y/3\r\n",
    "2*x^2 -\r\n\ty/3", "2*x^2\u200b - y/3", iconv("2\u00d7x\u00b2 - y/3", "UTF-8", "latin1")
  )
  for (text in pasted) expect_identical(as_sym(text), clean)
})

test_that("ambiguous formulas get the cause", {
  expect_refusal(as_sym("2x"), "parse", "\\*")
  expect_refusal(as_sym("1,5*x"), "parse", "decimal")
})

test_that("results do not depend on the locale, OutDec or scipen", {
  results <- function() {
    e <- as_sym("\u03c3") * 1.5 + as_sym("B") * 1e-7 + as_sym("a") * 1e5
    m <- as_sym(matrix(c("a", 0.5, "1e+05", 2), 2)) * diff_mat(2, d = 1) * diag_(0.25, 2)
    list(
      e, as.character(e), tex(e), all_vars(e), names(formals(as_func(e - as_sym("\u03c3") * 1.5))),
      as.character(m), as_character_matrix(m), subs(e, list(a = 2.5, B = 1e5)), c_(0.5, "x", 1e5),
      matrix_(c(1.5, 1e5, 1e-20, 2), 2), seq_(0.5, 2.5), rep_(0.5, 2), toeplitz_(c(0.5, 1e5)),
      vector_sym(10), add_prefix(c(1, 20), "p"), tex_list(0.5, x), mat_pow(m, 0.5), N(e, 20),
      reciprocal_matrix(m, 0.5), tex(solve_sys(x - 0.5, x)), diff_mat(3, 0.5)
    )
  }
  expected <- results()
  withr::local_locale(LC_COLLATE = "C", LC_CTYPE = "C")
  for (scipen in c(-9, 100)) {
    expect_identical(withr::with_options(list(OutDec = ",", scipen = scipen), results()), expected)
  }
})
