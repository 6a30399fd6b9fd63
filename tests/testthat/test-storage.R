through_file <- function(write, read) {
  function(object) {
    file <- withr::local_tempfile()
    write(object, file)
    read(file)
  }
}

journeys <- list(
  `saveRDS()` = through_file(saveRDS, readRDS),
  `saveRDS(version = 2)` = through_file(function(...) saveRDS(..., version = 2), readRDS),
  `saveRDS(ascii = TRUE)` = through_file(function(...) saveRDS(..., ascii = TRUE), readRDS),
  `save()` = through_file(function(it, file) save(it, file = file), function(f) get(load(f))),
  `dput()` = through_file(dput, dget)
)

generated <- function() as_func("erf(x) + Sum(x^k, (k, 0, 2)) + Piecewise((1, x > 1), (2, True))")

for (name in names(journeys)) {
  test_that(paste("objects survive", name), {
    objects <- stored_objects()
    copies <- journeys[[name]](objects)
    expect_identical(copies, objects)
    expect_identical(capture.output(print(copies)), capture.output(print(objects)))
    expect_sym(sqrt(copies$declared^2), "kept")
    expect_identical(journeys[[name]](generated())(c(0, 2)), generated()(c(0, 2)))
  })
}

test_that("format 1 stays readable", {
  expect_identical(readRDS(test_path("fixtures", "format-1.rds")), stored_objects())
})

test_that("stored distributions keep their supports", {
  stored <- readRDS(test_path("fixtures", "distributions.rds"))
  expect_identical(stored, stored_distributions())
  expect_equal(as_func(stored$marginal)(c(-3, 1)), c(0, 1 / 4))
})

test_that("functions that 3.0.0 made give the values that they gave then", {
  cases <- readRDS(test_path("fixtures", "functions-3.0.0.rds"))
  for (case in cases) {
    value <- do.call(case$f, case$arguments)
    expect_equal(value, case$value, tolerance = 1e-10, info = case$formula)
  }
  called <- unlist(lapply(cases, function(case) all.names(body(case$f))))
  # 3.0.0 had 15 internal helpers.
  expect_length(intersect(called, stored_helpers), 15L)
})

test_that("a fresh session reads symbols and functions, with assumptions and sharing", {
  shared <- nested(function(e) sin(e) + cos(e), x, 80)
  input <- c(stored_objects(), shared = list(shared), generated = generated())
  expect_lt(length(serialize(shared, NULL)), 5000)
  for (version in 2:3) {
    output <- in_fresh_session(input = input, version = version, list(
      sqrt(input$declared^2), der(input$shared, "x"), input$generated(0), tex(input$solutions)
    ))
    expect_identical(output, list(input$declared, der(shared, x), 3, tex(input$solutions)))
  }
})

test_that("knitr's cache keeps symbols", {
  skip_if_not_installed("knitr")
  folder <- withr::local_tempdir()
  withr::local_dir(folder)
  writeLines(con = "page.Rmd", c(
    "```{r, cache = TRUE}", "p <- caracas::symbol('p', positive = TRUE)",
    "cat('ran\\n', file = 'runs', append = TRUE)", "```", "`r as.character(sqrt(p^2) + 1)`"
  ))
  for (round in 1:2) in_fresh_session(knitr::knit("page.Rmd", quiet = TRUE))
  expect_identical(readLines("runs"), "ran")
  expect_identical(utils::tail(readLines("page.md"), 1L), "p + 1")
})

test_that("damaged or later bytes are an error, and leave the original whole", {
  original <- x + 1
  changed <- function(places, byte) {
    original$pyobj[places] <- as.raw(byte)
    original
  }
  expect_refusal(changed(1:3, 0) + 1, "storage")
  expect_refusal(changed(9, 255) + 1, "storage")
  later <- original
  later$pyobj <- c(charToRaw("CRCS"), as.raw(c(2, 0, 0)), as.raw(c(221, 79, 166, 108)))
  expect_refusal(later + 1, "storage", "version 2")
  expect_sym(original, "x + 1")
})

test_that("one damaged symbol does not spoil the rest of a file", {
  bytes <- serialize(list(x + 1, y), NULL)
  bytes[grepRaw("CRCS", bytes) + 7L] <- as.raw(255)
  objects <- unserialize(bytes)
  expect_refusal(print(objects[[1L]]), "storage")
  expect_sym(objects[[2L]], "y")
})

# A task whose answer needs an assumption to have travelled.
task <- function(n, p) caracas::der(sqrt(p^2)^n, p)
environment(task) <- baseenv()

expect_spread <- function(apply) {
  p <- symbol("spread", positive = TRUE)
  testthat::expect_identical(apply(2:3, task, p), list(2 * p, 3 * p^2))
}

test_that("work spreads over forks", {
  skip_on_os("windows")
  expect_spread(function(...) parallel::mclapply(..., mc.cores = 2L))
})

test_that("work spreads over a socket cluster, also through future", {
  skip_on_cran()
  cluster <- parallel::makePSOCKcluster(2L, master = "localhost")
  withr::defer(parallel::stopCluster(cluster))
  parallel::clusterCall(cluster, eval, call(".libPaths", .libPaths()))
  expect_spread(function(...) parallel::parLapply(cluster, ...))

  skip_if_not_installed("future")
  withr::local_options(future.globals.onReference = "error")
  future::plan(future::cluster, workers = cluster)
  withr::defer(future::plan(future::sequential))
  expect_spread(function(numbers, task, p) {
    future::value(lapply(numbers, function(n) future::future(task(n, p))))
  })
})
