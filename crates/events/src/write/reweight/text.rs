//! Copies a text file of events, an event at a time, with the weights inserted.
//!
//! A file that is cut off stays so. More than 4 MiB of text between two points waits in `TMPDIR`.

use super::{
    edit::{self, Edit},
    hepmc,
    lhe::{self, Declaration},
    omission::Omission,
    packing::Packing,
    weight::{Group, spelled},
};
use crate::{
    EventFormat, Points,
    read::{Passage, Role, Tag, Transcript},
    write::{destination::Destination, error::WriteError},
};

pub struct TextCopy {
    name: String,
    transcript: Transcript,
    is_hepmc: bool,
    /// That of the current file, where several are concatenated.
    header: Option<Header>,
    omission: Omission,
    packing: Packing,
}

/// What a file's start means for its events.
enum Header {
    LesHouches(Declaration),
    /// With the number of each event's own weights.
    HepMc(usize),
}

impl Header {
    fn new(passage: &Passage, group: &Group, is_hepmc: bool) -> (Self, Vec<Edit>) {
        if is_hepmc {
            let (earlier, edits) = hepmc::declare(passage, group);
            return (Self::HepMc(earlier), edits);
        }
        let (declaration, edits) = Declaration::new(passage, group);
        (Self::LesHouches(declaration), edits)
    }

    fn insert(&self, file: &str, passage: &Passage, values: Vec<String>) -> Result<Vec<Edit>, WriteError> {
        let line = passage.line;
        match self {
            &Self::HepMc(expected) => (hepmc::insert(passage, expected, &values).map(Vec::from_iter))
                .map_err(|found| WriteError::WeightCount { file: file.to_owned(), line, found, expected }),
            Self::LesHouches(declaration) => {
                let start = passage.marks.iter().find(|mark| matches!(mark.tag, Tag::Event { .. }));
                match declaration.id_in(&passage.text[start.map_or(0, |mark| mark.start)..]) {
                    Some(id) => Err(WriteError::Clash { file: file.to_owned(), line, id: id.clone() }),
                    None => Ok(lhe::insert(passage, declaration, values)),
                }
            }
        }
    }
}

impl TextCopy {
    pub fn new(points: &mut Points) -> Result<Self, WriteError> {
        let transcript = Transcript::of(points)?;
        Ok(Self {
            name: points.name().to_owned(),
            is_hepmc: points.format() == Some(EventFormat::HepMc3),
            header: None,
            omission: Omission::default(),
            packing: Packing::new(transcript.encoding()),
            transcript,
        })
    }

    pub fn warning(&self) -> Option<String> {
        let message =
            "the file says version=\"1.0\", and its copy does too; Pythia reads weights only if you make that 3.0";
        matches!(&self.header, Some(Header::LesHouches(declaration)) if declaration.needs_version_3)
            .then(|| message.to_owned())
    }

    /// Copies as far as the next event's end, and returns its role; or else the rest of the file.
    pub fn copy_event(
        &mut self,
        destination: &mut Destination,
        group: &Group,
        factors: &[f64],
    ) -> Result<Option<Role>, WriteError> {
        let passage = self.transcript.next()?;
        let mut edits = self.omission.edits(&passage);
        if let Some(role) = passage.role {
            self.header.take_if(|_| passage.marks.iter().any(|mark| mark.tag == Tag::File));
            let header = self.header.get_or_insert_with(|| {
                let (header, insertions) = Header::new(&passage, group, self.is_hepmc);
                edits.extend(insertions);
                header
            });
            if role != Role::OtherShard {
                let values = group.values(role, factors, passage.weight).into_iter().map(spelled).collect();
                edits.extend(header.insert(&self.name, &passage, values)?);
            }
        }
        edit::apply(passage.text, &mut edits).into_iter().for_each(|piece| self.packing.push(piece));
        if self.packing.is_full() || passage.role.is_none() {
            destination.write(&self.packing.take())?;
        }
        Ok(passage.role)
    }
}
