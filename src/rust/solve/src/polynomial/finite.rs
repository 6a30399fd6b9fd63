//! Systems over the rationals with finitely many solutions.
//!
//! Each coordinate is a root of its own eliminant, which gives it its simplest form. A
//! lexicographic basis, evaluated on balls, tells which roots belong together. No true point is
//! missed, so the matches are right once they are as many as the radical ideal's degree.

use std::iter::successors;

use caracas_algebra::Ring;
use caracas_arith::Rational;
use caracas_ball::Complex;
use caracas_expr::{Evaluator, Expr, Matrix};
use caracas_matrices::rref;
use caracas_poly::{Order, Poly, RationalFunction, Univariate, groebner, normal_form};
use caracas_runtime::budget::spend;
use rustc_hash::FxHashMap;

use super::chain::Chain;
use crate::Solution;

const LEAST_BITS: u32 = 128;
const DOUBLINGS: u32 = 6;

/// The chain with the solutions of `polys` for seeds, if they are finitely many.
pub(super) fn solve(ring: &Ring, unknowns: usize, polys: &[Poly], chain: &Chain) -> Option<Chain> {
    // Unknowns that were eliminated get simpler forms too if they take part.
    let is_plain = |(at, link): &(usize, Poly)| {
        link.total_degree() == 1
            && link.degree(*at) == 1
            && link.occurring().iter().all(|place| *place < unknowns)
    };
    let count = chain.links.iter().rev().take_while(|link| is_plain(link)).count();
    [count, 0].into_iter().skip(usize::from(count == 0)).find_map(|count| {
        let (links, taken) = chain.links.split_at(chain.links.len() - count);
        let all: Vec<Poly> = taken.iter().map(|(_, link)| link).chain(polys).cloned().collect();
        Some(Chain {
            seeds: points(ring, &all)?,
            links: links.to_vec(),
            nonzero: chain.nonzero.clone(),
        })
    })
}

fn points(ring: &Ring, polys: &[Poly]) -> Option<Vec<Solution>> {
    let mut places: Vec<usize> = polys.iter().flat_map(Poly::occurring).collect();
    places.sort_unstable();
    places.dedup();
    let mut basis =
        (polys.len() >= places.len()).then(|| groebner(polys, &places, Order::Grevlex))?;
    let with_repeats = degree(&basis, &places)?;
    if with_repeats == 0 {
        return Some(Vec::new());
    }
    let eliminants = places.iter().map(|&at| eliminant(&basis, &places, at, with_repeats));
    let eliminants: Vec<Poly> = eliminants.collect::<Option<_>>()?;
    let simple: Vec<Poly> = eliminants.iter().map(Poly::square_free_part).collect();
    if simple.iter().zip(&eliminants).any(|(a, b)| a.total_degree() < b.total_degree()) {
        basis = groebner(&[basis, simple.clone()].concat(), &places, Order::Grevlex);
    }
    let roots = |(poly, at): (&Poly, &usize)| {
        let factors = poly.factor().factors;
        let roots = factors.iter().map(|(factor, _)| ring.roots_of_irreducible(factor, *at));
        Some(roots.collect::<Option<Vec<_>>>()?.concat())
    };
    let roots: Vec<Vec<Expr>> = simple.iter().zip(&places).map(roots).collect::<Option<_>>()?;
    let (count, lexicographic) = (degree(&basis, &places)?, groebner(&basis, &places, Order::Lex));
    let choices = (0..=DOUBLINGS).find_map(|doubling| {
        matches(&lexicographic, &places, &roots, count, LEAST_BITS << doubling)
    })?;
    let point = |choice: &Vec<usize>| {
        let coordinates = places.iter().zip(&roots).zip(choice.iter().rev());
        coordinates
            .map(|((at, roots), index)| (ring.generators()[*at].clone(), roots[*index].clone()))
            .collect()
    };
    Some(choices.iter().map(point).collect())
}

