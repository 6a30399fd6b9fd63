# What the boundary between R and the engine costs, as ratios of processor time within one run.
# Run it on an installed release build: Rscript bench/boundary.R
library(caracas)

# The least processor time of each task over several rounds, in which the tasks take turns.
least_times <- function(tasks, rounds) {
  seconds <- function(task) sum(system.time(task())[-3L], na.rm = TRUE)
  apply(replicate(rounds, vapply(tasks, seconds, 0)), 1L, min)
}

report <- function(label, times, count) {
  cat(sprintf("%s: %.3g s against %.3g s, ratio %.2f\n", label, times[[1L]] / count,
              times[[2L]] / count, times[[1L]] / times[[2L]]))
}

empty_routine <- function() {
  old <- setwd(tempdir())
  on.exit(setwd(old))
  writeLines("void *empty(void *name, void *left, void *right) { return left; }", "empty.c")
  system2(file.path(R.home("bin"), "R"), c("CMD", "SHLIB", "empty.c"), stdout = FALSE)
  getNativeSymbolInfo("empty", dyn.load(paste0("empty", .Platform$dynlib.ext)))
}

routine <- empty_routine()
registerS3method("Ops", "empty", compiler::cmpfun(function(e1, e2) .Call(routine, "+", e1, e2)))
empty <- structure(list(), class = "empty")
additions <- function(x, y) function() for (i in seq_len(1e5)) x + y
tasks <- list(additions(symbol("x"), symbol("y")), additions(empty, empty))
report("x + y, and an empty S3 method that calls .Call", least_times(tasks, 7L), 1e5)

sessions <- function(code) {
  function() for (i in 1:5) system2(file.path(R.home("bin"), "Rscript"), c("-e", shQuote(code)))
}
tasks <- list(sessions('library(caracas); y <- int("x*sin(x)", "x")'), sessions("y <- 1"))
report("Rscript with library(caracas) and an integral, and bare", least_times(tasks, 5L), 5)
