test_that("symbols are declared and assigned", {
  env <- new.env()
  expect_identical(def_sym(u1, "u2", charvec = "u3", env = env), list("u1", "u2", "u3"))
  expect_sym(env$u1 * env$u3, "u1*u3")
  expect_true("u2" %in% ls_sym())
  expect_warning(def_sym(u1, warn = TRUE, env = env), "overwritten")
})

test_that("bad names and assumptions are refused", {
  expect_refusal(symbol(c("p", "q")), "argument", "must have length 1")
  expect_refusal(symbol(NA), "argument", "name")
  expect_refusal(symbol("p", postive = TRUE), "argument", "Did you mean `positive`")
  expect_refusal(symbol("p", positive = TRUE, negative = TRUE), "argument", "positive.*negative")
  expect_refusal(def_sym(p, positive = TRUE), "argument", "symbol\\(\\)")
})

test_that("a declaration holds wherever its name meets it", {
  declared <- symbol("declared", positive = TRUE)
  expect_true(ask(declared + as_sym("declared"), "positive"))
  expect_identical(ask(as_sym("declared"), "positive"), NA)
  expect_true(ask(eval_to_symbol("declared"), "positive"))
  expect_identical(ask(re_sym(declared), "positive"), NA)
})

test_that("properties finer than the assumptions are decided for numbers", {
  expect_identical(c(ask(c("7", "9", "1/2", "x"), "prime")), c(TRUE, FALSE, FALSE, NA))
  expect_identical(c(ask(c("1 + sqrt(2)", "pi", "sin(1)"), "algebraic")), c(TRUE, FALSE, NA))
  expect_true(ask(x, "commutative"))
})

test_that("as_sym() reads R's containers", {
  expect_sym(as_sym(1:2), "Matrix([[1], [2]])")
  expect_sym(as_sym(list(x, "1/2")), "Matrix([[x], [1/2]])")
  expect_sym(as_sym(matrix(list(x, 1, "y", 2), 2)), "Matrix([[x, y], [1, 2]])")
  expect_sym(as_sym(data.frame(p = 1:2, q = factor(c("u", "v")))), "Matrix([[1, u], [2, v]])")
  expect_refusal(as_sym(c(1, NA)), "argument", "NA")
})

test_that("as_sym() reads R's code without running it", {
  expect_sym(as_sym(~ a * exp(-k * u)), "a*exp(-k*u)")
  expect_sym(as_sym(expression(u^(1 / 3))), "u^(1/3)")
  clipped <- function(u) {
    if (u < 0) return(0)
    v <- u^2
    v + 1
  }
  expect_sym(as_sym(clipped), "Piecewise((0, u < 0), (u^2 + 1, True))")
  powers <- function(u) {
    total <- 0
    for (i in 1:3) total <- total + u^i
    total
  }
  expect_sym(as_sym(powers), "u^3 + u^2 + u")
  expect_refusal(as_sym(quote(system("ls"))), "parse", "system")
  expect_refusal(as_sym(y ~ x), "parse", "one-sided")
})
