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

    /// Whether its integrals depend on an invariant. If not, they vanish.
    ///
    /// The lines form three chains, which carry k1, k2 and k1 − k2. A cut through two lines of one chain, or through
    /// one of each, must carry a massive momentum. Where a chain is missing, the other two are separate integrals.
    pub fn has_scale(self, topology: Topology, loops: usize) -> bool {
        let lines = topology.lines();
        let chains @ [first, second, third] = &[[1, 0], [0, 1], [1, -1]].map(|loops| -> Vec<Line> {
            (0..PROPAGATORS).filter(|&v| self.has(v) && lines[v].loops == loops).map(|v| lines[v]).collect()
        });
        let is_massive = |chain: &&Vec<Line>| chain.iter().tuple_combinations().any(|(&a, &b)| (a - b).is_massive());
        let massive = chains.iter().filter(is_massive).count();
        if chains.iter().any(Vec::is_empty) {
            return massive >= loops;
        }
        massive > 0 || iproduct!(first, second, third).any(|(&a, &b, &c)| (a - b - c).is_massive())
    }
}
