//! One line of text, which the parser reads back.

use std::cmp::Reverse;

use caracas_arith::Number;
use caracas_expr::{Constant, Expr, Form, Kind, Matrix, Relation, Value};
use caracas_runtime::stack::descend;

use super::float::Spelling;
use super::layout::{Factor, Layout, Precedence, is_negative, orders, powers_in, ranges, side};
use crate::read::is_plain_name;

/// Names that mean something else to the parser, and that nobody takes for a variable.
const RESERVED: [&str; 7] = ["NA", "NaN", "Inf", "TRUE", "FALSE", "True", "False"];

/// Whose spelling a formula has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    /// `x**2`, `oo`, `zoo`, `E`, `Abs`, `conjugate`, `I`.
    SymPy,
    /// `x^2`, `Inf`, `zInf`, `exp(1)`, `abs`, `Conj`, `I`.
    #[default]
    Caracas,
    /// Like [`Dialect::Caracas`], with `1i` for `I`.
    R,
}

/// An expression, matrix or value in the default dialect.
pub fn text<T: Clone + Into<Value>>(value: &T) -> String {
    text_in(value, Dialect::default())
}

/// An expression, matrix or value in the given dialect.
pub fn text_in<T: Clone + Into<Value>>(value: &T, dialect: Dialect) -> String {
    let value = value.clone().into();
    write(&value, dialect, &mut Layout::whole(&value))
}

pub(super) fn write(value: &Value, dialect: Dialect, layout: &mut Layout) -> String {
    let mut writer = Writer { out: String::new(), dialect, layout };
    match value {
        Value::Scalar(expr) => writer.standalone(expr),
        _ => writer.value(value),
    }
    writer.out
}

/// An entry of a displayed matrix, where floats are short.
pub(super) fn write_entry(entry: &Expr, layout: &mut Layout) -> String {
    let mut writer = Writer { out: String::new(), dialect: Dialect::Caracas, layout };
    writer.expr(entry);
    writer.out
}

struct Writer<'a> {
    out: String,
    dialect: Dialect,
    layout: &'a mut Layout,
}

