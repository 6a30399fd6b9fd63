test_that("numbers give numbers of the same shape, and symbols give symbols", {
  expect_equal(erf(matrix(c(-1, 0, NA, Inf), 2)), matrix(c(-0.8427007929497149, 0, NA, 1), 2))
  expect_equal(LambertW(c(first = exp(1))), c(first = 1))
  expect_equal(LambertW(-2 * exp(-2), -1), -2)
  expect_equal(erf(1i), 1.6504257587975428i)
  expect_identical(fresnels(numeric()), numeric())
  expect_sym(besselj(0:1, x), "Matrix([[besselj(0, x)], [besselj(1, x)]])")
  expect_sym(zeta("2"), "pi^2/6")
})

test_that("the short paths agree with the engine", {
  points <- c(1e-300, 1e-9, 2.9e-3, 3.1e-3, 0.4, 0.999999)
  for (name in c("erf", "erfc", "erfinv", "erfcinv")) {
    ratio <- special(name, points) / operate("function_values", name, points)
    expect_equal(ratio, rep(1, 6), tolerance = 1e-12, label = name)
  }
  expect_equal(uppergamma(c(0, 2), 1), c(0.2193839343955203, 2 / exp(1)))
})
