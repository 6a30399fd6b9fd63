# A logistic regression with 100,000 rows: agreement with glm(), and the speed of generated
# functions as ratios of processor time within one run. Run it with: Rscript bench/fitting.R
library(caracas)

set.seed(1)
n <- 1e5
x <- rnorm(n)
z <- runif(n)
y <- as.double(rbinom(n, 1, plogis(0.5 + x - 2 * z)))
parameters <- c("a", "b", "c")

loglik <- sum_("dbinom(y[i], 1, plogis(a + b*x[i] + c*z[i]), log = TRUE)", "i", 1, "n")
fit <- optim_sym(c(0, 0, 0), -loglik, data = list(n = n, x = x, y = y, z = z), method = "BFGS")
reference <- coef(glm(y ~ x + z, binomial, control = list(epsilon = 1e-13)))
error <- max(abs(fit$par / reference - 1))
cat(sprintf("Largest relative difference from glm(): %.1e\n", error))
stopifnot(error < 1e-6)

by_hand <- function(a, b, c) {
  eta <- a + b * x + c * z
  odds <- exp(eta)
  residual <- y - odds / (1 + odds)
  c(sum(y * eta - log1p(odds)), sum(residual), sum(residual * x), sum(residual * z))
}
by_deriv <- deriv(~ y * (a + b * x + c * z) - log1p(exp(a + b * x + c * z)), parameters,
                  c(parameters, "x", "y", "z"))
by_row <- as_func("dbinom(y, 1, plogis(a + b*x + c*z), log = TRUE)", gradient = parameters)
summed <- as_func(loglik, gradient = parameters)
totals <- function(value) unname(c(sum(value), colSums(attr(value, "gradient"))))

tasks <- list(
  by_hand = function() by_hand(0.4, 1.1, -2),
  deriv = function() totals(by_deriv(0.4, 1.1, -2, x, y, z)),
  by_row = function() totals(by_row(0.4, 1.1, -2, x, y, z)),
  summed = function() totals(summed(0.4, 1.1, -2, n, x, y, z))
)
for (task in tasks) stopifnot(all.equal(task(), tasks$by_hand()))

# The median over rounds in which the tasks take turns.
seconds <- function(task) sum(system.time(for (i in 1:25) task())[1:2]) / 25
times <- apply(replicate(9L, vapply(tasks, seconds, 0)), 1L, median)
report <- function(label, ours, theirs) {
  cat(sprintf("%s: %.2f ms against %.2f ms, ratio %.2f\n", label, 1e3 * times[[ours]],
              1e3 * times[[theirs]], times[[ours]] / times[[theirs]]))
}
report("Value and gradient of the sum, and vectorised R", "summed", "by_hand")
report("Value and gradient of the sum, and deriv()", "summed", "deriv")
report("Value and gradient for each row, and deriv()", "by_row", "deriv")
