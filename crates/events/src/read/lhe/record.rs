//! The numbers of one event: the HEPEUP block of hep-ph/0109068.

use crate::read::{
    error::{Fault, LesHouchesFault, MAX_PARTICLES},
    number::{self, integer, real},
    particles::Particles,
    words::Words,
};

const PARTICLE_COUNT: &str = "the event's number of particles";

#[derive(Default)]
pub struct Record {
    pub weight: f64,
    pub scale: f64,
    pub alpha_s: f64,
    pub particles: Particles,
    pub has_colour_flow: bool,
}

impl Record {
    /// Reads `NUP IDPRUP XWGTUP SCALUP AQEDUP AQCDUP`, and returns the number of particles too.
    pub fn start(line: &[u8]) -> Result<(usize, Self), Fault> {
        let mut words = Words::new(line).map(|word| &line[word]);
        let mut next = || words.next().unwrap_or_default();
        let count = next();
        let declared = usize::try_from(integer(count, PARTICLE_COUNT)?).map_err(|_| Self::missing(count))?;
        if declared > MAX_PARTICLES {
            return Err(Fault::TooManyParticles(declared));
        }
        let _process_id = next();
        let weight = real(next(), "the event's weight")?;
        let optional = |word| number::parse(word).unwrap_or_default();
        let (scale, _alpha, alpha_s) = (optional(next()), next(), optional(next()));
        Ok((declared, Self { weight, scale, alpha_s, ..Self::default() }))
    }

    /// The fault of an event that has `found` in place of its first line.
    pub fn missing(found: &[u8]) -> Fault {
        Fault::expected(PARTICLE_COUNT, found)
    }

    /// Reads `IDUP ISTUP MOTHUP(2) ICOLUP(2) px py pz E m VTIMUP SPINUP`.
    pub fn add_particle(&mut self, line: &[u8]) -> Result<(), Fault> {
        let mut words = Words::new(line).map(|word| &line[word]);
        let mut fields: [&[u8]; 13] = Default::default();
        for (count, field) in fields.iter_mut().enumerate() {
            *field = words.next().ok_or(LesHouchesFault::ShortParticle(count))?;
        }
        let [code, status, _, _, colour, _, px, py, pz, energy, mass, _, _] = fields;
        let (code, status) = (integer(code, "a particle's PDG code")?, integer(status, "a particle's status")?);
        self.has_colour_flow |= colour != b"0";
        self.particles.add(code, status, || number::momentum([px, py, pz, energy, mass]))
    }
}
