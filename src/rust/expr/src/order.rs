//! The order in which SymPy shows terms and factors.
//!
//! Expressions compare by class (numbers, atoms, compounds, functions), then by arguments,
//! exponent and coefficient. The terms of a sum descend lexicographically as monomials.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::rc::Rc;

use caracas_number::budget::spend;
use caracas_number::stack::descend;
use caracas_number::{Number, Rational};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Constant, Evaluator, Expr, Form, Function, Kind, Relation};

/// Sorts expressions for display, and remembers what it has sorted.
#[derive(Default)]
pub struct DisplayOrder {
    keys: FxHashMap<Expr, Rc<Key>>,
    terms: FxHashMap<Expr, Vec<Expr>>,
}

/// An expression seen as `coefficient * head(args)^exponent`.
struct Key {
    class: (u8, u16, Cow<'static, str>),
    /// The spelling of an atom that is not a plain number.
    label: Option<String>,
    args: Vec<Expr>,
    exponent: Expr,
    coefficient: Number,
}

/// Powers of generators, as `(rank of the generator, exponent)` in ascending rank.
type Monomial = Vec<(usize, i64)>;

impl DisplayOrder {
    /// Compares any two expressions.
    pub fn compare(&mut self, a: &Expr, b: &Expr) -> Ordering {
        if a == b {
            return Ordering::Equal;
        }
        spend(5);
        let (x, y) = (self.key(a), self.key(b));
        descend(|| {
            (&x.class, x.args.len(), &x.label)
                .cmp(&(&y.class, y.args.len(), &y.label))
                .then_with(|| {
                    x.args
                        .iter()
                        .zip(&y.args)
                        .map(|(a, b)| self.compare(a, b))
                        .find(|o| o.is_ne())
                        .unwrap_or(Ordering::Equal)
                })
                .then_with(|| self.compare(&x.exponent, &y.exponent))
                .then_with(|| x.coefficient.compare(&y.coefficient))
        })
    }

    /// The expressions in ascending order.
    pub fn sorted(&mut self, items: impl IntoIterator<Item = Expr>) -> Vec<Expr> {
        let mut items: Vec<Expr> = items.into_iter().collect();
        items.sort_by(|a, b| self.compare(a, b));
        items
    }

    /// A product's factors, the coefficient first unless it is 1.
    pub fn factors(&mut self, expr: &Expr) -> Vec<Expr> {
        self.sorted(expr.factors())
    }

    /// A sum's terms.
    pub fn terms(&mut self, expr: &Expr) -> Vec<Expr> {
        if let Some(known) = self.terms.get(expr) {
            return known.clone();
        }
        let terms =
            number_first(expr).unwrap_or_else(|| descend(|| self.as_monomials(expr.terms())));
        self.terms.insert(expr.clone(), terms.clone());
        terms
    }

    fn as_monomials(&mut self, terms: Vec<Expr>) -> Vec<Expr> {
        let (remainders, terms): (Vec<_>, Vec<_>) = terms.into_iter().partition(Expr::is_remainder);
        let parts: Vec<_> = terms.iter().map(split_term).collect();
        let generators: FxHashSet<Expr> =
            parts.iter().flat_map(|(_, powers)| powers).map(|(g, _)| g.clone()).collect();
        let ranks: FxHashMap<Expr, usize> = self.sorted(generators).into_iter().zip(0..).collect();
        let mut keyed: Vec<_> = terms
            .into_iter()
            .zip(parts)
            .map(|(term, (value, powers))| {
                let mut monomial: Monomial =
                    powers.iter().map(|(generator, count)| (ranks[generator], *count)).collect();
                monomial.sort_unstable();
                (monomial, value, term)
            })
            .collect();
        keyed.sort_by(|(a, (a_re, a_im), a_term), (b, (b_re, b_im), b_term)| {
            spend(2);
            lexicographic(b, a)
                .then((*a_im != 0.0).cmp(&(*b_im != 0.0)))
                .then(a_im.total_cmp(b_im))
                .then(a_re.total_cmp(b_re))
                .then_with(|| self.compare(a_term, b_term))
        });
        if !remainders.is_empty() {
            keyed.reverse();
        }
        keyed.into_iter().map(|(_, _, term)| term).chain(self.sorted(remainders)).collect()
    }

