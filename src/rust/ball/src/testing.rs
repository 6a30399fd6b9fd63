//! Points and assertions that the tests share.

use caracas_arith::{Decimal, Random};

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

/// The value on a ball about a point of an axis, where cuts lie, holds the values at its centre and
/// its corners. So does the value on the part of that ball which lies on the axis.
#[track_caller]
pub fn assert_encloses_across_axes(function: &dyn Fn(&Complex) -> Complex, label: &str) {
    let places = [-70.0, -3.0, -1.25, -1.0, -0.375, -0.25, 0.0, 0.5, 1.0, 1.5, 3.0, 70.0];
    let centres = places.iter().flat_map(|&place| [(place, 0.0), (0.0, place)]);
    for centre in centres {
        assert_encloses_about(function, centre, label);
    }
}

/// The same about any point.
#[track_caller]
pub fn assert_encloses_about(
    function: &dyn Fn(&Complex) -> Complex,
    (re, im): (f64, f64),
    label: &str,
) {
    let at = |x: f64, y: f64| Complex::from_f64(re + x, im + y, 48);
    for radius in [2f64.powi(-30), 2f64.powi(-6)] {
        for (x, y) in [(radius, radius), (radius, 0.0), (0.0, radius)] {
            let whole = function(&at(-x, -y).union(&at(x, y)));
            for (x, y) in [(0.0, 0.0), (x, y), (x, -y), (-x, y), (-x, -y)] {
                let is_held = !whole.is_finite() || (&whole - function(&at(x, y))).contains_zero();
                assert!(is_held, "{label} about ({re}, {im}) misses the value {x}, {y} away");
            }
        }
    }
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
