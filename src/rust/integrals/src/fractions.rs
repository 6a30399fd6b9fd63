//! Rational functions of the variable, whose coefficients are the other generators of a ring.

use std::ops::Deref;

use caracas_algebra::Ring;
use caracas_expr::Expr;
use caracas_poly::{Factored, Poly, RationalFunction, Univariate};

use crate::shape::{is_rational, shortest};

/// A polynomial in the variable.
pub type Polynomial = Univariate<RationalFunction>;

/// Longer polynomials are shown without a search for their factors.
const LONGEST_FACTORED: usize = 24;

/// A ring whose generator 0 is the variable.
pub struct Fractions(Ring);

impl Deref for Fractions {
    type Target = Ring;
    fn deref(&self) -> &Ring {
        &self.0
    }
}

impl Fractions {
    /// The ring of these expressions, if they are rational in `x`, and their fractions.
    pub fn of<const N: usize>(
        x: &Expr,
        exprs: [&Expr; N],
    ) -> Option<(Fractions, [RationalFunction; N])> {
        if !exprs.iter().all(|expr| is_rational(expr, x)) {
            return None;
        }
        let fractions = Fractions::holding(std::slice::from_ref(x), exprs);
        let values: Option<Vec<_>> = exprs.iter().map(|expr| fractions.separable(expr)).collect();
        Some((fractions, values?.try_into().ok()?))
    }

    /// Constants such as `sqrt(2)` count as independent. Where that would hide a repeated root,
    /// they are cleared from the denominator.
    fn separable(&self, expr: &Expr) -> Option<RationalFunction> {
        let fraction = self.fraction(expr)?;
        let denominator = fraction.denominator();
        let is_algebraic = self.relations().iter().any(|(place, _)| denominator.degree(*place) > 0);
        let poles =
            is_algebraic.then(|| denominator.square_free_part()).filter(|p| p.degree(0) > 1);
        match poles.and_then(|poles| self.reduce(poles.discriminant(0).into())) {
            Some(discriminant) if discriminant.is_zero() => rationalized(self, &fraction, |_| true),
            _ => Some(fraction),
        }
    }

    pub fn holding<'a>(leading: &[Expr], exprs: impl IntoIterator<Item = &'a Expr>) -> Fractions {
        Fractions(Ring::with_leading(leading, exprs))
    }

    pub fn x(&self) -> &Expr {
        &self.generators()[0]
    }

    pub fn whole(&self, value: i64) -> RationalFunction {
        RationalFunction::constant(self.variables(), &value.into())
    }

    /// The value of a coefficient, or of any other fraction, in a short form.
    pub fn value(&self, fraction: &RationalFunction) -> Expr {
        let Some(fraction) = self.reduce(fraction.clone()) else { return Expr::nan() };
        if let Some(number) = fraction.as_constant() {
            return number.into();
        }
        let product = Expr::product(self.product(&fraction));
        match fraction.over_fractions(0).filter(|whole| whole.degree() > 0) {
            Some(whole) => shortest([self.polynomial(&whole), product]),
            None => product,
        }
    }

    /// The factors of a short form of a fraction.
    fn product(&self, fraction: &RationalFunction) -> Vec<Expr> {
        let below = self.short(fraction.denominator()).into_iter().map(|factor| factor.recip());
        self.short(fraction.numerator()).into_iter().chain(below).collect()
    }

    /// A polynomial as a sum of powers of the variable.
    pub fn polynomial(&self, polynomial: &Polynomial) -> Expr {
        let terms = polynomial.coefficients().iter().zip(0..);
        Expr::sum(terms.map(|(coefficient, power)| self.value(coefficient) * self.x().powi(power)))
    }

    /// The factors of the shortest form of a polynomial.
    fn short(&self, poly: &Poly) -> Vec<Expr> {
        if poly.len() <= 1 {
            return vec![self.expr(poly)];
        }
        let collected = |poly: &Poly| {
            let powers = poly.coefficients(0).into_iter().zip(0..);
            let by_power = powers.map(|(c, power)| self.expr(&c) * self.x().powi(power));
            shortest([self.expr(poly), Expr::sum(by_power)])
        };
        let written = |split: Factored| -> Vec<Expr> {
            let powers = split.factors.iter().map(|(p, count)| collected(p).powi((*count).into()));
            powers.chain([split.content.into()]).collect()
        };
        let content = poly.content_in(0);
        let mut best = match poly.div_exact(&content).filter(|_| poly.degree(0) > 0) {
            Some(primitive) => [written(primitive.square_free()), self.short(&content)].concat(),
            None => written(poly.square_free()),
        };
        if poly.len() <= LONGEST_FACTORED {
            let factors = written(poly.factor());
            let size = |factors: &[Expr]| factors.iter().map(caracas_simplify::size).sum::<u64>();
            // `b^2 - c^2` stays, and so matches the radicand that it often comes with.
            if size(&factors) + 3 < size(&best) {
                best = factors;
            }
        }
        best
    }

    /// A fraction times powers, with the bases of those taken out of it where they divide it.
    pub fn times_powers(&self, fraction: &RationalFunction, powers: &Expr) -> Expr {
        let (mut fraction, mut factors) = (fraction.clone(), Vec::new());
        for factor in powers.factors() {
            let (base, exponent) = factor.as_power();
            let mut shift = 0;
            let value = is_rational(base, self.x()).then(|| self.fraction(base)).flatten();
            if let Some(value) = value.filter(|value| value.depends_on(0) && !fraction.is_zero()) {
                let size =
                    |f: &RationalFunction| f.numerator().degree(0) + f.denominator().degree(0);
                for (direction, step) in [(1, value.recip()), (-1, value.clone())] {
                    while let Some(next) = Some(&fraction * &step)
                        .filter(|next| size(next) + size(&value) <= size(&fraction))
                    {
                        (fraction, shift) = (next, shift + direction);
                    }
                }
            }
            factors.push(base.pow(&(exponent + shift)));
        }
        Expr::product(factors.into_iter().chain(self.product(&fraction)))
    }
}

