//! LaTeX for math mode, with `amsmath`.

mod calls;
mod forms;
mod formula;
mod name;

use caracas_arith::Number;
use caracas_expr::{Constant, Domain, Expr, Form, Function, Kind, Value};
use caracas_runtime::stack::descend;

use super::float::Spelling;
use super::layout::{Factor, Layout, Precedence, Quotient, is_negative, table};

/// `amsmath`'s matrices hold this many columns.
const MATRIX_COLUMNS: usize = 10;

/// Those matrices, with their brackets.
const BRACKETS: [(&str, &str, &str); 6] = [
    ("matrix", ".", "."),
    ("pmatrix", "(", ")"),
    ("bmatrix", "[", "]"),
    ("Bmatrix", r"\{", r"\}"),
    ("vmatrix", "|", "|"),
    ("Vmatrix", r"\|", r"\|"),
];

/// How matrices are typeset.
#[derive(Clone, Debug, Default)]
pub struct LatexOptions {
    /// Whether an entry that is zero shows as a dot.
    pub zero_as_dot: bool,
    /// An environment that brings its own brackets, such as `pmatrix`.
    pub environment: Option<String>,
    /// The environment's optional argument, such as `r` for `pmatrix*`.
    pub alignment: Option<String>,
}

/// An expression, matrix or value as LaTeX.
pub fn latex<T: Clone + Into<Value>>(value: &T) -> String {
    latex_with(&value.clone().into(), &LatexOptions::default())
}

/// Like [`latex`], with a choice of style for matrices.
pub fn latex_with(value: &Value, options: &LatexOptions) -> String {
    Typesetter { layout: Layout::whole(value), options }.value(value)
}

struct Typesetter<'a> {
    layout: Layout,
    options: &'a LatexOptions,
}

fn has_superscript(text: &str) -> bool {
    text.contains(['^', '\''])
}

fn bracketed(text: &str) -> String {
    format!(r"\left({text}\right)")
}

