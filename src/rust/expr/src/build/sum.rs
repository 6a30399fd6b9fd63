//! Sums: nested sums are flattened, and like terms are merged.

use caracas_number::Number;
use caracas_number::budget::spend;
use caracas_number::limits::Limit;

use super::{assemble_product, remainder};
use crate::{Constant, Domain, Expr, Kind, Sum};

impl Expr {
    /// The sum of any number of expressions. This is much cheaper than adding them one by one.
    pub fn sum(terms: impl IntoIterator<Item = Expr>) -> Expr {
        Expr::linear_combination(terms.into_iter().map(|term| (term, Number::ONE)))
    }

    /// The sum of `coefficient * term` over the pairs.
    pub fn linear_combination(pairs: impl IntoIterator<Item = (Expr, Number)>) -> Expr {
        let mut summands = Summands { constant: Number::ZERO, terms: Vec::new() };
        pairs.into_iter().for_each(|(term, coefficient)| summands.add(term, coefficient));
        summands.finish()
    }
}

struct Summands {
    constant: Number,
    terms: Vec<(Expr, Number)>,
}

impl Summands {
    fn add(&mut self, term: Expr, coefficient: Number) {
        match term.kind() {
            Kind::Number(number) => self.constant += number * coefficient,
            Kind::Sum(sum) => {
                self.constant += &sum.constant * &coefficient;
                if coefficient.is_one() {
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
            _ => self.terms.push((term, coefficient)),
        }
    }

    fn finish(mut self) -> Expr {
        spend(4 * self.terms.len() as u64);
        // A stable sort merges the runs that come from existing sums in linear time.
        self.terms.sort_by_key(|(term, _)| term.summary().hash);
        if self.terms.iter().any(|(term, _)| term.has_non_finite())
            && !self.absorb_into_infinities()
        {
            return Expr::nan();
        }
        if self.terms.iter().any(|(term, _)| term.is_remainder()) {
            remainder::absorb(&mut self.constant, &mut self.terms);
        }
        self.terms.dedup_by(|next, kept| {
            let is_alike = next.0 == kept.0;
            if is_alike {
                kept.1 += &next.1;
            }
            is_alike
        });
        self.terms.retain(|(_, coefficient)| !coefficient.is_zero());
        Limit::Size.require(self.terms.len() as u64);
        let constant = if self.constant.is_zero() { Number::ZERO } else { self.constant };
        match &self.terms[..] {
            [] => constant.into(),
            [(term, coefficient)] if constant.is_zero() => with_coefficient(term, coefficient),
            _ => Expr::from_kind(Kind::Sum(Sum { constant, terms: self.terms.into() })),
        }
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

fn with_coefficient(term: &Expr, coefficient: &Number) -> Expr {
    if coefficient.is_one() {
        return term.clone();
    }
    assemble_product(coefficient.clone(), term.symbolic_factors().to_vec())
}
