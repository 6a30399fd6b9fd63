//! The one place where distributions turn into formulas.
//!
//! A node is its formula as long as its point meets some conditions. A condition on a variable that
//! moves, as that of an integral does, makes a `Piecewise`. Any other is set aside as a *guard*, so
//! that formulas stay plain, and [`guarded`] puts it back around the result.

use std::cell::RefCell;

use caracas_assume::{Fact, Facts};
use caracas_expr::{Domain, Expr, Form, Function, Kind, Relation};

use crate::accuracy::logarithm;
use crate::node::{Exit, Node, Role, has_distribution};

/// What is known of the variables around a node.
#[derive(Clone, Default)]
pub(crate) struct Scope {
    /// Every condition makes a `Piecewise`.
    pub all_move: bool,
    pub moving: Vec<Expr>,
    /// Moving variables that are whole almost nowhere.
    pub continuous: Vec<Expr>,
    /// Symbols that are known to be whole.
    pub whole: Vec<Expr>,
    /// Indices of sums and products. A condition on their data does not move with them.
    pub indices: Vec<Expr>,
    pub facts: Facts,
    /// Whether this is a sum up to a finite bound, in which a term that is 0 by itself may stay.
    pub is_finite: bool,
    /// A log density that is a term is its formula: it has no derivative beyond the support.
    pub is_differentiated: bool,
    /// The guards that are taken to fail.
    pub failed: Vec<Expr>,
}

/// A formula that has the value of the original where all guards hold.
pub(crate) struct Unfolded {
    pub formula: Expr,
    pub guards: Vec<Expr>,
}

/// The formula that is printed: each distribution as on its support.
pub fn on_support(expr: &Expr) -> Expr {
    Scope::default().unfold(expr).formula
}

/// The same value everywhere, by a `Piecewise` for each distribution that needs one.
pub fn in_pieces(expr: &Expr) -> Expr {
    Scope { all_move: true, ..Scope::default() }.unfold(expr).formula
}

/// [`on_support`], and the conditions under which that is right, or its derivatives are.
pub fn with_guards(expr: &Expr, is_differentiated: bool) -> (Expr, Vec<Expr>) {
    let Unfolded { formula, guards } = Scope { is_differentiated, ..Scope::default() }.unfold(expr);
    (formula, guards)
}

/// The expression without its shorter formulas, so that distributions are all that it hides.
pub fn in_full(expr: &Expr) -> Expr {
    expr.rewrite(|node| Some(node.args_of_form(&Form::OnSupport)?[2].clone()))
}

/// The value `whole`, which is shown as `formula` and equals it where the guards hold.
pub fn guarded(formula: &Expr, guards: &[Expr], whole: &Expr) -> Expr {
    let is_about_whole = |guard: &&Expr| guard.free_symbols().iter().all(|s| whole.depends_on(s));
    if on_support(whole) == *formula {
        return whole.clone();
    }
    let own: Vec<Expr> = guards.iter().filter(is_about_whole).cloned().collect();
    if guards.is_empty() || (own.is_empty() && !has_distribution(whole)) {
        return whole.clone();
    }
    Form::OnSupport.apply([formula.clone(), Form::And.apply(own), whole.clone()])
}

/// Whether a guard is about all of a sample.
pub(crate) fn is_on_sample(guard: &Expr) -> bool {
    guard.any(|node| node.args_of_form(&Form::Summation).is_some())
}

impl Scope {
    pub fn unfold(&self, expr: &Expr) -> Unfolded {
        if !has_distribution(expr) {
            return Unfolded { formula: expr.clone(), guards: Vec::new() };
        }
        let guards = RefCell::new(Vec::new());
        let formula = expr.transform(|part, recurse| {
            let unfolded = match part.kind() {
                _ if !part.has_form() => return part.clone(),
                Kind::Form(Form::OnSupport, args) => self.shorter(&args[0], &args[1], &args[2]),
                Kind::Form(Form::Distribution(_), _) => {
                    let part = part.map_children(recurse);
                    let Some(node) = Node::read(&part) else { return part };
                    self.node(&node)
                }
                Kind::Form(Form::Derivative, args) if has_distribution(&args[0]) => {
                    return args[1..].iter().fold(recurse(&args[0]), |f, x| f.derivative(x));
                }
                Kind::Form(form, args) if moves_a_variable(part) && has_distribution(&args[0]) => {
                    let outside: Vec<Expr> = args[2..].iter().map(recurse).collect();
                    self.under(form, &args[0], &args[1], &outside)
                }
                Kind::Power(..) | Kind::Call(..) if self.is_differentiated => {
                    Scope { is_differentiated: false, ..self.clone() }.unfold(part)
                }
                _ => match self.weighted_logarithm(part) {
                    Some(unfolded) => unfolded,
                    None => return part.map_children(recurse),
                },
            };
            guards.borrow_mut().extend(unfolded.guards);
            unfolded.formula
        });
        let mut seen = rustc_hash::FxHashSet::default();
        let mut guards = guards.into_inner();
        guards.retain(|guard| seen.insert(guard.clone()));
        Unfolded { formula, guards }
    }

