# How much processor time each family of algorithms takes to heed a time limit, at worst.
# Run it from the project's root on an installed release build: Rscript bench/interrupts.R
library(caracas, warn.conflicts = FALSE)
source("tests/testthat/helper-symbols.R")
source("tests/testthat/helper-interrupts.R")

for (name in names(long_operations)) {
  work <- long_operations[[name]]()
  delays <- vapply(c(0.1, 0.5, 2), function(seconds) {
    sum(system.time(stopped_after(seconds, work))[1:2]) - seconds
  }, 0)
  cat(sprintf("%-22s %.2f s\n", name, max(delays)))
}
