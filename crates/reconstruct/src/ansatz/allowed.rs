//! The Laurent monomials that are nowhere more singular than a table of exponents allows.

use super::degree;
use crate::{Exponents, tableaux::bracket_counts};
use fiveparton_algebra::{Grading, Kind, LEGS, Monomial, Variable};

/// By how many powers a monomial may be more singular than the function in a double limit.
#[derive(Clone, Copy)]
pub(crate) struct Slack {
    /// In the limits that real momenta reach.
    pub physical: i16,
    /// In the others.
    pub complex: i16,
}

impl Slack {
    pub const NONE: Self = Self::new(0, 0);

    pub const fn new(physical: i16, complex: i16) -> Self {
        Self { physical, complex }
    }
}

/// A search for the allowed monomials near a centre.
#[derive(Clone, Copy)]
pub(crate) struct Search<'a> {
    pub exponents: &'a Exponents,
    /// A variable that must have its full pole, as in a residue.
    pub pole: Option<Variable>,
    /// With [`Monomial::ONE`] here, the search goes by degree.
    pub centre: Monomial,
    /// How many ⟨i|j+k|i\] a numerator may gain. They are redundant, but can save terms.
    pub sandwiches: i16,
    pub slack: Slack,
    /// The search stops before a list grows longer than this.
    pub max_monomials: usize,
}

/// A search gives up after this many steps for each monomial that it may list. Counting steps, and
/// not seconds, keeps results reproducible.
const STEPS_PER_MONOMIAL: usize = 100;

type Powers = [i16; Variable::COUNT];

/// Numbers of ⟨ij⟩ and of \[ij\], then the phase weights.
type Charges = [i16; 2 + LEGS];

fn charges(grading: Grading) -> Option<Charges> {
    let (a, b) = bracket_counts(grading)?;
    let [w1, w2, w3, w4, w5] = grading.weights;
    Some([a, b, w1, w2, w3, w4, w5].map(|charge| charge as i16))
}

fn minus(total: Charges, part: Charges, times: i16) -> Charges {
    std::array::from_fn(|n| total[n] - times * part[n])
}

/// A variable whose power is to be chosen.
struct Level {
    variable: Variable,
    charges: Charges,
    /// A charge that no later variable carries, and that therefore fixes this power.
    closes: Option<usize>,
    /// Limits in which only one later level remains: their levels in order, and their least sum.
    limits: Vec<(Vec<usize>, i16)>,
}

/// A depth-first walk over powers relative to the centre, which tightens lower bounds as it goes.
struct Walk {
    levels: Vec<Level>,
    /// The centre, with the pinned variables at their powers.
    origin: Monomial,
    least: Powers,
    needed: Charges,
    sandwiches: i16,
    max_monomials: usize,
    powers: Powers,
    found: Vec<Monomial>,
    steps: usize,
    /// Whether a larger radius could find more.
    cut: bool,
}

impl Search<'_> {
    /// Ever longer lists, simplest monomials first, until one is complete or too costly.
    pub fn widening(self) -> impl Iterator<Item = Vec<Monomial>> {
        let mut walk = self.prepare();
        let mut radius = walk.as_ref().map_or(0, |walk| (walk.needed[0] + walk.needed[1]).abs());
        let mut length = 0;
        std::iter::from_fn(move || {
            loop {
                let walk = walk.as_mut().filter(|walk| walk.cut)?;
                (walk.cut, walk.steps) = (false, 0);
                let least = walk.least;
                walk.descend(0, &least, walk.needed, radius, walk.sandwiches)?;
                radius += 2;
                let mut found = std::mem::take(&mut walk.found);
                if found.len() > length {
                    length = found.len();
                    found.sort_by_cached_key(|monomial| (degree(monomial), *monomial));
                    return Some(found);
                }
            }
        })
    }

    fn prepare(self) -> Option<Walk> {
        let floor = self.exponents.factor();
        let pinned = |variable| variable == Variable::TR5 || Some(variable) == self.pole;
        let mut origin = self.centre;
        Variable::all().filter(|&variable| pinned(variable)).for_each(|variable| origin[variable] = floor[variable]);

        // Finishing one leg after another lets each phase weight fix a power early.
        let mut free = Vec::from_iter(Variable::all().filter(|&variable| !pinned(variable)));
        free.sort_by_key(|variable| match variable.kind() {
            Kind::Angle(i, _) | Kind::Square(i, _) => Some(i),
            _ => None,
        });
        let all: Vec<_> = free.iter().map(|variable| charges(variable.grading())).collect::<Option<_>>()?;
        let mut least = [0; Variable::COUNT];
        let mut levels = Vec::new();
        for (n, &variable) in free.iter().enumerate() {
            least[n] = floor[variable] - origin[variable];
            let closes = (0..2 + LEGS).find(|&c| all[n][c] != 0 && all[n + 1..].iter().all(|later| later[c] == 0));
            levels.push(Level { variable, charges: all[n], closes, limits: Vec::new() });
        }
        for &(limit, exponent) in self.exponents.doubles() {
            let Slack { physical, complex } = self.slack;
            let exponent = exponent - if limit.is_physical() { physical } else { complex };
            if exponent > limit.exponent_of(&floor) {
                let sum = exponent - limit.exponent_of(&origin);
                let members = Vec::from_iter((0..free.len()).filter(|&n| limit.contains(free[n])));
                match *members {
                    [.., trigger, _] => levels[trigger].limits.push((members, sum)),
                    [only] => least[only] = least[only].max(sum),
                    [] => return None,
                }
            }
        }
        Some(Walk {
            levels,
            origin,
            least,
            needed: charges(self.exponents.grading() + origin.grading() * -1)?,
            sandwiches: self.sandwiches,
            max_monomials: self.max_monomials,
            powers: [0; Variable::COUNT],
            found: Vec::new(),
            steps: 0,
            cut: true,
        })
    }
}

