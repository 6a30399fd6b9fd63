//! Substitution, all at once and heeding bound variables.

use caracas_arith::Number;
use rustc_hash::FxHashMap;

use crate::{Domain, Expr, Form, Kind};

impl Expr {
    /// The value when `old` is `new`: [`Expr::subs`] with one pair.
    pub fn at(&self, old: &Expr, new: &Expr) -> Expr {
        self.subs(&[(old.clone(), new.clone())])
    }

    /// Replaces each `old` by its `new`, all at once. Symbols are matched by name. Any other
    /// `old` is also found as part of a sum or product, and as a root of a power.
    pub fn subs(&self, pairs: &[(Expr, Expr)]) -> Expr {
        let substitution = Substitution::new(pairs);
        self.transform(|node, recurse| substitution.step(node, recurse))
    }
}

struct Substitution<'a> {
    pairs: &'a [(Expr, Expr)],
    by_name: FxHashMap<&'a str, &'a Expr>,
    names: u64,
    patterns: Vec<&'a (Expr, Expr)>,
}

impl<'a> Substitution<'a> {
    fn new(pairs: &'a [(Expr, Expr)]) -> Self {
        let mut all =
            Substitution { pairs, by_name: FxHashMap::default(), names: 0, patterns: Vec::new() };
        for pair @ (old, new) in pairs {
            match old.as_symbol() {
                Some(symbol) => {
                    all.names |= old.summary().names;
                    all.by_name.entry(symbol.key()).or_insert(new);
                }
                None => all.patterns.push(pair),
            }
        }
        all
    }

    fn step(&self, node: &Expr, recurse: &dyn Fn(&Expr) -> Expr) -> Expr {
        let candidates = || self.patterns.iter().filter(|(old, _)| node.may_mention(old));
        if node.summary().names & self.names == 0 && candidates().next().is_none() {
            return node.clone();
        }
        if let Some((_, new)) = candidates().find(|(old, _)| old == node) {
            return new.clone();
        }
        if let Some(replaced) =
            candidates().find_map(|(old, new)| replace_part(node, old, new, recurse))
        {
            return replaced;
        }
        match node.kind() {
            Kind::Symbol(symbol) => self.by_name.get(symbol.key()).map_or(node, |new| new).clone(),
            Kind::Form(form, args) if node.as_binding().is_some() => {
                self.under_binding(form, args, recurse)
            }
            Kind::Form(form @ (Form::Derivative | Form::Integral | Form::Order), args) => self
                .in_operator(node, &args[form.symbol_places(args.len())])
                .unwrap_or_else(|| node.map_children(recurse)),
            // Coefficients are not children, but a pattern may be a number or have one.
            Kind::Sum(_) if !self.patterns.is_empty() => {
                Expr::sum(node.terms().iter().map(recurse))
            }
            _ => node.map_children(recurse),
        }
    }

    fn under_binding(&self, form: &Form, args: &[Expr], recurse: &dyn Fn(&Expr) -> Expr) -> Expr {
        let (mut body, mut variable) = (args[0].clone(), args[1].clone());
        // A pattern such as `y[i]` is meant to be found under the sum over `i`.
        let applies =
            |(old, _): &&(Expr, Expr)| !old.is_named_as(&variable) && body.depends_on(old);
        let inner: Vec<(Expr, Expr)> = self.pairs.iter().filter(applies).cloned().collect();
        if inner.iter().any(|(old, new)| new.depends_on(&variable) && !old.depends_on(&variable)) {
            let taken: Vec<&Expr> = inner.iter().map(|(_, new)| new).chain([&body]).collect();
            let symbol = variable.as_symbol().expect("a bound variable is a symbol");
            let fresh = Expr::fresh_symbol(symbol.name(), symbol.domain(), &taken);
            (body, variable) = (body.at(&variable, &fresh), fresh);
        }
        form.apply(
            [body.subs(&inner), variable]
                .into_iter()
                .chain(args[2..].iter().map(recurse))
                .collect::<Vec<_>>(),
        )
    }

    /// A derivative or antiderivative must be taken before its variable gets a value, and before
    /// the variable enters through another symbol. `None` if neither happens.
    fn in_operator(&self, node: &Expr, variables: &[Expr]) -> Option<Expr> {
        let is_renaming = |new: &Expr| new.as_symbol().is_some() && !node.depends_on(new);
        let (old, new) = self.pairs.iter().find(|(old, new)| {
            let is_variable = variables.iter().any(|variable| variable.is_named_as(old));
            let brings_variable = || variables.iter().any(|variable| new.depends_on(variable));
            old.as_symbol().is_some()
                && node.depends_on(old)
                && if is_variable { !is_renaming(new) } else { brings_variable() }
        })?;
        if old.is_named_as(new) {
            return None;
        }
        let others: Vec<(Expr, Expr)> =
            self.pairs.iter().filter(|pair| !pair.0.is_named_as(old)).cloned().collect();
        let taken: Vec<&Expr> = others.iter().map(|(_, new)| new).chain([node]).collect();
        let is_captured = others.iter().any(|(_, value)| value.depends_on(old));
        let variable = if is_captured {
            Expr::fresh_symbol("xi", Domain::COMPLEX, &taken)
        } else {
            old.clone()
        };
        let body = if is_captured { node.at(old, &variable) } else { node.clone() };
        Some(Form::Subs.apply([body.subs(&others), variable, new.clone()]))
    }
}

fn replace_part(
    node: &Expr,
    old: &Expr,
    new: &Expr,
    recurse: &dyn Fn(&Expr) -> Expr,
) -> Option<Expr> {
    match (node.kind(), old.kind()) {
        (Kind::Sum(_), Kind::Sum(_)) => {
            let terms = node.terms();
            let holds = |part: &Expr| part.terms().iter().all(|term| terms.contains(term));
            let (part, value) = [(old.clone(), new.clone()), (-old, -new)]
                .into_iter()
                .find(|(part, _)| holds(part))?;
            Some(recurse(&(node - part)) + value)
        }
        (Kind::Product(_), Kind::Product(pattern)) => {
            let counts = pattern
                .factors
                .iter()
                .map(|part| node.symbolic_factors().iter().find_map(|f| times_in(f, part)));
            let counts: Vec<i64> = counts.collect::<Option<_>>()?;
            let count = *counts.iter().min_by_key(|count| count.unsigned_abs())?;
            let is_whole = node.coefficient().abs() == pattern.coefficient.abs().pow(count)
                || pattern.factors.len() > 1;
            let is_multiple = || (node.coefficient() / &pattern.coefficient).as_integer().is_some();
            (counts.iter().all(|other| other.signum() == count.signum())
                && (is_whole || is_multiple()))
            .then(|| recurse(&(node / old.powi(count))) * new.powi(count))
        }
        (Kind::Power(..), Kind::Power(..)) => {
            let count = times_in(node, old).filter(|&count| old.powi(count) == *node)?;
            Some(new.powi(count))
        }
        _ => None,
    }
}

/// How many whole times the power `part` goes into the power `factor`, if at least once.
fn times_in(factor: &Expr, part: &Expr) -> Option<i64> {
    let ((base, exponent), (part_base, part_exponent)) = (factor.as_power(), part.as_power());
    let ratio = (base == part_base).then(|| exponent / part_exponent)?;
    let ratio = ratio.as_number().and_then(Number::as_rational)?;
    let count = ratio.abs().floor().to_i64()? * i64::from(ratio.signum());
    (count != 0 && (count > 0 || ratio.is_integer())).then_some(count)
}