impl Typesetter<'_> {
    fn joined<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        separator: &str,
        mut set: impl FnMut(&mut Self, T) -> String,
    ) -> String {
        items.into_iter().map(|item| set(self, item)).collect::<Vec<_>>().join(separator)
    }

    fn value(&mut self, value: &Value) -> String {
        match value {
            Value::Scalar(expr) => self.expr(expr),
            Value::Tuple(items) => {
                let comma = if items.len() == 1 { "," } else { "" };
                format!(r"\left( {}{comma}\right)", self.joined(items, r", \  ", Self::value))
            }
            _ => self.matrix(&table(value)),
        }
    }

    fn matrix(&mut self, rows: &[Vec<Value>]) -> String {
        let body = self.joined(rows, r"\\", |t, row| {
            t.joined(row, " & ", |t, entry| match entry.as_scalar() {
                Some(entry) if entry.is_zero() && t.options.zero_as_dot => ".".into(),
                _ => t.value(entry),
            })
        });
        let columns = rows.first().map_or(0, Vec::len);
        let LatexOptions { environment, alignment, .. } = self.options;
        let name = environment.as_deref().unwrap_or("bmatrix").trim_end_matches('*');
        let brackets = BRACKETS.iter().find(|(own, ..)| *own == name);
        if let Some((_, left, right)) = brackets.filter(|_| columns > MATRIX_COLUMNS) {
            let sides = alignment.as_deref().unwrap_or("c").repeat(columns);
            return format!(
                r"\left{left}\begin{{array}}{{{sides}}}{body}\end{{array}}\right{right}"
            );
        }
        match environment {
            Some(name) => {
                let option = alignment.as_ref().map(|side| format!("[{side}]"));
                format!(r"\begin{{{name}}}{}{body}\end{{{name}}}", option.unwrap_or_default())
            }
            None => format!(r"\left[\begin{{matrix}}{body}\end{{matrix}}\right]"),
        }
    }

    fn expr(&mut self, expr: &Expr) -> String {
        self.layout.count();
        descend(|| match expr.kind() {
            Kind::Number(value) => number(value),
            Kind::Constant(value) => constant(*value).into(),
            Kind::Symbol(symbol) => name::symbol(symbol.name()),
            Kind::Sum(_) => self.sum(expr),
            Kind::Product(_) if expr.infinity_sign().is_some() => r"-\infty".into(),
            Kind::Product(_) if is_negative(expr) => format!("- {}", self.unsigned(expr)),
            Kind::Product(_) => self.unsigned(expr),
            Kind::Power(..) if Factor::of(expr).is_reciprocal() => self.unsigned(expr),
            Kind::Power(..) => self.power(&Factor::of(expr)),
            Kind::Call(function, _) => self.call(expr, *function, ""),
            Kind::Form(form, args) => self.form(expr, form, args),
        })
    }

    /// In brackets unless it binds more tightly than `level`.
    fn operand(&mut self, expr: &Expr, level: Precedence) -> String {
        let text = self.expr(expr);
        if Precedence::displayed(expr) > level { text } else { bracketed(&text) }
    }

    fn sum(&mut self, sum: &Expr) -> String {
        let terms = self.layout.terms(sum);
        let summand = |t: &mut Self, term: &Expr| match term.argument_of(Function::Mod) {
            Some(_) => bracketed(&t.expr(term)),
            None => t.operand(term, Precedence::Relation),
        };
        let mut out = summand(self, &terms[0]);
        for term in &terms[1..] {
            out += if is_negative(term) { " - " } else { " + " };
            out += &match term.as_number() {
                Some(value) => number(&value.abs()),
                None if term.coefficient().to_i64() == Some(-1)
                    && matches!(term.symbolic_factors(), [only] if only.as_exp().is_some()) =>
                {
                    self.expr(&-term)
                }
                None if term.is_product() => self.unsigned(term),
                None => summand(self, term),
            };
        }
        out
    }

    fn unsigned(&mut self, product: &Expr) -> String {
        let goes_below =
            |factor: &Factor| factor.exponent.is_numeric() && factor.exponent.is(Domain::NEGATIVE);
        let Quotient { above, below } = self.layout.quotient(product, goes_below);
        if let ([only], []) = (&above[..], &below[..])
            && only.as_bare().is_some_and(|base| base.as_pieces().is_some())
        {
            return self.expr(&only.base);
        }
        if below.is_empty() {
            return self.factors(&above);
        }
        let [above, below] = [above, below].map(|factors| match &factors[..] {
            [] => "1".into(),
            [only] if only.as_bare().is_some() => self.expr(&only.base),
            _ => self.factors(&factors),
        });
        format!(r"\frac{{{above}}}{{{below}}}")
    }

    fn factors(&mut self, factors: &[Factor]) -> String {
        let mut out = String::new();
        for (place, factor) in factors.iter().enumerate() {
            let text = match factor.as_bare() {
                None => self.power(factor),
                Some(base) if needs_brackets(base, place + 1 == factors.len()) => {
                    bracketed(&self.expr(base))
                }
                Some(base) => self.expr(base),
            };
            let is_digit = |c: char| c.is_ascii_digit();
            let joins_digits =
                out.trim_end_matches(['}', ' ']).ends_with(is_digit) && text.starts_with(is_digit);
            out += if joins_digits {
                r" \cdot "
            } else if place > 0 {
                " "
            } else {
                ""
            };
            out += &text;
        }
        out
    }

    fn power(&mut self, power: &Factor) -> String {
        if let Some(index) = power.root_index() {
            let index = if index.to_i64() == Some(2) {
                String::new()
            } else {
                format!("[{}]", self.expr(&index))
            };
            if !power.is_exp() {
                return format!(r"\sqrt{index}{{{}}}", self.expr(&power.base));
            }
        }
        let (base, raised) = (&power.base, format!("^{{{}}}", self.expr(&power.exponent)));
        match base.kind() {
            Kind::Call(function, _) => self.call(base, *function, &raised),
            Kind::Form(Form::Undefined(name), args) => {
                self.applied(&name::function(name), args, &raised)
            }
            Kind::Form(Form::Indexed | Form::RootOf(_), _) => self.expr(base) + &raised,
            _ => {
                let text = self.expr(base);
                let is_simple = Precedence::of(base) == Precedence::Atom && !has_superscript(&text);
                match base.as_number() {
                    _ if !is_simple => bracketed(&text) + &raised,
                    Some(Number::Float(_)) => format!("{{{text}}}{raised}"),
                    _ => text + &raised,
                }
            }
        }
    }
}

/// Whether a factor would run into its neighbours.
fn needs_brackets(factor: &Expr, is_last: bool) -> bool {
    match factor.kind() {
        Kind::Form(Form::Piecewise, _) | Kind::Call(Function::Mod, _) => true,
        Kind::Form(Form::Integral | Form::Summation | Form::IndexedProduct | Form::Limit(_), _) => {
            !is_last
        }
        _ => Precedence::of(factor) <= Precedence::Sum,
    }
}

fn number(number: &Number) -> String {
    match number {
        Number::Exact(value) if value.is_integer() => value.to_string(),
        Number::Exact(value) => {
            let sign = if value.is_negative() { "- " } else { "" };
            format!(r"{sign}\frac{{{}}}{{{}}}", value.numerator().abs(), value.denominator())
        }
        Number::Float(value) => match Spelling::trimmed(value) {
            Spelling { mantissa, exponent: Some(exponent) } => {
                format!(r"{mantissa} \cdot 10^{{{exponent}}}")
            }
            Spelling { mantissa, exponent: None } => mantissa,
        },
    }
}

fn constant(constant: Constant) -> &'static str {
    match constant {
        Constant::Pi => r"\pi",
        Constant::E => "e",
        Constant::I => "i",
        Constant::EulerGamma => r"\gamma",
        Constant::Catalan => "G",
        Constant::GoldenRatio => r"\phi",
        Constant::Infinity => r"\infty",
        Constant::ComplexInfinity => r"\tilde{\infty}",
        Constant::NaN => r"\text{NaN}",
        Constant::True => r"\text{True}",
        Constant::False => r"\text{False}",
    }
}
