//! `S/y` for the square root `y` of a quadratic, when `S` is bounded and has only simple poles.

use caracas_algebra::{distribute, factor_terms, together};
use caracas_expr::{Expr, Function};
use caracas_poly::RationalFunction;

use super::radical::RadicalTerm;
use crate::constants::{
    any_root, inverse_tangent, is_usually_negative, scaled, simplest, usual_sign,
};
use crate::fractions::{Polynomial, partial_fractions};
use crate::rational::roots::{real_roots_and_pairs, residues};
use crate::search::{Search, Solution};
use crate::step::Rule;

/// `y^2 = a*x^2 + b*x + c`.
struct Conic {
    x: Expr,
    y: Expr,
    a: Expr,
    b: Expr,
    c: Expr,
}

/// Poles of a degree from 3 to `highest` are taken one by one, complex or not.
pub fn integrate(search: &Search, term: &RadicalTerm, highest: usize) -> Option<Solution> {
    let ring = &term.ring;
    let radicand = term.radicand.over_fractions(0)?;
    let [c, b, a] = [0, 1, 2].map(|power| ring.value(&radicand.coefficient(power)));
    let conic = Conic { x: search.x.clone(), y: term.root(), a, b, c };
    let (whole, poles) = partial_fractions(&(&term.rational * &term.radicand))?;
    let mut terms = Vec::new();
    if !whole.is_zero() {
        terms.push(scaled(&ring.polynomial(&whole), &conic.of_reciprocal(search)));
    }
    for (numerator, factor, _) in poles {
        let p = factor.over_fractions(0);
        let monic = |q: &Polynomial| {
            let q = q.scale(&p.leading_coefficient().recip());
            [0, 1].map(|power| ring.value(&q.coefficient(power)))
        };
        let shared: RationalFunction = p.resultant(&radicand);
        if p.degree() == 2 && usual_sign(&ring.value(&shared)) != Some(-1) {
            terms.push(conic.with_quadratic_pole(monic(&numerator), monic(&p))?);
            continue;
        }
        let roots = (p.degree() <= highest).then(|| real_roots_and_pairs(ring, &factor))??;
        for (root, residue) in residues(ring, &roots, &numerator, &p)? {
            terms.push(scaled(&residue, &conic.with_linear_pole(&root)));
        }
    }
    let rule = Rule::CompletedSquare(ring.value(&term.radicand));
    Some(Solution::direct(rule, Expr::sum(terms)))
}

impl Conic {
    /// The integral of `1/y`.
    fn of_reciprocal(&self, search: &Search) -> Expr {
        let Conic { x, y, a, b, c } = self;
        let slope = factor_terms(&together(&(2 * a * x + b)));
        let discriminant = simplest(&(b.powi(2) - 4 * a * c));
        let is_circle = is_usually_negative(a);
        let root = any_root(&if is_circle { -a } else { a.clone() }, 2);
        let (function, size) = match is_circle {
            true => (Function::Asin, discriminant),
            false => (Function::Asinh, -discriminant),
        };
        if size.known_sign() == Some(1) {
            let sign = if is_circle { -1 } else { 1 };
            let angle = function.of(&scaled(&simplest(&size.sqrt().recip()), &slope));
            let result = sign * simplest(&root.recip()) * angle;
            if search.samples.agree(&result.derivative(x), &y.recip()) {
                return result;
            }
        }
        if is_circle {
            return inverse_tangent(&-a.recip(), &(slope / y / 2)) / a;
        }
        let argument = together(&(&root * x + simplest(&(b / &root / 2)) + y));
        argument.split_factors(x).1.log() * simplest(&root.recip())
    }

    /// The integral of `1/((x - root)*y)`.
    fn with_linear_pole(&self, root: &Expr) -> Expr {
        let Conic { y, a, b, c, .. } = self;
        let value = simplest(&(a * root.powi(2) + b * root + c));
        let tangent = self.line(&(a * root + b / 2), &(b * root / 2 + c));
        scaled(&simplest(&-value.recip()), &inverse_tangent(&-value.recip(), &(tangent / y)))
    }

    fn line(&self, slope: &Expr, intercept: &Expr) -> Expr {
        factor_terms(&together(&(simplest(slope) * &self.x + simplest(intercept))))
    }

    /// The integral of `(n0 + n1*x)/((p0 + p1*x + x^2)*y)`. For two values of `t`, `y^2 - t*p` is
    /// `k*l^2` with `l` linear, and then `u = l/y` turns some numerator's integral into that of
    /// `t/(1 - k*u^2)`. The two numerators span all.
    fn with_quadratic_pole(&self, [n0, n1]: [Expr; 2], [p0, p1]: [Expr; 2]) -> Option<Expr> {
        let Conic { y, a, b, c, .. } = self;
        let leading = p1.powi(2) - 4 * &p0;
        let middle = b * &p1 - 2 * a * &p0 - 2 * c;
        let root = any_root(&distribute(&(middle.powi(2) - &leading * (b.powi(2) - 4 * a * c))), 2);
        let [first, second] = [&middle + &root, &middle - &root].map(|sum| {
            let t = simplest(&(sum / &leading));
            let (k, l1, l0) = match simplest(&(a - &t)) {
                k if k.is_zero() => (simplest(&(c - &t * &p0)), Expr::zero(), Expr::one()),
                k => (k.clone(), Expr::one(), simplest(&((b - &t * &p1) / k / 2))),
            };
            let numerator = [&l1 * c - &l0 * b / 2, &l1 * b / 2 - &l0 * a];
            (numerator, t, inverse_tangent(&-k, &(self.line(&l1, &l0) / y)))
        });
        let cross = |u: &[Expr; 2], v: &[Expr; 2]| simplest(&(&u[0] * &v[1] - &u[1] * &v[0]));
        let determinant = Some(cross(&first.0, &second.0)).filter(|d| !d.is_zero())?;
        let wanted = [n0, n1];
        let shares = [(cross(&wanted, &second.0), &first), (cross(&first.0, &wanted), &second)];
        let terms = shares.map(|(share, (_, t, integral))| {
            scaled(&simplest(&(share * t / &determinant)), integral)
        });
        Some(Expr::sum(terms))
    }
}
