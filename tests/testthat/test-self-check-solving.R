skip_on_cran()
# nolint start: object_usage_linter.

equation_shapes <- c(rational_shapes, alist(
  A + B, A - B, sqrt(A), sqrt(A), A^(1 / 3), A^1.5, exp(A), 2^A, log(A), log(A), abs(A), abs(A),
  max(A, B), min(A, B), atan(A), tanh(A), sinh(A), sign(A), if (x > 1) A else B
))

# The range of each kind of unknown, and the points at which R looks at it.
grids <- list(
  complex = seq(-12, 12, length.out = 1201) + 1 / 997,
  real = seq(-12, 12, length.out = 1201) + 1 / 997,
  positive = exp(seq(-7, 4, length.out = 1201) + 1 / 997)
)

random_equation <- function() {
  sides <- replicate(2L, random_formula(pick(0:3), equation_shapes, awkward_atoms))
  # A part that both sides share cancels, and its poles must not.
  if (stats::runif(1L) < 0.15) {
    shared <- random_formula(1L, alist(1 / (A - B), log(A), B / A), awkward_atoms)
    sides <- lapply(sides, function(side) call("+", side, shared))
  }
  list(lhs = sides[[1L]], rhs = sides[[2L]], kind = pick(names(grids)))
}

# The left side less the right, in plain R. It is NaN where a part is not finite.
gap_in_r <- function(equation, x) {
  checked <- function(f) function(...) if (is.finite(value <- f(...))) value else NaN
  rules <- lapply(c(`/` = `/`, `^` = `^`, log = log, exp = exp), checked)
  rules$`^` <- function(base, power) if (is.na(base + power)) NaN else checked(`^`)(base, power)
  suppressWarnings(eval(call("-", equation$lhs, equation$rhs), c(rules, x = x)))
}

# The changes of sign that are neither poles nor jumps, nor the noise of rounding.
roots_in_r <- function(equation) {
  gap <- function(x) gap_in_r(equation, x)
  grid <- grids[[equation$kind]]
  values <- vapply(grid, gap, 0)
  places <- which(sign(values[-1L]) * sign(values[-length(values)]) < 0 & abs(diff(values)) > 1e-7)
  roots <- vapply(places, function(at) {
    found <- try(suppressWarnings(stats::uniroot(gap, grid[at + 0:1], tol = 1e-13)), silent = TRUE)
    if (is.list(found)) found$root else NaN
  }, 0)
  # At a removable singularity the values tend to 0, but there is none.
  Filter(function(x) isTRUE(abs(gap(x)) < 1e-9) && !is_hole(equation, x), roots)
}

# Whether a divisor vanishes nearby, or there is a jump or a branch point.
is_hole <- function(equation, x) {
  is_found <- FALSE
  watched <- function(f, place) {
    function(...) {
      is_found <<- is_found || isTRUE(abs(...elt(place)) < 1e-4)
      f(...)
    }
  }
  rules <- list(`/` = watched(`/`, 2L), log = watched(log, 1L), sign = watched(sign, 1L))
  rules$tan <- function(u) rules$`/`(sin(u), cos(u))
  rules$`>` <- function(left, right) watched(sign, 1L)(left - right) > 0
  suppressWarnings(eval(call("-", equation$lhs, equation$rhs), c(rules, x = x)))
  is_found
}

# The formula as the engine sees it when R has computed all that is constant.
as_r_rounds <- function(formula) {
  if (!"x" %in% all.vars(formula)) return(suppressWarnings(eval(formula)))
  if (is.call(formula)) as.call(c(formula[[1L]], lapply(formula[-1L], as_r_rounds))) else formula
}

solved_roots <- function(equation, read = identity) {
  x <- switch(equation$kind,
    complex = symbol("x"), real = symbol("x", real = TRUE), positive = symbol("x", positive = TRUE)
  )
  sides <- lapply(equation[c("lhs", "rhs")], function(side) subs(as_sym(read(side)), "x", x))
  roots <- lapply(solve_sys(sides$lhs, sides$rhs, x), `[[`, "x")
  list(sides = sides, roots = roots)
}

is_true_root <- function(root, sides, kind) {
  z <- value_of(root)
  if (is.na(z)) return(NA)
  is_real <- abs(Im(z)) < 1e-12 * Mod(z) || z == 0
  # A rounded root may lie beside a jump.
  values <- vapply(lapply(sides, exact), value_of, 0i, list(x = exact(root)))
  is_declared <- switch(kind, complex = TRUE, real = is_real, positive = is_real && Re(z) > 0)
  is_declared && !any(is.infinite(values)) && is_near(values[[1L]], values[[2L]])
}

