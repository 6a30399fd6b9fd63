//! The function table. Each function is defined in one place, by a [`Definition`].

mod airy;
mod bessel;
mod complex_parts;
mod dawson;
mod definition;
mod elliptic;
mod error;
mod expansions;
mod exponential_forms;
mod exponential_integrals;
mod extrema;
mod factorials;
mod gamma;
mod hyperbolic;
mod inverse_hyperbolic;
mod inverse_trigonometric;
mod lambert;
mod logarithm;
mod names;
mod quantiles;
mod rounding;
mod sinc;
mod steps;
mod trigonometric;
mod zeta;

use caracas_runtime::stack::descend;

use crate::evaluate::fold_floats;
use crate::{DisplayOrder, Domain, Expr, Kind, Singularity};
pub use definition::{Definition, Inverse, Symmetry};
pub use expansions::{Expansions, Pfq, Sector};
pub use exponential_forms::{from_sine_and_cosine, sine_or_cosine_parts};
pub use names::Names;

/// A call is not written out by itself as a sum of more terms than this.
const MOST_EXPANDED: i64 = 1000;

/// The rules for the domain of a function that has the sign of its real argument.
const SIGN_KEPT: [(Domain, Domain); 3] = [
    (Domain::POSITIVE, Domain::POSITIVE),
    (Domain::NEGATIVE, Domain::NEGATIVE),
    (Domain::ZERO, Domain::ZERO),
];

macro_rules! function_table {
    ($($variant:ident => $definition:path,)+) => {
        /// A mathematical function. `exp` and `sqrt` are powers instead.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Function {
            $(#[doc = concat!("`", stringify!($variant), "`.")] $variant,)+
        }

        impl Function {
            /// Every function.
            pub const ALL: &[Function] = &[$(Function::$variant,)+];

            /// What is known about it.
            pub fn definition(self) -> &'static Definition {
                match self {
                    $(Function::$variant => &$definition,)+
                }
            }
        }
    };
}

function_table! {
    Log => logarithm::LOG,
    Sin => trigonometric::SIN,
    Cos => trigonometric::COS,
    Tan => trigonometric::TAN,
    Cot => trigonometric::COT,
    Sec => trigonometric::SEC,
    Csc => trigonometric::CSC,
    Asin => inverse_trigonometric::ASIN,
    Acos => inverse_trigonometric::ACOS,
    Atan => inverse_trigonometric::ATAN,
    Acot => inverse_trigonometric::ACOT,
    Asec => inverse_trigonometric::ASEC,
    Acsc => inverse_trigonometric::ACSC,
    Atan2 => inverse_trigonometric::ATAN2,
    Sinh => hyperbolic::SINH,
    Cosh => hyperbolic::COSH,
    Tanh => hyperbolic::TANH,
    Coth => hyperbolic::COTH,
    Sech => hyperbolic::SECH,
    Csch => hyperbolic::CSCH,
    Asinh => inverse_hyperbolic::ASINH,
    Acosh => inverse_hyperbolic::ACOSH,
    Atanh => inverse_hyperbolic::ATANH,
    Acoth => inverse_hyperbolic::ACOTH,
    Asech => inverse_hyperbolic::ASECH,
    Acsch => inverse_hyperbolic::ACSCH,
    Abs => complex_parts::ABS,
    Sign => complex_parts::SIGN,
    Re => complex_parts::RE,
    Im => complex_parts::IM,
    Arg => complex_parts::ARG,
    Conjugate => complex_parts::CONJUGATE,
    Floor => rounding::FLOOR,
    Ceiling => rounding::CEILING,
    Mod => rounding::MOD,
    Min => extrema::MIN,
    Max => extrema::MAX,
    Gamma => gamma::GAMMA,
    LogGamma => gamma::LOG_GAMMA,
    Beta => gamma::BETA,
    LowerGamma => gamma::LOWER_GAMMA,
    UpperGamma => gamma::UPPER_GAMMA,
    Betainc => gamma::BETAINC,
    BetaincRegularized => gamma::BETAINC_REGULARIZED,
    Factorial => factorials::FACTORIAL,
    Factorial2 => factorials::FACTORIAL2,
    Binomial => factorials::BINOMIAL,
    RisingFactorial => factorials::RISING_FACTORIAL,
    FallingFactorial => factorials::FALLING_FACTORIAL,
    Fibonacci => factorials::FIBONACCI,
    Zeta => zeta::ZETA,
    Polygamma => zeta::POLYGAMMA,
    Harmonic => zeta::HARMONIC,
    Bernoulli => zeta::BERNOULLI,
    Polylog => zeta::POLYLOG,
    Erf => error::ERF,
    Erfc => error::ERFC,
    Erfi => error::ERFI,
    Erfinv => error::ERFINV,
    Erfcinv => error::ERFCINV,
    FresnelS => error::FRESNEL_S,
    FresnelC => error::FRESNEL_C,
    Ei => exponential_integrals::EI,
    Expint => exponential_integrals::EXPINT,
    Li => exponential_integrals::LI,
    Si => exponential_integrals::SI,
    Ci => exponential_integrals::CI,
    Shi => exponential_integrals::SHI,
    Chi => exponential_integrals::CHI,
    LambertW => lambert::LAMBERT_W,
    BesselJ => bessel::BESSEL_J,
    BesselY => bessel::BESSEL_Y,
    BesselI => bessel::BESSEL_I,
    BesselK => bessel::BESSEL_K,
    EllipticK => elliptic::ELLIPTIC_K,
    EllipticE => elliptic::ELLIPTIC_E,
    EllipticF => elliptic::ELLIPTIC_F,
    Heaviside => steps::HEAVISIDE,
    DiracDelta => steps::DIRAC_DELTA,
    KroneckerDelta => steps::KRONECKER_DELTA,
    GammaQuantile => quantiles::GAMMA,
    BetaQuantile => quantiles::BETA,
    PoissonQuantile => quantiles::POISSON,
    BinomialQuantile => quantiles::BINOMIAL,
    NbinomialQuantile => quantiles::NBINOMIAL,
    Frac => rounding::FRAC,
    Sinc => sinc::SINC,
    Dawson => dawson::DAWSON,
    AiryAi => airy::AI,
    AiryBi => airy::BI,
    AiryAiPrime => airy::AI_PRIME,
    AiryBiPrime => airy::BI_PRIME,
}

