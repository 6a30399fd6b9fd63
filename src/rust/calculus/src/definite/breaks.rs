//! The points of a range at which an expression may have a pole, a branch point or a jump.
//!
//! Each is a zero of a marker that can be read off the formula. A point too many does no harm.

use caracas_expr::{Domain, Expr, Form, Function::*, Kind};

use super::integral::Integral;
use super::search::Search;
use crate::cases::{Attempt, Known};

/// Where a node may fail to be analytic.
struct Singularities {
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
}
