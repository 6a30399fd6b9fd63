//! The points of a range at which an expression may have a pole, a branch point or a jump.
//!
//! Each is a zero of a marker that can be read off the formula. A point too many does no harm.

use caracas_algebra::{coefficients, distribute, numer_denom, real_and_imaginary, together};
use caracas_expr::{Domain, Expr, Form, Function::*, Kind};
use caracas_integrals::shape::{kernels, slope};
use caracas_number::stack::descend;
use caracas_solve::real_zeros;

use super::integral::Integral;
use super::search::Search;
use crate::cases::{Attempt, Known, Otherwise, Stop, require};

/// How far from a numeric bound zeros that recur are sought, when the other bound is symbolic.
const WINDOW: i64 = 7;

/// Where a node may fail to be analytic.
#[derive(Default)]
pub struct Singularities {
    /// At the zeros of these.
    markers: Vec<Expr>,
    /// And, if this is not real, where it crosses a branch cut on the real axis.
    cut: Option<Expr>,
}

/// `None` for a function whose singularities are not listed.
fn singularities(node: &Expr, x: &Expr) -> Option<Singularities> {
    let poles = |markers: &[Expr]| Some(Singularities { markers: markers.to_vec(), cut: None });
    let branches = |markers: &[Expr], cut: &Expr| {
        Some(Singularities { markers: markers.to_vec(), cut: Some(cut.clone()) })
    };
    let (function, args) = match node.kind() {
        Kind::Power(base, exponent) if base.depends_on(x) => {
            return match exponent.is(Domain::INTEGER) {
                true if exponent.is(Domain::NONNEGATIVE) => poles(&[]),
                true => poles(std::slice::from_ref(base)),
                false => branches(std::slice::from_ref(base), base),
            };
        }
        Kind::Call(function, args) => (*function, args),
        Kind::Form(Form::Relation(_), sides) => return poles(&[&sides[0] - &sides[1]]),
        Kind::Form(Form::Undefined(_) | Form::Derivative | Form::Subs, _) => return poles(&[]),
        Kind::Form(Form::Piecewise | Form::And | Form::Or | Form::Not, _) => return poles(&[]),
        Kind::Form(..) => return None,
        _ => return poles(&[]),
    };
    let (u, last) = (&args[0], &args[args.len() - 1]);
    let is_last_alone = !args[..args.len() - 1].iter().any(|arg| arg.depends_on(x));
    let whole = |u: &Expr| (Expr::pi() * u).sin();
    match function {
        Sin | Cos | Sinh | Cosh | Erf | Erfc | Erfi | FresnelS | FresnelC | Si | Shi => poles(&[]),
        Re | Im | Conjugate if x.is(Domain::REAL) => poles(&[]),
        Tan | Sec => poles(&[u.cos()]),
        Cot | Csc => poles(&[u.sin()]),
        Tanh | Sech => poles(&[u.cosh()]),
        Coth | Csch => poles(&[u.sinh()]),
        Abs | Sign | Heaviside => poles(std::slice::from_ref(u)),
        Floor | Ceiling => poles(&[whole(u)]),
        Min | Max => {
            let later = |place: usize| args[place + 1..].iter().map(move |b| &args[place] - b);
            poles(&(0..args.len()).flat_map(later).collect::<Vec<_>>())
        }
        Atan | Asinh if u.is(Domain::REAL) => poles(&[]),
        Atan | Asinh => branches(&[], u),
        Atan2 => poles(args),
        Log | Arg | Acot | Acsch | Ei | Ci | Chi => branches(std::slice::from_ref(u), u),
        Asin | Acos | Acosh | Atanh | Erfinv => branches(&[u - 1, u + 1], u),
        Asec | Acsc | Asech | Acoth => branches(&[u.clone(), u - 1, u + 1], u),
        Li => branches(&[u.clone(), u - 1], u),
        LambertW => branches(&[u.clone(), u + Expr::from(-1).exp()], u),
        Gamma | LogGamma | Factorial if u.is(Domain::POSITIVE) => poles(&[]),
        Gamma | LogGamma | Factorial => poles(&[whole(u)]),
        Polygamma if is_last_alone && last.is(Domain::POSITIVE) => poles(&[]),
        BesselJ | BesselI if is_last_alone && u.is(Domain::INTEGER) => poles(&[]),
        BesselJ | BesselY | BesselI | BesselK | Expint | LowerGamma | UpperGamma
            if is_last_alone =>
        {
            branches(std::slice::from_ref(last), last)
        }
        Polylog | EllipticK if is_last_alone => branches(&[last - 1], last),
        EllipticE | EllipticF if args.len() == 2 && !last.depends_on(x) => {
            branches(&[1 - last * u.sin().powi(2)], u)
        }
        _ => None,
    }
}

