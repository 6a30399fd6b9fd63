use std::fmt::Debug;

use caracas_runtime::budget::{attempt, spent};
use caracas_runtime::parallel;

use super::ring;
use crate::Poly;

/// The result, which like its count of work must not depend on the number of threads.
fn on_any_threads<T: Debug + PartialEq>(work: impl Fn() -> T) -> T {
    let measured = |threads, allowance| {
        parallel::set_threads(threads);
        let start = spent();
        (attempt(allowance, &work), spent() - start)
    };
    let (result, units) = measured(1, u64::MAX);
    assert_eq!(measured(1, units / 2), measured(3, units / 2));
    let shared = measured(3, u64::MAX);
    assert_eq!((&result, units), (&shared.0, shared.1));
    result.unwrap()
}

#[test]
fn threads_share_dense_and_sparse_products() {
    let ([w, x, y, z], c) = ring();
    for base in [c(1) + &w - &x + &y + &z, c(1) + w.pow(9) - x.pow(8) + y.pow(7) + z.pow(6)] {
        assert_eq!(on_any_threads(|| base.pow(11) * base.pow(12)), base.pow(23));
    }
}

#[test]
fn threads_share_the_images_of_gcds_and_factors() {
    let ([w, x, y, z], c) = ring();
    let base = c(99) + &w - &x + &y + c(7) * &z;
    let [a, b, shared] = [&x, &y, &z].map(|variable| base.pow(9) + variable);
    let (left, right) = (&a * &shared, &b * &shared);
    assert_eq!(on_any_threads(|| left.gcd_cofactors(&right)), (shared, a, b));
    let [a, b] = [&x, &y].map(|variable| base.pow(6) + variable);
    let factors = on_any_threads(|| (&a * &b).factor().factors);
    assert!(factors.len() == 2 && [a, b].into_iter().all(|f| factors.contains(&(f, 1))));
}

#[test]
fn threads_share_the_images_of_a_resultant() {
    let ([x, y, z], c) = ring();
    let roots: Vec<Poly> = (1..8).map(|k| c(k) * &y - c(k * k) * &z + c(9 - k)).collect();
    let a = Poly::product(3, roots.iter().map(|root| &x - root));
    let b = (c(1) + &x + &y + &z).pow(7) + &y;
    let expected = Poly::product(3, roots.iter().map(|root| b.substitute(0, root)));
    assert_eq!(on_any_threads(|| a.resultant(&b, 0)), expected);
}
