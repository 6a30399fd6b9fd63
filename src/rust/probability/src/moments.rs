//! The expectation over one variable: by linearity and the family's formulas, and otherwise as an
//! integral or a sum.

use caracas_algebra::{Hints, coefficients, expand_with};
use caracas_assume::Facts;
use caracas_definite::integrate;
use caracas_expr::{Domain, Expr, Form, Function, Kind, Relation};
use caracas_pattern::slope;
use caracas_sums::{Outcome, summation_given};

use crate::kernel::{Kernel, KernelTerm};
use crate::law::{Law, Moment};
use crate::{Distribution, Failure};

/// Takes expectations over one variable, and gathers what their existence depends on.
pub(crate) struct Averager<'a> {
    pub variable: &'a Expr,
    pub distribution: &'a Distribution,
    /// What is known of the parameters and the variables.
    pub facts: &'a Facts,
    /// Conditions on the parameters.
    pub conditions: Vec<Expr>,
    /// The sizes of terms whose mean is 0 by symmetry. They must have expectations themselves.
    pub vanished: Vec<Expr>,
}

const MOST_EARLY_CASES: i64 = 1000;
const SPLITTING: Hints = Hints { denominators: false, ..Hints::DEFAULT };

impl Averager<'_> {
    pub fn mean(&mut self, f: &Expr) -> Result<Expr, Failure> {
        let (constant, varying) = f.split_terms(self.variable);
        if varying.is_zero() {
            return Ok(constant);
        }
        if let Some(atom) = self.distribution.atom() {
            return Ok(f.at(self.variable, &atom));
        }
        let law = self.distribution.law();
        if let Some((eventual, correction)) = without_early_cases(&varying, self.variable, &*law) {
            return Ok(constant + self.mean(&eventual)? + correction);
        }
        let moment = match self.by_terms(&varying, &*law)? {
            Some(moment) => moment,
            None => self.directly(&varying, &*law)?,
        };
        let conditions =
            moment.conditions.iter().map(|c| self.facts.settle(&self.facts.refined(c))).collect();
        let moment = Moment { conditions, ..moment };
        if moment.is_impossible() {
            return Err(Failure::NoMoment(self.variable.clone()));
        }
        self.conditions.extend(moment.conditions);
        Ok(constant + moment.value)
    }

    /// `None` if the terms cannot be taken one at a time.
    fn by_terms(&mut self, f: &Expr, law: &dyn Law) -> Result<Option<Moment>, Failure> {
        let (mut total, mut rest, mut kinds) = (Vec::new(), Vec::new(), Vec::new());
        let (mut conditions, mut vanished) = (Vec::new(), Vec::new());
        for (varying, coefficient) in like_terms(f, self.variable) {
            let term = KernelTerm::read(&varying, self.variable);
            let Some((moment, term)) = term.and_then(|term| Some((of_term(&term, law)?, term)))
            else {
                rest.push(coefficient * varying);
                continue;
            };
            if moment.value.is_zero() {
                vanished.push(&coefficient * size_of_odd_power(&term.kernel, law));
            }
            total.push(coefficient * moment.value);
            conditions.extend(moment.conditions);
            kinds.push(term.kernel);
        }
        let known = Moment { value: Expr::sum(total), conditions };
        // Infinite parts cancel in `(exp(-x) - 1)/x`, but not among plain powers.
        let has_pole = kinds.iter().any(|kernel| kernel.as_tilted_monomial().is_none());
        let are_unlike = |pair: &[Kernel]| {
            pair[0].rate != pair[1].rate || pair[0].rest_power != pair[1].rest_power
        };
        let may_cancel = !rest.is_empty() || (has_pole && kinds.windows(2).any(are_unlike));
        if kinds.is_empty() || (may_cancel && !known.is_certain()) {
            return Ok(None);
        }
        self.vanished.extend(vanished);
        if rest.is_empty() {
            return Ok(Some(known));
        }
        Ok(Some(self.directly(&Expr::sum(rest), law)?.map(|value| value + known.value)))
    }

    fn directly(&self, f: &Expr, law: &dyn Law) -> Result<Moment, Failure> {
        let (x, support) = (self.variable, law.support());
        let (constant, f) = f.split_factors(x);
        let (f, rivals) = with_one_rival(&f, x);
        let weighted = &f * law.density(x).value();
        let value = if support.is_discrete {
            if f.at(x, &support.lower).has_non_finite() && !f.has_form() {
                return Err(Failure::NoMoment(x.clone()));
            }
            let facts = self.distribution.facts();
            let given: Vec<Expr> = facts
                .iter()
                .map(|(fact, _)| Relation::Greater.between(fact, &Expr::zero()))
                .collect();
            match summation_given(&weighted, x, &support.lower, &support.upper, &given) {
                Outcome::Value(value) => value,
                Outcome::DoesNotExist(_) => Expr::nan(),
                Outcome::Unknown => Form::Summation.apply([
                    weighted,
                    x.clone(),
                    support.lower.clone(),
                    support.upper.clone(),
                ]),
            }
        } else {
            integrate(&weighted, x, &support.lower, &support.upper)
        };
        let facts = rivals.iter().fold(self.facts.clone(), |facts, (rival, extreme)| {
            let ends = [(Relation::Greater, &support.lower), (Relation::Less, &support.upper)];
            let is_met = |(relation, end): &(Relation, &Expr)| {
                let holds = |arg| self.facts.settle(&relation.between(arg, end)).as_truth();
                extreme.children().all(|arg| holds(arg) == Some(true))
            };
            let met = ends.into_iter().filter(is_met);
            met.fold(facts, |facts, (relation, end)| facts.given(&relation.between(rival, end)))
        });
        let value = if value.any(|node| node.as_binding().is_some()) {
            value
        } else {
            facts.settle(&value)
        };
        let mut moment =
            where_finite(&value.subs(&rivals)).ok_or_else(|| Failure::NoMoment(x.clone()))?;
        moment.conditions.extend(of_amplitude(&f, x, law).into_iter().flat_map(|m| m.conditions));
        Ok(moment.map(|value| constant * value))
    }
}

