//! Exponentials and waves of a series with rational coefficients, in whole numbers.
//!
//! The derivatives at 0 of most series that people meet are whole, once the variable is scaled
//! (they are Hurwitz series). Then so are those of `exp(f)`, `sin(f)` and `cos(f)`, which follow from
//! Leibniz's rule for `g' = f' g` without any division. The numbers are far shorter than
//! numerators over a common denominator, and each coefficient takes one gcd, at the end.

use caracas_arith::{Integer, Rational, factorial};
use caracas_expr::Expr;
use caracas_runtime::budget::spend;

use super::coefficients::convolution;

/// Only this many coefficients may raise the scale. If later ones need more, it grows without end.
const SCALING_TERMS: usize = 4;

pub(super) struct Derivatives {
    /// Those of the series in the scaled variable.
    values: Vec<Integer>,
    /// `k! * scale^k`, which takes a coefficient to its derivative.
    weights: Vec<Integer>,
    /// How many derivatives there are to each coefficient. An even series comes without its zeros.
    stride: usize,
}

impl Derivatives {
    /// `None` unless the dense coefficients are those of a Hurwitz series.
    pub fn of(coefficients: &[Expr]) -> Option<Derivatives> {
        let fractions: Vec<&Rational> =
            coefficients.iter().map(Expr::as_rational).collect::<Option<_>>()?;
        [1, 2].into_iter().find_map(|stride| Derivatives::with_stride(&fractions, stride))
    }

    fn with_stride(fractions: &[&Rational], stride: usize) -> Option<Derivatives> {
        let weight = |k: usize, scale: &Integer| factorial(k as u64) * scale.pow(k as u64);
        let mut scale = Integer::ONE;
        for (place, fraction) in fractions.iter().enumerate().take(SCALING_TERMS) {
            let below = fraction.denominator();
            scale *= below / below.gcd(&weight(place * stride, &scale));
        }
        let (mut values, mut weights) = (vec![Integer::ZERO], vec![Integer::ONE]);
        for k in 1..=(fractions.len() - 1) * stride {
            let weight = &weights[k - 1] * (&scale * Integer::from(k));
            values.push(match fractions[k / stride] {
                own if own.is_zero() || k % stride != 0 => Integer::ZERO,
                own => weight.div_exact(own.denominator())? * own.numerator(),
            });
            weights.push(weight);
        }
        Some(Derivatives { values, weights, stride })
    }

    /// The coefficients of `exp(f)`.
    pub fn exponential(&self) -> Vec<Expr> {
        let mut g = vec![Integer::ONE];
        self.for_each_order(|row| g.push(leibniz(row, &g)));
        self.coefficients(g)
    }

    /// The coefficients of the sine of `f`, or else its cosine: circular for the sign -1, and
    /// hyperbolic for 1.
    pub fn wave(&self, sign: i64, is_sine: bool) -> Vec<Expr> {
        let (mut sine, mut cosine) = (vec![Integer::ZERO], vec![Integer::ONE]);
        self.for_each_order(|row| {
            let next = leibniz(row, &cosine);
            cosine.push(leibniz(row, &sine) * Integer::new(sign));
            sine.push(next);
        });
        self.coefficients(if is_sine { sine } else { cosine })
    }

    /// For each order `n` from 1, hands over `binomial(n - 1, k - 1)` times the `k`-th derivative,
    /// for `k` from 1 to `n`.
    fn for_each_order(&self, mut visit: impl FnMut(&[Integer])) {
        let mut row: Vec<Integer> = Vec::with_capacity(self.values.len());
        for (n, value) in self.values.iter().enumerate().skip(1) {
            spend(5 * n as u64);
            for (k, entry) in (1..).zip(&mut row).filter(|(_, entry)| !entry.is_zero()) {
                *entry = &*entry * Integer::from(n - 1) / Integer::from(n - k);
            }
            row.push(value.clone());
            visit(&row);
        }
    }

    fn coefficients(&self, derivatives: Vec<Integer>) -> Vec<Expr> {
        let pairs = derivatives.into_iter().zip(&self.weights).step_by(self.stride);
        pairs.map(|(value, weight)| Rational::new(value, weight.clone()).into()).collect()
    }
}

/// The next derivative of the function whose slope is `f' g`.
fn leibniz(row: &[Integer], g: &[Integer]) -> Integer {
    convolution(row.iter().zip(g.iter().rev()))
}
