//! Expectations over a sample `y[1], y[2], ...` of independent values with one distribution, whose
//! parameters may depend on the index.
//!
//! A polynomial in sums over the sample has an expectation for any size of sample, because the
//! joint cumulant of such sums is the sum of the joint cumulants of their terms.

use caracas_algebra::{distribute, factor};
use caracas_expr::{Domain, Expr, Form};
use caracas_simplify::split_sums;

use crate::Failure;

/// The work grows as 3 to the number of sums in a product.
const MOST_SUMS: usize = 6;

/// Takes the expectation of a formula over the one observation that is given with it.
pub(crate) type OverOne<'a> = &'a mut dyn FnMut(&Expr, &Expr) -> Result<Expr, Failure>;

/// The distinct elements of `sample` in `f`, such as `y[i]`.
pub(crate) fn observations(f: &Expr, sample: &Expr) -> Vec<Expr> {
    f.find(|node| node.args_of_form(&Form::Indexed).is_some_and(|args| args[0].is_named_as(sample)))
}

/// The expectation of `f` over all elements of `sample`.
pub(crate) fn mean(f: &Expr, sample: &Expr, over_one: OverOne) -> Result<Expr, Failure> {
    let has_sample = |node: &Expr| node.as_binding().is_some() && node.depends_on(sample);
    if !f.any(has_sample) {
        let observed = observations(f, sample);
        let mut pairs = observed
            .iter()
            .enumerate()
            .flat_map(|(place, one)| observed[..place].iter().map(move |other| (one, other)));
        if !pairs.all(|(one, other)| are_distinct(one, other)) {
            return Err(Failure::Entangled(sample.clone()));
        }
        return observed.iter().try_fold(f.clone(), |f, one| over_one(&f, one));
    }
    let terms = distribute(&split_sums(f)).terms().into_iter().map(|term| {
        let (coefficient, varying) = term.split_factors(sample);
        let value = match varying.any(has_sample) {
            true => of_product(&varying, sample, over_one)?,
            false => mean(&varying, sample, over_one)?,
        };
        Ok(coefficient * value)
    });
    Ok(Expr::sum(terms.collect::<Result<Vec<_>, _>>()?))
}

fn are_distinct(one: &Expr, other: &Expr) -> bool {
    one.children().zip(other.children()).skip(1).any(|(i, j)| (i - j).is(Domain::NONZERO))
}

/// Sums over one range, with their terms written in one index.
struct Sums {
    terms: Vec<Expr>,
    /// The index and its bounds.
    range: [Expr; 3],
    observation: Expr,
}

impl Sums {
    fn read(product: &Expr, sample: &Expr) -> Option<Sums> {
        let (mut terms, mut common) = (Vec::new(), None);
        for factor in product.symbolic_factors() {
            let (sum, count) = factor.as_power();
            let (body, range) = sum.args_of_form(&Form::Summation)?.split_first()?;
            let common: &[Expr] = common.get_or_insert(range);
            let is_captured = !range[0].is_named_as(&common[0]) && body.depends_on(&common[0]);
            let count = usize::try_from(count.to_i64()?).ok()?;
            if range[1..] != common[1..] || is_captured || terms.len() + count > MOST_SUMS {
                return None;
            }
            terms.extend(vec![body.at(&range[0], &common[0]); count]);
        }
        let range: [Expr; 3] = common?.to_vec().try_into().ok()?;
        let observed: Vec<Expr> =
            terms.iter().flat_map(|term| observations(term, sample)).collect();
        let observation = observed.first()?.clone();
        let is_own = observation.children().any(|index| index.is_named_as(&range[0]));
        let is_nested = terms
            .iter()
            .any(|term| term.any(|node| node.as_binding().is_some() && node.depends_on(sample)));
        (is_own && !is_nested && observed.iter().all(|other| *other == observation))
            .then_some(Sums { terms, range, observation })
    }
}

fn total(term: Expr, range: &[Expr]) -> Expr {
    split_sums(&Form::Summation.apply([&[term], range].concat()))
}

fn of_product(product: &Expr, sample: &Expr, over_one: OverOne) -> Result<Expr, Failure> {
    if let Some([term, range @ ..]) = product.args_of_form(&Form::Summation) {
        return Ok(total(mean(term, sample, over_one)?, range));
    }
    if let Some([factor, range @ ..]) = product.args_of_form(&Form::IndexedProduct)
        && let [only] = &observations(factor, sample)[..]
        && only.children().any(|index| index.is_named_as(&range[0]))
        && !factor.any(|node| node.as_binding().is_some())
    {
        let mean = over_one(factor, only)?;
        return Ok(match mean.depends_on(&range[0]) {
            true => Form::IndexedProduct.apply([&[mean], range].concat()),
            false => mean.pow(&(&range[2] - &range[1] + 1)),
        });
    }
    let sums = Sums::read(product, sample).ok_or_else(|| Failure::Entangled(sample.clone()))?;
    // Each subset of the sums is a pattern of bits.
    let (mut of_one, mut of_all) = (Table::new(), Table::new());
    for set in 1..1_usize << sums.terms.len() {
        let members = sums.terms.iter().enumerate().filter(|(place, _)| set >> place & 1 == 1);
        let moment =
            over_one(&Expr::product(members.map(|(_, term)| term.clone())), &sums.observation)?;
        let cumulant = factor(&(&moment - of_one.smaller_blocks(set)));
        let summed = total(cumulant.clone(), &sums.range);
        of_all.moments.push(&summed + of_all.smaller_blocks(set));
        of_all.cumulants.push(summed);
        of_one.moments.push(moment);
        of_one.cumulants.push(cumulant);
    }
    Ok(of_all.moments.pop().expect("the empty set has a moment"))
}

/// Joint moments and cumulants, by subset.
struct Table {
    moments: Vec<Expr>,
    cumulants: Vec<Expr>,
}

impl Table {
    fn new() -> Table {
        Table { moments: vec![Expr::one()], cumulants: vec![Expr::zero()] }
    }

    /// The moment of a set less its cumulant: a term for each block that holds its first member.
    fn smaller_blocks(&self, set: usize) -> Expr {
        let first = 1 << set.trailing_zeros();
        let blocks = (1..set).filter(|block| block & set == *block && block & first != 0);
        Expr::sum(blocks.map(|block| &self.cumulants[block] * &self.moments[set ^ block]))
    }
}
