//! The roots of an irreducible polynomial, paired so that real polynomials give real formulas.

use caracas_algebra::{from_coefficients, looks_zero};
use caracas_expr::{Expr, Function};
use caracas_poly::{Field, Poly, RationalFunction};

use crate::constants::{any_root, is_usually_negative, simplest, usual_sign};
use crate::fractions::{Fractions, Polynomial, factors};

pub enum Roots {
    Single(Expr),
    /// `center + I*sqrt(square)` and `center - I*sqrt(square)`, with their modulus and angle
    /// where those are the simpler description.
    Pair {
        center: Expr,
        square: Expr,
        polar: Option<(Expr, Expr)>,
    },
}

impl Roots {
    fn pair(center: Expr, square: Expr) -> Roots {
        Roots::Pair { center: simplest(&center), square: simplest(&square), polar: None }
    }

    fn polar(modulus: &Expr, angle: Expr) -> Roots {
        let (center, square) = (modulus * angle.cos(), (modulus * angle.sin()).powi(2));
        Roots::Pair { center, square, polar: Some((modulus.clone(), angle)) }
    }

    pub fn center(&self) -> &Expr {
        let (Roots::Single(center) | Roots::Pair { center, .. }) = self;
        center
    }

    /// The roots themselves.
    fn values(&self) -> Vec<Expr> {
        let Roots::Pair { center, square, polar } = self else {
            return vec![self.center().clone()];
        };
        let offset = match polar {
            Some((modulus, angle)) => Expr::i() * modulus * angle.sin(),
            None if is_usually_negative(square) => any_root(&-square, 2),
            None => Expr::i() * any_root(square, 2),
        };
        vec![center + &offset, center - offset]
    }

    /// `p` and `q` such that a polynomial has the value `p + (root - center) * q` at the roots.
    pub fn evaluate(&self, coefficients: &[Expr]) -> (Expr, Expr) {
        let (center, square) = match self {
            Roots::Pair { polar: Some((modulus, angle)), .. } => {
                let sum = |sinusoid: &dyn Fn(i64) -> Expr| {
                    let terms = coefficients.iter().zip(0..).filter(|(c, _)| !c.is_zero());
                    simplest(&Expr::sum(terms.map(|(c, k)| c * modulus.powi(k) * sinusoid(k))))
                };
                let height = modulus * angle.sin();
                return (sum(&|k| (angle * k).cos()), sum(&|k| (angle * k).sin()) / height);
            }
            Roots::Pair { center, square, .. } => (center, square),
            Roots::Single(root) => {
                let value = from_coefficients(coefficients, root);
                return (if root.size() > 20 { value } else { simplest(&value) }, Expr::zero());
            }
        };
        let (p, q) = coefficients.iter().rev().fold((Expr::zero(), Expr::zero()), |(p, q), c| {
            (&p * center - &q * square + c, p + q * center)
        });
        if center.size() > 20 { (p, q) } else { (simplest(&p), simplest(&q)) }
    }
}

/// All the roots of an irreducible polynomial, if they can be written down.
pub fn real_roots_and_pairs(ring: &Fractions, factor: &Poly) -> Option<Vec<Roots>> {
    let p = factor.over_fractions(0).monic();
    let degree = p.degree();
    if let Some(roots) = (degree > 3).then(|| of_binomial_factor(ring, &p)).flatten() {
        return Some(roots);
    }
    let shift = -p.coefficient(degree - 1) / ring.whole(degree as i64);
    let centered = p.shift(&shift);
    let c = |power: usize| ring.value(&centered.coefficient(power));
    let has_only = |powers: &[usize]| {
        (1..degree).all(|power| powers.contains(&power) || centered.coefficient(power).is_zero())
    };
    let roots = match degree {
        1 => Some(vec![Roots::Single(Expr::zero())]),
        2 => Some(vec![Roots::pair(Expr::zero(), c(0))]),
        4 if has_only(&[2]) => Some(of_biquadratic(&c(2), &c(0))),
        _ if has_only(&[]) => Some(of_binomial(degree as i64, &-c(0))),
        3 => of_cubic(&c(1), &c(0)),
        4 => of_quartic(ring, &centered),
        _ if degree.is_multiple_of(2) && has_only(&[degree / 2]) => {
            Some(of_trinomial(degree as i64 / 2, &c(degree / 2), &c(0)))
        }
        _ => None,
    };
    let Some(roots) = roots else {
        return Some(
            ring.roots_of_irreducible(factor, 0)?.into_iter().map(Roots::Single).collect(),
        );
    };
    let shift = ring.value(&shift);
    let moved = |roots: Roots| match roots {
        _ if shift.is_zero() => roots,
        Roots::Single(root) => Roots::Single(root + &shift),
        Roots::Pair { center, square, .. } => {
            Roots::Pair { center: center + &shift, square, polar: None }
        }
    };
    Some(roots.into_iter().map(moved).collect())
}

/// Each root of `p` with the residue of `numerator/p` there.
pub fn residues(
    ring: &Fractions,
    roots: &[Roots],
    numerator: &Polynomial,
    p: &Polynomial,
) -> Option<Vec<(Expr, Expr)>> {
    let residue = (numerator * p.derivative().inverse_mod(p)?).remainder(p);
    let residue = ring.polynomial(&residue);
    let values = roots.iter().flat_map(Roots::values);
    Some(values.map(|root| (root.clone(), simplest(&residue.at(ring.x(), &root)))).collect())
}

