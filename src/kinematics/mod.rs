//! From momenta to brackets: a point is checked ([`Frame`]), repaired, and turned into the plan's [`Inputs`].
//! A [`Point`] holds those for the amplitudes.

mod defect;
mod frame;
mod inputs;
mod momenta;
mod neighbours;
mod point;
mod repair;

pub use defect::Defect;
pub use frame::Frame;
pub use inputs::Inputs;
pub use momenta::{ExtendedMomenta, Momenta, Signs};
pub use neighbours::Curve;
pub use point::{Point, pair};
pub use repair::{repair, repair_extended};
