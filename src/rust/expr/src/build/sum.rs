//! Sums: nested sums are flattened, and like terms are merged.

use caracas_arith::Number;
use caracas_runtime::budget::spend;
use caracas_runtime::limits::{Limit, foresee};

use super::{assemble_product, remainder};
use crate::{Constant, Domain, Expr, Kind, Sum};

impl Expr {
    /// The sum of any number of expressions. This is much cheaper than adding them one by one.
    pub fn sum(terms: impl IntoIterator<Item = Expr>) -> Expr {
        Expr::linear_combination(terms.into_iter().map(|term| (term, Number::ONE)))
    }

    /// The sum of `coefficient * term` over the pairs.
    pub fn linear_combination(pairs: impl IntoIterator<Item = (Expr, Number)>) -> Expr {
        let pairs = pairs.into_iter();
        foresee(pairs.size_hint().0 as u64);
        let terms = Vec::with_capacity(pairs.size_hint().0);
        let mut summands = Summands { constant: Number::ZERO, terms, long: None, is_plain: true };
        pairs.for_each(|(term, coefficient)| summands.add(term, coefficient));
        summands.finish()
    }
}

/// From this many terms on, sorting and merging are worth some preparation.
pub(super) const MANY_TERMS: usize = 24;

type Summand = (Expr, Number);

struct Summands {
    constant: Number,
    terms: Vec<Summand>,
    /// A long sum that came first. Its terms are in order and distinct already.
    long: Option<Expr>,
    /// Whether there is no infinity and no remainder.
    is_plain: bool,
}

fn rank((term, _): &Summand) -> u64 {
    term.summary().hash
}

fn is_special(term: &Expr) -> bool {
    term.has_non_finite() || term.is_remainder()
}

fn terms_of(sum: &Option<Expr>) -> &[Summand] {
    match sum.as_ref().map(Expr::kind) {
        Some(Kind::Sum(sum)) => &sum.terms,
        _ => &[],
    }
}

impl Summands {
    fn add(&mut self, term: Expr, coefficient: Number) {
        match term.kind() {
            Kind::Number(number) => self.add_constant(number * coefficient),
            Kind::Sum(sum) => {
                self.add_constant(&sum.constant * &coefficient);
                let may_be_special = term.has_non_finite() || term.has_form();
                self.is_plain &= !(may_be_special && term.children().any(is_special));
                let is_first = self.terms.is_empty() && self.long.is_none();
                if coefficient.is_one() && is_first && sum.terms.len() >= MANY_TERMS {
                    self.long = Some(term);
                } else if coefficient.is_one() {
                    self.terms.extend_from_slice(&sum.terms);
                } else {
                    self.terms
                        .extend(sum.terms.iter().map(|(term, c)| (term.clone(), c * &coefficient)));
                }
            }
            Kind::Product(product) if !product.coefficient.is_one() => {
                let (own, rest) = term.split_coefficient();
                self.add(rest, own * coefficient);
            }
            _ => {
                self.is_plain &= !is_special(&term);
                self.terms.push((term, coefficient));
            }
        }
    }

    /// Floats that cancel leave an exact zero, as they do when the addends come one by one.
    fn add_constant(&mut self, number: Number) {
        self.constant += number;
        if self.constant.is_zero() {
            self.constant = Number::ZERO;
        }
    }

    fn finish(mut self) -> Expr {
        spend(4 * self.terms.len() as u64);
        if !self.is_plain {
            self.terms.splice(..0, terms_of(&self.long.take()).iter().cloned());
        }
        if self.terms.len() < MANY_TERMS {
            self.terms.sort_by_key(rank);
        } else {
            self.terms.sort_by_cached_key(rank);
        }
        if self.long.is_some() {
            self.terms = inserted(terms_of(&self.long), self.terms);
        } else if !self.merge_like_terms() {
            return Expr::nan();
        }
        Limit::Size.require(self.terms.len() as u64);
        let constant = self.constant;
        match &self.terms[..] {
            [] => constant.into(),
            [(term, coefficient)] if constant.is_zero() => with_coefficient(term, coefficient),
            _ => Expr::from_kind(Kind::Sum(Sum { constant, terms: self.terms.into() })),
        }
    }

    /// False means that the sum is undefined.
    fn merge_like_terms(&mut self) -> bool {
        if !self.is_plain {
            if self.terms.iter().any(|(term, _)| term.has_non_finite())
                && !self.absorb_into_infinities()
            {
                return false;
            }
            if self.terms.iter().any(|(term, _)| term.is_remainder()) {
                remainder::absorb(&mut self.constant, &mut self.terms);
            }
        }
        self.terms.dedup_by(|next, kept| {
            let is_alike = next.0 == kept.0;
            if is_alike {
                kept.1 += &next.1;
            }
            is_alike
        });
        self.terms.retain(|(_, coefficient)| !coefficient.is_zero());
        true
    }

    /// Lets infinite terms swallow finite ones. False means that the sum is undefined.
    fn absorb_into_infinities(&mut self) -> bool {
        let has_factor =
            |term: &Expr, constant| term.symbolic_factors().iter().any(|f| f.is_constant(constant));
        let mut is_defined = true;
        for (term, coefficient) in &mut self.terms {
            let is_unsigned = has_factor(term, Constant::ComplexInfinity);
            if is_unsigned || has_factor(term, Constant::Infinity) {
                is_defined &= !coefficient.is_zero();
                *coefficient = if is_unsigned { Number::ONE } else { coefficient.signum().into() };
            }
            is_defined &= !term.is_nan();
        }
        self.terms.dedup_by(|next, kept| {
            let is_unsigned = has_factor(&kept.0, Constant::ComplexInfinity);
            let is_repeat =
                next.0 == kept.0 && (is_unsigned || has_factor(&kept.0, Constant::Infinity));
            is_defined &= !is_repeat || (!is_unsigned && next.1 == kept.1);
            is_repeat
        });
        let holds = |constant| self.terms.iter().any(|(term, _)| term.is_constant(constant));
        let swallowed = match (holds(Constant::Infinity), holds(Constant::ComplexInfinity)) {
            (true, true) => return false,
            (true, false) => Domain::REAL,
            (false, true) => Domain::COMPLEX,
            (false, false) => return is_defined,
        };
        self.constant = Number::ZERO;
        self.terms.retain(|(term, _)| !term.is(swallowed));
        is_defined
    }
}

/// The terms of a sum with others, which are sorted, added in.
fn inserted(mut sum: &[Summand], others: Vec<Summand>) -> Vec<Summand> {
    spend(2 * sum.len() as u64);
    let mut all: Vec<Summand> = Vec::with_capacity(sum.len() + others.len());
    let are_few = 16 * others.len() < sum.len();
    for other in others {
        let precedes = |own: &Summand| rank(own) <= rank(&other);
        let count = match are_few {
            true => sum.partition_point(precedes),
            false => sum.iter().take_while(|own| precedes(own)).count(),
        };
        all.extend_from_slice(sum.split_off(..count).unwrap_or_default());
        match all.last_mut() {
            Some(last) if last.0 == other.0 => last.1 += other.1,
            _ => all.push(other),
        }
        all.pop_if(|last| last.1.is_zero());
    }
    all.extend_from_slice(sum);
    all
}

fn with_coefficient(term: &Expr, coefficient: &Number) -> Expr {
    if coefficient.is_one() {
        return term.clone();
    }
    assemble_product(coefficient.clone(), term.symbolic_factors().to_vec())
}
