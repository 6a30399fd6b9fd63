//! Constructions that are not arithmetic: conditions, pieces, and operators left unevaluated.

use std::ops::Range;
use std::sync::Arc;

use crate::{Expr, Kind};

/// Arguments with their names.
type Keywords<'a> = Vec<(&'a str, &'a Expr)>;

/// The head of a [`Kind::Form`]. Each variant's comment gives the layout of the arguments.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    /// `[arguments...]` of a function of which only the name is known.
    Undefined(Arc<str>),
    /// `[symbol, indices...]`, as in `y[i]`.
    Indexed,
    /// `[left, right]`.
    Relation(Relation),
    /// `[conditions...]`.
    And,
    /// `[conditions...]`.
    Or,
    /// `[condition]`.
    Not,
    /// `[value, condition, value, condition, ...]`; the first condition that holds decides.
    Piecewise,
    /// `[body, variables...]`, with a variable repeated for each order.
    Derivative,
    /// `[body, variable, point]`: the body's value at the point.
    Subs,
    /// `[body, variable]` for an antiderivative, or `[body, variable, lower, upper]`.
    Integral,
    /// `[body, variable, lower, upper]`.
    Summation,
    /// `[body, variable, lower, upper]`.
    IndexedProduct,
    /// `[body, variable, point]`.
    Limit(Direction),
    /// `[bound, variable, point]`: the remainder `O(bound)` as the variable tends to the point.
    Order,
    /// `[polynomial, variable]`: a root of an irreducible polynomial, numbered from 0 as `CRootOf`.
    RootOf(u32),
    /// `[point, values...]`: a call of one of R's `d`, `p` and `q` functions. The head holds its name
    /// and the keyword of each value, between spaces. Crate `statistics` gives it its meaning.
    Distribution(Arc<str>),
    /// `[formula, condition, whole]`: the value `whole`, which a shorter formula gives wherever the
    /// condition holds and that formula is finite.
    OnSupport,
}

/// A comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// `==`
    Equal,
    /// `!=`
    Unequal,
    /// `<`
    Less,
    /// `<=`
    LessEqual,
    /// `>`
    Greater,
    /// `>=`
    GreaterEqual,
}

/// The side from which a limit is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// From above, `"+"`.
    Right,
    /// From below, `"-"`.
    Left,
    /// From both sides, `"+-"`.
    Both,
}

/// The parts of a form that binds a variable in its body.
#[derive(Clone, Copy, Debug)]
pub struct Binding<'a> {
    /// Where the variable is bound.
    pub body: &'a Expr,
    /// The bound variable.
    pub variable: &'a Expr,
    /// The bounds or the point, which lie outside the variable's scope.
    pub outside: &'a [Expr],
}

impl Form {
    /// Whether the arguments have this form's layout.
    pub fn accepts(&self, args: &[Expr]) -> bool {
        let is_symbol = |arg: &Expr| arg.as_symbol().is_some();
        let binds = |count: usize| args.len() == count && is_symbol(&args[1]);
        match self {
            Form::Undefined(_) | Form::And | Form::Or => true,
            Form::Indexed => args.len() >= 2 && is_symbol(&args[0]),
            Form::Relation(_) => args.len() == 2,
            Form::Not => args.len() == 1,
            Form::Piecewise => !args.is_empty() && args.len().is_multiple_of(2),
            Form::Derivative => args.len() >= 2 && args[1..].iter().all(is_symbol),
            Form::Integral => binds(2) || binds(4),
            Form::Summation | Form::IndexedProduct => binds(4),
            Form::Subs | Form::Limit(_) | Form::Order => binds(3),
            Form::RootOf(_) => binds(2),
            Form::Distribution(head) => args.len() == head.split(' ').count(),
            Form::OnSupport => args.len() == 3,
        }
    }

    /// The places, among `count` arguments, that must hold symbols.
    pub(crate) fn symbol_places(&self, count: usize) -> Range<usize> {
        match self {
            Form::Undefined(_)
            | Form::Relation(_)
            | Form::And
            | Form::Or
            | Form::Not
            | Form::Piecewise
            | Form::Distribution(_)
            | Form::OnSupport => 0..0,
            Form::Indexed => 0..1,
            Form::Derivative => 1..count,
            _ => 1..2,
        }
    }
}

impl Relation {
    /// The relation that holds of real numbers exactly when this does not.
    pub fn negated(self) -> Relation {
        match self {
            Relation::Equal => Relation::Unequal,
            Relation::Unequal => Relation::Equal,
            Relation::Less => Relation::GreaterEqual,
            Relation::LessEqual => Relation::Greater,
            Relation::Greater => Relation::LessEqual,
            Relation::GreaterEqual => Relation::Less,
        }
    }

    /// Whether it holds when `left - right` has this sign.
    pub fn holds_for(self, sign: i32) -> bool {
        match self {
            Relation::Equal => sign == 0,
            Relation::Unequal => sign != 0,
            Relation::Less => sign < 0,
            Relation::LessEqual => sign <= 0,
            Relation::Greater => sign > 0,
            Relation::GreaterEqual => sign >= 0,
        }
    }
}

impl Expr {
    /// The parts of a definite integral, sum, product, limit, `Subs` or `RootOf`.
    pub fn as_binding(&self) -> Option<Binding<'_>> {
        match self.kind() {
            Kind::Form(Form::Integral, args) if args.len() == 2 => None,
            Kind::Form(
                Form::Integral
                | Form::Summation
                | Form::IndexedProduct
                | Form::Limit(_)
                | Form::Subs
                | Form::RootOf(_),
                args,
            ) => Some(Binding { body: &args[0], variable: &args[1], outside: &args[2..] }),
            _ => None,
        }
    }

    /// The `(value, condition)` pairs of a `Piecewise`.
    pub fn as_pieces(&self) -> Option<impl Iterator<Item = (&Expr, &Expr)>> {
        Some(self.args_of_form(&Form::Piecewise)?.chunks(2).map(|piece| (&piece[0], &piece[1])))
    }

    /// The name of a distribution's function, its point, and its other arguments with their keywords.
    pub fn as_distribution(&self) -> Option<(&str, &Expr, Keywords<'_>)> {
        let Kind::Form(Form::Distribution(head), args) = self.kind() else { return None };
        let mut words = head.split(' ');
        Some((words.next()?, &args[0], words.zip(&args[1..]).collect()))
    }

    /// The arguments, if this is the given form.
    pub fn args_of_form(&self, form: &Form) -> Option<&[Expr]> {
        match self.kind() {
            Kind::Form(head, args) if head == form => Some(args),
            _ => None,
        }
    }

    /// The polynomial and the generators, if this is SymPy's `Poly(p, x, y)`. It is stored as the
    /// call of an undefined function, but has the value of `p`.
    pub fn as_poly(&self) -> Option<(&Expr, &[Expr])> {
        match self.kind() {
            Kind::Form(Form::Undefined(name), args) if &**name == "Poly" => args.split_first(),
            _ => None,
        }
    }

    /// Whether this is true or false rather than a number.
    pub fn is_condition(&self) -> bool {
        self.as_truth().is_some()
            || matches!(
                self.kind(),
                Kind::Form(Form::Relation(_) | Form::And | Form::Or | Form::Not, _)
            )
    }
}
