//! One short `Piecewise` from many cases.
//!
//! Cases that one formula covers form a group. Since the first condition that holds decides, each
//! case is then widened as far as it stays clear of the later groups.

use caracas_algebra::{distribute, is_zero, looks_zero};
use caracas_expr::{Domain, Expr, Form};
use caracas_runtime::budget::{MILLISECOND, attempt};

use crate::cases::{Case, Cases};
use crate::facts::Fact;
use crate::linear::may_hold;
use crate::outcome::Outcome;

const COMPARING_WORK: u64 = 10 * MILLISECOND;

/// The outcome under a condition on the parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece {
    /// `True` if the outcome needs none.
    pub condition: Expr,
    /// The outcome, which is not split any further.
    pub outcome: Outcome,
}

/// Facts that hold together.
type Region = Vec<Fact>;

struct Group {
    outcome: Outcome,
    regions: Vec<Region>,
    /// Finite values come first, then infinite, missing and unknown ones. Exceptions follow rules.
    order: [usize; 3],
}

impl Cases {
    /// Pieces of which the first whose condition holds applies. The last condition is `True`,
    /// unless that would claim an outcome for parameters that are not real.
    pub fn pieces(&self) -> Vec<Piece> {
        self.written(false)
    }

    /// Pieces whose conditions exclude each other. Where none holds, the problem is undefined or
    /// a parameter is not real.
    pub fn exclusive_pieces(&self) -> Vec<Piece> {
        self.written(true)
    }

    fn written(&self, is_exclusive: bool) -> Vec<Piece> {
        let groups = self.groups();
        let undefined: Vec<Region> = self.undefined.iter().map(|case| self.region(case)).collect();
        let is_real = || groups.iter().flat_map(|g| &g.regions).flatten().all(has_real_symbols);
        let piece = |(place, group): (usize, &Group)| {
            let (earlier, later) = (&groups[..place], &groups[place + 1..]);
            let earlier = earlier.iter().flat_map(|group| &group.regions).chain(&undefined);
            let later: Vec<&Region> = later.iter().flat_map(|group| &group.regions).collect();
            let others: Vec<&Region> = earlier.chain(later.iter().copied()).collect();
            let condition = match later.is_empty() {
                _ if groups.len() == 1 => Expr::truth(true),
                _ if is_exclusive => group.condition(&[&others]),
                // A single case reads best by what sets it apart from all others: `Eq(a, 0)`, not `a > -1`.
                false if group.regions.len() == 1 => group.condition(&[&others, &later]),
                false => group.condition(&[&later]),
                true if group.outcome == Outcome::Unknown || is_real() => Expr::truth(true),
                true => group.condition(&[&others]),
            };
            Piece { condition, outcome: group.outcome.clone() }
        };
        groups.iter().enumerate().map(piece).collect()
    }

    fn groups(&self) -> Vec<Group> {
        let mut solved: Vec<_> = self.solved.iter().enumerate().collect();
        // A general formula may cover a special case, so it must be there first.
        solved.sort_by_key(|(_, (case, _))| {
            case.path.iter().filter(|fact| fact.signs == Domain::ZERO).count()
        });
        let mut groups: Vec<Group> = Vec::new();
        for (place, (case, own)) in solved {
            let outcome = own.clone().map(|value| value.subs(&self.originals));
            let fits =
                |group: &&mut Group| group.outcome == outcome || covers(&group.outcome, case, own);
            match groups.iter_mut().find(fits) {
                Some(group) => group.regions.push(self.region(case)),
                None => {
                    let order = [rank(own), case.exceptions, place];
                    groups.push(Group { outcome, regions: vec![self.region(case)], order });
                }
            }
        }
        groups.sort_by_key(|group| group.order);
        groups
    }

    fn region(&self, case: &Case) -> Region {
        merged(case.path.iter().map(|fact| Fact { gap: fact.gap.subs(&self.originals), ..*fact }))
    }
}

/// One outcome for all pieces. `unevaluated` stands for those that are unknown.
pub fn joined(pieces: Vec<Piece>, unevaluated: impl Fn() -> Expr) -> Outcome {
    if let [only] = &pieces[..] {
        return only.outcome.clone();
    }
    if !pieces.iter().any(|piece| matches!(piece.outcome, Outcome::Value(_))) {
        return Outcome::Unknown;
    }
    let pair = |Piece { condition, outcome }| match outcome {
        Outcome::Value(value) => (value, condition),
        Outcome::DoesNotExist(_) => (Expr::nan(), condition),
        Outcome::Unknown => (unevaluated(), condition),
    };
    Outcome::Value(Expr::piecewise(pieces.into_iter().map(pair)))
}

fn rank(outcome: &Outcome) -> usize {
    match outcome {
        Outcome::Value(value) if !value.is_nan() => usize::from(value.has_non_finite()),
        Outcome::Value(_) | Outcome::DoesNotExist(_) => 2,
        Outcome::Unknown => 3,
    }
}

