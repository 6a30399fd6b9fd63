skip_on_cran()
# nolint start: object_usage_linter.

# Problems in R's doubles, whose ranks, roots and limits are known from the way they were made.

numbers_like <- function(count, kind = pick(c("decimal", "fraction", "normal", "uniform"))) {
  switch(kind,
    decimal = round(rnorm(count), pick(1:3)),
    fraction = sample(-9:9, count, replace = TRUE) / pick(c(3, 7, 12)),
    normal = rnorm(count),
    uniform = runif(count)
  )
}

# Numbers of one kind, with columns that are well apart.
regular_matrix <- function(rows, columns = rows) {
  repeat {
    M <- matrix(numbers_like(rows * columns), rows)
    sizes <- svd(M)$d
    if (min(sizes) > max(sizes) / 50) return(M)
  }
}

planted_matrix <- function(size = pick(2:6)) {
  rank <- sample.int(size - 1L, 1L)
  X <- regular_matrix(size, rank)
  # The normal equations square the condition number, and soon lose more than noise.
  hat <- function() {
    is_benign <- kappa(X, exact = TRUE) < 20
    if (is_benign) X %*% solve(crossprod(X), t(X)) else tcrossprod(qr.Q(qr(X)))
  }
  transitions <- function() prop.table(abs(regular_matrix(size)) + pick(c(0.1, 1)), 1L)
  scales <- function() diag(10^sample(-9:9, size, replace = TRUE))
  shifted <- function(M) M - eigen(M)$values[[1L]] * diag(size)
  pick(list(
    function() list(t(transitions()) - diag(size), size - 1L),
    function() list(diag(size) - 1 / size, size - 1L),
    function() list(hat(), rank),
    function() list(diag(size) - hat(), size - rank),
    function() list(cov(t(cbind(X, 0))), rank),
    function() list(X %*% regular_matrix(rank, size), rank),
    function() list(scales() %*% X %*% regular_matrix(rank, size) %*% scales(), rank),
    function() list(shifted(crossprod(matrix(rnorm(size^2), size))), size - 1L),
    function() list(regular_matrix(size), size),
    function() list(scales() %*% regular_matrix(size) %*% scales(), size),
    function() list(hat() + 1e-9 * diag(size), size)
  ))()
}

test_that("a matrix of doubles has the rank that it was made with", {
  expect_property(draw = planted_matrix, rounds = 150, function(problem) {
    M <- problem[[1L]]
    nullity <- ncol(M) - problem[[2L]]
    A <- as_sym(M)
    kernel <- nullspace(A)
    kernel <- if (is.null(kernel)) M[, 0L] else as.matrix(as_expr(kernel))
    is_singular <- inherits(try(inv(A), silent = TRUE), "try-error")
    about(
      rankMatrix_(A) == problem[[2L]] && ncol(kernel) == nullity &&
        all(abs(M %*% kernel) <= 1e-9 * rowSums(abs(M) %*% (abs(kernel) + 1e-4)) + 1e-14) &&
        is_singular == (nullity > 0L) && (det(A) == 0) == is_singular,
      rankMatrix_(A)
    )
  })
})

test_that("multiple eigenvalues survive a change of basis in doubles", {
  draw <- function(size = pick(2:4)) {
    values <- sample(c(0, 1, numbers_like(2L, "normal")), size, replace = TRUE)
    # Beside whole numbers alone, 1e-16 is taken at its word.
    if (all(values == 1)) values <- values / 3
    P <- regular_matrix(size)
    Q <- qr.Q(qr(P))
    list(pick(list(Q %*% (values * t(Q)), P %*% (values * solve(P)))), values)
  }
  expect_property(draw = draw, rounds = 40, function(problem) {
    spaces <- eigenvec(as_sym(problem[[1L]]))
    found <- vapply(spaces, function(space) as.complex(space$eigval), 0i)
    counts <- vapply(spaces, function(space) ncol(space$eigvec), 0L)
    about(
      length(spaces) == length(unique(problem[[2L]])) &&
        isTRUE(all.equal(rep(found, counts), sort(problem[[2L]]) + 0i, tolerance = 1e-10)),
      found, counts
    )
  })
})

