# Usage: Rscript knit.R FILE [OUTPUT_FOLDER]
# Knits a script or an R Markdown file to HTML. A script's results also go to the console.

knit_to_html <- function(file, folder = NULL) {
  home <- dirname(normalizePath(file))
  lines <- read_text(file)
  is_script <- grepl("\\.[Rr]$", file)
  is_utf8 <- identical(lines, readLines(file, warn = FALSE, encoding = "UTF-8"))
  # A document stays beside its pictures and bibliography if it can.
  if (is_script || !is_utf8 || !is.null(folder)) {
    file <- file.path(tempdir(), basename(file))
    writeLines(lines, file, useBytes = TRUE)
  }
  if (is_script) echo_results()
  page <- rmarkdown::render(
    file, "html_document",
    output_dir = if (is.null(folder)) home else folder, knit_root_dir = home,
    envir = new.env(parent = globalenv()), quiet = TRUE
  )
  message("Wrote ", page)
}

# The lines in UTF-8, from a file in UTF-8, UTF-16 with a byte-order mark, or Windows-1252.
read_text <- function(file) {
  bytes <- readBin(file, "raw", file.size(file))
  is_wide <- paste(bytes[1:2], collapse = "") %in% c("fffe", "feff")
  text <- iconv(list(bytes), if (is_wide) "UTF-16" else "UTF-8", "UTF-8")
  if (is.na(text) || !validUTF8(text)) text <- iconv(list(bytes), "CP1252", "UTF-8", sub = "?")
  strsplit(sub("^\ufeff", "", text), "\r\n|\r|\n")[[1L]]
}

echo_results <- function() {
  knitr::knit_hooks$set(evaluate = function(...) {
    results <- evaluate::evaluate(...)
    cat(unlist(Filter(is.character, results)), sep = "")
    results
  })
}

library(caracas, warn.conflicts = FALSE)
do.call(knit_to_html, as.list(commandArgs(trailingOnly = TRUE)))
