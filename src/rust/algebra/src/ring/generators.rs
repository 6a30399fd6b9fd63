//! Choosing the generators of a ring.
//!
//! Each power is split as `b^(c1*t1 + c2*t2 + ...)` with rational `c`. All powers `b^(c*t)` of one
//! family `(b, t)` are whole powers of one generator `b^(u*t)`, where `u` divides every `c`. So
//! `exp(x)`, `exp(-2*x)` and `exp(x/2)` share a generator, and so do `x` and `sqrt(x)`.

use std::cmp::Ordering;

use caracas_arith::primes::partial_factors;
use caracas_arith::{Number, Rational};
use caracas_expr::{Constant, DisplayOrder, Expr, Kind};
use caracas_runtime::budget::spend;
use rustc_hash::{FxHashMap, FxHashSet};

/// Powers stay unrelated when relating them would need a higher degree than this.
const LARGEST_SHARED_DEGREE: i64 = 120;

/// The power `base^(multiple*direction)`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Piece {
    pub base: Expr,
    pub direction: Expr,
    pub multiple: Rational,
}

impl Piece {
    fn new(base: &Expr, direction: &Expr, multiple: Rational) -> Piece {
        Piece { base: base.clone(), direction: direction.clone(), multiple }
    }

    pub fn value(&self) -> Expr {
        self.base.pow(&self.direction.scaled(&self.multiple.clone().into()))
    }

    /// The exponent, if this is a whole power of something that has parts of its own.
    pub fn whole_power_of_compound(&self, leading: &[Expr]) -> Option<i64> {
        let exponent = self.multiple.to_i64().filter(|e| i32::try_from(*e).is_ok())?;
        (self.direction.is_one() && is_compound(&self.base, leading)).then_some(exponent)
    }

    /// `n`, if this is the `n`-th root of something that the ring holds without it.
    pub fn root_degree(&self, leading: &[Expr]) -> Option<u32> {
        let degree = self.multiple.recip().to_i64().filter(|n| *n <= LARGEST_SHARED_DEGREE)?;
        (self.direction.is_one() && is_compound(&self.base, leading)).then_some(degree as u32)
    }
}

fn is_compound(base: &Expr, leading: &[Expr]) -> bool {
    matches!(base.kind(), Kind::Number(_) | Kind::Sum(_) | Kind::Product(_) | Kind::Power(..))
        || leading.contains(base)
}

/// The pieces whose product is `factor`, which is neither a number, a sum nor a product.
pub(super) fn pieces(factor: &Expr) -> Vec<Piece> {
    let one = Expr::one();
    if factor.is_constant(Constant::I) {
        return vec![Piece::new(&Expr::from(-1), &one, Rational::HALF)];
    }
    let (base, exponent) = factor.as_power();
    if base.is_zero() {
        return vec![Piece::new(base, exponent, Rational::ONE)];
    }
    let mut pieces = Vec::new();
    for term in exponent.terms() {
        let (multiple, direction) = term.split_coefficient();
        let multiple = multiple.rationalized();
        match base.as_integer().filter(|base| base.is_positive() && direction.is_one()) {
            Some(whole) => pieces.extend(partial_factors(whole).into_iter().map(|(prime, k)| {
                Piece::new(&prime.into(), &one, &multiple * Rational::whole(k as i64))
            })),
            None => pieces.push(Piece::new(base, &direction, multiple)),
        }
    }
    pieces
}

/// For each piece in the expressions, its generator and the power of that generator.
pub(super) fn choose<'a>(
    exprs: impl IntoIterator<Item = &'a Expr>,
    leading: &[Expr],
) -> Vec<(Piece, Piece, i64)> {
    let mut chosen = Vec::new();
    for ((base, direction), multiples) in families(exprs, leading) {
        let shared = shared_unit(&multiples);
        for multiple in multiples {
            let is_whole = multiple.to_i64().is_some_and(|e| i32::try_from(e).is_ok());
            let unit = match &shared {
                Some(unit) => unit.clone(),
                None if is_whole && direction.is_one() => Rational::ONE,
                None => multiple.abs(),
            };
            let power = (&multiple / &unit).to_i64().expect("the unit keeps powers small");
            let piece = |multiple| Piece::new(&base, &direction, multiple);
            chosen.push((piece(multiple), piece(unit), power));
        }
    }
    chosen
}

fn shared_unit(multiples: &[Rational]) -> Option<Rational> {
    let unit = multiples.iter().fold(Rational::ONE, |unit, multiple| unit.gcd(multiple));
    let largest = Rational::whole(LARGEST_SHARED_DEGREE) * &unit;
    multiples.iter().all(|multiple| multiple.abs() <= largest).then_some(unit)
}

fn families<'a>(
    exprs: impl IntoIterator<Item = &'a Expr>,
    leading: &[Expr],
) -> FxHashMap<(Expr, Expr), Vec<Rational>> {
    let mut families: FxHashMap<_, Vec<_>> = FxHashMap::default();
    let mut seen: FxHashSet<Expr> = leading.iter().cloned().collect();
    let mut pending: Vec<Expr> = Vec::new();
    let mut visit = |node: &Expr, pending: &mut Vec<Expr>| {
        spend(2);
        if node.as_number().is_none() && !seen.contains(node) {
            seen.insert(node.clone());
            pending.push(node.clone());
        }
    };
    exprs.into_iter().for_each(|expr| visit(expr, &mut pending));
    while let Some(node) = pending.pop() {
        spend(5);
        if node.is_sum() || node.is_product() {
            // A long sum has many terms, but few distinct factors to remember.
            let factors = node.children().flat_map(Expr::symbolic_factors);
            factors.for_each(|factor| visit(factor, &mut pending));
            continue;
        }
        for piece in pieces(&node) {
            if piece.direction.is_one() && is_compound(&piece.base, leading) {
                visit(&piece.base, &mut pending);
            }
            if piece.whole_power_of_compound(leading).is_none() {
                families.entry((piece.base, piece.direction)).or_default().push(piece.multiple);
            }
        }
        if let Some(root) = node.as_power().0.as_binding().filter(|_| is_root_of(node.as_power().0))
        {
            for term in root.body.terms() {
                visit(&term.split_factors(root.variable).0, &mut pending);
            }
        }
    }
    families
}

pub(crate) fn is_root_of(expr: &Expr) -> bool {
    matches!(expr.kind(), Kind::Form(caracas_expr::Form::RootOf(_), _))
}

/// The order that decides the signs of factors, as in SymPy: `x`, `y`, `z`, then `p` to `w`, then
/// `a` to `o`, each by its number, then other names, then everything else.
pub(super) fn compare(a: &Expr, b: &Expr, order: &mut DisplayOrder) -> Ordering {
    rank(a).cmp(&rank(b)).then_with(|| order.compare(a, b))
}

fn rank(generator: &Expr) -> (usize, &str, u64) {
    const LETTERS: &str = "xyzpqrstuvwabcdefghijklmno";
    let Some(symbol) = generator.as_symbol() else {
        let is_number = generator.as_power().0.as_number().is_some_and(Number::is_positive);
        return (LETTERS.len() + 1 + usize::from(is_number || generator.is_numeric()), "", 0);
    };
    let stem = symbol.name().trim_end_matches(|c: char| c.is_ascii_digit());
    let number = symbol.name()[stem.len()..].parse().unwrap_or(0);
    let letter = LETTERS.find(stem).filter(|_| stem.len() == 1);
    (letter.unwrap_or(LETTERS.len()), stem, number)
}
