//! Sets of propagators, and whether their integrals have a scale.

use super::topology::{Line, Topology};
use crate::exact::polynomial::{PROPAGATORS, Powers};
use itertools::{Itertools, iproduct};

/// The propagators of an integral, one bit for each variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Sector(pub u16);

impl Sector {
    pub fn of(integral: Powers) -> Self {
        Self((0..PROPAGATORS).filter(|&variable| integral.get(variable) < 0).map(|variable| 1 << variable).sum())
    }

    pub fn has(self, variable: usize) -> bool {
        self.0 >> variable & 1 == 1
    }

    /// Whether `other` is this sector or lies below it.
    pub fn holds(self, other: Self) -> bool {
        other.0 & !self.0 == 0
    }

    pub fn size(self) -> i32 {
        self.0.count_ones() as i32
    }

    /// Its lines, as the three chains that carry k1, k2 and k1 − k2.
    fn chains(self, topology: Topology) -> [Vec<Line>; 3] {
        let lines = topology.lines();
        [[1, 0], [0, 1], [1, -1]].map(|loops| {
            (0..PROPAGATORS).filter(|&v| self.has(v) && lines[v].loops == loops).map(|v| lines[v]).collect()
        })
    }

    /// The momenta through its cuts, which go through two lines of one chain, or through one of each.
    pub fn cuts(self, topology: Topology) -> Vec<Line> {
        let chains @ [first, second, third] = &self.chains(topology);
        let across = iproduct!(first, second, third).map(|(&a, &b, &c)| a - b - c);
        chains.iter().flat_map(|chain| cuts_within(chain)).chain(across).collect()
    }

    /// Whether its integrals depend on an invariant. If not, they vanish.
    ///
    /// A cut must carry a massive momentum. Where a chain is missing, the other two are separate integrals.
    pub fn has_scale(self, topology: Topology, loops: usize) -> bool {
        let chains = self.chains(topology);
        if chains.iter().any(Vec::is_empty) {
            return chains.iter().filter(|chain| cuts_within(chain).any(Line::is_massive)).count() >= loops;
        }
        self.cuts(topology).into_iter().any(Line::is_massive)
    }
}

fn cuts_within(chain: &[Line]) -> impl Iterator<Item = Line> {
    chain.iter().tuple_combinations().map(|(&a, &b)| a - b)
}