    fn node(&self, node: &Node) -> Unfolded {
        let (formula, exits) = node.shown();
        let (mut formula, mut guards) = (self.facts.settle(&formula), Vec::new());
        if self.is_differentiated && node.is_log_density() {
            return Unfolded { formula, guards };
        }
        for Exit { mut inside, needs_count, value } in exits {
            inside.extend(needs_count.then(|| self.is_whole(&node.point)));
            if self.is_finite && self.moves(&node.point) && node.vanishes_above_size() {
                let is_size =
                    |c: &Expr| c.args_of_form(&Form::Relation(Relation::LessEqual)).is_some();
                inside.retain(|condition| !is_size(condition));
            }
            let settled = inside.iter().map(|condition| self.facts.settle(condition));
            let (moving, fixed): (Vec<_>, Vec<_>) = settled.partition(|c| self.moves(c));
            let guard = Form::And.apply(fixed);
            if guard.as_truth() == Some(false) || self.failed.contains(&guard) {
                return Unfolded { formula: value, guards: Vec::new() };
            }
            guards.extend(guard.as_truth().is_none().then_some(guard));
            formula = either(formula, Form::And.apply(moving), value);
        }
        Unfolded { formula, guards }
    }

    /// A density times the logarithm of one, as in an entropy, where `0*log(0)` counts as 0.
    fn weighted_logarithm(&self, product: &Expr) -> Option<Unfolded> {
        let is_weight =
            |f: &&Expr| Node::read(f).is_some_and(|n| n.role == Role::Density && !n.is_log);
        let weight = product.symbolic_factors().iter().find(is_weight)?;
        let rest = (product / weight).rewrite(logarithm);
        if self.all_move || !rest.any(|part| Node::read(part).is_some_and(|node| node.is_log)) {
            return None;
        }
        let weight = Scope { is_finite: false, ..self.clone() }.unfold(weight);
        let (density, inside) = match weight.formula.as_pieces().map(Vec::from_iter).as_deref() {
            Some(&[(density, inside), (zero, _)]) if zero.is_zero() => (density, inside),
            _ => return None,
        };
        let rest = Scope { facts: self.facts.given(inside), ..self.clone() }.unfold(&rest);
        Some(Unfolded {
            formula: either(density * rest.formula, inside.clone(), Expr::zero()),
            guards: [weight.guards, rest.guards].concat(),
        })
    }

    fn shorter(&self, formula: &Expr, guard: &Expr, whole: &Expr) -> Unfolded {
        if self.failed.contains(guard) {
            return self.unfold(&whole.replace(|part| (part == guard).then(|| Expr::truth(false))));
        }
        if self.moves(guard) && self.holds(guard) {
            return self.unfold(formula);
        }
        if self.moves(guard) {
            let Unfolded { formula, guards } = self.unfold(whole);
            return Unfolded { formula: self.facts.settle(&formula), guards };
        }
        let is_needless = self.is_differentiated
            && whole.any(|part| Node::read(part).is_some_and(|node| node.is_log_density()))
            && self.unfold(whole).guards.is_empty();
        let guards = if is_needless { Vec::new() } else { vec![guard.clone()] };
        Unfolded { formula: on_support(formula), guards }
    }

    /// Whether a guard is met wherever the variables go.
    fn holds(&self, guard: &Expr) -> bool {
        let as_known = |part: &Expr| {
            let [point, floor] = part.args_of_form(&Form::Relation(Relation::Equal))? else {
                return None;
            };
            (*floor == Function::Floor.of(point)).then(|| self.is_whole(point))
        };
        self.facts.settle(&guard.replace(as_known)).as_truth() == Some(true)
    }

