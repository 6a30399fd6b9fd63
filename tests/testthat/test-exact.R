test_that("exact() gives the number that R rounded", {
  constants <- alist(
    1 / 3, 1 - 7 / 10, pi / 2, sqrt(2), exp(3 / 2), 1 / sqrt(2 * pi), -log(2 * pi) / 2,
    (1 + sqrt(5)) / 2, cos(pi / 2), 1 + 10^-12
  )
  for (constant in constants) {
    expect_identical(as.character(exact(eval(constant))), as.character(as_sym(deparse(constant))))
  }
  expect_identical(as.character(exact(3.14159)), "314159/100000")
  expect_identical(as.character(exact(0.1 * symbol("x") + pi / 2)), "x/10 + pi/2")
  expect_identical(dim(exact(diag(3) - 1 / 3)), c(3L, 3L))
})

test_that("comparisons do not turn on rounding, but on what was typed", {
  def_sym(x)
  expect_true(sin(x + pi / 2) == cos(x))
  expect_true(as_sym("sqrt(2)") >= sqrt(2))
  expect_false(as_sym(0.1 + 0.2) > 0.3)
  expect_false(sin(x + 1.570796) == cos(x))
  expect_false(x + 1e-20 == x)
})

test_that("results hold no large numbers from the denominators of floats", {
  def_sym(x, a)
  m <- sqrt(2) + exp(-1)
  w <- 5 * log(3) / pi
  results <- list(
    solve_sys(a * x^2 + m * x + w, x)[[1L]]$x,
    apart(1 / ((x - m) * (x - w))),
    simplify(exp(w - m * x) / (1 + exp(w - m * x))),
    int(exp(m * x) * sin(w * x), x),
    int(1 / (m * x + w), x),
    int(1 / (x^2 - 2 * m * x + m^2), x),
    sum_((w * x)^a, a, 0, Inf)
  )
  for (result in results) expect_no_match(as.character(result), "(^|[^.0-9])[0-9]{7}|e[-+][0-9]")
})

test_that("noise that looks like typed digits is noise beside other noise", {
  w <- 1 - 0.999
  expect_true(expand((x + 0.3)^2 * (x - w)) == (x - w) * (x + 0.3)^2)
  expect_equal(as.numeric(lim((1.5 * x^3 + x - 1.5 * w^3 - w) / (x^2 - w^2), x, w)), 500.00225)
  expect_equal(as.numeric(lim((0.3 * sin(x) + x - 0.3 * sin(w) - w) / (x - w), x, w)), 1.29999985)
  expect_false(w * x + 1 + 1e-12 == w * x + 1)
  expect_length(eigenval(as_sym(matrix(c(1 / 3, -2^-55, 2^-55, 1 / 3), 2))), 1L)
})

test_that("a short number beside a huge one is no dust", {
  M <- cbind(c(13.5, 1 / 7), c(13.5, 1 / 7) * 1e14 / 3)
  expect_equal(rankMatrix_(as_sym(M)), 1)
  expect_equal(as.numeric(det(as_sym(rbind(c(13.5, 1e15 * sin(1)), c(0, sin(2)))))), 13.5 * sin(2))
})

test_that("what cov() leaves of a 0 is dust", {
  dust <- 751 / 2^66
  M <- matrix(c(49 / 300, -0.07, dust, -0.07, 0.07, -0.14, dust, -0.14, 0.49), 3)
  expect_equal(rankMatrix_(as_sym(M)), 2)
})
