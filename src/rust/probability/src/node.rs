//! A call of one of R's `d`, `p` and `q` functions, which stays one node until a formula is needed.

use caracas_expr::{Domain, Expr, Form, Function, Kind, Relation};

use crate::Distribution;
use crate::conditions::compared_with_zero;
use crate::law::{Level, Support, Tail, exceeds};
use crate::logarithm::{is_positive, log_of_positive};
use crate::probability::{beyond_support, shown};

/// From this size on, a numeric value is found in ball arithmetic instead of exactly.
const LARGE: f64 = 100.0;

/// Which of a distribution's functions is called.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Density,
    Probability,
    Quantile,
}

#[derive(Clone)]
pub(crate) struct Node {
    pub role: Role,
    pub distribution: Distribution,
    pub point: Expr,
    pub tail: Tail,
    /// Whether densities and probabilities are logarithms.
    pub is_log: bool,
}

/// A part of the line where a node is constant, and its formula does not hold.
pub(crate) struct Exit {
    /// The point avoids that part if all of these hold.
    pub inside: Vec<Expr>,
    /// The point must also be a whole number.
    pub needs_count: bool,
    pub value: Expr,
}

impl Role {
    const PREFIXES: [(&str, Role); 3] =
        [("d", Role::Density), ("p", Role::Probability), ("q", Role::Quantile)];

    /// The role and the family's name in a name such as `pgamma`.
    pub fn split(name: &str) -> Option<(Role, &str)> {
        Role::PREFIXES.iter().find_map(|(prefix, role)| Some((*role, name.strip_prefix(prefix)?)))
    }
}

impl Node {
    pub fn read(expr: &Expr) -> Option<Node> {
        let (name, point, named) = expr.as_distribution()?;
        let (role, family) = Role::split(name)?;
        let has = |flag: &str| named.iter().any(|(keyword, _)| *keyword == flag);
        Some(Node {
            role,
            distribution: Distribution::named(family, &named)?,
            point: point.clone(),
            tail: if has("lower.tail") { Tail::Upper } else { Tail::Lower },
            is_log: has("log") || has("log.p"),
        })
    }

    /// The node as an expression. Whatever has R's default is left out.
    pub fn held(&self) -> Expr {
        let mut named = self.distribution.keywords();
        named.extend((self.tail == Tail::Upper).then(|| ("lower.tail", Expr::truth(false))));
        let log = if self.role == Role::Density { "log" } else { "log.p" };
        named.extend(self.is_log.then(|| (log, Expr::truth(true))));
        let (keywords, values): (Vec<_>, Vec<_>) = named.into_iter().unzip();
        let (prefix, _) = Role::PREFIXES[self.role as usize];
        let name = format!("{prefix}{}", self.distribution.name());
        let head = [&[name.as_str()], &keywords[..]].concat().join(" ");
        Form::Distribution(head.into()).apply([vec![self.point.clone()], values].concat())
    }

    fn inputs(&self) -> impl Iterator<Item = &Expr> {
        self.distribution.parameters().chain([&self.point])
    }

    pub fn map(&self, mut change: impl FnMut(&Expr) -> Expr) -> Node {
        Node { point: change(&self.point), distribution: self.distribution.map(change), ..*self }
    }

    pub fn is_log_density(&self) -> bool {
        self.role == Role::Density && self.is_log
    }

    /// R's value if the arguments decide it, and otherwise the node.
    pub fn settled(&self) -> Expr {
        let is_numeric = self.inputs().all(Expr::is_numeric);
        let Some(precision) = self.inputs().filter_map(Expr::float_precision).max() else {
            let open = || if is_numeric { self.formula() } else { self.held() };
            return self.special_value().unwrap_or_else(open);
        };
        // In floats, `1 - p` would lose a tail.
        let exact = self.with_whole_point().map(Expr::rationalized);
        match exact.special_value() {
            Some(value) if value.as_integer().is_some() || !is_numeric => value,
            Some(value) => value.rounded(precision),
            None if is_numeric => exact.rounded(precision),
            None => self.with_whole_point().held(),
        }
    }

