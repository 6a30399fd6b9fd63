//! Gosper's algorithm, with the free multiples that Zeilberger's needs.
//!
//! For a term `h` with the rational step `h(k + 1)/h(k)` and rational weights `w0, w1, ...`, it finds
//! constants `c` and a rational `y` such that `(w0 + c1*w1 + ...)*h` is the difference of `y*h`.

use caracas_algebra::{Ring, cancel};
use caracas_arith::Integer;
use caracas_expr::{Expr, Matrix};
use caracas_matrices::solve_system;
use caracas_poly::{Poly, RationalFunction};

/// The highest degree of a polynomial that is looked for, and the longest shift between factors.
const LARGEST: i64 = 64;

pub(super) struct Telescoper {
    /// The multiples of all weights but the first.
    pub multiples: Vec<Expr>,
    /// The rational function `y`.
    pub certificate: Expr,
}

pub(super) fn telescoper(step: &Expr, weights: &[Expr], index: &Expr) -> Option<Telescoper> {
    let ring = Ring::with_leading(std::slice::from_ref(index), weights.iter().chain([step]));
    ring.is_rational_in_leading().then_some(())?;
    let weights = weights.iter().map(|weight| ring.fraction(weight)).collect::<Option<Vec<_>>>()?;
    let (common, numerators) = RationalFunction::common_denominator(ring.variables(), &weights);
    let step = ring.fraction(step)? * RationalFunction::new(common.clone(), shifted(&common, 1));
    let (a, b, c) = normal_form(step)?;
    let b = shifted(&b, -1);
    let targets: Vec<Poly> = numerators.iter().map(|numerator| numerator * &c).collect();

    // Solves `a(k)*x(k + 1) - b(k)*x(k) = target` for a polynomial `x`.
    let degree = degree_bound(&a, &b, targets.iter().map(|target| target.degree(0)).max()?)?;
    let power = |n: i64| Poly::one(ring.variables()).times_power(0, n as u32);
    let images = (0..=degree).map(|n| &a * &shifted(&power(n), 1) - &b * &power(n));
    let columns: Vec<Poly> = images.chain(targets[1..].iter().map(|target| -target)).collect();
    let rows = columns.iter().chain(&targets).map(|column| column.degree(0) as usize + 1).max()?;
    let matrix = |columns: &[Poly]| {
        Matrix::from_fn(rows, columns.len(), |row, column| {
            ring.expr(&columns[column].coefficient(0, row as u32))
        })
    };
    let solutions = solve_system(&matrix(&columns), &matrix(&targets[..1])).ok()??;
    let mut unknowns = solutions.particular.entries().to_vec();
    let multiples = unknowns.split_off(degree as usize + 1);
    let x = Expr::sum(unknowns.iter().zip(0..).map(|(coefficient, n)| coefficient * index.powi(n)));
    let certificate = cancel(&(x * ring.quotient(&RationalFunction::new(b, &c * &common))));
    Some(Telescoper { multiples, certificate })
}

fn shifted(poly: &Poly, steps: i64) -> Poly {
    let count = poly.variables();
    poly.substitute(0, &(&Poly::variable(count, 0) + &Poly::constant(count, steps.into())))
}

/// Writes a step as `a(k)/b(k) * c(k + 1)/c(k)`, with `a(k)` prime to `b(k + h)` for whole `h >= 0`.
fn normal_form(step: RationalFunction) -> Option<(Poly, Poly, Poly)> {
    (!step.is_zero()).then_some(())?;
    let (mut a, mut b) = step.into_parts();
    let mut c = Poly::one(a.variables());
    let factors = |poly: &Poly| {
        poly.factor()
            .factors
            .into_iter()
            .map(|(f, _)| f)
            .filter(|f| f.degree(0) > 0)
            .collect::<Vec<_>>()
    };
    let below = factors(&b);
    for f in factors(&a) {
        for (g, h) in below.iter().filter_map(|g| Some((g, distance(&f, g)?))) {
            while let Some((rest_above, rest_below)) = a.div_exact(&f).zip(b.div_exact(g)) {
                (h <= LARGEST).then_some(())?;
                (a, b) = (rest_above, rest_below);
                c = (0..h).fold(c, |c, j| &c * &shifted(g, j));
            }
        }
    }
    Some((a, b, c))
}

/// The whole `h >= 0` with `f(k) = g(k + h)`.
fn distance(f: &Poly, g: &Poly) -> Option<i64> {
    let degree = Some(f.degree(0)).filter(|degree| *degree == g.degree(0))?;
    let gap = &f.coefficient(0, degree - 1) - &g.coefficient(0, degree - 1);
    let unit = &g.coefficient(0, degree)
        * &Poly::constant(g.variables(), Integer::from(i64::from(degree)));
    let h = RationalFunction::new(gap, unit).as_constant()?.to_i64()?;
    (h >= 0 && shifted(g, h) == *f).then_some(h)
}

fn degree_bound(a: &Poly, b: &Poly, target: u32) -> Option<i64> {
    let (top, difference) = (a.degree(0).max(b.degree(0)), a - b);
    let plain = i64::from(target) - i64::from(top);
    let bound = if !difference.coefficient(0, top).is_zero() {
        plain
    } else {
        // The leading terms cancel, and for one degree the next ones may too.
        let next = top
            .checked_sub(1)
            .map(|n| RationalFunction::new(-difference.coefficient(0, n), a.coefficient(0, top)));
        (plain + 1).max(next.and_then(|n| n.as_constant()?.to_i64()).unwrap_or(0))
    };
    (bound <= LARGEST).then_some(bound.max(0))
}
