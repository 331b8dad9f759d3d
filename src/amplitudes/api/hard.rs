//! The results for a channel: its hard function and its colour-correlated Borns.

use super::estimate::Estimate;
use crate::Status;
use fiveparton_algebra::LEGS;

/// The corrections at leading colour, in Σ|R|² = Born × (1 + x `one_loop` + x² `two_loop`), where x = αs(μ)/2π.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct LeadingColour {
    /// The first correction, unless no loop was asked for.
    pub one_loop: Option<Estimate>,
    /// The second, if two loops were asked for.
    pub two_loop: Option<Estimate>,
}

/// The hard function at one point and one scale. With x = αs(μ)/2π, it is g⁶ `born` (1 + x `one_loop` + x² two loops).
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Hard {
    /// What became of the point. Without values, each estimate is NaN with an infinite error.
    pub status: Status,
    /// The squared tree at full colour and g = 1, in the unit of the momenta to the power −2. It is averaged over the
    /// incoming spins and colours, and has no factor for identical particles. Its digits are relative to itself.
    pub born: Estimate,
    /// The c2, c1 and c0 of the renormalised 2 Re(A0* A1) = `born` x N (c2/ε² + c1/ε + c0) at full colour, where N is the
    /// [`Prefactor`](crate::Prefactor). They are absent if no loop was asked for.
    pub virtual_correction: Option<[Estimate; 3]>,
    /// The first correction at full colour, with the poles subtracted, unless no loop was asked for.
    pub one_loop: Option<Estimate>,
    /// The corrections at leading colour.
    pub leading_colour: LeadingColour,
}

impl Hard {
    /// The fewest digits of any of its numbers.
    pub fn digits(&self) -> f64 {
        -self.worst_error().log10()
    }

    pub(crate) fn worst_error(&self) -> f64 {
        let ratios = [self.one_loop, self.leading_colour.one_loop, self.leading_colour.two_loop];
        let ratios = ratios.into_iter().flatten().chain(self.virtual_correction.into_iter().flatten());
        ratios.map(|ratio| ratio.error_over(1.0)).fold(self.born.error_over(0.0), f64::max)
    }

    /// One whose numbers are all the same.
    pub(crate) fn filled(status: Status, loops: u32, number: Estimate) -> Self {
        let one_loop = (loops > 0).then_some(number);
        let leading_colour = LeadingColour { one_loop, two_loop: (loops > 1).then_some(number) };
        Self { status, born: number, virtual_correction: one_loop.map(|term| [term; 3]), one_loop, leading_colour }
    }
}

/// The squared tree with the colour charges of two partons inserted, which subtraction schemes need.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct CorrelatedBorns {
    /// What became of the point. Without values, each estimate is NaN with an infinite error.
    pub status: Status,
    /// As in [`Hard`].
    pub born: Estimate,
    /// ⟨M|Tᵢ·Tⱼ|M⟩ for the legs i and j, normalised as `born`. The diagonal is CA or CF times `born`, and each row adds up
    /// to zero. Their digits are relative to `born`.
    pub pairs: [[Estimate; LEGS]; LEGS],
}

impl CorrelatedBorns {
    /// The fewest digits of any of its numbers.
    pub fn digits(&self) -> f64 {
        -self.worst_error().log10()
    }

    pub(crate) fn worst_error(&self) -> f64 {
        let errors = self.pairs.as_flattened().iter().map(|pair| pair.error_over(self.born.value));
        errors.fold(self.born.error_over(0.0), f64::max)
    }

    /// One whose numbers are all the same.
    pub(crate) fn filled(status: Status, number: Estimate) -> Self {
        Self { status, born: number, pairs: [[number; LEGS]; LEGS] }
    }
}
