use caracas_arith::Random;
use caracas_expr::{Expr, Value};
use caracas_notation::{Dialect, Scope, expr, parse, parse_with, text, text_in};
use caracas_runtime::budget::{self, Stop};
use caracas_testing::scaled;

use crate::samples::{deep, on_small_stack, sample};

#[track_caller]
fn assert_alike(pairs: &[(&str, &str)]) {
    for (typed, clean) in pairs {
        assert_eq!(parse(typed).unwrap(), parse(clean).unwrap(), "{typed}");
    }
}

#[test]
fn precedence_is_that_of_r() {
    assert_alike(&[
        ("-x^2", "-(x^2)"),
        ("2^3^2", "512"),
        ("2^-x*y", "(2^(-x))*y"),
        ("a/b/c", "a/(b*c)"),
        ("2*7 %% 4", "6"),
        ("!x > 0 & y > 0", "(x <= 0) & (y > 0)"),
        ("0 < x < 1", "0 < x & x < 1"),
    ]);
}

#[test]
fn both_spellings_are_read() {
    assert_alike(&[
        ("x**2 + oo*y", "x^2 + Inf*y"),
        ("Abs(x) + conjugate(x)", "abs(x) + Conj(x)"),
        ("binomial(n, k)*loggamma(x)", "choose(k = k, n)*lgamma(x)"),
        ("2 + 3*I", "2L + 3i"),
        ("Piecewise((1, x > 0), (y, True))", "ifelse(x > 0, 1, y)"),
        ("n!", "factorial(n)"),
    ]);
}

#[test]
fn pasted_formulas_read_like_clean_ones() {
    assert_alike(&[
        ("\u{feff}x\u{a0}−\u{2009}1\r\n", "x - 1"),
        ("2·x × y ÷ z", "2*x*y/z"),
        ("x² + y⁻¹ + x₁", "x^2 + 1/y + x1"),
        ("½*√(2*π)", "sqrt(2*pi)/2"),
        ("𝑥 ≤ ∞", "x <= Inf"),
        ("（ｘ＋１）", "x + 1"),
        ("1e–3", "0.001"),
        ("Å² + é", "Å^2 + é"),
    ]);
}

#[test]
fn faults_are_named() {
    for (typed, cause) in [
        ("2x", "write `2*x`"),
        ("(a + b)(a - b)", "an operator is missing"),
        ("x(x + 1)", "write `x*(...)`"),
        ("1,5*x", "decimal comma"),
        ("sin(1,5)", "decimal comma"),
        ("1 000", "without separators"),
        ("(x + 1", "no closing `)`"),
        ("x + 1)", "no opening bracket"),
        ("|x|", "abs(x)"),
        ("2*sin x", "as in `sin(x)`"),
        ("cos^2(x)", "as in `cos(x)^2`"),
        ("ln²x", "as in `ln(x)^2`"),
        ("beta x", "write `beta*x`"),
        ("1½", "`(1 + ½)`"),
        ("x ± 1", "unexpected character `±`"),
        ("xÂ² + 1", "`²` in a wrong encoding"),
        ("aÃ—b", "`×` in a wrong encoding"),
        ("a âˆ’ b", "`−` in a wrong encoding"),
        ("x\u{fffd} + 1", "lost to a wrong encoding"),
        (r"\frac{1}{2}", "LaTeX"),
        ("[[1, 2], [3]]", "rows differ"),
        ("system('ls')", "not a known function"),
        (" ", "empty"),
    ] {
        let error = parse(typed).unwrap_err();
        assert!(error.cause.contains(cause), "{typed}: {error}");
    }
}

#[test]
fn a_fault_is_pointed_at() {
    let message = parse("σ + * 2").unwrap_err().to_string();
    assert_eq!(message, "a value is missing before `*`\n  σ + * 2\n      ^");
}

#[test]
fn declared_names_come_before_constants() {
    let names = |name: &str| (name == "pi").then(|| Expr::symbol("pi").into());
    let scope = Scope { names: Some(&names), ..Scope::default() };
    assert_eq!(text(&parse_with("sin(pi)", &scope).unwrap()), "sin(pi)");
    assert_eq!(text(&parse("sin(pi) + log(E)").unwrap()), "log(E)");
}

/// Reading multiplies from the left, as SymPy does, so `2*(x + 1)*y` need not keep its form.
#[test]
fn printed_text_reads_back() {
    let mut random = Random::new(1);
    let has_sum_factor =
        |e: &Expr| e.is_product() && e.children().any(|factor| factor.as_power().0.is_sum());
    for _ in 0..1500 {
        let original = sample(&mut random, 3);
        for dialect in [Dialect::SymPy, Dialect::Caracas, Dialect::R] {
            let printed = text_in(&original, dialect);
            let read = parse_with(&printed, &Scope { dialect, ..Scope::default() });
            let read = read.unwrap_or_else(|error| panic!("{error}"));
            assert!(
                read == Value::from(original.clone()) || original.any(has_sum_factor),
                "{printed} became {}",
                text(&read)
            );
        }
    }
}

#[test]
fn no_text_makes_the_parser_panic() {
    let pieces: Vec<&str> = "x y 0 1 2 9 1.5 e ( ( ) ) [ ] { } , , + - * / ^ ! = < & | %% ` ' \\ . ² ⁽ ½ √ ∞ I Inf NaN \
         True sin( log( Max( Matrix( Sum( Integral( Piecewise( O( CRootOf( Derivative( Float( Limit( c( gamma( Subs("
        .split(' ')
        .collect();
    let mut random = Random::new(2);
    for round in 0..scaled(6000) {
        let mut typed: Vec<String> = match round % 2 {
            0 => Vec::new(),
            _ => text(&sample(&mut random, 2))
                .split_inclusive(['(', ')', ' '])
                .map(String::from)
                .collect(),
        };
        for _ in 0..random.range(1, if typed.is_empty() { 8 } else { 2 }) {
            let place = random.below(typed.len() as u64 + 1) as usize;
            let end = (place + random.below(2) as usize).min(typed.len());
            typed.splice(place..end, [random.pick(&pieces).to_string()]);
        }
        let typed = typed.concat();
        let read = || {
            budget::attempt(1_000_000, || {
                parse(&typed).map(|value| text(&value)).map_err(|e| e.to_string())
            })
        };
        assert!(!matches!(budget::run(budget::never, read), Err(Stop::Bug(_))), "{typed}");
    }
}

#[test]
fn deep_nesting_is_read_or_refused() {
    on_small_stack(|| {
        assert_eq!(expr(&text(&deep())), deep());
        for opening in ["(", "-", "x^", "sin(", "[", "!"] {
            let typed = opening.repeat(30_000);
            assert!(parse(&typed).unwrap_err().cause.contains("limit"), "{opening}");
        }
    });
}
