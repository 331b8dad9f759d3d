//! Trades the extra-dimensional components m, u and v of the loop momenta for inverse propagators.
//!
//! The two halves of a diagram are converted on their own, which keeps both short. For that the half with loop a hands
//! over as many powers of m as the other can need.

use super::tensor::{Index, Label, Tensor};
use crate::Family;
use crate::exact::polynomial::{EXTRA, Loop, Polynomial, Powers};
use crate::kinematics::spin::in_terms_of_mu;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// The power of m that one half hands to the other.
const HANDED: Index = Index(12);
const EXPONENTS: [Index; 3] = [Index(13), Index(14), Index(15)];

/// How many of a component's gluons and γ matrices point along m, and how many along v.
pub(super) fn extra_directions(label: Label, ends: [Index; 2]) -> [i32; 2] {
    let gluons = |direction: u8| ends.iter().filter(|&&end| label.get(end) == 4 + direction).count() as i32;
    [0u8, 1].map(|direction| gluons(direction) + (label.gammas >> direction & 0x1111).count_ones() as i32)
}

/// The polynomials for the powers of m, u and v that have been met.
#[derive(Default)]
pub(super) struct Conversion(FxHashMap<[i32; 3], Polynomial>);

impl Conversion {
    /// Converts a tensor that needs no partner.
    pub fn whole(&mut self, family: &Family, tensor: &Tensor) -> Tensor {
        self.convert(family, tensor, &[], |label, m| [(label, m)])
    }

    /// Converts the half with loop a. Each open extra direction can bring one power of u that has no m yet.
    pub fn giver(&mut self, family: &Family, tensor: &Tensor, ends: [Index; 2]) -> Tensor {
        self.convert(family, tensor, &[HANDED], |label, m| {
            let needed: i32 = extra_directions(label, ends).iter().sum();
            let handed = m.min(needed + (needed + m) % 2);
            [(label.with(HANDED, handed as u8), m - handed)]
        })
    }

    /// Converts the other half, once for each power of m up to `most` that it may be handed.
    pub fn taker(&mut self, family: &Family, tensor: &Tensor, ends: [Index; 2], most: i32) -> Tensor {
        self.convert(family, tensor, &[HANDED], |label, m| {
            let [along_m, along_v] = extra_directions(label, ends);
            let powers = (along_m % 2..=most.min(along_m + along_v + 1)).step_by(2);
            powers.map(move |handed| (label.with(HANDED, handed as u8), m + handed))
        })
    }

    fn convert<I: IntoIterator<Item = (Label, i32)>>(
        &mut self,
        family: &Family,
        tensor: &Tensor,
        more: &[Index],
        share: impl Fn(Label, i32) -> I,
    ) -> Tensor {
        let labelled =
            |label, powers: [i32; 3]| (0..3).fold(label, |label: Label, k| label.with(EXPONENTS[k], powers[k] as u8));
        let (mut met, mut terms) = (BTreeSet::new(), Vec::new());
        for (label, powers, coefficient) in tensor.terms() {
            let [m, u, v] = EXTRA.map(|variable| powers.get(variable));
            let rest = EXTRA.iter().fold(powers, |rest, &variable| rest * Powers::of(variable, -powers.get(variable)));
            for (label, m) in share(label, m).into_iter().filter(|&(_, m)| m >= u && (m - u) % 2 == 0 && v % 2 == 0) {
                met.insert([m, u, v]);
                terms.push((labelled(label, [m, u, v]), rest, coefficient));
            }
        }
        let mu = [(Loop::A, Loop::A), (Loop::A, Loop::B), (Loop::B, Loop::B)].map(|(a, b)| family.mu(a, b));
        let mut values = Vec::new();
        for powers in met {
            let value = self.0.entry(powers).or_insert_with(|| in_terms_of_mu(mu, powers));
            values.extend(value.terms().map(|(rest, value)| (labelled(Label::default(), powers), rest, value)));
        }
        Tensor::new(&EXPONENTS, values).times(&tensor.with_terms(&[more, &EXPONENTS].concat(), terms))
    }
}
