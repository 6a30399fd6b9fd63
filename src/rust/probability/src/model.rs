//! Random variables, and expectations over them.
//!
//! By the tower rule, the variables are averaged out from the last to the first. Meanwhile each
//! symbol is declared to lie where the model needs it, and floats are exact fractions.

use caracas_algebra::{Floats, distribute, factor};
use caracas_assume::Facts;
use caracas_expr::{Declarations, Domain, Expr, Form, Kind, Matrix, Relation};
use caracas_runtime::budget::{MILLISECOND, attempt};
use caracas_simplify::{shortest, simplify};

use crate::conditions::{is_among, provided};
use crate::law::Moment;
use crate::moments::Averager;
use crate::narrowing::Narrowing;
use crate::node::has_distribution;
use crate::unfolding::{Scope, between, either};
use crate::{Distribution, accuracy, samples};

/// The work for each attempt at a shorter form.
const TIDYING: u64 = 200 * MILLISECOND;

/// Why there is no answer. Each cause holds the variable in question.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    /// It is neither a symbol nor an indexed symbol.
    NotAVariable(Expr),
    /// It has two distributions.
    Repeated(Expr),
    /// Its own distribution or an earlier one depends on it.
    UsedEarly(Expr),
    /// The expectation over it is infinite or undefined.
    NoMoment(Expr),
    /// Whether a later expectation exists depends on its value.
    Undecided(Expr),
    /// It is a sample whose elements cannot be taken one at a time.
    Entangled(Expr),
}

/// Variables, each with its distribution given those before it.
#[derive(Default)]
pub struct Model {
    variables: Vec<Variable>,
}

struct Variable {
    symbol: Expr,
    /// The `i` of `y[i]`, which the parameters may use.
    indices: Vec<Expr>,
    distribution: Distribution,
}

impl Variable {
    /// The distribution of the variable, or of one of its observations.
    fn distribution_of(&self, observation: &Expr) -> Distribution {
        let indices = observation.children().skip(1).cloned();
        let pairs: Vec<_> = self.indices.iter().cloned().zip(indices).collect();
        self.distribution.map(|parameter| parameter.subs(&pairs))
    }
}

impl Model {
    /// Adds a symbol, or a sample such as `y[i]`.
    pub fn add(&mut self, variable: &Expr, distribution: Distribution) -> Result<(), Failure> {
        let parts = variable.args_of_form(&Form::Indexed).unwrap_or(std::slice::from_ref(variable));
        if parts.iter().any(|part| part.as_symbol().is_none()) {
            return Err(Failure::NotAVariable(variable.clone()));
        }
        let symbol = parts[0].clone();
        if self.variables.iter().any(|earlier| earlier.symbol.is_named_as(&symbol)) {
            return Err(Failure::Repeated(symbol));
        }
        if self.parameters().chain(distribution.parameters()).any(|p| p.depends_on(&symbol)) {
            return Err(Failure::UsedEarly(symbol));
        }
        self.variables.push(Variable { symbol, indices: parts[1..].to_vec(), distribution });
        Ok(())
    }

    /// The expectation. If it exists only for some parameters, it is NaN for the others.
    pub fn expectation(&self, f: &Expr) -> Result<Expr, Failure> {
        let mean = |f: &Expr| {
            let setting = Setting::new(self, std::slice::from_ref(f));
            Ok(setting.finished(setting.mean(&setting.declared(f))?))
        };
        let scope = self.scope(f);
        let f = f.rewrite(|part| accuracy::logarithm(part).or_else(|| scope.at_counts(part)));
        let in_full = || mean(&self.in_pieces(&f)).unwrap_or_else(|_| Expr::nan());
        scope.through_formulas(&f, mean, in_full)
    }

    /// The matrix of covariances.
    pub fn covariances(&self, entries: &[Expr]) -> Result<Matrix, Failure> {
        let entries: Vec<Expr> = entries.iter().map(|entry| self.in_pieces(entry)).collect();
        let setting = Setting::new(self, &entries);
        let entries: Vec<Expr> = entries.iter().map(|entry| setting.declared(entry)).collect();
        let means =
            entries.iter().map(|entry| setting.mean(entry)).collect::<Result<Vec<_>, _>>()?;
        let covariance = |i: usize, j: usize| {
            let mut moment = setting.mean(&(&entries[i] * &entries[j]))?;
            moment.conditions.extend([i, j].iter().flat_map(|&k| means[k].conditions.clone()));
            Ok(setting.finished(moment.map(|value| value - &means[i].value * &means[j].value)))
        };
        let row = |i: usize| (0..=i).map(|j| covariance(i, j)).collect();
        let lower: Vec<Vec<Expr>> = (0..entries.len()).map(row).collect::<Result<_, _>>()?;
        Ok(Matrix::from_fn(lower.len(), lower.len(), |i, j| lower[i.max(j)][i.min(j)].clone()))
    }

