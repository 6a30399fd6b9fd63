def_sym(a, b, k, n, x, y, z)

# Expects a symbol with this text.
expect_sym <- function(object, text) {
  testthat::expect_s3_class(object, "caracas_symbol")
  testthat::expect_identical(as.character(object, replace_I = FALSE), text)
}

# Expects an error of the class `caracas_error_<kind>`.
expect_refusal <- function(object, kind, pattern = NULL) {
  testthat::expect_error(object, pattern, class = paste0("caracas_error_", kind))
}

# The value of `code` in a fresh R, where `input` is read from a file before caracas is loaded.
# `prefix` is a shell command that runs first. A session that hangs is ended after ten minutes.
in_fresh_session <- function(code, input = NULL, version = 3L, prefix = NULL) {
  files <- stats::setNames(tempfile(rep("session", 3L)), c("script", "input", "output"))
  on.exit(unlink(files))
  saveRDS(input, files[["input"]], version = version)
  script <- bquote({
    .libPaths(.(.libPaths()))
    input <- readRDS(.(files[["input"]]))
    suppressMessages(library(caracas))
    saveRDS(.(substitute(code)), .(files[["output"]]))
  })
  writeLines(deparse(script), files[["script"]])
  command <- paste(shQuote(file.path(R.home("bin"), "Rscript")), shQuote(files[["script"]]))
  withr::local_envvar(R_TESTS = "")
  testthat::expect_identical(system(paste(c(prefix, command), collapse = "; "), timeout = 600), 0L)
  readRDS(files[["output"]])
}

# The shell command that leaves a fresh R this many kilobytes. Its own size depends on its BLAS.
memory_cap <- function(spare) {
  code <- "cat(grep('VmSize', readLines('/proc/self/status'), value = TRUE))"
  withr::local_envvar(R_TESTS = "")
  size <- system2(file.path(R.home("bin"), "Rscript"), c("-e", shQuote(code)), stdout = TRUE)
  sprintf("ulimit -v %.0f", as.numeric(gsub("[^0-9]", "", size)) + spare)
}
