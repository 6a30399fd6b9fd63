//! Where a function may have a pole, a branch point or a jump, as zeros of expressions that can be
//! read off the formula. A point too many does no harm.

use crate::{Domain, Expr, Form, Function::*, Kind};

/// Where one operation may fail to be analytic, although its arguments are.
#[derive(Default)]
pub struct Singularities {
    /// At the zeros of these.
    pub markers: Vec<Expr>,
    /// And, if this is not real, where it crosses a branch cut.
    pub cut: Option<Expr>,
}

impl Expr {
    /// The singularities in `x` of the outermost operation, or `None` if they are not known.
    /// An undefined function is taken to have none.
    pub fn singularities(&self, x: &Expr) -> Option<Singularities> {
        let none = || Some(Singularities::default());
        let at = |markers: &[Expr]| Some(Singularities { markers: markers.to_vec(), cut: None });
        let branches = |markers: &[Expr], cut: &Expr| {
            Some(Singularities { markers: markers.to_vec(), cut: Some(cut.clone()) })
        };
        let (function, args) = match self.kind() {
            Kind::Power(base, exponent) if base.depends_on(x) => {
                return match exponent.is(Domain::INTEGER) {
                    true if exponent.is(Domain::NONNEGATIVE) => none(),
                    true => at(std::slice::from_ref(base)),
                    false => branches(std::slice::from_ref(base), base),
                };
            }
            Kind::Call(function, args) => (*function, args),
            Kind::Form(Form::Relation(_), sides) => return at(&[&sides[0] - &sides[1]]),
            Kind::Form(Form::Undefined(_) | Form::Derivative | Form::Subs, _) => return none(),
            Kind::Form(Form::Piecewise | Form::And | Form::Or | Form::Not, _) => return none(),
            Kind::Form(..) => return None,
            _ => return none(),
        };
        let (u, (last, others)) = (args.first()?, args.split_last()?);
        let is_last_alone = !others.iter().any(|arg| arg.depends_on(x));
        let whole = |u: &Expr| (Expr::pi() * u).sin();
        match function {
            Sin | Cos | Sinh | Cosh | Erf | Erfc | Erfi | FresnelS | FresnelC | Si | Shi => none(),
            Sinc => none(),
            Re | Im | Conjugate if x.is(Domain::REAL) => none(),
            Tan | Sec => at(&[u.cos()]),
            Cot | Csc => at(&[u.sin()]),
            Tanh | Sech => at(&[u.cosh()]),
            Coth | Csch => at(&[u.sinh()]),
            Abs | Sign | Heaviside | DiracDelta => at(std::slice::from_ref(u)),
            Floor | Ceiling | Frac => at(&[whole(u)]),
            Mod => at(&[whole(&(u / last)), last.clone()]),
            Min | Max | KroneckerDelta => {
                let later = |place: usize| args[place + 1..].iter().map(move |b| &args[place] - b);
                at(&(0..args.len()).flat_map(later).collect::<Vec<_>>())
            }
            Atan | Asinh if u.is(Domain::REAL) => none(),
            Atan | Asinh => branches(&[], u),
            Atan2 => at(args),
            Log | Arg | Acot | Acsch | Ei | Ci | Chi => branches(std::slice::from_ref(u), u),
            Asin | Acos | Acosh | Atanh | Erfinv => branches(&[u - 1, u + 1], u),
            Asec | Acsc | Asech | Acoth => branches(&[u.clone(), u - 1, u + 1], u),
            Li => branches(&[u.clone(), u - 1], u),
            LambertW => branches(&[u.clone(), u + Expr::from(-1).exp()], u),
            Gamma | LogGamma | Factorial if u.is(Domain::POSITIVE) => none(),
            Gamma | LogGamma | Factorial => at(&[whole(u)]),
            Polygamma if is_last_alone && last.is(Domain::POSITIVE) => none(),
            BesselJ | BesselI if is_last_alone && u.is(Domain::INTEGER) => none(),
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
}
