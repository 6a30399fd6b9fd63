micro <- "\u00b5"
mu <- "\u03bc"

test_that("two spellings of one name are one symbol", {
  pairs <- list(c(micro, mu), c("e\u0301", "\u00e9"), c("u\u2081", "u1"), c("y\u0305", "\u0233"),
                c("\u2126", "\u03a9"), c("\u2206t", "\u0394t"), c("\U0001d703", "\u03b8"))
  for (pair in c(pairs, lapply(pairs, rev))) {
    one <- symbol(pair[[1L]])
    other <- pair[[2L]]
    expect_sym(one - symbol(other), "0")
    expect_sym(one - as_sym(other), "0")
    expect_sym(as_sym(paste(pair, collapse = " - ")), "0")
    expect_sym(sum(c(one, -symbol(other))), "0")
    expect_sym(der(3 * one, other), "3")
    expect_sym(subs(one^2, stats::setNames(list(3), other)), "9")
    expect_sym(int(paste0("2*", pair[[1L]]), other, 0, 1), "1")
  }
})

test_that("assumptions reach the other spelling", {
  expect_true(ask(symbol(paste0(micro, "_a"), positive = TRUE) + paste0(mu, "_a"), "positive"))
})

test_that("a name keeps the spelling that was typed", {
  for (name in c(micro, mu, "e\u0301", "u\u2081")) {
    unknown <- symbol(name)
    expect_identical(all_vars(unknown^2), name)
    expect_named(solve_sys(2 * unknown - 4, unknown)[[1L]], name)
    expect_identical(unserialize(serialize(unknown, NULL)), unknown)
  }
  expect_named(solve_sys(paste0("2*", micro, " - 4"), mu)[[1L]], mu)
  expect_named(solve_sys(2 * symbol(mu) - 4, micro)[[1L]], micro)
})

test_that("a function's arguments keep the spelling that was typed", {
  skip_if_not(l10n_info()[["UTF-8"]])
  expect_named(formals(as_func(symbol(micro)^2)), micro)
  for (name in c(micro, mu)) {
    square <- as_func(symbol(micro) * symbol(mu), order = name)
    expect_identical(do.call(square, stats::setNames(list(3), name)), 9)
  }
})

test_that("a name that looks like a known function gets a warning", {
  meant <- c("SIN(x)" = "sin", "Log(x)" = "log", "LN(x)" = "ln", "Sqrt(x)" = "sqrt",
             "Gamma(x)" = "gamma", "lambertw(x)" = "LambertW", "tg(x)" = "tan",
             "DNORM(x)" = "dnorm", "heaviside(x)" = "Heaviside")
  for (text in names(meant)) {
    hint <- paste0("`", meant[[text]], "\\(\\)`")
    expect_warning(read <- as_sym(text), hint, class = "caracas_warning_name")
    expect_sym(read, text)
    expect_warning(as_sym(str2lang(text)), hint, class = "caracas_warning_name")
  }
  expect_length(capture_warnings(der("Exp(x) * Exp(2*x)", "x")), 1L)
  expect_identical(conditionCall(capture_warning(as_sym("Cos(x)"))), quote(as_sym("Cos(x)")))
  expect_silent(as_sym("f(x) + F(x) + S(t) + CI(p) + chi(t) + cost(q) + SIN + Log(x, y, z)"))
})

test_that("frac() and sinc() are functions", {
  x <- symbol("x")
  points <- c(-2.25, -1, 0, 1e-9, 0.5, 3)
  expect_identical(as_func(frac(x))(points), points %% 1)
  expect_equal(as_func(sinc(x))(points), ifelse(points == 0, 1, sin(points) / points))
  expect_equal(sinc(c(1i, Inf)), c(sinh(1), 0))
  expect_sym(subs(der(sinc(x), x), x, 0), "0")
  expect_equal(as_func(der(sinc(x), x))(2), (2 * cos(2) - sin(2)) / 4)
  expect_identical(tex(sinc(x)), "\\operatorname{sinc}{\\left(x \\right)}")
  expect_refusal(as_sym("frac(1, 2)"), "parse", "a/b")
})

test_that("no name is taken for a method's own variable", {
  for (name in c("#", "#x", "#0", "#o0", "#other", "xi", "input 0", "point of a law")) {
    own <- symbol(name)
    expect_true(lim(own * x / (x + 1) + sin(x) / x, x, Inf) == own, label = name)
    expect_true(der(int(own * x * sin(x) + own * tan(x), x), x) == own * (x * sin(x) + tan(x)))
  }
})
