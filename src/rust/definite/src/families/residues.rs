//! Rational functions times waves over the whole line, by residues and Jordan's lemma.

use caracas_algebra::{
    coefficients, distribute, factor, real_and_imaginary, roots, split_quotient,
};
use caracas_assume::{Attempt, Known, require};
use caracas_expr::{Domain, Expr, Function::*};
use caracas_integrals::shape::{calls, is_rational};
use caracas_limits::residue;
use caracas_pattern::{quadratic, slope};
use caracas_simplify::{Target, rewrite};

use crate::integral::Integral;
use crate::search::Search;

impl Search<'_> {
    /// For the whole line. A real pole must cancel between the terms.
    pub fn by_residues(&self, integral: &Integral) -> Attempt<Expr> {
        let Integral { f, x, .. } = integral;
        let is_wave = |node: &Expr| node.depends_on(x) && calls(node, |f| matches!(f, Sin | Cos));
        let in_exponentials = f.replace(|node| is_wave(node).then(|| rewrite(node, Target::Exp)));
        let mut parts: Vec<(Expr, Expr)> = Vec::new();
        for term in distribute(&in_exponentials).terms() {
            let (waves, rational) =
                term.partition_factors(|f| f.depends_on(x) && f.as_exp().is_some());
            require(is_rational(&rational, x))?;
            let exponent =
                Expr::sum(waves.symbolic_factors().iter().filter_map(Expr::as_exp).cloned());
            let (phase, exponent) = distribute(&exponent).split_terms(x);
            let frequency = match exponent.is_zero() {
                true => Expr::zero(),
                false => distribute(&(slope(&exponent, x).known()? / Expr::i())),
            };
            require(self.facts.proves(&frequency, Domain::REAL))?;
            match parts.iter_mut().find(|(known, _)| *known == frequency) {
                Some((_, sum)) => *sum = &*sum + rational * phase.exp(),
                None => parts.push((frequency, rational * phase.exp())),
            }
        }
        let values =
            parts.iter().map(|(frequency, rational)| self.closed(rational, frequency, integral));
        let value = Expr::sum(values.collect::<Attempt<Vec<_>>>()?);
        let is_real = self.facts.proves(f, Domain::REAL);
        Ok(if is_real { real_and_imaginary(&distribute(&value)).0 } else { value })
    }

    /// The integral of `rational * exp(I*frequency*x)`, on a path that passes half above and half
    /// below each real pole.
    fn closed(&self, rational: &Expr, frequency: &Expr, whole: &Integral) -> Attempt<Expr> {
        let x = &whole.x;
        let rational = factor(rational);
        let (above, below) = split_quotient(&rational);
        let length = |polynomial: &Expr| coefficients(polynomial, x).map(|all| all.len()).known();
        let sign = self.facts.sign(frequency)?;
        require(length(&above)? + usize::from(sign == 0) < length(&below)?)?;
        let side = if sign < 0 { -1 } else { 1 };
        let function = &rational * (Expr::i() * frequency * x).exp();
        let mut residues = Vec::new();
        let is_divisor =
            |part: &&Expr| part.depends_on(x) && part.as_power().1.is(Domain::NEGATIVE);
        for part in rational.symbolic_factors().iter().filter(is_divisor) {
            let (polynomial, order) = (part.as_power().0, -part.as_power().1);
            for pole in self.roots(polynomial, x)? {
                let height = self.facts.sign(&real_and_imaginary(&pole).1)?;
                if height == 0 {
                    require(self.converges_at(&whole.between(&pole, &whole.upper), 0)?)?;
                }
                if height != -side {
                    let own = match order.is_one() {
                        true => {
                            (&function / part).at(x, &pole)
                                / distribute(&polynomial.derivative(x).at(x, &pole))
                        }
                        false => residue(&function, x, &pole).known()?,
                    };
                    residues.push(own * (1 + height.abs()));
                }
            }
        }
        let sum = Expr::sum(residues);
        require(!sum.has_non_finite()).map(|()| side * Expr::pi() * Expr::i() * sum)
    }

    /// The roots of an irreducible polynomial, which must stay distinct, in radicals.
    fn roots(&self, polynomial: &Expr, x: &Expr) -> Attempt<Vec<Expr>> {
        if let Some([a, b, c]) = &quadratic(polynomial, x) {
            let gap = factor(&(4 * a * c - b.powi(2)));
            self.facts.require_positive(&gap)?;
            return Ok([1, -1].map(|side| (side * Expr::i() * gap.sqrt() - b) / (2 * a)).to_vec());
        }
        let all: Vec<Expr> =
            roots(polynomial, x).known()?.into_iter().map(|(root, _)| root).collect();
        require(all.iter().all(|root| !root.has_form() && root.size() < 40)).map(|()| all)
    }
}
