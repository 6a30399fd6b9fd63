test_that("symbols survive every way of storing them", {
  kept <- symbol("kept", positive = TRUE)
  stored <- list(
    unserialize(serialize(kept, NULL)),
    unserialize(serialize(kept, NULL, version = 2)),
    eval(parse(text = deparse(kept)))
  )
  for (copy in stored) {
    expect_sym(sqrt(copy^2), "kept")
    expect_identical(copy, kept)
  }
  expect_identical(unserialize(serialize(as_func(erf(x)), NULL))(0), 0)
})

test_that("damaged bytes are an error, and leave the original whole", {
  original <- x + 1
  damaged <- original
  damaged$pyobj[1:3] <- as.raw(0)
  expect_refusal(damaged + 1, "storage")
  expect_sym(original, "x + 1")
})

test_that("a time limit stops the engine", {
  stopped <- function() {
    on.exit(setTimeLimit())
    setTimeLimit(elapsed = 0.1, transient = TRUE)
    sympy_func(sin(x), "diff", x, 1e12)
  }
  expect_error(stopped(), "time limit")
  expect_sym(x + x, "2*x")
})

test_that("limits are options", {
  old <- options(caracas.limits = c(depth = 3))
  on.exit(options(old))
  expect_refusal(sin(sin(sin(sin(x)))), "limit", "depth")
})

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
