//! The way from expressions to rational functions, and back.

use std::cell::RefCell;

use caracas_algebra::{Ring, is_zero};
use caracas_expr::{Expr, Matrix};
use caracas_poly::{Poly, RationalFunction};
use caracas_runtime::budget::{MILLISECOND, attempt};
use rustc_hash::FxHashMap;

use crate::fractions::Rows;
use crate::{Error, Result};

/// The work allowed for a change that only makes an entry look better.
pub(crate) const POLISH: u64 = 20 * MILLISECOND;

/// The ring of a matrix's entries.
pub(crate) struct Frame {
    pub ring: Ring,
    is_free: bool,
    /// Entries tend to share their denominators.
    written: RefCell<FxHashMap<Poly, Expr>>,
}

impl Frame {
    /// The frame whose first variables are `leading`, and the matrix in it.
    pub fn new(leading: &[Expr], matrix: &Matrix) -> Result<(Frame, Rows)> {
        require_finite(matrix)?;
        let ring = Ring::with_leading(leading, matrix.entries());
        let mut known = FxHashMap::default();
        let mut entry = |i, j| {
            let entry = &matrix[(i, j)];
            known.entry(entry).or_insert_with(|| ring.fraction(entry)).clone()
        };
        let row = |i| (0..matrix.columns()).map(|j| entry(i, j)).collect();
        let rows = (0..matrix.rows()).map(row).collect::<Option<_>>().ok_or(Error::NotFinite)?;
        Ok((Frame { is_free: ring.is_free(), ring, written: RefCell::default() }, rows))
    }

    /// Whether the variables are unrelated, so that only the function 0 has the value 0.
    pub fn is_free(&self) -> bool {
        self.is_free
    }

    /// Whether a polynomial other than 0 has the value 0, if that is known.
    pub fn vanishes(&self, poly: &Poly) -> Option<bool> {
        if self.is_free || poly.is_constant() {
            return Some(false);
        }
        is_zero(&self.polynomial(poly))
    }

    /// An entry in lowest terms, and 0 if that is its value.
    pub fn expr(&self, entry: &RationalFunction) -> Expr {
        if entry.is_zero() || self.vanishes(entry.numerator()) == Some(true) {
            return Expr::zero();
        }
        let reduced = self.reduced(entry);
        let entry = reduced.as_ref().unwrap_or(entry);
        self.polynomial(entry.numerator()) / self.polynomial(entry.denominator())
    }

    /// The matrix of this shape that starts with these rows and goes on with zeros.
    pub fn matrix(&self, rows: &Rows, (height, width): (usize, usize)) -> Matrix {
        let entry =
            |i: usize, j: usize| rows.get(i).map_or_else(Expr::zero, |row| self.expr(&row[j]));
        Matrix::from_fn(height, width, entry)
    }

    fn polynomial(&self, poly: &Poly) -> Expr {
        if let Some(known) = self.written.borrow().get(poly) {
            return known.clone();
        }
        let expr = self.ring.expr(poly);
        self.written.borrow_mut().insert(poly.clone(), expr.clone());
        expr
    }

    /// The entry after using the algebraic relations, if there are any.
    fn reduced(&self, entry: &RationalFunction) -> Option<RationalFunction> {
        self.ring.relations().first()?;
        let reduced = self.ring.reduce(entry.clone())?;
        attempt(POLISH, || self.with_rational_denominator(&reduced)).flatten().or(Some(reduced))
    }

    /// Clears up to three radicals from a denominator that is a number.
    fn with_rational_denominator(&self, entry: &RationalFunction) -> Option<RationalFunction> {
        let occurring = entry.denominator().occurring();
        let is_number = occurring.iter().all(|&place| self.ring.generators()[place].is_numeric());
        let mut entry = (is_number && occurring.len() <= 3).then(|| entry.clone())?;
        for (place, relation) in self.ring.relations() {
            if entry.denominator().degree(*place) > 0 {
                let [numerator, denominator, relation] =
                    [entry.numerator(), entry.denominator(), relation]
                        .map(|p| p.over_fractions(*place));
                let product = numerator * denominator.inverse_mod(&relation)?;
                entry = self.ring.reduce(product.to_fraction(*place))?;
            }
        }
        entry.denominator().is_constant().then_some(entry)
    }
}

/// Refuses infinities and NaN, except as the bounds of an integral or the like.
pub(crate) fn require_finite(matrix: &Matrix) -> Result<()> {
    let is_infinite = |entry: &Expr| entry.has_bare_non_finite();
    if matrix.entries().iter().any(is_infinite) { Err(Error::NotFinite) } else { Ok(()) }
}

/// An expression without floats in the form that [`Frame::expr`] gives.
pub(crate) fn normal(expr: &Expr) -> Expr {
    if expr.as_number().is_some() {
        return expr.clone();
    }
    let framed = Frame::new(&[], &Matrix::column_vector(vec![expr.clone()]));
    framed.map_or_else(|_| expr.clone(), |(frame, rows)| frame.expr(&rows[0][0]))
}

/// [`normal`] if that is a number or shorter, else the expression as it stands.
pub(crate) fn tidy(expr: &Expr) -> Expr {
    let is_better = |other: &Expr| other.size() < expr.size() || other.is_complex_number();
    attempt(POLISH, || normal(expr)).filter(is_better).unwrap_or_else(|| expr.clone())
}

/// Whether the value is known to be 0.
pub(crate) fn is_nil(expr: &Expr) -> bool {
    is_zero(expr) == Some(true)
}
