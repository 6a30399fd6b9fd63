# Accurate forms that the functions from as_func() call by name, also after they have been stored.

# Base R's versions of these two refuse complex numbers.
log1p <- function(x) if (is.complex(x)) log(1 + x) else base::log1p(x)

expm1 <- function(x) if (is.complex(x)) exp(x) - 1 else base::expm1(x)

# The logarithm of `1 + power`, where `power` is the exponential of `x` and may have overflowed.
log1p_exp <- function(x, power) {
  value <- log1p(power)
  if (is.double(value) && !is.finite(sum(value))) {
    overflown <- which(power == Inf)
    value[overflown] <- suppressWarnings(x)[overflown]
  }
  value
}

# Exponents within this size leave room for products and powers of their exponentials.
moderate_exponent <- 50

# The largest of some exponents, which is taken off all of them. It is 0 where that is not needed.
largest <- function(...) {
  size <- 0
  for (x in list(...)) {
    if (!is.numeric(x)) return(0)
    size <- max(size, x, -min(x, 0))
  }
  if (!is.na(size) && size < moderate_exponent) 0 else as_shift(pmax(...))
}

# The same for the exponents of the terms of a sum.
largest_over <- function(f, lower, upper, ...) {
  top <- function(exponents) if (is.numeric(exponents)) max(exponents, -Inf) else 0
  as_shift(over_whole_numbers(top, identity, f, lower, upper, ...))
}

as_shift <- function(exponents) {
  exponents[!is.finite(exponents) | abs(exponents) < moderate_exponent] <- 0
  exponents
}

# The logarithm of one minus the exponential of `x`.
log1m_exp <- function(x) {
  if (is.numeric(x)) ifelse(x > -log(2), log(-expm1(x)), log1p(-exp(x))) else log(1 - exp(x))
}

# An incomplete gamma function over the complete one: `pgamma()`, but for all arguments.
gamma_tail <- function(x, shape, lower.tail = TRUE, log.p = FALSE) {
  is_usual <- is.numeric(x) && is.numeric(shape) && all(x >= 0, shape > 0, na.rm = TRUE)
  if (is_usual) return(stats::pgamma(x, shape, lower.tail = lower.tail, log.p = log.p))
  ratio <- (if (lower.tail) lowergamma else uppergamma)(shape, x) / exp(loggamma(shape + 0i))
  if (log.p) log(real_if_close(ratio)) else real_if_close(ratio)
}

# A product, from its logarithm where a factor has left the range of doubles. The logarithm holds
# where all of `...` are positive.
unless_overflow <- function(value, logarithm, ...) {
  if (!is.double(value) || all(is.finite(value) & value != 0)) return(value)
  better <- suppressWarnings(exp(logarithm))
  is_valid <- Reduce(function(all, x) all & x > 0, list(...), !is.nan(better))
  lost <- which((!is.finite(value) | value == 0) & is_valid)
  value[lost] <- rep_len(better, length(value))[lost]
  value
}

# A formula where `holds` and it is finite, and `whole` elsewhere, which is evaluated if needed.
on_support <- function(formula, holds, whole) {
  value <- suppressWarnings(formula)
  is_usable <- holds & is.finite(value)
  if (length(value) == length(is_usable) && isTRUE(all(is_usable))) return(value)
  Piecewise(list(value, is_usable %in% TRUE), list(whole, TRUE))
}
