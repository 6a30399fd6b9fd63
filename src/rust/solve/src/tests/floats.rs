//! Problems in doubles, whose solutions are known from the way they were made.

use super::solved;

const M: f64 = 0.626_453_810_742_332_4;
const W: f64 = 0.572_853_363_351_896_4;

#[track_caller]
fn assert_values(equations: &str, unknowns: &str, assumptions: &str, expected: &[f64]) {
    let solutions = solved(equations, unknowns, assumptions).unwrap().solutions;
    let found: Vec<f64> = solutions.iter().flatten().map(|(_, v)| v.to_f64().unwrap()).collect();
    let is_near = |(a, b): (&f64, &f64)| (a - b).abs() < 1e-12;
    assert!(found.len() == expected.len() && found.iter().zip(expected).all(is_near), "{found:?}");
}

#[test]
fn rounding_splits_no_double_root() {
    let root = 2_f64.sqrt();
    assert_values(&format!("x^2 - {}*x + 2", 2.0 * root), "x", "", &[root]);
    assert_values(&format!("x*exp(x) + {}", (-1_f64).exp()), "x", "real: x", &[-1.0]);
    assert_values(&format!("Eq(x^2 + {}, {}*x)", M * M, 2.0 * M), "x", "", &[M]);
    let length = M.hypot(1.0);
    for assumptions in ["", "real: x y"] {
        for offset in [(W * length).next_down(), (W * length).next_up().next_up()] {
            let tangent = format!("x^2 + y^2 - {}; {M}*x + y - {offset}", W * W);
            assert_values(&tangent, "x y", assumptions, &[W * M / length, W / length]);
        }
    }
}

#[test]
fn rounding_makes_no_system_inconsistent() {
    assert_values(&format!("x*y - {}; x + y - {}; x - {M}", M * W, M + W), "x y", "", &[M, W]);
    assert_values(&format!("{W}^n - {}", W.powi(9)), "n", "integer: n", &[9.0]);
    let (p, q) = (1.0 - M, 1.0 - W);
    let chain = format!("Eq({p}*x + {W}*y, x); Eq({M}*x + {q}*y, y); x + y - 1");
    assert_values(&chain, "x y", "", &[W / (M + W), M / (M + W)]);
}

#[test]
fn a_typed_difference_counts() {
    assert_values("x^2 - 2*x + 1.000000000001", "x", "real: x", &[]);
    assert_values("x^2 - 2*x + 0.999999999999", "x", "", &[0.999_999, 1.000_001]);
    assert_values(&format!("x*y - {}; y - {W}; x - {M}", M * W + 1e-11), "x y", "", &[]);
    assert_values(&format!("{W}^n - {}", W.powi(9) + 1e-11), "n", "integer: n", &[]);
}
