//! Functions that cancel against a relative, as `erfc(x)` does against `erf(x)`.

use caracas_expr::Function::{self, *};
use caracas_expr::{Domain, Expr};

use crate::parts::{calls, map_kernels};
use crate::rational::rational_form;
use crate::rewrite::{Target, in_terms_of};
use crate::size::shortest;

/// Some functions, the partners of which one must occur too, and what the first are written in.
const KIN: [(&[Function], &[Function], Function); 8] = [
    (&[Erfc], &[Erf, Erfc], Erf),
    (&[Erf], &[Erfc], Erfc),
    (&[Acos], &[Asin, Acos], Asin),
    (&[Acot], &[Atan], Atan),
    (&[UpperGamma], &[LowerGamma, Gamma], LowerGamma),
    (&[Max, Min], &[Max, Min, Abs], Abs),
    (&[Im, Conjugate, Abs], &[Re, Im, Conjugate], Re),
    (&[Asinh, Acosh, Atanh], &[Log], Log),
];

/// The shortest form that writing related functions in terms of each other gives.
pub(crate) fn complementary_form(expr: &Expr, kernels: &[Expr]) -> Option<Expr> {
    let has = |functions: &[Function]| kernels.iter().any(|kernel| calls(kernel, functions));
    let related = KIN.iter().filter(|(sources, partners, _)| has(sources) && has(partners));
    let translated = related.map(|&(sources, _, target)| {
        map_kernels(expr, |k| {
            calls(k, sources).then(|| in_terms_of(k, Target::Function(target)))?
        })
    });
    let mut forms: Vec<Expr> = translated.collect();
    forms.extend(
        has(&[LambertW, Atan, Heaviside]).then(|| map_kernels(expr, |k| paired(k, kernels))),
    );
    forms.retain(|form| form != expr);
    (!forms.is_empty()).then(|| shortest(expr.clone(), forms.iter().map(rational_form)))
}

/// A kernel in terms of another that occurs too.
fn paired(kernel: &Expr, kernels: &[Expr]) -> Option<Expr> {
    if let Some(w) = kernel.as_exp() {
        let (count, w) = w.split_coefficient();
        let argument = w.argument_of(LambertW).filter(|_| kernels.contains(&w))?;
        return Some((argument / &w).powi(count.to_i64()?));
    }
    let (partner, total) = match kernel.as_call()? {
        (Atan, [x]) if x.is(Domain::REAL) => (x.recip().atan(), Expr::pi() * Sign.of(x) / 2),
        (Heaviside, [x]) => (Heaviside.of(&-x), Expr::one()),
        _ => return None,
    };
    let earlier = kernels.split(|other| other == kernel).next()?;
    earlier.contains(&partner).then(|| total - partner)
}
