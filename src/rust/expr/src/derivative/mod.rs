//! Differentiation, by the sum, product and chain rules and Leibniz's rule for integrals.
//!
//! The variable moves along the real line, and the argument of `abs` is taken to be real unless
//! it shows the imaginary unit.

mod pieces;

use caracas_runtime::stack::descend;
use rustc_hash::FxHashMap;

use crate::{Constant, Domain, Expr, Form, Function, Kind};

/// Differentiates by one symbol, and remembers shared subexpressions from call to call.
pub struct Differentiator {
    variable: Expr,
    done: FxHashMap<Expr, Expr>,
    slope_at_zero: Option<SlopeAtZero>,
}

/// Given a function of a step, and the step, the limit of their quotient at 0 if it can be found.
type SlopeAtZero = fn(&Expr, &Expr) -> Option<Expr>;

impl Expr {
    /// The derivative by a symbol, or by a subexpression such as `f(x)` taken as one.
    pub fn derivative(&self, variable: &Expr) -> Expr {
        if variable.as_symbol().is_some() {
            return Differentiator::new(variable).of(self);
        }
        if let Some(datum) = variable.args_of_form(&Form::Indexed) {
            return self.by_datum(datum);
        }
        let symbol = Expr::fresh_symbol("xi", Domain::COMPLEX, &[self]);
        self.replace(|node| (node == variable).then(|| symbol.clone()))
            .derivative(&symbol)
            .at(&symbol, variable)
    }

    /// The derivative by `y[j]`, of which `y[i]` has `KroneckerDelta(i, j)`.
    fn by_datum(&self, datum: &[Expr]) -> Expr {
        let others: Vec<&Expr> = datum.iter().chain([self]).collect();
        let fresh = |stem: &str| Expr::fresh_symbol(stem, Domain::REAL, &others);
        // Stand-ins keep the indices from being captured by a sum.
        let places: Vec<_> =
            (1..datum.len()).map(|at| (fresh(&format!("place{at}_")), datum[at].clone())).collect();
        let step = fresh("step");
        let moved = self.rewrite(|node| {
            let own = node
                .args_of_form(&Form::Indexed)
                .filter(|own| own.len() == datum.len() && own[0].is_named_as(&datum[0]))?;
            let deltas = own[1..].iter().zip(&places).map(|(index, (place, _))| {
                Function::KroneckerDelta.call([index.clone(), place.clone()])
            });
            Some(node + &step * Expr::product(deltas))
        });
        moved.derivative(&step).at(&step, &Expr::zero()).subs(&places)
    }
}

impl Differentiator {
    /// Starts on derivatives by this symbol.
    pub fn new(variable: &Expr) -> Differentiator {
        Differentiator {
            variable: variable.clone(),
            done: FxHashMap::default(),
            slope_at_zero: None,
        }
    }

    /// Lends it a way to take limits. Without one, a point that has a piece of its own gets the
    /// derivative of the formula around it, which is often `0/0` there.
    pub fn with_slopes(self, slope_at_zero: SlopeAtZero) -> Differentiator {
        Differentiator { slope_at_zero: Some(slope_at_zero), ..self }
    }

    /// The derivative.
    pub fn of(&mut self, expr: &Expr) -> Expr {
        if !expr.may_mention(&self.variable) {
            return Expr::zero();
        }
        if expr.as_symbol().is_some() {
            return if expr.is_named_as(&self.variable) { Expr::one() } else { Expr::zero() };
        }
        if let Some(known) = self.done.get(expr) {
            return known.clone();
        }
        let derivative = descend(|| self.by_rule(expr));
        self.done.insert(expr.clone(), derivative.clone());
        derivative
    }