    /// An integral, sum, product, limit or substitution.
    fn under(&self, form: &Form, body: &Expr, variable: &Expr, outside: &[Expr]) -> Unfolded {
        let mut inner = self.clone();
        for symbols in [&mut inner.continuous, &mut inner.whole, &mut inner.indices] {
            symbols.retain(|outer| !outer.is_named_as(variable));
        }
        // What is known of an observation holds at any index.
        let is_kept =
            |fact: &&Fact| !fact.gap.depends_on(variable) || has_datum(&fact.gap, variable);
        inner.facts = Facts::new(self.facts.known.iter().filter(is_kept).cloned().collect());
        inner.is_finite = false;
        inner.moving.push(variable.clone());
        match (form, outside) {
            (Form::Summation | Form::IndexedProduct, [lower, upper]) => {
                inner.indices.push(variable.clone());
                inner.is_finite = !upper.has_non_finite();
                inner.whole.extend(outside.iter().filter_map(whole_symbol));
                if lower.has_non_finite() || inner.is_whole(lower).as_truth() == Some(true) {
                    inner.whole.push(variable.clone());
                }
                if !(upper - lower + 1).is(Domain::NEGATIVE) {
                    inner.facts = inner.facts.with(&(variable - lower)).with(&(upper - variable));
                }
            }
            (Form::Limit(_), [point]) if point.has_non_finite() => {
                inner.whole.push(variable.clone())
            }
            (Form::Subs, _) => {}
            _ => inner.continuous.push(variable.clone()),
        }
        if let (Form::Integral, [lower, upper]) = (form, outside)
            && (lower.infinity_sign() == Some(-1)
                || upper.infinity_sign() == Some(1)
                || self.facts.is_nonnegative(&(upper - lower)))
        {
            inner.facts = between(&inner.facts, variable, lower, upper);
        }
        let range = [std::slice::from_ref(variable), outside].concat();
        let Unfolded { formula, guards } = inner.unfold(body);
        let over_sample = |guard: Expr| {
            if !guard.depends_on(variable) {
                return guard;
            }
            let is_missed = either(Expr::zero(), guard, Expr::one());
            let misses = Form::Summation.apply([&[is_missed], &range[..]].concat());
            Relation::Equal.between(&misses, &Expr::zero())
        };
        Unfolded {
            formula: form.apply([&[formula], &range[..]].concat()),
            guards: guards.into_iter().map(over_sample).collect(),
        }
    }

    fn moves(&self, condition: &Expr) -> bool {
        let is_on_data = |index: &Expr| {
            self.indices.iter().any(|own| own.is_named_as(index)) && has_datum(condition, index)
        };
        self.all_move || self.moving.iter().any(|x| condition.depends_on(x) && !is_on_data(x))
    }

    /// The event that a count is `k`, with the guard that `k` is whole, which sums take for granted.
    pub fn at_counts(&self, event: &Expr) -> Option<Expr> {
        let sides = event.args_of_form(&Form::Relation(Relation::Equal))?;
        let gap = Some(&sides[0] - &sides[1]).filter(|gap| self.moves(gap))?;
        let guard =
            Some(self.is_whole(&gap)).filter(|c| c.as_truth().is_none() && !self.moves(c))?;
        let whole = Form::And.apply([guard.clone(), event.clone()]);
        Some(Form::OnSupport.apply([event.clone(), guard, whole]))
    }

    /// The condition that a point is a whole number.
    fn is_whole(&self, point: &Expr) -> Expr {
        let declared = |symbol: &Expr| {
            Some((symbol.clone(), Expr::symbol_in(symbol.as_symbol()?.name(), Domain::INTEGER)))
        };
        let whole: Vec<_> = self.whole.iter().filter_map(declared).collect();
        let is_open = |term: &Expr| !term.subs(&whole).is(Domain::INTEGER);
        let rest = Expr::sum(point.terms().into_iter().filter(is_open));
        let is_smooth = !rest.any(|node| node.is(Domain::INTEGER) && !node.is_numeric());
        if is_smooth && !rest.has_form() && self.continuous.iter().any(|x| rest.depends_on(x)) {
            return Expr::truth(false);
        }
        let rest = if rest.looks_negative() { -rest } else { rest };
        Relation::Equal.between(&rest, &Function::Floor.of(&rest))
    }
}

/// The facts, and that `x` lies strictly between two ends.
pub(crate) fn between(facts: &Facts, x: &Expr, lower: &Expr, upper: &Expr) -> Facts {
    facts.given(&Relation::Greater.between(x, lower)).given(&Relation::Less.between(x, upper))
}

/// Whether data such as `y[i]` occur with this index.
fn has_datum(expr: &Expr, index: &Expr) -> bool {
    expr.any(|node| {
        matches!(node.kind(), Kind::Form(Form::Indexed | Form::Undefined(_), _))
            && node.depends_on(index)
    })
}

fn moves_a_variable(expr: &Expr) -> bool {
    expr.as_binding().is_some() || expr.args_of_form(&Form::Integral).is_some()
}

/// The symbol that a bound of a sum shows to be whole, as `n - 1` does and `n/2` does not.
fn whole_symbol(bound: &Expr) -> Option<Expr> {
    let (constant, rest) = bound.split_constant();
    (constant.as_integer().is_some() && rest.as_symbol().is_some()).then_some(rest)
}

pub(crate) fn either(inside: Expr, condition: Expr, outside: Expr) -> Expr {
    Expr::piecewise([(inside, condition), (outside, Expr::truth(true))])
}