/// Writes `max(x, y, z)` as `max(x, m)`, since `x` need not know which of the others is largest.
/// Also gives each such `m` with what it stands for.
fn with_one_rival(f: &Expr, x: &Expr) -> (Expr, Vec<(Expr, Expr)>) {
    let mut rivals: Vec<(Expr, Expr)> = Vec::new();
    let short = f.replace(|node| {
        let (function @ (Function::Min | Function::Max), args) = node.as_call()? else {
            return None;
        };
        let (own, others): (Vec<_>, Vec<_>) = args.iter().cloned().partition(|a| a.depends_on(x));
        let is_free = |arg: &Expr| arg.free_symbols().iter().all(|symbol| f.depends_on(symbol));
        (others.len() > 1 && others.iter().all(is_free)).then_some(())?;
        let extreme = function.call(others);
        let taken: Vec<&Expr> = rivals.iter().map(|(rival, _)| rival).chain([f]).collect();
        let rival = Expr::fresh_symbol("rival", extreme.domain() & Domain::REAL, &taken);
        rivals.push((rival.clone(), extreme));
        Some(function.call([own, vec![rival]].concat()))
    });
    (short, rivals)
}

/// For a count that `f` compares with numbers: the formula for large counts, and what the smaller
/// ones add to its expectation.
fn without_early_cases(f: &Expr, x: &Expr, law: &dyn Law) -> Option<(Expr, Expr)> {
    let is_test =
        |node: &Expr| matches!(node.kind(), Kind::Form(Form::Relation(_), _)) && node.depends_on(x);
    let tests =
        Some(f.find(is_test)).filter(|tests| law.support().is_discrete && !tests.is_empty())?;
    let turning_point = |test: &Expr| {
        let sides: Vec<&Expr> = test.children().collect();
        let bound = match &coefficients(&(sides[0] - sides[1]), x)?[..] {
            [offset, slope] => -offset / slope,
            // Cauchy's bound on the roots.
            [lower @ .., leading] if !lower.is_empty() => {
                Function::Max.call(lower.iter().map(|c| (c / leading).abs()).collect::<Vec<_>>())
                    + 1
            }
            _ => return None,
        };
        Function::Floor.of(&bound).to_i64().filter(|count| *count <= MOST_EARLY_CASES)
    };
    let last = tests.iter().map(turning_point).collect::<Option<Vec<_>>>()?.into_iter().max()?;
    let settled = |node: &Expr| tests.contains(node).then(|| node.at(x, &(last + 1).into()));
    let eventual = f.replace(settled);
    let surplus =
        |count: Expr| (f.at(x, &count) - eventual.at(x, &count)) * law.density(&count).value();
    let is_possible = |count: &Expr| !(count - law.support().upper).is(Domain::POSITIVE);
    let correction = Expr::sum((0..=last).map(Expr::from).filter(is_possible).map(surplus));
    (!correction.has_non_finite() && !eventual.any(is_test)).then_some((eventual, correction))
}

