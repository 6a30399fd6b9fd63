use caracas_algebra::{Hints, expand, expand_with};
use caracas_expr::{Expr, Relation};
use caracas_notation::{expr, text};

use super::declared;
use crate::{Outcome, product, summation, summation_given};

fn over_sample(operator: fn(&Expr, &Expr, &Expr, &Expr) -> Outcome, body: &str) -> Expr {
    operator(&declared(body), &expr("i"), &expr("1"), &expr("n")).value().expect("a value")
}

#[test]
fn what_is_free_of_the_data_leaves_a_sum() {
    let sum = |body| text(&over_sample(summation, body));
    assert_eq!(sum("a*y[i] + b + i"), "a*Sum(y[i], (i, 1, n)) + b*n + n^2/2 + n/2");
    assert_eq!(sum("(y[i] - u)^2/b"), "Sum((-u + y[i])^2, (i, 1, n))/b");
    assert_eq!(sum("x[i]*(y[i] - a)"), "-a*Sum(x[i], (i, 1, n)) + Sum(x[i]*y[i], (i, 1, n))");
    assert_eq!(sum("y[i + 1] - y[i]"), "-y[1] + y[n + 1]");
    assert_eq!(sum("KroneckerDelta(i, n + 1)*y[i]"), "0");
}

#[test]
fn a_likelihood_is_a_function_of_sums() {
    let likelihood = over_sample(product, "exp(-a)*a^y[i]/factorial(y[i])");
    assert_eq!(
        text(&likelihood),
        "a^Sum(y[i], (i, 1, n))*exp(-a*n)/Product(factorial(y[i]), (i, 1, n))"
    );
    let forced = expand_with(&likelihood.log(), Hints { log: true, force: true, ..Hints::NONE });
    assert_eq!(
        forced,
        declared("log(a)*Sum(y[i], (i, 1, n)) - a*n - Sum(log(factorial(y[i])), (i, 1, n))")
    );
}

#[test]
fn the_logarithm_of_a_product_expands_only_for_positive_factors() {
    let positive = declared("log(Product(a*b[i], (i, 1, n)))");
    assert_eq!(expand(&positive), declared("n*log(a) + Sum(log(b[i]), (i, 1, n))"));
    let general = expr("log(Product(y[i], (i, 1, n)))");
    assert_eq!(expand(&general), general);
}

#[test]
fn a_sum_is_differentiated_by_one_datum() {
    for place in ["j", "i"] {
        let slope = expr("Sum(y[i]^2, (i, 1, n))").derivative(&expr(&format!("y[{place}]")));
        let held = slope.as_binding().expect("a sum");
        let value = summation(held.body, held.variable, &held.outside[0], &held.outside[1])
            .value()
            .expect("a value");
        assert_eq!(
            value,
            expr(&format!("Piecewise((2*y[{place}], ({place} >= 1) & ({place} <= n)), (0, True))"))
        );
    }
    assert_eq!(text(&expr("y[1]*y[2] + y[2]^2").derivative(&expr("y[1]"))), "y[2]");
}

#[test]
fn given_inequalities_settle_conditions() {
    let given = [Relation::Less.between(&declared("p"), &Expr::one())];
    let moment = |body| {
        summation_given(&declared(body), &expr("k"), &Expr::zero(), &Expr::infinity(), &given)
    };
    assert_eq!(moment("(k + 1)*p*(1 - p)^k"), Outcome::Value(declared("1/p")));
    assert_eq!(moment("p*(1 - p)^k*(2/(1 - p))^k"), Outcome::Value(Expr::infinity()));
    assert_eq!(moment("p*(1 - p)^k*sin(k^2)"), Outcome::Unknown);
}

#[test]
fn floats_give_floats() {
    let value = summation(&expr("k*0.5^k"), &expr("k"), &Expr::one(), &Expr::infinity())
        .value()
        .expect("a value");
    assert!(value.has_float());
    assert_eq!(value.to_f64(), Some(2.0));
}

#[test]
fn a_rounded_constant_does_not_decide_convergence() {
    let series = |term| summation(&expr(term), &expr("k"), &Expr::one(), &Expr::infinity()).value();
    assert_eq!(series("0.3333333333333333^k*3^k/k"), Some(Expr::infinity()));
    assert_eq!(series("sin(3.141592653589793*k)").and_then(|value| value.to_f64()), Some(0.0));
}

#[test]
fn a_sum_that_is_0_in_general_has_its_exception_at_any_bound() {
    for (term, upper, exception, value) in [
        ("(-1)^k*binomial(n, k)*binomial(k, 45)", "n", 45, -1),
        ("(-1)^k*binomial(n + 3, k)", "n + 3", -3, 1),
    ] {
        let sum = summation(&expr(term), &expr("k"), &Expr::zero(), &expr(upper)).value().unwrap();
        let at = |n: i64| sum.at(&expr("n"), &n.into());
        assert_eq!([at(exception), at(exception + 1)], [value.into(), Expr::zero()], "{term}");
    }
}

#[test]
fn a_long_sum_of_floats_has_a_closed_form() {
    let value = summation(&expr("0.999^k"), &expr("k"), &Expr::one(), &expr("10^7"))
        .value()
        .expect("a value");
    assert!((value.to_f64().expect("a number") - 999.0).abs() < 1e-9);
}
