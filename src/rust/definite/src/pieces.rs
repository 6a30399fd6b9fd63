//! Integrands that change their formula along the range, and impulses.

use caracas_algebra::distribute;
use caracas_analysis::is_piecewise;
use caracas_assume::{Attempt, Failure, Known, require, without_questions_about};
use caracas_expr::{Domain, Expr, Form, Function::*, Kind};
use caracas_sums::{Outcome, summation};

use crate::integral::Integral;
use crate::search::{Search, sum_of};

fn changes_formula(node: &Expr, x: &Expr) -> bool {
    let is_other = matches!(
        node.kind(),
        Kind::Call(Floor | Ceiling | Mod, _) | Kind::Form(Form::Relation(_), _)
    );
    is_piecewise(node, x) || is_other && node.depends_on(x)
}

pub fn has_pieces_or_steps(f: &Expr, x: &Expr) -> bool {
    f.any(|node| changes_formula(node, x))
}

fn is_impulse(node: &Expr, x: &Expr) -> bool {
    node.argument_of(DiracDelta).is_some() && node.depends_on(x)
}

impl Integral {
    pub fn has_breakpoints(&self) -> bool {
        has_pieces_or_steps(&self.f, &self.x)
    }
}

impl Search<'_> {
    /// Removes one operation with pieces or steps, innermost and conditions first, after cutting the range where it acts.
    pub fn by_pieces(&self, integral: &Integral) -> Attempt<Expr> {
        let Integral { f, x, .. } = integral;
        if f.any(|node| is_impulse(node, x)) {
            return self.with_impulses(integral);
        }
        require(!f.any(|node| node.as_binding().is_some() && has_pieces_or_steps(node, x)))?;
        let with = |old: &Expr, new: Expr| {
            self.value(&integral.of(f.replace(|node| (node == old).then(|| new.clone()))))
        };
        let is_relation = |node: &Expr| matches!(node.kind(), Kind::Form(Form::Relation(_), _));
        if let Some(fixed) = f.find(|node| is_relation(node) && !node.depends_on(x)).first() {
            return with(fixed, Expr::truth(self.facts.holds(fixed)?));
        }
        let innermost = f.find(|node| {
            changes_formula(node, x) && !node.children().any(|arg| has_pieces_or_steps(arg, x))
        });
        let chosen =
            innermost.iter().find(|node| is_relation(node)).or(innermost.first()).known()?;
        if let Some((Mod, [u, modulus])) = chosen.as_call() {
            return with(chosen, u - modulus * Floor.of(&(u / modulus)));
        }
        let points = self.breakpoints(chosen, integral)?;
        if points.is_empty() {
            with(chosen, self.analysis.formula_on(chosen, &integral.range())?)
        } else {
            self.total(&integral.cut_at(&points))
        }
    }

    /// A range of many unit steps of `floor(x)` or `ceiling(x)`, as a sum of integrals over one.
    pub fn by_unit_steps(&self, integral: &Integral) -> Attempt<Expr> {
        const FEW_STEPS: i64 = 20;
        let Integral { f, x, lower, upper } = integral;
        require(f.contains(&Floor.of(x)) || f.contains(&Ceiling.of(x)))?;
        require((upper - lower).to_i64().is_none_or(|count| count > FEW_STEPS))?;
        require(lower.is(Domain::INTEGER) && upper.is(Domain::INTEGER | Domain::PLUS_INFINITY))?;
        let domain = match lower.is(Domain::NONNEGATIVE) {
            true => lower.domain() & Domain::ZERO | Domain::POSITIVE,
            false => Domain::REAL,
        };
        let k = Expr::fresh_symbol("k", domain & Domain::INTEGER, &[f, lower, upper]);
        let t = integral.variable_in(Domain::POSITIVE);
        let steps = [(Floor.of(x), k.clone()), (Ceiling.of(x), &k + 1)];
        let f = integral.of(f.subs(&steps)).moved(&(&t + &k));
        require(integral.is_finite() || self.facts.proves(&f, Domain::NONNEGATIVE))?;
        let step = self.value(&Integral { f, x: t, lower: Expr::zero(), upper: Expr::one() });
        let step = without_questions_about(&[&k], step)?;
        let Outcome::Value(sum) = summation(&step, &k, lower, &(upper - 1)) else {
            return Err(Failure::Unknown);
        };
        let mut cases = sum.as_pieces().into_iter().flatten();
        let chosen = cases.find_map(|(value, condition)| {
            self.facts.holds(condition).map(|holds| holds.then(|| value.clone())).transpose()
        });
        Some(chosen.transpose()?.unwrap_or(sum.clone())).filter(|value| !value.has_form()).known()
    }

    fn with_impulses(&self, integral: &Integral) -> Attempt<Expr> {
        let x = &integral.x;
        let (sharp, smooth): (Vec<_>, Vec<_>) = (distribute(&integral.f).terms().into_iter())
            .partition(|term| term.any(|node| is_impulse(node, x)));
        let sifted = sharp.into_iter().map(|term| self.sifted(&integral.of(term)));
        let smooth = self.value(&integral.of(Expr::sum(smooth)));
        Ok(sum_of(sifted.chain([smooth]).collect::<Attempt<_>>()?))
    }

    /// The integral of a multiple of an impulse at simple zeros. One at a bound counts half.
    fn sifted(&self, integral: &Integral) -> Attempt<Expr> {
        let Integral { f, x, .. } = integral;
        let impulse = f.symbolic_factors().iter().find(|factor| is_impulse(factor, x)).known()?;
        let (weight, args) = (f / impulse, impulse.as_call().known()?.1);
        require(!weight.any(|node| is_impulse(node, x)))?;
        let (g, order) = (&args[0], args.get(1).map_or(Some(0), Expr::to_i64).known()?);
        let slope = g.derivative(x);
        let weight = (0..order).fold(weight, |weight, _| -(weight / &slope).derivative(x));
        let zeros = self.analysis.zeros(g, &integral.range())?;
        let inner = self.analysis.ascending(zeros)?.into_iter().map(|point| (point, 1));
        let ends = integral.ends().map(|(end, _)| (end.clone(), 2));
        let mut total = Vec::new();
        for (point, parts) in inner.chain(ends).filter(|(point, _)| !point.has_non_finite()) {
            if !self.facts.is(&distribute(&g.at(x, &point)), Domain::NONZERO_REAL)? {
                require(parts == 1 || order == 0)?;
                total.push((&weight / slope.abs()).at(x, &point) / parts);
            }
        }
        Some(Expr::sum(total)).filter(|total| total.has_form() || !total.has_non_finite()).known()
    }
}
