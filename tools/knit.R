# Usage: Rscript knit.R FILE [OUTPUT_FOLDER]
# Knits a script or an R Markdown file to HTML. A script's results also go to the console.

knit_to_html <- function(file, folder = dirname(file)) {
  file <- normalizePath(file)
  scratch <- tempfile()
  dir.create(scratch)
  copy <- file.path(scratch, basename(file))
  writeLines(read_text(file), copy, useBytes = TRUE)
  page <- if (grepl("\\.[Rr]$", file)) {
    echo_results()
    knit_page(copy, folder, dirname(file))
  } else if (identical(read_text(file), readLines(file, warn = FALSE, encoding = "UTF-8"))) {
    knit_page(file, folder, dirname(file), intermediates_dir = scratch)
  } else {
    knit_page(copy, folder, dirname(file))
  }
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
  console <- file("/dev/stdout", "w", raw = TRUE)
  handler <- evaluate::new_output_handler(text = function(text) {
    cat(text, file = console)
    flush(console)
  })
  knitr::knit_hooks$set(evaluate = function(..., output_handler) {
    output_handler$text <- handler$text
    evaluate::evaluate(..., output_handler = output_handler)
  })
}

knit_page <- function(file, folder, working_directory, ...) {
  rmarkdown::render(
    file, "html_document",
    output_dir = normalizePath(folder), knit_root_dir = working_directory,
    envir = new.env(parent = globalenv()), quiet = TRUE, ...
  )
}

library(caracas, warn.conflicts = FALSE)
do.call(knit_to_html, as.list(commandArgs(trailingOnly = TRUE)))