    /// The counts whose value 0 leaves a distribution one value, as a sum of no claims has.
    fn atoms(&self, distribution: &Distribution) -> Vec<(&Expr, Expr)> {
        let counts = self.variables.iter().filter(|v| v.distribution.is_discrete());
        let atom = |count: &Expr| distribution.map(|p| p.at(count, &Expr::zero())).atom();
        let counts = counts.filter(|_| distribution.atom().is_none());
        counts.filter_map(|count| Some((&count.symbol, atom(&count.symbol)?))).collect()
    }

    /// Where the variables lie, and those of their observations that occur in `f`.
    fn scope(&self, f: &Expr) -> Scope {
        let mut scope = Scope::default();
        for variable in &self.variables {
            let is_discrete = variable.distribution.is_discrete();
            let kind = if is_discrete { &mut scope.whole } else { &mut scope.continuous };
            kind.push(variable.symbol.clone());
            scope.moving.push(variable.symbol.clone());
            let observed = samples::observations(f, &variable.symbol);
            let plain = observed.is_empty().then(|| variable.symbol.clone());
            for x in observed.into_iter().chain(plain) {
                let support = variable.distribution_of(&x).law().support();
                let has_atoms = !self.atoms(&variable.distribution).is_empty();
                scope.facts = match is_discrete {
                    true => scope.facts.with(&x).with(&(support.upper - &x)),
                    false if has_atoms => continue,
                    false => between(&scope.facts, &x, &support.lower, &support.upper),
                };
            }
        }
        scope
    }

    fn in_pieces(&self, f: &Expr) -> Expr {
        if !has_distribution(f) {
            return f.clone();
        }
        Scope { all_move: true, ..self.scope(f) }.unfold(&f.rewrite(accuracy::logarithm)).formula
    }

    fn parameters(&self) -> impl Iterator<Item = &Expr> {
        self.variables.iter().flat_map(|variable| variable.distribution.parameters())
    }
}

/// A model with the declarations that it implies.
struct Setting<'a> {
    model: &'a Model,
    narrowing: Narrowing,
    /// What the parameters and the variables meet, besides their declarations.
    facts: Facts,
    floats: Floats,
}

