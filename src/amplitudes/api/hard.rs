//! The results for a channel: its hard function and its colour-correlated Borns.

use super::estimate::Estimate;
use super::settings::{Colour, Settings};
use crate::Status;
use fiveparton_algebra::LEGS;

/// The corrections at leading colour, in Σ|R|² = Born × (1 + x `one_loop` + x² `two_loop`), where x = αs(μ)/2π.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct LeadingColour {
    /// The part of [`Hard::born`] with the highest power of Nc, over the same number of incoming states. It comes with
    /// the first correction.
    pub born: Option<Estimate>,
    /// The first correction, unless no loop was asked for.
    pub one_loop: Option<Estimate>,
    /// The second, if two loops were asked for.
    pub two_loop: Option<Estimate>,
}

/// The hard function at one point and one scale. With x = αs(μ)/2π, it is g⁶ `born` (1 + x `one_loop` + x² `two_loop`).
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
    /// The second correction at full colour, if two loops and [`Colour::Full`] were asked for.
    pub two_loop: Option<Estimate>,
    /// The corrections at leading colour.
    pub leading_colour: LeadingColour,
}

impl Hard {
    /// The fewest digits of any of its numbers.
    pub fn digits(&self) -> f64 {
        -self.worst_error().log10()
    }

    pub(crate) fn worst_error(&self) -> f64 {
        let ratios = [self.one_loop, self.two_loop, self.leading_colour.one_loop, self.leading_colour.two_loop];
        let ratios = ratios.into_iter().flatten().chain(self.virtual_correction.into_iter().flatten());
        let borns = Estimate::worst(&[self.born, self.leading_colour.born.unwrap_or_default()], 0.0);
        ratios.map(|ratio| ratio.error_over(1.0)).fold(borns, f64::max)
    }

    /// One whose numbers are all the same.
    pub(crate) fn filled(status: Status, settings: &Settings, number: Estimate) -> Self {
        let [one_loop, two_loop] = [1, 2].map(|loops| (settings.loops >= loops).then_some(number));
        let leading_colour = LeadingColour { born: one_loop, one_loop, two_loop };
        let two_loop = two_loop.filter(|_| settings.colour == Colour::Full);
        Self {
            status,
            born: number,
            virtual_correction: one_loop.map(|term| [term; 3]),
            one_loop,
            two_loop,
            leading_colour,
        }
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
        Estimate::worst(self.pairs.as_flattened(), self.born.value).max(self.born.error_over(0.0))
    }

    /// One whose numbers are all the same.
    pub(crate) fn filled(status: Status, number: Estimate) -> Self {
        Self { status, born: number, pairs: [[number; LEGS]; LEGS] }
    }
}
