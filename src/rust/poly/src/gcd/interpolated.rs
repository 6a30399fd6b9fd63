//! The modular gcd of two polynomials that are primitive in a main variable.
//!
//! A gcd of images is known only up to a factor. As in Brown's method, it is given for its leading
//! coefficient the gcd of the two leading coefficients, which makes it the image of a fixed multiple
//! of the true gcd. The cofactors are interpolated alongside, and the first of the three to be
//! determined is used, so the cost follows the smallest. Later primes reuse its monomials.

use caracas_arith::Modulus;

use super::{Cofactors, Search, on_both};
use crate::modular::{
    Interpolation, ModPoly, Progression, Remainders, Samples, Shape, Support, random_point,
};
use crate::{Exponents, Poly};

#[derive(Clone, Copy, PartialEq)]
enum Target {
    Gcd,
    /// The cofactor of the first polynomial or of the second.
    Cofactor(usize),
}

const TARGETS: [Target; 3] = [Target::Gcd, Target::Cofactor(0), Target::Cofactor(1)];

struct Problem<'a> {
    polys: [&'a Poly; 2],
    main: usize,
    /// The degree of the gcd in the main variable.
    degree: usize,
    /// A multiple of the gcd's leading coefficient.
    leading: Poly,
}

/// The images of the targets along a progression.
struct Images {
    polys: [Progression; 2],
    leading: Progression,
    degree: usize,
    prime: Modulus,
}

impl Images {
    /// Moves to the next point, and returns the means to get each target's image there.
    fn advance(&mut self) -> Option<impl Fn(Target) -> Vec<u64> + use<>> {
        let images = self.polys.each_mut().map(Progression::advance);
        let leading = self.leading.advance()[0];
        if images.iter().any(|image| image.last() == Some(&0)) {
            return None;
        }
        let images = images.map(|image| ModPoly::new(image, self.prime));
        let gcd = images[0].gcd(&images[1]);
        (gcd.degree() == self.degree).then_some(move |target| match target {
            Target::Gcd => gcd.clone().scale(leading).coefficients,
            Target::Cofactor(side) => images[side].quotient(&gcd).coefficients,
        })
    }

    fn sample(mut self, target: Target, count: usize) -> Option<Samples> {
        let mut samples = Samples::default();
        for _ in 0..count {
            samples.push(&self.advance()?(target));
        }
        Some(samples)
    }
}

impl Problem<'_> {
    /// A modulus of this size holds the coefficients of every target.
    fn coefficient_bits(&self) -> u64 {
        self.polys[0].factor_bits().max(self.polys[1].factor_bits()) + self.leading.factor_bits()
    }

    fn images(&self, start: &[u64], ratio: &[u64], prime: Modulus) -> Images {
        let progression = |poly: &Poly| Progression::new(poly, self.main, start, ratio, prime);
        let (polys, leading) = (on_both(self.polys, progression), progression(&self.leading));
        Images { polys, leading, degree: self.degree, prime }
    }
}

impl Search<'_> {
    pub(super) fn interpolate(
        &mut self,
        main: usize,
        bounds: &Exponents,
        prime: Modulus,
        primes: &mut impl Iterator<Item = Modulus>,
    ) -> Option<Cofactors> {
        let (polys, variables) = ([self.a, self.b], self.a.variables());
        let leading = self.a.leading_coefficient_in(main).gcd(&self.b.leading_coefficient_in(main));
        let problem = Problem { polys, main, degree: bounds[main] as usize, leading };
        let (target, parts) = self.first_image(&problem, bounds, prime)?;
        let mut remainders = Remainders::new(variables);
        remainders.include(&Poly::from_coefficients(variables, main, &parts), prime);
        // A spare point reveals a term that the first prime hid.
        let points = parts.iter().map(Poly::len).max()? + 1;
        let limit = problem.coefficient_bits();
        loop {
            let exhausted = remainders.modulus.bits() > limit;
            if remainders.looks_complete() || exhausted {
                let found = self.conclude(target, remainders.value.primitive_in(main));
                if found.is_some() || exhausted {
                    return found;
                }
            }
            let prime = primes.next()?;
            let ratio = random_point(variables, &[main], prime, &mut self.random);
            let samples =
                problem.images(&vec![1; variables], &ratio, prime).sample(target, points)?;
            let image = Support::fit_all(&parts, &samples, &ratio, prime)?;
            remainders.include(&Poly::from_coefficients(variables, main, &image), prime);
        }
    }

    /// The target that takes the fewest points, and its coefficients modulo the prime.
    fn first_image(
        &mut self,
        problem: &Problem,
        bounds: &Exponents,
        prime: Modulus,
    ) -> Option<(Target, Vec<Poly>)> {
        let (totals, gcd_total) = self.total_degrees(prime)?;
        let (extra, extra_total) = (problem.leading.degrees(), problem.leading.total_degree());
        let mut unknowns = TARGETS.map(|target| {
            let bound = |whole: [u32; 2], [least, most]: [u32; 2], extra: u32| match target {
                Target::Gcd => (most + extra).min(whole[0]).min(whole[1]),
                Target::Cofactor(side) => whole[side] - least + extra.min(least),
            };
            let degree = |v: usize| {
                bound([self.degrees[0][v], self.degrees[1][v]], [bounds[v]; 2], extra[v])
            };
            let degrees = (0..bounds.len()).map(degree).collect();
            let total_degree = bound(totals, gcd_total, extra_total);
            Interpolation::new(problem.main, Shape { degrees, total_degree }, prime)
        });
        let ratio = random_point(bounds.len(), &[problem.main], prime, &mut self.random);
        let mut images = problem.images(&vec![1; bounds.len()], &ratio, prime);
        loop {
            let image = images.advance()?;
            for (target, unknown) in TARGETS.into_iter().zip(&mut unknowns) {
                if unknown.push(&image(target)) {
                    let resample = |start: &[u64], count| {
                        problem.images(start, &ratio, prime).sample(target, count)
                    };
                    return Some((target, unknown.finish(&ratio, &mut self.random, resample)?));
                }
            }
        }
    }

    /// A common divisor with the degree of the images is the gcd.
    fn conclude(&self, target: Target, found: Poly) -> Option<Cofactors> {
        let Target::Cofactor(side) = target else { return self.confirm(found) };
        let gcd = [self.a, self.b][side].div_exact(&found)?;
        let other = [self.b, self.a][side].div_exact(&gcd)?;
        Some(if side == 0 { (gcd, found, other) } else { (gcd, other, found) })
    }
}
