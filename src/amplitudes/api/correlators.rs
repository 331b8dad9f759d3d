//! What a subtraction scheme needs of the tree and of one loop.

use super::estimate::Estimate;
use crate::Status;
use fiveparton_algebra::LEGS;

/// A number for each two legs.
type Pairs<T> = [[T; LEGS]; LEGS];
/// A tensor with two upper Lorentz indices for each leg.
type Spins = [[[Estimate; 4]; 4]; LEGS];

/// Correlators at full colour, with the finite remainder |R0⟩ + x |R1⟩ and x = αs(μ)/2π. All are summed and averaged as
/// `born` is, and their digits are relative to the larger of themselves and `born`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Correlators {
    /// What became of the point. Without values, each estimate is NaN with an infinite error.
    pub status: Status,
    /// ⟨R0|R0⟩, as in [`Hard`](crate::Hard).
    pub born: Estimate,
    /// ⟨R0|Tᵢ·Tⱼ|R0⟩.
    pub born_pairs: Pairs<Estimate>,
    /// 2 Re⟨R0|Tᵢ·Tⱼ|R1⟩.
    pub loop_pairs: Pairs<Estimate>,
    /// ⟨R0|{Tᵢ·Tⱼ, Tₖ·Tₗ}|R0⟩, with the anticommutator.
    pub quadruples: Pairs<Pairs<Estimate>>,
    /// The real part of the Born with a gluon's index left open. It is transverse to the gluon, and has no time
    /// components in the frame of the given momenta. Its contraction with −g is `born`. A quark has zeros.
    pub born_spin: Spins,
    /// The same for 2 Re⟨R0|R1⟩.
    pub loop_spin: Spins,
    /// ⟨R1|R1⟩, with the helicities that have no tree.
    pub one_loop_squared: Estimate,
}

impl Correlators {
    /// The fewest digits of any of its numbers.
    pub fn digits(&self) -> f64 {
        let lists = [
            &[self.born, self.one_loop_squared],
            self.born_pairs.as_flattened(),
            self.loop_pairs.as_flattened(),
            self.quadruples.as_flattened().as_flattened().as_flattened(),
            self.born_spin.as_flattened().as_flattened(),
            self.loop_spin.as_flattened().as_flattened(),
        ];
        -lists.map(|list| Estimate::worst(list, self.born.value)).into_iter().fold(0.0, f64::max).log10()
    }

    /// One whose numbers are all the same.
    pub(crate) fn filled(status: Status, number: Estimate) -> Self {
        let (pairs, spins) = ([[number; LEGS]; LEGS], [[[number; 4]; 4]; LEGS]);
        Self {
            status,
            born: number,
            born_pairs: pairs,
            loop_pairs: pairs,
            quadruples: [[pairs; LEGS]; LEGS],
            born_spin: spins,
            loop_spin: spins,
            one_loop_squared: number,
        }
    }
}
