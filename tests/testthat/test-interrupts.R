skip_on_cran()

for (name in names(long_operations)) {
  test_that(paste("a time limit stops", name), {
    expect_true(is_time_limit(stopped_after(0.1, long_operations[[name]]())))
    expect_sym(x + x, "2*x")
  })
}

test_that("Ctrl-C reaches R's handlers, also from deep recursion", {
  skip_on_os("windows")
  for (name in c("expand", "deep recursion")) {
    work <- long_operations[[name]]()
    outcome <- tryCatch(interrupt = function(condition) "interrupted", {
      system(paste("(sleep 1; kill -INT", Sys.getpid(), ")"), wait = FALSE)
      work()
    })
    expect_identical(outcome, "interrupted")
  }
})

test_that("a stopped computation frees its memory", {
  skip_on_os(c("windows", "mac", "solaris"))
  # Together the rounds take more memory than there is.
  messages <- in_fresh_session(prefix = memory_cap(770000), {
    options(caracas.limits = c(memory = 1e8))
    replicate(10L, tryCatch(expand(as_sym("(x + 1)^200000")), error = conditionMessage))
  })
  expect_match(messages, "the limit is 100000000 bytes")
})
