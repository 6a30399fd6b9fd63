//! Conditions, pieces and unevaluated operators in LaTeX.

use caracas_expr::{Direction, Expr, Form, Relation};

use super::{Typesetter, bracketed, has_superscript, name};
use crate::print::layout::{Precedence, is_negative, is_partial, orders, ranges, side};

impl Typesetter<'_> {
    pub(super) fn form(&mut self, expr: &Expr, form: &Form, args: &[Expr]) -> String {
        match form {
            Form::Undefined(name) => self.applied(&name::function(name), args, ""),
            Form::Distribution(_) => {
                let (function, ..) = expr.as_distribution().expect("it is one");
                self.applied(&name::function(function), args, "")
            }
            Form::OnSupport => self.operand(&args[2], Precedence::Power),
            Form::Indexed => {
                let base = self.expr(&args[0]);
                // TeX looks through braces that begin with an accent, and would see two subscripts.
                let guard = if base.contains("}_") { "{}" } else { "" };
                format!("{{{guard}{base}}}_{{{}}}", self.joined(&args[1..], ",", Self::expr))
            }
            Form::Relation(relation) => {
                self.joined(args, sign(*relation), |t, side| t.operand(side, Precedence::Relation))
            }
            Form::And | Form::Or => {
                let operator = if *form == Form::And { r" \wedge " } else { r" \vee " };
                let conditions = self.layout.arguments(expr);
                self.joined(&conditions, operator, |t, part| t.operand(part, Precedence::And))
            }
            Form::Not => format!(r"\neg {}", self.operand(&args[0], Precedence::Relation)),
            Form::Piecewise => {
                let pieces = self.joined(args.chunks(2), r" \\", Self::piece);
                format!(r"\begin{{cases}} {pieces} \end{{cases}}")
            }
            Form::Derivative => self.derivative(&args[0], &args[1..]),
            Form::Subs => {
                let [body, variable, point] = [0, 1, 2].map(|place| self.expr(&args[place]));
                format!(r"\left. {body} \right|_{{\substack{{ {variable}={point} }}}}")
            }
            Form::Integral => self.integral(expr),
            Form::Summation => self.over_ranges(r"\sum", expr, form),
            Form::IndexedProduct => self.over_ranges(r"\prod", expr, form),
            Form::Limit(direction) => self.limit(args, *direction),
            Form::Order if args[2].is_zero() => format!("O{}", bracketed(&self.expr(&args[0]))),
            Form::Order => {
                let [bound, variable, point] = [0, 1, 2].map(|place| self.expr(&args[place]));
                format!(r"O\left({bound}; {variable}\rightarrow {point}\right)")
            }
            Form::RootOf(index) => {
                format!(
                    r"\operatorname{{CRootOf}} {{\left({}, {index}\right)}}",
                    self.expr(&args[0])
                )
            }
        }
    }

    fn piece(&mut self, piece: &[Expr]) -> String {
        let value = self.expr(&piece[0]);
        match piece[1].as_truth() {
            Some(true) => format!(r"{value} & \text{{otherwise}}"),
            _ => format!(r"{value} & \text{{for}}\: {}", self.expr(&piece[1])),
        }
    }

    fn derivative(&mut self, body: &Expr, variables: &[Expr]) -> String {
        let d = if is_partial(body) { r"\partial" } else { "d" };
        let raised =
            |order: usize| if order == 1 { String::new() } else { format!("^{{{order}}}") };
        let below = self.joined(orders(variables).rev(), "", |t, (variable, order)| {
            let name = t.expr(variable);
            let name = if order > 1 && has_superscript(&name) { bracketed(&name) } else { name };
            format!("{d} {name}{}", raised(order))
        });
        let body = self.operand(body, Precedence::Sum);
        format!(r"\frac{{{d}{}}}{{{below}}} {body}", raised(variables.len()))
    }

    fn integral(&mut self, integral: &Expr) -> String {
        let (body, ranges) = ranges(integral, &Form::Integral);
        let signs = if ranges.len() <= 4 && ranges.iter().all(|range| range.len() == 1) {
            format!(r"\{}nt", "i".repeat(ranges.len()))
        } else {
            self.joined(ranges.iter().rev(), "", |t, range| match range {
                [_, lower, upper] => {
                    format!(r"\int\limits_{{{}}}^{{{}}}", t.expr(lower), t.expr(upper))
                }
                _ => r"\int".into(),
            })
        };
        let body = self.operand(body, Precedence::Sum);
        let differentials =
            self.joined(ranges, "", |t, range| format!(r"\, d{}", t.expr(&range[0])));
        format!("{signs} {body}{differentials}")
    }

    fn over_ranges(&mut self, sign: &str, expr: &Expr, form: &Form) -> String {
        let (body, ranges) = ranges(expr, form);
        let limits = if let [range] = ranges[..] {
            let [index, lower, upper] = [0, 1, 2].map(|place| self.expr(&range[place]));
            format!("_{{{index}={lower}}}^{{{upper}}}")
        } else {
            let lines = self.joined(ranges, r"\\", |t, range| {
                t.joined([1, 0, 2], r" \leq ", |t, place| t.expr(&range[place]))
            });
            format!(r"_{{\substack{{{lines}}}}}")
        };
        let text = self.expr(body);
        format!("{sign}{limits} {}", if body.is_sum() { bracketed(&text) } else { text })
    }

    fn limit(&mut self, args: &[Expr], direction: Direction) -> String {
        let [body, variable, point] = [0, 1, 2].map(|place| self.expr(&args[place]));
        let side = side(direction, &args[2]);
        let is_sided = direction != Direction::Both && args[2].infinity_sign().is_none();
        let side = if is_sided { format!("^{side}") } else { String::new() };
        let point = if is_sided && point.contains('^') { format!("{{{point}}}") } else { point };
        let is_compound = args[0].is_sum() || args[0].is_product() || is_negative(&args[0]);
        let body = if is_compound { bracketed(&body) } else { format!(" {body}") };
        format!(r"\lim_{{{variable} \to {point}{side}}}{body}")
    }
}

fn sign(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => " = ",
        Relation::Unequal => r" \neq ",
        Relation::Less => " < ",
        Relation::LessEqual => r" \leq ",
        Relation::Greater => " > ",
        Relation::GreaterEqual => r" \geq ",
    }
}
