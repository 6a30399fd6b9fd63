//! `nsimplify()`: exact numbers for floats, within a tolerance or in terms of given constants.
//! Without either, it is the engine's own reading of floats.

use caracas_algebra::Floats;
use caracas_arith::{EVIDENCE_BITS, Float, NOISE_BITS, Number, Rational};
use caracas_expr::{Expr, Kind};

use crate::size::shortest;

/// What [`nsimplify`] may use.
#[derive(Clone, Debug, Default)]
pub struct Recognition {
    /// Constants of which a number may be a rational multiple, besides pi.
    pub constants: Vec<Expr>,
    /// The absolute error that is allowed. By default it is that of the float's last bits.
    pub tolerance: Option<Rational>,
    /// Whether only fractions are wanted.
    pub rational: bool,
}

/// Replaces each float by a simple exact number that is as close as the float can tell, or else
/// by the fraction that its decimal spelling shows.
pub fn nsimplify(expr: &Expr, options: &Recognition) -> Expr {
    if let (Some(_), true) = (&options.tolerance, expr.is_numeric() && !expr.has_float()) {
        let rounded = expr.rounded(Float::DOUBLE);
        return if rounded.has_float() { nsimplify(&rounded, options) } else { expr.clone() };
    }
    expr.transform(|node, recurse| match node.kind() {
        _ if !node.has_float() => node.clone(),
        Kind::Number(Number::Float(value)) => recognise(value, options),
        Kind::Sum(_) => Expr::sum(node.terms().iter().map(recurse)),
        Kind::Product(_) => Expr::product(node.factors().iter().map(recurse)),
        _ => node.map_children(recurse),
    })
}

fn recognise(float: &Float, options: &Recognition) -> Expr {
    let multiple = |constant: &Expr| multiple_of(constant, float, options.tolerance.as_ref());
    let given = Expr::from(float.clone());
    let fraction = options.tolerance.as_ref().and_then(|_| multiple(&Expr::one()));
    let fraction = fraction.unwrap_or_else(|| given.rationalized());
    let named: Vec<Expr> = options.constants.iter().filter_map(multiple).collect();
    match () {
        () if options.rational => fraction,
        () if named.is_empty() && options.tolerance.is_none() => Floats::of([&given]).exact(&given),
        () => shortest(fraction, named),
    }
}

/// The simplest rational multiple of a constant within the tolerance. Without one, it must agree
/// up to noise, and have far fewer digits than it explains.
fn multiple_of(constant: &Expr, float: &Float, tolerance: Option<&Rational>) -> Option<Expr> {
    let precision = float.precision() + EVIDENCE_BITS;
    let unit = constant.rounded(precision).as_number()?.to_float(precision).to_rational();
    let (value, bits) = (float.to_rational(), u64::from(float.significant_bits()));
    let fits = |q: &Rational| match tolerance {
        Some(tolerance) => (q * &unit - &value).abs() <= *tolerance,
        None => {
            let agreement = u64::from(float.agreement(&(q * &unit)));
            agreement + u64::from(NOISE_BITS) >= bits
                && q.written_bits() + u64::from(EVIDENCE_BITS) <= agreement
        }
    };
    let ratio = (!unit.is_zero()).then(|| &value / &unit)?;
    Some(Expr::from(ratio.convergents().find(fits)?) * constant)
}
