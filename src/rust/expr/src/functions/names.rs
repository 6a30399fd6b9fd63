//! What a function is called in text, in LaTeX and in R code.

use crate::Expr;

/// The same value by other functions, given the arguments and whether they are real.
type Formula = fn(&[Expr], bool) -> Option<Expr>;

/// The names of one function.
pub struct Names {
    /// SymPy's name, which is also that of the R export and that in the stored format.
    pub own: &'static str,
    /// Layouts of a call, of which the first that shows the last argument is taken. Without one it
    /// is an operator name. `#1` is the first argument, `%1` the same in brackets if it is compound,
    /// and `#*` all of them. An exponent goes at `@`, or else on the bracketed whole.
    pub latex: &'static [&'static str],
    /// What R code computes in its place, if anything.
    pub r_formula: Formula,
    /// The function of base R that takes the same arguments.
    pub r: Option<&'static str>,
    /// The function of base R that takes them in reverse, and only if they are real.
    pub real_r: Option<&'static str>,
}

impl Names {
    /// The same name everywhere.
    pub(super) const fn of(own: &'static str) -> Names {
        Names { own, latex: &[], r_formula: |_, _| None, r: None, real_r: None }
    }

    pub(super) const fn in_latex(self, latex: &'static [&'static str]) -> Names {
        Names { latex, ..self }
    }

    pub(super) const fn in_r(self, name: &'static str) -> Names {
        Names { r: Some(name), ..self }
    }

    pub(super) const fn in_real_r(self, name: &'static str) -> Names {
        Names { real_r: Some(name), ..self }
    }

    pub(super) const fn in_r_as(self, r_formula: Formula) -> Names {
        Names { r_formula, ..self }
    }
}
