//! What the five legs are, with no order of colour among them.

use fiveparton_algebra::{LEGS, Permutation};
use itertools::Itertools;
use std::array::from_fn;

/// A gluon, or one end of a quark line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct State {
    pub line: Option<usize>,
    pub is_plus: bool,
}

/// The state of each leg. A quark line runs from its end of positive helicity, for the other direction differs only in
/// colour. The lines are numbered in the order of those ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct States(pub [State; LEGS]);

/// States that relabelling and parity turn into each other, and whose coefficients one ansatz spans.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Class {
    pub quark_lines: usize,
    /// How many legs have the rarer helicity.
    pub minority: usize,
}

impl Class {
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..3).flat_map(|quark_lines| (quark_lines..3).map(move |minority| Self { quark_lines, minority }))
    }

    pub fn states(self) -> Vec<States> {
        let each = [None, Some(0), Some(1)].into_iter().cartesian_product([false, true]);
        let each = each.map(|(line, is_plus)| State { line, is_plus });
        let all = itertools::repeat_n(each, LEGS).multi_cartesian_product().map(|legs| States(from_fn(|k| legs[k])));
        let is_whole = |states: &States| {
            let ends = states.0.iter().filter(|state| state.line.is_some());
            ends.clone().all_unique() && ends.clone().count() == 2 * self.quark_lines && {
                ends.into_iter().all(|state| state.line < Some(self.quark_lines))
            }
        };
        all.filter(|states| is_whole(states) && states.class() == self && *states == States::new(states.0)).collect()
    }
}

impl States {
    /// These, with the lines numbered in order.
    pub fn new(legs: [State; LEGS]) -> Self {
        let first = legs.iter().find_map(|state| state.line.filter(|_| state.is_plus)).unwrap_or(0);
        Self(legs.map(|state| State { line: state.line.map(|line| line ^ first), ..state }))
    }

    /// The states with that of leg k moved to leg `legs.apply(k)`.
    pub fn moved(self, legs: Permutation) -> Self {
        Self::new(from_fn(|leg| self.0[legs.inverse().apply(leg)]))
    }

    pub fn class(self) -> Class {
        let plus = self.0.iter().filter(|state| state.is_plus).count();
        Class { quark_lines: self.lines().count(), minority: plus.min(LEGS - plus) }
    }

    /// The legs at which each quark line starts and ends.
    pub fn lines(self) -> impl Iterator<Item = [usize; 2]> {
        let end = move |line, is_plus| self.0.iter().position(|&state| state == State { line: Some(line), is_plus });
        (0..2).filter_map(move |line| Some([end(line, true)?, end(line, false)?]))
    }
}
