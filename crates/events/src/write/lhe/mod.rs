//! A Les Houches file written again, with weights as in version 3 of the standard.

mod declaration;
mod edit;
mod event;
mod omission;
mod packing;
#[cfg(test)]
mod tests;

pub use declaration::Weight;

use super::{destination::Destination, error::WriteError};
use crate::{
    Points,
    read::{Role, Tag, Transcript},
};
use declaration::Declaration;
use omission::Omission;
use packing::Packing;

/// Copies the Les Houches file behind some [`Points`], and adds weights to its header and events.
///
/// It only inserts text, except that it leaves out the events of other shards. It may lag behind the reader by any
/// number of points, and on another thread. `docs/reweighting.md` says where the weights go.
///
/// ```
/// use fiveparton_events::write::{Destination, Lhe, Weight};
/// use fiveparton_events::{Points, Selection};
///
/// # let input = concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/lhc14-3jet.lhe.gz");
/// # let folder = tempfile::tempdir()?;
/// # let output = folder.path().join("cut.lhe");
/// let mut points = Points::open(input, Selection::default())?;
/// let mut copy = Lhe::new(&mut points, "mine", vec![Weight::new("cut", "scale > 50 GeV", 0.0)])?;
/// let mut file = Destination::create(Some(&output))?;
/// while let Some(point) = points.read()? {
///     copy.push(&mut file, &[f64::from(point.scale > Some(50.0))])?;
/// }
/// copy.finish(&mut file)?;
/// file.commit()?;
/// assert_eq!(std::fs::read_to_string(output)?.matches("<wgt id=\"mine_cut\">").count(), 1000);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Lhe {
    name: String,
    transcript: Transcript,
    group: String,
    weights: Vec<Weight>,
    /// That of the current file, where several are concatenated.
    declaration: Option<Declaration>,
    omission: Omission,
    packing: Packing,
}

impl Lhe {
    /// A copy with a group of weights, whose ids are `GROUP_NAME`. Where the file has such ids already, the group gets a
    /// number too, as in `GROUP2_NAME`.
    ///
    /// # Errors
    /// If the points do not come from a Les Houches file, or some have been read.
    pub fn new(points: &mut Points, group: &str, weights: Vec<Weight>) -> Result<Self, WriteError> {
        let name = points.name().to_owned();
        let transcript = match points.is_unread() {
            None => return Err(WriteError::NotLesHouches(name)),
            Some(false) => return Err(WriteError::AlreadyRead(name)),
            Some(true) => Transcript::of(points)?,
        };
        let (group, packing) = (declaration::escaped(group), Packing::new(transcript.encoding()));
        Ok(Self { name, transcript, group, weights, declaration: None, omission: Omission::default(), packing })
    }

    /// The same, compressed with gzip.
    #[must_use]
    pub fn compressed(mut self) -> Self {
        self.packing.compress();
        self
    }

    /// Copies the file as far as the next of the points that have been read. Its new weights are its own times the
    /// `factors`. A factor that is missing or not finite, and those of skipped events, take their defaults.
    ///
    /// # Errors
    /// If the destination cannot be written, an event has one of the new ids, or a header exceeds the limit of 64 MiB.
    pub fn push(&mut self, destination: &mut Destination, factors: &[f64]) -> Result<(), WriteError> {
        while let Some(Role::Skipped | Role::OtherShard) = self.copy_passage(destination, factors)? {}
        Ok(())
    }

    /// Copies the rest, once the points have been read to their end. A file that is cut off stays so.
    ///
    /// # Errors
    /// As for [`Self::push`].
    pub fn finish(mut self, destination: &mut Destination) -> Result<(), WriteError> {
        while self.copy_passage(destination, &[])?.is_some() {}
        destination.write(&self.packing.take(true))
    }

    /// What the user should know about the copy so far.
    pub fn warnings(&self) -> Vec<String> {
        let message =
            "the file says version=\"1.0\", and its copy does too; Pythia reads weights only if you make that 3.0";
        self.declaration.iter().filter(|declaration| declaration.is_version_1).map(|_| message.to_owned()).collect()
    }

    fn copy_passage(&mut self, destination: &mut Destination, factors: &[f64]) -> Result<Option<Role>, WriteError> {
        let passage = self.transcript.next()?;
        let mut edits = self.omission.edits(&passage);
        if let Some(role) = passage.role {
            self.declaration.take_if(|_| passage.marks.iter().any(|mark| mark.tag == Tag::File));
            let declaration = self.declaration.get_or_insert_with(|| {
                let (declaration, insertions) = Declaration::new(&passage, &self.group, &self.weights);
                edits.extend(insertions);
                declaration
            });
            if role != Role::OtherShard {
                let start = passage.marks.iter().find(|mark| matches!(mark.tag, Tag::Event { .. }));
                if let Some(id) = declaration.id_in(&passage.text[start.map_or(0, |mark| mark.start)..]) {
                    return Err(WriteError::Clash { file: self.name.clone(), line: passage.line, id: id.clone() });
                }
                let own = |place| {
                    factors.get(place).copied().filter(|factor: &f64| role == Role::Point && factor.is_finite())
                };
                let factors =
                    (0..).zip(&self.weights).map(|(place, weight)| own(place).unwrap_or(weight.default_factor));
                edits.extend(event::insert(&passage, declaration, factors.map(|factor| factor * passage.weight)));
            }
        }
        edit::apply(passage.text, &mut edits).into_iter().for_each(|piece| self.packing.push(piece));
        if self.packing.is_full() {
            destination.write(&self.packing.take(false))?;
        }
        Ok(passage.role)
    }
}
