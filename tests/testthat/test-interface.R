test_that("the released interface is kept", {
  # Elsewhere ASCII is the default, so the option that asks for it would seem to do nothing.
  skip_if_not(l10n_info()[["UTF-8"]])
  released <- readLines(test_path("fixtures", "interface.txt"))
  expect_identical(broken_promises(released, interface()), character())
})

test_that("additions keep an interface, and removals and reorderings break it", {
  released <- c("function f: x, y", "function g")
  expect_length(broken_promises(released, c("function f: x, y, z", "function g: x", "option o")), 0)
  for (changed in paste("function", c("f: y, x", "f: x", "f: x, yy", "ff: x, y"))) {
    expect_identical(broken_promises(released, c(changed, "function g")), "function f: x, y")
  }
  expect_identical(broken_promises(released, "function f: x, y"), "function g")
})
