test_that("typed numbers are exact", {
  expect_sym(symbolic(1 / 3 + 0.1), "13/30")
  expect_sym(symbolic(sqrt(8) * pi + 0.5i), "2*sqrt(2)*pi + I/2")
  expect_sym(symbolic(2^-2 + log(2)), "1/4 + log(2)")
  expect_sym(symbolic(2^64 + 1), "18446744073709551617")
  expect_sym(symbolic(1e23), "100000000000000000000000")
  expect_identical(expect_silent(symbolic(which.max(c(1 / 3, prod(1:25), 1 / 2)))), 2L)
  expect_sym(symbolic(factorial(25)), "15511210043330985984000000")
  expect_sym(symbolic(int(exp(-x^2 / 2) / sqrt(2 * pi), x, -Inf, Inf)), "1")
  expect_sym(symbolic(seq(0, pi, by = pi / 2)), "Matrix([[0], [pi/2], [pi]])")
  expect_sym(symbolic(seq(0, 1, length.out = 3)), "Matrix([[0], [1/2], [1]])")
  expect_sym(symbolic(solve(matrix(1:4, 2))), "Matrix([[-2, 3/2], [1, -1/2]])")
  expect_sym(symbolic(expectation(x, x ~ dbinom(n, 0.3))), "3*n/10")
  expect_false(symbolic(1 / 3 < 1 / 2 && 1 / 2 < 1 / 3 || FALSE))
  expect_true(symbolic(0.1 + 0.2 == 0.3))
})

test_that("whole numbers, and floats from outside, stay R's", {
  expect_identical(symbolic(1:3 + 1L), 2:4)
  expect_identical(symbolic(c(u = 6) / 3 + sqrt(4)), c(u = 4))
  expect_identical(symbolic(letters[floor(5 / 2)]), "b")
  expect_identical(symbolic(c(1 / 0, log(0), choose(50, 25))), c(Inf, -Inf, 126410606437752))
  measured <- c(0.25, NA)
  expect_identical(symbolic(measured / 2), measured / 2)
  expect_identical(symbolic(paste("a", 1 + 1)), "a 2")
  expect_type(symbolic(stats::runif(2, 0, 0.5)), "double")
})

test_that("functions that do not dispatch take symbols", {
  expect_sym(symbolic(c(1, x, sum(1, x, y))), "Matrix([[1], [x], [x + y + 1]])")
  expect_sym(symbolic(rbind(c(1 / 2, x), 1:2, y)), "Matrix([[1/2, x], [1, 2], [y, y]])")
  expect_sym(symbolic(c(1, x) %*% diag(2) %*% c(1, y) + c(1, x) %*% 1:2),
             "Matrix([[x*y + 2*x + 2]])")
  expect_sym(symbolic(max(0, x) + choose(n, 2) + beta(a, b)),
             "beta(a, b) + binomial(n, 2) + Max(0, x)")
  expect_sym(symbolic(ifelse(x > 0, x, 0)), "Piecewise((x, x > 0), (0, True))")
  expect_true(symbolic(der(stats::dnorm(x, a, b, log = TRUE), a)) == (x - a) / b^2)
  expect_sym(symbolic(matrix(c(1, x, 0, y), 2, byrow = TRUE)), "Matrix([[1, x], [0, y]])")
  expect_sym(symbolic(outer(1:2, 1:2, function(i, j) a^abs(i - j))), "Matrix([[1, a], [a, 1]])")
  expect_sym(symbolic(outer(1:2, 1:2, "/")), "Matrix([[1, 1/2], [2, 1]])")
  expect_sym(symbolic(sapply(1:2, function(i) c(i, x^i))), "Matrix([[1, 2], [x, x^2]])")
  expect_sym(symbolic(sapply(2:3, sqrt)), "Matrix([[sqrt(2)], [sqrt(3)]])")
  expect_sym(symbolic(Reduce(`+`, c(1, x), accumulate = TRUE)), "Matrix([[1], [x + 1]])")
  expect_length(symbolic(c(list(1), x, c(y, z))), 4L)
})

test_that("summaries of symbols agree with R's on numbers", {
  M <- matrix_sym(3, 2)
  numbers <- matrix(c(1.5, 2.25, -3.1, 0.7, 4.2, 9.9), 3)
  for (code in alist(
    rowSums(M), colSums(M), rowMeans(M), colMeans(M), var(M), cor(M), var(M[, 1]), sd(M[, 2]),
    cov(M[, 1], M[, 2]), cor(M[, 1], M[, 2]), apply(M, 1, prod), apply(M, 2, cumsum),
    apply(M, 1:2, exp), sweep(M, 2, colMeans(M)), weighted.mean(M[, 1], 1:3), pmax(0, M[, 1]),
    M[, 1] %o% M[, 2], mapply(atan2, M[, 1], M[, 2]), vapply(M[, 1], pnorm, 0), range(1, M),
    append(1:2, M[, 1], 1), unlist(lapply(M, abs)), do.call(sum, list(1, M))
  )) {
    value <- subs(eval(call("symbolic", code)), M, numbers)
    expect_equal(as.numeric(value), c(eval(code, list(M = numbers))), label = deparse1(code))
  }
})

test_that("statements run in the caller's frame", {
  symbolic({
    total <- 0
    for (e in c(a, b, 1 / 3)) total <- total + e^2
    M <- matrix(NA, 2, 2)
    for (i in 1:2) for (j in 1:2) M[i, j] <- x^i / j
    half <- function(u, divisor = 2) u / divisor
  })
  expect_sym(total, "a^2 + b^2 + 1/9")
  expect_sym(M, "Matrix([[x, x/2], [x^2, x^2/2]])")
  expect_sym(half(1), "1/2")
  expect_sym(as_sym(half), "u/divisor")
  expect_invisible(symbolic(total <- 1))
  expect_identical(1 / 2, 0.5)
})

test_that("the user's own names come first", {
  beta <- function(u) u + 1
  pi <- 3
  expect_identical(symbolic(beta(pi)), 4)
  expect_identical(symbolic(list(pi = 2)$pi), 2)
  expect_identical(symbolic(quote(1 / 3)), quote(1 / 3))
})

test_that("comparisons build relations", {
  eq <- symbolic(3 * x == 1 / 2)
  expect_sym(eq / 3, "Eq(x, 1/6)")
  expect_sym(symbolic(solve_sys(3 * x == 1 / 2, x))[[1L]]$x, "1/6")
  expect_sym(symbolic(0 < x & x < 1 & TRUE), "(0 < x) & (x < 1)")
  expect_sym(symbolic(sum_(k * (k == 2), k, 0, 5)), "2")
  expect_identical(symbolic(if (1 / 3 < 1 / 2 && (x + 1)^2 == x^2 + 2 * x + 1) "yes"), "yes")
  expect_refusal(symbolic(if (x > 0) 1 else 2), "argument", "ifelse")
  expect_refusal(symbolic(1:n), "argument", "sum_")
})

test_that("a chunk option runs a chunk as symbolic() does", {
  skip_if_not_installed("knitr")
  chunks <- c("```{r, symbolic = TRUE}", "third <- 1/3 # exact", "as.character(third + 0.5)", "```",
              "```{r}", "1/4", "```")
  for (time in 1:2) {
    knitted <- knitr::knit(text = chunks, quiet = TRUE, envir = new.env())
    for (part in c("third <- 1/3 # exact", "\"5/6\"", "0.25")) {
      expect_match(knitted, part, fixed = TRUE)
    }
  }
})
