//! Antiderivatives without spurious jumps, so that `F(b) - F(a)` is the integral.
//!
//! A substitution or a branch factor gives a formula that is right between certain points and
//! jumps at them. If the samples show such a jump, the formula is changed by a function that is
//! constant between them: by other forms of its inverse functions where that helps (`tangents`,
//! `branches`), and otherwise by explicit steps (`steps`).

mod branches;
mod moduli;
mod steps;
mod tangents;

use caracas_expr::{Domain, Expr, Function::*, Kind, Singularity};
use caracas_pattern::slope;
use caracas_runtime::budget::{MILLISECOND, attempt};
use caracas_simplify::size;
use rustc_hash::FxHashSet;

use crate::samples::jumps;
use crate::tidy::flattened;
use moduli::{with_moduli, with_signs};
pub use steps::without_holes;
use tangents::is_tangent;

const WORK: u64 = 300 * MILLISECOND;
const MENDING_WORK: u64 = 2 * WORK;
/// How many kinds of singular points get steps.
const MOST_MARKERS: usize = 6;

/// An antiderivative of `f` that is continuous wherever `f` is real and integrable: `primitive`
/// itself unless that jumps, and `None` if the jumps cannot be taken out. `integrate` gives an
/// antiderivative that may jump.
pub fn continuous(
    primitive: &Expr,
    f: &Expr,
    x: &Expr,
    integrate: impl Fn(&Expr, &Expr) -> Option<Expr>,
) -> Option<Expr> {
    let has_impulse = f.any(|node| matches!(node.as_call(), Some((DiracDelta, _))));
    if has_impulse || !primitive.any(|node| node.depends_on(x) && may_jump(node, x)) {
        return Some(primitive.clone());
    }
    // Steps that are not evenly spaced are neither found for certain nor summed.
    let is_curved = |u: &Expr| u.depends_on(x) && slope(u, x).is_none();
    if primitive.any(|node| node.argument_of(Floor).is_some_and(is_curved)) {
        return None;
    }
    let symbols = f.free_symbols().into_iter().chain([x.clone()]);
    let pairs: Vec<_> = symbols.filter_map(|symbol| Some((real(&symbol)?, symbol))).collect();
    let entered: Vec<_> = pairs.iter().map(|(new, old)| (old.clone(), new.clone())).collect();
    let problem = Problem { f: f.subs(&entered), x: x.subs(&entered) };
    let given = primitive.subs(&entered);
    match attempt(WORK, || problem.has_jump(&given)) {
        Some(true) => {}
        // Too long to look at, and of a kind that nearly always jumps.
        None if primitive.any(|node| is_tangent(node, x)) => return None,
        _ => return Some(primitive.clone()),
    }
    let again = || {
        let form = with_moduli(&problem.f, &problem.x);
        (form.subs(&pairs) != *f).then(|| integrate(&form, &problem.x))?
    };
    let plain = attempt(WORK, || with_moduli(&given, &problem.x));
    let plain = plain.filter(|plain| *plain != given && size(plain) <= size(&given));
    let mut starts = attempt(WORK, again).flatten().into_iter().chain(plain).chain([given]);
    let result = starts.find_map(|start| attempt(MENDING_WORK, || problem.mended(&start))?)?;
    // Roots of squares keep the result true for complex parameters, too.
    Some(result.subs(&pairs).replace(|node| {
        let (function @ (Abs | Sign), [a]) = node.as_call()? else { return None };
        let is_new = !a.depends_on(x) && !a.is(Domain::REAL) && !primitive.contains(node);
        is_new.then(|| a.powi(2).sqrt() / if function == Sign { a.clone() } else { Expr::one() })
    }))
}

/// Whether the operation has branches, or may tend to two values where its argument has a pole, as
/// `erf(1/x)` does.
fn may_jump(node: &Expr, x: &Expr) -> bool {
    let is_singular = |part: &Expr| {
        part.depends_on(x) && part.singularities(x).is_some_and(|own| !own.markers.is_empty())
    };
    let is_function = node.as_call().is_some() || node.as_power().1.depends_on(x);
    has_branches(node) || is_function && node.children().any(|argument| argument.any(is_singular))
}

fn has_branches(node: &Expr) -> bool {
    match node.kind() {
        Kind::Power(base, exponent) => exponent.as_integer().is_none() && !base.is_numeric(),
        Kind::Call(function, args) => {
            (function.definition().singularities)(args).kind != Singularity::Pole
        }
        _ => node.as_pieces().is_some(),
    }
}

/// The symbol, with those of its values that are real.
fn real(symbol: &Expr) -> Option<Expr> {
    let domain = symbol.domain() & Domain::REAL;
    (domain != Domain::EMPTY).then_some(Expr::symbol_in(symbol.as_symbol()?.name(), domain))
}

/// An integrand in real symbols.
struct Problem {
    f: Expr,
    x: Expr,
}

impl Problem {
    fn has_jump(&self, primitive: &Expr) -> bool {
        jumps(primitive, &self.f, &self.x).next().is_some()
    }

    fn total_jump(&self, primitive: &Expr) -> f64 {
        jumps(primitive, &self.f, &self.x).map(|jump| jump.height).sum()
    }

    fn mended(&self, primitive: &Expr) -> Option<Expr> {
        let Problem { f, x } = self;
        let mut result = self.on_best_branches(tangents::rectified(&with_signs(primitive, x), x));
        if self.has_jump(&result) {
            result = steps::with_joined_floors(&result, x).unwrap_or(result);
        }
        for _ in 0..MOST_MARKERS {
            if !self.has_jump(&result) {
                return Some(result.split_terms(x).1);
            }
            let mut tried = FxHashSet::default();
            let current = result;
            result = jumps(&current, f, x)
                .filter(|jump| tried.insert(jump.marker.clone()))
                .find_map(|jump| steps::levelled(&current, &jump.marker, x))?;
        }
        None
    }

    /// Gives each term that is a multiple of an inverse function the form that jumps least.
    fn on_best_branches(&self, primitive: Expr) -> Expr {
        let mut terms = flattened(&primitive, &self.x);
        if terms.iter().all(|term| branches::other_forms(term, &self.x).is_empty()) {
            return primitive;
        }
        let mut best = (self.total_jump(&primitive), primitive);
        for place in 0..terms.len() {
            for form in branches::other_forms(&terms[place], &self.x) {
                if best.0 == 0.0 {
                    return best.1;
                }
                let old = std::mem::replace(&mut terms[place], form);
                let sum = Expr::sum(terms.clone());
                match self.total_jump(&sum) {
                    total if total < 0.99 * best.0 => best = (total, sum),
                    _ => terms[place] = old,
                }
            }
        }
        if best.0 == 0.0 {
            return best.1;
        }
        // Conjugate terms jump together, so that changing one alone is no gain.
        let sum = Expr::sum(terms.into_iter().map(|term| {
            let forms = branches::other_forms(&term, &self.x);
            let is_mendable = !forms.is_empty() && self.has_jump(&term);
            forms.into_iter().find(|form| is_mendable && !self.has_jump(form)).unwrap_or(term)
        }));
        if sum != best.1 && self.total_jump(&sum) < best.0 { sum } else { best.1 }
    }
}
