skip_on_cran()

test_that("a formula has the value that R gives it, also as a function", {
  expect_property(rounds = 60, 3L, smooth_shapes, property = function(formula) {
    point <- random_point()
    numbers <- lapply(point, as.numeric)
    in_r <- function(shift) suppressWarnings(eval(formula, lapply(numbers, `+`, shift)))
    # R's own value counts where rounding errors do not decide it.
    is_stable <- isTRUE(is_near(in_r(1e-12), in_r(0), 1e-8)) && abs(in_r(0)) < 1e8
    exact <- value_of(as_sym(formula), point)
    if (!is_stable || !is.finite(exact)) return(NA)
    compiled <- do.call(as_func(formula, order = c("x", "y")), numbers)
    about(is_near(exact, in_r(0), 1e-6) && is_near(compiled, exact, 1e-6), point, compiled, exact)
  })
})

test_that("values do not depend on when numbers are put in", {
  expect_property(rounds = 60, 3L, all_shapes, property = function(formula) {
    point <- random_point()
    early <- do.call(substitute, list(formula, lapply(point, function(v) str2lang(format(v)))))
    about(is_near(value_of(as_sym(formula), point), value_of(as_sym(early))), point)
  })
})

rewritings <- list(
  expand = expand, expand_trig = expand_trig, expand_func = expand_func, factor_ = factor_,
  cancel = cancel, simplify = simplify, collect = function(e) collect(e, x),
  complex = function(e) expand(e, complex = TRUE),
  apart = function(e) sympy_func(e, "apart", x),
  parts = function(e) numerator(e) / denominator(e),
  N = function(e) N(e, 40),
  text = function(e) as_sym(as.character(e)),
  stored = function(e) unserialize(serialize(e, NULL, version = 2))
)

for (name in names(rewritings)) {
  test_that(paste(name, "keeps the value"), {
    for (shapes in list(smooth_shapes, all_shapes)) {
      expect_property(rounds = 15, 3L, shapes, property = function(formula) {
        point <- random_point()
        before <- as_sym(formula)
        after <- rewritings[[name]](before)
        about(is_near(value_of(after, point), value_of(before, point)), after, point)
      })
    }
  })
}

test_that("a derivative is the slope", {
  expect_property(rounds = 40, 3L, smooth_shapes, property = function(formula) {
    point <- random_point()
    e <- as_sym(formula)
    about(is_near(value_of(der(e, x), point), slope_at(e, point)), der(e, x), point)
  })
})

test_that("an antiderivative has the integrand as its slope", {
  expect_property(rounds = 30, 2L, smooth_shapes, property = function(formula) {
    point <- random_point()
    result <- int(formula, x)
    about(is_near(slope_at(result, point), value_of(as_sym(formula), point)), result, point)
  })
})

test_that("a definite integral agrees with quadrature", {
  expect_property(rounds = 20, 2L, all_shapes, property = function(formula) {
    e <- subs(as_sym(formula), random_point()["y"])
    ends <- pick(list(c(0, 1), c(-1, 2), c(1, 4), c(-3, -1)))
    result <- int(e, x, ends[[1L]], ends[[2L]])
    held <- int(e, x, ends[[1L]], ends[[2L]], doit = FALSE)
    about(is_near(value_of(result), value_of(N(held, 10)), 1e-7), held, result)
  })
})

test_that("a limit is approached", {
  expect_property(rounds = 30, 3L, smooth_shapes, property = function(formula) {
    e <- subs(as_sym(formula), random_point()["y"])
    place <- pick(c(0, 0, 1, Inf))
    near <- function(gap) value_of(e, list(x = if (place == Inf) 1 / gap else place + gap))
    result <- lim(e, x, place)
    if (!isTRUE(is_near(near(tiny), near(tiny^2), 1e-7))) return(NA)
    about(is_near(value_of(result), near(tiny^2), 1e-5), e, place, result)
  })
})

test_that("a series is as near as its order says", {
  expect_property(rounds = 30, 3L, smooth_shapes, property = function(formula) {
    e <- subs(as_sym(formula), random_point()["y"])
    series <- taylor(e, 0, 4, var = x)
    # A factor without a power series, such as exp(1/x), multiplies the remainder too.
    factors <- lapply(if (series$pyobj$is_Mul) series$pyobj$args, as_sym)
    outside <- Filter(function(factor) identical(drop_remainder(factor), factor), factors)
    error <- (e - drop_remainder(series)) / Reduce(`*`, outside, x^3)
    about(is_near(value_of(error, list(x = tiny)), 0, 1e-6), e, series)
  })
})

test_that("a sum adds its terms", {
  shapes <- c(rational_shapes, alist(2^x * A, (-1)^x * A, y^x * A, A / factorial(x), choose(x, 2)))
  expect_property(rounds = 30, 2L, shapes, property = function(formula) {
    point <- c(random_point()["y"], n = 6)
    e <- as_sym(formula)
    terms <- vapply(3:6, function(k) value_of(e, c(point, x = k)), 0i)
    result <- sum_(e, x, 3, n)
    about(is_near(value_of(result, point), sum(terms)), result, point)
  })
})

test_that("solutions solve the equation", {
  expect_property(rounds = 30, 2L, smooth_shapes, property = function(formula) {
    e <- subs(as_sym(formula), random_point()["y"]) - pick(c(0, 1, 2))
    roots <- lapply(solve_sys(e, x), `[[`, "x")
    residues <- vapply(roots, function(root) value_of(e, list(x = root)), 0i)
    about(all(vapply(residues, is_near, NA, 0)), e, roots)
  })
})

test_that("degenerate formulas get a result or a refusal", {
  operations <- c(rewritings, list(
    der = function(e) der2(e, c(x, y)), int = function(e) int(e, x),
    definite = function(e) int(e, x, pick(c(0, -Inf)), pick(c(1, Inf))),
    lim = function(e) lim(e, x, pick(c(0, Inf))), taylor = function(e) taylor(e, 0, 3, var = x),
    sum_ = function(e) sum_(e, x, 1, pick(list(n, Inf, 3))), prod_ = function(e) prod_(e, x, 1, n),
    solve_sys = function(e) solve_sys(e, x), subs = function(e) subs(e, x, pick(c(0, Inf, 0.5))),
    inv = function(e) inv(rbind(cbind(e, 1), cbind(x, e))), doit = doit, equal = function(e) e == x,
    eigenvec = function(e) eigenvec(rbind(cbind(e, 1), cbind(0, x))), as_func = as_func,
    steps = function(e) tex(steps(pick(list(der, int, solve_sys)), e, x)),
    expectation = function(e) expectation(e, pick(c(x ~ dnorm(a, 1), x ~ dpois(a)))),
    as_expr = as_expr, tex = tex, print = function(e) utils::capture.output(print(e))
  ))
  for (name in names(operations)) {
    expect_property(rounds = 8, 2L, all_shapes, odd_atoms, property = function(formula) {
      outcome <- tryCatch(operations[[name]](as_sym(formula)), caracas_error = identity)
      about(!inherits(outcome, "caracas_error_internal"), name, outcome["message"])
    })
  }
})