    /// R takes a float that is very near a count for that count.
    fn with_whole_point(&self) -> Node {
        let is_count = self.role != Role::Quantile && self.distribution.is_discrete();
        let float = self.point.as_number().filter(|point| is_count && point.is_float());
        let near = float.map(|x| x.to_f64()).filter(|x| (x - x.round()).abs() < 1e-7);
        let nearest = || Function::Floor.of(&(self.point.rationalized() + Expr::ratio(1, 2)));
        Node { point: near.map_or_else(|| self.point.clone(), |_| nearest()), ..self.clone() }
    }

    /// A power such as `p^1000000` is not worth its exact digits.
    fn rounded(&self, precision: u32) -> Expr {
        let is_large = |input: &Expr| input.to_f64().is_some_and(|x| x.abs() > LARGE);
        let by_balls = || {
            let mut values = Vec::new();
            let general = self.map(|input| {
                if input.is_zero() || input.is_one() || input.has_non_finite() {
                    return input.clone();
                }
                let symbol = Expr::dummy(&format!("input {}", values.len()), input.domain());
                values.push([symbol.clone(), input.clone()]);
                symbol
            });
            let at = |body, [symbol, value]: [Expr; 2]| Form::Subs.apply([body, symbol, value]);
            let value = values.into_iter().fold(general.formula(), at).rounded(precision);
            value.as_number().is_some().then_some(value)
        };
        let value = self.inputs().any(is_large).then(by_balls).flatten();
        value.unwrap_or_else(|| self.formula().rounded(precision))
    }

    /// The value at invalid or limiting parameters, and at or beyond the ends of the support.
    fn special_value(&self) -> Option<Expr> {
        if self.inputs().any(Expr::is_nan) {
            return Some(Expr::nan());
        }
        let (x, atom) = (&self.point, self.distribution.atom());
        if atom.is_none() && !self.distribution.may_be_valid() {
            return Some(Expr::nan());
        }
        let support = self.distribution.law().support();
        match self.role {
            Role::Quantile => match self.level().of(Tail::Lower) {
                p if exceeds(&Expr::zero(), &p) || exceeds(&p, &Expr::one()) => Some(Expr::nan()),
                p if p.is_zero() => Some(support.lower),
                p if p.is_one() => Some(support.upper),
                _ => atom.filter(|_| x.is_numeric()),
            },
            _ if atom.is_some() => atom.map(|atom| self.at_atom(&atom)),
            Role::Probability => beyond_support(&support, x, self.tail).map(|p| self.scaled(p)),
            Role::Density => {
                let is_between_counts = support.is_discrete
                    && x.is_numeric()
                    && (x.ask(Domain::INTEGER) == Some(false)
                        || (x - Function::Floor.of(x)).is(Domain::POSITIVE));
                (exceeds(&support.lower, x) || exceeds(x, &support.upper) || is_between_counts)
                    .then(|| self.scaled(Expr::zero()))
            }
        }
    }

    /// The density or probability where one value has all the mass.
    fn at_atom(&self, atom: &Expr) -> Expr {
        let [everything, nothing] = [0, 1].map(|upper| self.tail.given_upper(upper.into()));
        let (relation, there, elsewhere) = match self.role {
            Role::Density if atom.has_non_finite() => return self.scaled(Expr::zero()),
            Role::Density if self.distribution.is_discrete() => {
                (Relation::Equal, everything, nothing)
            }
            Role::Density => (Relation::Equal, Expr::infinity(), nothing),
            _ => (Relation::GreaterEqual, everything, nothing),
        };
        let is_there = relation.between(&self.point, atom);
        self.scaled(Expr::piecewise([(there, is_there), (elsewhere, Expr::truth(true))]))
    }

    /// A density or a probability on the scale that was asked for.
    pub fn scaled(&self, value: Expr) -> Expr {
        if self.is_log { log_of_positive(&value) } else { value }
    }

    fn level(&self) -> Level {
        let probability = if self.is_log { self.point.exp() } else { self.point.clone() };
        Level { probability, tail: self.tail }
    }

    /// The formula on the support.
    pub fn formula(&self) -> Expr {
        let law = self.distribution.law();
        match self.role {
            Role::Density if self.is_log => law.density(&self.point).logarithm(),
            Role::Density => law.density(&self.point).value(),
            Role::Probability => self.scaled(law.probability(&self.point, self.tail)),
            Role::Quantile => {
                self.distribution.atom().unwrap_or_else(|| law.quantile(&self.level()))
            }
        }
    }

