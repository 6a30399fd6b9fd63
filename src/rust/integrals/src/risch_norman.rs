//! The Risch-Norman method, or parallel Risch.
//!
//! The integrand is a rational function of generators that are closed under differentiation. By
//! Liouville's theorem an elementary integral is another such function plus logarithms. Its
//! denominator and the logarithms are guessed from the integrand's denominator, and the
//! coefficients follow from linear equations.

use caracas_expr::{Expr, Function};
use caracas_poly::{Poly, RationalFunction};

use crate::echelon::combination;
use crate::fractions::Fractions;
use crate::search::{Search, Solution};
use crate::shape::{
    as_radical, has_simple_radicals, is_exponential, is_rational, is_worth_differentiating, kernels,
};
use crate::step::Rule;
use crate::trigonometric::{identities, in_sines, in_single_angles};

const DEEPEST: u32 = 6;
const MOST_GENERATORS: usize = 7;
const MOST_UNKNOWNS: usize = 500;

/// A ring that is closed under differentiation.
struct Tower {
    ring: Fractions,
    /// The generators that depend on `x`, and their derivatives times `scale`.
    varying: Vec<(usize, Poly)>,
    scale: Poly,
    /// Monic polynomials that vanish at a generator.
    relations: Vec<(usize, Poly)>,
}

/// Whether parts and expansion are likely to go astray: there are several functions to
/// differentiate, or a sum with a transcendental function is a denominator.
fn is_tangled(f: &Expr, x: &Expr) -> bool {
    let factors = f.symbolic_factors().iter();
    let is_divisor = |factor: &Expr| {
        let (base, exponent) = factor.as_power();
        base.is_sum()
            && exponent.to_i64().is_some_and(|power| power < 0)
            && kernels(base, x).iter().any(|kernel| as_radical(kernel).is_none())
    };
    factors.clone().filter(|factor| is_worth_differentiating(factor, x)).count() > 1
        || factors.clone().any(is_divisor)
}

pub fn of_tangled(search: &Search, f: &Expr) -> Option<Solution> {
    is_tangled(f, &search.x).then(|| integrate(search, f))?
}

pub fn of_others(search: &Search, f: &Expr) -> Option<Solution> {
    (!is_tangled(f, &search.x)).then(|| integrate(search, f))?
}

fn integrate(search: &Search, f: &Expr) -> Option<Solution> {
    let x = &search.x;
    if search.strategy.depth() > DEEPEST || is_rational(f, x) || has_simple_radicals(f, x) {
        return None;
    }
    let form = in_single_angles(f, x);
    let tower = Tower::new(&form, x)?;
    let fraction = tower.ring.fraction(&form)?;
    let result = [false, true].into_iter().find_map(|is_wide| tower.solve(&fraction, is_wide))?;
    search.checked(f, Solution::direct(Rule::UndeterminedCoefficients, result))
}

impl Tower {
    fn new(f: &Expr, x: &Expr) -> Option<Tower> {
        let mut exprs = vec![f.clone()];
        let (ring, derivatives) = loop {
            let ring = Fractions::holding(std::slice::from_ref(x), &exprs);
            let varying = ring.generators().iter().enumerate().filter(|(_, g)| g.depends_on(x));
            let derivatives: Vec<(usize, Expr)> =
                varying.map(|(place, g)| (place, in_sines(&g.derivative(x), x))).collect();
            let new: Vec<Expr> =
                derivatives.iter().map(|d| d.1.clone()).filter(|d| !exprs.contains(d)).collect();
            if derivatives.len() > MOST_GENERATORS {
                return None;
            } else if new.is_empty() {
                break (ring, derivatives);
            }
            exprs.extend(new);
        };
        let values: Option<Vec<_>> = derivatives.iter().map(|(_, d)| ring.fraction(d)).collect();
        let (scale, numerators) = RationalFunction::common_denominator(ring.variables(), &values?);
        let circles = identities(f, x).into_iter().filter_map(|(cosine, identity)| {
            Some((ring.index_of(&cosine)?, ring.fraction(&identity)?.into_parts().0))
        });
        let mut relations: Vec<_> = ring.relations().iter().cloned().chain(circles).collect();
        relations.retain(|(place, relation)| relation.leading_coefficient_in(*place).is_one());
        let varying = derivatives.iter().map(|d| d.0).zip(numerators).collect();
        Some(Tower { ring, varying, scale, relations })
    }

    /// The derivative times `scale`.
    fn derive(&self, poly: &Poly) -> Poly {
        let terms = self.varying.iter().map(|(place, slope)| poly.derivative(*place) * slope);
        Poly::sum(poly.variables(), terms)
    }

    fn varying_factors(&self, poly: &Poly) -> Vec<(Poly, u32)> {
        let mut factors = poly.factor().factors;
        factors.retain(|(p, _)| self.varying.iter().any(|(place, _)| p.degree(*place) > 0));
        factors
    }

