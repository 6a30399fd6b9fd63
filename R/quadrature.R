# Numeric integrals that do not step over a peak.
#
# integrate() samples a range at a few points, and sees nothing of a feature that lies between
# them. So the range is cut at the landmarks of the integrand: its peaks, kinks and poles. The
# integrand is then sampled at distances from each landmark that grow geometrically, which shows
# on what scale it lives, and the range is cut again to fit that scale.

# The integral from `lower` up to `upper`. The zeros of the vectors that `markers` gives are the
# landmarks. So are the peaks that a fine grid shows: with `search`, or if that is `NA`, where the
# integrand seems to be 0.
quadrature <- function(f, lower, upper, markers, search) {
  if (!isTRUE(search) && is_featureless(f, lower, upper, markers)) {
    result <- stats::integrate(f, lower, upper, rel.tol = 1e-11, abs.tol = 0, subdivisions = 20L,
                               stop.on.error = FALSE)
    if (result$message == "OK") return(result$value)
  }
  height <- function(x) Mod(suppressWarnings(f(x)))
  inner <- landmarks(height, lower, upper, markers, isTRUE(search))
  points <- c(lower, inner, upper)
  layout <- cuts_about(points, height)
  if (layout$total == 0) {
    if (is.na(search)) return(quadrature(f, lower, upper, markers, search = TRUE))
    if (search || any(height(inner) > 0, na.rm = TRUE)) {
      caution("numeric", "The integrand is 0 wherever it was sampled, so a narrow peak may have ",
              "been missed. Integrate over a shorter range.")
    }
  }
  by_pieces(f, layout$cuts, layout$total, points)
}

landmarks <- function(height, lower, upper, markers, search) {
  found <- sort(unique(c(zeros_of(markers, lower, upper), if (search) peaks(height, lower, upper))))
  if (length(found) == 0L && lower == -Inf && upper == Inf) 0 else found
}

# Shares of a range: even steps, and the distances from an end at which the integrand is checked.
even_shares <- seq(0, 1, length.out = 257L)
end_shares <- c(8^-(3:18), 0)

# Whether a finite range holds no landmark, and the integrand is straight close to both its ends.
is_featureless <- function(f, lower, upper, markers) {
  width <- upper - lower
  if (!is.finite(width)) return(FALSE)
  near_ends <- c(lower + width * end_shares, upper - width * end_shares)
  grid <- c(near_ends, lower + width * even_shares)
  found <- suppressWarnings(list(values = f(near_ends), markers = markers(grid)))
  has_one_sign <- function(y) is.double(y) && isTRUE(min(y) >= 0 || max(y) <= 0)
  if (!is.double(found$values) || !all(vapply(found$markers, has_one_sign, NA))) return(FALSE)
  size <- max(abs(found$values))
  is_straight <- function(y) {
    rise <- y - y[[length(y)]]
    bend <- abs(rise - rise[[1L]] * end_shares / end_shares[[1L]])
    all(bend < size * (end_shares / 10 + 1e-13))
  }
  first <- seq_along(end_shares)
  is.finite(size) && is_straight(found$values[first]) && is_straight(found$values[-first])
}

# The `cuts` of the range through some points, and roughly the `total` of the integrand's modulus.
cuts_about <- function(points, height) {
  reach <- diff(points) / 2
  sides <- Map(scan_side, c(points[-length(points)], points[-1L]), c(reach, -reach),
               MoreArgs = list(height = height))
  total <- sum(unlist(lapply(sides, `[[`, "mass")), na.rm = TRUE)
  for (side in sides) check_convergence(side, total)
  cuts <- sort(unique(c(points, unlist(lapply(sides, side_cuts, total)))))
  is_spent <- function(side) has_died_out(side$mass, total)
  if (cuts[[1L]] == -Inf && is_spent(sides[[length(reach) + 1L]])) cuts <- cuts[-1L]
  if (max(cuts) == Inf && is_spent(sides[[length(reach)]])) cuts <- cuts[-length(cuts)]
  list(cuts = cuts, total = total)
}

by_pieces <- function(f, cuts, total, points) {
  of_part <- function(part) {
    piece <- function(from, to) piece_integral(function(x) part(f(x)), from, to, total, points)
    sum(as.double(Map(piece, cuts[-length(cuts)], cuts[-1L])))
  }
  is_complex <- is.complex(suppressWarnings(f(middle(cuts))))
  if (is_complex) complex(real = of_part(Re), imaginary = of_part(Im)) else of_part(Re)
}

