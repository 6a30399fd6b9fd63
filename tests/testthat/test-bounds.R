test_that("limits are options", {
  withr::local_options(caracas.limits = c(depth = 3, digits = 50, size = 100))
  expect_refusal(sin(sin(sin(sin(x)))), "limit", "depth")
  expect_refusal(as_sym(10)^100, "limit", "digits")
  expect_refusal(expand((x + y + z)^30), "limit", "size")
  withr::local_options(caracas.limits = c(width = 3))
  expect_refusal(sin(x), "argument", "caracas.limits")
})

test_that("what is too large is refused before it is computed", {
  expect_refusal(as_sym("9^9^9"), "limit")
  expect_refusal(factorial(as_sym(1e9)), "limit")
  expect_refusal(N(as_sym("pi"), 1e9), "limit")
  expect_refusal(expand((x + y)^1e9), "limit")
  expect_refusal(zeros_sym(1e6, 1e6), "limit")
  expect_refusal(matrix_sym(1e5, 1e5), "limit")
  expect_refusal(as_sym(strrep("(", 1e5)), "parse", "limit")
  expect_refusal(as_sym(nested(function(e) call("sin", e), quote(x), 30000)), "limit")
})

test_that("the deepest expression overflows no stack", {
  skip_on_cran()
  deep <- as_sym(paste0(strrep("sin(1 + ", 6000), "x", strrep(")", 6000)))
  operations <- list(
    as.character, tex, format, as_expr, as_func, expand, factor_, cancel, simplify, all_vars,
    function(e) der(e, x), function(e) int(e, x), function(e) lim(e, x, 0), taylor,
    function(e) N(subs(e, x, 1)), function(e) solve_sys(e, x), function(e) sum_(e, x, 1, n),
    function(e) unserialize(serialize(e, NULL))
  )
  for (operation in operations) {
    outcome <- stopped_after(1, function() operation(deep))
    is_refusal <- inherits(outcome, c("caracas_error_limit", "caracas_error_unsolved"))
    expect_true(!inherits(outcome, "error") || is_refusal || is_time_limit(outcome))
  }
})

test_that("R outlives the system's limit on memory", {
  skip_on_cran()
  skip_on_os(c("windows", "mac", "solaris"))
  classes <- in_fresh_session(prefix = memory_cap(470000), {
    class_of <- function(result) class(tryCatch(result, error = identity))[[1L]]
    c(class_of(as_sym(2)^(1e6 + 1:1e4)), class_of(ones_sym(4400, 4400) * as_sym("x")),
      class_of(apart(as_sym("x^3000000 + x + 1"), "x")),
      class_of(solve_sys(as_sym("x^15000000*y + 1"), "x")),
      class_of(sympy_func(as_sym("x^3000000 + x + 1"), "discriminant")),
      class_of(expand(as_sym("(x + 1)^200000"))), class_of(as_sym("x") + 1))
  })
  expect_identical(classes, c(rep("caracas_error_limit", 6L), "caracas_symbol"))
})

test_that("a huge repetition is refused before R makes it", {
  expect_refusal(rep(x, 1e9), "limit", "size")
  expect_refusal(rep(c(x, y), c(1e12, 1)), "limit", "size")
  expect_refusal(rep_("a", each = 1e10), "limit", "size")
  expect_identical(rep(x, 1e9, length.out = 2), c(x, x))
})
