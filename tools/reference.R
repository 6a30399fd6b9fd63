# Usage: Rscript tools/reference.R
# Fails unless _pkgdown.yml lists exactly the public help pages, and each has an example.

pages <- tools::Rd_db(dir = ".")
names(pages) <- sub("\\.Rd$", "", names(pages))
field <- function(page, tag) unlist(page[vapply(page, attr, "", "Rd_tag") == tag])
public <- Filter(function(page) !"internal" %in% field(page, "\\keyword"), pages)
listed <- unlist(lapply(yaml::read_yaml("_pkgdown.yml")$reference, `[[`, "contents"))
without_example <- Filter(function(page) is.null(field(page, "\\examples")), public)

faults <- c(
  sprintf("_pkgdown.yml does not list %s.", setdiff(names(public), listed)),
  sprintf("_pkgdown.yml lists %s, which is no help page.", setdiff(listed, names(pages))),
  sprintf("The help page %s has no example.", names(without_example))
)
writeLines(faults)
quit(status = length(faults) > 0L)
