test_that("a bad argument gets a classed error, in every public function", {
  skip_on_cran()
  withr::local_pdf(NULL)
  withr::local_output_sink(nullfile())
  by_function <- usual_by_function()
  by_parameter <- usual_by_parameter()
  odd <- odd_values()
  is_refusal <- function(outcome) {
    inherits(outcome, "caracas_error") && !inherits(outcome, "caracas_error_internal")
  }
  for (name in public_functions()) {
    usual <- usual_arguments(name, by_function, by_parameter)
    outcomes <- lapply(spoilt_arguments(name, usual, odd), lapply, outcome_of, name = name)
    errors <- Filter(function(outcome) inherits(outcome, "error"), do.call(c, outcomes))
    stray <- vapply(Filter(Negate(is_refusal), errors), conditionMessage, "")
    expect_identical(sprintf("%s: %s", names(stray), stray), character(), label = name)
  }
})