/// A proper factor of `x^n - value`, unless it is a biquadratic.
fn of_binomial_factor(ring: &Fractions, p: &Polynomial) -> Option<Vec<Roots>> {
    let x = Polynomial::variable(p.domain());
    let powers = std::iter::successors(Some(x.clone()), |power| Some((power * &x).remainder(p)));
    let (value, n) =
        powers.zip(1..=3 * p.degree() as i64).find(|(power, _)| power.degree() == 0)?;
    let is_root = |roots: &Roots| looks_zero(&ring.polynomial(p).at(ring.x(), &roots.values()[0]));
    let all = (n > p.degree() as i64 && (n % 2 == 1 || p.degree() > 4))
        .then(|| of_binomial(n, &ring.polynomial(&value)))?;
    let own: Vec<Roots> = all.into_iter().filter(is_root).collect();
    (own.iter().map(|roots| roots.values().len()).sum::<usize>() == p.degree()).then_some(own)
}

/// `x^n = value`.
fn of_binomial(n: i64, value: &Expr) -> Vec<Roots> {
    let is_negative = is_usually_negative(value);
    let modulus = any_root(&if is_negative { -value } else { value.clone() }, n);
    let half_turns = (i64::from(is_negative)..=n).step_by(2);
    let roots = half_turns.filter_map(|k| match k {
        0 if n % 2 == 0 => Some(Roots::pair(Expr::zero(), -modulus.powi(2))),
        0 => Some(Roots::Single(modulus.clone())),
        _ if k == n => (n % 2 == 1).then(|| Roots::Single(-&modulus)),
        _ => Some(Roots::polar(&modulus, Expr::pi() * k / n)),
    });
    roots.collect()
}

/// `x^(2*n) + b*x^n + c`.
fn of_trinomial(n: i64, b: &Expr, c: &Expr) -> Vec<Roots> {
    let discriminant = simplest(&(b.powi(2) - 4 * c));
    if usual_sign(&discriminant) != Some(-1) {
        let root = any_root(&discriminant, 2);
        return [-b + &root, -b - root]
            .iter()
            .flat_map(|twice| of_binomial(n, &(twice / 2)))
            .collect();
    }
    let modulus = any_root(c, 2 * n);
    let angle = Function::Acos.of(&simplest(&(-b / modulus.powi(n) / 2)));
    (0..n).map(|k| Roots::polar(&modulus, (&angle + 2 * k * Expr::pi()) / n)).collect()
}

/// `x^4 + b*x^2 + c`.
fn of_biquadratic(b: &Expr, c: &Expr) -> Vec<Roots> {
    let discriminant = simplest(&(b.powi(2) - 4 * c));
    if usual_sign(&discriminant) != Some(-1) {
        let root = any_root(&discriminant, 2);
        return [b + &root, b - root].map(|twice| Roots::pair(Expr::zero(), twice / 2)).into();
    }
    let norm = any_root(c, 2);
    let center = any_root(&(2 * &norm - b), 2) / 2;
    [center.clone(), -center].map(|center| Roots::pair(center, (2 * &norm + b) / 4)).into()
}

/// `x^3 + p*x + q`, by Viete's cosines when all roots are real and by Cardano's formula otherwise.
fn of_cubic(p: &Expr, q: &Expr) -> Option<Vec<Roots>> {
    let discriminant = simplest(&(q.powi(2) / 4 + p.powi(3) / 27));
    if discriminant.known_sign()? < 0 {
        let radius = (-p / 3).sqrt();
        let angle = Function::Acos.of(&simplest(&(-q / radius.powi(3) / 2)));
        let root = |k: i64| 2 * &radius * ((&angle + 2 * k * Expr::pi()) / 3).cos();
        return Some((0..3).map(|k| Roots::Single(root(k))).collect());
    }
    let sign = if is_usually_negative(q) { 1 } else { -1 };
    let first = sign * (discriminant.sqrt() - sign * q / 2).pow(&Expr::ratio(1, 3));
    let second = -p / &first / 3;
    let (root, square) = (&first + &second, 3 * (first - second).powi(2) / 4);
    Some(vec![Roots::Pair { center: -&root / 2, square, polar: None }, Roots::Single(root)])
}

/// `x^4 + p*x^2 + q*x + r` as two quadratics, when its resolvent cubic has a rational root.
fn of_quartic(ring: &Fractions, quartic: &Polynomial) -> Option<Vec<Roots>> {
    let [r, q, p] = [0, 1, 2].map(|power| quartic.coefficient(power));
    let resolvent =
        vec![-q.pow(2), p.pow(2) - ring.whole(4) * r, ring.whole(2) * &p, ring.whole(1)];
    let resolvent = Polynomial::new(quartic.domain(), resolvent).to_fraction(0);
    let (linear, _) = factors(resolvent.numerator()).into_iter().find(|(f, _)| f.degree(0) == 1)?;
    let square: RationalFunction = linear.over_fractions(0).monic().coefficient(0).negated();
    let [square, p, q] = [square, p, q].map(|c| ring.value(&c));
    if usual_sign(&square) == Some(-1) {
        return None;
    }
    let slope = any_root(&square, 2);
    let pair = |slope: Expr| Roots::pair(-&slope / 2, &p / 2 + &square / 4 - &q / slope / 2);
    Some(vec![pair(slope.clone()), pair(-slope)])
}
