//! Where to look: points on both sides of every place at which a branch may change.

use caracas_algebra::value_near;
use caracas_arith::Random;
use caracas_expr::{Domain, Expr, Function, Kind};
use num_complex::Complex64;

use super::estimate::Estimate;
use super::values::{Column, Values};
use crate::shape::{calls, is_inverse, is_trigonometric};

const NEWTON_STEPS: usize = 24;
const MOST_BREAKS: usize = 16;
/// Bit `k` of a setting's number decides the sign of the parameters whose mask has that bit.
const SIGN_MASKS: [usize; 15] = [1, 2, 4, 8, 7, 11, 13, 14, 3, 5, 6, 9, 10, 12, 15];

/// The number of a setting of the parameters, and a value of the variable.
#[derive(Clone, Copy)]
pub struct Row(usize, f64);

impl Row {
    /// Moved by a share of its size, or of 1 if that is more.
    pub fn moved(self, share: f64) -> Row {
        Row(self.0, self.1 + share * self.1.abs().max(1.0))
    }

    pub fn is_near(self, other: Row) -> bool {
        self.0 == other.0 && (self.1 - other.1).abs() <= 1e-5 * other.1.abs() + 1e-12
    }
}

/// Values of the variable, each with one of several settings of the parameters.
#[derive(Clone)]
pub struct Points {
    variable: Expr,
    parameters: Vec<Expr>,
    settings: Vec<Vec<f64>>,
    /// The first three settings have positive parameters.
    rows: Vec<Row>,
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
        let rows = grids
            .flat_map(|(number, grid)| grid.into_iter().map(move |x| Row(number, x)))
            .collect();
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
            self.rows.iter().map(|&Row(number, x)| Estimate::real(value(number, x))).collect()
        };
        let parameters = self.parameters.iter().enumerate().map(|(place, parameter)| {
            (parameter.clone(), column(&|number, _| self.settings[number][place]))
        });
        let variable = (self.variable.clone(), column(&|_, x| x));
        Values::new(self.rows.len(), parameters.chain([variable]).collect())
    }

    /// A table in which special functions have their true values, at a greater cost.
    pub fn true_values(&self) -> Values {
        self.values().evaluating()
    }

    /// The value at each point in ball arithmetic, if it is known to many digits.
    pub fn precise_values(
        &self,
        expr: &Expr,
        bits: u32,
    ) -> impl Iterator<Item = Option<Complex64>> {
        let values = self.values();
        (0..self.rows.len()).map(move |row| values.precise(expr, row, bits))
    }

    /// Other points, with the same settings.
    pub fn at(&self, rows: impl Into<Vec<Row>>) -> Points {
        Points { rows: rows.into(), ..self.clone() }
    }

    /// The zeros that lie nearest to 0, for each setting, where the variable may be.
    pub fn zeros(&self, function: &Expr, most: usize) -> Vec<Row> {
        let mut found = self.newton(function, Points::true_values);
        // Newton's method never arrives at 0, since its steps are judged by the point's size.
        let origins = self.at((0..self.settings.len()).map(|n| Row(n, 0.0)).collect::<Vec<_>>());
        let heights = origins.true_values().of(function);
        let is_zero = |row: &&Row| !heights[row.0].is_useful();
        found.extend(origins.rows.iter().filter(is_zero));
        let each = (0..self.settings.len()).flat_map(|number| nearest(&found, number, most));
        let mut zeros = self.at(each.collect::<Vec<_>>());
        zeros.keep_within(self.variable.domain());
        zeros.rows
    }

    fn add_around_zeros(&mut self, borders: &[Expr]) {
        let others = borders.iter().filter(|border| **border != self.variable);
        let mut zeros: Vec<Row> =
            others.flat_map(|border| self.newton(border, Points::values)).collect();
        for number in 0..self.settings.len() {
            zeros.push(Row(number, 0.0));
            let mut breaks: Vec<f64> =
                nearest(&zeros, number, MOST_BREAKS).iter().map(|row| row.1).collect();
            breaks.sort_by(f64::total_cmp);
            let between = breaks.windows(2).map(|pair| 0.43 * pair[0] + 0.57 * pair[1]);
            let beyond = [1.3 * breaks[0] - 0.21, 1.3 * breaks[breaks.len() - 1] + 0.21];
            self.rows.extend(between.chain(beyond).map(|value| Row(number, value)));
        }
    }

    /// The real zeros that Newton's method reaches from the present points.
    fn newton(&self, function: &Expr, table: fn(&Points) -> Values) -> Vec<Row> {
        let correction = function / function.derivative(&self.variable);
        let (mut points, mut zeros) = (self.clone(), Vec::new());
        for _ in 0..NEWTON_STEPS {
            let corrections = table(&points).of(&correction);
            let mut corrections = corrections.iter();
            points.rows.retain_mut(|Row(number, x)| {
                let Some(step) = corrections.next().filter(|step| step.is_real()) else {
                    return false;
                };
                *x -= step.value.re;
                let has_arrived = step.value.re.abs() <= 1e-6 * x.abs();
                if has_arrived && x.is_finite() {
                    zeros.push(Row(*number, *x));
                }
                !has_arrived && x.is_finite()
            });
            if points.rows.is_empty() {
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

/// The distinct rows of one setting that lie nearest to 0.
fn nearest(rows: &[Row], setting: usize, most: usize) -> Vec<Row> {
    let mut own: Vec<Row> = rows.iter().copied().filter(|row| row.0 == setting).collect();
    own.sort_by(|a, b| a.1.abs().total_cmp(&b.1.abs()));
    let mut found: Vec<Row> = Vec::new();
    for row in own {
        if found.len() < most && !found.iter().any(|old| old.is_near(row)) {
            found.push(row);
        }
    }
    found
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
        let flips = has_odd_overlap(pattern, SIGN_MASKS[place % SIGN_MASKS.len()]);
        let wanted = if flips { -size } else { size };
        value_near(parameter.domain() & Domain::REAL, wanted).map_or(size, |(re, _)| re)
    };
    parameters.iter().enumerate().map(value).collect()
}

fn fraction(random: &mut Random) -> f64 {
    (random.below(1 << 30) as f64 + 0.5) / f64::from(1 << 30)
}
