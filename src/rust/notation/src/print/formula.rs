//! Formulas that are shown as they were written, for worked solutions.
//!
//! An expression is always simplified, so it cannot show `2*x*1 + 0`. A [`Formula`] can. One walk
//! decides on signs and brackets, and each kind of output supplies a [`Pen`].

use caracas_expr::{Direction, Expr, Matrix, Value};

use super::layout::{Factor, Layout, Precedence, is_negative, side};
use super::text::{text, write_entry};

/// Mathematics that is displayed and never evaluated.
#[derive(Clone, Debug, PartialEq)]
pub enum Formula {
    /// Nothing: the left side of a line that continues an equation.
    Blank,
    /// An expression or a matrix.
    Value(Value),
    /// Terms in the given order.
    Sum(Vec<Formula>),
    /// A formula with a minus sign.
    Negated(Box<Formula>),
    /// Factors in the given order.
    Product(Vec<Formula>),
    /// A numerator and a denominator.
    Quotient(Box<[Formula; 2]>),
    /// A base and an exponent.
    Power(Box<[Formula; 2]>),
    /// The exponential of a formula that is too large for an exponent.
    Exp(Box<Formula>),
    /// The square root of an expression.
    Root(Expr),
    /// The derivative of an expression by a variable.
    Derivative(Expr, Expr),
    /// An expression times the differential of a variable.
    Differential(Expr, Expr),
    /// A body, with a variable, its goal and the side.
    Limit(Box<Formula>, Expr, Expr, Direction),
    /// An antiderivative between a lower and an upper bound.
    Between(Expr, Expr, Expr),
    /// Formulas with a sign between them.
    Joined(Link, Vec<Formula>),
}

/// A sign between formulas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Link {
    /// An equation.
    Equals,
    /// Alternatives.
    Or,
    /// A list.
    Comma,
    /// The left side is replaced by the right.
    Becomes,
    /// The sides change places.
    Swaps,
    /// The left side tends to the right.
    Tends,
    /// Both the sum and the difference.
    PlusMinus,
}

