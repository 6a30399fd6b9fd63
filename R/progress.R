# The engine calls this about once a second during long work, and with 0 when the work ends.
show_progress <- function(seconds) {
  is_wanted <- getOption("caracas.progress", interactive())
  if (!isTRUE(is_wanted) || isTRUE(getOption("knitr.in.progress"))) {
    return(invisible())
  }
  line <- if (seconds > 0L) sprintf("caracas: working for %d s; interrupt to stop", seconds) else ""
  cat("\r", formatC(line, width = -50L), "\r", sep = "", file = stderr())
  utils::flush.console()
}