middle <- function(cuts) mean(cuts[is.finite(cuts)])

# Points inside a range: evenly spread if it is finite, and on all scales about 0 and its ends.
search_grid <- function(lower, upper, distances) {
  centres <- unique(c(0, lower, upper))
  grid <- outer(c(0, distances, -distances), centres[is.finite(centres)], `+`)
  if (is.finite(upper - lower)) grid <- c(grid, seq(lower, upper, length.out = 257L))
  sort(unique(grid[grid > lower & grid < upper]), method = "quick")
}

# The most landmarks that are taken from one source. Those of a wave have no end.
most_landmarks <- 100L

peaks <- function(height, lower, upper) {
  grid <- search_grid(lower, upper, 2^seq(-4, 14, by = 1 / 16))
  heights <- height(grid)
  inside <- seq_along(grid)[-c(1L, length(grid))]
  before <- heights[inside - 1L]
  after <- heights[inside + 1L]
  # A peak that the grid resolves well is no less a landmark, but rounding errors are none.
  tops <- inside[which(heights[inside] > before & heights[inside] >= after &
                         heights[inside] > 1.000001 * pmin(before, after))]
  tops <- utils::head(tops[order(-heights[tops])], most_landmarks / 10L)
  summit <- function(top) {
    if (!is.finite(heights[[top]])) return(grid[[top]])
    level <- function(x) min(max(log(height(x)), -1000, na.rm = TRUE), 1000)
    best <- stats::optimize(level, grid[top + c(-1L, 1L)], maximum = TRUE, tol = 1e-10)$maximum
    if (isTRUE(height(best) > heights[[top]])) best else grid[[top]]
  }
  sort(vapply(tops, summit, 0))
}

zeros_of <- function(markers, lower, upper) {
  at <- function(x) lapply(suppressWarnings(markers(x)), function(y) rep_len(Re(y), length(x)))
  if (length(at(middle(c(lower, upper, 0)))) == 0L) return(numeric())
  grid <- search_grid(lower, upper, 4^c(-200, -100, seq(-50, -15, by = 5), -12:30, 40, 60, 100))
  zeros <- numeric()
  # Two zeros between neighbours show once the zero of the marker's slope has joined the grid.
  for (round in 1:2) {
    values <- at(grid)
    found <- unlist(lapply(seq_along(values), function(j) {
      crossings(function(x) at(x)[[j]], grid, values[[j]], known = zeros)
    }))
    zeros <- sort(c(zeros, found))
    if (length(found) == 0L || length(values) == 1L) break
    grid <- sort(unique(c(grid, zeros)))
  }
  zeros[diff(c(-Inf, zeros)) > 1e-14 * abs(zeros)]
}

crossings <- function(marker, grid, values, known) {
  signs <- sign(values)
  last <- length(grid)
  exact <- which(signs == 0 & c(1, signs[-last]) != 0 & c(signs[-1L], 1) != 0)
  cells <- which(signs[-last] * signs[-1L] < 0)
  cells <- utils::head(cells[order(abs(grid[cells]))], most_landmarks)
  bounded <- function(x) min(max(marker(x), -1e300, na.rm = TRUE), 1e300)
  zero <- function(cell) {
    ends <- grid[cell + 0:1]
    # An end is the zero itself if the sign has changed right beside it.
    beside <- ends + c(1e-12, -1e-12) * abs(ends)
    is_zero_end <- function(end) sign(bounded(beside[[end]])) != signs[[cell + end - 1L]]
    if (any(vapply(which(ends %in% known), is_zero_end, NA))) return(NULL)
    root <- stats::uniroot(bounded, ends, tol = 1e-300)$root
    # A pole must be hit exactly, and most often lies at a round number.
    if (bounded(signif(root, 13L)) == 0) signif(root, 13L) else root
  }
  setdiff(c(grid[exact], unlist(lapply(cells, zero))), known)
}

# The integrand at growing distances from a point, up to `reach`. Each `mass` is about the integral
# over the distances of that size.
scan_side <- function(from, reach, height) {
  if (!is.finite(from)) return(NULL)
  unit <- min(abs(reach), max(1, abs(from) * 1e-6))
  distance <- unit * 8^(-20:2)
  distance <- distance[distance > 1e-15 * abs(from) & distance <= abs(reach)]
  heights <- height(from + sign(reach) * c(0, distance))
  is_hole <- is.nan(heights[[1L]])
  heights <- heights[-1L]
  repeat {
    heights[!is.finite(heights)] <- NA
    further <- further_distances(distance, heights * distance, reach, unit)
    if (length(further) == 0L) break
    distance <- c(distance, further)
    heights <- c(heights, height(from + sign(reach) * further))
  }
  kept <- seq_along(distance) >= if (is_hole) noise_floor(heights[distance <= unit]) else 0L
  list(from = from, reach = reach, points = from + sign(reach) * distance[kept],
       distance = distance[kept], heights = heights[kept], mass = (heights * distance)[kept])
}

