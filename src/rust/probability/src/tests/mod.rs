mod expectations;
mod families;

use caracas_expr::Expr;
use caracas_notation::{Scope, parse_with};

/// Reads a formula that may call R's distribution functions, as it is shown.
fn read(text: &str) -> Result<Expr, String> {
    let scope = Scope { calls: Some(&crate::meaning), ..Scope::default() };
    let value = parse_with(text, &scope).map_err(|fault| fault.cause)?;
    Ok(crate::on_support(value.as_scalar().expect("it is a scalar")))
}

#[track_caller]
fn assert_close(actual: &Expr, expected: &Expr, label: &str) {
    let [actual, expected] = [actual, expected].map(|x| x.to_f64().unwrap_or(f64::NAN));
    assert!(
        (actual - expected).abs() <= 1e-11 * expected.abs().max(1e-3),
        "{label}: {actual}, {expected}"
    );
}

/// Each continuous family, with parameters for which the first moments exist.
const CONTINUOUS: [(&str, &str); 12] = [
    ("norm", "1/3, 2"),
    ("lnorm", "1/3, 1/2"),
    ("exp", "3/2"),
    ("gamma", "7/3, scale = 2/3"),
    ("chisq", "5"),
    ("beta", "7/3, 5/2"),
    ("unif", "1/5, 3"),
    ("t", "9"),
    ("f", "5, 11"),
    ("logis", "1/2, 1/3"),
    ("weibull", "3/2, 2"),
    ("cauchy", "1, 2"),
];

const DISCRETE: [(&str, &str); 4] =
    [("pois", "5/2"), ("binom", "7, 2/5"), ("geom", "3/5"), ("nbinom", "5/2, mu = 3/2")];
