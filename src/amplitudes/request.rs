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
    /// How many orders and sums the tasks before it have.
    first_order: usize,
    first_sum: usize,
}

impl Task {
    /// The place of one matrix's sum for one of its orders, among the sums of the request.
    pub fn sum(&self, order: usize, matrix: usize) -> usize {
        self.first_sum + order * self.parts.matrices.len() + matrix
    }
}

/// All that is computed at one point.
#[derive(Default)]
pub struct Request {
    pub tasks: Vec<Task>,
    /// The invariants that some function reads.
    pub used: [bool; INVARIANTS],
    /// The highest weight of a monomial that some matrix reads.
    pub weight: usize,
    /// The orders of the legs in all tasks, and their sums.
    pub orders: usize,
    pub sums: usize,
}

/// For each order of the legs, counted through all tasks, whether to compute it. None stands for all.
pub type Selection<'a> = Option<&'a [bool]>;

impl Request {
    pub fn new(tasks: impl IntoIterator<Item = (Arc<Parts>, Vec<Permutation>)>) -> Self {
        let mut request = Self::default();
        for (parts, legs) in tasks {
            let relabellings: Vec<_> = legs.iter().map(|&legs| Relabelling::new(legs, false)).collect();
            for (&source, &is_used) in
                relabellings.iter().flat_map(|relabelling| relabelling.sources.iter().zip(&parts.functions.used))
            {
                request.used[source] |= is_used;
            }
            let (first_order, first_sum) = (request.orders, request.sums);
            request.weight = request.weight.max(parts.weight);
            request.orders += legs.len();
            request.sums += legs.len() * parts.matrices.len();
            let closed_forms = relabellings.iter().map(dilogarithms::places).collect();
            request.tasks.push(Task { parts, legs, relabellings, closed_forms, first_order, first_sum });
        }
        request
    }

    /// The runs of tasks that are computed for the same orders of the legs, each with the numbers of those orders.
    pub fn groups(&self, selection: Selection) -> impl Iterator<Item = (&[Task], impl Iterator<Item = usize>)> {
        self.tasks.chunk_by(move |a, b| selection.is_none() && a.legs == b.legs).map(move |tasks| {
            let is_wanted = move |order: &usize| selection.is_none_or(|wanted| wanted[tasks[0].first_order + order]);
            (tasks, (0..tasks[0].legs.len()).filter(is_wanted))
        })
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
