x <- as_sym("x")
y <- as_sym("y")

withr::local_pdf(NULL)

breaks <- function(points) unique(round(points$x[is.na(points$y)], 6))
y_range <- function() graphics::par("usr")[3:4]

test_that("the points lie on the curve and span the range", {
  points <- expect_invisible(plot(sin(x), 0, as_sym("pi")))
  expect_equal(points$y, sin(points$x))
  expect_equal(range(points$x), c(0, pi))
  expect_equal(range(plot(x^2, xlim = c(2, 3))$x), c(2, 3))
  expect_equal(unique(plot(as_sym(2))$y), 2)
})

test_that("curves break at poles and jumps, and nowhere else", {
  expect_equal(breaks(plot(tan(x), -3, 3)), round(c(-pi, pi) / 2, 6))
  expect_lt(max(abs(y_range())), 10)
  expect_equal(breaks(plot(1 / (x - 1)^2, -2, 2)), 1)
  expect_equal(breaks(plot(floor(x), 0.5, 3.5)), 1:3)
  expect_length(breaks(plot(atan(1e4 * x), -1, 2)), 0)
  expect_length(breaks(plot(sin(x) / x, -5, 5)), 0)
})

test_that("values that are not real leave a gap", {
  points <- plot(sqrt(1 - x^2), -2, 2)
  expect_equal(range(points$x[!is.na(points$y)]), c(-1, 1), tolerance = 1e-4)
  expect_lt(y_range()[[1]], 0)
})

test_that("a narrow peak is resolved and shown whole", {
  expect_equal(max(plot(exp(-1000 * x^2), -5, 5)$y), 1, tolerance = 1e-3)
  expect_gt(y_range()[[2]], 1)
})

test_that("rounding errors next to a removable singularity do not show", {
  expect_gt(min(plot((1 - cos(x)) / x^2, 0, 3)$y, na.rm = TRUE), 0.2)
})

test_that("a vector gives several curves, and lines() spans the plot", {
  points <- plot(c(x, x^2), 1, 2, log = "x")
  expect_equal(points$y, points$x^points$curve)
  expect_equal(range(lines(log(x))$x), 10^graphics::par("usr")[1:2])
})

test_that("two variables give contours", {
  grid <- plot(x - y^2, c(0, 1), c(1, 3))
  expect_equal(grid$z, outer(grid$x, grid$y^2, `-`))
  expect_equal(range(grid$y), c(1, 3))
  turned <- plot(x - y^2, vars = c(y, x))
  expect_equal(turned$z, outer(-turned$x^2, turned$y, `+`))
})

test_that("labels are plotmath", {
  expect_identical(plot_label(as_sym("2*beta0^(1/3)")), bquote(2 * beta["0"]^.(quote(1 / 3))))
  expect_identical(plot_label(2 * 3^x), quote(2 %.% 3^x))
  expect_silent(plot(as_sym("gamma(x) + Max(x, 1)"), 0, 2))
})

test_that("plot() refuses what it cannot draw", {
  expect_refusal(plot(as_sym("a*x + b")), "argument", "has a, b, x")
  expect_refusal(plot(c(x, y)), "shape", "one formula in two variables")
  expect_refusal(plot(x, 0, Inf), "argument", "`to` must be a finite number")
  expect_refusal(plot(x, 1, 1), "argument", "must differ")
  expect_refusal(plot(x, vars = y), "argument", "`vars`")
  expect_refusal(plot(c(x, x), legend = "nowhere"), "argument", "`legend` must be one of")
  expect_refusal(plot(as_sym("f(x)")), "argument", "f has no definition")
  expect_refusal(plot(as_sym("y[1] + 1")), "argument", "indexed")
  expect_refusal(plot(log(x), -2, -1), "math", "no real values")
})
