# Usage: cargo metadata --format-version 1 | Rscript credits.R
# Writes the authors and the licence of each crate that the release tarball carries.

credit <- function(crate) {
  authors <- sub(" *<.*", "", unlist(crate$authors))
  if (length(authors) == 0L) authors <- paste("the", crate$name, "developers")
  c("", paste(crate$name, crate$version), paste("  Authors:", toString(authors)),
    paste("  Licence:", crate$license), sprintf("  Source:  %s", crate$repository))
}

crates <- jsonlite::parse_json(file("stdin"))$packages
vendored <- Filter(function(crate) !is.null(crate$source), crates)
writeLines(useBytes = TRUE, c(
  "caracas includes these Rust crates. Their licence texts are in src/rust/vendor.tar.xz.",
  unlist(lapply(vendored, credit))
))
