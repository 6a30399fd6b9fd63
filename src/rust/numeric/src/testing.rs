//! Points and assertions that the tests share.

use caracas_number::{Decimal, Random};

use crate::{Ball, Complex};

pub type Function = fn(&Complex) -> Complex;

/// The point, at 100 bits.
pub fn at(re: f64, im: f64) -> Complex {
    Complex::from_f64(re, im, 100)
}

/// Exact points of sizes up to about 60, half of them on the axes.
pub fn points(seed: u64, count: usize, precision: u32) -> Vec<Complex> {
    let mut random = Random::new(seed);
    let mut draw = move || {
        (random.range(-1 << 20, 1 << 20) as f64 + 0.5) * 2f64.powi(random.range(-22, -14) as i32)
    };
    let point = |index| match index % 4 {
        0 => Complex::from_f64(draw(), 0.0, precision),
        1 => Complex::from_f64(0.0, draw(), precision),
        _ => Complex::from_f64(draw(), draw(), precision),
    };
    (0..count).map(point).collect()
}

/// The balls overlap, and each has this many accurate bits.
#[track_caller]
pub fn assert_same(a: &Complex, b: &Complex, bits: i64) {
    assert!((a - b).contains_zero(), "{a:?} differs from {b:?}");
    assert!(a.accurate_bits().min(b.accurate_bits()) >= bits, "{a:?} or {b:?} is too wide");
}

/// The ball matches two doubles, and a part that should be 0 is exactly so.
#[track_caller]
pub fn assert_near(z: &Complex, re: f64, im: f64) {
    for (part, expected) in [(&z.re, re), (&z.im, im)] {
        let error = (part.to_f64() - expected).abs() + part.radius().to_f64();
        assert!(error <= 1e-14 * expected.abs(), "{} is not {expected}: {z:?}", part.to_f64());
    }
}

/// The ball rounds to these digits.
#[track_caller]
pub fn assert_digits(x: &Ball, expected: &str) {
    let digits = expected.replace('.', "");
    let digits = digits.trim_start_matches('0');
    assert_eq!(Decimal::rounded(x.midpoint(), digits.len() as u32).significand.to_string(), digits);
    assert!(x.accurate_bits() > 3 * digits.len() as i64);
}
