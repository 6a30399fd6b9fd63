# SymPy's objects, as scripts for CRAN's caracas use them.
sympy <- get_sympy()
X <- x$pyobj
Y <- y$pyobj

texts <- function(parts) vapply(parts, as.character, "")

test_that("a Poly inside a formula has its polynomial's derivative", {
  expect_sym(der("y*Poly(x^2, x) + x", x), "2*x*y + 1")
  expect_sym(der("Poly(x^2*y, x)", y), "x^2")
  expect_sym(doit(as_sym("Derivative(Poly(x^2, x), x)")), "2*x")
})

test_that("a Poly knows its terms in several generators", {
  p <- sympy$Poly(3 * x * y^2 + x^2 * y - a, X, Y)
  expect_identical(as.character(p), "Poly(x**2*y + 3*x*y**2 - a, x, y)")
  expect_identical(lapply(p$monoms(), unlist), list(2:1, 1:2, c(0L, 0L)))
  expect_identical(texts(p$coeffs()), c("1", "3", "-a"))
  expect_identical(texts(p$gens), c("x", "y"))
  expect_identical(texts(c(p$total_degree(), p$degree(Y), p$nth(1L, 2L))), c("3", "2", "3"))
  expect_identical(as.character(p$coeff_monomial(1L)), "-a")
  expect_identical(as.character(p$eval(2L)), "Poly(6*y**2 + 4*y - a, y)")
  expect_identical(c(p$is_multivariate, p$is_homogeneous, p$is_monic), c(TRUE, FALSE, TRUE))
  graded <- sympy$Poly(x^2 + y^3, X, Y)$monoms(order = "grlex")
  expect_identical(lapply(graded, unlist), list(c(0L, 3L), c(2L, 0L)))
  expect_refusal(sympy$Poly(x / y, X, Y), "argument", "polynomial in x, y")
  expect_null(sin(X)$as_poly(X))
})

test_that("a domain converts or checks the coefficients", {
  expect_identical(texts(sympy$Poly(0.5 * x + 1, X, domain = sympy$QQ)$coeffs()), c("1/2", "1"))
  expect_refusal(sympy$Poly(x / 2, X, domain = "ZZ"), "argument", "coefficient 1/2")
})

test_that("a Poly stays one in arithmetic, and is its polynomial elsewhere", {
  p <- sympy_func(a * x^2 - a, "Poly", x)
  expect_sym(p + x, "Poly(a*x^2 + x - a, x)")
  expect_sym(der(p, x), "2*a*x")
  expect_identical(as_func(p)(a = 2, x = 3), 16)
  q <- p$pyobj
  expect_identical(texts(q$shift(1L)$all_coeffs()), c("a", "2*a", "0"))
  expect_identical(as.character(q$pow(2L)$sqf_part()), "Poly(x**2 - 1, x)")
  expect_identical(as.character(q$compose(X^2)), "Poly(a*x**4 - a, x)")
  expect_identical(c(q$is_irreducible, q$is_sqf), c(FALSE, TRUE))
})

test_that("sums and products come apart and go together again", {
  e <- 2 * X * Y^2 + 1
  expect_identical(texts(sympy$Add$make_args(e)), c("1", "2*x*y**2"))
  expect_identical(sympy$Mul$make_args(e), list(e))
  expect_identical(sympy$Mul$fromiter(sympy$Mul$make_args(e - 1)), e - 1)
  expect_identical(do.call(e$func, e$args), e)
  expect_identical(c(e$func == sympy$Add, e$func == sympy$Mul), c(TRUE, FALSE))
  expect_identical(texts(c((X^Y)$base, (X^Y)$exp)), c("x", "y"))
  expect_identical(texts((X / Y^2)$as_powers_dict()), c(x = "1", y = "-2"))
  expect_identical(texts(sympy$preorder_traversal(sin(X) + 1)), c("sin(x) + 1", "1", "sin(x)", "x"))
  expect_identical(texts(sympy$symbols("a:b u1:3 v:1")), c("a", "b", "u1", "u2", "v0"))
})

test_that("R's containers keep handles whole", {
  expect_identical(c(X, 1, Y), list(X, 1, Y))
  expect_identical(sapply(list(X, Y), sin), list(sin(X), sin(Y)))
  expect_identical(c(X %in% (X + 1)$free_symbols, Y %in% (X + 1)$free_symbols), c(TRUE, FALSE))
  expect_identical(sum(X, Y, 1), X + Y + 1)
  expect_sym(as_sym(c(1, X, 2, Y)), "Matrix([[1], [x], [2], [y]])")
  expect_sym(as_sym(unlist((X + Y)$args)), "Matrix([[x], [y]])")
  expect_sym(subs(a * b, unlist(list(a = x, b = 2))), "2*x")
  expect_sym(subs(a * b, c(b = 2, a = X)), "2*x")
  expect_refusal(as_sym(matrix(c(1, X))), "argument", "list\\(\\)")
  expect_identical(as.numeric(as_sym(c(67, 82, 67, 83, 1:9))), c(67, 82, 67, 83, 1:9))
})

test_that("a matrix is built from rows, and indexed from 0", {
  M <- sympy$Matrix(list(c(X, 2), c(0, Y)))
  expect_sym(as_sym(M), "Matrix([[x, 2], [0, y]])")
  expect_identical(texts(c(M[0, 1], M[3], M[-1, 0])), c("2", "y", "0"))
  expect_sym(as_sym(M$applyfunc(function(entry) entry^2)), "Matrix([[x^2, 4], [0, y^2]])")
  expect_refusal(M[2, 0], "shape", "out of bounds")
  expect_refusal(M[0, ], "argument", "each index")
})

test_that("ask() answers for a matrix as a whole", {
  holds <- function(m, ...) vapply(c(...), ask, NA, x = as_sym(m), USE.NAMES = FALSE)
  turn <- "Matrix([[cos(t), -sin(t)], [sin(t), cos(t)]])"
  expect_identical(holds(turn, "orthogonal", "invertible", "symmetric"), c(TRUE, TRUE, NA))
  spin <- "Matrix([[2, I], [-I, 2]])"
  expect_identical(holds(spin, "hermitian", "positive_definite", "symmetric"), c(TRUE, TRUE, FALSE))
  expect_identical(holds(matrix(1:6, 2), "fullrank", "square", "invertible"), c(TRUE, FALSE, FALSE))
  expect_identical(holds(matrix_sym(2, 2), "singular", "diagonal"), c(NA, NA))
  expect_true(holds(matrix(c(0.1, 0.2, 0.3, 0.6), 2), "singular"))
})
