//! A strictly monotonic function has at most one zero, so finding one by trial is a solution.

use caracas_algebra::factor_terms;
use caracas_expr::{Domain, Expr, Function, Kind};

use super::Values;
use crate::check::{may_lie_in, place, vanishes};
use crate::solver::Solver;
use crate::{Rule, Step};

const LARGEST_TRIAL: i64 = 12;

/// Whether the function is real and differentiable wherever `x` may lie.
pub fn is_smooth_and_real(expr: &Expr, x: &Expr) -> bool {
    use Function::{Asinh, Atan, Cos, Cosh, Erf, Erfc, Log, Sin, Sinh, Tanh};
    let is_rough = |node: &Expr| match node.kind() {
        Kind::Power(base, exponent) => {
            let is_whole =
                exponent.to_i64().is_some_and(|power| power > 0 || base.is(Domain::NONZERO));
            !is_whole && !base.is(Domain::POSITIVE)
        }
        Kind::Call(Log, args) => !args[0].is(Domain::POSITIVE),
        Kind::Call(Sin | Cos | Atan | Sinh | Cosh | Tanh | Asinh | Erf | Erfc, _) => false,
        kind => matches!(kind, Kind::Call(..) | Kind::Form(..)),
    };
    expr.is(Domain::REAL) && !expr.any(|node| node.depends_on(x) && is_rough(node))
}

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
        let trials =
            (0..=2 * LARGEST_TRIAL).flat_map(|halves| [halves, -halves]).map(|h| Expr::ratio(h, 2));
        let root =
            trials.filter(|t| may_lie_in(t, domain)).find(|t| vanishes(&equation.at(x, t)))?;
        self.is_partial |= !x.is(Domain::REAL);
        let values = vec![root];
        self.steps.push(Step::values(Rule::Monotonic, x, &values));
        Some(values)
    }
}
