//! The order of a sum's terms. They descend lexicographically as monomials, and then ascend by the
//! value of their numeric factors. Beside a remainder they go the other way, as in a series.

use std::cmp::Ordering;

use caracas_arith::{Number, Rational};
use caracas_runtime::budget::spend;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::DisplayOrder;
use crate::build::ONE;
use crate::{Constant, Evaluator, Expr, Kind};

/// Powers of generators, as `(number of the generator, exponent)`.
type Monomial = SmallVec<[(usize, i64); 4]>;

/// The term `coefficient * rest`, with what it is sorted by.
struct KeyedTerm<'a> {
    rest: &'a Expr,
    coefficient: &'a Number,
    monomial: Monomial,
    /// The real and imaginary parts of the product of the numeric factors.
    value: (f64, f64),
}

/// What a factor is to the order.
#[derive(Clone, Copy)]
enum Role {
    Value(f64, f64),
    Infinity,
    Power(usize, i64),
}

/// Numbers the generators as they turn up. A long sum has many terms, but few distinct factors.
#[derive(Default)]
struct Generators<'a> {
    numbers: FxHashMap<Expr, usize>,
    roles: FxHashMap<&'a Expr, Role>,
}

/// The first `count` terms in display order.
pub(super) fn first(expr: &Expr, count: usize, order: &mut DisplayOrder) -> Vec<Expr> {
    let Kind::Sum(sum) = expr.kind() else { return vec![expr.clone()] };
    if let Some(terms) = number_first(expr) {
        return terms.into_iter().take(count).collect();
    }
    let remainders = order.sorted(expr.children().filter(|term| term.is_remainder()).cloned());
    let constant = (!sum.constant.is_zero()).then_some((&*ONE, &sum.constant));
    let pairs = sum.terms.iter().map(|(rest, coefficient)| (rest, coefficient)).chain(constant);
    let mut terms = keyed(pairs.filter(|(rest, _)| !rest.is_remainder()), order);
    let mut compare = |a: &KeyedTerm, b: &KeyedTerm| {
        if remainders.is_empty() { a.compare(b, order) } else { b.compare(a, order) }
    };
    if count < terms.len() {
        terms.select_nth_unstable_by(count, &mut compare);
        terms.truncate(count);
    }
    terms.sort_unstable_by(compare);
    terms.iter().map(KeyedTerm::expr).chain(remainders).take(count).collect()
}

/// The terms, with their generators numbered in display order.
fn keyed<'a>(
    pairs: impl Iterator<Item = (&'a Expr, &'a Number)>,
    order: &mut DisplayOrder,
) -> Vec<KeyedTerm<'a>> {
    let mut generators = Generators::default();
    let mut terms: Vec<KeyedTerm> =
        pairs.map(|(rest, scale)| generators.term(rest, scale)).collect();
    let mut ranks = vec![0; generators.numbers.len()];
    for (rank, generator) in order.sorted(generators.numbers.keys().cloned()).iter().enumerate() {
        ranks[generators.numbers[generator]] = rank;
    }
    for term in &mut terms {
        term.monomial.iter_mut().for_each(|(number, _)| *number = ranks[*number]);
        term.monomial.sort_unstable();
    }
    terms
}

impl KeyedTerm<'_> {
    fn expr(&self) -> Expr {
        self.rest.scaled(self.coefficient)
    }

    fn compare(&self, other: &KeyedTerm, order: &mut DisplayOrder) -> Ordering {
        spend(2);
        let ((re, im), (other_re, other_im)) = (self.value, other.value);
        lexicographic(&other.monomial, &self.monomial)
            .then((im != 0.0).cmp(&(other_im != 0.0)))
            .then(im.total_cmp(&other_im))
            .then(re.total_cmp(&other_re))
            .then_with(|| order.compare(&self.expr(), &other.expr()))
    }
}

impl<'a> Generators<'a> {
    fn term(&mut self, rest: &'a Expr, coefficient: &'a Number) -> KeyedTerm<'a> {
        spend(10);
        let (mut re, mut im) = (coefficient.to_f64(), 0.0);
        let mut monomial = Monomial::new();
        for factor in rest.symbolic_factors() {
            match self.role(factor) {
                Role::Value(a, b) => (re, im) = (re * a - im * b, re * b + im * a),
                Role::Infinity => re *= f64::INFINITY,
                Role::Power(number, exponent) => monomial.push((number, exponent)),
            }
        }
        // Adding 0 turns -0 into 0.
        KeyedTerm { rest, coefficient, monomial, value: (re + 0.0, im + 0.0) }
    }

    fn role(&mut self, factor: &'a Expr) -> Role {
        *self.roles.entry(factor).or_insert_with(|| {
            let has_no_name = factor.summary().names == 0;
            match has_no_name.then(|| Evaluator::new(64).value(factor)).flatten() {
                Some(value) => Role::Value(value.re.to_f64(), value.im.to_f64()),
                None if factor.is_constant(Constant::Infinity) => Role::Infinity,
                None => {
                    let (generator, exponent) = as_whole_power(factor);
                    let next = self.numbers.len();
                    Role::Power(*self.numbers.entry(generator).or_insert(next), exponent)
                }
            }
        })
    }
}

/// `1 - x` keeps its positive number in front.
fn number_first(expr: &Expr) -> Option<Vec<Expr>> {
    let mut terms = (expr.term_count() == 2).then(|| expr.terms())?;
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
