//! Function calls in LaTeX.

use caracas_expr::{Expr, Function};

use super::{Typesetter, bracketed, name};
use crate::print::layout::Precedence;

/// Functions whose name is a LaTeX command.
const COMMANDS: [&str; 11] =
    ["sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth", "arg"];

/// The layout of a call that has its own. `#1` is the first argument, `%1` the same in brackets if
/// it is compound, and `#*` all of them. An exponent goes at `@`, or else on the bracketed whole.
fn template(name: &str, count: usize) -> Option<&'static str> {
    Some(match (name, count) {
        ("log", _) => r"\log{\left(#1 \right)}@",
        ("Abs", _) => r"\left|{#1}\right|@",
        ("re", _) => r"\operatorname{re}{\left(#1\right)}",
        ("im", _) => r"\operatorname{im}{\left(#1\right)}",
        ("conjugate", _) => r"\overline{#1}@",
        ("floor", _) => r"\left\lfloor{#1}\right\rfloor@",
        ("ceiling", _) => r"\left\lceil{#1}\right\rceil@",
        ("Min", _) => r"\min\left(#*\right)@",
        ("Max", _) => r"\max\left(#*\right)@",
        ("gamma" | "uppergamma", _) => r"\Gamma@\left(#*\right)",
        ("lowergamma", _) => r"\gamma@\left(#*\right)",
        ("beta", _) => r"\operatorname{B}@\left(#*\right)",
        ("betainc", 4) => r"\operatorname{B}_{(#3, #4)}@\left(#1, #2\right)",
        ("betainc_regularized", 4) => r"\operatorname{I}_{(#3, #4)}@\left(#1, #2\right)",
        ("factorial", _) => "%1!@",
        ("factorial2", _) => "%1!!@",
        ("binomial", _) => r"{\binom{#1}{#2}}@",
        ("RisingFactorial", _) => r"{%1}^{\left(#2\right)}",
        ("FallingFactorial", _) => r"{\left(#1\right)}_{%2}",
        ("fresnels", _) => r"S@\left(#1\right)",
        ("fresnelc", _) => r"C@\left(#1\right)",
        ("expint", _) => r"\operatorname{E}_{#1}@\left(#2\right)",
        ("Chi", _) => r"\operatorname{Chi}@\left(#1\right)",
        ("LambertW", 1) => r"W@\left(#1\right)",
        ("LambertW", _) => r"W@_{#2}\left(#1\right)",
        ("zeta", _) => r"\zeta@\left(#*\right)",
        ("polylog", _) => r"\operatorname{Li}_{#1}@\left(#2\right)",
        ("besselj", _) => r"J@_{#1}\left(#2\right)",
        ("bessely", _) => r"Y@_{#1}\left(#2\right)",
        ("besseli", _) => r"I@_{#1}\left(#2\right)",
        ("besselk", _) => r"K@_{#1}\left(#2\right)",
        ("elliptic_k", _) => r"K@\left(#1\right)",
        ("elliptic_e", 1) => r"E@\left(#1\right)",
        ("elliptic_e", _) => r"E@\left(#1\middle| #2\right)",
        ("elliptic_f", _) => r"F@\left(#1\middle| #2\right)",
        ("Heaviside", _) => r"\theta\left(#*\right)",
        ("DiracDelta", 1) => r"\delta\left(#1\right)",
        ("DiracDelta", _) => r"\delta^{\left( #2 \right)}\left( #1 \right)",
        ("KroneckerDelta", _) => r"\delta_{%1 %2}",
        ("bernoulli", 1) => "B_{#1}@",
        ("fibonacci", 1) => "F_{#1}@",
        _ => return None,
    })
}

impl Typesetter<'_> {
    /// A call, raised to `power`, which is empty or a whole superscript.
    pub(super) fn call(&mut self, call: &Expr, function: Function, power: &str) -> String {
        let (name, args) = (function.name(), self.layout.arguments(call));
        let whole = match template(name, args.len()) {
            Some(template) if template.contains('@') => return self.fill(template, &args, power),
            Some(template) => self.fill(template, &args, ""),
            None if function == Function::Mod => {
                let [left, right] = [0, 1].map(|place| self.operand(&args[place], Precedence::Sum));
                format!(r"{left} \bmod {right}")
            }
            None if COMMANDS.contains(&name) => {
                return self.applied(&format!(r"\{name}"), &args, power);
            }
            None => return self.applied(&name::function(name), &args, power),
        };
        if power.is_empty() { whole } else { bracketed(&whole) + power }
    }

    /// A typeset name with its arguments.
    pub(super) fn applied(&mut self, head: &str, args: &[Expr], power: &str) -> String {
        let head = if head.contains('^') { format!("{{{head}}}") } else { head.into() };
        format!(r"{head}{power}{{\left({} \right)}}", self.joined(args, ",", Self::expr))
    }

    fn fill(&mut self, template: &str, args: &[Expr], power: &str) -> String {
        let mut out = String::new();
        let mut rest = template.chars();
        while let Some(c) = rest.next() {
            match c {
                '@' => out += power,
                '#' | '%' => {
                    out += &match rest.next().and_then(|place| place.to_digit(10)) {
                        None => self.joined(args, ", ", Self::expr),
                        Some(place) if c == '#' => self.expr(&args[place as usize - 1]),
                        Some(place) => self.operand(&args[place as usize - 1], Precedence::Call),
                    }
                }
                _ => out.push(c),
            }
        }
        out
    }
}
