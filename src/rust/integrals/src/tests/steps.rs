//! The steps show the classroom method.

use caracas_notation::expr;

use super::{verify, x};
use crate::{Rewriting, Rule, Step, worked_antiderivative};

fn worked(f: &str) -> Step {
    worked_antiderivative(&expr(f), &x()).expect("an integral")
}

#[test]
fn the_first_rule_is_the_one_that_is_taught() {
    let substitution = |value| Rule::Substitution { variable: expr("u"), value: expr(value) };
    let cases = [
        ("x^7", Rule::Power),
        ("5*cos(x)", Rule::ConstantMultiple(expr("5"))),
        ("x + sin(x)", Rule::Sum),
        ("x*cos(x^2)", substitution("x^2")),
        ("sin(x)^2*cos(x)^5", substitution("sin(x)")),
        ("x*sin(2*x)", Rule::Parts { u: expr("x"), dv: expr("sin(2*x)") }),
        ("x^4*log(x)", Rule::Parts { u: expr("log(x)"), dv: expr("x^4") }),
        ("x^4*exp(x)", Rule::RepeatedParts { u: expr("x^4"), dv: expr("exp(x)") }),
        ("exp(x)*cos(2*x)", Rule::CyclicParts { u: expr("cos(2*x)"), dv: expr("exp(x)") }),
        ("1/(x^2 + 3*x - 4)", Rule::Rewrite(Rewriting::PartialFractions)),
        ("1/(x^2 + 4*x + 13)", Rule::CompletedSquare(expr("x^2 + 4*x + 13"))),
        ("x^2*sqrt(9 - x^2)", substitution("asin(x/3)")),
        ("sqrt(1 + 4*x^2)", substitution("atan(2*x)")),
        ("cos(x)^4", Rule::Rewrite(Rewriting::ProductToSum)),
    ];
    for (f, rule) in cases {
        assert_eq!(worked(f).rule, rule, "{f}");
    }
}

#[test]
fn every_step_is_an_integral_of_its_own() {
    fn check(step: &Step) {
        let in_x = |expr: &caracas_expr::Expr| expr.at(&step.variable, &x());
        assert!(verify(&in_x(&step.integrand), &in_x(&step.result)) > 0);
        step.steps.iter().for_each(|inner| check(inner));
    }
    for f in ["x^2*atan(x)", "exp(sqrt(x + 1))", "(x^4 + 1)/(x*(x^2 + 2)^2)", "x^2*sqrt(5 + x^2)"] {
        let step = worked(f);
        assert!(!step.steps.is_empty());
        check(&step);
    }
}
