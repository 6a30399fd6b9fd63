# docs/ holds the developers' pages.
destination: build/site

template:
  bootstrap: 5

reference:
  - title: Symbols
    contents: [caracas-package, symbol, as_sym, ask, is_sym, all_vars, subs, symbolic, equation, Ops.caracas_symbol, groups, vectors, as_piecewise]
  - title: Special functions
    contents: [special-functions, erf, loggamma, lowergamma, factorial2, harmonic, Ei, zeta, LambertW, besselj, airyai, elliptic_k, Heaviside, cot, coth]
  - title: Algebra
    contents: [simplify, expand, factor_, cancel, solve_sys]
  - title: Calculus
    contents: [der, int, lim, taylor, sum_, doit]
  - title: Building matrices
    contents: [matrix_, matrix_sym, combining, matrix-indexing, matrify, scale_matrix, get_basis]
  - title: Linear algebra
    contents: [matrix-functions, det_, rowSums_, mat_pow, inv, solve_lin, eigenval, QRdecomposition, LUdecomposition, svd_, rankMatrix_, columnspace, basis_col]
  - title: Statistics
    contents: [distributions, expectation, optim_sym, toeplitz_sum]
  - title: Back to R
    contents: [as_expr, as_func, "N", exact, Piecewise, as.character.caracas_symbol]
  - title: Teaching
    contents: [steps, plot.caracas_symbol]
  - title: Output
    contents: [print.caracas_symbol, tex, texshow, rtex]
  - title: SymPy's names and older names
    contents: [sympy_func, do_la, operations, has_sympy, older-names]
