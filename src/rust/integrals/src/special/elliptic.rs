//! Legendre's elliptic integrals, of `(a + b*sin(angle)^2)^(1/2)` and of its reciprocal.

use caracas_expr::{Expr, Function};
use caracas_pattern::Linear;

use crate::constants::simplest;
use crate::search::{Search, Solution};
use crate::step::Rule;
use crate::trigonometric::{Family, waves};

pub fn integrate(search: &Search, f: &Expr) -> Option<Solution> {
    let x = &search.x;
    let (base, exponent) = f.as_power();
    let function = match (2 * exponent).to_i64()? {
        1 => Function::EllipticE,
        -1 => Function::EllipticF,
        _ => return None,
    };
    let calls = waves(base, x);
    let (_, own) = Family::of(calls.first()?).filter(|(family, _)| *family == Family::Circular)?;
    let quarter = Expr::pi() / 2;
    let angles = [own.clone(), own - &quarter, own / 2, (own - &quarter) / 2];
    angles.iter().find_map(|angle| {
        let line = Linear::of(angle, x)?;
        let at = |value: &Expr| simplest(&base.at(x, &line.inverse(value)));
        let a = Some(at(&0.into())).filter(|a| !a.is_zero() && !a.has_non_finite())?;
        let m = Some(simplest(&(1 - at(&quarter) / &a)))
            .filter(|m| !m.is_one() && !m.has_non_finite())?;
        let radicand = 1 - &m * angle.sin().powi(2);
        search.samples.agree(base, &(&a * &radicand)).then_some(())?;
        let scale = a.pow(exponent);
        let factor = search.samples.branch_factor(f, &(&scale * radicand.pow(exponent))) * scale;
        let result = factor * function.call([angle.clone(), m]) / line.slope;
        search.checked(f, Solution::direct(Rule::SpecialFunction, result))
    })
}
