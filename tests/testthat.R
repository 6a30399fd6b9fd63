library(testthat)
library(caracas)

test_check("caracas")
