# A field of Linux's report on this process, or NaN elsewhere.
kilobytes <- function(field) {
  path <- "/proc/self/status"
  if (file.exists(path)) as.numeric(sub(" kB", "", read.dcf(path, field))) else NaN
}
