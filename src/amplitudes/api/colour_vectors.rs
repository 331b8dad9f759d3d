//! The amplitudes of a channel as vectors in colour space, and the basis of that space.

use crate::Status;
use fiveparton_algebra::LEGS;
use num_complex::Complex64;

/// The trace basis of a channel's colour space, with tr(Tᵃ Tᵇ) = δᵃᵇ. Its matrices are square, and stand row after row.
///
/// For vectors a and b, ⟨a|b⟩ is Σ conj(aₘ) `metric[m][n]` bₙ, and (Tᵢ·Tⱼ b)ₘ is Σ `charges[i][j][m][n]` bₙ.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ColourBasis {
    /// Names such as `q341_tr25`, in the channel's legs. `tr` is a trace of generators. `q` is a string of them, from the
    /// index of an outgoing quark or an incoming antiquark to that of an outgoing antiquark or an incoming quark.
    pub structures: Vec<String>,
    /// The overlaps of the structures.
    pub metric: Vec<f64>,
    /// Tᵢ·Tⱼ for each two legs.
    pub charges: [[Vec<f64>; LEGS]; LEGS],
    /// One over the number of incoming spins and colours. The Born is this times Σ⟨R0|R0⟩.
    pub average: f64,
}

/// The finite remainder |R0⟩ + x |R1⟩ + x² |R2⟩ of each helicity configuration at full colour, with x = αs(μ)/2π.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ColourVectors {
    /// What became of the point. Without values, they are NaN and the errors are infinite.
    pub status: Status,
    /// Each configuration that the channel takes and that conserves its quarks' helicities, those without a tree too.
    pub helicities: Vec<HelicityVectors>,
}

/// The vectors of one helicity configuration, in the [`ColourBasis`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct HelicityVectors {
    /// The physical helicity of each parton.
    pub helicities: [i32; LEGS],
    /// R0, R1 and R2, as far as the evaluator's loops go, at g = 1. They have the mass dimension −1.
    pub vectors: Vec<Vec<Complex64>>,
    /// The estimated absolute error of each component. Digits are relative to the largest component of the point that
    /// has the same or fewer loops.
    pub errors: Vec<Vec<f64>>,
}