/// The least polynomial in one unknown that the ideal holds: the first linear dependence among the
/// normal forms of its powers, of which no more than `degree` are independent.
fn eliminant(basis: &[Poly], places: &[usize], unknown: usize, degree: usize) -> Option<Poly> {
    let variables = basis[0].variables();
    let next = |power: &RationalFunction| {
        let shifted =
            normal_form(&power.numerator().times_power(unknown, 1), basis, places, Order::Grevlex);
        Some(shifted / RationalFunction::from(power.denominator().clone()))
    };
    let powers: Vec<_> =
        successors(Some(RationalFunction::one(variables)), next).take(degree + 1).collect();
    let (mut rows, mut matrix) =
        (FxHashMap::default(), Matrix::from_fn(degree, degree + 1, |_, _| Expr::zero()));
    for (column, power) in powers.iter().enumerate() {
        for (monomial, coefficient) in power.numerator().terms() {
            let count = rows.len();
            matrix[(*rows.entry(monomial).or_insert(count), column)] = coefficient.clone().into();
        }
    }
    let (reduced, pivots) = rref(&matrix).ok()?;
    let weight = |column: usize| {
        let share = if column == pivots.len() {
            -Rational::ONE
        } else {
            reduced[(column, pivots.len())].as_rational()?.clone()
        };
        Some(share * Rational::from(powers[column].denominator().as_constant()?))
    };
    let coefficients = (0..=pivots.len()).map(weight).collect::<Option<_>>()?;
    Some(Univariate::new(&(), coefficients).to_fraction(variables, unknown).into_parts().0)
}

/// The number of solutions with their multiplicities, which is that of the monomials under the
/// staircase of a graded reverse lexicographic basis. `None` if it is infinite.
fn degree(basis: &[Poly], places: &[usize]) -> Option<usize> {
    let leading = |poly: &Poly| {
        let monomials =
            poly.terms().map(|(all, _)| places.iter().map(|&at| all[at]).collect::<Vec<u32>>());
        let total = |monomial: &Vec<u32>| monomial.iter().sum::<u32>();
        monomials
            .max_by(|a, b| total(a).cmp(&total(b)).then_with(|| b.iter().rev().cmp(a.iter().rev())))
    };
    let corners: Vec<Vec<u32>> = basis.iter().filter_map(leading).collect();
    let is_bounded =
        |at: usize| corners.iter().any(|corner| corner[at] == corner.iter().sum::<u32>());
    (0..places.len()).all(is_bounded).then_some(())?;
    let (mut count, mut pending) = (0, vec![(vec![0; places.len()], 0)]);
    while let Some((monomial, first)) = pending.pop() {
        spend(corners.len() as u64);
        if !corners.iter().any(|corner| corner.iter().zip(&monomial).all(|(c, m)| c <= m)) {
            count += 1;
            pending.extend((first..places.len()).map(|at| {
                let mut next = monomial.clone();
                next[at] += 1;
                (next, at)
            }));
        }
    }
    Some(count)
}

/// The `count` choices of roots, last unknown first, at which the basis may vanish. `None` if the
/// precision lets more through.
fn matches(
    basis: &[Poly],
    places: &[usize],
    roots: &[Vec<Expr>],
    count: usize,
    precision: u32,
) -> Option<Vec<Vec<usize>>> {
    let mut evaluator = Evaluator::new(precision);
    let mut partial =
        vec![(Vec::new(), vec![Complex::zero(precision); places[places.len() - 1] + 1])];
    for (&at, roots) in places.iter().zip(roots).rev() {
        let values: Vec<Complex> =
            roots.iter().map(|root| evaluator.value(root)).collect::<Option<_>>()?;
        let members = basis.iter().filter(|poly| poly.occurring().first() == Some(&at));
        let members: Vec<Vec<Poly>> = members.map(|poly| poly.coefficients(at)).collect();
        let mut longer = Vec::new();
        for (choice, point) in &partial {
            let at_point = |member: &Vec<Poly>| member.iter().map(|c| evaluate(c, point)).collect();
            let members: Vec<Vec<Complex>> = members.iter().map(at_point).collect();
            for (index, value) in values.iter().enumerate() {
                if members
                    .iter()
                    .all(|member| horner(member.iter().cloned(), value).contains_zero())
                {
                    let mut point = point.clone();
                    point[at] = value.clone();
                    longer.push(([&choice[..], &[index]].concat(), point));
                }
            }
        }
        partial = Some(longer).filter(|longer| longer.len() <= count)?;
    }
    (partial.len() == count).then(|| partial.into_iter().map(|(choice, _)| choice).collect())
}

fn evaluate(poly: &Poly, point: &[Complex]) -> Complex {
    match poly.occurring().first() {
        Some(&at) => horner(poly.coefficients(at).iter().map(|c| evaluate(c, point)), &point[at]),
        None => Complex::from_integer(poly.as_constant().unwrap_or_default(), point[0].precision()),
    }
}

fn horner(ascending: impl DoubleEndedIterator<Item = Complex>, x: &Complex) -> Complex {
    ascending.rev().reduce(|sum, c| sum * x + c).unwrap_or_else(|| Complex::zero(x.precision()))
}
