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
