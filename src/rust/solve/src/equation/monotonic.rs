//! A strictly monotonic function has at most one zero, so any that is found is the solution.
//! Bisection gives its digits, which suggest a closed form, and the zero test must confirm that.

use caracas_algebra::{factor_terms, rational_points};
use caracas_analysis::is_smooth_and_real;
use caracas_arith::{Float, Number};
use caracas_ball::Complex;
use caracas_expr::{Domain, Evaluator, Expr, Function};
use caracas_simplify::{Recognition, nsimplify};

use super::Values;
use crate::check::{may_lie_in, place, vanishes};
use crate::solver::Solver;
use crate::{Rule, Step};

const BITS: u32 = 128;
/// The zero is looked for up to this power of 2.
const FARTHEST: i32 = 40;

/// Whether the function is strictly monotonic, or becomes so on division by one of its terms, as
/// `3^x + 4^x - 5^x` does.
fn crosses_once(function: &Expr, x: &Expr) -> bool {
    let signs = [Domain::POSITIVE, Domain::NEGATIVE];
    let (terms, slope) = (function.terms(), function.derivative(x));
    let steadies = |divisor: &Expr| {
        let quotients = terms.iter().map(|term| term / divisor).filter(|term| term.depends_on(x));
        let slopes: Vec<_> =
            quotients.map(|term| place(&factor_terms(&term.derivative(x)))).collect();
        !slopes.is_empty()
            && signs.iter().any(|sign| slopes.iter().all(|slope| slope.within(*sign)))
    };
    // The function is analytic, so a slope that is not 0 throughout is 0 at isolated points only.
    let reach = place(&slope);
    (signs.iter().any(|sign| reach.within(*sign | Domain::ZERO)) && !vanishes(&slope))
        || terms.iter().filter(|term| signs.iter().any(|sign| term.is(*sign))).any(steadies)
}

/// Where a monotonic function changes sign, to the last bit of a double. Parameters get arbitrary
/// values, since only a zero that is free of them can be recognised.
fn crossing(function: &Expr, x: &Expr) -> Option<f64> {
    let mut parameters = function.free_symbols();
    parameters.retain(|symbol| symbol != x);
    let function = function.subs(&rational_points(&parameters).next()?);
    let sign = |point: f64| {
        let mut evaluator = Evaluator::new(BITS);
        evaluator.bind(x, Complex::from_f64(point, 0.0, BITS));
        Some(evaluator.value(&function).filter(Complex::is_finite)?.re.sign().unwrap_or(0))
    };
    let on_line = |point: &f64| x.domain().meets(Domain::with_sign(point.signum() as i32));
    let ladder = |side: f64| (-FARTHEST..=FARTHEST).map(move |power| side * 2_f64.powi(power));
    let points = ladder(-1.0).rev().chain(ladder(1.0)).filter(on_line);
    let rungs: Vec<_> = points.filter_map(|point| Some((point, sign(point)?))).collect();
    let step = rungs.windows(2).find(|pair| pair[0].1 != pair[1].1)?;
    let ((mut lower, below), (mut upper, _)) = (step[0], step[1]);
    for _ in 0..f64::MANTISSA_DIGITS {
        let middle = f64::midpoint(lower, upper);
        if sign(middle)? == below { lower = middle } else { upper = middle }
    }
    Some(upper)
}

impl Solver {
    pub(super) fn by_monotony(&mut self, equation: &Expr, x: &Expr) -> Values {
        use Function::{Arg, Conjugate, Im, Re};
        // These would vanish on the real line, and hide a whole curve of complex solutions.
        (!equation.any(|node| matches!(node.as_call(), Some((Re | Im | Arg | Conjugate, _)))))
            .then_some(())?;
        let is_connected =
            x.is(Domain::POSITIVE) || x.is(Domain::NEGATIVE) || x.domain().meets(Domain::ZERO);
        let domain = if x.is(Domain::REAL) && is_connected { x.domain() } else { Domain::REAL };
        let line = Expr::fresh_symbol("t", domain, &[equation]);
        let function = equation.at(x, &line);
        (is_smooth_and_real(&function, &line) && crosses_once(&function, &line)).then_some(())?;
        let is_root = |root: &Expr| may_lie_in(root, domain) && vanishes(&equation.at(x, root));
        let root = Some(Expr::zero()).filter(is_root).or_else(|| {
            let digits = Number::from(Float::from_f64(crossing(&function, &line)?)?);
            Some(nsimplify(&digits.into(), &Recognition::default())).filter(is_root)
        })?;
        self.is_partial |= !x.is(Domain::REAL);
        let values = vec![root];
        self.steps.push(Step::values(Rule::Monotonic, x, &values));
        Some(values)
    }
}
