//! The symmetries that lead from any order and helicities to the amplitudes that the derivation has written.

use crate::Error;
use crate::amplitudes::api::Amplitude;
use crate::amplitudes::colour::TERMS;
use crate::amplitudes::tables::{AMPLITUDES, ORDERED};
use fiveparton_algebra::colour::{Order, Routing, quark_lines};
use fiveparton_algebra::{LEGS, Permutation};
use std::array::from_fn;

/// For each process, the order of the legs after charge conjugation, which reverses the colour order.
const REVERSED: [[usize; LEGS]; 3] = [[0, 4, 3, 2, 1], [1, 0, 4, 3, 2], [3, 2, 1, 0, 4]];

/// A remainder as ± one of [`AMPLITUDES`] with other legs, perhaps with ⟨ij⟩ and \[ji\] exchanged.
pub struct RemainderImage {
    pub independent: usize,
    pub legs: Permutation,
    pub is_conjugate: bool,
    pub is_negated: bool,
}

impl RemainderImage {
    /// Tries the rotations of gluons, then parity, and then charge conjugation, which brings (−1)⁵.
    pub fn of(amplitude: Amplitude) -> Result<Self, Error> {
        let rotations = if amplitude.quark_lines == 0 { LEGS } else { 1 };
        for (is_negated, is_conjugate) in [(false, false), (false, true), (true, false), (true, true)] {
            for steps in 0..rotations {
                let order = if is_negated { REVERSED[amplitude.quark_lines] } else { from_fn(|leg| leg) };
                let legs = order.map(|leg| (leg + steps) % LEGS);
                let is_plus = legs.map(|leg| amplitude.is_plus[leg] != is_conjugate);
                let name = Amplitude { is_plus, ..amplitude }.to_string();
                if let Some((independent, legs)) =
                    AMPLITUDES.iter().position(|known| known.name == name).zip(Permutation::new(legs))
                {
                    return Ok(Self { independent, legs, is_conjugate, is_negated });
                }
            }
        }
        Err(Error::UnknownSet { name: format!("lc/{amplitude}") })
    }
}

/// An ordered amplitude as one of [`ORDERED`], rotated and perhaps reflected.
pub struct PlanarImage {
    pub ordered: usize,
    /// The leg in each place of that one.
    pub legs: Permutation,
    /// The place that its first one stands for.
    first: usize,
    /// A reflection changes the sign of each vertex, and their number is odd.
    pub is_reflected: bool,
}

impl PlanarImage {
    /// For two negative helicities that every quark line conserves.
    ///
    /// The direction of a quark line does not matter: it is at most a sign that all amplitudes of these helicities share.
    pub fn of(order: Order, lines: usize, is_plus: impl Fn(usize) -> bool) -> Option<Self> {
        let ends = order.quark_lines(lines);
        ORDERED.iter().enumerate().find_map(|(ordered, known)| {
            let (process, helicities) = known.name.split_once('/')?;
            let known_ends = Some(quark_lines(process)).filter(|known| known.len() == lines)?;
            (0..2 * LEGS).find_map(|symmetry| {
                let image = Self { ordered, legs: order.legs, first: symmetry % LEGS, is_reflected: symmetry >= LEGS };
                let legs = Permutation::new(from_fn(|place| order.legs.apply(image.place(place))))?;
                let has_line = |line: &[usize; 2]| {
                    let [a, b] = line.map(|end| image.place(end));
                    ends.contains(&[a, b]) || ends.contains(&[b, a])
                };
                let has_helicities =
                    helicities.bytes().enumerate().all(|(k, sign)| is_plus(legs.apply(k)) == (sign == b'p'));
                (has_helicities && known_ends.iter().all(has_line)).then_some(Self { legs, ..image })
            })
        })
    }

    fn place(&self, own: usize) -> usize {
        (self.first + if self.is_reflected { LEGS - own } else { own }) % LEGS
    }

    /// The first of a routing's terms, unless that primitive amplitude vanishes.
    pub fn term(&self, routing: Routing) -> Option<usize> {
        // What was before a place is behind it in the mirror.
        let regions = from_fn(|own| routing.regions[(self.place(own) + usize::from(self.is_reflected)) % LEGS]);
        let number = ORDERED[self.ordered].loops.iter().position(|known| known.0 == Routing { regions, ..routing })?;
        Some(1 + TERMS * number)
    }
}
