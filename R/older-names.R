#' Older names
#'
#' Names from earlier versions of caracas, which scripts still use.
#'
#' | Older | Current |
#' | --- | --- |
#' | `subs_lst()`, `subs_vec()` | `subs()` |
#' | `vec()`, `eye()`, `ones()`, `zeros()` | `as_vec()`, `eye_sym()`, `ones_sym()`, `zeros_sym()` |
#' | `as_r()`, `as_symbol()` | `as_expr()`, `as_sym()` |
#' | `eigen_val()`, `eigen_vec()` | `eigenval()`, `eigenvec()` |
#' | `intf()`, `limf()`, `sumf()`, `prodf()` | `int()`, `lim()`, `sum_()`, `prod_()` |
#' | `have_sympy()` | `has_sympy()` |
#'
#' @param s A symbol.
#' @param x,v What to replace, and the values; for `subs_lst()`, a named list.
#' @param ... The arguments of the current function.
#' @return What the current function gives.
#' @examples
#' as_symbol("x + y") %>% subs_lst(list(x = 1, y = 2)) %>% as_r()
#' @name older-names
NULL

#' @importFrom magrittr %>%
#' @export
magrittr::`%>%`

#' @rdname older-names
#' @export
subs_lst <- function(s, x) subs(s, x)

#' @rdname older-names
#' @export
subs_vec <- function(s, x, v) subs(s, x, v)

#' @rdname older-names
#' @export
vec <- function(...) as_vec(...)

#' @rdname older-names
#' @export
eye <- function(...) eye_sym(...)

#' @rdname older-names
#' @export
ones <- function(...) ones_sym(...)

#' @rdname older-names
#' @export
zeros <- function(...) zeros_sym(...)

#' @rdname older-names
#' @export
as_r <- function(...) as_expr(...)

#' @rdname older-names
#' @export
as_symbol <- function(...) as_sym(...)

#' @rdname older-names
#' @export
eigen_val <- function(...) eigenval(...)

#' @rdname older-names
#' @export
eigen_vec <- function(...) eigenvec(...)

#' @rdname older-names
#' @export
intf <- function(...) int(...)

#' @rdname older-names
#' @export
limf <- function(...) lim(...)

#' @rdname older-names
#' @export
sumf <- function(...) sum_(...)

#' @rdname older-names
#' @export
prodf <- function(...) prod_(...)

#' @rdname older-names
#' @export
have_sympy <- function() has_sympy()