    /// With `is_wide`, the integral may have the whole of the integrand's denominator.
    fn solve(&self, f: &RationalFunction, is_wide: bool) -> Option<Expr> {
        let (ring, variables) = (&self.ring, self.ring.variables());
        let poles = self.varying_factors(f.denominator());
        let is_special = |p: &Poly| self.derive(p).div_exact(p).is_some();
        let powers = poles.iter().map(|(p, m)| p.pow(m - u32::from(!is_wide && !is_special(p))));
        let denominator = Poly::product(variables, powers);
        let mut arguments: Vec<Poly> = poles.into_iter().map(|pole| pole.0).collect();
        arguments.extend(self.varying_factors(&self.scale).into_iter().map(|factor| factor.0));

        let log_derivative = |p: &Poly| RationalFunction::new(self.derive(p), p * &self.scale);
        let inverse = RationalFunction::from(denominator.clone()).recip();
        let mut parts = vec![
            f.clone(),
            &inverse / RationalFunction::from(self.scale.clone()),
            log_derivative(&denominator) * &inverse,
        ];
        let logarithms = arguments.iter().map(|p| (ring.expr(p).log(), log_derivative(p)));
        let (others, derivatives): (Vec<_>, Vec<_>) =
            logarithms.chain(self.exponential_integrals()).unzip();
        parts.extend(derivatives);
        let (_, parts) = RationalFunction::common_denominator(variables, &parts);

        let monomials = self.monomials(f, &denominator, is_wide)?;
        let columns = monomials.iter().map(|m| self.derive(m) * &parts[1] - m * &parts[2]);
        let columns = columns.chain(parts[3..].iter().cloned()).map(|column| self.reduced(column));
        let places: Vec<usize> = self.varying.iter().map(|varying| varying.0).collect();
        let (mut numerator, mut terms) = (Vec::new(), Vec::new());
        for (index, multiple) in combination(columns, &self.reduced(parts[0].clone()), &places)? {
            match monomials.get(index) {
                Some(monomial) => {
                    numerator.push(multiple * RationalFunction::from(monomial.clone()))
                }
                None => terms.push(ring.value(&multiple) * &others[index - monomials.len()]),
            }
        }
        let fraction = RationalFunction::sum(variables, numerator) * inverse;
        Some(ring.value(&fraction) + Expr::sum(terms))
    }

    /// The monomials that the numerator may have, by ascending degree.
    fn monomials(
        &self,
        f: &RationalFunction,
        denominator: &Poly,
        is_wide: bool,
    ) -> Option<Vec<Poly>> {
        let variables = self.ring.variables();
        let excess =
            |place| f.numerator().degree(place).saturating_sub(f.denominator().degree(place));
        let algebraic: u32 = self.relations.iter().map(|(at, _)| f.numerator().degree(*at)).sum();
        let mut monomials = vec![Poly::one(variables)];
        for (place, _) in &self.varying {
            let grows = !is_exponential(&self.ring.generators()[*place], self.ring.x());
            let slack = u32::from(grows) + if is_wide && grows { algebraic.max(1) } else { 0 };
            let relation = self.relations.iter().find(|relation| relation.0 == *place);
            let highest = match relation {
                Some((_, relation)) => relation.degree(*place) - 1,
                None => denominator.degree(*place) + excess(*place) + slack,
            };
            let multiples =
                |m: &Poly| (0..=highest).map(|k| m.times_power(*place, k)).collect::<Vec<_>>();
            if monomials.len() * (highest as usize + 1) > MOST_UNKNOWNS {
                return None;
            }
            monomials = monomials.iter().flat_map(multiples).collect();
        }
        monomials.sort_by_key(Poly::total_degree);
        Some(monomials)
    }

    fn reduced(&self, poly: Poly) -> Poly {
        self.relations.iter().fold(poly, |poly, (place, relation)| {
            let is_reduced = poly.degree(*place) < relation.degree(*place);
            if is_reduced { poly } else { poly.pseudo_div_rem(relation, *place).1 }
        })
    }

    /// `Ei` and `li` of the generators, with their derivatives.
    fn exponential_integrals(&self) -> Vec<(Expr, RationalFunction)> {
        let (ring, x) = (&self.ring, self.ring.x());
        let integrals =
            ring.generators().iter().filter(|g| g.depends_on(x)).filter_map(|generator| {
                let ei = generator.as_exp().map(|exponent| Function::Ei.of(exponent));
                let integral =
                    ei.or_else(|| Some(Function::Li.of(generator.argument_of(Function::Log)?)))?;
                Some((integral.clone(), ring.fraction(&in_sines(&integral.derivative(x), x))?))
            });
        integrals.collect()
    }
}
