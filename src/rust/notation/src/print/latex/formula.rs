//! Formulas of worked solutions in LaTeX.

use caracas_expr::Value;

use super::{bracketed, latex};
use crate::print::formula::{Formula, Pen, Sign};

impl Formula {
    /// LaTeX for math mode.
    pub fn latex(&self) -> String {
        self.written(&mut Latex).trim().into()
    }
}

struct Latex;

impl Pen for Latex {
    type Mark = String;

    fn value(&mut self, value: &Value) -> String {
        latex(value)
    }

    fn sign(&self, [.., latex]: Sign) -> String {
        latex.into()
    }

    fn row(&self, marks: Vec<String>) -> String {
        marks.concat()
    }

    fn parenthesised(&self, inside: String) -> String {
        bracketed(&inside)
    }

    fn fraction(&self, above: String, below: String) -> String {
        format!(r"\frac{{{above}}}{{{below}}}")
    }

    fn raised(&self, base: String, exponent: String) -> String {
        format!("{{{base}}}^{{{exponent}}}")
    }

    fn root(&self, inside: String) -> String {
        format!(r"\sqrt{{{inside}}}")
    }

    fn limit(&self, goal: String) -> String {
        format!(r"\lim_{{{goal}}} ")
    }

    fn between(&self, [body, lower, upper]: [String; 3]) -> String {
        format!(r"\left[{body}\right]_{{{lower}}}^{{{upper}}}")
    }
}
