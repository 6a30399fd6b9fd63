//! Conditions, pieces and unevaluated operators in art.

use caracas_expr::{Direction, Expr, Form, Relation};

use super::{Charset, Painter, Picture, grid};
use crate::print::layout::{Precedence, is_partial, orders, ranges, side};

impl Painter<'_> {
    pub(super) fn form(&mut self, expr: &Expr, form: &Form, args: &[Expr]) -> Picture {
        let charset = self.charset;
        match form {
            Form::Undefined(name) => Picture::from(charset.name(name)).then(self.tuple(args)),
            Form::Distribution(_) => {
                let (name, ..) = expr.as_distribution().expect("it is one");
                Picture::from(charset.name(name)).then(self.tuple(args))
            }
            Form::OnSupport => self.operand(&args[2], Precedence::Power),
            Form::Indexed => {
                self.expr(&args[0]).then(charset.bracketed(self.list(&args[1..], ", ")))
            }
            Form::Relation(relation) => {
                let sides = self.each(args, |p, side| p.operand(side, Precedence::Relation));
                Picture::list(sides, sign(*relation, charset))
            }
            Form::And | Form::Or | Form::Not => self.logic(expr, form),
            Form::Piecewise => {
                let pieces = self.rows(args.chunks(2), |p, piece| {
                    let condition = match piece[1].as_truth() {
                        Some(true) => "otherwise".into(),
                        _ => Picture::from("for ").then(p.expr(&piece[1])),
                    };
                    vec![p.expr(&piece[0]), condition]
                });
                charset.braced(grid(pieces)).centred()
            }
            Form::Derivative => self.derivative(&args[0], &args[1..]),
            Form::Subs => {
                let body = self.tuple(&args[..1]);
                let point = self.list(&args[1..], "=");
                let (baseline, bar) = (body.baseline, body.delimiter(charset.bar()));
                let on_last_line = |picture: Picture| {
                    let last = picture.height() - 1;
                    picture.at(last)
                };
                let lift = point.height().saturating_sub(body.height());
                on_last_line(body.then(bar)).then(on_last_line(point)).at(baseline + lift)
            }
            Form::Integral => self.integral(expr),
            Form::Summation => self.over_ranges(expr, form, Charset::sigma),
            Form::IndexedProduct => self.over_ranges(expr, form, Charset::pi),
            Form::Limit(direction) => self.limit(args, *direction),
            Form::Order => {
                let mut inside = self.expr(&args[0]);
                if !args[2].is_zero() {
                    inside =
                        inside.then("; ").then(self.list(&args[1..], charset.pick(" → ", " -> ")));
                }
                Picture::from("O").then(charset.parenthesised(inside))
            }
            Form::RootOf(index) => {
                Picture::from("CRootOf").then(self.tuple([&args[0], &i64::from(*index).into()]))
            }
        }
    }

    fn logic(&mut self, expr: &Expr, form: &Form) -> Picture {
        let conditions = self.layout.arguments(expr);
        match form {
            _ if self.charset == Charset::Ascii => {
                Picture::from(format!("{form:?}")).then(self.tuple(&conditions))
            }
            Form::Not => {
                Picture::from("¬").then(self.operand(&conditions[0], Precedence::Relation))
            }
            _ => {
                let parts = self.each(&conditions, |p, part| p.operand(part, Precedence::And));
                Picture::list(parts, if *form == Form::And { " ∧ " } else { " ∨ " })
            }
        }
    }

    fn derivative(&mut self, body: &Expr, variables: &[Expr]) -> Picture {
        let d = Picture::from(if is_partial(body) { self.charset.pick("∂", "d") } else { "d" });
        let raised = |base: Picture, order: usize| match order {
            1 => base,
            _ => base.raised(order.to_string().into()),
        };
        let below = self.each(orders(variables).rev(), |p, (variable, order)| {
            raised(d.clone().then(p.expr(variable)), order)
        });
        let operator = self.charset.fraction(raised(d, variables.len()), Picture::list(below, " "));
        operator.then(self.tuple([body]))
    }

    fn body(&mut self, body: &Expr) -> Picture {
        if body.is_sum() { self.tuple([body]) } else { self.expr(body) }
    }

    fn integral(&mut self, integral: &Expr) -> Picture {
        let (body, ranges) = ranges(integral, &Form::Integral);
        let body = self.body(body);
        let differentials =
            self.each(&ranges, |p, range| Picture::from(" d").then(p.expr(&range[0])));
        let body = body.then(Picture::row(differentials)).centred();
        let signs = self.each(ranges.iter().rev(), |p, range| {
            let mut sign = p.charset.integral(body.height());
            if let [_, lower, upper] = range {
                let (mut lower, mut upper) = (p.expr(lower), p.expr(upper));
                if p.charset == Charset::Ascii {
                    lower = lower.padded(0, 4 - lower.width().min(3));
                    upper = upper.padded(3 - upper.width().min(2), 0);
                }
                sign = with_limits(sign, lower, upper);
            }
            sign.then(p.charset.pick(" ", ""))
        });
        Picture::row(signs).then(body)
    }

    fn over_ranges(
        &mut self,
        expr: &Expr,
        form: &Form,
        sign: fn(Charset, usize) -> Picture,
    ) -> Picture {
        let (body, ranges) = ranges(expr, form);
        let body =
            if *form == Form::Summation { self.body(body) } else { self.expr(body) }.centred();
        let signs = self.each(ranges.iter().rev(), |p, range| {
            with_limits(
                sign(p.charset, body.height()),
                p.list(&range[..2], " = "),
                p.expr(&range[2]),
            )
            .then(" ")
        });
        Picture::row(signs).then(body)
    }

    fn limit(&mut self, args: &[Expr], direction: Direction) -> Picture {
        let side = match side(direction, &args[2]) {
            _ if args[2].infinity_sign().is_some() => "",
            "+" => self.charset.pick("⁺", "+"),
            "-" => self.charset.pick("⁻", "-"),
            _ => "",
        };
        let approach = self.list(&args[1..], self.charset.pick("─→", "->")).then(side);
        Picture::stack(["lim".into(), approach], 0)
            .then(self.operand(&args[0], Precedence::Product))
    }
}

fn with_limits(sign: Picture, lower: Picture, upper: Picture) -> Picture {
    Picture::stack([Picture::stack([upper, sign], 1), lower], 0)
}

fn sign(relation: Relation, charset: Charset) -> &'static str {
    match relation {
        Relation::Equal => " = ",
        Relation::Unequal => charset.pick(" ≠ ", " != "),
        Relation::Less => " < ",
        Relation::LessEqual => charset.pick(" ≤ ", " <= "),
        Relation::Greater => " > ",
        Relation::GreaterEqual => charset.pick(" ≥ ", " >= "),
    }
}
