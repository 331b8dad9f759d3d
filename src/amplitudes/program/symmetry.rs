//! The symmetries that lead from any order and helicities to the amplitudes that the derivation has written.

use crate::Error;
use crate::amplitudes::api::{Amplitude, PartialAmplitude};
use crate::amplitudes::colour::TERMS;
use crate::amplitudes::tables::{AMPLITUDES, ORDERED, PARTIALS};
use fiveparton_algebra::colour::{Order, Routing, quark_lines};
use fiveparton_algebra::{LEGS, Permutation, Structure};
use std::{array::from_fn, collections::HashMap};

/// For each process, the order of the legs after charge conjugation, which reverses the colour order.
const REVERSED: [[usize; LEGS]; 3] = [[0, 4, 3, 2, 1], [1, 0, 4, 3, 2], [3, 2, 1, 0, 4]];

/// A remainder as ± one of [`AMPLITUDES`] or [`PARTIALS`] with other legs, perhaps with ⟨ij⟩ and \[ji\] exchanged.
#[derive(Clone, Copy)]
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

/// The image of each partial amplitude of a process at full colour, by its helicities and its structure.
pub struct Images(HashMap<([bool; LEGS], Structure), RemainderImage>);

impl Images {
    /// Gluons may change places, and so may whole quark lines. Charge conjugation reverses every string and trace, and
    /// brings (−1)⁵ as at leading colour.
    pub fn new(lines: usize) -> Result<Self, Error> {
        let keeps_lines = |legs: &Permutation| {
            let keeps =
                |line: usize| legs.apply(2 * line) < 2 * lines && legs.apply(2 * line + 1) == legs.apply(2 * line) ^ 1;
            (0..lines).all(|line| keeps(line) && legs.apply(2 * line) % 2 == legs.apply(0) % 2)
        };
        // With this preference, most partial amplitudes of the same helicities need the same orders.
        let mut orders: Vec<_> = Permutation::all().filter(keeps_lines).collect();
        let falls = |legs: &Permutation, i: usize, j: usize| legs.apply(i) > legs.apply(j);
        orders.sort_by_key(|legs| (falls(legs, 0, 1) ^ falls(legs, 0, 2) ^ falls(legs, 1, 2), falls(legs, 3, 4)));
        let mut images = HashMap::new();
        for (independent, table) in PARTIALS.iter().enumerate() {
            let PartialAmplitude { amplitude, structure } = table.name.parse()?;
            for &legs in orders.iter().filter(|_| amplitude.quark_lines == lines) {
                let reversals = [false, true].into_iter().filter(|&own| lines == 0 || own == (legs.apply(0) % 2 == 1));
                for (is_reversed, is_conjugate) in reversals.flat_map(|own| [(own, false), (own, true)]) {
                    let is_plus = from_fn(|leg| amplitude.is_plus[legs.inverse().apply(leg)] != is_conjugate);
                    let own = if is_reversed { structure.reversed() } else { structure }.moved(legs);
                    images.entry((is_plus, own)).or_insert(RemainderImage {
                        independent,
                        legs,
                        is_conjugate,
                        is_negated: is_reversed,
                    });
                }
            }
        }
        Ok(Self(images))
    }

    pub fn of(&self, is_plus: [bool; LEGS], structure: Structure) -> Result<RemainderImage, Error> {
        self.0
            .get(&(is_plus, structure))
            .copied()
            .ok_or_else(|| Error::UnknownSet { name: format!("full_colour/{structure}") })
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
