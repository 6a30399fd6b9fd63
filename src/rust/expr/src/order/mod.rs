//! The order in which SymPy shows terms and factors.
//!
//! Expressions compare by class (numbers, atoms, compounds, functions), then by arguments,
//! exponent and coefficient.

mod terms;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::rc::Rc;

use caracas_arith::Number;
use caracas_runtime::budget::spend;
use caracas_runtime::stack::descend;
use rustc_hash::FxHashMap;

use crate::{Constant, Expr, Form, Function, Kind, Relation};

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
        let terms = descend(|| terms::first(expr, usize::MAX, self));
        self.terms.insert(expr.clone(), terms.clone());
        terms
    }

    /// The first `count` of a sum's terms. The others are neither sorted nor built.
    pub fn first_terms(&mut self, expr: &Expr, count: usize) -> Vec<Expr> {
        if count >= expr.term_count() { self.terms(expr) } else { terms::first(expr, count, self) }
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
        Kind::Form(Form::IndexedProduct, _) => (5, 0, "Product"),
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
