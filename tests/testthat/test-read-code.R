# nolint start: T_and_F_symbol_linter, object_usage_linter.

# Expects the symbol of a function to have the function's own value.
expect_read <- function(f, ...) {
  values <- list(...)
  read <- as_sym(f)
  if ("n" %in% setdiff(all_vars(read), names(values))) values$n <- max(lengths(values))
  value <- subs(read, values[names(values) %in% all_vars(read)])
  testthat::expect_equal(as.numeric(value), as.numeric(f(...)), label = deparse1(body(f)))
}

test_that("helpers and values come from the function's environment", {
  expit <- function(u, scale = 1) 1 / (1 + exp(-u / scale))
  gamma <- function(h) 1 - exp(-h)
  twice <- function(f, u) f(f(u))
  settings <- list(power = 2, link = expit)
  rate <- 3
  expect_read(function(u) expit(scale = 2, u) * gamma(u) + rate, u = 0.5)
  expect_read(function(u) twice(expit, u) + twice(sin, u), u = 0.5)
  expect_read(function(u) settings$link(u)^settings$power, u = 0.5)
  expect_read(function(b) sum((cars$dist - b * cars$speed)^2), b = 2)
  expect_read((function(p) function(u) u^p)(3), u = 2)
  expect_sym(as_sym(~ rate * gamma(u)), "3 - 3*exp(-u)")
  expect_sym(der(~ rate * gamma(u), "u"), "rate*exp(-u)")
})

test_that("names are symbols, whatever R or the engine calls so", {
  expect_read(function(n, pi, gamma, I) pi * (1 - pi) / n + gamma(gamma) * I, n = 4, pi = 0.2,
              gamma = 3, I = 2)
  expect_sym(as_sym(~ beta * pressure / T + pi), "pi + beta*pressure/T")
  expect_sym(as_sym(~ N(t) + f(u) + I(u)), "u + N(t) + f(u)")
  expect_read(function(u) dnorm(u, 1, 2, log = T), u = 3)
})

test_that("vectors and matrices are R's", {
  expect_read(function(b) sum(b[1:3]^2) + b[[2]], b = c(1, 2, 4))
  design <- cbind(1, 1:3)
  expect_read(function(b) sum(b^2) + sum((c(1, 2, 4) - design %*% b)^2), b = c(0.5, 2))
  expect_read(function(b) with(cars, sum((dist - b * speed)^2)), b = 2)
  expect_read(function(p) cbind(p^2, 1 - p^2), p = 3)
  expect_read(function(m) mean((c(1, 2, 6) - m)^2), m = 1)
  expect_read(function(r) log(det(matrix(c(1, r, r, 1), 2, byrow = T))), r = 0.5)
  expect_read(function(r) t(c(1, r)) %*% solve(diag(2) + r) %*% c(1, r), r = 0.5)
  expect_read(function(u) sum(sapply(1:3, function(j) u^j / j)), u = 2)
  expect_read(function(u) {
    v <- numeric(3)
    for (j in seq_along(v)) v[j] <- u^j
    rev(v)[-1]
  }, u = 2)
})

test_that("a vector of unknown length is summed over", {
  expect_sym(as_sym(function(m, y) sum((y - m)^2)), "Sum((-m + y[i])^2, (i, 1, n))")
  sample <- c(1, 2, 4.5)
  expect_read(function(y) sum((y - mean(y))^2) / (length(y) - 1) + var(y) + y[2], y = sample)
  expect_read(function(y, x, b) prod(y - b[1] - b[2] * x), y = sample, x = 3:1, b = 1:2)
  expect_sym(as_sym(function(n, y) mean(y) * n), "n*Sum(y[i], (i, 1, n1))/n1")
  model <- function(b, y, age) sum((y - b * age)^2)
  expect_refusal(as_sym(model), "parse", "vectors = \"age\"")
  expect_sym(as_sym(model, vectors = c("y", "age")), "Sum((-b*age[i] + y[i])^2, (i, 1, n))")
  for (f in c(function(y) max(y), function(y) sum(diff(y)), function(y) y[-1], function(S) det(S),
              function(y) sum(y) + sum(c(y, 1)), function(X, b) X %*% b)) {
    expect_refusal(as_sym(f), "parse", "not known|unknown length")
  }
})

test_that("branches become pieces", {
  huber <- function(r, cut = 1) {
    if (abs(r) <= cut) return(r^2 / 2)
    cut * abs(r) - cut^2 / 2
  }
  for (at in c(-3, 0.5, 2)) {
    expect_read(function(m) sum(sapply(1:20, function(y) huber(y / 5 - m))), m = at)
    expect_read(function(u) if (u > 0 && u < 1) u else if (u > 1) 1 else 0, u = at)
  }
  expect_sym(as_sym(function(u) if (u < 0) stop("negative") else sqrt(u)), "sqrt(u)")
  expect_sym(subs(as_sym(function(u) if (u < 0) NA else u), "u", -1), "nan")
  falling <- function(u) if (u <= 1) 1 else u * falling(u - 1)
  expect_read(function(u) u / falling(4), u = 2)
  expect_refusal(as_sym(falling), "parse", "does not end")
  halving <- function(u) {
    while (u > 1) u <- u / 2
    u
  }
  expect_refusal(as_sym(halving), "parse", "does not end")
})

test_that("nothing but mathematics runs", {
  file <- withr::local_tempfile()
  hidden <- list(write = file.create)
  for (f in c(
    function(u) file.create(file), function(u) base::file.create(file),
    function(u) sapply(file, "file.create"), function(u) do.call(file.create, list(file)),
    function(u) hidden$write(file), function(u) eval(parse(text = "file.create(file)")),
    function(u) utils::write.csv(1, file), function(u) outer(file, 1, file.create)
  )) {
    expect_refusal(as_sym(f), "parse", "cannot be read: in `")
  }
  expect_false(file.exists(file))
  expect_refusal(as_sym(function(u) u + rnorm(1)), "parse", "`rnorm\\(1\\)`")
  expect_refusal(as_sym(function(u) file <<- u), "parse", "<<-")
  expect_silent(as_sym(function(u) {
    cat("step")
    print(u)
  }))
})

# nolint end
