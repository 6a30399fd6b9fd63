//! Rewriting an expression into one that is equal from some point on, and regular.
//!
//! A regular expression holds only sums, products, `exp` of an argument that is real or bounded,
//! logarithms and constant powers of arguments that keep off the negative axis, tails,
//! oscillators, and functions that are analytic where their arguments end up. All knowledge of
//! poles, branch cuts, jumps and asymptotic forms lies here, so series arithmetic needs none.

mod bessel;
mod gamma;
mod integrals;
mod inverses;
mod powers;
mod special;
mod steps;
mod trigonometric;

use caracas_assume::{Attempt, Failure, Known};
use caracas_expr::Function::{self, *};
use caracas_expr::functions::Sector;
use caracas_expr::{Domain, Expr, Form, Kind};

use crate::approach::Approach;
use crate::context::{Context, End, finite};
use crate::signs::with_real_symbols;

/// What a rule makes of a call: an equal expression, or nothing if the call is regular as it is.
type Rewrite = Attempt<Option<Expr>>;

impl Context {
    /// The regular form of an expression in the original variable. A remainder `O(b)` becomes
    /// `b` times a tail of which no term is known.
    pub fn entered(&self, approach: &Approach, expr: &Expr) -> Attempt<Expr> {
        let unknown = |node: &Expr| match node.args_of_form(&Form::Order)? {
            [bound, variable, point]
                if variable.is_named_as(&approach.variable) && *point == approach.point =>
            {
                let place = Expr::from(self.tails.borrow().len() as i64);
                Some(bound * self.tail(("remainder", vec![place]), &self.x.recip(), |_| None))
            }
            _ => None,
        };
        let expr = if expr.has_form() { expr.replace(unknown) } else { expr.clone() };
        if expr.any(|node| node.is_remainder() && node.depends_on(&approach.variable)) {
            return Err(Failure::Unknown);
        }
        self.regular(&approach.moved(&expr))
    }

    pub fn regular(&self, expr: &Expr) -> Attempt<Expr> {
        if !self.varies(expr) || self.as_tail(expr).is_some() {
            return finite(expr.clone());
        }
        self.regular_forms.get_or(expr, || finite(self.regular_by_kind(expr)?))
    }

    fn all_regular(&self, list: &[Expr]) -> Attempt<Vec<Expr>> {
        list.iter().map(|expr| self.regular(expr)).collect()
    }

    fn regular_by_kind(&self, expr: &Expr) -> Attempt<Expr> {
        match expr.kind() {
            Kind::Sum(_) => Ok(Expr::sum(self.all_regular(&expr.terms())?)),
            Kind::Product(_) | Kind::Power(..) => self.regular_product(&expr.factors()),
            Kind::Call(function, args) => {
                let new = self.all_regular(args)?;
                if !new.iter().any(|arg| self.varies(arg)) {
                    return Ok(function.call(new));
                }
                match self.rewritten(*function, &new)? {
                    Some(equal) => self.regular(&equal),
                    None => self.require_analytic(*function, &new).map(|()| function.call(new)),
                }
            }
            Kind::Form(Form::Piecewise, _) => self.regular(self.final_piece(expr)?),
            Kind::Form(form, args) => self.regular_form(form, args),
            _ => Ok(expr.clone()),
        }
    }

    fn rewritten(&self, function: Function, args: &[Expr]) -> Rewrite {
        let u = &args[0];
        match function {
            Log => self.logarithm(u),
            Sin | Cos | Tan | Cot | Sec | Csc => self.circular(function, u),
            Sinc => Ok(Some(if self.vanishes(u)? { Expr::one() } else { u.sin() / u })),
            Frac => Ok(Some(u - Floor.of(u))),
            Sinh | Cosh | Tanh | Coth | Sech | Csch => self.hyperbolic(function, u),
            Asin | Acos | Atan | Asinh | Acosh | Atanh => self.inverse(function, u),
            Acot | Asec | Acsc | Acoth | Asech | Acsch => self.inverse_of_reciprocal(function, u),
            Abs | Sign | Floor | Ceiling | Heaviside if !u.depends_on(&self.x) => Ok(None),
            Abs | Sign | Re | Im | Arg | Conjugate | Atan2 | Floor | Ceiling | Mod | Min | Max
            | Heaviside | DiracDelta | KroneckerDelta => self.stepwise(function, args),
            _ => match self.special(function, args)? {
                None => self.require_one_side_of_cut(function, args).map(|()| None),
                equal => Ok(equal),
            },
        }
    }

