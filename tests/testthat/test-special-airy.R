test_that("Airy's functions and Dawson's integral have mpmath's values across the plane", {
  table <- utils::read.csv(test_path("fixtures", "airy-dawson.csv"), comment.char = "#")
  value <- function(name, x, y) get(name)(if (y == 0) x else complex(real = x, imaginary = y)) + 0i
  found <- mapply(value, table$name, table$x, table$y)
  expect_lt(max(Mod(found / complex(real = table$re, imaginary = table$im) - 1)), 1e-14)
  expect_equal(dawson(1e200) * 1e200, 0.5)
  expect_sym(N(airybi(as_sym(-100)), 30), "0.0242738876801601316056674728863")
})

test_that("they have limits at finite points and at both infinities", {
  expect_sym(lim(dawson(x) / x, x, 0), "1")
  expect_sym(lim(x * dawson(x), x, -Inf), "1/2")
  expect_sym(lim(x^3 * (dawson(x) - 1 / (2 * x)), x, Inf), "1/4")
  expect_sym(lim((airyai(x) - airyai("1")) / (x - 1), x, 1), "airyaiprime(1)")
  expect_sym(lim(sqrt(x) * airyai(x) * airybi(x), x, Inf), "1/(2*pi)")
  expect_sym(lim(airyaiprime(x) / airyai(x) / sqrt(x), x, Inf), "-1")
  expect_sym(lim(sqrt(-x) * (airyai(x)^2 + airybi(x)^2), x, -Inf), "1/pi")
  expect_error(lim(airyaiprime(x), x, -Inf), "oscillating")
})

test_that("they have series, LaTeX and R code", {
  expect_sym(taylor(dawson(x), 0, 4), "x - 2*x^3/3 + O(x^4)")
  for (f in c(airyai, airybi, airyaiprime, airybiprime, dawson)) {
    for (case in list(c(0, 0.01), c(Inf, 30), c(-Inf, -30))) {
      near <- as_func(drop_remainder(taylor(f(x), case[1], 6)))
      expect_equal(near(case[2]) / as_func(f(x))(case[2]), 1, tolerance = 1e-7)
    }
  }
  expect_identical(tex(airyai(x)^2), "\\operatorname{Ai}^{2}\\left(x\\right)")
  expect_identical(tex(airybiprime(x)), "\\operatorname{Bi}'\\left(x\\right)")
})

test_that("undefined functions that were stored under these names still open", {
  stored <- readRDS(test_path("fixtures", "undefined-dawson.rds"))
  expect_identical(as.character(stored), "airyai(x, y) + dawson(x)")
})
