//! Where a function may have a pole, a branch point or a jump, as zeros of expressions that can be
//! read off the formula. A point too many does no harm.

use crate::{Domain, Expr, Form, Kind};

/// The way in which an operation fails to be analytic.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Singularity {
    /// It is meromorphic.
    #[default]
    Pole,
    /// It has branch points, and perhaps poles, and is analytic off its cuts.
    Branch,
    /// It is continuous, and its slope along the real line jumps.
    Kink,
    /// Its value jumps.
    Jump,
    /// It is continuous, but analytic only in real variables, like the conjugate.
    Conjugation,
}

/// Where one operation may fail to be analytic, although its arguments are.
#[derive(Default)]
pub struct Singularities {
    /// How it fails.
    pub kind: Singularity,
    /// At the zeros of these.
    pub markers: Vec<Expr>,
    /// And, if this is not real, where it crosses a branch cut. It is off the cuts where it is real
    /// and every marker is positive.
    pub cut: Option<Expr>,
    /// The arguments that must be constant for this to be all.
    pub fixed: Vec<Expr>,
}

/// It vanishes where `u` is an integer.
pub(crate) fn integer_marker(u: &Expr) -> Expr {
    (Expr::pi() * u).sin()
}

impl Singularities {
    pub(crate) const ENTIRE: Self = Self::none(Singularity::Pole);
    pub(crate) const REAL_ANALYTIC: Self = Self::none(Singularity::Conjugation);

    const fn none(kind: Singularity) -> Self {
        Self { kind, markers: Vec::new(), cut: None, fixed: Vec::new() }
    }

    pub(crate) fn unknown(args: &[Expr]) -> Self {
        Self::none(Singularity::Jump).for_fixed(args)
    }

    pub(crate) fn poles(markers: impl IntoIterator<Item = Expr>) -> Self {
        Self { markers: Vec::from_iter(markers), ..Self::ENTIRE }
    }

    pub(crate) fn kinks(markers: impl IntoIterator<Item = Expr>) -> Self {
        Self { kind: Singularity::Kink, ..Self::poles(markers) }
    }

    pub(crate) fn jumps(markers: impl IntoIterator<Item = Expr>) -> Self {
        Self { kind: Singularity::Jump, ..Self::poles(markers) }
    }

    pub(crate) fn branched(markers: impl IntoIterator<Item = Expr>, cut: &Expr) -> Self {
        Self { kind: Singularity::Branch, cut: Some(cut.clone()), ..Self::poles(markers) }
    }

    pub(crate) fn like_log(u: &Expr) -> Self {
        Self::branched([u.clone()], u)
    }

    pub(crate) fn like_asin(u: &Expr) -> Self {
        Self::branched([1 - u, u + 1], u)
    }

    pub(crate) fn like_asec(u: &Expr) -> Self {
        Self::branched([u.clone(), u - 1, u + 1], u)
    }

    pub(crate) fn like_loggamma(u: &Expr) -> Self {
        Self::like_log(u).and(Self::of_gamma([u.clone()]))
    }

    /// The poles of the gamma functions of these.
    pub(crate) fn of_gamma(args: impl IntoIterator<Item = Expr>) -> Self {
        let unshifted = |u: Expr| Expr::sum(u.terms().into_iter().filter(|t| t.to_i64().is_none()));
        let reaching = args.into_iter().filter(|u| !u.is(Domain::POSITIVE));
        Self::poles(reaching.map(|u| integer_marker(&unshifted(u))))
    }

    /// With the markers of another too.
    pub(crate) fn and(mut self, other: Self) -> Self {
        self.markers.extend(other.markers);
        self
    }

    pub(crate) fn for_fixed(self, args: &[Expr]) -> Self {
        Self { fixed: args.to_vec(), ..self }
    }

    /// Whether the operation is analytic at its arguments, by a test of where a value lies.
    pub fn are_avoided(&self, lies_in: impl Fn(&Expr, Domain) -> bool) -> bool {
        let clear = match self.kind {
            Singularity::Pole => Domain::NONZERO,
            Singularity::Branch if self.fixed.is_empty() => Domain::POSITIVE,
            _ => return false,
        };
        self.markers.iter().all(|marker| lies_in(marker, clear))
            && self.cut.iter().all(|u| lies_in(u, Domain::REAL))
    }
}

impl Expr {
    /// The singularities in `x` of the outermost operation, or `None` if they are not known.
    /// An undefined function is taken to have none.
    pub fn singularities(&self, x: &Expr) -> Option<Singularities> {
        Some(match self.kind() {
            Kind::Power(base, exponent) if base.depends_on(x) => match exponent.is(Domain::INTEGER)
            {
                true if exponent.is(Domain::NONNEGATIVE) => Singularities::ENTIRE,
                true => Singularities::poles([base.clone()]),
                false => Singularities::like_log(base),
            },
            Kind::Call(function, args) => {
                let mut own = (function.definition().singularities)(args);
                if own.fixed.iter().any(|arg| arg.depends_on(x))
                    || own.kind == Singularity::Conjugation && !x.is(Domain::REAL)
                {
                    return None;
                }
                // Parameters are generic.
                if matches!(own.kind, Singularity::Pole | Singularity::Branch) {
                    own.markers.retain(|marker| marker.depends_on(x) || marker.is_zero());
                    own.cut.take_if(|u| !u.depends_on(x));
                }
                own
            }
            Kind::Form(form, args) => match form {
                Form::Relation(_) => Singularities::jumps([&args[0] - &args[1]]),
                Form::Undefined(_) | Form::Derivative | Form::Subs => Singularities::ENTIRE,
                Form::Piecewise | Form::And | Form::Or | Form::Not => Singularities::ENTIRE,
                _ => return None,
            },
            _ => Singularities::ENTIRE,
        })
    }
}
