use caracas_arith::Random;
use caracas_expr::{Expr, Matrix, Value};
use caracas_notation::{Method, ShowOptions, expr, latex, show, text, value};
use caracas_runtime::budget;
use unicode_width::UnicodeWidthStr;

use crate::samples::{deep, on_small_stack, sample};

const METHODS: [Method; 4] =
    [Method::Utf8, Method::PrettyAscii, Method::Ascii, Method::CompactAscii];

fn lines(value: &Value, method: Method, width: usize) -> Vec<String> {
    let shown = show(value, &ShowOptions { method, width, ..ShowOptions::default() });
    shown.lines.iter().map(|line| line.trim_end().into()).collect()
}

#[test]
fn text_has_the_order_and_signs_of_sympy() {
    for formula in [
        "x^2 + 2*x*y - y + 1",
        "1 - x",
        "-x/(2*y^2)",
        "x^(-2)",
        "y/2^n",
        "1 + x + O(x^2)",
        "1.5e-20*x",
    ] {
        assert_eq!(text(&expr(formula)), formula);
    }
}

#[test]
fn latex_lays_out_functions_and_forms() {
    for (formula, wanted) in [
        ("-x^2/(2*sqrt(y))", r"- \frac{x^{2}}{2 \sqrt{y}}"),
        ("2*3^x", r"2 \cdot 3^{x}"),
        ("sin(x)^2*log(x)^2", r"\log{\left(x \right)}^{2} \sin^{2}{\left(x \right)}"),
        ("besselj(n, x)^2", r"J^{2}_{n}\left(x\right)"),
        ("factorial(n + 1)", r"\left(n + 1\right)!"),
        ("Integral(x + 1, (x, 0, oo))", r"\int\limits_{0}^{\infty} \left(x + 1\right)\, dx"),
        (
            "Derivative(f(x, y), x, y)",
            r"\frac{\partial^{2}}{\partial y\partial x} f{\left(x,y \right)}",
        ),
        ("Sum(y[i]^2, (i, 1, n))", r"\sum_{i=1}^{n} {y}_{i}^{2}"),
    ] {
        assert_eq!(latex(&expr(formula)), wanted);
    }
}

#[test]
fn names_are_set_with_letters_scripts_and_accents() {
    for (name, wanted, drawn) in [
        ("beta0", r"\beta_{0}", "β₀"),
        ("σ_e", r"\sigma_{e}", "σₑ"),
        ("betahat_1", r"\hat{\beta}_{1}", "β\u{302}₁"),
        ("y_{11}", "y_{11}", "y₁₁"),
        ("σx", r"\sigma x", "σx"),
        ("crowbar", "crowbar", "crowbar"),
        ("Sepal.Length", "Sepal.Length", "Sepal.Length"),
        ("body mass", r"\mathrm{body\ mass}", "body mass"),
        (r"\input{a}%", r"\mathrm{\backslash input\{a\}\%}", r"\input{a}%"),
        ("^^5c", r"\mathrm{{\wedge}{\wedge}5c}", "^^5c"),
    ] {
        let symbol = Value::from(Expr::symbol(name));
        assert_eq!(latex(&symbol), wanted);
        assert_eq!(lines(&symbol, Method::Utf8, 80), [drawn]);
    }
}

#[test]
fn art_is_drawn_in_both_character_sets() {
    let formula = value("sqrt(x + 1)*exp(-x^2)/pi");
    let unicode = ["  _______    ⎛  2⎞", "╲╱ x + 1 ⋅exp⎝-x ⎠", "──────────────────", "        π"];
    let ascii = [r"  _______    /  2\", r"\/ x + 1 *exp\-x /", "------------------", "        pi"];
    assert_eq!(lines(&formula, Method::Utf8, 80), unicode);
    assert_eq!(lines(&formula, Method::PrettyAscii, 80), ascii);
}

#[test]
fn long_output_wraps() {
    let formula = value("a^2 + b^2 + c^2 + d^2");
    let wrapped = [" 2    2    >", "a  + b  +  >", "", ">  2    2", "> c  + d"];
    assert_eq!(lines(&formula, Method::PrettyAscii, 12), wrapped);
    assert_eq!(lines(&formula, Method::Ascii, 12), ["a^2 + b^2 +", "c^2 + d^2"]);
}

#[test]
fn everything_prints_within_the_width_and_with_balanced_braces() {
    let mut random = Random::new(5);
    for _ in 0..1000 {
        let sample = Value::from(sample(&mut random, 4));
        for method in [Method::Utf8, Method::PrettyAscii] {
            assert!(lines(&sample, method, 30).iter().all(|line| line.width() <= 30));
        }
        let typeset = latex(&sample);
        let count = |part: &str| typeset.matches(part).count();
        assert_eq!((count("{"), count(r"\left")), (count("}"), count(r"\right")), "{typeset}");
    }
}

#[test]
fn huge_values_are_cut_quickly() {
    let doubled = (0..80).fold(expr("x"), |inner, _| inner.sin() + inner.cos());
    let matrix = Matrix::from_fn(100, 100, |_, _| doubled.clone());
    for huge in [Value::from(doubled), matrix.into()] {
        for method in METHODS {
            let options = ShowOptions { method, size: 200, ..ShowOptions::default() };
            let shown = budget::attempt(1_000_000, || show(&huge, &options)).unwrap();
            assert!(
                shown.is_cut && shown.lines.len() < 200 && shown.lines.concat().contains("...")
            );
        }
    }
}

#[test]
fn deep_nesting_is_printed() {
    on_small_stack(|| {
        assert_eq!(latex(&deep()).matches(r"\frac").count(), 2000);
        for method in METHODS {
            assert_eq!(lines(&deep().into(), method, 80).concat().matches('x').count(), 1);
        }
    });
}
