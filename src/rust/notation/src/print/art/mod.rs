//! Formulas drawn in two dimensions, with Unicode or ASCII characters.

mod calls;
mod forms;
mod formula;
mod picture;
mod signs;

use caracas_arith::{Integer, Number, Rational};
use caracas_expr::{Constant, Expr, Function, Kind, Value};
use caracas_runtime::stack::descend;

use super::float::Spelling;
use super::layout::{Factor, Layout, Precedence, Quotient, is_negative, over_whole_base, table};
use super::{Dialect, text};
pub(super) use picture::Picture;
pub(super) use signs::Charset;

/// What is nested more deeply than this is written on one line, since a picture's area can grow
/// with the square of the depth.
const DRAWN_DEPTH: usize = 40;

const ELLIPSIS: &str = "...";

/// Draws values.
pub(super) struct Painter<'a> {
    charset: Charset,
    layout: &'a mut Layout,
    depth: usize,
}

impl Painter<'_> {
    pub fn new(charset: Charset, layout: &mut Layout) -> Painter<'_> {
        Painter { charset, layout, depth: 0 }
    }

    pub fn value(&mut self, value: &Value) -> Picture {
        match value {
            Value::Scalar(expr) => match expr.as_number() {
                Some(Number::Float(value)) => Spelling::full(value).plain().into(),
                _ => self.expr(expr),
            },
            Value::Tuple(items) => {
                let inside = Picture::list(self.each(items, Self::entry), ", ");
                self.charset.parenthesised(inside.then(if items.len() == 1 { "," } else { "" }))
            }
            _ => {
                let rows = self.rows(&table(value), |p, row| p.each(row, Self::entry));
                self.charset.bracketed(grid(rows)).centred()
            }
        }
    }

    /// A factor and the multiplication sign that follows it.
    pub fn multiplier(&mut self, factor: &Expr) -> Picture {
        let picture = if factor.is_sum() { self.tuple([factor]) } else { self.expr(factor) };
        picture.then(self.times())
    }

    fn times(&self) -> &'static str {
        self.charset.pick("⋅", "*")
    }

    fn entry(&mut self, entry: &Value) -> Picture {
        match entry {
            Value::Scalar(expr) => self.expr(expr),
            _ => self.value(entry),
        }
    }

    /// Draws items until the allowance is spent, and then an ellipsis.
    fn each<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut draw: impl FnMut(&mut Self, T) -> Picture,
    ) -> Vec<Picture> {
        self.rows(items, |p, item| vec![draw(p, item)]).into_iter().flatten().collect()
    }

    /// Like [`Painter::each`], for items that are rows of pictures.
    fn rows<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut draw: impl FnMut(&mut Self, T) -> Vec<Picture>,
    ) -> Vec<Vec<Picture>> {
        let mut rows = Vec::new();
        for item in items {
            if self.layout.is_spent() {
                rows.push(vec![ELLIPSIS.into()]);
                break;
            }
            rows.push(draw(self, item));
        }
        rows
    }

    fn list<'e>(&mut self, items: impl IntoIterator<Item = &'e Expr>, separator: &str) -> Picture {
        Picture::list(self.each(items, Self::expr), separator)
    }

    fn tuple<'e>(&mut self, items: impl IntoIterator<Item = &'e Expr>) -> Picture {
        self.charset.parenthesised(self.list(items, ", "))
    }

    /// In parentheses unless it binds more tightly than `level`.
    fn operand(&mut self, expr: &Expr, level: Precedence) -> Picture {
        let is_bare = Precedence::displayed(expr) > level && expr.as_pieces().is_none();
        if is_bare { self.expr(expr) } else { self.tuple([expr]) }
    }

    fn expr(&mut self, expr: &Expr) -> Picture {
        if self.layout.is_spent() || self.depth >= DRAWN_DEPTH {
            let line = text::write(&expr.clone().into(), Dialect::Caracas, self.layout);
            return line.into();
        }
        self.layout.count();
        self.depth += 1;
        let picture = descend(|| match expr.kind() {
            Kind::Number(Number::Exact(value)) => self.rational(value, false),
            Kind::Number(Number::Float(value)) => Spelling::trimmed(value).plain().into(),
            Kind::Constant(value) => constant(*value, self.charset).into(),
            Kind::Symbol(symbol) => self.charset.name(symbol.name()).into(),
            Kind::Sum(_) => self.sum(expr),
            Kind::Product(_) => self.product(expr, is_negative(expr)),
            Kind::Power(..) if Factor::of(expr).is_reciprocal() => self.product(expr, false),
            Kind::Power(..) => self.power(&Factor::of(&over_whole_base(expr))),
            Kind::Call(function, args) => self.call(expr, *function, args),
            Kind::Form(form, args) => self.form(expr, form, args),
        });
        self.depth -= 1;
        picture
    }

    /// A fraction is stacked if it is long or stands `among_tall` things.
    fn rational(&self, value: &Rational, among_tall: bool) -> Picture {
        let is_long = |part: &Integer| part.abs() >= Integer::new(10);
        let (above, below) = (value.numerator(), value.denominator());
        if value.is_integer() || !(among_tall || (is_long(above) && is_long(below))) {
            return value.to_string().into();
        }
        let (above, below) = (above.to_string(), below.to_string());
        // Over an odd number of digits, the spare column is on the left, as in SymPy.
        let leans = below.len() > above.len() && below.len() % 2 == 1 && above.len() % 2 == 0;
        let sign_room = usize::from(value.is_negative());
        let above = Picture::from(above).padded(usize::from(leans && sign_room == 0), sign_room);
        self.charset.fraction(above, below.into())
    }

    fn sum(&mut self, sum: &Expr) -> Picture {
        let terms = self.layout.terms(sum);
        let mut pictures = self.each(&terms, |p, term| match term.kind() {
            Kind::Number(number) => p.expr(&number.abs().into()),
            Kind::Product(_) => p.product(term, false),
            Kind::Power(..) => p.expr(term),
            _ => p.factor(&Factor::of(term)),
        });
        let among_tall = pictures.iter().any(|picture| picture.height() > 1);
        for (term, picture) in terms.iter().zip(&mut pictures) {
            if let Some(value) = term.as_rational() {
                *picture = self.rational(&value.abs(), among_tall);
            }
        }
        Picture::row(terms.iter().zip(pictures).enumerate().flat_map(|(place, (term, picture))| {
            let sign = match (place, is_negative(term)) {
                (0, false) => "",
                (0, true) if picture.height() > 1 => "- ",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            };
            [sign.into(), picture]
        }))
    }

    fn product(&mut self, product: &Expr, is_signed: bool) -> Picture {
        let Quotient { above, below } = self.layout.quotient(product, Factor::is_reciprocal);
        let mut line = |factors: &[Factor], stands_alone: bool| match factors {
            [] => "1".into(),
            [only] if stands_alone && only.as_bare().is_some() => self.expr(&only.base),
            _ => Picture::list(self.each(factors, Self::factor), self.times()),
        };
        let top = line(&above, !below.is_empty() && !is_signed);
        let top = if is_signed { Picture::from("-").then(top) } else { top };
        if below.is_empty() {
            return top;
        }
        let bottom = line(&below, true);
        self.charset.fraction(top.padded(0, is_signed.into()), bottom)
    }

    fn factor(&mut self, factor: &Factor) -> Picture {
        match factor.as_bare() {
            Some(base) if base.argument_of(Function::Mod).is_some() => self.tuple([base]),
            Some(base) => self.operand(base, Precedence::Sum),
            None => self.power(factor),
        }
    }

    fn power(&mut self, power: &Factor) -> Picture {
        let Factor { base, exponent } = power;
        if power.is_exp() {
            return Picture::from("exp").then(self.tuple([exponent]));
        }
        let (degree, sign) = exponent.as_power();
        let named_root =
            (degree.as_symbol().is_some() && sign.to_i64() == Some(-1)).then(|| degree.clone());
        if let Some(index) = power.root_index().or(named_root) {
            return self.root(base, &index);
        }
        let upper = Factor::of(exponent);
        let is_tower = upper.as_bare().is_none()
            && !upper.is_exp()
            && !upper.is_reciprocal()
            && upper.root_index().is_none()
            && upper.base.as_call().is_none();
        let raised = if is_tower { self.tuple([exponent]) } else { self.expr(exponent) };
        if let Some((head, arguments)) = self.head_and_arguments(base) {
            return match raised.height() {
                1 => head.raised(raised).then(arguments),
                _ => self.charset.parenthesised(head.then(arguments)).raised(raised),
            };
        }
        self.operand(base, Precedence::Power).raised(raised)
    }

    fn root(&mut self, base: &Expr, index: &Expr) -> Picture {
        let (inside, is_square) = (self.expr(base), index.to_i64() == Some(2));
        let is_short = inside.height() == 1 && (inside.width() == 1 || base.as_integer().is_some());
        if is_square && is_short && self.charset == Charset::Unicode {
            return Picture::from("√").then(inside);
        }
        let index = if is_square { "".into() } else { self.expr(index) };
        self.charset.radical(inside, index.as_line().unwrap_or(ELLIPSIS))
    }
}

