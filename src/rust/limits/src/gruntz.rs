//! Gruntz's algorithm ("On computing limits in a symbolic manipulation system", 1996).
//!
//! Two exponentials vary equally rapidly when the ratio of their logarithms has a finite limit
//! other than 0. An expression is expanded in one of its most rapidly varying parts, and the first
//! coefficient, which varies more slowly, is treated in the same way until a constant is left.
//! That recursion is also the proof that a coefficient is not 0.

use std::cmp::Ordering;

use caracas_algebra::is_zero;
use caracas_assume::{Attempt, Failure};
use caracas_expr::Expr;

use crate::context::{Context, End, LeadingTerm};
use crate::series::{Arithmetic, Expander, Precision, Scale, Series};

/// The numbers of terms that are tried in turn.
const TERM_COUNTS: [usize; 9] = [2, 4, 8, 12, 16, 24, 36, 54, 80];
/// After this many terms have cancelled, the zero test is asked.
const SUSPICIOUS_COUNT: usize = 4;

impl Context {
    /// The limit of a regular expression.
    pub fn end(&self, expr: &Expr) -> Attempt<End> {
        if !expr.depends_on(&self.x) {
            return Ok(End::Finite(expr.clone()));
        }
        self.ends.get_or(expr, || {
            let scale = self.fastest_scale(expr)?;
            self.read_series(expr, &scale, |arithmetic, series| {
                let zero = Expr::zero();
                for term in &series.terms {
                    match arithmetic.compare(&term.exponent, &zero)? {
                        Ordering::Greater => return Ok(End::Finite(zero)),
                        Ordering::Equal => return self.end(&term.coefficient),
                        Ordering::Less => {
                            if let Some(inner) = self.leading(&term.coefficient)? {
                                return Ok(End::Infinite(inner.coefficient));
                            }
                        }
                    }
                }
                let is_small = arithmetic.precedes(&zero, series.order.as_ref())?;
                if is_small { Ok(End::Finite(zero)) } else { Err(Failure::Precision) }
            })
        })
    }

    /// The leading term of a regular expression, or `None` if it is 0.
    pub fn leading(&self, expr: &Expr) -> Attempt<Option<LeadingTerm>> {
        if !expr.depends_on(&self.x) {
            let term = || LeadingTerm { coefficient: expr.clone(), scale: Expr::one() };
            return Ok((!self.is_zero_constant(expr)?).then(term));
        }
        self.leading_terms.get_or(expr, || {
            let scale = self.fastest_scale(expr)?;
            self.read_series(expr, &scale, |_, series| {
                for term in &series.terms {
                    let Some(inner) = self.leading(&term.coefficient)? else { continue };
                    let scale = match &scale {
                        Scale::Reciprocal => {
                            self.x.pow(&-&term.exponent) * inner.scale.at(&self.x, &self.x.log())
                        }
                        Scale::Exponential { logarithm, .. } => {
                            (logarithm * &term.exponent).exp() * inner.scale
                        }
                    };
                    return Ok(Some(LeadingTerm { scale, ..inner }));
                }
                if series.order.is_some() { Err(Failure::Precision) } else { Ok(None) }
            })
        })
    }

    /// Whether a regular expression is 0 from some point on.
    pub fn vanishes(&self, expr: &Expr) -> Attempt<bool> {
        Ok(self.leading(expr)?.is_none())
    }

    /// The sign that a real regular expression has from some point on.
    pub fn sign(&self, expr: &Expr) -> Attempt<i32> {
        if !self.varies(expr) {
            return self.constant_sign(expr);
        }
        self.leading(expr)?.map_or(Ok(0), |term| self.constant_sign(&term.coefficient))
    }

    /// Expands with more and more terms until `read` finds what it needs.
    fn read_series<T>(
        &self,
        expr: &Expr,
        scale: &Scale,
        read: impl Fn(&Arithmetic, &Series) -> Attempt<T>,
    ) -> Attempt<T> {
        for count in TERM_COUNTS {
            let expander = Expander::new(self, scale, Precision::Terms(count));
            match expander.expand(expr).and_then(|series| read(&expander.arithmetic, &series)) {
                Err(Failure::Precision) => {}
                outcome => return outcome,
            }
            if count == SUSPICIOUS_COUNT && is_zero(expr) == Some(true) {
                return read(&expander.arithmetic, &Series::constant(Expr::zero()));
            }
        }
        Err(Failure::Unknown)
    }

    /// The scale of the most rapidly varying subexpressions.
    fn fastest_scale(&self, expr: &Expr) -> Attempt<Scale> {
        let mut exponentials =
            expr.find(|node| node.as_exp().is_some() && node.depends_on(&self.x));
        // The smallest of a class holds no other of it, which makes it fit to expand in.
        exponentials.sort_by_key(Expr::size);
        let (mut top, mut peers): (Option<&Expr>, _) = (None, Vec::new());
        for exponential in &exponentials {
            let argument = exponential.as_power().1;
            if matches!(self.end(argument)?, End::Finite(_)) {
                continue;
            }
            self.has_changed_scale.set(true);
            match self.end(&(argument / top.cloned().unwrap_or_else(|| self.x.log())))? {
                End::Infinite(direction) if self.oscillators.is_steady(&direction) => {
                    (top, peers) = (Some(argument), vec![exponential.clone()]);
                }
                End::Infinite(_) => return Err(Failure::Unknown),
                End::Finite(ratio) if self.is_zero_constant(&ratio)? => {}
                End::Finite(_) => peers.push(exponential.clone()),
            }
        }
        let Some(argument) = top else { return Ok(Scale::Reciprocal) };
        Ok(Scale::Exponential { logarithm: argument * i64::from(-self.sign(argument)?), peers })
    }
}
