#' Plot a formula
#'
#' `plot()` draws the curve of a formula in one variable, a curve for each entry of a vector, or the
#' contours of a formula in two variables. `lines()` adds the same to a plot.
#'
#' Points are denser where a curve bends. It is broken at poles and jumps, and left out where its
#' value is not real. Near a pole, the y range is that of the rest of the curve.
#'
#' @param x A symbol.
#' @param from,to The ends of the range. For contours, each may have a value for either variable.
#'   They default to `xlim` and else to 0 and 1, and for `lines()` to the range of the plot.
#' @param ... Graphical parameters, such as `col`, `lty`, `main` and `ylim`, for
#'   [graphics::matplot()] or [graphics::contour()].
#' @param vars For contours, the variables along the x and y axes. By default they are sorted by
#'   name.
#' @param legend Where the legend of several curves goes, such as `"topleft"`, or `FALSE` for none.
#'   By default it takes the emptiest place.
#' @return Invisibly, a data frame of `x` and `y`, where `y` is `NA` in breaks and gaps. For several
#'   curves, its column `curve` numbers them. For contours, a list of `x`, `y` and the matrix `z`.
#' @examples
#' def_sym(x, y)
#' plot(tan(x), -5, 5)
#' lines(x, col = "grey")
#' plot(c(sin(x), x - x^3 / 6), -pi, pi)
#' plot(x^2 + x * y + y^2, -2, 2)
#' @export
plot.caracas_symbol <- function(x, from = NULL, to = NULL, ..., vars = NULL, legend = TRUE) {
  if (!isTRUE(legend) && !isFALSE(legend)) check_choice(legend, legend_places)
  settings <- list(...)
  logs <- c("x", "y") %in% strsplit(paste0("", settings[["log"]]), "")[[1L]]
  usual <- lapply(settings[c("xlim", "ylim")], function(ends) if (is.null(ends)) c(0, 1) else ends)
  frame <- list(ranges = usual, logs = logs, ylim = settings[["ylim"]], add = FALSE)
  draw_symbol(x, from, to, vars, legend, frame, settings)
}

#' @rdname plot.caracas_symbol
#' @importFrom graphics lines
#' @export
lines.caracas_symbol <- function(x, from = NULL, to = NULL, ..., vars = NULL) {
  # R tells that a device is still empty only by refusing to draw on it.
  has_plot <- grDevices::dev.cur() > 1L &&
    !inherits(try(graphics::points(NULL), silent = TRUE), "try-error")
  if (!has_plot) refuse("argument", "`lines()` needs a plot to add to.")
  ranges <- list(graphics::grconvertX(0:1, "npc"), graphics::grconvertY(0:1, "npc"))
  logs <- unlist(graphics::par("xlog", "ylog"))
  frame <- list(ranges = ranges, logs = logs, ylim = ranges[[2L]], add = TRUE)
  draw_symbol(x, from, to, vars, FALSE, frame, list(...))
}

# `frame` holds the axes' default `ranges`, which of them are `logs`, the `ylim` if it is fixed, and
# whether to `add` to a plot.
draw_symbol <- function(x, from, to, vars, legend, frame, settings) {
  entries <- as_matrix(x)
  formulas <- lapply(seq_len(length_(entries)), function(place) entries[place])
  vars <- plot_variables(x, vars)
  ranges <- plot_ranges(from, to, frame$ranges[seq_along(vars)])
  if (length(formulas) == 0L || length(vars) == 2L && length(formulas) > 1L) {
    refuse("shape", "`x` must be one formula in two variables, or formulas in one variable.")
  }
  invisible(if (length(vars) == 1L) {
    draw_curves(formulas, vars, ranges[[1L]], legend, frame, settings)
  } else {
    draw_contours(formulas[[1L]], vars, ranges, frame, settings)
  })
}

plot_variables <- function(x, vars) {
  own <- sort(all_vars(x), method = "radix")
  if (length(own) > 2L) {
    refuse("argument", "`x` must have one or two variables, but has ", toString(own),
           ". Give the others values with `subs()`.")
  }
  if (is.null(vars)) {
    return(if (length(own) == 0L) "x" else own)
  }
  vars <- c(as_character_matrix(as_matrix(vars)))
  if (!all(own %in% vars) || !length(vars) %in% 1:2 || anyDuplicated(vars)) {
    refuse("argument", "`vars` must name one or two variables, among them those of `x`.")
  }
  vars
}

plot_ranges <- function(from, to, usual) {
  ends <- function(given, name, place) {
    if (is.null(given)) {
      return(vapply(usual, function(range) range[[place]], 0))
    }
    if (is_sym(given) && length(all_vars(given)) == 0L) given <- as_expr(given)
    if (!is.numeric(given) || !all(is.finite(given)) || !length(given) %in% c(1L, length(usual))) {
      refuse("argument", "`", name, "` must be a finite number for each variable.")
    }
    rep_len(given, length(usual))
  }
  ranges <- Map(c, ends(from, "from", 1L), ends(to, "to", 2L), USE.NAMES = FALSE)
  if (any(vapply(ranges, diff, 0) == 0)) refuse("argument", "`from` and `to` must differ.")
  lapply(ranges, sort)
}