impl Walk {
    /// Chooses the powers from `depth` on. `None` means that the search is too costly.
    fn descend(&mut self, depth: usize, least: &Powers, needed: Charges, radius: i16, sandwiches: i16) -> Option<()> {
        self.steps += 1;
        if self.steps > STEPS_PER_MONOMIAL * self.max_monomials || self.found.len() > self.max_monomials {
            return None;
        }
        // What is left once every power is at its lower bound, and once the positive bounds are met.
        let (mut spare, mut open, mut distance) = (needed, needed, 0);
        for (level, &least) in self.levels[depth..].iter().zip(&least[depth..]) {
            spare = minus(spare, level.charges, least);
            if least > 0 {
                open = minus(open, level.charges, least);
                distance += least * (level.charges[0] + level.charges[1]);
            }
        }
        let [angles, squares, weights @ ..] = spare;
        let surplus: i16 = weights.iter().map(|&weight| weight.max(0)).sum();
        if angles.min(squares) < 0 || surplus > 2 * angles || weights.iter().any(|w| !(-squares..=angles).contains(w)) {
            return Some(());
        }
        let size = |charges: &[i16]| charges.iter().map(|charge| charge.abs()).sum::<i16>();
        if distance + size(&open[..2]).max(size(&open[2..]) / 2) > radius {
            self.cut = true;
            return Some(());
        }
        let Some(&Level { charges, closes, .. }) = self.levels.get(depth) else {
            if needed == Charges::default() {
                let mut monomial = self.origin;
                self.levels.iter().zip(self.powers).for_each(|(level, power)| monomial[level.variable] += power);
                self.found.push(monomial);
            }
            return Some(());
        };

        let (dimension, unforced) = (charges[0] + charges[1], least[depth].max(0));
        let (mut low, mut high) = match charges[..2] {
            [1, 0] => (least[depth], least[depth] + angles),
            [0, 1] => (least[depth], least[depth] + squares),
            _ => (least[depth], (least[depth] + angles.min(squares)).min(unforced + sandwiches)),
        };
        if let Some(charge) = closes {
            let power = needed[charge] * charges[charge];
            (low, high) = (low.max(power), high.min(power));
        }
        let reach = radius / dimension;
        self.cut |= low <= high && (low < -reach || high > reach);
        for power in low.max(-reach)..=high.min(reach) {
            self.powers[depth] = power;
            let mut least = *least;
            for (members, sum) in &self.levels[depth].limits {
                if let [chosen @ .., last] = members.as_slice() {
                    least[*last] = least[*last].max(sum - chosen.iter().map(|&n| self.powers[n]).sum::<i16>());
                }
            }
            let gained = if dimension == 2 { (power - unforced).max(0) } else { 0 };
            let radius = radius - dimension * power.abs();
            self.descend(depth + 1, &least, minus(needed, charges, power), radius, sandwiches - gained)?;
        }
        Some(())
    }
}
