//! Limits. The engine finds the value by series; the working reaches it by the classroom's moves,
//! and falls back on naming the engine's method when they do not get there.

mod moves;

use caracas_expr::{Direction, DisplayOrder, Expr, Function, Kind};
use caracas_limits::{Method, Outcome, leading_term, limit_with_method};
use caracas_notation::{Formula, Link};
use caracas_runtime::budget::{MILLISECOND, attempt};

use crate::chain::Chain;
use crate::step::say;
use crate::{Sentence, Step};

const MOST_MOVES: usize = 7;
/// Moves that let the formula grow past this many nodes lead nowhere.
const LARGEST: u32 = 60;
const WORK: u64 = 500 * MILLISECOND;

/// The working for the limit of `f` as `x` tends to `point`.
pub fn limit(f: &Expr, x: &Expr, point: &Expr, direction: Direction) -> Vec<Step> {
    let approach = Approach { x, point, direction };
    let problem = approach.of(f);
    let (value, method) = match limit_with_method(f, x, point, direction) {
        (Outcome::Value(value), method) => (value, method),
        (Outcome::Unknown, _) => {
            return vec![Step::new(say!("No method was found for"), [problem])];
        }
        (Outcome::DoesNotExist(_), _) => {
            return vec![Step::new(say!("This limit does not exist"), [problem])];
        }
    };
    let mut chain = Chain::new(problem);
    let by_moves = || attempt(WORK, || approach.by_moves(f, &value)).flatten();
    match method {
        _ if value.as_pieces().is_some() => {
            chain.push(say!("The limit depends on the parameters"), value)
        }
        Method::Substitution => {
            let reason =
                say!("The function is continuous, so put in {}", Formula::equation(x, point));
            chain.push(reason, value)
        }
        Method::Squeeze => chain.push(approach.squeeze(f), value),
        _ => match by_moves() {
            Some(worked) => chain = worked,
            None => approach.by_engine(&mut chain, f, &value, method),
        },
    }
    chain.steps
}

/// Where the variable goes.
struct Approach<'a> {
    x: &'a Expr,
    point: &'a Expr,
    direction: Direction,
}

impl Approach<'_> {
    fn of(&self, body: impl Into<Formula>) -> Formula {
        Formula::Limit(Box::new(body.into()), self.x.clone(), self.point.clone(), self.direction)
    }

    fn value(&self, f: &Expr) -> Option<Expr> {
        let value = caracas_limits::limit(f, self.x, self.point, self.direction).value()?;
        (!value.has_form()).then_some(value)
    }

    fn by_moves(&self, f: &Expr, value: &Expr) -> Option<Chain> {
        let (mut chain, mut f) = (Chain::new(self.of(f)), f.clone());
        let mut is_exponent = false;
        for _ in 0..MOST_MOVES {
            if f.size() > LARGEST {
                break;
            }
            if self.is_determinate(&f)? {
                chain.push(self.conclusion(&f)?, value);
                return Some(chain);
            }
            let next = self.next_move(&f).filter(|next| !(is_exponent && next.takes_logarithm))?;
            is_exponent |= next.takes_logarithm;
            let line = |body: Formula| match is_exponent {
                true => Formula::Exp(Box::new(self.of(body))),
                false => self.of(body),
            };
            chain.push(next.reason, line(next.shown));
            if !chain.ends_in(&line((&next.body).into())) && !next.is_final {
                chain.extend(line((&next.body).into()));
            }
            f = next.body;
            // L'Hôpital's rule says nothing if the new quotient has no limit.
            self.value(&f)?;
        }
        None
    }

    /// Whether the limit follows from those of the parts.
    fn is_determinate(&self, f: &Expr) -> Option<bool> {
        if !f.depends_on(self.x) || f == self.x {
            return Some(true);
        }
        let parts = match f.kind() {
            Kind::Sum(_) => f.terms(),
            Kind::Product(_) => f.factors(),
            Kind::Power(base, exponent) if exponent.depends_on(self.x) => {
                vec![exponent * base.log()]
            }
            Kind::Form(..) => return None,
            _ => f.children().cloned().collect(),
        };
        // A pole may have no limit from both sides, and still shows an indeterminate form.
        let side =
            if self.direction == Direction::Both { Direction::Right } else { self.direction };
        let one_sided = Approach { direction: side, ..*self };
        let values: Vec<Expr> = parts.iter().map(|p| one_sided.value(p)).collect::<Option<_>>()?;
        let is_clash = f.is_sum() && Expr::sum(values.clone()).is_nan()
            || f.is_product() && Expr::product(values).is_nan();
        parts.iter().try_fold(!is_clash, |all, part| Some(all && self.is_determinate(part)?))
    }

    /// The last step, for a limit that follows from those of the parts.
    fn conclusion(&self, f: &Expr) -> Option<Sentence> {
        let Approach { x, point, direction } = *self;
        if !f.depends_on(x) {
            return Some(say!("The limit of a constant is that constant"));
        }
        if limit_with_method(f, x, point, direction).1 == Method::Substitution {
            return Some(say!("Put in {}", Formula::equation(x, point)));
        }
        let (above, below) = moves::as_quotient(f);
        let parts =
            if below.depends_on(x) { vec![above, below] } else { DisplayOrder::default().terms(f) };
        let mut facts = Vec::new();
        for part in parts.iter().filter(|part| part.depends_on(x) && *part != x) {
            facts.push(say!("{}", Formula::linked(part, Link::Tends, self.value(part)?)));
        }
        let opening = say!("Let {}", Formula::linked(x, Link::Tends, point));
        let mut reason = match facts.is_empty() || parts.len() == 1 {
            true => opening,
            false => opening.then(say!(". Then ")).listing(facts),
        };
        if let ([_, below], Some(sign)) = (&parts[..], self.value(f)?.infinity_sign())
            && !f.is_sum()
            && self.value(below)?.is_zero()
        {
            let sign = if sign > 0 { "positive" } else { "negative" };
            reason = reason.then(say!(&format!(", while the quotient is {sign}")));
        }
        Some(reason)
    }

    fn squeeze(&self, f: &Expr) -> Sentence {
        let swings = |node: &Expr| {
            matches!(node.as_call(), Some((Function::Sin | Function::Cos, _)))
                && self.value(node).is_none()
        };
        let facts: Vec<Sentence> = f
            .find(swings)
            .into_iter()
            .map(|part| say!("{} stays between -1 and 1", part))
            .collect();
        match facts.is_empty() {
            true => say!("Use the squeeze theorem, since the part that oscillates is bounded"),
            false => say!("Use the squeeze theorem, since ").listing(facts),
        }
    }

    fn by_engine(&self, chain: &mut Chain, f: &Expr, value: &Expr, method: Method) {
        let leading = |part: &Expr| {
            let term = leading_term(part, self.x, self.point, self.direction)?;
            Some(term.coefficient * term.scale)
        };
        let (above, below) = moves::as_quotient(f);
        match leading(&above).zip(leading(&below)) {
            _ if method == Method::Growth => {
                let reason = "Rates of growth are compared by Gruntz's algorithm, which is no \
                              method for a classroom. The result is";
                return chain.push(say!(reason), value);
            }
            Some((top, bottom)) if below.depends_on(self.x) => {
                let reason = "Expand the numerator and the denominator in series, and keep their \
                              leading terms";
                chain.push(say!(reason), self.of(Formula::quotient(top, bottom)));
            }
            _ => return chain.push(say!("Expand in a series, whose leading term decides"), value),
        }
        chain.extend(value);
    }
}
