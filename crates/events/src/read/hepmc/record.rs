//! The lines of one event.

use super::graph::{Graph, Particle};
use crate::{
    Point, ScaleSource,
    point::positive,
    read::{
        error::{Fault, MAX_PARTICLES},
        event::Event,
        number::{self, integer, real},
        outline::Tag,
        words::Words,
    },
};

/// What wrote the file, as far as that changes its meaning.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Generator {
    #[default]
    Unnamed,
    Sherpa,
    Other,
}

impl Generator {
    /// Takes note of one of the file's tools.
    pub fn or_named(self, tool: &[u8]) -> Self {
        let is_sherpa = tool.trim_ascii().get(..6).is_some_and(|name| name.eq_ignore_ascii_case(b"sherpa"));
        if is_sherpa || self == Self::Sherpa { Self::Sherpa } else { Self::Other }
    }
}

/// The number of the event that starts with this line.
pub fn event_number(line: &[u8]) -> Option<i64> {
    str::from_utf8(&line[Words::new(line).nth(1)?]).ok()?.parse().ok()
}

#[derive(Default)]
pub struct Record {
    pub number: Option<i64>,
    declared: usize,
    in_mev: bool,
    weight: Option<f64>,
    scale: f64,
    alpha_s: f64,
    graph: Graph,
}

impl Record {
    /// Reads a line, given its `words` after the first. Returns its tag, if a writer needs to find it.
    pub fn add<'a>(
        &mut self,
        letter: u8,
        line: &[u8],
        mut words: impl Iterator<Item = &'a [u8]>,
    ) -> Result<Option<Tag>, Fault> {
        let mut next = || words.next().unwrap_or_default();
        match letter {
            b'E' => {
                const COUNT: &str = "the event's number of particles";
                let [_number, _vertices, count] = [next(), next(), next()];
                let declared = usize::try_from(integer(count, COUNT)?).map_err(|_| Fault::expected(COUNT, count))?;
                if declared > MAX_PARTICLES {
                    return Err(Fault::TooManyParticles(declared));
                }
                *self = Self { number: event_number(line), declared, ..Self::default() };
                return Ok(Some(Tag::Event { complete: true }));
            }
            b'U' => {
                self.in_mev = match next() {
                    b"GEV" => false,
                    b"MEV" => true,
                    unit => return Err(Fault::expected("the unit GEV or MEV", unit)),
                };
                return Ok(Some(Tag::Units));
            }
            b'W' => {
                let first = Some(next()).filter(|word| !word.is_empty());
                self.weight = first.map(|word| real(word, "the event's weight")).transpose()?;
                return Ok(Some(Tag::List));
            }
            b'A' => match [next(), next()] {
                [b"0", b"event_scale"] => self.scale = real(next(), "the event's scale")?,
                [b"0", b"alphaQCD" | b"AlphaQCD"] => self.alpha_s = real(next(), "the event's coupling")?,
                _ => {}
            },
            b'V' => {
                let (id, status) = (integer(next(), "a vertex's id")?, number::parse_integer(next()));
                let list = line.split(|&byte| byte == b'[').nth(1).unwrap_or_default();
                let list = list.split(|&byte| byte == b']').next().unwrap_or_default();
                let ids = list.split(|&byte| byte == b',').map(<[u8]>::trim_ascii).filter(|id| !id.is_empty());
                let incoming = ids.map(|id| integer(id, "the id of a particle")).collect::<Result<_, _>>()?;
                self.graph.add_vertex(id, status.unwrap_or_default(), incoming);
            }
            b'P' => {
                let id = next();
                if usize::try_from(integer(id, "a particle's id")?) != Ok(self.graph.particles.len() + 1) {
                    return Err(Fault::expected("the id that follows the last particle's", id));
                }
                let (parent, code) =
                    (integer(next(), "a particle's parent")?, integer(next(), "a particle's PDG code")?);
                let numbers = number::momentum([next(), next(), next(), next(), next()])?;
                let status = integer(next(), "a particle's status")?;
                self.graph.particles.push(Particle { parent, code, status, numbers });
            }
            _ => return Err(Fault::expected("a line of HepMC3 that starts with E, U, W, A, V or P", line)),
        }
        Ok(None)
    }

    pub fn fill(&self, generator: Generator, event: &mut Event) -> Result<(), Fault> {
        let (declared, listed) = (self.declared, self.graph.particles.len());
        if declared != listed {
            return Err(Fault::MissingParticles { declared, listed });
        }
        self.graph.hard_process(if self.in_mev { 1e3 } else { 1.0 })?.fill(event);
        let point = &mut event.point;
        (point.weight, point.alpha_s) = (self.weight, positive(self.alpha_s));
        let [mut plain, mut root] = [*point; 2];
        plain.offer_scale(self.scale, ScaleSource::EventScale);
        root.offer_scale(self.scale.sqrt(), ScaleSource::SquaredEventScale);
        let fits = |point: &Point| point.why_not_alpha_s().is_none();
        // Sherpa does not always name itself. Then its statuses and the coupling must both point to it.
        let is_squared = match generator {
            Generator::Sherpa => true,
            Generator::Unnamed => self.graph.has_statuses_of_sherpa() && !fits(&plain) && fits(&root),
            Generator::Other => false,
        };
        *point = if is_squared { root } else { plain };
        Ok(())
    }
}
