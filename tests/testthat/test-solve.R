texts <- function(solutions) {
  vapply(solutions, function(s) toString(paste(names(s), "=", sapply(s, as.character))), "")
}

test_that("solve_sys() takes the right side in any of its places", {
  wanted <- c("x = -2", "x = 2")
  expect_identical(texts(solve_sys(x^2 - 4, x)), wanted)
  expect_identical(texts(solve_sys(x^2, 4, x)), wanted)
  expect_identical(texts(solve_sys(x^2 - 4, vars = "x")), wanted)
  expect_identical(texts(solve_sys(x^2 - 4, NULL, x)), wanted)
  expect_identical(texts(solve_sys("x^2 = 4", "x")), wanted)
  expect_identical(texts(solve_sys(c(x + y, x - y), 1, c(x, y))), "x = 1, y = 0")
})

test_that("solutions follow the order of `vars`, and go into subs()", {
  solutions <- solve_sys(c(x + y - 3, x - y - 1), list(y, x))
  expect_s3_class(solutions, "caracas_solve_sys_sol")
  expect_named(solutions[[1]], c("y", "x"))
  expect_sym(subs(x * y, solutions[[1]]), "2")
})

test_that("assumptions hold, also for an unknown given by name", {
  positive <- symbol("positive", positive = TRUE)
  expect_identical(texts(solve_sys(positive^2 - 9, "positive")), "positive = 3")
  expect_length(solve_sys(positive + 1, positive), 0)
})

test_that("an identity has a solution", {
  expect_identical(texts(solve_sys((x + 1)^2, x^2 + 2 * x + 1, x)), "x = x")
})

test_that("roots without radicals evaluate", {
  roots <- sapply(solve_sys(x^5 - x - 1, x), function(s) as.complex(as_expr(s$x)))
  expect_equal(Mod(roots^5 - roots - 1), rep(0, 5))
})

test_that("least squares for any sample size agrees with lm()", {
  squares <- sum_(as_sym("(y[i] - a - b*x[i])^2"), "i", 1, n)
  fit <- solve_sys(score(squares, c(a, b)), c(a, b))[[1]]
  slope <- as_func(fit$b)(n = 50, x = cars$speed, y = cars$dist)
  expect_equal(slope, coef(lm(dist ~ speed, cars))[["speed"]])
})

test_that("solve_sys() refuses what it cannot do", {
  expect_refusal(solve_sys(cos(x) - x, x), "unsolved", "closed form.*nsolve")
  expect_refusal(solve_sys(abs(x) - x, x), "unsolved", "interval")
  expect_refusal(solve_sys(x - 1), "argument", "`vars`")
  expect_refusal(solve_sys(x - 1, x + 1), "argument", "`vars`.*`x \\+ 1`")
  expect_refusal(solve_sys(x - 1, list()), "shape", "`vars`")
  expect_refusal(solve_sys(c(x, y), c(1, 2, 3), c(x, y)), "shape", "`rhs`")
  expect_refusal(solve_sys("x > 1", x), "argument", "inequalities")
  expect_refusal(solve_sys(x, Inf, x), "argument", "`rhs`.*infinite")
})

test_that("nsolve() finds a root near its start", {
  expect_equal(as_expr(nsolve(cos(x) - x, x, 1)), 0.739085133215161)
  expect_sym(nsolve(x^2 - 2, x, -1, digits = 25), "-1.414213562373095048801689")
  root <- c(as_expr(nsolve(c(x^2 + y^2 - 4, exp(x) - y), c(x, y), c(1, 1))))
  expect_equal(c(sum(root^2), exp(root[1])), c(4, root[2]))
  expect_refusal(nsolve(cos(x) - a, x, 1), "argument", "`lhs` holds `a`")
  expect_refusal(nsolve(c(x, y), c(x, y), 1), "argument", "`start`")
  expect_refusal(nsolve(exp(x), x, 1), "unsolved", "start")
  whole <- symbol("whole", integer = TRUE)
  expect_refusal(nsolve(whole^2 - 2, whole, 1), "unsolved", "against the assumptions")
})

test_that("SymPy's names give SymPy's shapes", {
  sympy <- get_sympy()
  expect_identical(sapply(sympy$solve("x**2 - 4"), as.character), c("-2", "2"))
  expect_named(sympy$solve(list("x + y - 3", "x - y - 1"), "x", "y"), c("x", "y"))
  expect_length(sympy$solve(list("x*y - 2", "x + y - 3"), list("x", "y")), 2)
  expect_named(sympy$solve("x**2 - 4", "x", dict = TRUE)[[1]], "x")
  expect_length(sympy$solveset("x**3 - 1", "x"), 3)
  expect_refusal(sympy$solveset("sin(x)", "x"), "unsolved", "infinitely many")
  expect_identical(as.character(sympy$nsolve("x**2 - 2", 1)), "1.41421356237310")
  basis <- sympy$groebner(list("x**2 + y**2 - 1", "x - y"), "x", "y", order = "lex")
  expect_identical(as.character(basis), "[x - y, 2*y**2 - 1]")
})

test_that("every continuous distribution function is inverted", {
  point <- symbol("point", positive = TRUE)
  laws <- list(
    pnorm = 1:2, plnorm = 1:2, plogis = 1:2, pcauchy = 1:2, punif = c(1, 4), pexp = 3,
    pweibull = 2:3, pgamma = c(1.3, 2), pgamma = 5, pchisq = 3, pchisq = 4, pbeta = 2:3, pt = 5,
    pf = c(3, 7)
  )
  for (call in sprintf("%s(point, %s)", names(laws), vapply(laws, toString, ""))) {
    found <- solve_sys(as_sym(paste(call, "- 0.9"), declare_symbols = FALSE), point)
    expect_length(found, 1)
    expect_equal(eval(str2lang(call), list(point = as_expr(found[[1]]$point))), 0.9, label = call)
  }
})