# Each is run twice: with `m` and `w` as R computes them, and with both exact.
rounded_problems <- alist(
  lim((G(x) - G(m)) / (x - m), x, m),
  lim((G(m + x) - G(m)) / x, x, 0),
  lim((w * G(x) + x - w * G(m) - m) / (x^2 - m^2), x, m),
  lim((G(x) - G(m))^2 / (x^2 - 2 * m * x + m^2), x, m),
  lim(sqrt(m^2 * x^2 + w * x) - m * x, x, Inf),
  lim(1 / (m * x - w), x, w / m, dir = "+"),
  int(1 / (w - m * x), x, 0, w / m),
  int(1 / sqrt(m^2 - x^2), x, -m, m),
  int(1 / sqrt(m - x^2), x, 0, sqrt(m)),
  int(sqrt((m - x) * (x + w)), x, -w, m),
  int(1 / (x^2 - 2 * m * x + m^2), x, 0, m + w),
  int(tan(m * x), x, 0, pi / (2 * m)),
  int(w * sin(m * x), x, 0, 2 * pi / m),
  int(exp(x) / (exp(m) - exp(x)), x, 0, m),
  int(x^(m - (m + w) + w - 1), x, 1, Inf),
  subs(int(m^x * exp(-log(m) * x), x), x, 2),
  sum_((m * w * (1 / m) / w)^k, k, 0, Inf),
  sum_(w * (m / (m + w))^k, k, 0, Inf),
  length(solve_sys(x^2 - 2 * m * x + m^2, x)),
  length(solve_sys(expand((x - m)^2 * (x + w)), x)),
  length(solve_sys(c(x^2 + y^2 - m^2, x + y - sqrt(2) * m), c(x, y))),
  solve_sys(c(x + y - m - w, x - m, m * y - w * x), c(x, y))[[1L]]$y,
  length(solve_sys(c(x^2 + y^2 - w^2, m * x + y - w * sqrt(1 + m^2)), c(x, y))),
  length(solve_sys(c(x * y - m * w, x + y - m - w, x - m), c(x, y))),
  length(solve_sys(c(m * x + w * y - k, m * w * x + w^2 * y - w * k), c(x, y))),
  lim(x * ((1 + m / x)^x - exp(m)), x, Inf),
  lim(x * (log(m * x + w) - log(x) - log(m)), x, Inf),
  rankMatrix_(matrix_(c(-x - m - w, x, m + w, m, -m - w, w, w * y, m * y, -(w + m) * y), 3L)),
  subs(cancel((x^2 + (w - m) * x - m * w) / (x - m)), x, m),
  subs(simplify((x^3 - m^3) / (x - m)), x, m),
  rankMatrix_(matrix_(c(x, m * x, m, m^2), 2L)),
  expand((x + m)^2 * (x - w)) == (x - w) * (x + m)^2,
  sin(x + m) == sin(x) * cos(m) + cos(x) * sin(m),
  exp(x + m) == exp(x) * (exp(m) + 1e-9)
)

test_that("a problem with R's rounded constants has the answer of the exact one", {
  constants <- alist(
    1 / 3, 2 / 7, 0.1 + 0.2, 1 - 0.7, 1 - 0.999, 1.5, 2.37, pi / 2, sqrt(2), exp(3 / 2), sin(2),
    log(2), 1 / sqrt(pi), sqrt(2) + exp(-1), 5 * log(3) / pi
  )
  functions <- alist(exp, log, sqrt, sin, atan, cosh, function(u) u^3, function(u) u / (1 + u))
  draw <- function() {
    list(pick(rounded_problems), m = pick(constants), w = pick(constants), G = pick(functions))
  }
  def_sym(x, y, k)
  expect_property(draw = draw, rounds = 150, function(problem) {
    answer <- function(read) {
      values <- c(lapply(problem[c("m", "w")], read), pi = read(quote(pi)), G = eval(problem$G))
      values$sqrt <- function(u) sqrt(if (is_sym(values$m)) as_sym(u) else u)
      result <- eval(problem[[1L]], values)
      if (is_sym(result) && grepl("Integral|Limit|Sum", as.character(result))) NA else result
    }
    exactly <- as.complex(answer(function(constant) exact(as_sym(deparse(constant)))))
    rounded <- as.complex(answer(eval))
    if (anyNA(c(exactly, rounded))) return(NA)
    about(exactly == rounded || Mod(rounded / exactly - 1) < 1e-9, exactly, rounded)
  })
})
# nolint end