/// The irreducible factors in which the variable occurs.
pub fn factors(poly: &Poly) -> Vec<(Poly, u32)> {
    let mut factors = if poly.degree(0) == 0 { Vec::new() } else { poly.factor().factors };
    factors.retain(|(factor, _)| factor.degree(0) > 0);
    factors
}

/// The numerator and the denominator as polynomials in the variable.
pub fn parts(fraction: &RationalFunction) -> (Polynomial, Polynomial) {
    (fraction.numerator().over_fractions(0), fraction.denominator().over_fractions(0))
}

/// A fraction as a polynomial in one generator, which is a root of `modulus`.
pub fn modulo(fraction: &RationalFunction, place: usize, modulus: &Poly) -> Option<Polynomial> {
    let modulus = modulus.over_fractions(place);
    let reduced = |poly: &Poly| poly.over_fractions(place).remainder(&modulus);
    let inverse = reduced(fraction.denominator()).inverse_mod(&modulus)?;
    Some((reduced(fraction.numerator()) * inverse).remainder(&modulus))
}

/// A fraction whose denominator is free of the algebraic generators that pass the test.
pub fn rationalized(
    ring: &Ring,
    fraction: &RationalFunction,
    test: impl Fn(&Expr) -> bool,
) -> Option<RationalFunction> {
    let mut fraction = fraction.clone();
    for (place, relation) in ring.relations() {
        if fraction.denominator().degree(*place) > 0 && test(&ring.generators()[*place]) {
            fraction = ring.reduce(modulo(&fraction, *place, relation)?.to_fraction(*place))?;
        }
    }
    Some(fraction)
}

/// A numerator, an irreducible factor, and the power of it that is the denominator.
pub type Pole = (Polynomial, Poly, u32);

/// The polynomial part, and one fraction for each irreducible factor of the denominator.
pub fn partial_fractions(fraction: &RationalFunction) -> Option<(Polynomial, Vec<Pole>)> {
    let (numerator, denominator) = parts(fraction);
    let (whole, numerator) = numerator.div_rem(&denominator);
    let poles = factors(fraction.denominator()).into_iter().map(|(factor, count)| {
        let modulus = factor.pow(count).over_fractions(0);
        let inverse = denominator.quotient(&modulus).remainder(&modulus).inverse_mod(&modulus)?;
        Some(((numerator.remainder(&modulus) * inverse).remainder(&modulus), factor, count))
    });
    Some((whole, poles.collect::<Option<_>>()?))
}

/// The expression with each of its largest parts that are rational in `x` in lowest terms.
pub fn with_short_fractions(expr: &Expr, x: &Expr) -> Expr {
    let short = |part: &Expr| match part.size() > 3 && part.depends_on(x) {
        true => Fractions::of(x, [part]).map_or(part.clone(), |(ring, [value])| ring.value(&value)),
        false => part.clone(),
    };
    expr.transform(|node, recurse| match node {
        _ if is_rational(node, x) => short(node),
        _ if node.is_product() => {
            let (rational, others) = node.partition_factors(|factor| is_rational(factor, x));
            short(&rational) * Expr::product(others.factors().iter().map(recurse))
        }
        _ => node.map_children(recurse),
    })
}
