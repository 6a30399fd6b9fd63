//! Bessel functions of fixed order at 0, where those of the second kind may hold a logarithm
//! (DLMF 10.8, 10.31).

use caracas_assume::{Attempt, Failure, Known};
use caracas_expr::Function::{self, *};
use caracas_expr::{Domain, Expr};

use super::Rewrite;
use crate::context::{Context, End};
use crate::tails::{digamma, factorial_of};

impl Context {
    pub(super) fn bessel(&self, function: Function, order: &Expr, u: &Expr) -> Rewrite {
        match self.end(u)? {
            End::Finite(end) if self.ends_at(&end, 0)? => match self.varies(order) {
                true => Err(Failure::Unknown),
                false => self.ascending(function, order, u).map(Some),
            },
            _ => self.expanded(function, &[order.clone(), u.clone()]),
        }
    }

    fn ascending(&self, function: Function, order: &Expr, u: &Expr) -> Attempt<Expr> {
        let (half, pi) = (u / 2, Expr::pi());
        let (first, sign) =
            if matches!(function, BesselJ | BesselY) { (BesselJ, -1) } else { (BesselI, 1) };
        let z = half.powi(2) * sign;
        let first_kind = |order: &Expr| self.expanded(first, &[order.clone(), u.clone()])?.known();
        let n = match (function, order.to_i64()) {
            // The first terms of a negative integer order vanish.
            (BesselJ | BesselI, _) if order.is(Domain::INTEGER) && self.sign(order)? < 0 => {
                return Ok(Expr::from(sign).pow(order) * first_kind(&-order)?);
            }
            (BesselJ | BesselI, _) => return first_kind(order),
            (_, Some(n @ 0..)) => n,
            _ if order.is(Domain::INTEGER) => return Err(Failure::Unknown),
            _ => {
                let (angle, up, down) = (&pi * order, first_kind(order)?, first_kind(&-order)?);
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
        let rest = half.powi(n) * series - 2 * half.log() * first_kind(order)?;
        Ok(if function == BesselY {
            -(poles + rest) / pi
        } else {
            (poles + Expr::from(-1).powi(n) * rest) / 2
        })
    }
}