    fn key(&mut self, expr: &Expr) -> Rc<Key> {
        if let Some(known) = self.keys.get(expr) {
            return known.clone();
        }
        let (coefficient, rest) = expr.split_coefficient();
        let (head, exponent) =
            if rest.as_exp().is_some() { (&rest, &Expr::one()) } else { rest.as_power() };
        let (label, args) = match head.kind() {
            Kind::Number(_) if expr.as_number().is_some() => (None, Vec::new()),
            Kind::Number(_) | Kind::Constant(_) | Kind::Symbol(_) => {
                (Some(format!("{head:?}")), Vec::new())
            }
            Kind::Sum(_) => (None, self.terms(head)),
            Kind::Product(_) => (None, descend(|| self.factors(head))),
            Kind::Power(base, exponent) if base.is_constant(Constant::E) => {
                (None, vec![exponent.clone()])
            }
            Kind::Form(Form::And | Form::Or, args) => {
                (None, descend(|| self.sorted(args.to_vec())))
            }
            _ => (None, head.children().cloned().collect()),
        };
        let key = Rc::new(Key {
            class: class(head),
            label,
            args,
            exponent: exponent.clone(),
            coefficient,
        });
        self.keys.insert(expr.clone(), key.clone());
        key
    }
}

impl Expr {
    /// Whether this is the one of `e` and `-e` that reads as negative. Even and odd functions
    /// use it to agree on one sign for their argument.
    pub fn looks_negative(&self) -> bool {
        let Kind::Sum(sum) = self.kind() else { return self.coefficient().is_negative() };
        let balance: i32 =
            sum.terms.iter().map(|(_, c)| c.signum()).sum::<i32>() + sum.constant.signum();
        balance < 0 || (balance == 0 && DisplayOrder::default().compare(self, &-self).is_lt())
    }
}

/// `1 - x` keeps its positive number in front.
fn number_first(expr: &Expr) -> Option<Vec<Expr>> {
    let Kind::Sum(sum) = expr.kind() else { return Some(vec![expr.clone()]) };
    let mut terms =
        (sum.terms.len() <= 2).then(|| expr.terms()).filter(|terms| terms.len() == 2)?;
    let is_positive_number = |term: &Expr| match term.kind() {
        Kind::Number(number) => number.is_positive(),
        Kind::Constant(constant) => !matches!(constant, Constant::I | Constant::ComplexInfinity),
        _ => false,
    };
    terms.sort_by_key(|term| !is_positive_number(term));
    let is_subtracted =
        terms[1].coefficient().is_negative() && terms[1].symbolic_factors().len() == 1;
    (is_positive_number(&terms[0]) && is_subtracted).then_some(terms)
}

/// The value of a term's numeric factors, and the others as whole powers of generators.
fn split_term(term: &Expr) -> ((f64, f64), Vec<(Expr, i64)>) {
    let (mut re, mut im) = (term.coefficient().to_f64(), 0.0);
    let mut powers = Vec::new();
    for factor in term.symbolic_factors() {
        match (factor.summary().names == 0).then(|| Evaluator::new(64).value(factor)).flatten() {
            Some(value) => {
                let (a, b) = (value.re.to_f64(), value.im.to_f64());
                (re, im) = (re * a - im * b, re * b + im * a);
            }
            None if factor.is_constant(Constant::Infinity) => re *= f64::INFINITY,
            None => powers.push(as_whole_power(factor)),
        }
    }
    ((re + 0.0, im + 0.0), powers)
}

fn as_whole_power(factor: &Expr) -> (Expr, i64) {
    let (base, exponent) = factor.as_power();
    let count =
        exponent.coefficient().as_rational().and_then(|multiple| multiple.numerator().to_i64());
    match count {
        Some(1) | None => (factor.clone(), 1),
        Some(count) => (base.pow(&exponent.scaled(&Rational::new(1, count).into())), count),
    }
}

fn lexicographic(a: &Monomial, b: &Monomial) -> Ordering {
    let common = a.iter().zip(b).take_while(|(x, y)| x == y).count();
    match (a.get(common), b.get(common)) {
        (None, None) => Ordering::Equal,
        (Some(x), Some(y)) if x.0 == y.0 => x.1.cmp(&y.1),
        (Some(x), y) if y.is_none_or(|y| x.0 < y.0) => x.1.cmp(&0),
        (_, y) => 0.cmp(&y.map_or(0, |y| y.1)),
    }
}

fn class(head: &Expr) -> (u8, u16, Cow<'static, str>) {
    let (group, rank, name) = match head.kind() {
        Kind::Number(_) | Kind::Constant(Constant::Infinity | Constant::NaN) => (1, 0, "Number"),
        Kind::Constant(Constant::E) => (2, 0, "Exp1"),
        Kind::Constant(Constant::I) => (2, 0, "ImaginaryUnit"),
        Kind::Constant(constant) => return (2, 0, format!("{constant:?}").into()),
        Kind::Symbol(_) => (2, 0, "Symbol"),
        Kind::Product(_) => (3, 0, "Mul"),
        Kind::Sum(_) => (3, 1, "Add"),
        Kind::Power(..) if head.as_exp().is_some() => (4, 10, "exp"),
        Kind::Power(..) => (3, 2, "Pow"),
        Kind::Call(function @ (Function::Min | Function::Max), _) => (5, 0, function.name()),
        Kind::Call(function, _) => (4, function_rank(*function), function.name()),
        Kind::Form(Form::Undefined(name), _) => return (4, 0, name.to_string().into()),
        Kind::Form(Form::Piecewise, _) => (4, 0, "Piecewise"),
        Kind::Form(Form::Relation(relation), _) => (5, 0, relation_class(*relation)),
        Kind::Form(Form::Summation, _) => (5, 0, "Sum"),
        Kind::Form(Form::Multiplication, _) => (5, 0, "Product"),
        Kind::Form(Form::RootOf(index), _) => {
            return (5, 0, format!("ComplexRootOf{index:010}").into());
        }
        Kind::Form(form, _) => return (5, 0, format!("{form:?}").into()),
    };
    (group, rank, name.into())
}

fn function_rank(function: Function) -> u16 {
    use Function::*;
    let leading = [Log, Sin, Cos, Tan, Cot, Sinh, Cosh, Tanh, Coth, Conjugate, Re, Im, Arg];
    leading
        .iter()
        .zip(11..)
        .find(|(known, _)| **known == function)
        .map_or(u16::MAX, |(_, rank)| rank)
}

fn relation_class(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => "Equality",
        Relation::Unequal => "Unequality",
        Relation::Less => "StrictLessThan",
        Relation::LessEqual => "LessThan",
        Relation::Greater => "StrictGreaterThan",
        Relation::GreaterEqual => "GreaterThan",
    }
}
