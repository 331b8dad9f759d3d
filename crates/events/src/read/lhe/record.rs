//! The numbers of one event: the HEPEUP block of hep-ph/0109068.

use crate::read::{
    error::{Fault, LesHouchesFault, MAX_PARTICLES},
    event::Process,
    number,
    words::Words,
};
use fiveparton::Momenta;

const INCOMING: i32 = -1;
const OUTGOING: i32 = 1;
const PARTICLE_COUNT: &str = "the event's number of particles";

/// The first two incoming and first three outgoing particles, with physical signs.
#[derive(Default)]
pub struct Record {
    pub process: Process,
    pub weight: f64,
    pub scale: Option<f64>,
    pub alpha_s: Option<f64>,
    pub flavours: [i32; 5],
    pub momenta: Momenta,
    pub masses: [f64; 5],
}

impl Record {
    /// Reads `NUP IDPRUP XWGTUP SCALUP AQEDUP AQCDUP`, and returns the number of particles too.
    pub fn start(line: &[u8]) -> Result<(usize, Self), Fault> {
        let mut words = Words::new(line).map(|word| &line[word]);
        let mut next = || words.next().unwrap_or_default();
        let count = next();
        let declared = usize::try_from(integer(count, PARTICLE_COUNT)?).map_err(|_| Self::missing(count))?;
        if declared > MAX_PARTICLES {
            return Err(LesHouchesFault::TooManyParticles(declared).into());
        }
        let _process_id = next();
        let weight = real(next(), "the event's weight")?;
        // Generators that do not know these write 0 or −1.
        let positive = |word| number::parse(word).filter(|value| value.is_finite() && *value > 0.0);
        let (scale, _alpha, alpha_s) = (positive(next()), next(), positive(next()));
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
        let [code, status, _, _, _, _, px, py, pz, energy, mass, _, _] = fields;
        let code = integer(code, "a particle's PDG code")?;
        let (count, legs) = match integer(status, "a particle's status")? {
            INCOMING => (&mut self.process.incoming, 0..2),
            OUTGOING => (&mut self.process.outgoing, 2..5),
            // Resonances, beams and documentation lines.
            _ => return Ok(()),
        };
        let leg = legs.start + *count;
        *count += 1;
        self.process.include(code);
        if legs.contains(&leg) {
            self.flavours[leg] = code;
            self.momenta[leg] = [
                real(energy, "a number for E")?,
                real(px, "a number for px")?,
                real(py, "a number for py")?,
                real(pz, "a number for pz")?,
            ];
            self.masses[leg] = real(mass, "a number for the mass")?;
        }
        Ok(())
    }
}

#[inline]
fn integer(word: &[u8], expected: &'static str) -> Result<i32, Fault> {
    number::parse_integer(word).ok_or_else(|| Fault::expected(expected, word))
}

#[inline]
fn real(word: &[u8], expected: &'static str) -> Result<f64, Fault> {
    number::parse(word).ok_or_else(|| Fault::expected(expected, word))
}