impl<'a> Setting<'a> {
    fn new(model: &'a Model, formulas: &[Expr]) -> Setting<'a> {
        let all = || formulas.iter().chain(model.parameters());
        let declarations = Declarations::of(all());
        let mut narrowing = Narrowing::default();
        for symbol in all().flat_map(Expr::free_symbols).map(|symbol| declarations.apply(&symbol)) {
            narrowing.narrow(&symbol, symbol.domain());
        }
        for inequality in formulas.iter().flat_map(|f| f.find(is_inequality)) {
            inequality.children().for_each(|side| narrowing.narrow(side, Domain::REAL));
        }
        // A random parameter may reach its bounds.
        let random = model.variables.iter().map(|variable| variable.symbol.clone());
        narrowing.exclude(random);
        model.variables.iter().for_each(|variable| narrowing.take_valid(&variable.distribution));
        let floats = Floats::of(all());
        let mut setting = Setting { model, narrowing, facts: Facts::default(), floats };
        for Variable { symbol, distribution, .. } in &model.variables {
            let domain = distribution.map(|p| setting.declared(p)).law().support().domain();
            let has_atoms = !model.atoms(distribution).is_empty();
            setting
                .narrowing
                .declare(symbol, if has_atoms { domain | Domain::ZERO } else { domain });
        }
        let facts = setting.narrowing.facts(&model.scope(&Expr::zero()).facts);
        Setting { facts: facts.map(|gap| setting.declared(gap)), ..setting }
    }

    fn declared(&self, f: &Expr) -> Expr {
        self.narrowing.applied(&self.floats.exact(f))
    }

    fn mean(&self, f: &Expr) -> Result<Moment, Failure> {
        self.mean_over(f, &self.model.variables)
    }

    fn mean_over(&self, f: &Expr, variables: &[Variable]) -> Result<Moment, Failure> {
        let mut moment = Moment::from(f.clone());
        for (place, variable) in variables.iter().enumerate().rev() {
            let mut vanished = Vec::new();
            moment.value =
                self.averaged(&moment.value, variable, &mut moment.conditions, &mut vanished)?;
            let earlier = &variables[..place];
            for size in vanished {
                match self.mean_over(&size, earlier) {
                    Ok(other) => moment.conditions.extend(other.conditions),
                    Err(failure @ Failure::NoMoment(_)) => return Err(failure),
                    Err(_) => {}
                }
            }
            let decides = |v: &&Variable| moment.conditions.iter().any(|c| c.depends_on(&v.symbol));
            if let Some(random) = earlier.iter().find(decides) {
                return Err(Failure::Undecided(random.symbol.clone()));
            }
        }
        Ok(moment)
    }

    /// The expectation over one variable or sample.
    fn averaged(
        &self,
        f: &Expr,
        variable: &Variable,
        conditions: &mut Vec<Expr>,
        vanished: &mut Vec<Expr>,
    ) -> Result<Expr, Failure> {
        if !f.depends_on(&variable.symbol) {
            return Ok(f.clone());
        }
        let symbol = self.declared(&variable.symbol);
        let distribution = variable.distribution.map(|p| self.declared(p));
        let whole = f;
        let mut average = |f: &Expr, x: &Expr, distribution: &Distribution| {
            let mut averager = Averager {
                variable: x,
                distribution,
                facts: &self.facts,
                conditions: Vec::new(),
                vanished: Vec::new(),
            };
            let mean = averager.mean(f).map_err(|_| Failure::NoMoment(variable.symbol.clone()))?;
            let mean = self.with_atoms(mean, f, x, distribution);
            let is_given = |condition: &Expr| is_among(condition, &distribution.facts());
            // A condition on the index of a sum has a meaning only inside that sum.
            let is_local =
                |condition: &Expr| condition.free_symbols().iter().any(|s| binds(whole, s));
            let (local, global): (Vec<_>, Vec<_>) =
                averager.conditions.into_iter().filter(|c| !is_given(c)).partition(is_local);
            conditions.extend(global);
            vanished.extend(averager.vanished);
            Ok(provided(mean, &local))
        };
        if variable.indices.is_empty() && samples::observations(f, &symbol).is_empty() {
            return average(f, &symbol, &distribution);
        }
        let mean = samples::mean(f, &symbol, &mut |f, observation| {
            let own = variable.distribution_of(observation).map(|p| self.declared(p));
            let taken: Vec<&Expr> = own.parameters().chain([f]).collect();
            let x = Expr::fresh_symbol("x", symbol.domain(), &taken);
            average(&f.replace(|node| (node == observation).then(|| x.clone())), &x, &own)
        })?;
        if mean.depends_on(&symbol) { Err(Failure::Entangled(symbol)) } else { Ok(mean) }
    }

    /// The mean of `f`, put right where an earlier count is 0 and leaves `x` one value.
    fn with_atoms(&self, mean: Expr, f: &Expr, x: &Expr, distribution: &Distribution) -> Expr {
        self.model.atoms(distribution).into_iter().fold(mean, |mean, (count, atom)| {
            let is_zero = Relation::Equal.between(&self.declared(count), &Expr::zero());
            match f.at(x, &atom).at(count, &Expr::zero()) {
                value if value == mean.at(count, &Expr::zero()) => mean,
                value => either(value, is_zero, mean),
            }
        })
    }

    /// In a short form, and in the user's own symbols.
    fn finished(&self, moment: Moment) -> Expr {
        let forms: [fn(&Expr) -> Expr; 2] = [factor, distribute];
        let mut forms = forms.iter().filter_map(|form| attempt(TIDYING, || form(&moment.value)));
        let first = forms.next().unwrap_or_else(|| moment.value.clone());
        let plain = shortest(first, forms.chain([moment.value.clone()]));
        let value = attempt(TIDYING, || simplify(&plain)).unwrap_or(plain);
        let value = self.floats.rounded(&provided(value, &moment.conditions));
        self.narrowing.undone(&value)
    }
}

fn is_inequality(node: &Expr) -> bool {
    let Kind::Form(Form::Relation(relation), _) = node.kind() else { return false };
    !matches!(relation, Relation::Equal | Relation::Unequal)
}

/// Whether the symbol occurs in `f` only as the index of a sum or a product.
fn binds(f: &Expr, symbol: &Expr) -> bool {
    let is_index = |node: &Expr| node.as_binding().is_some_and(|b| b.variable.is_named_as(symbol));
    !f.depends_on(symbol) && f.any(is_index)
}
