//! What generators state about an event's scale and order, in tags and attributes around its numbers.

use super::tags;
use crate::{
    Point, ScaleSource,
    read::{number, outline::Tag, words::Words},
};

/// The Born term of five partons has this power of αs.
const ORDER: f64 = 3.0;

#[derive(Default)]
pub struct Statements {
    /// The tag whose attributes or content go on in the text that comes next.
    open: Option<Tag>,
    squared: Option<f64>,
    in_scales: Option<f64>,
    /// MadGraph's power of αs at the renormalisation scale, and that scale.
    rscale: [Option<f64>; 2],
    /// Its power of αs at the scales of a clustering.
    clustered: Option<f64>,
}

impl Statements {
    /// Takes a tag as far as its first line has it.
    pub fn open(&mut self, tag: Tag, text: &[u8]) {
        self.open = Some(tag);
        if matches!(tag, Tag::Event { .. } | Tag::Scales) {
            self.follow(text.get(1..).unwrap_or_default());
        }
    }

    /// Takes the text that follows, a line at a time.
    #[inline]
    pub fn follow(&mut self, text: &[u8]) {
        let Some(tag) = self.open else { return };
        let own = &text[..memchr::memchr(b'<', text).unwrap_or(text.len())];
        let attribute = |name| tags::attribute(text, name).and_then(|value| number::parse(value.trim_ascii()));
        let mut numbers = Words::new(own).map(|word| number::parse(&own[word]));
        match tag {
            Tag::Event { .. } => self.squared = attribute(b"mur2").or(self.squared),
            Tag::Scales => self.in_scales = attribute(b"mur").or_else(|| attribute(b"rscale")).or(self.in_scales),
            Tag::Rscale => numbers.for_each(|number| self.rscale = [self.rscale[1], number]),
            _ => self.clustered = self.clustered.or(numbers.next().flatten()),
        }
        if own.len() < text.len() || tags::after_attributes(own).is_some() {
            self.open = None;
        }
    }

    /// Replaces `SCALUP`. The standard's own tag has the last word.
    pub fn offer_scale(&self, point: &mut Point) {
        for (scale, source) in [
            (self.squared.map(f64::sqrt), ScaleSource::Mur2Attribute),
            (self.rscale[1], ScaleSource::RscaleTag),
            (self.in_scales, ScaleSource::ScalesTag),
        ] {
            point.offer_scale(scale.unwrap_or_default(), source);
        }
    }

    pub fn has_other_order(&self) -> bool {
        self.rscale[0].zip(self.clustered).is_some_and(|(central, clustered)| central + clustered != ORDER)
    }
}
