//! Functions that are defined piece by piece: the piece that holds in the end takes their place.

use caracas_assume::{Attempt, Failure, Known};
use caracas_expr::Function::{self, *};
use caracas_expr::{Domain, Expr, Form, Kind, Relation};

use super::Rewrite;
use crate::context::{Context, End};
use crate::oscillators::Role;
use crate::signs::with_real_symbols;

impl Context {
    pub(super) fn stepwise(&self, function: Function, args: &[Expr]) -> Rewrite {
        let u = &args[0];
        Ok(Some(match function {
            Abs => self.modulus(u)?,
            Sign if self.vanishes(u)? => Expr::zero(),
            Sign if !self.is_real(u)? => u / self.modulus(u)?,
            Sign => self.direction(u)?,
            Re | Im | Conjugate | Arg => {
                if with_real_symbols(u) != *u {
                    return Err(Failure::Unknown);
                }
                let (re, im) = self.parts(u)?;
                match function {
                    Re => re,
                    Im => im,
                    Conjugate => re - Expr::i() * im,
                    _ => self.angle(&im, &re)?,
                }
            }
            _ if !args.iter().try_fold(true, |all, arg| Ok(all && self.is_real(arg)?))? => {
                return Err(Failure::Unknown);
            }
            Atan2 => self.angle(u, &args[1])?,
            Floor => self.floor(u)?,
            Ceiling => -self.floor(&-u)?,
            Mod => caracas_algebra::distribute(
                &(u - &args[1] * self.floor(&self.regular(&(u / &args[1]))?)?),
            ),
            Min | Max => {
                let better = if function == Max { 1 } else { -1 };
                let pick = |best: &Expr, next: &Expr| Ok(self.sign(&(next - best))? == better);
                args[1..]
                    .iter()
                    .try_fold(u, |best, next| Ok(if pick(best, next)? { next } else { best }))?
                    .clone()
            }
            KroneckerDelta => Expr::from(i64::from(self.sign(&(u - &args[1]))? == 0)),
            _ => function.call([&[i64::from(self.sign(u)?).into()], &args[1..]].concat()),
        }))
    }

    /// The sign of a real expression other than 0, which may be written in its parameters.
    fn direction(&self, u: &Expr) -> Attempt<Expr> {
        let coefficient = self.leading(u)?.known()?.coefficient;
        Ok(match self.settled_sign(&coefficient) {
            Some(sign) => i64::from(sign).into(),
            None if !self.oscillators.occur_in(&coefficient) => Sign.of(&coefficient),
            None => self.oscillators.symbol(Role::Between(-1.0, 1.0), &Sign.of(u)),
        })
    }

    fn modulus(&self, u: &Expr) -> Attempt<Expr> {
        let (re, im) = self.parts(u)?;
        if u.is_product() {
            return Ok(Expr::product(u.factors().iter().map(Expr::abs)));
        }
        if !im.is_zero() {
            return Ok((re.powi(2) + im.powi(2)).sqrt());
        }
        let Some(leading) = self.leading(u)? else { return Ok(Expr::zero()) };
        let first = leading.coefficient;
        // Unlike the sign, this ratio gives the right limit for a complex parameter too.
        let is_open = self.settled_sign(&first).is_none() && !self.oscillators.occur_in(&first);
        Ok(u * if is_open { first.abs() / first } else { self.direction(u)? })
    }

    fn floor(&self, u: &Expr) -> Attempt<Expr> {
        let end = match self.end(u)? {
            End::Finite(end) if !self.oscillators.occur_in(&end) => end,
            _ if u.is(Domain::INTEGER) => return Ok(u.clone()),
            End::Finite(_) => return Ok(u - self.oscillators.symbol(Role::Between(0.0, 1.0), u)),
            End::Infinite(_) => return self.unbounded_floor(u),
        };
        let is_from_below = end.ask(Domain::INTEGER) != Some(false) && self.sign(&(u - &end))? < 0;
        Ok(if is_from_below { Ceiling.of(&end) - 1 } else { Floor.of(&end) })
    }

    fn unbounded_floor(&self, u: &Expr) -> Attempt<Expr> {
        if self.x.is(Domain::INTEGER)
            && let End::Finite(slope) = self.end(&(u / &self.x))?
            && let whole = slope * &self.x
            && whole.is(Domain::INTEGER)
            && matches!(self.end(&(u - &whole))?, End::Finite(_))
        {
            return Ok(self.floor(&(u - &whole))? + whole);
        }
        Ok(u - self.oscillators.symbol(Role::Fraction, u))
    }

    pub(super) fn final_piece<'e>(&self, piecewise: &'e Expr) -> Attempt<&'e Expr> {
        for (value, condition) in piecewise.as_pieces().into_iter().flatten() {
            if self.holds(condition)? {
                return Ok(value);
            }
        }
        Err(Failure::Unknown)
    }

    /// Whether a condition holds from some point on, or else fails from some point on.
    fn holds(&self, condition: &Expr) -> Attempt<bool> {
        match condition.kind() {
            Kind::Form(Form::Relation(relation), args) => {
                if let Some(sign) =
                    (&args[0] - &args[1]).terms().iter().find_map(Expr::infinity_sign)
                {
                    return Ok(relation.holds_for(sign));
                }
                let gap = self.regular(&(&args[0] - &args[1]))?;
                let is_equality = matches!(relation, Relation::Equal | Relation::Unequal);
                if is_equality && gap.depends_on(&self.x) && !self.oscillators.occur_in(&gap) {
                    return Ok(relation.holds_for(i32::from(!self.vanishes(&gap)?)));
                }
                Ok(relation.holds_for(self.sign(&gap)?))
            }
            Kind::Form(Form::Not, args) => Ok(!self.holds(&args[0])?),
            Kind::Form(form @ (Form::And | Form::Or), args) => {
                let decisive = *form == Form::Or;
                let parts: Vec<_> = args.iter().map(|part| self.holds(part)).collect();
                if parts.iter().flatten().any(|holds| *holds == decisive) {
                    return Ok(decisive);
                }
                parts.into_iter().find(Result::is_err).unwrap_or(Ok(!decisive))
            }
            _ => condition.as_truth().known(),
        }
    }
}
