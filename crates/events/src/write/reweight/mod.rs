//! A file of events written again in its own format, with added weights.

mod edit;
mod hepmc;
mod lhe;
mod lheh5;
mod omission;
mod packing;
#[cfg(test)]
mod tests;
mod text;
mod weight;

pub use weight::Weight;

use super::{destination::Destination, error::WriteError};
use crate::{Points, read::Role};
use lheh5::Lheh5Copy;
use text::TextCopy;
use weight::Group;

/// Copies the Les Houches, LHEH5 or HepMC3 file behind some [`Points`], and adds weights to its events.
///
/// It keeps all else, except that it leaves out the events of other shards. It may lag behind the reader by any
/// number of points, and on another thread. `docs/reweighting.md` says where the weights go.
///
/// ```
/// use fiveparton_events::write::{Destination, Reweighted, Weight};
/// use fiveparton_events::{Points, Selection};
///
/// # let input = concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/lhc14-3jet.lhe.gz");
/// # let folder = tempfile::tempdir()?;
/// # let output = folder.path().join("cut.lhe");
/// let mut points = Points::open(input, Selection::default())?;
/// let mut copy = Reweighted::new(&mut points, "mine", vec![Weight::new("cut", "scale > 50 GeV", 0.0)])?;
/// let mut file = Destination::create(Some(&output))?;
/// while let Some(point) = points.read()? {
///     copy.push(&mut file, &[f64::from(point.scale > Some(50.0))])?;
/// }
/// copy.finish(&mut file)?;
/// file.commit()?;
/// assert_eq!(std::fs::read_to_string(output)?.matches("<wgt id=\"mine_cut\">").count(), 1000);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Reweighted {
    group: Group,
    copy: FileCopy,
    is_compressed: bool,
}

/// Another name for [`Reweighted`], after its first format.
pub type Lhe = Reweighted;

enum FileCopy {
    Text(Box<TextCopy>),
    Lheh5(Box<Lheh5Copy>),
}

impl Reweighted {
    /// A copy with a group of weights, whose ids are `GROUP_NAME`. Where the file has such ids already, the group gets a
    /// number too, as in `GROUP2_NAME`.
    ///
    /// # Errors
    /// If the points are bare momenta, some have been read, or an HDF5 file holds something that cannot be copied.
    pub fn new(points: &mut Points, group: &str, weights: Vec<Weight>) -> Result<Self, WriteError> {
        let (name, group) = (points.name().to_owned(), Group { name: group.to_owned(), weights });
        let copy = match points.stored() {
            _ if points.format().is_none() => return Err(WriteError::NotLesHouches(name)),
            _ if !points.is_unread() => return Err(WriteError::AlreadyRead(name)),
            Some(stored) => FileCopy::Lheh5(Box::new(Lheh5Copy::new(name, stored, points.shard(), &group)?)),
            None => FileCopy::Text(Box::new(TextCopy::new(points)?)),
        };
        Ok(Self { group, copy, is_compressed: false })
    }

    /// The same, compressed with gzip.
    #[must_use]
    pub fn compressed(self) -> Self {
        Self { is_compressed: true, ..self }
    }

    /// Copies the file as far as the next of the points that have been read. Its new weights are its own times the
    /// `factors`. A factor that is missing or not finite, and those of skipped events, take their defaults.
    ///
    /// # Errors
    /// If the destination cannot be written, an event's weights do not fit the header, or that exceeds 64 MiB.
    pub fn push(&mut self, destination: &mut Destination, factors: &[f64]) -> Result<(), WriteError> {
        while let Some(Role::Skipped | Role::OtherShard) = self.copy_event(destination, factors)? {}
        Ok(())
    }

    /// Copies the rest, once the points have been read to their end. A file that is cut off stays so.
    ///
    /// # Errors
    /// As for [`Self::push`].
    pub fn finish(mut self, destination: &mut Destination) -> Result<(), WriteError> {
        while self.copy_event(destination, &[])?.is_some() {}
        if let FileCopy::Lheh5(copy) = self.copy {
            copy.finish(destination)?;
        }
        destination.end_compression()
    }

    /// What the user should know about the copy so far.
    pub fn warnings(&self) -> Vec<String> {
        match &self.copy {
            FileCopy::Text(copy) => Vec::from_iter(copy.warning()),
            FileCopy::Lheh5(_) => Vec::new(),
        }
    }

    fn copy_event(&mut self, destination: &mut Destination, factors: &[f64]) -> Result<Option<Role>, WriteError> {
        if self.is_compressed {
            destination.compress();
        }
        match &mut self.copy {
            FileCopy::Text(copy) => copy.copy_event(destination, &self.group, factors),
            FileCopy::Lheh5(copy) => copy.copy_event(&self.group, factors),
        }
    }
}
