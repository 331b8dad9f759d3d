//! The layouts in which values and bounds are held.
//!
//! The arithmetic writes through a [`ResultsView`]. That looks at a [`Block`] of eight points, or at the caller's
//! own memory for a single point. A block is handed over as it is, in [`Blocks`], or transposed into [`OutputBuffers`].

mod blocks;
mod buffers;
mod transpose;
mod view;

pub use blocks::{Block, Blocks};
pub use buffers::OutputBuffers;
pub use view::{LaneSummary, ResultsView};
