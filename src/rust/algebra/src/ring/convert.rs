//! From an expression to a rational function of a ring's generators.

use caracas_arith::{Integer, Number, Rational};
use caracas_expr::{Expr, Kind, Sum};
use caracas_poly::{Exponents, Poly, RationalFunction};
use caracas_runtime::budget::spend;
use caracas_runtime::stack::descend;
use rustc_hash::FxHashMap;

use super::Ring;
use super::generators::{self, Piece};

/// What one conversion has found so far.
#[derive(Default)]
struct Known {
    fractions: FxHashMap<Expr, RationalFunction>,
    /// For each factor, the variable and the exponent if it is a positive power of a variable.
    powers: FxHashMap<Expr, Option<(usize, u32)>>,
}

impl Ring {
    /// An expression in lowest terms, with floats read by their shortest decimal spelling. `None`
    /// if it divides by 0 or has a generator that the ring lacks.
    pub fn fraction(&self, expr: &Expr) -> Option<RationalFunction> {
        self.reduce(self.convert(expr, &mut Known::default())?)
    }

    fn convert(&self, expr: &Expr, known: &mut Known) -> Option<RationalFunction> {
        if let Some(place) = self.generators[..self.leading].iter().position(|own| own == expr) {
            return Some(self.variable(place));
        }
        if let Some(value) = known.fractions.get(expr) {
            return Some(value.clone());
        }
        let value = descend(|| self.convert_parts(expr, known))?;
        known.fractions.insert(expr.clone(), value.clone());
        Some(value)
    }

    fn convert_parts(&self, expr: &Expr, known: &mut Known) -> Option<RationalFunction> {
        let constant = |c: &Number| RationalFunction::constant(self.variables(), &c.rationalized());
        match expr.kind() {
            Kind::Number(number) => Some(constant(number)),
            Kind::Sum(sum) => self.convert_sum(sum, known),
            Kind::Product(product) => {
                product.factors.iter().try_fold(constant(&product.coefficient), |total, factor| {
                    Some(total * self.convert(factor, known)?)
                })
            }
            _ if self.generators[..self.leading].contains(expr) => self.convert(expr, known),
            _ => {
                generators::pieces(expr).iter().try_fold(constant(&Number::ONE), |total, piece| {
                    Some(total * self.convert_piece(piece, known)?)
                })
            }
        }
    }

    /// Terms that are monomials go straight into one polynomial.
    fn convert_sum(&self, sum: &Sum, known: &mut Known) -> Option<RationalFunction> {
        let variables = self.variables();
        let mut monomials = vec![(Exponents::from_elem(0, variables), sum.constant.rationalized())];
        let mut addends = Vec::new();
        for (term, coefficient) in &sum.terms {
            let coefficient = coefficient.rationalized();
            match self.monomial(term, known) {
                Some(exponents) => monomials.push((exponents, coefficient)),
                None => addends.push(
                    self.convert_parts(term, known)?
                        * RationalFunction::constant(variables, &coefficient),
                ),
            }
        }
        let (numerator, denominator) = over_common_denominator(variables, monomials);
        let polynomial = RationalFunction::new(numerator, Poly::constant(variables, denominator));
        Some(match addends.is_empty() {
            true => polynomial,
            false => RationalFunction::sum(variables, addends.into_iter().chain([polynomial])),
        })
    }

    /// The exponents, if the term is a product of positive powers of distinct variables.
    fn monomial(&self, term: &Expr, known: &mut Known) -> Option<Exponents> {
        let mut exponents = Exponents::from_elem(0, self.variables());
        for factor in term.symbolic_factors() {
            spend(2);
            let (place, exponent) = known.powers.get(factor).copied().unwrap_or_else(|| {
                let power = self.power_of_variable(factor);
                known.powers.insert(factor.clone(), power);
                power
            })?;
            (exponents[place] == 0).then(|| exponents[place] = exponent)?;
        }
        Some(exponents)
    }

    fn power_of_variable(&self, factor: &Expr) -> Option<(usize, u32)> {
        let leading = &self.generators[..self.leading];
        let lead = |expr: &Expr| leading.iter().position(|own| own == expr);
        if factor.is_sum() || leading.contains(factor) {
            return Some((lead(factor)?, 1));
        }
        let [piece] = &generators::pieces(factor)[..] else { return None };
        let (place, exponent) = match piece.whole_power_of_compound(leading) {
            // A relation could lower the degree of the base.
            Some(_) if !self.relations.is_empty() => return None,
            Some(exponent) => (lead(&piece.base)?, exponent),
            None => *self.powers.get(piece)?,
        };
        Some((place, u32::try_from(exponent).ok()?))
    }

    fn convert_piece(&self, piece: &Piece, known: &mut Known) -> Option<RationalFunction> {
        let Some(exponent) = piece.whole_power_of_compound(&self.generators[..self.leading]) else {
            let (place, exponent) =
                self.powers.get(piece).copied().or_else(|| self.place(piece))?;
            return Some(self.variable(place).pow(exponent));
        };
        let base = self.reduce(self.convert(&piece.base, known)?)?;
        (exponent >= 0 || !base.is_zero()).then(|| base.pow(exponent))
    }

    /// The generator and the exponent for a power that the ring was not built from.
    fn place(&self, piece: &Piece) -> Option<(usize, i64)> {
        let kin = self.powers.iter().filter_map(|(other, &(place, exponent))| {
            if other.base != piece.base || other.direction != piece.direction {
                return None;
            }
            let exponent =
                (&piece.multiple / &other.multiple * Rational::whole(exponent)).to_i64()?;
            Some((place, i64::from(i32::try_from(exponent).ok()?)))
        });
        kin.min()
    }
}

/// Some terms as a polynomial over their least common denominator.
pub(crate) fn over_common_denominator(
    variables: usize,
    terms: Vec<(Exponents, Rational)>,
) -> (Poly, Integer) {
    let fractions = terms.iter().filter(|(_, coefficient)| !coefficient.is_integer());
    let common = fractions.fold(Integer::ONE, |lcm, (_, c)| lcm.lcm(c.denominator()));
    let whole = |(exponents, coefficient): (Exponents, Rational)| {
        (exponents, coefficient.numerator() * (&common / coefficient.denominator()))
    };
    (Poly::from_terms(variables, terms.into_iter().map(whole)), common)
}
