test_that("the engine goes on after R has run out of memory in it", {
  skip_on_cran()
  outcomes <- in_fresh_session({
    x <- symbol("x")
    wide <- zeros(700, 700)
    power <- as_sym(2)^4e6 * matrix_sym(40, 1)
    deep <- Reduce(function(inner, i) call("sin", inner), 1:5000, seq_len(2e6))
    latin <- iconv(strrep("\u00e9", 2e6), "UTF-8", "latin1")
    steps <- alist(
      list = wide$pyobj$tolist(),
      strings = as_character_matrix(wide),
      bytes = .subset2(power$pyobj, 1L),
      sequence = as_sym(seq_len(2e6)),
      `sequence in a deep call` = as_sym(deep),
      translation = symbol(latin)
    )
    # R is left with some 300 kB.
    starved <- function(step) {
      on.exit(mem.maxVSize(Inf))
      mem.maxVSize(gc()[2L, 4L] + 1)
      filling <- vector("list", 5000L)
      try(for (i in seq_along(filling)) filling[[i]] <- raw(1e5), silent = TRUE)
      for (i in 1:3) filling[[i]] <- FALSE
      tryCatch(class(eval(step)), error = conditionMessage)
    }
    lapply(steps, function(step) c(starved(step), as.character(der(x^2 + x, x))))
  })
  for (step in names(outcomes)) {
    expect_match(outcomes[[step]][[1L]], "memory", info = step)
    expect_identical(outcomes[[step]][[2L]], "2*x + 1")
  }
})

test_that("vectors that R writes out on demand are read", {
  expect_sym(sum(as_sym(1:100)), "5050")
  expect_sym(sum(as_sym(as.character(1:100))), "5050")
  expect_sym(x + sort(c(2, 1))[[1L]], "x + 1")
})
