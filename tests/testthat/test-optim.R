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
