use caracas_arith::{Random, Rational};

use super::{cases, family, ring};
use crate::resultant::Sylvester;
use crate::{Extension, Field, Interpolant, Poly, RationalFunction, Univariate};

fn fraction(random: &mut Random) -> RationalFunction {
    let [a, b, c] = [(); 3].map(|()| family(2, 2, 2, 2).draw(random));
    RationalFunction::new(a, b * c)
}

#[test]
fn fractions_stay_in_lowest_terms() {
    for mut random in cases(300) {
        let [f, g, h] = [(); 3].map(|()| fraction(&mut random));
        let ((a, b), (c, d)) = (f.clone().into_parts(), g.clone().into_parts());
        assert_eq!(&f + &g, RationalFunction::new(&a * &d + &c * &b, &b * &d));
        assert_eq!(&f / &g, RationalFunction::new(&a * &d, &b * &c));
        let slope = a.derivative(0) * &b - &a * b.derivative(0);
        assert_eq!(f.derivative(0), RationalFunction::new(slope, b.pow(2)));
        assert_eq!((&f - &f) * &g, RationalFunction::zero(2));
        assert_eq!(RationalFunction::sum(2, [f.clone(), g.clone(), h.clone(), -&f]), &g + &h);
        let point = [Rational::new(101, 7), Rational::new(-53, 11)];
        if let Some(composed) = f.substitute(0, &g) {
            let inner = [g.evaluate(&point).unwrap(), point[1].clone()];
            assert_eq!(composed.evaluate(&point), f.evaluate(&inner));
        }
    }
}

fn euclid_holds<F: Field>(mut draw: impl FnMut() -> F) {
    let point = draw();
    let domain = point.domain();
    let [a, b, shared] =
        [3, 2, 2].map(|n| Univariate::new(&domain, (0..n).map(|_| draw()).collect()));
    let (left, right) = (&a * &shared, &b * &shared);
    let (f, g) = (left.monic(), (&right + &a).monic());
    assert_eq!(f.resultant(&g), f.euclidean_resultant(&g));
    let (quotient, remainder) = left.div_rem(&right);
    assert_eq!(quotient * &right + remainder, left);
    let (gcd, s, t) = left.extended_gcd(&right);
    assert_eq!(gcd, left.gcd(&right));
    assert_eq!(gcd, (a.gcd(&b) * &shared).monic());
    assert_eq!(s * &left + t * &right, gcd);
    assert_eq!(a.shift(&point).evaluate(&point), a.evaluate(&point.plus(&point)));
    assert_eq!(a.integral().derivative(), a);
    let repeated = &left * &shared;
    let parts = repeated.square_free().into_iter().map(|(part, k)| part.pow(k as usize));
    assert_eq!(parts.reduce(|x, y| x * y), Some(repeated.monic()));
}

#[test]
fn euclid_holds_over_every_field() {
    let ([t], c) = ring();
    let extension = Extension::new(&(t.pow(3) - &t - c(1)).over_rationals(0));
    for mut random in cases(10) {
        euclid_holds(|| Rational::new(random.range(1, 50), random.range(1, 9)));
        euclid_holds(|| RationalFunction::from(family(2, 2, 1, 3).draw(&mut random)));
        euclid_holds(|| extension.element(&family(1, 3, 2, 4).draw(&mut random).over_rationals(0)));
    }
}

#[test]
fn conjugates_have_the_right_sum_and_product() {
    let ([t], c) = ring();
    let extension = Extension::new(&(t.pow(4) - c(10) * t.pow(2) + c(1)).over_rationals(0));
    let element = extension.element(&(t.pow(2) + c(1)).over_rationals(0));
    assert_eq!((element.trace(), element.norm()), (24.into(), 144.into()));
}

#[test]
fn interpolated_resultants_agree_with_euclid() {
    let families =
        [family(1, 60, 50, 3), family(2, 6, 6, 90), family(3, 5, 4, 1), family(4, 4, 3, 9)];
    for mut random in cases(40) {
        for family in families {
            let [a, b] = [(); 2].map(|()| family.draw(&mut random));
            let expected = a.over_fractions(0).euclidean_resultant(&b.over_fractions(0));
            let formula = Sylvester([&a, &b].map(|poly| poly.degree(0) as usize));
            let entries = [a.coefficients(0), b.coefficients(0)].concat();
            let value = Interpolant::new(&formula, &entries).unwrap().value();
            assert_eq!(RationalFunction::from(value), expected, "{a:?} and {b:?}");
        }
    }
}

#[test]
fn resultants_agree_with_euclid() {
    for mut random in cases(200) {
        let [a, b] = [(); 2].map(|()| family(2, 5, 6, 3).draw(&mut random));
        let expected = a.over_fractions(1).euclidean_resultant(&b.over_fractions(1));
        assert_eq!(RationalFunction::from(a.resultant(&b, 1)), expected);
        assert_eq!(a.subresultants(&b, 1).last().unwrap().degree(1), a.gcd(&b).degree(1));
    }
    let ([x, p, q], c) = ring();
    assert_eq!((x.pow(3) + &p * &x + &q).discriminant(0), c(-4) * p.pow(3) - c(27) * q.pow(2));
    assert_eq!((&p * &x + &q).discriminant(0), Poly::one(3));
}
