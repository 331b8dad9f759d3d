//! The structure of a text file of events, which a reader notes so that a writer can add weights in their places.

/// A tag of a Les Houches file, or the line of a HepMC3 file that has the same job.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tag {
    File,
    FileEnd,
    Header,
    HeaderEnd,
    /// Such as `<header/>`.
    Empty(Block),
    Init,
    InitEnd,
    /// `<weight>`, which in a header declares one; or HepMC3's names of all weights.
    Declaration,
    /// `<weightinfo>`, which declares a weight in version 2.
    WeightInfo,
    /// `</initrwgt>`.
    DeclarationsEnd,
    /// `</rwgt>`, after an event's named weights.
    NamedEnd,
    /// `<weights>`, before an event's list of weights without names; or HepMC3's line with that list.
    List,
    ListEnd,
    /// `<scales>`, whose attributes are an event's scales.
    Scales,
    /// MadGraph's `<rscale>`.
    Rscale,
    /// MadGraph's `<asrwt>`.
    Clustered,
    /// HepMC3's line of units.
    Units,
    /// `complete` is false when the attributes go on in the next line.
    Event {
        complete: bool,
    },
    EventEnd,
    Group,
    GroupEnd,
    /// The start of a comment or CDATA section, with the text that will end it.
    Verbatim(&'static [u8]),
    /// The file ends within a tag.
    Torn,
}

/// An element into which weights go.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Block {
    Header,
    Declarations,
    Named,
}

/// A tag, and the offsets in the kept text of its start and of what follows it.
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    pub tag: Tag,
    pub start: usize,
    pub end: usize,
}

/// The tags that have been passed, if anyone wants them. Those that are only quoted are left out.
#[derive(Default)]
pub struct Outline(pub Option<Vec<Mark>>);

impl Outline {
    pub fn note(&mut self, mark: Option<Mark>) -> Option<Tag> {
        self.0.iter_mut().for_each(|marks| marks.extend(mark));
        mark.map(|mark| mark.tag)
    }
}
