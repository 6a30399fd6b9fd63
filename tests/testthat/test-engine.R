test_that("errors quote the user's call, whatever the message holds", {
  error <- tryCatch(sin(der(x, "%s %n")), error = identity)
  expect_s3_class(error, "caracas_error_parse")
  expect_identical(conditionCall(error), quote(der(x, "%s %n")))
})

test_that("R/extendr-wrappers.R is what extendr generates", {
  generated <- new.env()
  eval(str2expression(.Call(wrap__make_caracas_wrappers, TRUE, "caracas")), generated)
  installed <- mget(names(generated), asNamespace("caracas"))
  expect_identical(lapply(installed, deparse), lapply(mget(names(generated), generated), deparse))
  calls_engine <- function(f) is.function(f) && ".Call" %in% all.names(body(f))
  callers <- names(Filter(calls_engine, as.list(asNamespace("caracas"))))
  expect_setequal(callers, c(names(generated), "Ops.caracas_symbol", "Ops.caracas_handle"))
})

test_that("the boundary holds when R collects at every allocation", {
  tortured <- function(name, ...) {
    arguments <- list(...)
    on.exit(gctorture(FALSE))
    gctorture(TRUE)
    run_operation(name, arguments, FALSE)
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
  expect_sym(tortured(run_arithmetic("*", x, 2)), "2*x")
  expect_identical(tortured(serialize(run_arithmetic("+", x, 1), NULL)), stored)
  expect_sym(tortured(unserialize(stored)), "x + 1")
  expect_identical(tortured(run_operation("doubles", list(c("1", "I")), FALSE)), c(1, 1i))
})

large_product <- function(threads) {
  withr::local_options(caracas.threads = threads)
  expand(as_sym("(1 + x + y + z)^18 * (2 + x + y - z)^18"))
}

test_that("results do not depend on the number of threads", {
  expect_identical(large_product(2), large_product(1))
  expect_refusal(large_product(0), "argument", "caracas.threads")
})

test_that("threads work in a fork of a session that has used them", {
  skip_on_os("windows")
  expected <- large_product(2)
  expect_identical(parallel::mclapply(c(2, 2), large_product, mc.cores = 2)[[2L]], expected)
})

test_that("progress shows on request, and never in knitr", {
  shown <- function(seconds) capture.output(show_progress(seconds), type = "message")
  withr::local_options(caracas.progress = TRUE)
  expect_match(shown(3L), "working for 3 s")
  expect_match(shown(0L), "^\\s+$")
  withr::local_options(knitr.in.progress = TRUE)
  expect_length(shown(3L), 0L)
})

test_that("a sum that grows in a loop is whole at every step", {
  terms <- lapply(1:120, function(k) as_sym("x")^(k %% 70) * (k - 50))
  totals <- terms
  for (k in 2:120) totals[[k]] <- totals[[k - 1L]] + terms[[k]]
  in_one_call <- function(count) sum(do.call(c, terms[seq_len(count)]))
  expect_identical(as.character(totals[[110L]] - 1), as.character(in_one_call(110L) - 1))
  expect_identical(unserialize(serialize(totals[[100L]], NULL)), in_one_call(100L))
  for (count in c(120L, 30L, 90L)) expect_identical(totals[[count]], in_one_call(count))
  expect_sym(totals[[60L]] + 1 + Inf - Inf, "nan")
})

test_that("a declaration reaches the terms that were added before it", {
  total <- as_sym(0)
  for (k in 1:40) total <- total + as_sym("grown")^k
  total <- total + symbol("grown", positive = TRUE)
  expect_true(ask(total, "positive"))
})

test_that("assigning entries leaves the earlier matrices as they were", {
  expected <- matrix(as.numeric(1:400), 20L)
  history <- list()
  changed <- as_sym(expected)
  for (k in 1:60) {
    place <- (k * 37L) %% 45L + 1L
    changed[place] <- expected[place] <- -k
    history[[k]] <- list(changed, expected)
  }
  for (pair in history) expect_equal(as_expr(pair[[1L]]) |> eval(), pair[[2L]])
})

test_that("a finalizer that uses a symbol gets its value or an error", {
  outcome <- NULL
  local({
    holder <- new.env()
    reg.finalizer(holder, function(holder) {
      outcome <<- tryCatch(as.character(holder$symbol + 1), caracas_error_storage = class)
    })
    holder$symbol <- x^2
    rm(holder)
  })
  gc()
  expect_identical(outcome[[1L]], if (getRversion() < "4.6") "x^2 + 1" else "caracas_error_storage")
})
