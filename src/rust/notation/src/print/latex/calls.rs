//! Function calls in LaTeX.

use caracas_expr::{Expr, Function};

use super::{Typesetter, bracketed, name};
use crate::print::layout::Precedence;

/// The function's first layout that shows all the arguments.
fn template(function: Function, count: usize) -> Option<&'static str> {
    let last = ["#*".into(), format!("#{count}"), format!("%{count}")];
    let shows_last = |template: &&str| last.iter().any(|mark| template.contains(mark));
    function.definition().names.latex.iter().copied().find(shows_last)
}

impl Typesetter<'_> {
    /// A call, raised to `power`, which is empty or a whole superscript.
    pub(super) fn call(&mut self, call: &Expr, function: Function, power: &str) -> String {
        let (name, args) = (function.name(), self.layout.arguments(call));
        let whole = match template(function, args.len()) {
            Some(template) if template.contains('@') => return self.fill(template, &args, power),
            Some(template) => self.fill(template, &args, ""),
            None if function == Function::Mod => {
                let [left, right] = [0, 1].map(|place| self.operand(&args[place], Precedence::Sum));
                format!(r"{left} \bmod {right}")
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
