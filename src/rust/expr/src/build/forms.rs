//! Constructors of conditions, pieces and unevaluated operators.

use caracas_arith::Number;

use crate::{Domain, Expr, Form, Kind, Relation};

impl Form {
    /// The form with these arguments, which must have its layout: see [`Form::accepts`].
    /// Conditions are decided where they can be; integrals, sums and limits are not evaluated.
    pub fn apply(&self, args: impl Into<Vec<Expr>>) -> Expr {
        let mut args = args.into();
        assert!(self.accepts(&args), "{self:?} cannot take {args:?}");
        match self {
            Form::Relation(relation) => {
                decide(*relation, &args[0], &args[1]).map_or_else(|| self.hold(args), Expr::truth)
            }
            Form::And => connect(self, args, true),
            Form::Or => connect(self, args, false),
            Form::Not => negate(&args[0]),
            Form::Piecewise => piecewise(&args),
            Form::Derivative => {
                if let Some(inner) = args[0].clone().args_of_form(self) {
                    args.splice(..1, inner.iter().cloned());
                }
                self.hold(args)
            }
            Form::Subs if !args[0].depends_on(&args[1]) || args[1] == args[2] => args[0].clone(),
            Form::Order if args[0].is_zero() => Expr::zero(),
            Form::Order => {
                args[0] = args[0].split_factors(&args[1]).1;
                self.hold(args)
            }
            Form::OnSupport => match args[1].as_truth() {
                Some(true) if !args[0].has_bare_non_finite() => args[0].clone(),
                None if args[0] != args[2] => self.hold(args),
                _ => args[2].clone(),
            },
            _ => self.hold(args),
        }
    }

    fn hold(&self, args: Vec<Expr>) -> Expr {
        Expr::from_kind(Kind::Form(self.clone(), args.into()))
    }
}

impl Relation {
    /// The condition that `left` stands in this relation to `right`.
    pub fn between(self, left: &Expr, right: &Expr) -> Expr {
        Form::Relation(self).apply([left.clone(), right.clone()])
    }
}

impl Expr {
    /// The `Piecewise` with these `(value, condition)` pairs.
    pub fn piecewise(pieces: impl IntoIterator<Item = (Expr, Expr)>) -> Expr {
        piecewise(&pieces.into_iter().flat_map(<[Expr; 2]>::from).collect::<Vec<_>>())
    }
}

fn decide(relation: Relation, left: &Expr, right: &Expr) -> Option<bool> {
    let is_equality = matches!(relation, Relation::Equal | Relation::Unequal);
    if left.is_nan() || right.is_nan() {
        return is_equality.then_some(relation == Relation::Unequal);
    }
    if left == right {
        return Some(relation.holds_for(0));
    }
    if left.is_condition() || right.is_condition() {
        return None;
    }
    let difference = left - right;
    let difference =
        if is_rounding_error(&difference) { Domain::ZERO } else { difference.domain() };
    if is_equality {
        return difference
            .decides(Domain::ZERO)
            .map(|is_zero| is_zero == (relation == Relation::Equal));
    }
    let signs =
        [(-1, Domain::EXTENDED_NEGATIVE), (0, Domain::ZERO), (1, Domain::EXTENDED_POSITIVE)];
    let holding = signs
        .iter()
        .filter(|(sign, _)| relation.holds_for(*sign))
        .fold(Domain::EMPTY, |all, (_, part)| all | *part);
    difference.within(Domain::EXTENDED_REAL).then(|| difference.decides(holding))?
}

/// Whether this is a constant less the float that it was rounded to, as `pi - 3.141592653589793`.
fn is_rounding_error(difference: &Expr) -> bool {
    let Kind::Sum(sum) = difference.kind() else { return false };
    let Number::Float(float) = &sum.constant else { return false };
    difference.is_numeric() && float.meant().is_none() && {
        let (constant, rest) = difference.split_constant();
        (rest.rounded(float.precision()) + Expr::from(constant)).is_zero()
    }
}

/// `And` or `Or`, where `neutral` is the truth value that changes nothing.
fn connect(form: &Form, args: Vec<Expr>, neutral: bool) -> Expr {
    let flattened =
        args.iter().flat_map(|arg| arg.args_of_form(form).unwrap_or(std::slice::from_ref(arg)));
    let mut parts: Vec<Expr> =
        flattened.filter(|part| part.as_truth() != Some(neutral)).cloned().collect();
    parts.sort_by_key(|part| part.summary().hash);
    parts.dedup();
    let is_opposed = |part: &Expr| {
        matches!(part.kind(), Kind::Form(Form::Relation(_), _)) && parts.contains(&negate(part))
    };
    match &parts[..] {
        _ if parts.iter().any(|part| part.as_truth().is_some() || is_opposed(part)) => {
            Expr::truth(!neutral)
        }
        [] => Expr::truth(neutral),
        [only] => only.clone(),
        _ => form.hold(parts),
    }
}

fn negate(condition: &Expr) -> Expr {
    match condition.kind() {
        Kind::Form(Form::Not, args) => args[0].clone(),
        Kind::Form(Form::Relation(relation), args) => {
            Form::Relation(relation.negated()).hold(args.to_vec())
        }
        _ => condition
            .as_truth()
            .map_or_else(|| Form::Not.hold(vec![condition.clone()]), |holds| Expr::truth(!holds)),
    }
}

fn piecewise(args: &[Expr]) -> Expr {
    let mut kept: Vec<Expr> = Vec::new();
    for piece in args.chunks(2) {
        let (value, condition) = (&piece[0], &piece[1]);
        if condition.as_truth() == Some(false)
            || kept.chunks(2).any(|earlier| earlier[1] == *condition)
        {
            continue;
        }
        match &mut kept[..] {
            [.., last, reach] if last == value => {
                *reach = Form::Or.apply([reach.clone(), condition.clone()])
            }
            _ => kept.extend_from_slice(piece),
        }
        if kept.last().and_then(Expr::as_truth) == Some(true) {
            break;
        }
    }
    match &kept[..] {
        [] => Expr::nan(),
        [value, condition] if condition.as_truth() == Some(true) => value.clone(),
        _ => Form::Piecewise.hold(kept),
    }
}
