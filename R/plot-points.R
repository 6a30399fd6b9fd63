# Where to evaluate a curve. An interval is halved while its midpoint lies off the chord. One that
# is still unresolved when it is far narrower than a pixel holds a pole or a jump.

# The formula as a vectorised function that is NA where the value is not real and finite.
real_function <- function(formula, vars) {
  unknown <- setdiff(names(formals(as_func(formula))), vars)
  if (length(unknown) > 0L) {
    refuse("argument", "`x` cannot be drawn, since ", toString(unknown), " has no definition.")
  }
  f <- as_func(formula, order = vars)
  function(...) {
    values <- suppressWarnings(f(...))
    if (length(values) != length(..1)) {
      refuse("argument", "`x` cannot be drawn, since its variables are indexed.")
    }
    is_real <- is.finite(values) & abs(Im(values)) <= 1e-10 * abs(values)
    ifelse(is_real, as.double(Re(values)), NA_real_)
  }
}

on_axis <- function(values, is_log) {
  if (is_log) log10(ifelse(values > 0, values, NA_real_)) else values
}

off_axis <- function(values, is_log) {
  if (is_log) 10^values else values
}

# The `curves` as data frames and the `ylim` that shows them, or NULL if there is nothing to show.
trace_curves <- function(functions, range, ylim, logs) {
  on_axes <- function(f) function(x) on_axis(f(off_axis(x, logs[[1L]])), logs[[2L]])
  functions <- lapply(functions, on_axes)
  grid <- first_grid(on_axis(range, logs[[1L]]))
  windows <- unlist(lapply(functions, natural_window, grid))
  if (is.null(windows)) {
    return(NULL)
  }
  window <- range(if (is.null(ylim)) windows else on_axis(ylim, logs[[2L]]))
  trace <- function(f) {
    points <- refined(f, grid, window)
    data.frame(x = off_axis(points$x, logs[[1L]]), y = off_axis(points$y, logs[[2L]]))
  }
  list(curves = lapply(functions, trace), ylim = off_axis(window, logs[[2L]]))
}

# Uneven, so that it neither keeps step with a wave nor hits a removable singularity.
first_grid <- function(range, count = 400L) {
  inner <- seq_len(count - 1L)
  shares <- (inner + sin(inner^2) / 4) / count
  c(range[[1L]], range[[1L]] + diff(range) * shares, range[[2L]])
}

# The range of the values, cut short on a side where they run off to a pole.
natural_window <- function(f, grid) {
  values <- f(grid)
  if (all(is.na(values))) {
    return(NULL)
  }
  bulk <- stats::quantile(values, c(0.1, 0.9), na.rm = TRUE, names = FALSE)
  if (diff(bulk) == 0) bulk <- range(values, na.rm = TRUE)
  fences <- bulk + c(-0.5, 0.5) * diff(bulk)
  y <- refined(f, grid, bulk)$y
  early <- range(refined(f, grid, bulk, rounds = 5L)$y, na.rm = TRUE)
  places <- c(which.min(y), which.max(y))
  distance <- function(values) abs(values - mean(bulk))
  is_at_break <- vapply(places, function(place) anyNA(y[abs(seq_along(y) - place) <= 4L]), NA)
  runs_off <- distance(y[places]) > pmax(2 * distance(fences), 1.1 * distance(early))
  ifelse(is_at_break & runs_off, fences, y[places])
}

# Points that draw `f` to a thousandth of the window's height.
refined <- function(f, x, window, rounds = 28L, most_points = 30000L) {
  # Closer to the edge of a gap, rounding errors would show, as in (1 - cos(x)) / x^2 at 0.
  edge_rounds <- 10L
  y <- f(x)
  is_open <- c(rep(TRUE, length(x) - 1L), FALSE)
  noise <- 1e-12 * max(abs(window))
  for (round in seq_len(rounds)) {
    left <- which(is_open)
    if (length(left) == 0L || length(x) + length(left) > most_points) {
      return(list(x = x, y = y))
    }
    middle <- (x[left] + x[left + 1L]) / 2
    value <- f(middle)
    outside <- pmax(window[[1L]] - value, value - window[[2L]], 0)
    allowed <- diff(window) / 1000 + outside / 20 + noise
    is_bent <- abs(value - (y[left] + y[left + 1L]) / 2) > allowed
    gaps <- is.na(y[left]) + is.na(value) + is.na(y[left + 1L])
    is_open[left] <- ifelse(gaps == 0L, is_bent, gaps < 3L & round < edge_rounds)
    order <- order(c(seq_along(x), left))
    x <- c(x, middle)[order]
    y <- c(y, value)[order]
    is_open <- c(is_open, is_open[left])[order]
  }
  # The halves that are open come in pairs, and the point between a pair becomes the break.
  y[which(is_open)[c(FALSE, TRUE)]] <- NA_real_
  list(x = x, y = y)
}
