//! The quick ways to build sums and monomials give what the general ways do.

use caracas_expr::{Expr, Monomials};
use caracas_notation::expr;
use caracas_number::Random;

#[test]
fn terms_added_to_a_long_sum_merge_as_in_one_sum() {
    let (mut random, x) = (Random::new(1), expr("x"));
    for extra in ["0", "0.5*x^3", "oo", "O(x^30)", "y[1]"] {
        let (mut total, mut all) = (Expr::zero(), Vec::new());
        for step in 0..100 {
            let count = *random.pick(&[1, 1, 2, 40]);
            let term = |_| x.powi(random.range(0, 80)) * random.range(-2, 2);
            let mut terms: Vec<Expr> = (0..count).map(term).collect();
            terms.extend((step == 95).then(|| expr(extra)));
            all.extend(terms.iter().cloned());
            total = Expr::sum([total].into_iter().chain(terms));
        }
        assert_eq!(total, Expr::sum(all), "with {extra}");
        assert!((&total + -&total).is_zero() || total.has_non_finite() || total.has_form());
    }
}

#[test]
fn monomials_are_the_products_of_their_powers() {
    let pool = "x 1/x y z^2 pi E I sqrt(2) sqrt(x) exp(x) sin(x) abs(y) y[1] x+1 2^x 3^x x*y";
    let pool: Vec<Expr> = pool.split(' ').map(expr).collect();
    let mut random = Random::new(2);
    for _ in 0..500 {
        let bases = [(); 3].map(|()| random.pick(&pool).clone());
        let exponents = [(); 3].map(|()| random.below(4) as u32);
        let powers = bases.iter().zip(exponents).map(|(base, k)| base.powi(k.into()));
        assert_eq!(Monomials::new(&bases).get(&exponents), Expr::product(powers));
    }
}
