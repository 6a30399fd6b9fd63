//! Where to look: points on both sides of every place at which a branch may change.

use caracas_expr::{Domain, Expr, Function, Kind};
use caracas_number::Random;

use super::estimate::Estimate;
use super::values::{Column, Values};
use crate::shape::{calls, is_inverse, is_trigonometric};

const NEWTON_STEPS: usize = 24;
const MOST_BREAKS: usize = 16;
/// Bit `k` of a setting's number decides the sign of the parameters whose mask has that bit.
const SIGN_MASKS: [usize; 15] = [1, 2, 4, 8, 7, 11, 13, 14, 3, 5, 6, 9, 10, 12, 15];

/// Values of the variable, each with one of several settings of the parameters.
pub struct Points {
    variable: Expr,
    parameters: Vec<Expr>,
    settings: Vec<Vec<f64>>,
    /// The setting's number and the variable's value. The first three have positive parameters.
    rows: Vec<(usize, f64)>,
}

impl Points {
    pub fn for_integrand(f: &Expr, x: &Expr) -> Points {
        let mut parameters = f.free_symbols();
        parameters.retain(|symbol| symbol != x);
        let mut random = Random::new(1);
        let borders = borders(f, x);
        let count = match parameters.len() {
            0 => 1,
            _ if borders.is_empty() => 4,
            1 => 6,
            2 => 10,
            _ => 18,
        };
        let ordinary =
            (0..count).map(|number| setting(&parameters, number.max(2) - 2, |_| 1.0, &mut random));
        let mut settings: Vec<Vec<f64>> = ordinary.collect();
        let is_periodic = f.any(|node| calls(node, is_trigonometric));
        let each = if borders.is_empty() && !is_periodic { 16 } else { 40 } / count.min(4);
        let mut sizes = vec![each; count];
        if count > 4 {
            // A radicand such as `(50 - a)*x` changes its behaviour at large or small parameters.
            let far = 20.0 * largest_number(f);
            for number in 0..8 {
                let scale = |place: usize| {
                    if has_odd_overlap(number, 2 * place + 1) { far } else { far.recip() }
                };
                settings.push(setting(&parameters, number / 2, scale, &mut random));
                sizes.push(4);
            }
        }
        let grids = sizes.into_iter().map(|size| grid(size, &mut random)).enumerate();
        let rows =
            grids.flat_map(|(number, grid)| grid.into_iter().map(move |x| (number, x))).collect();
        let mut points = Points { variable: x.clone(), parameters, settings, rows };
        points.add_around_zeros(&borders);
        points.keep_within(x.domain());
        points
    }

    /// The number of each point's setting.
    pub fn settings(&self) -> impl Iterator<Item = usize> {
        self.rows.iter().map(|row| row.0)
    }

    pub fn values(&self) -> Values {
        let column = |value: &dyn Fn(usize, f64) -> f64| -> Column {
            self.rows.iter().map(|&(number, x)| Estimate::real(value(number, x))).collect()
        };
        let parameters = self.parameters.iter().enumerate().map(|(place, parameter)| {
            (parameter.clone(), column(&|number, _| self.settings[number][place]))
        });
        let variable = (self.variable.clone(), column(&|_, x| x));
        Values::new(self.rows.len(), parameters.chain([variable]).collect())
    }

    fn add_around_zeros(&mut self, borders: &[Expr]) {
        let grid = self.rows.clone();
        let mut zeros = vec![Vec::new(); self.settings.len()];
        let x = self.variable.clone();
        for border in borders.iter().filter(|border| **border != x) {
            self.rows.clone_from(&grid);
            for (number, zero) in self.newton(border) {
                zeros[number].push(zero);
            }
        }
        self.rows = grid;
        for (number, mut zeros) in zeros.into_iter().enumerate() {
            zeros.push(0.0);
            zeros.sort_by(|a, b| a.abs().total_cmp(&b.abs()));
            let mut breaks: Vec<f64> = Vec::new();
            for zero in zeros {
                let is_new =
                    breaks.iter().all(|old| (old - zero).abs() > 1e-5 * zero.abs() + 1e-12);
                if is_new && breaks.len() < MOST_BREAKS {
                    breaks.push(zero);
                }
            }
            breaks.sort_by(f64::total_cmp);
            let between = breaks.windows(2).map(|pair| 0.43 * pair[0] + 0.57 * pair[1]);
            let beyond = [1.3 * breaks[0] - 0.21, 1.3 * breaks[breaks.len() - 1] + 0.21];
            self.rows.extend(between.chain(beyond).map(|value| (number, value)));
        }
    }

