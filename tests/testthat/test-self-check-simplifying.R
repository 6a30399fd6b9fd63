skip_on_cran()
# nolint start: object_usage_linter.

# Roots of transcendental numbers, whose powers no algebraic relation lowers.
constant_atoms <- c(
  Filter(Negate(is.name), awkward_atoms),
  alist(pi, sqrt(pi), pi^(3 / 2), exp(1 / 2), exp(5 / 2), sqrt(3), sqrt(log(2)), 2^(1 / 3), sin(1))
)

radical_shapes <- c(rational_shapes, alist(
  sqrt(A), sqrt(A + B), sqrt(A + B), sqrt(A - B), 1 / (A + B), (A + B)^(-3 / 2), log(A), exp(A)
))

kinked_shapes <- c(radical_shapes, alist(
  abs(A), abs(A), sign(A), sqrt(A^2), log(A^2), log(A * B), A^(1 / 3), A^B, sin(A), cos(A), atan(A),
  max(x, y) * A, min(x, 1) + A, if (x > y) A else B
))

two_symbols <- c(awkward_atoms, alist(y, y, y))

by_name <- function(name) function(e) sympy_func(e, name)

tools <- c(
  simplify, simplify, simplify, expand, factor_, cancel, function(e) sympy_func(e, "apart", x),
  lapply(c("radsimp", "sqrtdenest", "trigsimp", "powsimp", "powdenest", "logcombine"), by_name),
  lapply(c("ratsimp", "together"), by_name)
)

# Declares `x` and `y` at random, and gives a point that agrees with that.
random_declarations <- function() {
  point <- random_point()
  symbols <- Map(names(point), point, f = function(name, value) {
    switch(pick(c("plain", "real", "signed")),
      plain = symbol(name), real = symbol(name, real = TRUE),
      signed = if (value > 0) symbol(name, positive = TRUE) else symbol(name, negative = TRUE)
    )
  })
  list(symbols = symbols, point = point)
}

test_that("every tool keeps the value of a constant", {
  expect_property(rounds = 60, 3L, radical_shapes, constant_atoms, property = function(formula) {
    before <- as_sym(formula)
    after <- lapply(tools[-(1:2)], function(tool) tool(before))
    about(all(vapply(after, function(e) is_near(value_of(e), value_of(before)), NA)), after)
  })
})

test_that("every tool keeps the value where the symbols are declared to lie", {
  expect_property(rounds = 120, 3L, kinked_shapes, two_symbols, property = function(formula) {
    drawn <- random_declarations()
    before <- subs(as_sym(formula), drawn$symbols)
    after <- pick(tools)(before)
    is_kept <- is_near(value_of(after, drawn$point), value_of(before, drawn$point))
    about(is_kept, before, after, drawn$point)
  })
})

test_that("a formula is never said to differ from a rewriting of itself", {
  expect_property(rounds = 80, 3L, kinked_shapes, two_symbols, property = function(formula) {
    before <- subs(as_sym(formula), random_declarations()$symbols)
    after <- pick(tools)(before)
    if (!is.finite(value_of(before, random_point()))) return(NA)
    about(before == after && !(before != after), before, after)
  })
})

test_that("formulas that are said to be equal have the same values", {
  laws <- list(
    alist(sqrt(A * B), sqrt(A) * sqrt(B)), alist(log(A * B), log(A) + log(B)),
    alist(sqrt(A^2), abs(A)), alist(sqrt(A^2), A), alist(log(A^2), 2 * log(A)),
    alist(sqrt(1 / A), 1 / sqrt(A)), alist(abs(A + B), abs(A) + abs(B)), alist(log(exp(A)), A),
    alist(atan(1 / A), pi / 2 - atan(A)), alist((A^3)^(1 / 3), A), alist(sqrt(-A), 1i * sqrt(A))
  )
  draw <- function() {
    parts <- replicate(2L, random_formula(pick(0:2), kinked_shapes, two_symbols))
    names(parts) <- c("A", "B")
    lapply(pick(laws), function(side) do.call(substitute, list(side, as.list(parts))))
  }
  expect_property(rounds = 100, draw = draw, property = function(law) {
    drawn <- random_declarations()
    sides <- lapply(law, function(side) subs(as_sym(side), drawn$symbols))
    if (!isTRUE(sides[[1L]] == sides[[2L]])) return(NA)
    values <- vapply(sides, value_of, 0i, drawn$point)
    about(is_near(values[[1L]], values[[2L]]), sides, drawn$point)
  })
})
# nolint end
