//! The quick ways to build and order sums and monomials give what the general ways do.

use caracas_arith::{Number, Random};
use caracas_expr::{DisplayOrder, Domain, Expr, RunningSum};
use caracas_notation::expr;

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
fn a_polynomial_is_the_sum_of_the_products_of_its_powers() {
    let pool = "x 1/x y z^2 pi E I sqrt(2) sqrt(x) exp(x) sin(x) abs(y) y[1] x+1 2^x 3^x x*y";
    let pool: Vec<Expr> = pool.split(' ').map(expr).collect();
    let mut random = Random::new(2);
    for _ in 0..500 {
        let bases = [(); 3].map(|()| random.pick(&pool).clone());
        let term = |k: i64| ([(); 3].map(|()| random.below(4) as u32), Number::from(k - 2));
        let terms: Vec<_> = (0..5).map(term).collect();
        let products = terms.iter().map(|(exponents, coefficient)| {
            let powers = bases.iter().zip(exponents).map(|(base, &k)| base.powi(k.into()));
            (Expr::product(powers), coefficient.clone())
        });
        let expected = Expr::linear_combination(products);
        assert_eq!(Expr::polynomial(&bases, terms.into_iter()), expected);
    }
}

#[test]
fn a_running_sum_is_what_adding_in_turn_gives() {
    let mut random = Random::new(3);
    let pool = "1.5 0.1 2 1/3 0.1*x 0.3*x x x+y+0.5 y[1] sin(x) 2*(x^2+x^3)";
    let pool: Vec<Expr> = pool.split(' ').map(expr).collect();
    for _ in 0..100 {
        let mut total = Expr::sum((1..60).map(|k| expr("x").powi(k)));
        let mut running = RunningSum::starting_at(&total).unwrap();
        for _ in 0..19 {
            let (addend, sign) = (random.pick(&pool), Number::from(*random.pick(&[1, -1])));
            total = if sign.is_one() { total + addend } else { total - addend };
            let longer = running.plus(addend, &sign).unwrap();
            assert!(running.plus(addend, &sign).is_none(), "a second branch needs the total");
            running = longer;
            assert_eq!(running.total(), total);
        }
    }
}

#[test]
fn a_running_sum_takes_only_addends_that_leave_the_others_alone() {
    let declared = |name| Expr::symbol_in(name, Domain::POSITIVE);
    let total = Expr::sum((1..30).map(|k| expr("x").powi(k))) + declared("s");
    let takes = |addend: &Expr| {
        RunningSum::starting_at(&total).unwrap().plus(addend, &Number::ONE).is_some()
    };
    assert!(takes(&(declared("s") * expr("t"))));
    let longer = Expr::sum((1..40).map(|k| expr("y").powi(k)));
    for addend in [expr("s"), declared("x"), expr("oo"), expr("O(x^3)"), expr("x > 0"), longer] {
        assert!(!takes(&addend), "{addend:?}");
    }
}

#[test]
fn the_first_terms_start_the_whole_order() {
    let mut random = Random::new(4);
    let pool = "x y 1/x sqrt(2) I pi sin(x) exp(y) -3 0.5";
    let pool: Vec<Expr> = pool.split(' ').map(expr).collect();
    for extra in ["0", "O(z^9)"].repeat(30) {
        let term = |_| Expr::product([(); 3].map(|()| random.pick(&pool).clone()));
        let sum = Expr::sum((0..20).map(term)) + expr(extra);
        let all = DisplayOrder::default().terms(&sum);
        assert_eq!(Expr::sum(all.clone()), sum);
        for count in 0..=all.len() {
            assert_eq!(DisplayOrder::default().first_terms(&sum, count), all[..count]);
        }
    }
}
