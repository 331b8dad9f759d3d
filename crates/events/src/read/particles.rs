//! The particles of an event, gathered into a point in the same way for every format.

use super::{
    error::Fault,
    event::{Event, Process},
};
use crate::kinematics;
use fiveparton::Momenta;

/// The statuses of the Les Houches standard.
pub const INCOMING: i32 = -1;
pub const OUTGOING: i32 = 1;
const BEAM: i32 = -9;

/// The first two incoming and first three outgoing particles, with physical signs.
#[derive(Default)]
pub struct Particles {
    pub process: Process,
    flavours: [i32; 5],
    momenta: Momenta,
    masses: [f64; 5],
}

impl Particles {
    /// `numbers` gives px, py, pz, E and the mass, and is called only for a leg of the point.
    #[inline]
    pub fn add(
        &mut self,
        code: i32,
        status: i32,
        numbers: impl FnOnce() -> Result<[f64; 5], Fault>,
    ) -> Result<(), Fault> {
        let (count, legs) = match status {
            INCOMING => (&mut self.process.incoming, 0..2),
            OUTGOING => (&mut self.process.outgoing, 2..5),
            BEAM => return Ok(()),
            _ => {
                self.process.include_resonance(code);
                return Ok(());
            }
        };
        let leg = legs.start + *count;
        *count += 1;
        self.process.include(code);
        if legs.contains(&leg) {
            let [px, py, pz, energy, mass] = numbers()?;
            (self.flavours[leg], self.momenta[leg], self.masses[leg]) = (code, [energy, px, py, pz], mass);
        }
        Ok(())
    }

    pub fn fill(&self, event: &mut Event) {
        event.other = Some(self.process).filter(|process| !process.is_five_parton());
        (event.point.flavours, event.point.momenta, event.masses) = (Some(self.flavours), self.momenta, self.masses);
        kinematics::cross_incoming(&mut event.point.momenta);
    }
}
