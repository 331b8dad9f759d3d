//! A list of independent amplitudes, each wanted for some orders of the legs.

use super::dilogarithms;
use super::matrices::Parts;
use fiveparton_algebra::Permutation;
use fiveparton_algebra::plan::input::{INVARIANTS, Relabelling};
use num_complex::Complex64;
use std::sync::Arc;

/// One amplitude for several orders of the legs, which share the lanes of a vector.
pub struct Task {
    pub parts: Arc<Parts>,
    pub legs: Vec<Permutation>,
    pub relabellings: Vec<Relabelling>,
    /// Where each finds its functions among the [`dilogarithms`].
    pub closed_forms: Vec<[usize; dilogarithms::COUNT]>,
}

impl Task {
    fn new(parts: Arc<Parts>, legs: Vec<Permutation>, relabellings: Vec<Relabelling>) -> Self {
        Self { parts, legs, closed_forms: relabellings.iter().map(dilogarithms::places).collect(), relabellings }
    }
}

/// All that is computed at one point.
pub struct Request {
    pub tasks: Vec<Task>,
    /// The invariants that some function reads.
    pub used: [bool; INVARIANTS],
    /// The highest weight of a monomial that some matrix reads.
    pub weight: usize,
}

impl Request {
    pub fn new(tasks: impl IntoIterator<Item = (Arc<Parts>, Vec<Permutation>)>) -> Self {
        let mut request = Self { tasks: Vec::new(), used: [false; INVARIANTS], weight: 0 };
        for (parts, legs) in tasks {
            let relabellings: Vec<_> = legs.iter().map(|&legs| Relabelling::new(legs, false)).collect();
            for (&source, &is_used) in
                relabellings.iter().flat_map(|relabelling| relabelling.sources.iter().zip(&parts.functions.used))
            {
                request.used[source] |= is_used;
            }
            request.weight = request.weight.max(parts.weight);
            request.tasks.push(Task::new(parts, legs, relabellings));
        }
        request
    }

    /// The runs of tasks that have the same orders of the legs.
    pub fn groups(&self) -> impl Iterator<Item = &[Task]> {
        self.tasks.chunk_by(|a, b| a.legs == b.legs)
    }

    /// Only those orders of the legs, counted through all tasks, that are `wanted`.
    pub fn subset(&self, wanted: &[bool]) -> Self {
        let mut wanted = wanted.iter();
        let task = |task: &Task| {
            let kept = task.legs.iter().zip(&task.relabellings).zip(wanted.by_ref()).filter(|(_, wanted)| **wanted);
            let (legs, relabellings) = kept.map(|((&legs, relabelling), _)| (legs, relabelling.clone())).unzip();
            Task::new(Arc::clone(&task.parts), legs, relabellings)
        };
        Self { tasks: self.tasks.iter().map(task).collect(), ..*self }
    }
}

/// One matrix's sum for one order of the legs.
///
/// The amplitude is `real` + i `imaginary`. With these two conjugated, it is that of the opposite helicities.
#[derive(Clone, Copy, Default)]
pub struct Sum {
    /// From the real parts of the monomials.
    pub real: Complex64,
    /// From their imaginary parts, if the matrix asks for it.
    pub imaginary: Complex64,
    /// The absolute error of the amplitude.
    pub error: f64,
}

impl Sum {
    /// Re(A* B), averaged over both parities if `asymmetry` is 0, for these helicities if 1, and for the opposite if −1.
    pub fn interference(&self, other: &Self, asymmetry: f64) -> f64 {
        let even = (self.real.conj() * other.real).re + (self.imaginary.conj() * other.imaginary).re;
        even + asymmetry * ((self.imaginary.conj() * other.real).im - (self.real.conj() * other.imaginary).im)
    }
}