fn all_singularities(
    expr: &Expr,
    x: &Expr,
    is_counted: fn(&Expr) -> bool,
) -> Option<Vec<Singularities>> {
    let nodes = expr.find(|node| node.depends_on(x) && is_counted(node));
    nodes.iter().map(|node| singularities(node, x)).collect()
}

/// Whether the expression is plainly continuous wherever `x` may be.
pub fn is_regular(expr: &Expr, x: &Expr) -> bool {
    let is_harmless = |own: &Singularities| {
        own.markers.iter().all(|marker| marker.is(Domain::NONZERO))
            && own.cut.as_ref().is_none_or(|u| u.is(Domain::REAL))
    };
    let may_jump = |node: &Expr| node.argument_of(Abs).is_none_or(|u| !u.is(Domain::REAL));
    all_singularities(expr, x, may_jump).is_some_and(|all| all.iter().all(is_harmless))
}

impl Search<'_> {
    /// The inner points, in ascending order, between which the expression is analytic.
    pub fn breaks(&self, expr: &Expr, range: &Integral) -> Attempt<Vec<Expr>> {
        let (mut points, mut seen) = (Vec::new(), Vec::new());
        for Singularities { markers, cut } in all_singularities(expr, &range.x, |_| true).known()? {
            for marker in markers {
                if !seen.contains(&marker) {
                    points.extend(self.zeros(&marker, range)?);
                    seen.push(marker);
                }
            }
            if cut.is_some_and(|u| !self.is_real_inside(&u, range)) {
                self.doubt();
            }
        }
        self.ascending(points)
    }

    fn is_real_inside(&self, u: &Expr, range: &Integral) -> bool {
        u.is(Domain::REAL) || self.facts.proves(&u.at(&range.x, &range.inner_point()), Domain::REAL)
    }

    pub fn ascending(&self, points: Vec<Expr>) -> Attempt<Vec<Expr>> {
        let mut sorted: Vec<Expr> = Vec::new();
        'points: for point in points {
            let mut place = sorted.len();
            while place > 0 {
                match self.facts.compare(&point, &sorted[place - 1])? {
                    0 => continue 'points,
                    1 => break,
                    _ => place -= 1,
                }
            }
            sorted.insert(place, point);
        }
        Ok(sorted)
    }

    /// Inner points among which are all zeros. Of an expression that is not real, they include
    /// those where it crosses the real axis, if they can be found.
    pub fn zeros(&self, g: &Expr, range: &Integral) -> Attempt<Vec<Expr>> {
        let x = &range.x;
        if !g.depends_on(x) || self.facts.proves(g, Domain::NONZERO_REAL) {
            return Ok(Vec::new());
        }
        if g.contains(&Expr::i()) {
            let (re, im) = real_and_imaginary(g);
            let is_split = !im.any(|node| matches!(node.as_call(), Some((Re | Im | Arg, _))));
            let is_flat = !im.depends_on(x) && is_split && !self.is_nonzero(&im)?;
            let part = if is_flat { re } else { im };
            if is_split && !part.contains(&Expr::i()) {
                return descend(|| self.zeros(&part, range)).otherwise(|| self.solved(g, range));
            }
        }
        match g.kind() {
            _ if g.is(Domain::NONZERO) => Ok(Vec::new()),
            Kind::Power(base, _) => descend(|| self.zeros(base, range)),
            Kind::Product(product) => {
                let each = product.factors.iter().map(|factor| self.zeros(factor, range));
                Ok(each.collect::<Attempt<Vec<_>>>()?.concat())
            }
            _ => match slope(g, x) {
                Some(slope) => self.zero_of_line(g, &slope, range),
                None if self.keeps_clear(g, range)? => Ok(Vec::new()),
                None => {
                    let by_terms =
                        |is_turn| require(is_turn).and_then(|()| self.common_zeros(g, range));
                    let has_parameters = g.free_symbols().len() > 1;
                    by_terms(has_parameters)
                        .otherwise(|| self.solved(g, range))
                        .otherwise(|| by_terms(!has_parameters))
                        .otherwise(|| self.before_first_zero(g, range))
                }
            },
        }
    }

    fn zero_of_line(&self, g: &Expr, slope: &Expr, range: &Integral) -> Attempt<Vec<Expr>> {
        let sign_at = |end: &Expr| match end.infinity_sign() {
            Some(side) => Ok(i64::from(side) * self.facts.sign(slope)?),
            None => self.facts.sign(&distribute(&g.at(&range.x, end))),
        };
        let crosses = match range.infinite_ends() {
            [true, true] => self.is_nonzero(slope)?,
            _ => sign_at(&range.lower)? * sign_at(&range.upper)? < 0,
        };
        Ok(crosses.then(|| -g.at(&range.x, &Expr::zero()) / slope).into_iter().collect())
    }

    /// Whether the signs of its parts, or the bounds of a sine or cosine, keep `g` from 0.
    fn keeps_clear(&self, g: &Expr, range: &Integral) -> Attempt<bool> {
        let (x, t) = (&range.x, range.variable_in(Domain::POSITIVE));
        if g.free_symbols().len() == 1 && range.lower.is_numeric() && range.upper.is_numeric() {
            return Ok(false);
        }
        let inside = match range.infinite_ends() {
            [false, false] => (&range.lower + &range.upper * &t) / (&t + 1),
            [false, true] => &range.lower + &t,
            [true, false] => &range.upper - &t,
            [true, true] => x.clone(),
        };
        let kernels = kernels(g, x);
        if kernels.is_empty() {
            let numerator = distribute(&numer_denom(&together(&g.at(x, &inside))).0);
            let has_sign = |sign| self.facts.proves(&numerator, sign);
            return Ok(has_sign(Domain::POSITIVE) || has_sign(Domain::NEGATIVE));
        }
        let Some((Sin | Cos, _)) = kernels[0].as_call() else { return Ok(false) };
        let wave = Expr::fresh_symbol("wave", Domain::REAL, &[g]);
        let in_wave = g.replace(|node| (*node == kernels[0]).then(|| wave.clone()));
        let signs = |a: Expr, b: Expr| Ok(self.facts.sign(&a)? * self.facts.sign(&b)? > 0);
        match coefficients(&in_wave, &wave).filter(|_| !in_wave.depends_on(x)).as_deref() {
            Some([a, b]) => signs(a + b, a - b),
            Some([a, none, b]) if none.is_zero() => signs(a + b, a.clone()),
            _ => Ok(false),
        }
    }

    /// A sum whose terms never have opposite signs vanishes only where all do.
    fn common_zeros(&self, sum: &Expr, range: &Integral) -> Attempt<Vec<Expr>> {
        let (x, terms) = (&range.x, sum.terms());
        let have_one_sign = |point: &Expr| {
            let have = |sign| terms.iter().all(|term| self.facts.proves(&term.at(x, point), sign));
            have(Domain::POSITIVE) || have(Domain::NEGATIVE)
        };
        let off_centre = range.between(&range.lower, &(range.inner_point())).inner_point();
        require(sum.is_sum() && have_one_sign(&((4 * range.inner_point() + 3 * off_centre) / 7)))?;
        let mut points = self.breaks(sum, range)?;
        for term in &terms {
            points.extend(descend(|| self.zeros(term, range))?);
        }
        let mut points = self.ascending(points)?;
        require(range.cut_at(&points).iter().all(|piece| have_one_sign(&piece.inner_point())))?;
        points.retain(|point| !self.facts.proves(&sum.at(x, point), Domain::NONZERO_REAL));
        Ok(points)
    }

    fn solved(&self, g: &Expr, range: &Integral) -> Attempt<Vec<Expr>> {
        let zeros = real_zeros(g, &range.x, &range.lower, &range.upper);
        require(zeros.is_complete)?;
        let mut inside = zeros.inside;
        for zero in zeros.undecided {
            if self.is_real(&zero)?
                && self.facts.compare(&zero, &range.lower)? > 0
                && self.facts.compare(&zero, &range.upper)? < 0
            {
                inside.push(zero);
            }
        }
        Ok(inside)
    }

    fn is_real(&self, value: &Expr) -> Attempt<bool> {
        self.facts.is(value, Domain::REAL).otherwise(|| {
            let height = real_and_imaginary(&self.facts.refined(value)).1;
            let is_off = self.facts.is(&height, Domain::NONZERO_REAL)?;
            if is_off { Ok(false) } else { Err(Stop::Unknown) }
        })
    }

    /// No zeros, if a symbolic bound stays short of the first one that follows the other bound.
    fn before_first_zero(&self, g: &Expr, range: &Integral) -> Attempt<Vec<Expr>> {
        let Integral { lower, upper, .. } = range;
        require(range.is_finite() && lower.is_numeric() != upper.is_numeric())?;
        let is_short = if lower.is_numeric() {
            let zeros = self.solved(g, &range.between(lower, &(lower + WINDOW)))?;
            self.facts.compare(upper, zeros.first().known()?)? <= 0
        } else {
            let zeros = self.solved(g, &range.between(&(upper - WINDOW), upper))?;
            self.facts.compare(lower, zeros.last().known()?)? >= 0
        };
        require(is_short).map(|()| Vec::new())
    }
}