draw_curves <- function(formulas, variable, range, legend, frame, settings) {
  if (frame$logs[[1L]] && range[[1L]] <= 0) {
    refuse("argument", "`from` and `to` must be positive on a logarithmic axis.")
  }
  traced <- trace_curves(lapply(formulas, real_function, variable), range, frame$ylim, frame$logs)
  if (is.null(traced)) {
    refuse("math", "`x` has no real values to draw from ", range[[1L]], " to ", range[[2L]], ".")
  }
  labels <- as.expression(lapply(formulas, plot_label))
  is_single <- length(formulas) == 1L
  settings <- with_defaults(settings, list(
    type = "l", col = seq_along(formulas), lty = 1L, lwd = graphics::par("lwd"), add = frame$add
  ))
  if (!frame$add) {
    settings <- with_defaults(settings, list(
      xlab = as.expression(name_label(variable)), ylab = if (is_single) labels else "",
      xlim = range, ylim = traced$ylim
    ))
  }
  longest <- seq_len(max(vapply(traced$curves, nrow, 0L)))
  columns <- function(axis) sapply(traced$curves, function(curve) curve[[axis]][longest])
  draw <- function(...) graphics::matplot(columns("x"), columns("y"), ...)
  do.call(draw, settings, quote = TRUE)
  if (is_single) {
    return(traced$curves[[1L]])
  }
  points <- do.call(rbind, Map(cbind, traced$curves, curve = seq_along(formulas)))
  if (!isFALSE(legend)) add_legend(legend, labels, points, settings[c("col", "lty", "lwd")])
  points
}

with_defaults <- function(settings, defaults) {
  c(settings, defaults[setdiff(names(defaults), names(settings))])
}

legend_places <- c(
  "topright", "topleft", "bottomright", "bottomleft", "top", "bottom", "right", "left", "center"
)

add_legend <- function(place, labels, points, style) {
  legend_at <- function(place, plot) {
    graphics::legend(place, legend = labels, col = style$col, lty = style$lty, lwd = style$lwd,
                     bty = "n", y.intersp = 1.2, plot = plot)
  }
  # A legend's box is measured in logarithms on such an axis.
  x <- on_axis(points$x, graphics::par("xlog"))
  y <- on_axis(points$y, graphics::par("ylog"))
  covered <- function(place) {
    box <- legend_at(place, plot = FALSE)$rect
    sum(x >= box$left & x <= box$left + box$w & y <= box$top & y >= box$top - box$h, na.rm = TRUE)
  }
  if (isTRUE(place)) place <- legend_places[[which.min(vapply(legend_places, covered, 0L))]]
  legend_at(place, plot = TRUE)
}

draw_contours <- function(formula, vars, ranges, frame, settings) {
  axes <- lapply(ranges, function(range) seq(range[[1L]], range[[2L]], length.out = 151L))
  z <- outer(axes[[1L]], axes[[2L]], real_function(formula, vars))
  if (all(is.na(z))) refuse("math", "`x` has no real values to draw between `from` and `to`.")
  defaults <- list(add = frame$add)
  if (is.null(settings[["nlevels"]])) defaults$levels <- contour_levels(z)
  if (!frame$add) {
    labels <- list(xlab = name_label(vars[[1L]]), ylab = name_label(vars[[2L]]),
                   main = plot_label(formula))
    defaults <- c(defaults, lapply(labels, as.expression))
  }
  draw <- function(...) graphics::contour(axes[[1L]], axes[[2L]], z, ...)
  do.call(draw, with_defaults(settings, defaults), quote = TRUE)
  list(x = axes[[1L]], y = axes[[2L]], z = z)
}

# Evenly spaced, unless most of the plot would then lie between two of them.
contour_levels <- function(z) {
  extent <- range(z, na.rm = TRUE)
  middle <- stats::quantile(z, c(0.1, 0.6, 0.4, 0.9), na.rm = TRUE, names = FALSE)
  is_uneven <- min(middle[[2L]] - middle[[1L]], middle[[4L]] - middle[[3L]]) < diff(extent) / 10
  # A peak on a plain is best seen at even levels.
  is_plain <- stats::mad(z, na.rm = TRUE) < diff(stats::quantile(z, c(0.02, 0.98), TRUE)) / 50
  if (!is_uneven || is_plain) {
    return(pretty(extent, 10L))
  }
  levels <- stats::quantile(z, c(0.01, 0.04, 1:9 / 10, 0.97), na.rm = TRUE, names = FALSE)
  gaps <- diff(levels)
  unique(round(levels, -floor(log10(pmin(c(gaps, Inf), c(Inf, gaps)) / 2))))
}