    /// The expansion that a function's definition gives for where its last argument ends up.
    fn expanded(&self, function: Function, args: &[Expr]) -> Rewrite {
        let (expansions, (u, others)) =
            (&function.definition().expansions, args.split_last().known()?);
        let pfq = |upper: &[Expr], lower: &[Expr], z: &Expr| self.hypergeometric(upper, lower, z);
        let equal = match (self.end(u)?, expansions.near) {
            (End::Finite(end), Some(near)) if self.ends_at(&end, 0)? => near(args, &pfq),
            (End::Finite(_), _) => None,
            (End::Infinite(direction), _) => {
                let (sector, far) = expansions.far.known()?;
                if sector == Sector::RealAxis && !self.is_real(&direction)? {
                    return Err(Failure::Unknown);
                }
                let is_left = sector != Sector::Plane && self.points_left(&direction)?;
                Some(far(args, if is_left { -1 } else { 1 }, &pfq).known()?)
            }
        };
        if equal.is_some() && others.iter().any(|arg| self.varies(arg)) {
            return Err(Failure::Unknown);
        }
        Ok(equal)
    }

    /// Unknown functions are taken to be analytic, and so are integrals in their bounds.
    fn regular_form(&self, form: &Form, args: &[Expr]) -> Attempt<Expr> {
        let is_smooth = match form {
            Form::Undefined(_) => true,
            Form::Subs => !self.varies(&args[0]),
            Form::Integral => args.len() == 4 && self.has_smooth_integrand(args)?,
            _ => false,
        };
        if !is_smooth {
            return Err(Failure::Unknown);
        }
        let regular = |arg: &Expr| match self.varies(arg) {
            true => self.regular(arg).and_then(|arg| self.finite_end(&arg).and(Ok(arg))),
            false => Ok(arg.clone()),
        };
        Ok(form.apply(args.iter().map(regular).collect::<Attempt<Vec<_>>>()?))
    }

    /// Whether an integrand is analytic on both sides of where each moving bound ends up.
    fn has_smooth_integrand(&self, args: &[Expr]) -> Attempt<bool> {
        let (body, variable) = (&args[0], &args[1]);
        if self.varies(body) {
            return Ok(false);
        }
        for bound in args[2..].iter().filter(|bound| self.varies(bound)) {
            let centre = self.finite_end(&self.regular(bound)?)?;
            let near = body.at(variable, &(centre + self.x.recip()));
            if self.regular(&near)? != near || body.any(|node| node.as_pieces().is_some()) {
                return Ok(false);
            }
            if body.any(|node| matches!(node.as_call(), Some((Abs | Sign | Min | Max, _)))) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn finite_end(&self, expr: &Expr) -> Attempt<Expr> {
        match self.end(expr)? {
            End::Finite(value) => Ok(value),
            End::Infinite(_) => Err(Failure::Unknown),
        }
    }

    fn finite_ends(&self, args: &[Expr]) -> Attempt<Vec<Expr>> {
        args.iter().map(|arg| self.finite_end(arg)).collect()
    }

    /// Whether a finite end is this value.
    fn ends_at(&self, end: &Expr, value: i64) -> Attempt<bool> {
        self.is_zero_constant(&(end - value))
    }

    /// Whether an infinite end lies in the left half of the plane.
    fn points_left(&self, direction: &Expr) -> Attempt<bool> {
        Ok(self.constant_sign(&self.parts(direction)?.0)? < 0)
    }

    /// The last check on a call that no rule has rewritten.
    fn require_analytic(&self, function: Function, args: &[Expr]) -> Attempt<()> {
        if function == Log || function.is_entire() {
            return Ok(());
        }
        let ends = self.finite_ends(args)?;
        let value = finite(function.call(ends.clone()))?;
        if ends.iter().any(|end| self.oscillators.occur_in(end)) {
            let moves = args.iter().any(|arg| arg.depends_on(&self.x));
            let is_bounded =
                matches!(function, Abs | Sign | Floor | Ceiling | Heaviside | Asin | Acos);
            let is_tame = |value: &Expr| self.oscillators.always(value, |_| true);
            let slope = || (function.definition().derivative)(&ends, ends.len() - 1);
            let is_safe = match moves {
                true => is_tame(&value) && slope().is_some_and(|slope| is_tame(&slope)),
                false => is_bounded || is_tame(&value),
            };
            self.oscillators.may_blow_up.update(|flag| flag || !is_safe);
        }
        Ok(())
    }

    /// On a cut the value is that from one side, which a real argument never leaves.
    fn require_one_side_of_cut(&self, function: Function, args: &[Expr]) -> Attempt<()> {
        let ends = self.finite_ends(args)?;
        let is_on_cut = (function.definition().singularities)(args).cut.is_some()
            && ends.iter().all(|end| end.is(Domain::REAL))
            && (!with_real_symbols(&function.call(ends.clone())).is(Domain::REAL)
                || function == Ei && !ends[0].is(Domain::POSITIVE));
        if is_on_cut && !args.iter().all(|arg| self.is_real(arg).unwrap_or(false)) {
            return Err(Failure::Unknown);
        }
        Ok(())
    }
}