# A finite side is scanned to its end, and an infinite one until the integrand has died out.
further_distances <- function(distance, mass, reach, unit) {
  total <- sum(mass, na.rm = TRUE)
  is_done <- is.infinite(reach) && total > 0 && has_died_out(mass, total)
  if (is_done || length(distance) == 0L) return(NULL)
  further <- max(distance) * 8^seq_len(if (total > 0) 3L else 24L)
  further[further <= min(abs(reach), 1e60 * unit)]
}

# integrate() extrapolates, and so finds a number for many a divergent integral.
check_convergence <- function(side, total) {
  if (is.null(side)) return()
  # Closer than this, the rounding of the point itself shows.
  masses <- side$mass[side$distance > 1e-10 * abs(side$from) & !is.na(side$mass)]
  if (length(masses) < 3L) return()
  check_decay(masses[3:1], total, side$from)
  if (is.infinite(side$reach)) check_decay(utils::tail(masses, 3L), total, side$reach)
}

# Three masses on the way to a place must shrink. Extrapolation is sound if they do so as a power.
check_decay <- function(masses, total, place) {
  rates <- diff(log(masses))
  if (masses[[3L]] <= 1e-9 * total || !all(is.finite(rates))) return()
  if (all(rates > -1e-4)) {
    refuse("unsolved", "Numerical integration failed: the integral seems to diverge at ",
           format(place), ".")
  }
  rest <- masses[[3L]] / abs(expm1(rates[[2L]]))
  if (rates[[2L]] > -1 && rest > 1e-4 * total && abs(diff(rates)) > 1e-4) {
    caution("numeric", "The integral converges slowly at ", format(place), ", if at all, so its ",
            "value may be inaccurate.")
  }
}

# Near 0/0 a formula may give only rounding errors. They lie inside the outermost place at which
# it has settled to a power of the distance.
noise_floor <- function(heights) {
  max(0L, which(abs(diff(log(heights), differences = 2L)) < 0.05))
}

negligible <- 1e-16

has_died_out <- function(mass, total) {
  last <- utils::tail(mass[!is.na(mass)], 2L)
  length(last) == 2L && last[[2L]] <= min(last[[1L]], negligible * total)
}

# Cuts from the least distance at which the integrand changes its ways, to where it has died out.
side_cuts <- function(side, total) {
  matters <- which(side$mass > negligible * total)
  if (length(matters) == 0L) return(NULL)
  change <- abs(diff(side$heights)) * side$distance[-1L]
  bends <- which(diff(log(change), differences = 2L) < -1)
  first <- min(bends[change[bends + 1L] > 1e-13 * total] + 3L, Inf)
  last <- min(max(matters) + 1L, length(side$points))
  if (first == Inf && side$distance[[last]] < 8) first <- last + (last == length(side$points))
  if (first == Inf) first <- which(side$distance >= 1)[[1L]]
  side$points[c(if (first <= last) seq(first, last, by = 2L), if (first <= last + 2L) last)]
}

# Asks for many digits, and then for fewer. A tail is scaled by its distance from the `points`.
piece_integral <- function(f, lower, upper, total, points) {
  start <- 0
  scale <- 1
  if (is.infinite(upper - lower)) {
    start <- if (is.finite(lower)) lower else upper
    scale <- max(1, min(abs(start - points))) * if (is.finite(lower)) 1 else -1
    lower <- 0
    upper <- Inf
  }
  integrand <- function(u) {
    x <- start + scale * u
    values <- f(x)
    if (!all(is.finite(values))) {
      refuse("unsolved", "Numerical integration failed: the integrand is ",
             values[!is.finite(values)][[1L]], " at ", format(x[!is.finite(values)][[1L]]), ".")
    }
    values * abs(scale)
  }
  for (tolerance in c(1e-11, 1e-7)) {
    result <- stats::integrate(integrand, lower, upper, subdivisions = 1000L, rel.tol = tolerance,
                               abs.tol = tolerance * total / 100, stop.on.error = FALSE)
    if (result$message == "OK") return(result$value)
  }
  refuse("unsolved", "Numerical integration failed: ", result$message, ".")
}