impl Function {
    /// SymPy's name.
    pub fn name(self) -> &'static str {
        self.definition().names.own
    }

    /// The function that SymPy calls so.
    pub fn named(name: &str) -> Option<Function> {
        Function::ALL.iter().copied().find(|function| function.name() == name)
    }

    /// Whether it takes one argument, and is analytic in the whole plane.
    pub fn is_entire(self) -> bool {
        let definition = self.definition();
        definition.arity == (1..=1) && {
            let own = (definition.singularities)(&[Expr::symbol("z")]);
            own.kind == Singularity::Pole && own.markers.is_empty()
        }
    }

    /// `g(value)`, for a `g` that undoes this function everywhere.
    pub fn left_inverse(self, value: &Expr) -> Option<Expr> {
        let Inverse::Left(inverse) = self.definition().inverse else { return None };
        Some(inverse(value))
    }

    /// The call with one argument.
    pub fn of(self, arg: &Expr) -> Expr {
        self.call([arg.clone()])
    }

    /// The call with these arguments, whose number must be within the definition's arity.
    pub fn call(self, args: impl Into<Vec<Expr>>) -> Expr {
        let (definition, mut args) = (self.definition(), args.into());
        assert!(definition.arity.contains(&args.len()), "{} cannot take {args:?}", self.name());
        if args.iter().any(Expr::is_nan) {
            return Expr::nan();
        }
        if let Some(value) = descend(|| (definition.special_value)(&args)) {
            return value;
        }
        match definition.symmetry {
            Symmetry::Even if args[0].looks_negative() => return self.of(&-&args[0]),
            Symmetry::Odd if args[0].looks_negative() => return -self.of(&-&args[0]),
            Symmetry::Unordered => args = DisplayOrder::default().sorted(args),
            _ => {}
        }
        fold_floats(Expr::from_kind(Kind::Call(self, args.into())))
    }
}

macro_rules! shorthands {
    ($($method:ident $function:ident),+) => {
        impl Expr {$(
            #[doc = concat!("[`Function::", stringify!($function), "`] of this.")]
            pub fn $method(&self) -> Expr {
                Function::$function.of(self)
            }
        )+}
    };
}

shorthands!(log Log, sin Sin, cos Cos, tan Tan, atan Atan, sinh Sinh, cosh Cosh, abs Abs);

/// `u`, if the argument is `I*u` with `I` as a factor of every term.
fn over_i(arg: &Expr) -> Option<Expr> {
    let has_i = |term: &Expr| {
        term.symbolic_factors().iter().any(|factor| factor.is_constant(crate::Constant::I))
    };
    let is_multiple = if arg.is_sum() { arg.children().all(has_i) } else { has_i(arg) };
    is_multiple.then(|| arg.cofactor_of(&Expr::i()))?
}

/// The domain that any function has at these arguments.
fn any_value(args: &[Expr]) -> Domain {
    args.iter().fold(Domain::EMPTY, |all, arg| all | arg.domain().image(&[]))
}

/// `to` if every argument lies in `from`, and otherwise what holds of any function.
fn when_all(args: &[Expr], from: Domain, to: Domain) -> Domain {
    if args.iter().all(|arg| arg.is(from)) { to } else { any_value(args) }
}

/// The value at 0 or at an infinity of an odd function that tends to `limit`.
fn odd_limits(arg: &Expr, limit: fn() -> Expr) -> Option<Expr> {
    if arg.is_zero() {
        return Some(Expr::zero());
    }
    arg.infinity_sign().map(|sign| limit() * i64::from(sign))
}