    fn by_rule(&mut self, expr: &Expr) -> Expr {
        match expr.kind() {
            Kind::Number(_) | Kind::Constant(_) | Kind::Symbol(_) => Expr::zero(),
            Kind::Sum(sum) => {
                let slopes = sum.terms.iter().map(|(term, c)| (self.of(term), c));
                let slopes = slopes.filter(|(slope, _)| !slope.is_zero());
                Expr::linear_combination(slopes.map(|(slope, c)| (slope, c.clone())))
            }
            Kind::Product(product) => self.chain(&product.factors, |place, inner| {
                let others =
                    product.factors.iter().enumerate().filter(|(other, _)| *other != place);
                Expr::product(
                    others
                        .map(|(_, factor)| factor.clone())
                        .chain([product.coefficient.clone().into(), inner]),
                )
            }),
            Kind::Power(base, exponent) if base.is_constant(Constant::E) => {
                expr * self.of(exponent)
            }
            Kind::Power(base, exponent) if exponent.as_number().is_some() => match self.of(base) {
                inner if inner.is_zero() => inner,
                inner => base.pow(&(exponent - 1)) * (inner * exponent),
            },
            Kind::Power(base, exponent) => {
                let rate =
                    self.chain(&[base.clone(), exponent.clone()], |place, inner| match place {
                        0 => inner * exponent / base,
                        _ => inner * base.log(),
                    });
                expr * rate
            }
            Kind::Call(Function::Re | Function::Im | Function::Conjugate, _) => {
                expr.map_children(|arg| self.of(arg))
            }
            Kind::Call(Function::Abs, args) if args[0].contains(&Expr::i()) => {
                expr * Function::Re.of(&(self.of(&args[0]) / &args[0]))
            }
            Kind::Call(Function::Arg, args) => Function::Im.of(&(self.of(&args[0]) / &args[0])),
            Kind::Call(function, args) => self.chain(args, |place, inner| {
                let known = (function.definition().derivative)(args, place);
                inner * known.unwrap_or_else(|| partial(args, place, |args| function.call(args)))
            }),
            Kind::Form(..) if !expr.depends_on(&self.variable) => Expr::zero(),
            Kind::Form(form, args) => self
                .of_form(expr, form, args)
                .unwrap_or_else(|| Form::Derivative.apply([expr.clone(), self.variable.clone()])),
        }
    }

    /// The sum of `term(place, derivative of the argument there)` over the arguments that vary.
    fn chain(&mut self, args: &[Expr], term: impl Fn(usize, Expr) -> Expr) -> Expr {
        let inner =
            args.iter().map(|arg| self.of(arg)).enumerate().filter(|(_, inner)| !inner.is_zero());
        let mut terms: Vec<Expr> = inner.map(|(place, inner)| term(place, inner)).collect();
        if terms.len() == 1 { terms.remove(0) } else { Expr::sum(terms) }
    }

    fn of_form(&mut self, expr: &Expr, form: &Form, args: &[Expr]) -> Option<Expr> {
        let with_body = |form: &Form, body: Expr| match body {
            _ if body.is_zero() => body,
            _ => form.apply([std::slice::from_ref(&body), &args[1..]].concat()),
        };
        let is_own_variable = args.get(1).is_some_and(|own| own.is_named_as(&self.variable));
        let has_fixed_bounds = args.iter().skip(2).all(|bound| !bound.depends_on(&self.variable));
        Some(match form {
            Form::Undefined(_) if expr.as_poly().is_some() => self.of(&args[0]),
            Form::Undefined(_) => self
                .chain(args, |place, inner| inner * partial(args, place, |args| form.apply(args))),
            Form::Piecewise => self.of_pieces(expr)?,
            Form::Integral if args.len() == 2 && is_own_variable => args[0].clone(),
            Form::Integral | Form::Subs => {
                let inside =
                    if is_own_variable { Expr::zero() } else { with_body(form, self.of(&args[0])) };
                inside
                    + self.chain(&args[2..], |place, inner| match (form, place) {
                        (Form::Subs, _) => {
                            inner * args[0].derivative(&args[1]).at(&args[1], &args[2])
                        }
                        (_, 0) => -inner * args[0].at(&args[1], &args[2]),
                        _ => inner * args[0].at(&args[1], &args[3]),
                    })
            }
            Form::Order => with_body(
                form,
                if is_own_variable {
                    &args[0] / distance(&args[1], &args[2])
                } else {
                    args[0].clone()
                },
            ),
            Form::Summation if has_fixed_bounds => with_body(form, self.of(&args[0])),
            Form::IndexedProduct if has_fixed_bounds => {
                expr * with_body(&Form::Summation, self.of(&args[0]) / &args[0])
            }
            _ => return None,
        })
    }
}

fn distance(variable: &Expr, point: &Expr) -> Expr {
    if point.infinity_sign().is_some() { variable.clone() } else { variable - point }
}

/// The unevaluated partial derivative of `head(args)` by the argument at `place`.
fn partial(args: &[Expr], place: usize, head: impl Fn(Vec<Expr>) -> Expr) -> Expr {
    let arg = &args[place];
    if arg.as_symbol().is_some() && args.iter().filter(|other| other.depends_on(arg)).count() == 1 {
        return Form::Derivative.apply([head(args.to_vec()), arg.clone()]);
    }
    let symbol = Expr::fresh_symbol("xi", Domain::COMPLEX, &args.iter().collect::<Vec<_>>());
    let mut general = args.to_vec();
    general[place] = symbol.clone();
    Form::Subs.apply([Form::Derivative.apply([head(general), symbol.clone()]), symbol, arg.clone()])
}