/// The distinct products of factors that depend on `x`, each with its coefficient.
fn like_terms(f: &Expr, x: &Expr) -> Vec<(Expr, Expr)> {
    let mut groups: Vec<(Expr, Vec<Expr>)> = Vec::new();
    for term in f.terms() {
        let (outer, inner) = term.split_factors(x);
        for part in expand_with(&inner, SPLITTING).terms() {
            let (coefficient, varying) = part.split_factors(x);
            match groups.iter_mut().find(|(known, _)| *known == varying) {
                Some((_, coefficients)) => coefficients.push(&outer * coefficient),
                None => groups.push((varying, vec![&outer * coefficient])),
            }
        }
    }
    let summed = groups.into_iter().map(|(varying, parts)| (varying, Expr::sum(parts)));
    summed.filter(|(_, coefficient)| !coefficient.is_zero()).collect()
}

/// Each logarithm is a derivative by an exponent.
fn of_term(term: &KernelTerm, law: &dyn Law) -> Option<Moment> {
    let KernelTerm { kernel, logs, rest_logs } = term;
    let moment = law.moment(kernel)?;
    if logs + rest_logs == 0 {
        return Some(moment);
    }
    let [s, t] = ["power", "rest_power"].map(|stem| {
        let stem = format!("{stem} of a kernel");
        Expr::symbol_in(&stem, Domain::REAL)
    });
    let exponent = |own: &Expr, free: &Expr, count: i64| if count > 0 { free } else { own }.clone();
    let general = Kernel {
        power: exponent(&kernel.power, &s, *logs),
        rest_power: exponent(&kernel.rest_power, &t, *rest_logs),
        rate: kernel.rate.clone(),
    };
    let variables = (0..*logs).map(|_| &s).chain((0..*rest_logs).map(|_| &t));
    let derivative = variables.fold(law.moment(&general)?.value, |f, by| f.derivative(by));
    Some(
        moment
            .map(|_| derivative.subs(&[(s, kernel.power.clone()), (t, kernel.rest_power.clone())])),
    )
}

/// The moment of the power in a wave such as `x^2*sin(x)`. The wave's integral may converge by
/// cancelling, but it is an expectation only where that moment exists.
fn of_amplitude(f: &Expr, x: &Expr, law: &dyn Law) -> Option<Moment> {
    let is_wave = |factor: &&Expr| {
        let (angle, slopes) = match factor.as_call() {
            Some((Function::Sin | Function::Cos, [angle])) => (Some(angle), Domain::REAL),
            _ => (factor.as_exp(), Domain::IMAGINARY),
        };
        angle.and_then(|angle| slope(angle, x)).is_some_and(|own| own.is(slopes & Domain::NONZERO))
    };
    let (waves, others): (Vec<_>, Vec<_>) = f.symbolic_factors().iter().partition(is_wave);
    let [power] = others[..] else { return None };
    let order = KernelTerm::read(power, x).filter(|_| !waves.is_empty())?.kernel.as_monomial()?;
    law.moment(&Kernel::monomial(order))
}

/// The expectation of `abs(x)^k`, up to a constant factor.
fn size_of_odd_power(kernel: &Kernel, law: &dyn Law) -> Expr {
    let size = |order: i64| {
        let next = law.moment(&Kernel::monomial(order + 1)).filter(Moment::is_certain)?;
        Some(next.value.pow(&Expr::ratio(order, order + 1)))
    };
    kernel.as_monomial().and_then(size).unwrap_or_else(Expr::one)
}

/// The result of an integral or a sum as a moment. `None` if it is nowhere finite.
fn where_finite(value: &Expr) -> Option<Moment> {
    let is_lost = |value: &Expr| {
        let is_infinite = |f: &Expr| f.is_nan() || f.is(Domain::INFINITE);
        let has_infinite_factor = |term: &Expr| term.symbolic_factors().iter().any(is_infinite);
        value.terms().iter().any(has_infinite_factor)
    };
    let Some(pieces) = value.as_pieces() else {
        return (!is_lost(value)).then(|| value.clone().into());
    };
    let (mut kept, mut reached, mut passed) = (Vec::new(), Vec::new(), Vec::new());
    for (value, condition) in pieces {
        if is_lost(value) {
            passed.push(Form::Not.apply([condition.clone()]));
        } else {
            reached.push(Form::And.apply([&passed[..], std::slice::from_ref(condition)].concat()));
            kept.push((value.clone(), condition.clone()));
        }
    }
    kept.last_mut()?.1 = Expr::truth(true);
    Some(Moment { value: Expr::piecewise(kept), conditions: vec![Form::Or.apply(reached)] })
}
