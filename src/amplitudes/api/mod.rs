//! What users name: channels and amplitudes, the choices that decide the results, and the results.

mod amplitude;
mod channel;
mod estimate;
mod hard;
mod remainders;
mod settings;
mod spelling;

pub use amplitude::Amplitude;
pub use channel::{Channel, Share};
pub use estimate::Estimate;
pub use hard::{CorrelatedBorns, Hard, LeadingColour};
pub use remainders::{PentagonFunctions, Remainders};
pub use settings::{Prefactor, Regularisation, Scheme, Settings, check_scale};
