//! What users name: channels and amplitudes, the choices that decide the results, and the results.

mod amplitude;
mod channel;
mod classes;
mod colour_vectors;
mod correlators;
mod estimate;
mod hard;
mod partial;
mod polynomials;
mod remainders;
mod settings;
mod spelling;

pub use amplitude::Amplitude;
pub use channel::{Channel, Share};
pub use colour_vectors::{ColourBasis, ColourVectors, HelicityVectors};
pub use correlators::Correlators;
pub use estimate::Estimate;
pub use hard::{CorrelatedBorns, Hard, LeadingColour};
pub use partial::{PartialAmplitude, PartialRemainders, Power};
pub use polynomials::{Polynomial, Polynomials};
pub use remainders::{PentagonFunctions, Remainders};
pub use settings::{Colour, Prefactor, Regularisation, Scheme, Settings, check_scale};
