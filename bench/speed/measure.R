# Times one job from standard input in caracas. run.py describes the job and the reply.
suppressPackageStartupMessages(library(caracas))
source("memory.R")

# Loops are compiled beforehand, since the compiler's time and memory are not ours.
invisible(compiler::enableJIT(0L))

job <- readLines("stdin")
variables <- strsplit(job[[2L]], " ")[[1L]]
point <- strsplit(job[[3L]], " ")[[1L]]
inputs <- job[-(1:3)]

at_point <- function(x) if (length(variables) > 0L) subs(x, variables, point) else x
weighted <- function(x) sum(c(at_point(x)) * seq_len(prod(dim(x))))
exact <- function(x) as.character(weighted(x))
rounded <- function(x) sprintf("%.17e", as.numeric(weighted(x)))
parts <- function(x) length(x$pyobj$args)
with_terms <- function(x) c(exact(x), parts(x))
square <- function() matrix_(inputs, nrow = sqrt(length(inputs)))

# A task's argument is read before the clock starts.
task <- function(argument, work, summary) {
  force(argument)
  list(work = function() work(argument), summary = summary)
}

add_up <- compiler::cmpfun(function(terms) {
  total <- as_sym(0)
  for (term in terms) total <- total + term
  # Any use of the sum merges the terms that still wait, which belongs in the time.
  dim(total)
  total
})

substitute_each <- compiler::cmpfun(function(formula) {
  for (i in seq_len(as.integer(inputs[[2L]]))) code <- as_expr(subs(formula, "x", i))
  code
})

resident <- kilobytes("VmRSS")
chosen <- switch(
  job[[1L]],
  expand = task(as_sym(inputs), expand, with_terms),
  cancel = task(as_sym(inputs[[1L]]) / as_sym(inputs[[2L]]), cancel, function(x) {
    c(exact(x), parts(numerator(x)), parts(denominator(x)))
  }),
  factor = task(as_sym(inputs), factor_, function(x) {
    c(exact(x), length(sympy_func(x, "factor_list")[[2L]]))
  }),
  resultant = task(lapply(inputs, as_sym), function(pair) {
    sympy_func(pair[[1L]], "resultant", pair[[2L]], "x")
  }, with_terms),
  groebner = task(lapply(inputs, as_sym), function(system) {
    get_sympy()$groebner(system, as.list(variables), order = "grevlex")
  }, function(basis) exact(matrify(as_sym(basis))^2)),
  det = task(square(), det, exact),
  inv = task(square(), inv, exact),
  hessian = task(as_sym(inputs), function(f) hessian(f, variables), rounded),
  add = task(lapply(inputs, as_sym), add_up, with_terms),
  taylor = task(list(as_sym(inputs[[1L]]), as.integer(inputs[[2L]])), function(given) {
    taylor(given[[1L]], n = given[[2L]], var = "x")
  }, function(x) exact(drop_remainder(x))),
  subs = task(as_sym(inputs[[1L]]), substitute_each, function(code) rounded(as_sym(code)))
)

options(caracas.threads = 1L)
answer <- chosen$work()
growth <- kilobytes("VmHWM") - resident

processor_time <- function() sum(proc.time()[1:2])
mean_time <- compiler::cmpfun(function(work) {
  start <- processor_time()
  runs <- 0L
  while (processor_time() - start < 0.5) {
    batch <- 1L + runs %/% 4L
    for (i in seq_len(batch)) work()
    runs <- runs + batch
  }
  (processor_time() - start) / runs
})
cat(mean_time(chosen$work), growth, chosen$summary(answer), "\n")