/// Cells centred in their columns, with a blank line between rows.
fn grid(rows: Vec<Vec<Picture>>) -> Picture {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for (column, cell) in rows.iter().flat_map(|row| row.iter().enumerate()) {
        widths[column] = cell.width().max(widths[column]);
    }
    let line = |row: Vec<Picture>| {
        let cells = row.into_iter().chain(std::iter::repeat_with(|| "".into()));
        Picture::list(cells.zip(&widths).map(|(cell, width)| cell.widened(*width)), "  ")
    };
    let lines: Vec<Picture> =
        rows.into_iter().flat_map(|row| ["".into(), line(row)]).skip(1).collect();
    if lines.is_empty() { "".into() } else { Picture::stack(lines, 0) }
}

fn constant(constant: Constant, charset: Charset) -> &'static str {
    match constant {
        Constant::Pi => charset.pick("π", "pi"),
        Constant::E => "exp(1)",
        Constant::I => charset.pick("ⅈ", "I"),
        Constant::EulerGamma => charset.pick("γ", "EulerGamma"),
        Constant::Catalan => "G",
        Constant::GoldenRatio => charset.pick("φ", "GoldenRatio"),
        Constant::Infinity => charset.pick("∞", "oo"),
        Constant::ComplexInfinity => "zoo",
        Constant::NaN => "nan",
        Constant::True => "True",
        Constant::False => "False",
    }
}
