//! Bessel functions of fixed order: the ascending series at 0, and Hankel's at infinity.

use caracas_assume::{Attempt, Failure};
use caracas_expr::Function::{self, *};
use caracas_expr::{Domain, Expr};

use super::Rewrite;
use crate::context::Context;
use crate::gruntz::End;
use crate::tails::{digamma, factorial_of};

impl Context {
    pub(super) fn bessel(&self, function: Function, order: &Expr, u: &Expr) -> Rewrite {
        match self.end(u)? {
            End::Finite(end) if !self.ends_at(&end, 0)? => Ok(None),
            _ if self.varies(order) => Err(Failure::Unknown),
            End::Finite(_) => self.ascending(function, order, u).map(Some),
            End::Infinite(direction) if self.constant_sign(&direction)? > 0 => {
                Ok(Some(self.hankel(function, order, u)))
            }
            End::Infinite(_)
                if matches!(function, BesselJ | BesselI) && order.is(Domain::INTEGER) =>
            {
                Ok(Some(Expr::from(-1).pow(order) * self.hankel(function, order, &-u)))
            }
            End::Infinite(_) => Err(Failure::Unknown),
        }
    }

    fn ascending(&self, function: Function, order: &Expr, u: &Expr) -> Attempt<Expr> {
        let (half, pi) = (u / 2, Expr::pi());
        let z = half.powi(2) * if matches!(function, BesselJ | BesselY) { -1 } else { 1 };
        let first_kind = |order: &Expr| {
            half.pow(order) / Gamma.of(&(order + 1)) * self.hypergeometric(&[], &[order + 1], &z)
        };
        let n = match (function, order.to_i64()) {
            // The first terms of a negative whole order vanish.
            (BesselJ | BesselI, _) if order.is(Domain::INTEGER) && self.sign(order)? < 0 => {
                let sign = Expr::from(if function == BesselJ { -1 } else { 1 });
                return Ok(sign.pow(order) * first_kind(&-order));
            }
            (BesselJ | BesselI, _) => return Ok(first_kind(order)),
            (_, Some(n @ 0..)) => n,
            _ if order.is(Domain::INTEGER) => return Err(Failure::Unknown),
            _ => {
                let (angle, up, down) = (&pi * order, first_kind(order), first_kind(&-order));
                let numerator = if function == BesselY {
                    up * angle.cos() - down
                } else {
                    (down - up) * pi / 2
                };
                return Ok(numerator / angle.sin());
            }
        };
        let pole = |k| factorial_of(n - k - 1) / factorial_of(k) * (-&z).powi(k);
        let poles = Expr::sum((0..n).map(pole)) * half.powi(-n);
        let series = self.tail(("Bessel", vec![order.clone()]), &z, move |k| {
            let weight = digamma(&(k + 1).into()) + digamma(&(n + k + 1).into());
            Some(weight / (factorial_of(k) * factorial_of(n + k)))
        });
        let rest = half.powi(n) * series - 2 * half.log() * first_kind(order);
        Ok(if function == BesselY {
            -(poles + rest) / pi
        } else {
            (poles + Expr::from(-1).powi(n) * rest) / 2
        })
    }

    fn hankel(&self, function: Function, order: &Expr, u: &Expr) -> Expr {
        let pi = Expr::pi();
        let (a, b) = (Expr::ratio(1, 2) + order, Expr::ratio(1, 2) - order);
        let modified =
            |v: Expr| v.exp() * self.hypergeometric(&[a.clone(), b.clone()], &[], &(2 * v).recip());
        let wave = |shift: i64| {
            let upper = [&a + shift, &a + shift + 1, &b + shift, &b + shift + 1].map(|p| p / 2);
            self.hypergeometric(&upper, &[Expr::ratio(2 * shift + 1, 2)], &-u.powi(-2))
        };
        let root = u.sqrt();
        match function {
            BesselI => modified(u.clone()) / ((2 * pi).sqrt() * root),
            BesselK => modified(-u) * (pi / 2).sqrt() / root,
            _ => {
                let (p, q) = (wave(0), -&a * &b / (2 * u) * wave(1));
                let phase = u - &pi * &a / 2;
                let (sine, cosine) = (phase.sin(), phase.cos());
                let swing =
                    if function == BesselJ { p * cosine - q * sine } else { p * sine + q * cosine };
                swing * (2 / pi).sqrt() / root
            }
        }
    }
}