impl Writer<'_> {
    fn put(&mut self, text: &str) {
        self.out.push_str(text);
    }

    fn spelt(&mut self, sympy: &str, caracas: &str) {
        self.put(if self.dialect == Dialect::SymPy { sympy } else { caracas });
    }

    fn joined<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        separator: &str,
        mut write: impl FnMut(&mut Self, T),
    ) {
        for (index, item) in items.into_iter().enumerate() {
            self.put(if index == 0 { "" } else { separator });
            if self.layout.is_spent() {
                return self.put("...");
            }
            write(self, item);
        }
    }

    fn enclosed(&mut self, open: &str, close: &str, inside: impl FnOnce(&mut Self)) {
        self.put(open);
        inside(self);
        self.put(close);
    }

    fn tuple<'e>(&mut self, items: impl IntoIterator<Item = &'e Expr>) {
        self.enclosed("(", ")", |w| w.joined(items, ", ", Self::expr));
    }

    fn value(&mut self, value: &Value) {
        match value {
            Value::Scalar(expr) => self.expr(expr),
            Value::Matrix(matrix) => self.matrix(matrix),
            Value::List(items) => self.enclosed("[", "]", |w| w.joined(items, ", ", Self::value)),
            Value::Tuple(items) => {
                let close = if items.len() == 1 { ",)" } else { ")" };
                self.enclosed("(", close, |w| w.joined(items, ", ", Self::value));
            }
        }
    }

    fn matrix(&mut self, matrix: &Matrix) {
        if matrix.entries().is_empty() {
            return self.put(&format!("Matrix({}, {}, [])", matrix.rows(), matrix.columns()));
        }
        self.enclosed("Matrix([", "])", |w| {
            w.joined(0..matrix.rows(), ", ", |w, row| {
                w.enclosed("[", "]", |w| w.joined(&matrix.row(row), ", ", Self::standalone));
            });
        });
    }

    /// A float that stands alone shows its precision.
    fn standalone(&mut self, expr: &Expr) {
        match expr.as_number() {
            Some(Number::Float(value)) => {
                self.layout.count();
                self.put(&Spelling::full(value).plain());
            }
            _ => self.expr(expr),
        }
    }

    fn expr(&mut self, expr: &Expr) {
        if self.layout.is_spent() {
            return self.put("...");
        }
        self.layout.count();
        descend(|| match expr.kind() {
            Kind::Number(Number::Exact(value)) => self.put(&value.to_string()),
            Kind::Number(Number::Float(value)) => self.put(&Spelling::trimmed(value).plain()),
            Kind::Constant(constant) => self.constant(*constant),
            Kind::Symbol(symbol) => self.name(symbol.name()),
            Kind::Sum(_) => self.sum(expr, &[]),
            Kind::Product(_) => {
                self.put(if is_negative(expr) { "-" } else { "" });
                self.unsigned(expr);
            }
            Kind::Power(..) => self.power(&Factor::of(expr)),
            Kind::Call(function, _) => {
                match function.name() {
                    "Abs" => self.spelt("Abs", "abs"),
                    "conjugate" => self.spelt("conjugate", "Conj"),
                    name => self.put(name),
                }
                let args = self.layout.arguments(expr);
                self.tuple(&args);
            }
            Kind::Form(form, args) => self.form(expr, form, args),
        });
    }

    /// In parentheses unless it binds more tightly than `level`.
    fn operand(&mut self, expr: &Expr, level: Precedence) {
        if Precedence::of(expr) > level { self.expr(expr) } else { self.tuple([expr]) }
    }

    fn constant(&mut self, constant: Constant) {
        match constant {
            Constant::Pi => self.put("pi"),
            Constant::E => self.spelt("E", "exp(1)"),
            Constant::I => self.put(if self.dialect == Dialect::R { "1i" } else { "I" }),
            Constant::EulerGamma => self.put("EulerGamma"),
            Constant::Catalan => self.put("Catalan"),
            Constant::GoldenRatio => self.put("GoldenRatio"),
            Constant::Infinity => self.spelt("oo", "Inf"),
            Constant::ComplexInfinity => self.spelt("zoo", "zInf"),
            Constant::NaN => self.put("nan"),
            Constant::True => self.put("True"),
            Constant::False => self.put("False"),
        }
    }

    fn name(&mut self, name: &str) {
        if is_plain_name(name) && !RESERVED.contains(&name) {
            return self.put(name);
        }
        self.put(&format!("`{}`", name.replace('\\', r"\\").replace('`', r"\`")));
    }

    /// The highest powers of the `generators` come first.
    fn sum(&mut self, sum: &Expr, generators: &[Expr]) {
        let mut terms = self.layout.terms(sum);
        terms.sort_by_cached_key(|term| Reverse(powers_in(term, generators)));
        for (index, term) in terms.iter().enumerate() {
            let signs = if index == 0 { ["", "-"] } else { [" + ", " - "] };
            self.put(signs[usize::from(is_negative(term))]);
            match term.as_number() {
                _ if self.layout.is_spent() => return self.put("..."),
                Some(number) => self.expr(&number.abs().into()),
                None if term.is_product() => self.unsigned(term),
                None => self.operand(term, Precedence::Relation),
            }
        }
    }

    fn unsigned(&mut self, product: &Expr) {
        let goes_below = |factor: &Factor| !factor.is_exp() && is_negative(&factor.exponent);
        let quotient = self.layout.quotient(product, goes_below);
        self.put(if quotient.above.is_empty() { "1" } else { "" });
        self.joined(&quotient.above, "*", Self::factor);
        match &quotient.below[..] {
            [] => {}
            [only] => self.enclosed("/", "", |w| w.factor(only)),
            several => self.enclosed("/(", ")", |w| w.joined(several, "*", Self::factor)),
        }
    }

    fn factor(&mut self, factor: &Factor) {
        match factor.as_bare() {
            Some(base) => self.operand(base, Precedence::Product),
            None => self.power(factor),
        }
    }

    fn power(&mut self, power: &Factor) {
        let Factor { base, exponent } = power;
        let fraction = exponent.as_rational();
        match fraction.map(|value| (value.numerator().to_i64(), value.denominator().to_i64())) {
            _ if power.is_exp() => self.enclosed("exp", "", |w| w.tuple([exponent])),
            Some((Some(1), Some(2))) => self.enclosed("sqrt", "", |w| w.tuple([base])),
            Some((Some(-1), Some(2))) => self.enclosed("1/sqrt", "", |w| w.tuple([base])),
            Some((Some(-1), Some(1))) => {
                self.enclosed("1/", "", |w| w.operand(base, Precedence::Power))
            }
            _ => {
                self.operand(base, Precedence::Power);
                self.spelt("**", "^");
                self.operand(exponent, Precedence::Power);
            }
        }
    }

    fn form(&mut self, expr: &Expr, form: &Form, args: &[Expr]) {
        let call = |w: &mut Self, name: &str| w.enclosed(name, "", |w| w.tuple(args));
        let infix = |w: &mut Self, operator: &str, level: Precedence| {
            let operands = w.layout.arguments(expr);
            w.joined(&operands, operator, |w, operand| match operand.kind() {
                Kind::Form(Form::Relation(Relation::Equal | Relation::Unequal), _) => {
                    w.expr(operand)
                }
                _ => w.operand(operand, level),
            });
        };
        match form {
            Form::Undefined(name) if &**name == "Poly" && args.len() > 1 && args[0].is_sum() => {
                self.enclosed("Poly(", ", ", |w| w.sum(&args[0], &args[1..]));
                self.enclosed("", ")", |w| w.joined(&args[1..], ", ", Self::expr));
            }
            Form::Undefined(name) => {
                self.name(name);
                self.tuple(args);
            }
            Form::Distribution(_) => {
                let (name, point, named) = expr.as_distribution().expect("it is one");
                self.name(name);
                self.enclosed("(", ")", |w| {
                    w.expr(point);
                    for (keyword, value) in named {
                        w.enclosed(&format!(", {keyword} = "), "", |w| w.expr(value));
                    }
                });
            }
            Form::OnSupport => self.operand(&args[2], Precedence::Power),
            Form::Indexed => {
                self.expr(&args[0]);
                self.enclosed("[", "]", |w| w.joined(&args[1..], ", ", Self::expr));
            }
            Form::Relation(Relation::Equal) => call(self, "Eq"),
            Form::Relation(Relation::Unequal) => call(self, "Ne"),
            Form::Relation(Relation::Less) => infix(self, " < ", Precedence::Relation),
            Form::Relation(Relation::LessEqual) => infix(self, " <= ", Precedence::Relation),
            Form::Relation(Relation::Greater) => infix(self, " > ", Precedence::Relation),
            Form::Relation(Relation::GreaterEqual) => infix(self, " >= ", Precedence::Relation),
            Form::And => infix(self, " & ", Precedence::Relation),
            Form::Or => infix(self, " | ", Precedence::Relation),
            Form::Not => self.enclosed("~", "", |w| w.operand(&args[0], Precedence::Power)),
            Form::Piecewise => {
                self.enclosed("Piecewise(", ")", |w| w.joined(args.chunks(2), ", ", Self::tuple));
            }
            Form::Derivative => self.derivative(&args[0], &args[1..]),
            Form::Subs => call(self, "Subs"),
            Form::Integral => self.over_ranges("Integral(", expr, form),
            Form::Summation => self.over_ranges("Sum(", expr, form),
            Form::IndexedProduct => self.over_ranges("Product(", expr, form),
            Form::Limit(direction) => {
                let close = format!(", dir='{}')", side(*direction, &args[2]));
                self.enclosed("Limit(", &close, |w| w.joined(args, ", ", Self::expr));
            }
            Form::Order => self.enclosed("O(", ")", |w| {
                w.expr(&args[0]);
                if !args[2].is_zero() {
                    w.enclosed(", ", "", |w| w.tuple(&args[1..]));
                }
            }),
            Form::RootOf(index) => {
                self.enclosed("CRootOf(", &format!(", {index})"), |w| w.expr(&args[0]));
            }
        }
    }

    fn derivative(&mut self, body: &Expr, variables: &[Expr]) {
        self.enclosed("Derivative(", ", ", |w| w.expr(body));
        self.joined(orders(variables), ", ", |w, (variable, order)| match order {
            1 => w.expr(variable),
            _ => w.enclosed("(", &format!(", {order})"), |w| w.expr(variable)),
        });
        self.put(")");
    }

    fn over_ranges(&mut self, open: &str, expr: &Expr, form: &Form) {
        let (body, ranges) = ranges(expr, form);
        self.enclosed(open, ", ", |w| w.expr(body));
        self.joined(ranges, ", ", |w, range| match range {
            [variable] => w.expr(variable),
            _ => w.tuple(range),
        });
        self.put(")");
    }
}
