//! One short `Piecewise` from many cases.
//!
//! Cases that one formula covers form a group. Since the first condition that holds decides, each
//! case is then widened as far as it stays clear of the later groups.

use caracas_algebra::{distribute, is_zero, looks_zero};
use caracas_assume::may_hold;
use caracas_expr::{Domain, Expr, Form, Relation};
use caracas_runtime::budget::{MILLISECOND, attempt};

use super::{Case, Fact, Leaf};

const COMPARING_WORK: u64 = 10 * MILLISECOND;

struct Group {
    value: Expr,
    regions: Vec<Vec<Fact>>,
}

pub fn joined(mut leaves: Vec<Leaf>, inputs: &[Expr], unknown: &Expr) -> Expr {
    if let [(Case { path, .. }, value)] = &leaves[..]
        && path.is_empty()
    {
        return value.as_ref().unwrap_or(unknown).clone();
    }
    let symbols = inputs.iter().flat_map(Expr::free_symbols);
    let originals: Vec<_> = symbols.map(|symbol| (symbol.clone(), symbol)).collect();
    leaves.sort_by_key(|(case, value)| {
        let equations = case.path.iter().filter(|fact| fact.signs == Domain::ZERO).count();
        match value {
            Some(value) if value.is_nan() => (2, 0),
            Some(value) => (usize::from(value.has_non_finite()), equations),
            None => (3, 0),
        }
    });
    let mut groups: Vec<Group> = Vec::new();
    for (case, value) in &leaves {
        let restored = |fact: &Fact| Fact { gap: fact.gap.subs(&originals), signs: fact.signs };
        let mut region: Vec<Fact> = Vec::new();
        for fact in case.path.iter().map(restored) {
            match region.iter_mut().find(|known| known.gap == fact.gap) {
                Some(known) => known.signs = known.signs & fact.signs,
                None => region.push(fact),
            }
        }
        let general = value.as_ref().map_or(unknown.clone(), |value| value.subs(&originals));
        let fits = |group: &&mut Group| {
            group.value == general || value.as_ref().is_some_and(|v| covers(&group.value, case, v))
        };
        match groups.iter_mut().find(fits) {
            Some(group) => group.regions.push(region),
            None => groups.push(Group { value: general, regions: vec![region] }),
        }
    }
    if groups.is_empty() {
        return unknown.clone();
    }
    Expr::piecewise(
        (0..groups.len())
            .map(|i| (groups[i].value.clone(), condition(&groups[i], &groups[i + 1..]))),
    )
}

/// Whether a formula has the given value throughout a case.
fn covers(formula: &Expr, case: &Case, value: &Expr) -> bool {
    let compare = || {
        let facts = case.facts();
        let own = facts.refined(&case.applied(formula));
        let gap = &own - value;
        let vanishes =
            || is_zero(&gap).unwrap_or_else(|| facts.known.is_empty() && looks_zero(&gap));
        !own.has_non_finite() && !value.has_non_finite() && vanishes()
    };
    attempt(COMPARING_WORK, compare) == Some(true)
}

fn condition(group: &Group, later: &[Group]) -> Expr {
    let meet = |a: &[Fact], b: &[Fact]| may_hold(&[a, b].concat());
    let is_clear =
        |region: &[Fact]| !later.iter().flat_map(|g| &g.regions).any(|other| meet(region, other));
    let lies_in = |inner: &[Fact], outer: &[Fact]| {
        let opposite = |f: &Fact| Fact { gap: f.gap.clone(), signs: Domain::REAL & !f.signs };
        outer.iter().all(|fact| !meet(inner, &[opposite(fact)]))
    };
    let mut regions: Vec<Vec<Fact>> = Vec::new();
    for region in &group.regions {
        if !regions.iter().any(|outer| lies_in(region, outer)) {
            let count =
                |region: &[Fact]| group.regions.iter().filter(|own| meet(region, own)).count();
            let wide = widened(region.clone(), is_clear, count);
            regions.retain(|inner| !lies_in(inner, &wide));
            regions.push(wide);
        }
    }
    let all_of =
        |region: &Vec<Fact>| Form::And.apply(region.iter().map(relation).collect::<Vec<_>>());
    Form::Or.apply(regions.iter().map(all_of).collect::<Vec<_>>())
}

/// Drops the facts that are not needed, and relaxes others where that raises the count of cases met.
fn widened(
    mut region: Vec<Fact>,
    is_clear: impl Fn(&[Fact]) -> bool,
    count: impl Fn(&[Fact]) -> usize,
) -> Vec<Fact> {
    for place in (0..region.len()).rev() {
        let fact = region.remove(place);
        if !is_clear(&region) {
            region.insert(place, fact);
        }
    }
    for place in 0..region.len() {
        for sign in [Domain::ZERO, Domain::POSITIVE, Domain::NEGATIVE] {
            let mut wider = region.clone();
            wider[place].signs = wider[place].signs | sign;
            if wider[place].signs != Domain::REAL
                && count(&wider) > count(&region)
                && is_clear(&wider)
            {
                region = wider;
            }
        }
    }
    region
}

/// The fact as people write it: `t < r` for `r - t > 0`, and `v > 2` for `v/2 - 1 > 0`.
fn relation(fact: &Fact) -> Expr {
    if fact.signs == Domain::POSITIVE
        && fact.gap.is(Domain::INTEGER)
        && fact.gap.split_constant().0.is_one()
    {
        return relation(&Fact { gap: &fact.gap - 1, signs: Domain::NONNEGATIVE });
    }
    let (numbers, others): (Vec<_>, Vec<_>) =
        distribute(&fact.gap).terms().into_iter().partition(Expr::is_numeric);
    let Some(lead) = others.iter().find(|term| !term.looks_negative()).or(others.first()) else {
        return Expr::truth(fact.gap.is(fact.signs));
    };
    let scale = Expr::from(lead.coefficient());
    let (right, left): (Vec<_>, Vec<_>) =
        others.iter().map(|term| term / &scale).partition(Expr::looks_negative);
    let signs = if scale.is(Domain::NEGATIVE) { -fact.signs } else { fact.signs };
    let relation = match [1, 0, -1].map(|sign| signs.meets(Domain::with_sign(sign))) {
        [true, false, false] => Relation::Greater,
        [true, true, _] => Relation::GreaterEqual,
        [true, false, true] => Relation::Unequal,
        [false, true, true] => Relation::LessEqual,
        [false, false, _] => Relation::Less,
        [false, true, false] => Relation::Equal,
    };
    relation.between(&Expr::sum(left), &(-Expr::sum(right) - Expr::sum(numbers) / scale))
}
