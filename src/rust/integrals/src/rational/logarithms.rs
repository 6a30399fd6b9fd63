//! The integral of `a/p` for an irreducible `p`: the sum of `r * log(x - root)` over the roots,
//! where the residue `r` is `a/p'` there.
//!
//! Roots with the same residue share a logarithm (Lazard, Rioboo and Trager), so that no more
//! radicals appear than the residues need. Conjugate logarithms become inverse tangents of
//! polynomials (Rioboo), which have no jumps.

use caracas_arith::Rational;
use caracas_expr::{Expr, Function};
use caracas_poly::{Extension, Poly, RationalFunction, Univariate};

use super::roots::{Roots, real_roots_and_pairs};
use crate::constants::{any_root, inverse_tangent, is_usually_negative, scaled, simplest};
use crate::fractions::{Fractions, Polynomial};
use crate::search::Solution;
use crate::shape::{shortest, times_terms};
use crate::step::Rule;

pub fn integrate(ring: &Fractions, numerator: &Polynomial, factor: &Poly) -> Option<Solution> {
    let p = factor.over_fractions(0);
    let logarithm = ring.expr(factor).log();
    if p.degree() == 2 {
        let result = over_quadratic(ring, numerator, &p, &logarithm);
        return Some(Solution::direct(Rule::CompletedSquare(ring.expr(factor)), result));
    }
    let residue = (numerator * p.derivative().inverse_mod(&p)?).remainder(&p);
    let result = if residue.degree() == 0 {
        ring.polynomial(&residue) * logarithm
    } else if let Some((mean, square)) = as_quadratic(&residue, &p) {
        let gap = residue - Polynomial::constant(mean.clone());
        ring.value(&mean) * logarithm + with_two_residues(ring, &gap, &square, &p)?
    } else {
        let residue: Vec<Expr> = residue.coefficients().iter().map(|c| ring.value(c)).collect();
        let roots = real_roots_and_pairs(ring, factor)?;
        let quotient = ring.value(&(numerator.to_fraction(0) / p.derivative().to_fraction(0)));
        Expr::sum(roots.iter().map(|roots| at_roots(roots, &residue, &quotient, ring.x())))
    };
    Some(Solution::direct(Rule::Residues, result))
}

fn over_quadratic(ring: &Fractions, a: &Polynomial, p: &Polynomial, logarithm: &Expr) -> Expr {
    let derivative = p.derivative();
    let (share, rest) = a.div_rem(&derivative);
    let rest = rest.coefficient(0);
    let logarithm = ring.polynomial(&share) * logarithm;
    if rest.is_zero() {
        return logarithm;
    }
    // 4*p2*p is p'^2 + gap.
    let gap = ring.whole(4) * p.coefficient(0) * p.coefficient(2) - p.coefficient(1).pow(2);
    let tangent = inverse_tangent(&ring.value(&gap.recip()), &product_form(ring, &derivative));
    logarithm + scaled(&ring.value(&(ring.whole(2) * rest / gap)), &tangent)
}

/// A polynomial as its content times a primitive polynomial.
fn product_form(ring: &Fractions, polynomial: &Polynomial) -> Expr {
    let fraction = polynomial.to_fraction(0);
    let primitive = fraction.numerator().primitive_in(0).primitive().1;
    let content = ring.value(&(fraction / RationalFunction::from(primitive.clone())));
    let (number, rest) = content.split_coefficient();
    (rest * ring.expr(&primitive)).scaled_outside(&number)
}

/// `m` and `s` with `(residue - m)^2 = s` modulo `p`, if there are such.
fn as_quadratic(
    residue: &Polynomial,
    p: &Polynomial,
) -> Option<(RationalFunction, RationalFunction)> {
    let (twice_mean, rest) = (residue * residue).remainder(p).div_rem(residue);
    if twice_mean.degree() > 0 || rest.degree() > 0 {
        return None;
    }
    let mean = twice_mean.coefficient(0) * RationalFunction::constant(*p.domain(), &Rational::HALF);
    Some((mean.clone(), rest.coefficient(0) + mean.pow(2)))
}

/// The integral when the residues, which are `gap` at the roots of `p`, are the roots of `square`.
fn with_two_residues(
    ring: &Fractions,
    gap: &Polynomial,
    square: &RationalFunction,
    p: &Polynomial,
) -> Option<Expr> {
    let domain = p.domain();
    let field =
        Extension::new(&Polynomial::new(domain, vec![-square, ring.whole(0), ring.whole(1)]));
    let shifted = field.embed_polynomial(gap) - Univariate::constant(field.generator());
    // The roots with the residue t are those of a + t*b.
    let shared = field.embed_polynomial(p).gcd(&shifted);
    let [a, b] = [0, 1].map(|power| shared.map(domain, |c| c.value().coefficient(power)));
    if b.is_zero() {
        return None;
    }
    let value = ring.value(square);
    if !is_usually_negative(&value) {
        let root = any_root(&value, 2);
        let quotient = ring.value(&(b.to_fraction(0) / a.to_fraction(0)));
        return Some(2 * &root * Function::Atanh.of(&scaled(&root, &quotient)));
    }
    let root = any_root(&-value, 2);
    let arguments = tangent_arguments(a, b, &-square);
    let tangents = arguments.iter().map(|u| scaled(&root.recip(), &product_form(ring, u)).atan());
    Some(times_terms(&(2 * &root), &Expr::sum(tangents)))
}

/// Polynomials `u` such that the `atan(u/w)` add up to `atan(a/(w*b))` but for its jumps.
fn tangent_arguments(
    mut a: Polynomial,
    mut b: Polynomial,
    w_squared: &RationalFunction,
) -> Vec<Polynomial> {
    let mut arguments = Vec::new();
    loop {
        let (quotient, remainder) = a.div_rem(&b);
        if remainder.is_zero() {
            arguments.push(quotient);
            return arguments;
        }
        if a.degree() < b.degree() {
            (a, b) = (-b.scale(w_squared), a);
            continue;
        }
        let (gcd, d, c) = b.extended_gcd(&-&a);
        arguments.push((a * &d + (b * &c).scale(w_squared)).quotient(&gcd));
        (a, b) = (d, c);
    }
}

/// `residue` holds the coefficients of a polynomial that equals `quotient` at the roots.
fn at_roots(roots: &Roots, residue: &[Expr], quotient: &Expr, x: &Expr) -> Expr {
    let (even, odd) = roots.evaluate(residue);
    let Roots::Pair { center, square, polar } = roots else {
        return shortest([even, quotient.at(x, roots.center())]) * (x - roots.center()).log();
    };
    let norm = polar.as_ref().map_or_else(|| center.powi(2) + square, |polar| polar.0.powi(2));
    let quadratic = x.powi(2) - simplest(&(2 * center)) * x + simplest(&norm);
    let tangent = inverse_tangent(&simplest(&square.recip()), &(x - center));
    even * quadratic.log() + scaled(&(-2 * odd), &tangent)
}
