//! The length of an expression as it is written.
//!
//! Each name and number counts as one leaf. Signs, fraction bars, exponents and further digits
//! count for less, and so decide between forms with equally many leaves.

use caracas_arith::{Integer, Number, Rational};
use caracas_expr::{Constant, Expr, Form, Kind};
use caracas_runtime::budget::spend;
use caracas_runtime::stack::descend;
use rustc_hash::FxHashMap;

/// What a name or a short number adds to the [`size`].
pub(crate) const LEAF: u64 = 4;
const BAR: u64 = 2;
const MINUS: u64 = 1;
const RAISED: u64 = 1;

/// Trees up to this size are cheaper to measure again than to remember.
const SMALL_TREE: u32 = 32;
/// Keeps sums of sizes from overflowing, however many nodes are shared.
const CEILING: u64 = 1 << 36;

/// The length that `simplify` minimises.
pub fn size(expr: &Expr) -> u64 {
    Ruler::default().size(expr)
}

/// The shortest of the forms; of equally short ones, the earliest.
pub fn shortest(first: Expr, others: impl IntoIterator<Item = Expr>) -> Expr {
    let mut ruler = Ruler::default();
    let mut best = first;
    for other in others {
        if other != best && ruler.size(&other) < ruler.size(&best) {
            best = other;
        }
    }
    best
}

#[derive(Default)]
struct Ruler {
    known: FxHashMap<Expr, u64>,
}

impl Ruler {
    fn size(&mut self, expr: &Expr) -> u64 {
        if expr.size() <= SMALL_TREE {
            return self.measure(expr);
        }
        if let Some(&known) = self.known.get(expr) {
            return known;
        }
        spend(SMALL_TREE.into());
        let size = descend(|| self.measure(expr)).min(CEILING);
        self.known.insert(expr.clone(), size);
        size
    }

    fn measure(&mut self, expr: &Expr) -> u64 {
        match expr.kind() {
            Kind::Symbol(_) | Kind::Constant(_) => LEAF,
            Kind::Call(..) | Kind::Form(..) => {
                let parts: u64 = expr.children().map(|child| self.size(child)).sum();
                LEAF + parts + u64::from(hides_constant(expr))
            }
            Kind::Sum(sum) => {
                let constant =
                    if sum.constant.is_zero() { 0 } else { self.term(&sum.constant, &[]) };
                let terms = sum.terms.iter().map(|(term, c)| self.term(c, term.symbolic_factors()));
                let all_negative =
                    !sum.constant.is_positive() && sum.terms.iter().all(|(_, c)| c.is_negative());
                constant + terms.sum::<u64>() + MINUS * u64::from(all_negative)
            }
            Kind::Number(_) | Kind::Product(_) | Kind::Power(..) => {
                let coefficient = expr.coefficient();
                self.term(&coefficient, expr.symbolic_factors())
                    + MINUS * u64::from(coefficient.is_negative())
            }
        }
    }

    /// A product without its sign, written as one fraction.
    fn term(&mut self, coefficient: &Number, factors: &[Expr]) -> u64 {
        let (mut above, mut below) = match coefficient.as_rational() {
            Some(value) => (whole_factor(value.numerator()), whole_factor(value.denominator())),
            None => (LEAF, 0),
        };
        for factor in factors {
            let Kind::Power(base, exponent) = factor.kind() else {
                above += self.size(factor);
                continue;
            };
            match exponent.as_rational() {
                _ if base.is_constant(Constant::E) => above += LEAF + self.size(exponent),
                Some(count) => {
                    let side = if count.is_negative() { &mut below } else { &mut above };
                    *side += self.size(base) + rational_exponent(&count.abs());
                }
                None => above += self.size(base) + RAISED + self.size(exponent),
            }
        }
        above.max(LEAF) + if below > 0 { BAR + below } else { 0 }
    }
}

/// Whether a constant factor stands inside a sum or an integral, rather than before it.
fn hides_constant(expr: &Expr) -> bool {
    let Kind::Form(Form::Summation | Form::Integral, args) = expr.kind() else { return false };
    args[0].is_product() && args[0].factors().iter().any(|factor| !factor.mentions(&args[1]))
}

fn whole(value: &Integer) -> u64 {
    LEAF + value.bits() / 5
}

/// A factor of 1 is not written.
fn whole_factor(value: &Integer) -> u64 {
    if value.bits() == 1 { 0 } else { whole(value) }
}

fn rational_exponent(count: &Rational) -> u64 {
    match count {
        _ if count.is_one() => 0,
        _ if *count == Rational::HALF => LEAF,
        _ => RAISED + whole(count.numerator()) + whole_factor(count.denominator()),
    }
}
