test_that("the minimum is found, with names and the exact Hessian", {
  bowl <- (x - a)^2 + 2 * (y + 2)^2
  fit <- optim_sym(c(y = 0, x = 0), bowl, a = 1, method = "BFGS", hessian = TRUE)
  expect_equal(fit$par, c(y = -2, x = 1), tolerance = 1e-6)
  expect_identical(unname(fit$hessian), base::diag(c(4, 2)))
  expect_equal(optim_sym(0, (x - 1)^2, method = "Brent", lower = -5, upper = 5)$par, c(x = 1))
})

test_that("data fix the other symbols", {
  squares <- as_sym("Sum((dist[i] - a - b*speed[i])^2, (i, 1, 50))")
  fit <- optim_sym(c(0, 0), squares, data = cars, method = "BFGS", control = list(reltol = 1e-14))
  expect_equal(unname(fit$par), unname(coef(lm(dist ~ speed, cars))), tolerance = 1e-5)
  expect_refusal(optim_sym(0, x + y), "argument", "x, y")
  expect_refusal(optim_sym(0, (x - y)^2, y = 1:2), "shape", "one number")
})

test_that("a parameter may be a vector", {
  squares <- as_sym("Sum((dist[i] - b[1] - b[2]*speed[i])^2, (i, 1, 50))")
  expected <- stats::setNames(coef(lm(dist ~ speed, cars)), c("b[1]", "b[2]"))
  for (start in list(c(0, 0), c(b = c(0, 0)), list(b = c(0, 0)), expected + 1)) {
    expect_equal(optim_sym(start, squares, data = cars, method = "BFGS")$par, expected)
  }
  expect_refusal(optim_sym(list(x = 1:2), x^2), "argument", "`par`")
})

test_that("bounds are matched by name", {
  bounded <- function(lower) {
    optim_sym(c(y = 3, x = 3), x^2 + y^2, method = "L-BFGS-B", lower = lower)$par
  }
  expect_equal(bounded(c(x = 1, y = 2)), c(y = 2, x = 1))
  expect_equal(bounded(c(x = 1)), c(y = 0, x = 1))
  expect_refusal(bounded(c(x = 1, z = 2)), "argument", "names of `lower`")
})

test_that("a gradient that is not finite is no sign of convergence", {
  powers <- "Sum((y[i] - x[i]^a)^2, (i, 1, 3))"
  expect_equal(optim_sym(3, powers, x = 0:2, y = c(0, 1, 4), method = "BFGS")$par, c(a = 2))
  cone <- sqrt(x^2 + y^2)
  expect_equal(optim_sym(c(0, 0), cone + 2 * (x - 1)^2, method = "BFGS")$par, c(x = 0.75, y = 0))
  expect_warning(fit <- optim_sym(c(0, 0), cone, method = "BFGS"), "gradient by `x` is NaN")
  expect_identical(fit$convergence, 52L)
  expect_equal(optim_sym(0.9, x * log(x), method = "L-BFGS-B", lower = 0)$par, c(x = exp(-1)))
})
