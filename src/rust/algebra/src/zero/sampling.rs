//! Fixed pseudo-random points that respect the symbols' declarations, and values there.
//!
//! A [`Sampler`] evaluates with balls. [`rational_points`] serves where values must be substituted.

use caracas_arith::{Number, Random};
use caracas_ball::Complex;
use caracas_expr::{Domain, Evaluator, Expr, Form, Kind};
use caracas_runtime::budget::{MILLISECOND, attempt};

const WORK_PER_POINT: u64 = 150 * MILLISECOND;
/// Up to this power of 2, a double still tells odd from even, and integers from fractions.
pub(super) const FARTHEST: u32 = 40;
const RATIONAL_POINTS: i64 = 200;
const DENOMINATOR: i64 = 512;

/// Evaluates one expression at a sequence of points. Point 0 is positive where the assumptions
/// allow, and later ones are also negative, complex, small and large.
#[derive(Clone)]
pub struct Sampler {
    expr: Expr,
    /// Each with where it lies, and the factor on its values.
    symbols: Vec<(Expr, Domain, f64)>,
}

impl Sampler {
    /// Prepares an expression. Unknown functions and indexed symbols get arbitrary smooth values.
    pub fn new(expr: &Expr) -> Sampler {
        let (counts, expr) = (counts_in(expr), with_concrete_functions(expr));
        let placed = |symbol: Expr| {
            let counting = symbol.domain() & Domain::POSITIVE & Domain::INTEGER;
            let is_count = counts.contains(&symbol) && counting != Domain::EMPTY;
            (symbol.clone(), if is_count { counting } else { symbol.domain() }, 1.0)
        };
        let symbols = expr.free_symbols().into_iter().map(placed).collect();
        Sampler { expr, symbols }
    }

    /// The same with the values of each symbol multiplied by a power of 2, of at most 40.
    pub fn scaled(&self, mut exponent: impl FnMut(&Expr) -> i32) -> Sampler {
        let mut scaled = self.clone();
        for (symbol, _, scale) in &mut scaled.symbols {
            *scale = 2_f64.powi(exponent(symbol));
        }
        scaled
    }

    /// The most bits that a number in the expression has, or by which a part's size differs from 1.
    pub(super) fn spread(&self, point: u64, precision: u32) -> u32 {
        let parts = self.expr.find(|_| true);
        let numbers = parts.iter().flat_map(Expr::terms).map(|term| term.coefficient());
        let lengths = numbers.filter_map(|number| {
            number.as_rational().map(|own| own.numerator().bits().max(own.denominator().bits()))
        });
        let sizes = self.with_evaluator(point, precision, |evaluator| {
            let values = parts.iter().filter_map(|part| evaluator.value(part));
            let values = values.filter(|value| value.is_finite() && !value.contains_zero());
            values.map(|value| value.upper().magnitude().unsigned_abs()).max()
        });
        lengths.chain(sizes).max().unwrap_or(0).try_into().unwrap_or(u32::MAX)
    }

    /// The number of distinct points among the first `wanted`.
    pub fn points(&self, wanted: u64) -> u64 {
        if self.symbols.is_empty() { 1 } else { wanted }
    }

    /// The value at a point, if it is finite and within reach at this many bits.
    pub fn value(&self, point: u64, precision: u32) -> Option<Complex> {
        self.with_evaluator(point, precision, |evaluator| evaluator.value(&self.expr))
            .filter(Complex::is_finite)
    }

    pub(super) fn with_evaluator<T>(
        &self,
        point: u64,
        precision: u32,
        work: impl FnOnce(&mut Evaluator) -> Option<T>,
    ) -> Option<T> {
        let mut random = Random::new(point);
        let mut evaluator = Evaluator::new(precision);
        for (symbol, domain, scale) in &self.symbols {
            let (re, im) = coordinate(*domain, point, *scale, &mut random)?;
            evaluator.bind(symbol, Complex::from_f64(re, im, precision));
        }
        attempt(WORK_PER_POINT, || work(&mut evaluator))?
    }
}

/// The symbols in indices and in the bounds of sums and products, which stand for integers.
pub fn counts_in(expr: &Expr) -> Vec<Expr> {
    let mut counts = Vec::new();
    if expr.has_form() {
        expr.any(|node| {
            let places = match node.kind() {
                Kind::Form(Form::Indexed, args) => &args[1..],
                Kind::Form(Form::Summation | Form::IndexedProduct, args) => &args[2..],
                _ => &[],
            };
            counts.extend(places.iter().flat_map(Expr::free_symbols));
            false
        });
    }
    counts
}

