//! Sums of logarithms. `c*sum(n*log(u)) + d = 0` with whole `n` implies `product(u^n) = exp(-d/c)`.

use caracas_algebra::{cancel, distribute, numer_denom};
use caracas_expr::{Expr, Function};
use caracas_simplify::shortest;

use super::Values;
use super::monomial::{common_unit, in_primes};
use crate::solver::Solver;
use crate::{Rule, Step};

impl Solver {
    pub(super) fn by_logarithms(&mut self, equation: &Expr, x: &Expr) -> Values {
        let (mut weights, mut arguments, mut rest) = (Vec::new(), Vec::new(), Vec::new());
        let is_logarithm =
            |node: &Expr| node.argument_of(Function::Log).is_some_and(|u| u.depends_on(x));
        equation.any(is_logarithm).then_some(())?;
        for term in distribute(&numer_denom(equation).0).terms() {
            let (weight, part) = term.split_factors(x);
            match part.argument_of(Function::Log) {
                None if part.any(is_logarithm) => return None,
                None => rest.push(term),
                Some(argument) => match arguments.iter().position(|own| own == argument) {
                    Some(at) => weights[at] = &weights[at] + weight,
                    None => {
                        weights.push(weight);
                        arguments.push(argument.clone());
                    }
                },
            }
        }
        let (unit, counts) = common_unit(&weights.iter().map(in_primes).collect::<Vec<_>>())?;
        let product = Expr::product(arguments.iter().zip(counts).map(|(u, count)| u.powi(count)));
        let exponent = -Expr::sum(rest) / &unit;
        let target = shortest(exponent.exp(), [distribute(&cancel(&in_primes(&exponent))).exp()]);
        self.divisors.push(unit);
        self.steps.push(Step::values(
            Rule::CombineLogarithms,
            &product,
            std::slice::from_ref(&target),
        ));
        self.values(&(product - target), x)
    }
}
