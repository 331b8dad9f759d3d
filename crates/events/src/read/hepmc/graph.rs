//! Finds the hard process among an event's vertices, which may also hold showers and decays.
//!
//! It is the vertex whose incoming partons have Pythia's status 21 or Sherpa's 3, or else the first with two.

use crate::read::{
    error::Fault,
    particles::{INCOMING, OUTGOING, Particles},
};

/// The statuses of particles that the standard fixes.
const FINAL: i32 = 1;
const BEAM: i32 = 4;
/// Those of the partons that enter the hard process: Pythia's, Sherpa's, and that in Sherpa's short records.
const PYTHIA_HARD: i32 = 21;
const SHERPA_HARD: i32 = 3;
const SHERPA_SHORT: i32 = 11;
/// Sherpa's status of the hard vertex.
const SIGNAL: i32 = 1;

pub struct Particle {
    /// The id of the vertex from which it comes if that is negative, or else of its mother.
    pub parent: i32,
    pub code: i32,
    pub status: i32,
    /// px, py, pz, E and the mass.
    pub numbers: [f64; 5],
}

impl Particle {
    fn is_hadron(&self) -> bool {
        self.code.unsigned_abs() >= 100
    }
}

struct Vertex {
    id: i32,
    status: i32,
    incoming: Vec<i32>,
}

#[derive(Default)]
pub struct Graph {
    /// In the order of their ids, which count from 1.
    pub particles: Vec<Particle>,
    collisions: Vec<Vertex>,
}

impl Graph {
    pub fn add_vertex(&mut self, id: i32, status: i32, incoming: Vec<i32>) {
        if incoming.len() >= 2 {
            self.collisions.push(Vertex { id, status, incoming });
        }
    }

    pub fn has_statuses_of_sherpa(&self) -> bool {
        self.particles.iter().any(|particle| matches!(particle.status, SHERPA_HARD | SHERPA_SHORT))
    }

    /// The two partons or leptons that collide at a vertex. Sherpa may attach the beams to it too.
    fn colliding(&self, vertex: &Vertex) -> Result<Option<[&Particle; 2]>, Fault> {
        let mut colliding = Vec::new();
        for &id in &vertex.incoming {
            let found = usize::try_from(id).ok().and_then(|id| self.particles.get(id.checked_sub(1)?));
            let unknown =
                || Fault::expected("a particle of the event above in each of its vertices", id.to_string().as_bytes());
            colliding
                .extend(Some(found.ok_or_else(unknown)?).filter(|found| !found.is_hadron() || found.status != BEAM));
        }
        Ok(colliding.try_into().ok().filter(|pair: &[&Particle; 2]| !pair.iter().any(|one| one.is_hadron())))
    }

    /// The collision that the generator marks as hard, or else the first. Without any, the beams and the final state.
    pub fn hard_process(&self, units_in_a_gev: f64) -> Result<Particles, Fault> {
        let mut candidates = Vec::new();
        for vertex in &self.collisions {
            candidates.extend(self.colliding(vertex)?.map(|pair| (vertex, pair)));
        }
        let hard = candidates.into_iter().min_by_key(|(vertex, pair)| {
            let both = |status| pair.iter().all(|particle| particle.status == status);
            (!both(PYTHIA_HARD), !both(SHERPA_HARD), vertex.status != SIGNAL)
        });
        let all = || self.particles.iter();
        let (incoming, outgoing): (Vec<_>, Vec<_>) = match hard {
            Some((vertex, pair)) => (pair.into(), all().filter(|particle| particle.parent == vertex.id).collect()),
            None => [BEAM, FINAL].map(|status| all().filter(|particle| particle.status == status).collect()).into(),
        };
        let mut particles = Particles::default();
        for (side, status) in [(incoming, INCOMING), (outgoing, OUTGOING)] {
            for particle in side {
                particles.add(particle.code, status, || Ok(particle.numbers.map(|number| number / units_in_a_gev)))?;
            }
        }
        Ok(particles)
    }
}