    /// The formula that is shown, and where it does not hold.
    pub fn shown(&self) -> (Expr, Vec<Exit>) {
        if let Some(value) = self.special_value() {
            return (value, Vec::new());
        }
        match (self.role == Role::Probability).then(|| shown(self)).flatten() {
            Some(whole) => (self.scaled(whole), Vec::new()),
            None => (self.formula(), self.exits()),
        }
    }

    fn exits(&self) -> Vec<Exit> {
        let Support { lower, upper, is_discrete } = self.distribution.law().support();
        let x = &self.point;
        let is_bounded = |end: &Expr, room: Expr| !end.has_non_finite() && !is_positive(&room);
        let above = is_bounded(&lower, x - &lower).then(|| {
            let is_closed = is_discrete || self.has_value_at(&lower);
            (if is_closed { Relation::GreaterEqual } else { Relation::Greater }).between(x, &lower)
        });
        let below = is_bounded(&upper, &upper - x).then(|| Relation::LessEqual.between(x, &upper));
        let exit = |inside, needs_count, value| Exit { inside, needs_count, value };
        match self.role {
            Role::Quantile => Vec::new(),
            Role::Density => {
                let inside = above.into_iter().chain(below).collect();
                vec![exit(inside, is_discrete, self.scaled(Expr::zero()))]
            }
            Role::Probability => [(above, 1), (below.filter(|_| !is_discrete), 0)]
                .map(|(inside, upper)| {
                    let value = self.scaled(self.tail.given_upper(upper.into()));
                    exit(Vec::from_iter(inside), false, value)
                })
                .into(),
        }
    }

    /// Whether the formula is 0 at the counts above the support, as a binomial coefficient is.
    pub fn vanishes_above_size(&self) -> bool {
        let size = self.distribution.law().support().upper;
        let ways = || Function::Binomial.call([size, self.point.clone()]);
        self.role == Role::Density && self.formula().symbolic_factors().contains(&ways())
    }

    /// Whether the formula can be used at an end of the support.
    pub fn has_value_at(&self, end: &Expr) -> bool {
        let point = Expr::dummy("point", Domain::COMPLEX);
        let is_log = self.is_log && self.role == Role::Probability;
        let general = Node { point: point.clone(), is_log, ..self.clone() }.formula();
        let value = general.at(&point, end);
        if self.role == Role::Density { !value.any(Expr::is_nan) } else { !value.has_non_finite() }
    }

    /// What must hold for R to give a number.
    pub fn requirements(&self) -> Vec<Expr> {
        let facts = self.distribution.facts().into_iter().map(|(quantity, _)| quantity);
        let level = (self.role == Role::Quantile).then(|| self.level().probability);
        let quantities = facts.chain(level.into_iter().flat_map(|p| [1 - &p, p]));
        quantities.map(|quantity| compared_with_zero(Relation::GreaterEqual, &quantity)).collect()
    }
}

/// Whether a distribution, or a formula on the support of one, occurs anywhere.
pub fn has_distribution(expr: &Expr) -> bool {
    expr.has_form() && expr.any(is_node)
}

/// Whether a formula holds a gamma function or one of its kin, where R's own call is more accurate.
pub(crate) fn has_special_function(formula: &Expr) -> bool {
    use Function::{
        Beta, BetaincRegularized, Binomial, Erf, Erfc, Factorial, Gamma, LowerGamma, UpperGamma,
    };
    formula.any(|part| match part.as_call() {
        Some((Gamma | Factorial | Beta | Binomial, _)) => !part.is_numeric(),
        Some((Erf | Erfc | LowerGamma | UpperGamma | BetaincRegularized, _)) => true,
        _ => false,
    })
}

pub(crate) fn is_node(expr: &Expr) -> bool {
    matches!(expr.kind(), Kind::Form(Form::Distribution(_) | Form::OnSupport, _))
}

/// Gives R's value to each distribution whose arguments decide it, as after a substitution.
pub fn settled(expr: &Expr) -> Expr {
    if !has_distribution(expr) {
        return expr.clone();
    }
    expr.rewrite(|part| Node::read(part).map(|node| node.settled()))
}
