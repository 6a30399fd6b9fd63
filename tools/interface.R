# Usage: Rscript tools/interface.R
# Records the interface of the installed caracas as the one that later versions must keep.

library(caracas, warn.conflicts = FALSE)
helpers <- new.env(parent = asNamespace("caracas"))
sys.source("tests/testthat/helper-interface.R", helpers)
fixture <- "tests/testthat/fixtures/interface.txt"

current <- helpers$interface()
broken <- if (file.exists(fixture)) helpers$broken_promises(readLines(fixture), current)
if (length(broken) > 0L) stop("The last release offered:\n", paste(broken, collapse = "\n"))
writeLines(current, fixture)
