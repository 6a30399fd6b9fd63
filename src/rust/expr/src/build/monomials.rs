//! Products of whole powers of a fixed list of expressions, as the terms of a polynomial are.

use caracas_number::Number;
use rustc_hash::FxHashMap;

use super::assemble_product;
use crate::{Constant, Expr, Form, Function, Kind};

/// Builds monomials that share their powers. When the bases cannot interact, it skips the
/// sorting and merging of [`Expr::product`].
pub struct Monomials<'a> {
    bases: &'a [Expr],
    /// The places of the bases, in the order of a product's factors.
    order: Vec<usize>,
    are_independent: bool,
    powers: FxHashMap<(usize, u32), Expr>,
    factors: Vec<Expr>,
}

impl Monomials<'_> {
    /// Starts on monomials in these expressions.
    pub fn new(bases: &[Expr]) -> Monomials<'_> {
        let hash = |&place: &usize| bases[place].as_power().0.summary().hash;
        let mut order: Vec<usize> = (0..bases.len()).collect();
        order.sort_by_key(hash);
        let are_independent =
            bases.iter().all(is_inert) && order.is_sorted_by(|a, b| hash(a) < hash(b));
        Monomials { bases, order, are_independent, powers: FxHashMap::default(), factors: vec![] }
    }

    /// The product of the bases to these powers.
    pub fn get(&mut self, exponents: &[u32]) -> Expr {
        for &place in &self.order {
            let (base, exponent) = (&self.bases[place], exponents[place]);
            let power = || base.powi(exponent.into());
            match exponent {
                0 => {}
                1 => self.factors.push(base.clone()),
                _ => self
                    .factors
                    .push(self.powers.entry((place, exponent)).or_insert_with(power).clone()),
            }
        }
        let factors = self.factors.drain(..);
        match self.are_independent {
            true => assemble_product(Number::ONE, factors.collect()),
            false => Expr::product(factors),
        }
    }
}

/// Whether every positive whole power keeps the base, and merges with no other base.
fn is_inert(expr: &Expr) -> bool {
    let (base, exponent) = expr.as_power();
    let is_plain = match base.kind() {
        Kind::Symbol(_) | Kind::Constant(Constant::Pi) => true,
        Kind::Form(form, _) => matches!(form, Form::Indexed | Form::Undefined(_)),
        Kind::Call(function, _) => *function != Function::Abs,
        _ => false,
    };
    is_plain && exponent.as_integer().is_some() && !expr.has_non_finite()
}
