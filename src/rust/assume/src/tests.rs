use caracas_arith::Random;
use caracas_expr::{Domain, Expr, Relation};
use caracas_notation::text;
use caracas_testing::assuming;

use crate::{Facts, Failure, Outcome, Splitter, comparison, joined};

fn read(formula: &str) -> Expr {
    assuming(formula, "real: u v; positive: p q; integer: j k; positive integer: m")
}

#[test]
fn conditions_follow_from_facts() {
    for (given, condition, truth) in [
        ("True", "m - 1 >= 0", Some(true)),
        ("True", "floor(u) > u - 1", Some(true)),
        ("2*j + 1 >= 0", "j >= 0", Some(true)),
        ("(k > j) & (j >= 3)", "k < 4", Some(false)),
        ("(a > b) & (b > 0)", "a > 0", Some(true)),
        ("(a > 0) & (a < 1)", "a - a^2 > 0", Some(true)),
        ("p > q", "log(p) > log(q)", Some(true)),
        ("Ne(a, 1)", "Eq(1, a)", Some(false)),
        ("u > v", "u^2 > v^2", None),
        ("a > b", "a^2 >= 0", None),
        ("k >= 0", "0^k > 0", None),
    ] {
        let facts = Facts::default().given(&read(given));
        assert_eq!(facts.settle(&read(condition)).as_truth(), truth, "{given}: {condition}");
    }
}

#[test]
fn the_question_is_about_the_simplest_part() {
    for (value, gap) in [
        ("p*u^3", "u"),
        ("log(p) - log(q)", "p - q"),
        ("u - abs(u)", "u"),
        ("gamma(u + 1)", "u + 1"),
        ("sqrt(u) - 1", "u"),
    ] {
        let Err(Failure::Question(fact)) = Facts::default().sign(&read(value)) else {
            panic!("no question about {value}")
        };
        assert_eq!(text(&fact.gap), gap, "{value}");
    }
}

#[test]
fn a_condition_is_written_in_one_way() {
    for (gap, relation, written) in [
        ("1 - v/2", Relation::Greater, "v < 2"),
        ("2*v - 4", Relation::Less, "v < 2"),
        ("1 - pi*v", Relation::GreaterEqual, "v <= 1/pi"),
        ("2*p - 2*q + 2", Relation::Greater, "p > q - 1"),
        ("j + 1", Relation::Greater, "j >= 0"),
        ("-3*a", Relation::Unequal, "Ne(a, 0)"),
    ] {
        assert_eq!(text(&comparison(&read(gap), relation, &Expr::zero())), written);
    }
}

#[test]
fn cases_start_from_what_is_given() {
    for (given, problem, pieces) in [
        ("True", "u - 1", "Piecewise((1, u > 1), (-1, u < 1), (0, True))"),
        ("u >= 1", "u - 1", "Piecewise((1, u > 1), (0, True))"),
        ("u > v", "u*m - v*m", "1"),
        ("True", "Mod(j, 2)", "Piecewise((0, Eq(Mod(j, 2), 0)), (1, True))"),
    ] {
        let given = &Facts::default().given(&read(given));
        let splitter = Splitter { given, work: u64::MAX / 2, is_defined: |_| true };
        let cases = splitter
            .cases(&[read(problem)], |[own], facts| Ok(Outcome::Value(facts.sign(&own)?.into())));
        assert_eq!(text(&joined(cases.pieces(), Expr::nan).value().unwrap()), pieces);
    }
}

#[test]
fn deduced_signs_hold_at_points_that_the_facts_allow() {
    let parts = ["u", "v", "j", "m", "p", "1", "2", "u*v", "j^2", "floor(u)", "abs(v)", "log(p)"];
    let (parts, mut random, mut checked) = (parts.map(read), Random::new(1), 0);
    for _ in 0..300 {
        let mut gap =
            || random.pick(&parts).clone() - random.pick(&parts) * (random.below(3) as i64);
        let [first, second, other] = [gap(), gap(), gap()];
        let facts = Facts::default().with(&first).with(&second);
        let values = [&first + &other, &first * &other + &second, other - 1, 2 * first + second];
        let value = random.pick(&values);
        let signs = facts.signs(value);
        for _ in 0..10 {
            let point = [("u", -4, 2), ("v", -4, 2), ("j", -4, 1), ("m", 1, 1), ("p", 1, 3)].map(
                |(name, least, unit)| {
                    (read(name), Expr::ratio(least + random.below(9) as i64, unit))
                },
            );
            if signs != Domain::REAL && facts.allow(&point) {
                checked += 1;
                assert!(value.subs(&point).domain().meets(signs), "{}: {point:?}", text(value));
            }
        }
    }
    assert!(checked > 100, "only {checked} points were checked");
}