/// Exact points for the symbols, real where they may be. The first is positive where it may be, and
/// the later ones slowly spread out, so that a caller can look for one that fits further facts.
pub fn rational_points(symbols: &[Expr]) -> impl Iterator<Item = Vec<(Expr, Expr)>> {
    let exact = |part: f64| Expr::ratio((part * DENOMINATOR as f64) as i64, DENOMINATOR);
    (0..RATIONAL_POINTS).filter_map(move |point| {
        let mut random = Random::new(point as u64);
        let mut draw = |symbol: &Expr| {
            let size = random.range(DENOMINATOR / 4, DENOMINATOR * (48 + point) / 20) | 1;
            let sign = if point > 0 && random.below(2) == 0 { -1 } else { 1 };
            let (re, im) = value_near(symbol.domain(), (sign * size) as f64 / DENOMINATOR as f64)?;
            Some((symbol.clone(), exact(re) + exact(im) * Expr::i()))
        };
        symbols.iter().map(&mut draw).collect()
    })
}

/// The real and imaginary parts of a value in the domain that resembles a real number: it is that
/// number if it can be, or else its negative, or else an integer a few times its size.
pub fn value_near(domain: Domain, wanted: f64) -> Option<(f64, f64)> {
    let has_sign = domain.meets(Domain::with_sign(wanted.signum() as i32));
    first_allowed(domain, if has_sign { wanted } else { -wanted }, wanted, false)
}

fn coordinate(domain: Domain, point: u64, scale: f64, random: &mut Random) -> Option<(f64, f64)> {
    let scale = scale * [1.0, 1.0, 2.0, 8.0, 4.0, 0.25, 3.0, 32.0][point as usize % 8];
    let mut size = || scale * random.range(1 << 28, 1 << 31) as f64 / 2_147_483_659.0;
    let (a, b) = (size(), size());
    let mut sign = || if point > 0 && random.below(2) == 0 { -1.0 } else { 1.0 };
    let (a, b) = (if point == 1 { -a } else { a * sign() }, b * sign());
    first_allowed(domain, a, b, point % 3 == 2)
}

/// The first value in the domain among those made of a real part `a` and an imaginary part `b`.
fn first_allowed(domain: Domain, a: f64, b: f64, prefers_complex: bool) -> Option<(f64, f64)> {
    let on_line = |value: f64, cells: Domain| ((value, 0.0), cells);
    let real =
        |value: f64| on_line(value, Domain::with_sign(value.signum() as i32) & !Domain::INTEGER);
    let integer = |value: f64| on_line(value, Domain::of_number(&Number::from(value as i64)));
    let imaginary = |value: f64| {
        ((0.0, value), if value > 0.0 { Domain::UPPER_IMAGINARY } else { Domain::LOWER_IMAGINARY })
    };
    let off_axis = ((a, b), Domain::OFF_AXIS);
    let preferred = if prefers_complex { off_axis } else { real(a) };
    let integers = [1.0, 2.0].map(|step| (4.0 * a).trunc() + step * a.signum());
    let candidates = [preferred, real(a), real(-a)].into_iter().chain(integers.map(integer));
    let others = [imaginary(b), imaginary(-b), off_axis, integer(0.0)];
    let mut candidates = candidates.chain(integers.map(|value| integer(-value))).chain(others);
    candidates.find(|(_, cells)| domain.meets(*cells)).map(|(value, _)| value)
}

/// Gives each unknown function a definition that depends on its name. What fails for this one
/// instance is no identity.
fn with_concrete_functions(expr: &Expr) -> Expr {
    if !expr.has_form() {
        return expr.clone();
    }
    expr.rewrite(|node| match node.kind() {
        Kind::Form(Form::Undefined(name), args) => Some(arbitrary_function(name, args)),
        // The family's own symbol is sampled, and gives the entries their direction.
        Kind::Form(Form::Indexed, args) => {
            let (family, indices) = (&args[0], &args[1..]);
            let multiple = match family.is(Domain::RATIONAL) {
                true => Expr::sum(indices.iter().zip(1..).map(|(i, k)| i.powi(2) * (2 * k))) + 1,
                false => arbitrary_function(family.as_symbol()?.name(), indices),
            };
            Some(family * multiple)
        }
        Kind::Form(Form::Derivative, args) => {
            Some(args[1..].iter().fold(args[0].clone(), |body, variable| body.derivative(variable)))
        }
        _ => None,
    })
}

fn arbitrary_function(name: &str, args: &[Expr]) -> Expr {
    let seed = name.bytes().fold(0, |seed, byte| Random::new(seed ^ u64::from(byte)).word());
    let mut random = Random::new(seed);
    let mut weight = || Expr::ratio(random.range(100, 999), 1009);
    let mut sine = || (Expr::sum(args.iter().map(|arg| arg * weight())) + weight()).sin();
    sine() + sine() / 2 + 2
}
