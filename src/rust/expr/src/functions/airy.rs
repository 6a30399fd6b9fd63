//! Airy's functions, which solve `w'' = z w`, and their derivatives.
//!
//! Near 0 they are the Maclaurin series of DLMF 9.4. Far out they are Bessel functions of
//! `2/3 z^(3/2)` (DLMF 9.6), whose oscillations on the left add up to those of DLMF 9.7.

use caracas_ball::special::{bessel_i, bessel_j, bessel_k, reciprocal_gamma, refined, series};
use caracas_ball::{Complex, constants};

use super::bessel::oscillations;
use super::{Definition, Expansions, Inverse, Names, Pfq, Sector, Symmetry};
use crate::Function::{AiryAi, AiryAiPrime, AiryBi, AiryBiPrime, BesselI, BesselK, Gamma};
use crate::{Domain, Expr, Singularities};

/// Numbers up to this size go to the Maclaurin series.
const LARGEST_NEAR: f64 = 16.0;

/// Which of the four it is.
#[derive(Clone, Copy)]
struct Airy {
    is_bi: bool,
    is_prime: bool,
}

macro_rules! airy {
    ($name:literal, $latex:literal, $airy:expr, $derivative:expr) => {
        Definition {
            names: Names::of($name).in_latex(&[concat!($latex, r"\left(#1\right)")]),
            arity: 1..=1,
            symmetry: Symmetry::None,
            period: None,
            special_value: |args| $airy.special_value(&args[0]),
            derivative: |args, _| Some($derivative(&args[0])),
            numeric: |z| refined([&z[0]], |[z]| $airy.value(z)),
            domain: |args| $airy.domain(&args[0]),
            singularities: |_| Singularities::ENTIRE,
            inverse: Inverse::Unknown,
            pieces: None,
            expansions: Expansions::NONE
                .at_infinity(Sector::RealAxis, |z, side, pfq| Some($airy.far(&z[0], side, pfq))),
        }
    };
}

pub static AI: Definition = airy!("airyai", r"\operatorname{Ai}@", Airy::AI, |z| AiryAiPrime.of(z));
pub static BI: Definition = airy!("airybi", r"\operatorname{Bi}@", Airy::BI, |z| AiryBiPrime.of(z));
pub static AI_PRIME: Definition =
    airy!("airyaiprime", r"\operatorname{Ai}'", Airy::AI.prime(), |z| z * AiryAi.of(z));
pub static BI_PRIME: Definition =
    airy!("airybiprime", r"\operatorname{Bi}'", Airy::BI.prime(), |z| z * AiryBi.of(z));

impl Airy {
    const AI: Airy = Airy { is_bi: false, is_prime: false };
    const BI: Airy = Airy { is_bi: true, is_prime: false };

    fn prime(self) -> Airy {
        Airy { is_prime: true, ..self }
    }

    /// The order of its Bessel functions in thirds, which is also twice the power of `z` before them.
    fn thirds(self) -> i64 {
        1 + i64::from(self.is_prime)
    }

    /// Its sign from 0 onwards.
    fn sign(self) -> i64 {
        if self.is_prime && !self.is_bi { -1 } else { 1 }
    }

    fn special_value(self, z: &Expr) -> Option<Expr> {
        if z.is_zero() {
            let shape = Expr::ratio(3 - self.thirds(), 3);
            let power = Expr::ratio(i64::from(self.is_bi), 2) - &shape;
            return Some(Expr::from(3).pow(&power) / Gamma.of(&shape) * self.sign());
        }
        Some(match z.infinity_sign()? {
            1 if self.is_bi => Expr::infinity(),
            -1 if self.is_prime => Expr::nan(),
            _ => Expr::zero(),
        })
    }

    fn domain(self, z: &Expr) -> Domain {
        let right = if self.sign() > 0 { Domain::POSITIVE } else { Domain::NEGATIVE };
        z.domain().image(&[(Domain::NONNEGATIVE, right), (Domain::REAL, Domain::REAL)])
    }

    fn far(self, z: &Expr, side: i64, pfq: Pfq) -> Expr {
        let (w, order, pi) = (z * side, Expr::ratio(self.thirds(), 3), Expr::pi());
        let zeta = w.pow(&Expr::ratio(3, 2)) * 2 / 3;
        if side < 0 {
            let [cosine, sine] = oscillations(&order, &zeta, &(&zeta - &pi / 4), pfq);
            let swing = match (self.is_bi, self.is_prime) {
                (true, false) => -sine,
                (false, true) => sine,
                _ => cosine,
            };
            return w.pow(&Expr::ratio(2 * self.thirds() - 3, 4)) * swing / pi.sqrt();
        }
        let bessel = match self.is_bi {
            true => BesselI.call([-&order, zeta.clone()]) + BesselI.call([order, zeta]),
            false => BesselK.call([order, zeta]) / pi * self.sign(),
        };
        w.pow(&Expr::ratio(self.thirds(), 2)) * bessel / Expr::from(3).sqrt()
    }

    fn value(self, z: &Complex) -> Complex {
        let is_near = z.lower().to_f64() <= LARGEST_NEAR;
        if is_near { self.near_value(z) } else { self.far_value(z) }.real_if(z.is_real())
    }

    fn near_value(self, z: &Complex) -> Complex {
        let three = Complex::from_integer(3, z.precision());
        let (third, cube) = (1 / &three, z.square() * z / 9);
        let sum = |thirds: i64| series(&[], &[&third * thirds, Complex::one(z.precision())], &cube);
        let weight = |shape: Complex| three.pow(&-&shape) * reciprocal_gamma(&shape);
        let (f, g) = match self.is_prime {
            false => (sum(2), z * sum(4)),
            true => (z.square().scaled(-1) * sum(5), sum(1)),
        };
        let (f, g) = (f * weight(third.scaled(1)), g * weight(third.clone()));
        if self.is_bi { (f + g) * three.sqrt() } else { f - g }
    }

    fn far_value(self, z: &Complex) -> Complex {
        let is_right = z.re.midpoint().signum() >= 0;
        let w = if is_right { z.clone() } else { -z };
        let order = Complex::from_integer(self.thirds(), z.precision()) / 3;
        let (zeta, root) = (&w * w.sqrt() * 2 / 3, Complex::from_integer(3, z.precision()).sqrt());
        let pair = |function: fn(&Complex, &Complex) -> Complex, [up, down]: [i64; 2]| {
            function(&order, &zeta) * up + function(&-&order, &zeta) * down
        };
        let pi = Complex::from(constants::pi(z.precision()));
        let bessel = match (is_right, self.is_bi) {
            (true, true) => pair(bessel_i, [1, 1]),
            (true, false) => bessel_k(&order, &zeta) / pi * self.sign(),
            (false, true) => pair(bessel_j, [if self.is_prime { 1 } else { -1 }, 1]),
            (false, false) => pair(bessel_j, [1, self.sign()]) / &root,
        };
        bessel / root * if self.is_prime { w } else { w.sqrt() }
    }
}
