//! The characteristic polynomial of each diagonal block, its irreducible factors, and their roots.

use caracas_algebra::sort_by_value;
use caracas_expr::{Expr, Matrix};
use caracas_poly::{Poly, RationalFunction};

use crate::arithmetic::fresh_symbol;
use crate::blocks::Pattern;
use crate::fractions::{Rows, characteristic, multiply, select};
use crate::frame::{Frame, is_nil};
use crate::{Error, Result};

/// A square matrix without floats, in a ring whose variable 0 stands for an eigenvalue.
pub(super) struct Spectrum {
    pub variable: Expr,
    pub frame: Frame,
    pub rows: Rows,
    /// Each block's characteristic polynomial, and its entry if it has just one.
    blocks: Vec<(RationalFunction, Option<Expr>)>,
}

/// An eigenvalue.
#[derive(Clone)]
pub(super) struct Root {
    pub value: Expr,
    pub multiplicity: usize,
    /// The factor of the characteristic polynomial that it is a root of.
    pub factor: Poly,
}

impl Spectrum {
    pub fn new(matrix: &Matrix) -> Result<Spectrum> {
        let variable = fresh_symbol("lambda", matrix);
        let (frame, rows) = Frame::new(std::slice::from_ref(&variable), matrix)?;
        let mut components = Pattern::new(rows.len(), |i, j| rows[i][j].is_zero()).components();
        components.sort();
        let block = |members: &Vec<usize>| {
            let entry = (members.len() == 1).then(|| matrix[(members[0], members[0])].clone());
            (characteristic(&select(&rows, members, members)), entry)
        };
        let blocks = components.iter().map(block).collect();
        Ok(Spectrum { variable, frame, rows, blocks })
    }

    /// `det(t*I - A)`.
    pub fn characteristic(&self) -> RationalFunction {
        let one = RationalFunction::one(self.frame.ring.variables());
        self.blocks.iter().fold(one, |product, (polynomial, _)| product * polynomial)
    }

    /// The coefficients of [`Spectrum::characteristic`], in ascending order.
    pub fn coefficients(&self) -> Vec<RationalFunction> {
        let (numerator, denominator) = self.characteristic().into_parts();
        let parts = numerator.coefficients(0).into_iter();
        parts.map(|part| RationalFunction::new(part, denominator.clone())).collect()
    }

    /// The distinct eigenvalues, block by block.
    pub fn roots(&self) -> Result<Vec<Root>> {
        let mut distinct: Vec<Root> = Vec::new();
        for (polynomial, entry) in &self.blocks {
            let found = match entry {
                Some(entry) => {
                    let factor = polynomial.numerator().clone();
                    vec![Root { value: entry.clone(), multiplicity: 1, factor }]
                }
                None => self.roots_of(polynomial)?,
            };
            for root in found {
                match distinct.iter_mut().find(|known| self.coincide(known, &root)) {
                    Some(known) => known.multiplicity += root.multiplicity,
                    None => distinct.push(root),
                }
            }
        }
        Ok(distinct)
    }

    /// A column of the adjugate of `t*I - A`, by Horner's rule from the Cayley-Hamilton theorem.
    pub fn adjugate_column(
        &self,
        coefficients: &[RationalFunction],
        index: usize,
    ) -> Vec<RationalFunction> {
        let variables = self.frame.ring.variables();
        let variable = RationalFunction::variable(variables, 0);
        let mut column = vec![RationalFunction::zero(variables); self.rows.len()];
        let mut term: Rows = column.iter().map(|zero| vec![zero.clone()]).collect();
        for coefficient in coefficients[1..].iter().rev() {
            term = multiply(&self.rows, &term);
            term[index][0] += coefficient;
            for (entry, row) in column.iter_mut().zip(&term) {
                *entry = &*entry * &variable + &row[0];
            }
        }
        column
    }

    /// Rational roots descend, and come before the others.
    fn roots_of(&self, polynomial: &RationalFunction) -> Result<Vec<Root>> {
        let reduced = self.frame.ring.reduce(polynomial.clone()).ok_or(Error::NotFinite)?;
        let mut found = Vec::new();
        for (factor, power) in reduced.numerator().factor().factors {
            let values = self.frame.ring.roots_of_irreducible(&factor, 0);
            for value in values.ok_or(Error::UnknownEigenvalues)? {
                found.push(Root { value, multiplicity: power as usize, factor: factor.clone() });
            }
        }
        sort_by_value(&mut found, |root| &root.value);
        found.sort_by_cached_key(|root| {
            let negated = root.value.as_rational().map(|value| -value);
            (root.factor.degree(0), root.multiplicity, negated.is_none(), negated)
        });
        Ok(found)
    }

    fn coincide(&self, a: &Root, b: &Root) -> bool {
        if a.value == b.value || (a.factor == b.factor && a.factor.degree(0) == 1) {
            return true;
        }
        !self.frame.is_free() && is_nil(&(&a.value - &b.value))
    }
}