/// Whether a general outcome is the case's own throughout that case.
fn covers(general: &Outcome, case: &Case, own: &Outcome) -> bool {
    let compare = || {
        let facts = case.facts();
        match (general.clone().map(|formula| facts.refined(&case.applied(formula))), own) {
            (Outcome::Value(there), Outcome::Value(value)) if rank(own) == 0 => {
                let gap = &there - value;
                let seems_zero = || facts.known.is_empty() && looks_zero(&gap);
                !there.has_non_finite() && is_zero(&gap).unwrap_or_else(seems_zero)
            }
            (there, _) => there == *own,
        }
    };
    rank(general) == rank(own) && attempt(COMPARING_WORK, compare) == Some(true)
}

impl Group {
    /// Its regions, widened to stay clear of each list of regions in turn. The last list must be
    /// part of the others.
    fn condition(&self, obstacles: &[&[&Region]]) -> Expr {
        let avoided = obstacles[obstacles.len() - 1];
        let mut regions: Vec<Region> = Vec::new();
        for region in &self.regions {
            if regions.iter().any(|outer| lies_in(region, outer)) {
                continue;
            }
            let mut hulls = regions.iter().map(|other| hull(other, region));
            let start =
                hulls.find(|hull| is_clear(hull, avoided)).unwrap_or_else(|| region.clone());
            let short = obstacles.iter().fold(start, |region, others| shortened(region, others));
            let wide = self.relaxed(short, avoided);
            regions.retain(|inner| !lies_in(inner, &wide));
            regions.push(wide);
        }
        let written = |fact: &Fact| Fact { gap: distribute(&fact.gap), ..*fact }.condition();
        let all_of =
            |region: &Region| Form::And.apply(region.iter().map(written).collect::<Vec<_>>());
        Form::Or.apply(regions.iter().map(all_of).collect::<Vec<_>>())
    }

    /// Allows further signs in the facts, where that takes in more of this group.
    fn relaxed(&self, mut region: Region, avoided: &[&Region]) -> Region {
        let count = |region: &Region| self.regions.iter().filter(|own| meet(region, own)).count();
        let mut met = count(&region);
        for place in 0..region.len() {
            for sign in [Domain::ZERO, Domain::POSITIVE, Domain::NEGATIVE] {
                let mut wider = region.clone();
                wider[place].signs = wider[place].signs | sign;
                let is_writable = match wider[place].signs {
                    Domain::NONZERO_REAL => has_real_symbols(&wider[place]),
                    signs => signs != Domain::REAL,
                };
                if is_writable
                    && met < self.regions.len()
                    && count(&wider) > met
                    && is_clear(&wider, avoided)
                {
                    (met, region) = (count(&wider), wider);
                }
            }
        }
        region
    }
}

/// The region without the facts that it does not need to stay clear of others.
fn shortened(mut region: Region, others: &[&Region]) -> Region {
    for place in (0..region.len()).rev() {
        let fact = region.remove(place);
        if !is_clear(&region, others) {
            region.insert(place, fact);
        }
    }
    region
}

/// The facts of either region that hold in both: `-1 < u < 1` for `-1 < u < 0` and `0 <= u < 1`.
fn hull(a: &Region, b: &Region) -> Region {
    let shared = a.iter().filter(|fact| implies(b, fact));
    merged(shared.chain(b.iter().filter(|fact| implies(a, fact))).cloned())
}

/// The facts, with one for each expression.
fn merged(facts: impl Iterator<Item = Fact>) -> Region {
    let mut region = Region::new();
    for fact in facts {
        match region.iter_mut().find(|known| known.gap == fact.gap) {
            Some(known) => known.signs = known.signs & fact.signs,
            None => region.push(fact),
        }
    }
    region
}

fn meet(a: &[Fact], b: &[Fact]) -> bool {
    let both = merged(a.iter().chain(b).cloned());
    let are_independent = both.iter().all(|fact| fact.gap.as_symbol().is_some());
    both.iter().all(|fact| fact.gap.domain().meets(fact.signs))
        && (are_independent || may_hold(&both))
}

fn is_clear(region: &[Fact], others: &[&Region]) -> bool {
    !others.iter().any(|other| meet(region, other))
}

fn implies(region: &[Fact], fact: &Fact) -> bool {
    !meet(region, &[Fact { gap: fact.gap.clone(), signs: Domain::REAL & !fact.signs }])
}

fn lies_in(inner: &[Fact], outer: &[Fact]) -> bool {
    outer.iter().all(|fact| implies(inner, fact))
}

fn has_real_symbols(fact: &Fact) -> bool {
    fact.gap.free_symbols().iter().all(|symbol| symbol.is(Domain::REAL))
}
