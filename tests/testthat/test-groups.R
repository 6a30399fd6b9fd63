test_that("the Math and Complex groups agree with R on numbers", {
  for (name in setdiff(methods::getGroupMembers("Math"), "acosh")) {
    f <- match.fun(name)
    expect_equal(as.numeric(f(as_sym(c("3/10", "1/7")))), f(c(3 / 10, 1 / 7)), label = name)
  }
  for (name in methods::getGroupMembers("Complex")) {
    expect_equal(as_expr(match.fun(name)(as_sym("3 - 4*I"))), match.fun(name)(3 - 4i), label = name)
  }
  expect_sym(log(x, base = 2), "log(x)/log(2)")
})

test_that("rounding goes to the even digit at a tie", {
  halves <- c(-2.5, -1.5, -0.5, 0.5, 1.5, 2.5, 2.6)
  expect_identical(as.numeric(round(as_sym(halves))), round(halves) + 0)
  expect_identical(as_func(round(x))(halves), round(halves) + 0)
  expect_identical(as.numeric(round(as_sym("pi"), 2)), 3.14)
  expect_identical(as.numeric(signif(as_sym(c("1000*pi", "0")), 2)), c(3100, 0))
  expect_refusal(signif(x, 2), "argument", "numeric")
})

test_that("summaries take all entries", {
  v <- as_sym(c("a", "b", "k"))
  expect_sym(sum(v, 1:2, NULL, x), "a + b + k + x + 3")
  expect_sym(prod(v), "a*b*k")
  expect_sym(max(as_sym(c("pi", "3", "sqrt(10)"))), "sqrt(10)")
  expect_sym(mean(v), "a/3 + b/3 + k/3")
  expect_sym(diff(v, differences = 2), "Matrix([[a - 2*b + k]])")
  expect_sym(sum(as_sym(numeric())), "0")
})

test_that("all.equal() compares by value", {
  expect_true(all.equal((x + 1)^2, x^2 + 2 * x + 1))
  expect_true(all.equal(as_sym("1/3"), as_sym(1 / 3)))
  expect_type(all.equal(x, y), "character")
})

test_that("sort() orders real numbers by value", {
  expect_sym(sort(as_sym(c("pi", "-Inf", "3"))), "Matrix([[-Inf], [3], [pi]])")
  expect_sym(sort(as_sym(c(1, 2)), decreasing = TRUE), "Matrix([[2], [1]])")
  expect_refusal(sort(c(x, 1)), "argument", "real numbers")
})

test_that("pmax() and pmin() refuse symbols instead of picking one", {
  expect_refusal(pmax(x, 0), "argument", "max")
  expect_refusal(pmin(0, x), "argument", "min")
  expect_identical(pmax(as.numeric(as_sym(2) > 1), 0), 1)
})
