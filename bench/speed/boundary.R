# Makes the comparison within R that the argument names, and prints its two figures.
suppressPackageStartupMessages(library(caracas))
source("memory.R")
def_sym(charvec = c("w", "x", "y", "z"))

processor_time <- function(task) sum(system.time(task())[-3L], na.rm = TRUE)
clock_time <- function(task) system.time(task())[["elapsed"]]

# The least time of each task over several rounds, in which the tasks take turns.
least_times <- function(..., seconds = processor_time) {
  tasks <- list(...)
  1e3 * apply(replicate(5L, vapply(tasks, seconds, 0)), 1L, min)
}

empty_object <- function() {
  old <- setwd(tempdir())
  on.exit(setwd(old))
  writeLines("void *empty(void *name, void *left, void *right) { return left; }", "empty.c")
  system2(file.path(R.home("bin"), "R"), c("CMD", "SHLIB", "empty.c"), stdout = FALSE)
  routine <- getNativeSymbolInfo("empty", dyn.load(paste0("empty", .Platform$dynlib.ext)))
  method <- eval(bquote(function(e1, e2) .Call(.(routine), "+", e1, e2)))
  registerS3method("Ops", "empty", compiler::cmpfun(method))
  structure(list(), class = "empty")
}

additions <- function(a, b) function() for (i in seq_len(1e5)) a + b
readings <- function(m) function() for (i in seq_len(1e3)) m[2L, 3L]
assignments <- function(m) function() for (i in seq_len(1e3)) m[2L, 3L] <- i
filled <- function(entry, size) matrix_(1, size, size) * entry

against_bare <- function(...) {
  session <- function(arguments) {
    rscript <- file.path(R.home("bin"), "Rscript")
    function() stopifnot(system2(rscript, arguments, stdout = FALSE, stderr = FALSE) == 0L)
  }
  least_times(session(c(...)), session(c("-e", "1")))
}

second_thread <- function(work) {
  with_threads <- function(count) {
    function() {
      options(caracas.threads = count)
      work()
    }
  }
  stopifnot(identical(with_threads(2L)(), with_threads(1L)()))
  least_times(with_threads(2L), with_threads(1L), seconds = clock_time)
}

figures <- switch(
  commandArgs(TRUE)[[1L]],
  plus = {
    empty <- empty_object()
    least_times(additions(x, y), additions(empty, empty)) / 100
  },
  start = against_bare("-e", shQuote('library(caracas); y <- int("x*sin(x)", "x")')),
  session = against_bare(shQuote(commandArgs(TRUE)[[2L]])),
  entry = least_times(readings(matrix_sym(300L, 300L)), readings(matrix_sym(3L, 3L))),
  assignment = least_times(assignments(matrix_sym(300L, 300L)), assignments(matrix_sym(3L, 3L))),
  "assignment-large" = {
    large <- filled(expand((w + x + y + z)^30), 30L)
    least_times(assignments(large), assignments(filled(x, 30L)))
  },
  print = {
    huge <- expand((w + x + y + z)^60)
    sink(nullfile())
    times <- least_times(function() print(huge), function() expand((w + x + y + z)^60))
    sink()
    times
  },
  memory = {
    peaks <- vapply(1:150, function(i) {
      expand((w + x + y + i * z)^50)
      kilobytes("VmHWM") / 1024
    }, 0)
    peaks[c(150L, 50L)]
  },
  "threads-product" = {
    p <- expand((1 + x + y + z)^30)
    second_thread(function() expand(p * (p + 1)))
  },
  "threads-det" = {
    hilbert <- 1 / as_sym(outer(1:80, 0:79, "+"))
    second_thread(function() det(hilbert))
  },
  "threads-entries" = {
    general <- matrix_sym(40L, 40L)
    second_thread(function() general %*% general)
  }
)
cat(figures, "\n")
