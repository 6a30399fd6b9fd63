test_that("results are short and in the user's own symbols", {
  expect_sym(variance(x, x ~ dunif(a, a + b)), "b^2/12")
  expect_sym(expectation(log(x), x ~ dgamma(a, scale = b)), "log(b) + polygamma(0, a)")
  expect_identical(ask(expectation(x, x ~ dexp(1 / a)), "positive"), NA)
  expect_equal(as.numeric(variance(x, x ~ dnorm(1e9 + 0.5, 0.1))), 0.01)
})

test_that("vectors and matrices keep their shapes", {
  information <- expectation(-hessian("dnorm(x, a, b, log = TRUE)", c(a, b)), x ~ dnorm(a, b))
  expect_sym(information, "Matrix([[b^(-2), 0], [0, 2/b^2]])")
  expect_sym(variance(c(x, y), x ~ dnorm(), y ~ dnorm(a * x)), "Matrix([[1, a], [a, a^2 + 1]])")
  noise <- vector_sym(2, "e")
  expect_sym(variance(noise + z, z ~ dexp(), noise ~ dpois(c(1, 2))), "Matrix([[2, 1], [1, 3]])")
})

test_that("R's variables give their symbols and numbers", {
  size <- 10
  centre <- a + b
  expect_sym(expectation(x + y, x ~ dbinom(size, k), y ~ dnorm(centre)), "a + b + 10*k")
  expect_sym(expectation(x, x ~ stats::dunif(0, pi)), "pi/2")
})

test_that("integrals and sums do what formulas cannot", {
  expect_sym(expectation(abs(x), x ~ dnorm(0, b)), "sqrt(2)*b/sqrt(pi)")
  expect_sym(expectation("x > 1", x ~ dexp(a)), "exp(-a)")
  expect_equal(as.numeric(expectation(1 / (y + 1), y ~ dpois(2))), (1 - exp(-2)) / 2)
})

test_that("errors say what is wrong", {
  expect_refusal(expectation(x, x ~ dnrom()), "argument", "unknown distribution.*`dnorm`")
  expect_refusal(expectation(x, x ~ dcauchy()), "math", "does not exist")
  expect_refusal(variance(x, x ~ dt(2)), "math", "variance does not exist")
  expect_refusal(expectation(x), "argument", "distribution")
  expect_refusal(expectation(x, x ~ dnorm(0, -1)), "argument", "`sd`")
  expect_refusal(expectation(y, y ~ dpois(x), x ~ dexp()), "argument", "before it is used")
  expect_refusal(expectation(x, x ~ dexp(), x ~ dexp()), "argument", "two distributions")
  expect_refusal(expectation(x, 2 * x ~ dexp()), "argument", "left side")
})

test_that("the textbook estimators come out for any size of sample", {
  estimate <- function(term, by, ...) {
    solution <- solve_sys(score(sum_(term, "i", 1, n), by), by)
    c(as_func(do.call(c, unname(solution[[1L]])))(n = 50, y = cars$dist, ...))
  }
  expect_equal(estimate("dpois(y[i], a, log = TRUE)", a), mean(cars$dist))
  expect_equal(estimate("dexp(y[i], a, log = TRUE)", a), 1 / mean(cars$dist))
  expect_equal(estimate("dnorm(y[i], a, sqrt(b), log = TRUE)", c(a, b)),
               c(mean(cars$dist), var(cars$dist) * 49 / 50))
  expect_equal(estimate("(y[i] - a - b*x[i])^2", c(a, b), x = cars$speed),
               unname(coef(lm(dist ~ speed, cars))))
})

test_that("data of the wrong length or with NA are refused", {
  total <- as_func("Sum(x[i]*y[i], (i, 1, n))")
  expect_identical(total(2, c(1e5L, 1L), c(1e5L, 1L)), 1e10 + 1)
  expect_refusal(total(3, 1:3, 1:2), "shape", "`y` has the wrong length: 2 values.*`n` = 3")
  expect_refusal(total(2, 1:3, 1:2), "shape", "`x` has the wrong length")
  expect_refusal(total(2, 1:2, c(1, NA)), "argument", "`y` must not hold missing values")
  expect_refusal(total(2, factor(1:2), 1:2), "argument", "not a factor")
  lagged <- as_func("Sum(y[i]*y[i + 1], (i, 1, n))")
  expect_identical(lagged(2, 1:3), 8)
  expect_refusal(lagged(3, 1:3), "shape", "reaches 4")
  expect_refusal(optim_sym(0, (x - a)^2, a = NA), "argument", "missing values")
})

test_that("nlm() and optim_sym() agree with glm()", {
  loss <- -sum_("dbinom(am[i], 1, plogis(a + b*wt[i]), log = TRUE)", "i", 1, n)
  model <- glm(am ~ wt, binomial, mtcars, control = list(epsilon = 1e-14))
  fit <- optim_sym(c(0, 0), loss, n = 32, data = mtcars, method = "BFGS", hessian = TRUE)
  expect_equal(fit$par, coef(model), tolerance = 1e-9, ignore_attr = TRUE)
  expect_equal(solve(fit$hessian), vcov(model), tolerance = 1e-6, ignore_attr = TRUE)
  f <- as_func(loss, gradient = c("a", "b"), hessian = TRUE)
  by_nlm <- nlm(function(p) f(p[[1L]], mtcars$am, p[[2L]], 32, mtcars$wt), c(0, 0))
  expect_equal(by_nlm$estimate, unname(coef(model)), tolerance = 1e-5)
  expect_identical(dim(attr(f(1:3, mtcars$am, 0, 32, mtcars$wt), "hessian")), c(3L, 2L, 2L))
})

test_that("censored data can be fitted by a shape, whose derivative is numerical", {
  censored <- sum_("pgamma(y[i], a, lower.tail = FALSE, log.p = TRUE)", "i", 1, n)
  at <- function(shape) sum(pgamma(c(1, 4), shape, lower.tail = FALSE, log.p = TRUE))
  slope <- attr(as_func(censored, gradient = "a")(2.5, 2, c(1, 4)), "gradient")
  expect_equal(c(slope), (at(2.5 + 1e-5) - at(2.5 - 1e-5)) / 2e-5, tolerance = 1e-7)
})

test_that("a name has one meaning in the expression and in the laws", {
  n <- 10
  expect_sym(expectation("x/n", x ~ dbinom(n, a)), "a")
  expect_sym(expectation("x > n - 1", x ~ dbinom(n, a)), "a^10")
  m <- symbol("mu")
  expect_sym(expectation("(x - m)^2", x ~ dnorm(m, b)), "b^2")
  a <- a + 1
  expect_sym(expectation((x - a)^2, x ~ dnorm(a, b)), "b^2")
})

test_that("an expression may hold distributions, and maxima of many variables", {
  divergence <- expectation("log(dpois(x, a) / dpois(x, b))", x ~ dpois(a))
  expect_true(divergence == a * log(a / b) - a + b)
  expect_sym(expectation("punif(x)", x ~ dunif(-1, 2)), "1/2")
  expect_equal(as_func(expectation("dexp(y, x)", x ~ dexp()))(c(-3, 1)), c(0, 1 / 4))
  expect_sym(expectation("max(x, y, z)", c(x, y, z) ~ dunif()), "3/4")
  expect_sym(variance(y, n ~ dpois(a), y ~ dgamma(n, b)), "2*a/b^2")
})

test_that("a factorial moment of any order is a power", {
  expect_sym(subs(expectation("choose(n, k)", n ~ dpois(a)), k, 2), "a^2/2")
})
