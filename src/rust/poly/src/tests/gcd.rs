use caracas_arith::Modulus;

use super::{check, ring};
use crate::Poly;

#[test]
fn a_planted_gcd_is_found() {
    check(40, |[shared, a, b]| {
        // Whatever divides `a` and `a * b + 1` divides 1.
        let coprime = &a * &b + Poly::one(a.variables());
        let (left, right) = (&shared * &a, &shared * &coprime);
        let (gcd, x, y) = left.gcd_cofactors(&right);
        assert_eq!(gcd, shared.positive());
        assert_eq!(gcd, right.gcd(&left));
        assert_eq!((&gcd * x, &gcd * y), (left, right));
    });
}

#[test]
fn gcds_distribute_over_products() {
    check(15, |[a, b, c, d]| {
        let shared = &c * &c * &d;
        assert_eq!((&a * &shared).gcd(&(&b * &shared)), (a.gcd(&b) * shared).positive());
    });
}

#[test]
fn coefficients_that_the_first_primes_divide_do_no_harm() {
    let ([x, y, z], c) = ring();
    let primes = Modulus::large_primes().take(2).map(|prime| c(prime.value() as i64));
    for unlucky in primes
        .scan(c(1), |all, prime| {
            Some([prime.clone(), {
                *all *= prime;
                all.clone()
            }])
        })
        .flatten()
    {
        for shared in [&x * &x + &unlucky * &y * &z + c(1), &unlucky * &x + &y + &z] {
            let (a, b) = (x.pow(3) + y.pow(3) + &z, x.pow(3) + y.pow(3) + &z + &unlucky);
            assert_eq!((&shared * a).gcd(&(&shared * b)), shared);
        }
    }
}

#[test]
fn degenerate_pairs() {
    let ([x, y], c) = ring();
    assert_eq!(c(0).gcd_cofactors(&c(0)), (c(0), c(0), c(0)));
    assert_eq!(c(0).gcd_cofactors(&-&x), (x.clone(), c(0), c(-1)));
    assert_eq!((c(-6) * &x * &y).gcd(&(c(4) * &x * &x + c(2) * &x)), c(2) * &x);
    assert_eq!((x.pow(1_000_000) - c(1)).gcd(&(x.pow(600_000) - c(1))), x.pow(200_000) - c(1));
    assert_eq!((&x * &x - &y * &y).lcm(&(&y - &x)), &x * &x - &y * &y);
}