    /// The real zeros that Newton's method reaches from the present points, which it uses up.
    fn newton(&mut self, function: &Expr) -> Vec<(usize, f64)> {
        let correction = function / function.derivative(&self.variable);
        let mut zeros = Vec::new();
        for _ in 0..NEWTON_STEPS {
            let corrections = self.values().of(&correction);
            let mut corrections = corrections.iter();
            self.rows.retain_mut(|(number, x)| {
                let Some(step) = corrections.next().filter(|step| step.is_real()) else {
                    return false;
                };
                *x -= step.value.re;
                let has_arrived = step.value.re.abs() <= 1e-6 * x.abs();
                if has_arrived && x.is_finite() {
                    zeros.push((*number, *x));
                }
                !has_arrived && x.is_finite()
            });
            if self.rows.is_empty() {
                break;
            }
        }
        zeros
    }

    fn keep_within(&mut self, domain: Domain) {
        if domain.meets(Domain::REAL) {
            self.rows.retain(|row| domain.meets(Domain::with_sign(row.1.signum() as i32)));
        }
    }
}

/// Expressions at whose zeros a radical, an absolute value or an inverse function changes branch.
fn borders(f: &Expr, x: &Expr) -> Vec<Expr> {
    let mut borders = Vec::new();
    f.any(|node| {
        let (inside, has_unit_borders) = match node.kind() {
            Kind::Power(base, exponent) if exponent.as_integer().is_none() => (base, false),
            Kind::Call(Function::Abs | Function::Sign | Function::Log, args) => (&args[0], false),
            Kind::Call(function, args) if is_inverse(*function) => (&args[0], true),
            _ => return false,
        };
        let mut found: Vec<Expr> =
            inside.factors().iter().map(|f| f.as_power().0.clone()).collect();
        if has_unit_borders {
            found.extend([inside - 1, inside + 1]);
        }
        for border in found {
            if border.depends_on(x) && !borders.contains(&border) {
                borders.push(border);
            }
        }
        false
    });
    borders
}

/// Points of both signs, mostly of ordinary size, with a few small and large ones.
fn grid(count: usize, random: &mut Random) -> Vec<f64> {
    let half = count / 2;
    let mut size = |place: usize| {
        let position = 2.0 * (place as f64 + fraction(random)) / half as f64 - 1.0;
        1.5 * (2.0 * position + 4.0 * position.powi(7)).exp()
    };
    (0..half).flat_map(|place| [size(place), -size(place)]).collect()
}

/// The largest coefficient in any sum, or reciprocal of one.
fn largest_number(f: &Expr) -> f64 {
    let terms = f.find(Expr::is_sum).into_iter().flat_map(|sum| sum.terms());
    let sizes = terms.map(|term| term.coefficient().to_f64().abs());
    sizes.fold(1.0, |largest, size| size.max(size.recip()).max(largest))
}

fn has_odd_overlap(a: usize, b: usize) -> bool {
    (a & b).count_ones() % 2 == 1
}

/// Values of the parameters, whose signs follow the bits of `pattern`.
fn setting(
    parameters: &[Expr],
    pattern: usize,
    scale: impl Fn(usize) -> f64,
    random: &mut Random,
) -> Vec<f64> {
    let value = |(place, parameter): (usize, &Expr)| {
        let size = scale(place) * (2.6 * fraction(random) - 1.3).exp();
        let size = if parameter.is(Domain::INTEGER) { (2.0 * size).ceil() + 1.0 } else { size };
        let size = match parameter {
            _ if parameter.is(Domain::EVEN) => 2.0 * size,
            _ if parameter.is(Domain::ODD) => 2.0 * size + 1.0,
            _ => size,
        };
        let flips = has_odd_overlap(pattern, SIGN_MASKS[place % SIGN_MASKS.len()]);
        let may_be = |domain| parameter.domain().meets(domain);
        if may_be(Domain::NEGATIVE) && (flips || !may_be(Domain::POSITIVE)) { -size } else { size }
    };
    parameters.iter().enumerate().map(value).collect()
}

fn fraction(random: &mut Random) -> f64 {
    (random.below(1 << 30) as f64 + 0.5) / f64::from(1 << 30)
}
