# Limits in place of `NaN`. The functions from as_func() call or_limit() by name, also after they
# have been stored.

# `value` is that of `formula` at `data`. The variables named in `fixed` cannot approach their
# values. A derivative is known to want its limit, even one that holds in a single variable.
or_limit <- function(value, formula, data, fixed = NULL, is_derivative = FALSE) {
  if (!anyNA(value) || !is.double(value)) return(value)
  data <- suppressWarnings(data)
  if (any(vapply(data, function(x) is_symbolic(x) || is.complex(x), NA))) return(value)
  at <- function(places) lapply(data, function(x) as.double(recycled_at(x, places)))
  code <- operate("r_second_try", formula, names(data))
  run <- function(code, places) {
    rep_len(suppressWarnings(eval(code, at(places), topenv())), length(places))
  }
  lost <- which(is.na(value))
  lost <- lost[!Reduce(`|`, lapply(at(lost), is.na), FALSE)]
  lost <- lost[!run(code$is_within_domain, lost) %in% FALSE]
  if (length(lost) == 0L) return(value)
  careful <- run(code$careful, lost)
  is_sound <- is.double(careful) & is.finite(careful)
  value[lost[is_sound]] <- Re(careful[is_sound])
  lost <- lost[!is_sound]
  if (length(lost) == 0L) return(value)
  keys <- do.call(paste, lapply(unname(at(lost)), sprintf, fmt = "%a"))
  is_first <- !duplicated(keys)
  limits <- operate("limit_at", formula, at(lost[is_first]), fixed)
  along <- setdiff(limits$along, "")
  if (length(along) > 0L && !is_derivative) {
    caution("numeric", "The formula is 0/0 at a point. The result there is its limit in `",
            along[[1L]], "` alone.")
  }
  value[lost] <- limits$values[match(keys, keys[is_first])]
  value
}
