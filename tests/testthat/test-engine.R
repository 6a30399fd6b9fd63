test_that("errors quote the user's call, whatever the message holds", {
  error <- tryCatch(sin(der(x, "%s %n")), error = identity)
  expect_s3_class(error, "caracas_error_parse")
  expect_identical(conditionCall(error), quote(der(x, "%s %n")))
})

test_that("the boundary holds when R collects at every allocation", {
  tortured <- function(name, ...) {
    arguments <- list(...)
    on.exit(gctorture(FALSE))
    gctorture(TRUE)
    .Call(C_operate, name, arguments, FALSE)
  }
  formula <- as_sym("Sum(y[i], (i, 1, n))")
  expected <- operate("r_expression", formula, FALSE)
  expect_identical(tortured("r_expression", formula, FALSE), expected)
  expect_identical(tortured("pieces", quote(if (x > 0) 1 else 2))[[2L]]$expr, as_sym(2))
})

test_that("so do arithmetic, storage and vectors", {
  skip_on_cran()
  tortured <- function(code) {
    on.exit(gctorture(FALSE))
    gctorture(TRUE)
    code
  }
  stored <- serialize(x + 1, NULL)
  expect_sym(tortured(.Call(C_arithmetic, "*", x, 2)), "2*x")
  expect_identical(tortured(serialize(.Call(C_arithmetic, "+", x, 1), NULL)), stored)
  expect_sym(tortured(unserialize(stored)), "x + 1")
  expect_identical(tortured(.Call(C_operate, "doubles", list(c("1", "I")), FALSE)), c(1, 1i))
})
