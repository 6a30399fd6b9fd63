//! A rational function times one root of a polynomial.

use caracas_arith::{Integer, Rational};
use caracas_expr::Expr;
use caracas_poly::{Poly, RationalFunction};

use crate::fractions::{Fractions, factors};
use crate::samples::Samples;
use crate::shape::as_radical;

const HIGHEST_DEGREE: i64 = 60;

/// `rational * y`, where `y^degree = radicand`. The root `y` is not always the principal one: it
/// is `radicals / outside`, which keeps the branch that the integrand has.
pub struct RadicalTerm {
    pub ring: Fractions,
    pub rational: RationalFunction,
    pub degree: i64,
    /// A polynomial in the variable, whose multiplicities are below the degree.
    pub radicand: RationalFunction,
    radicals: Expr,
    outside: RationalFunction,
}

impl RadicalTerm {
    pub fn new(x: &Expr, rational: &Expr, radicals: &Expr) -> Option<RadicalTerm> {
        let powers: Vec<_> = radicals.symbolic_factors().iter().filter_map(as_radical).collect();
        let bases = powers.iter().map(|(base, _)| *base);
        let ring = Fractions::holding(std::slice::from_ref(x), bases.chain([rational]));
        let degree = powers.iter().fold(Integer::ONE, |all, (_, e)| all.lcm(e.denominator()));
        let degree = degree.to_i64().filter(|degree| *degree <= HIGHEST_DEGREE)?;

        let (mut rational, mut power, mut roots) =
            (ring.fraction(rational)?, ring.whole(1), vec![]);
        for (base, exponent) in powers {
            let value = ring.fraction(base).filter(|value| !value.is_zero())?;
            rational *= value.pow(exponent.floor().to_i64()?);
            power *= value.pow((exponent.fract() * Rational::whole(degree)).to_i64()?);
            roots.push(base.pow(&exponent.fract().into()));
        }
        let mut outside = ring.whole(1);
        for (poly, sign) in [(power.numerator(), 1), (power.denominator(), -1)] {
            for (factor, count) in factors(poly) {
                let whole = (sign * i64::from(count)).div_euclid(degree);
                outside *= RationalFunction::from(factor).pow(whole);
            }
        }
        let (rational, radicand) = (rational * &outside, power / outside.pow(degree));
        Some(RadicalTerm {
            ring,
            rational,
            degree,
            radicand,
            radicals: Expr::product(roots),
            outside,
        })
    }

    /// `y`.
    pub fn root(&self) -> Expr {
        self.times_root(&self.ring.whole(1))
    }

    /// `factor * y` as a product.
    pub fn times_root(&self, factor: &RationalFunction) -> Expr {
        self.ring.times_powers(&(factor / &self.outside), &self.radicals)
    }

    /// `factor * y^power` as a product.
    pub fn times_power(&self, factor: &RationalFunction, power: i64) -> Expr {
        self.ring.times_powers(&(factor / self.outside.pow(power)), &self.radicals.powi(power))
    }

    /// Whether there are poles away from the branch points, at infinity too.
    pub fn may_have_residues(&self) -> bool {
        let (radicand, denominator) = (self.radicand.numerator(), self.rational.denominator());
        let degree = |poly: &Poly| i64::from(poly.degree(0));
        let growth = degree(self.rational.numerator()) - degree(denominator)
            + degree(radicand) / self.degree;
        degree(&denominator.gcd(radicand)) < degree(denominator)
            || (degree(radicand) % self.degree == 0 && growth >= -1)
    }

    /// The term as a factor that is constant but for jumps, times a term with a simpler radical.
    pub fn with_plain_radical(&self, samples: &Samples) -> Option<(Expr, Expr)> {
        let ring = &self.ring;
        let parts = factors(self.radicand.numerator());
        let shared = parts.iter().fold(Integer::from(self.degree), |all, p| all.gcd(&p.1.into()));
        let shared = shared.to_i64()? as u32;
        let root = if shared > 1 {
            let base =
                Poly::product(ring.variables(), parts.iter().map(|(p, m)| p.pow(m / shared)));
            ring.expr(&base).pow(&Expr::ratio(shared.into(), self.degree))
        } else if self.radicals.is_product() || !self.outside.is_one() {
            let root = ring.value(&self.radicand).pow(&Expr::ratio(1, self.degree));
            let is_single = root.split_factors(ring.x()).1.symbolic_factors().len() == 1;
            Some(root).filter(|root| is_single && samples.agree(&self.root(), root))?
        } else {
            return None;
        };
        Some((samples.branch_factor(&self.root(), &root), ring.value(&self.rational) * root))
    }
}
