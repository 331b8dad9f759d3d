//! From momenta to brackets: a point is checked ([`Frame`]), repaired, and turned into the plan's [`Inputs`].

mod defect;
mod frame;
mod inputs;
mod momenta;
mod repair;

pub use defect::Defect;
pub use frame::Frame;
pub use inputs::Inputs;
pub use momenta::{Momenta, Signs};
pub use repair::repair;
