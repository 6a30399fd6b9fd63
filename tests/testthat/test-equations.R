roots <- function(solutions) vapply(solutions, function(s) as.character(s[[1L]]), "")

test_that("solvers read comparisons as they are written", {
  expect_identical(roots(solve_sys(x^2 == 4, x)), c("-2", "2"))
  expect_sym(solve_sys(c(x + y == 3, 1 == x - y), c(x, y))[[1L]]$x, "2")
  expect_sym(solve_sys(list(x + y == 3, x - y), c(x, y))[[1L]]$y, "3/2")
  expect_sym(solve_sys(x + y == 3 & x - y == 1, c(x, y))[[1L]]$y, "1")
  expect_sym(solve_sys(rbind(1:2, 3:4) %*% c(x, y) == c(5, 11), c(x, y))[[1L]]$y, "2")
  expect_identical(roots(solve_sys(simplify(expand(x * (x + 0) == 4)), x)), c("-2", "2"))
  expect_length(solve_sys(x + 1 == x, x), 0L)
  expect_equal(as.numeric(nsolve(cos(x) == x, x, 1)), 0.739085133215161)
  expect_identical(roots(steps(solve_sys, (x^2 == 4), x)$result), c("-2", "2"))
  expect_identical(roots(sympy_func(x^2 == 4, "solve", x) |> lapply(list)), c("-2", "2"))
  expect_refusal(solve_sys(x^2 < 4, x), "argument", "inequalities")
})

test_that("a comparison is read in the frame in which it was written", {
  passing <- function(...) {
    level <- 100
    solve_sys(...)
  }
  level <- 9
  expect_identical(roots(passing(x^2 == level, x)), c("-3", "3"))
  expect_identical(roots(do.call(solve_sys, list(quote(x^2 == level), x))), c("-3", "3"))
  each <- lapply(1:2, function(level) solve_sys(x == level, x))
  expect_identical(vapply(each, roots, ""), c("1", "2"))
  runs <- 0
  solve_sys(x == (runs <- runs + 1), x)
  expect_identical(runs, 1)
})

test_that("comparisons that choose entries stay R's", {
  system <- c(x - 1, 0, y - 2)
  expect_sym(solve_sys(system[system != 0], c(x, y))[[1L]]$y, "2")
  expect_sym(der(if (x == y) a else x^2, x), "2*x")
})

test_that("events and indicators are read as they are written", {
  expect_equal(as.numeric(expectation(x == 2, x ~ dpois(3))), dpois(2, 3))
  expect_equal(as.numeric(expectation(1 < x & x <= 3, x ~ dpois(3))), sum(dpois(2:3, 3)))
  expect_equal(as.numeric(expectation(x * (x %in% 1:2), x ~ dpois(3))), sum(1:2 * dpois(1:2, 3)))
  expect_equal(as.numeric(expectation(ifelse(x > 1, x, 0), x ~ dexp())), 2 / exp(1))
  expect_sym(variance(!(x == 0), x ~ dbinom(1, 1 / 2)), "1/4")
  coins <- list(x ~ dbinom(1, a), y ~ dbinom(1, b))
  for (event in alist(sum(c(x, y) == 1), as.numeric(x == 1) + I(y == 1), log(exp(x == 1)) + y,
                      xor(x == 1, y == 1) + 2 * all(c(x, y) == 1))) {
    expect_true(do.call(expectation, c(event, coins)) == a + b, label = deparse1(event))
  }
  expect_sym(Piecewise(list(0, x == 0), list(1, TRUE)), "Piecewise((0, Eq(x, 0)), (1, True))")
  expect_identical(as_func(x * (x > 0) + (x == 0))(-1:1), c(0, 1, 1))
  expect_sym(sum_(k * (k == 2), k, 0, 5), "2")
  expect_sym(int(x * (x > 0), x, -1, 1), "1/2")
})

test_that("a comparison that R has already made is refused", {
  eq <- x^2 == 4
  for (call in alist(
    solve_sys(eq, x), solve_sys(c(y == 1, eq), c(x, y)), solve_sys(list(eq), x), nsolve(eq, x, 1),
    expectation(eq, x ~ dpois(3)), variance(NA, x ~ dexp()), equation(eq), sides(eq),
    subs(eq, x, 2), steps(solve_sys, eq, x), solve_sys(x, eq, x), sympy_func(eq, "solve", x)
  )) {
    expect_refusal(eval(call), "argument", "equation\\(")
  }
  expect_refusal(solve(x^2 - 4, x), "argument", "solve_sys")
  expect_refusal(solve(equation(x == 2), x), "argument", "solve_sys")
  expect_sym(solve(x^2 - 4, y), "Matrix([[y/(x^2 - 4)]])")
})

test_that("arithmetic and functions act on both sides of an equation", {
  eq <- equation(2 * x + 3 == 7)
  expect_sym((eq - 3) / 2, "Eq(x, 2)")
  expect_sym(-eq + equation(y, 1), "Eq(-2*x + y - 3, -6)")
  expect_sym(log(equation(exp(y), x), 2), "Eq(log(exp(y))/log(2), log(x)/log(2))")
  expect_sym(der(equation(x^2, y * x), x), "Eq(2*x, y)")
  expect_sym(int(equation(x, y), x, 0, 1), "Eq(1/2, y)")
  expect_sym(expand(equation(x + 1, y)^2) - 1, "Eq(x^2 + 2*x, y^2 - 1)")
  expect_sym(c(eq, as_sym("y = x"))[2] * 2, "Eq(2*y, 2*x)")
  expect_sym(subs(eq, x, y) - 3, "Eq(2*y, 4)")
  expect_sym(subs(eq, x, 2), "True")
  expect_sym(subs(x + y, x == 2), "y + 2")
  expect_sym(subs(x + y, c(equation(x, a), equation(y, b))), "a + b")
  expect_identical(tex(eq), "2 x + 3 = 7")
  expect_identical(c(tex(x^2 == 4), tex(x <= 2)), c("x^{2} = 4", "x \\leq 2"))
  expect_sym(as_sym(x^2 == 4) - 4, "Eq(x^2 - 4, 0)")
  expect_identical(lapply(sides(eq), as.character), list(lhs = "2*x + 3", rhs = "7"))
})

test_that("an equation keeps its sides when it is decided or stored", {
  expect_sym(sides(equation(x, x + 1) * 2)$rhs, "2*x + 2")
  expect_sym(unserialize(serialize(equation(x, 2), NULL)) + 1, "Eq(x + 1, 3)")
  expect_refusal(sides(x + 1), "argument", "`eq` must be an equation")
  expect_refusal(equation(x > 1), "argument", "symbolic")
  expect_refusal(equation(equation(x, 1), 2), "argument", "sides")
})

test_that("text with `==` is a condition, which counts as 1 or 0", {
  expect_sym(as_sym("k == 0") * a, "a*Piecewise((1, Eq(k, 0)), (0, True))")
  expect_sym(as_sym("k = 1") * a, "Eq(a*k, a)")
})
