# A tour of the package, with every result printed, as a first session would be.
library(caracas)
def_sym(charvec = c("h", "k", "m", "s", "t", "u"))

product <- subs(subs(h * k, "h", "s + 2*t"), "k", "s - 2*t")
expand(product)
as_expr(expand(product))
sympy_func(expand((s + 2)^7), "factor")
sympy_func(s * t + s - 1 + 4 * s^2 - u * s^2 + s^3, "collect", s)

growth <- lim((1 + 2 / m)^m, m, Inf, doit = FALSE)
growth
tex(doit(growth))
wave <- h * s + k * s^3 + u * cos(s^2)
tex(der(wave, s))
simplify(int(wave, s))
N(subs(exp(s^2), s, "2/7 + 1/5"), 30)
drop_remainder(taylor(sin(s), n = 6))

general <- matrix_sym(2, 2)
det(general)
tex(inv(general))
general %*% diag_(c("h", "k"))
simplify(eigenval(general)[[1]]$eigval)
simplify(eigenvec(general)[[1]]$eigvec)
QRdecomposition(diag_(c("h", "2")))

shares <- vector_sym(3, "q")
counts <- vector_sym(3, "n")
likelihood <- sum(counts * log(shares))
stationary <- solve_sys(der(likelihood + k * (1 - sum(shares)), list(shares, k)), list(shares, k))
stationary
subs(hessian(likelihood, shares), stationary[[1]])

design <- as_sym(model.matrix(~ gl(3, 2)))
response <- vector_sym(6, "r")
effects <- vector_sym(3, "e")
inv(t(design) %*% design) %*% t(design) %*% response
squares <- sum((response - design %*% effects)^2)
hessian(squares, effects)
solve_sys(score(squares, effects), effects)

loadings <- diag_("1", 4)
loadings[2:4, 1] <- "-h"
noise <- diag_(c("1", "u", "u", "u"))
covariance <- inv(loadings) %*% noise %*% t(inv(loadings))
inv(covariance[-1, -1])
precision <- t(loadings) %*% inv(noise) %*% loadings
latent <- precision[-1, 1, drop = FALSE]
simplify(precision[-1, -1] - latent %*% t(latent) / precision[1, 1])