/// A sign in Unicode, in ASCII and in LaTeX.
pub(super) type Sign = [&'static str; 3];

impl Link {
    fn sign(self) -> Sign {
        match self {
            Link::Equals => [" = "; 3],
            Link::Or => ["  or  ", "  or  ", r" \quad\text{or}\quad "],
            Link::Comma => [",   ", ",   ", r", \quad "],
            Link::Becomes => [" ← ", " <- ", r" \leftarrow "],
            Link::Swaps => [" ↔ ", " <-> ", r" \leftrightarrow "],
            Link::Tends => [" → ", " -> ", r" \to "],
            Link::PlusMinus => [" ± ", " +/- ", r" \pm "],
        }
    }
}

impl From<Expr> for Formula {
    fn from(expr: Expr) -> Formula {
        Formula::Value(expr.into())
    }
}

impl From<&Expr> for Formula {
    fn from(expr: &Expr) -> Formula {
        expr.clone().into()
    }
}

impl From<Matrix> for Formula {
    fn from(matrix: Matrix) -> Formula {
        Formula::Value(matrix.into())
    }
}

impl Formula {
    /// `above / below`.
    pub fn quotient(above: impl Into<Formula>, below: impl Into<Formula>) -> Formula {
        Formula::Quotient(Box::new([above.into(), below.into()]))
    }

    /// `base ^ exponent`.
    pub fn power(base: impl Into<Formula>, exponent: impl Into<Formula>) -> Formula {
        Formula::Power(Box::new([base.into(), exponent.into()]))
    }

    /// Two formulas with a sign between them.
    pub fn linked(left: impl Into<Formula>, link: Link, right: impl Into<Formula>) -> Formula {
        Formula::Joined(link, vec![left.into(), right.into()])
    }

    /// `left = right`.
    pub fn equation(left: impl Into<Formula>, right: impl Into<Formula>) -> Formula {
        Formula::linked(left, Link::Equals, right)
    }

    /// This with a minus sign.
    pub fn negated(self) -> Formula {
        Formula::Negated(Box::new(self))
    }

    /// This times `factor`, where a factor of 1 does not show.
    pub fn scaled(self, factor: &Expr) -> Formula {
        match factor {
            _ if is_negative(factor) => self.scaled(&-factor).negated(),
            _ if factor.is_one() => self,
            _ => Formula::Product(vec![factor.into(), self]),
        }
    }

    /// One line of text.
    pub fn text(&self) -> String {
        self.written(&mut Plain).trim_start().into()
    }

    fn as_scalar(&self) -> Option<&Expr> {
        if let Formula::Value(value) = self { value.as_scalar() } else { None }
    }

    fn precedence(&self) -> Precedence {
        match self {
            _ if self.as_scalar().is_some_and(|expr| Factor::of(expr).is_reciprocal()) => {
                Precedence::Product
            }
            Formula::Value(value) => {
                value.as_scalar().map_or(Precedence::Atom, Precedence::displayed)
            }
            Formula::Sum(parts) | Formula::Product(parts) if parts.len() == 1 => {
                parts[0].precedence()
            }
            Formula::Sum(_) | Formula::Negated(_) | Formula::Joined(..) => Precedence::Sum,
            Formula::Product(_) if self.without_minus().is_some() => Precedence::Sum,
            Formula::Power(_) => Precedence::Power,
            _ => Precedence::Product,
        }
    }

    /// What follows the minus sign, if one stands in front of the whole.
    fn without_minus(&self) -> Option<Formula> {
        match self {
            Formula::Negated(inner) => Some((**inner).clone()),
            Formula::Product(factors) => {
                let first = factors.first()?.without_minus()?;
                Some(Formula::Product([&[first], &factors[1..]].concat()))
            }
            _ => self.as_scalar().filter(|expr| is_negative(expr)).map(|expr| (-expr).into()),
        }
    }

    /// In brackets unless it binds more tightly than `level`.
    fn operand<P: Pen>(&self, pen: &mut P, level: Precedence) -> P::Mark {
        let mark = self.written(pen);
        if self.precedence() > level { mark } else { pen.parenthesised(mark) }
    }

    pub(super) fn written<P: Pen>(&self, pen: &mut P) -> P::Mark {
        let d = |pen: &mut P, variable: &Expr| {
            let marks = vec![pen.sign(["d", "d", "d "]), pen.expr(variable)];
            pen.row(marks)
        };
        let marks = match self {
            Formula::Blank => vec![pen.sign([""; 3])],
            Formula::Value(value) => vec![pen.value(value)],
            Formula::Sum(terms) => sum(terms, pen),
            Formula::Negated(inner) => {
                // In art, a bare sign would run into the line of a fraction.
                let minus = if P::IS_FLAT { "-" } else { "- " };
                vec![pen.sign([minus; 3]), inner.operand(pen, Precedence::Sum)]
            }
            Formula::Product(factors) => product(factors, pen),
            Formula::Quotient(parts) => {
                let [above, below] = parts.each_ref().map(|part| part.stacked(pen));
                vec![pen.fraction(above, below)]
            }
            Formula::Power(parts) => {
                let base = parts[0].operand(pen, Precedence::Call);
                let exponent = parts[1].stacked(pen);
                vec![pen.raised(base, exponent)]
            }
            Formula::Exp(inner) => {
                let inner = inner.written(pen);
                vec![pen.sign(["exp", "exp", r"\exp"]), pen.parenthesised(inner)]
            }
            Formula::Root(inside) => {
                let inside = pen.expr(inside);
                vec![pen.root(inside)]
            }
            Formula::Derivative(body, variable) => {
                let (above, below, body) = (pen.sign(["d"; 3]), d(pen, variable), pen.expr(body));
                vec![pen.fraction(above, below), pen.parenthesised(body)]
            }
            Formula::Differential(factor, variable) if factor.is_one() => vec![d(pen, variable)],
            Formula::Differential(factor, variable) if factor.to_i64() == Some(-1) => {
                vec![pen.sign(["-"; 3]), d(pen, variable)]
            }
            Formula::Differential(factor, variable) => {
                let mut marks = product(&[factor.into()], pen);
                marks.extend([pen.sign([" ", " ", r"\, "]), d(pen, variable)]);
                marks
            }
            Formula::Limit(body, variable, point, direction) => {
                let mut goal = vec![Formula::linked(variable, Link::Tends, point).written(pen)];
                match side(*direction, point) {
                    _ if point.infinity_sign().is_some() => {}
                    "+" => goal.push(pen.sign(["⁺", "+", "{}^+"])),
                    "-" => goal.push(pen.sign(["⁻", "-", "{}^-"])),
                    _ => {}
                }
                vec![pen.limit(pen.row(goal)), body.operand(pen, Precedence::Sum)]
            }
            Formula::Between(body, lower, upper) => {
                let marks = [body, lower, upper].map(|part| pen.expr(part));
                vec![pen.between(marks)]
            }
            Formula::Joined(link, parts) => {
                let marks =
                    parts.iter().flat_map(|part| [pen.sign(link.sign()), part.written(pen)]);
                marks.skip(1).collect()
            }
        };
        pen.row(marks)
    }

    /// A part of a fraction or an exponent, which needs brackets only within a line.
    fn stacked<P: Pen>(&self, pen: &mut P) -> P::Mark {
        if P::IS_FLAT { self.operand(pen, Precedence::Product) } else { self.written(pen) }
    }
}

fn sum<P: Pen>(terms: &[Formula], pen: &mut P) -> Vec<P::Mark> {
    let mut marks = vec![terms[0].written(pen)];
    for term in &terms[1..] {
        let unsigned = term.without_minus();
        marks.push(pen.sign([if unsigned.is_some() { " - " } else { " + " }; 3]));
        marks.push(unsigned.as_ref().unwrap_or(term).operand(pen, Precedence::Sum));
    }
    marks
}

fn product<P: Pen>(factors: &[Formula], pen: &mut P) -> Vec<P::Mark> {
    let mut marks = match factors[0].without_minus() {
        Some(_) => vec![factors[0].written(pen)],
        None => vec![factors[0].operand(pen, Precedence::Sum)],
    };
    for factor in &factors[1..] {
        marks.push(pen.sign([" ⋅ ", " * ", r" \cdot "]));
        marks.push(factor.operand(pen, Precedence::Sum));
    }
    marks
}

/// What a kind of output must be able to write.
pub(super) trait Pen {
    type Mark;
    /// Whether fractions and exponents stay on the line.
    const IS_FLAT: bool = false;

    fn value(&mut self, value: &Value) -> Self::Mark;
    fn sign(&self, sign: Sign) -> Self::Mark;
    fn row(&self, marks: Vec<Self::Mark>) -> Self::Mark;
    fn parenthesised(&self, inside: Self::Mark) -> Self::Mark;
    fn fraction(&self, above: Self::Mark, below: Self::Mark) -> Self::Mark;
    fn raised(&self, base: Self::Mark, exponent: Self::Mark) -> Self::Mark;
    fn root(&self, inside: Self::Mark) -> Self::Mark;
    fn limit(&self, goal: Self::Mark) -> Self::Mark;
    /// A body, its lower bound and its upper bound.
    fn between(&self, marks: [Self::Mark; 3]) -> Self::Mark;

    fn expr(&mut self, expr: &Expr) -> Self::Mark {
        self.value(&expr.clone().into())
    }
}

struct Plain;

impl Pen for Plain {
    type Mark = String;
    const IS_FLAT: bool = true;

    fn value(&mut self, value: &Value) -> String {
        match value.as_scalar() {
            Some(expr) => write_entry(expr, &mut Layout::whole(value)),
            None => text(value),
        }
    }

    fn sign(&self, [_, ascii, _]: Sign) -> String {
        ascii.into()
    }

    fn row(&self, marks: Vec<String>) -> String {
        marks.concat()
    }

    fn parenthesised(&self, inside: String) -> String {
        format!("({inside})")
    }

    fn fraction(&self, above: String, below: String) -> String {
        format!("{above}/{below}")
    }

    fn raised(&self, base: String, exponent: String) -> String {
        format!("{base}^{exponent}")
    }

    fn root(&self, inside: String) -> String {
        format!("sqrt({inside})")
    }

    fn limit(&self, goal: String) -> String {
        format!("lim({goal}) ")
    }

    fn between(&self, [body, lower, upper]: [String; 3]) -> String {
        format!("[{body}] from {lower} to {upper}")
    }
}