lists_all_roots <- function(equation, roots, period = 1e9) {
  found <- vapply(roots, value_of, 0i)
  if (anyNA(found)) return(NA)
  is_found <- function(root) {
    any(Mod(found - root - period * round(Re(found - root) / period)) < 1e-4 * max(1, abs(root)))
  }
  all(vapply(roots_in_r(equation), is_found, NA))
}

test_that("the roots satisfy the equation as typed, and no change of sign is missed", {
  expect_property(rounds = 80, draw = random_equation, property = function(equation) {
    solved <- solved_roots(equation)
    are_true <- vapply(solved$roots, is_true_root, NA, solved$sides, equation$kind)
    about(all(are_true) && lists_all_roots(equation, solved$roots), solved$roots)
  })
})

test_that("R's rounding of the constants loses no root", {
  expect_property(rounds = 50, draw = random_equation, property = function(equation) {
    solved <- solved_roots(equation, as_r_rounds)
    about(lists_all_roots(equation, solved$roots), solved$roots)
  })
})

test_that("with a parameter, the general roots hold those for each of its values", {
  atoms <- c(awkward_atoms, alist(y, y, y, y))
  draw <- function() random_formula(pick(2:3), equation_shapes, atoms)
  expect_property(rounds = 40, draw = draw, property = function(formula) {
    kind <- pick(c("real", "positive"))
    x <- if (kind == "real") symbol("x", real = TRUE) else symbol("x", positive = TRUE)
    general <- lapply(solve_sys(subs(as_sym(formula), "x", x), x), `[[`, "x")
    y <- random_point()$y
    lhs <- do.call(substitute, list(formula, list(y = as.numeric(y))))
    special <- lapply(general, subs, "y", y)
    about(lists_all_roots(list(lhs = lhs, rhs = 0, kind = kind), special), kind, general, y)
  })
})

test_that("each root of a periodic equation is listed, or a copy of it", {
  waves <- alist(sin(x), sin(x), cos(x), cos(x), tan(x), sin(2 * x), cos(2 * x))
  atoms <- c(waves, waves, Filter(Negate(is.name), awkward_atoms))
  draw <- function() {
    sides <- replicate(2L, random_formula(pick(0:2), utils::head(equation_shapes, -1L), atoms))
    list(lhs = sides[[1L]], rhs = sides[[2L]], kind = pick(c("complex", "real")))
  }
  expect_property(rounds = 30, draw = draw, property = function(equation) {
    solved <- solved_roots(equation)
    are_true <- vapply(solved$roots, is_true_root, NA, solved$sides, equation$kind)
    # A case or a root's branch may reject a principal value, but not its copies.
    has_cases <- grepl("sign|abs|max|min|sqrt|\\^(\\(|1.5)", deparse1(equation[c("lhs", "rhs")]))
    is_complete <- has_cases || lists_all_roots(equation, solved$roots, pi / 2)
    about(all(are_true) && is_complete, solved$roots)
  })
})

test_that("a system is solved at the point that it was built around", {
  atoms <- c(awkward_atoms, alist(y, y, y, y, y, y))
  draw <- function() replicate(2L, random_formula(pick(1:2), equation_shapes, atoms))
  expect_property(rounds = 30, draw = draw, property = function(formulas) {
    planted <- list(x = pick(-3:6) / as_sym(2), y = pick(-3:6) / as_sym(3))
    unknowns <- list(x = symbol("x", real = TRUE), y = symbol("y", real = TRUE))
    lhs <- lapply(formulas, function(formula) exact(subs(as_sym(formula), unknowns)))
    numbers <- lapply(planted, as.numeric)
    in_r <- lapply(formulas, function(formula) do.call(substitute, list(formula, numbers["y"])))
    is_regular <- function(lhs) is.finite(gap_in_r(list(lhs = lhs, rhs = 0), numbers$x))
    if (!all(vapply(in_r, is_regular, NA))) return(NA)
    solutions <- solve_sys(lhs, lapply(lhs, subs, planted), unknowns)
    holds_point <- function(solution) {
      values <- lapply(solution, value_of, planted)
      all(unlist(Map(is_near, values, numbers[names(solution)])))
    }
    about(any(vapply(solutions, holds_point, NA)), planted, unlist(solutions, FALSE))
  })
})
# nolint end
