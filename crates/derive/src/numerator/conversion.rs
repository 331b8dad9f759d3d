//! From the variables of a [`Frame`] to the family's inverse propagators.
//!
//! The diagrams of a graph have much the same monomials, so the way of each monomial is found only once.

use super::frame::{Frame, Shear};
use super::tensor::Tensor;
use crate::diagram::Placement;
use crate::exact::batch::{Collector, Monomials, Sparse, Values, zipped};
use crate::exact::polynomial::{EXTRA, Polynomial, Powers};
use crate::kinematics::spin::TRANSVERSE_WEIGHTS;
use crate::{Fp, Prime};
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::{cmp::Reverse, rc::Rc};

/// A diagram's numerator in the 't Hooft–Veltman scheme, over all propagators of its graph.
pub(super) struct Integrand<'a> {
    /// These only grow in number from one diagram of a graph to the next.
    pub monomials: &'a [Powers],
    /// For 1, ε and ε², as far as there are any, the coefficient of each monomial.
    pub orders: Vec<Vec<Values>>,
}

/// What stands for some powers of m, u and v, times the inverse propagators of some pinched lines.
type Replacement = (Vec<Powers>, Vec<Values>);

/// The conversion for one graph and one batch.
pub(super) struct Conversion<'a> {
    frames: &'a [Frame],
    placement: &'a Placement,
    replacements: Vec<Replacement>,
    numbers: FxHashMap<([i32; 3], u8), usize>,
    /// For each set of pinched lines and each monomial: its replacement, and where the places of that one's terms start.
    ways: Vec<Vec<Option<(u32, u32)>>>,
    places: Vec<u32>,
    /// 0, 1, 2 and so on, for each monomial.
    counting: Vec<u32>,
    monomials: Monomials,
    /// The shears as additions from one place to another, for so many monomials.
    additions: (Vec<(u32, u32, bool)>, usize),
    collector: Collector,
}

impl<'a> Conversion<'a> {
    pub fn new(frames: &'a [Frame], placement: &'a Placement) -> Self {
        Self {
            frames,
            placement,
            replacements: Vec::new(),
            numbers: FxHashMap::default(),
            ways: vec![Vec::new(); 1 << u8::BITS],
            counting: Vec::new(),
            places: Vec::new(),
            monomials: Monomials::default(),
            additions: Default::default(),
            collector: Collector::default(),
        }
    }

    pub fn convert(&mut self, (numerator, monomials): (Rc<Tensor>, &[Powers]), factor: Fp) -> Integrand<'_> {
        let mut parts = Vec::new();
        for transverse in numerator.components().map(|(label, _)| label.transverse).unique() {
            for (label, (places, values)) in numerator.components().filter(|(own, _)| own.transverse == transverse) {
                self.ways[usize::from(label.pinched)].resize(monomials.len(), None);
                for (&place, values) in places.iter().zip(values) {
                    let (number, start) = self.way(monomials, place as usize, label.pinched);
                    let terms = &self.replacements[number as usize].1;
                    self.collector.add(values, &self.places[start as usize..], &self.counting[..terms.len()], terms);
                }
            }
            let mut part = Sparse::default();
            self.collector.empty_into(&mut part);
            parts.push((TRANSVERSE_WEIGHTS[usize::from(transverse)], part));
        }
        if self.additions.1 < self.monomials.all.len() {
            self.plan_shears();
        }
        let mut orders = Vec::new();
        // Ds − 4 = −2ε.
        for (order, multiple) in [1, -2, 4].into_iter().enumerate() {
            let mut parts = parts.iter().filter(|(twice, _)| twice[order] != 0).peekable();
            if parts.peek().is_none() {
                break;
            }
            for (twice, part) in parts {
                let weight = Values::all(Fp::ratio(twice[order] * multiple, 2) * factor);
                self.collector.add(&weight, &self.counting, &part.places, &part.values);
            }
            let (mut dense, mut sum) = (vec![Values::default(); self.monomials.all.len()], Sparse::default());
            self.collector.empty_into(&mut sum);
            sum.places.into_iter().zip(sum.values).for_each(|(place, values)| dense[place as usize] = values);
            shear(&mut dense, &self.additions.0);
            orders.push(dense);
        }
        Integrand { monomials: &self.monomials.all, orders }
    }

    fn way(&mut self, monomials: &[Powers], place: usize, pinched: u8) -> (u32, u32) {
        *self.ways[usize::from(pinched)][place].get_or_insert_with(|| {
            let powers = monomials[place];
            let extra = EXTRA.map(|variable| powers.get(variable));
            let number = *self.numbers.entry((extra, pinched)).or_insert_with(|| {
                self.replacements.push(replacement(self.frames, self.placement, extra, pinched));
                self.replacements.len() - 1
            });
            let rest =
                EXTRA.into_iter().fold(powers, |rest, variable| rest * Powers::of(variable, -powers.get(variable)));
            let start = self.places.len();
            self.places.extend(self.replacements[number].0.iter().map(|&own| self.monomials.place(rest * own)));
            self.collector.grow_to(self.monomials.all.len());
            self.counting.extend(self.counting.len() as u32..self.monomials.all.len() as u32);
            (number as u32, start as u32)
        })
    }

    /// A shear is Horner's scheme for a Taylor shift: pass k adds each power from the highest down to k to the next.
    fn plan_shears(&mut self) {
        let shears = &self.frames[0].shears;
        let next = |powers: Powers, shear: &Shear| powers * Powers::of(shear.variable, -1) * Powers::of(shear.other, 1);
        let (additions, known) = &mut self.additions;
        while let Some(&powers) = self.monomials.all.get(*known) {
            let moving = shears.iter().filter(|shear| powers.get(shear.variable) > 0);
            moving.for_each(|shear| _ = self.monomials.place(next(powers, shear)));
            *known += 1;
        }
        additions.clear();
        for shear in shears {
            let all = (0..)
                .zip(&self.monomials.all)
                .map(|(place, &powers)| (Reverse(powers.get(shear.variable)), place, powers));
            let moving = all.filter(|(Reverse(power), ..)| *power > 0).sorted_by_key(|step| step.0).collect_vec();
            let steps = moving
                .iter()
                .map(|&(_, from, powers)| (from, self.monomials.place(next(powers, shear)), shear.is_negative));
            let steps = steps.collect_vec();
            for pass in 1..=moving.first().map_or(0, |step| step.0.0) {
                additions.extend(&steps[..moving.partition_point(|step| step.0.0 >= pass)]);
            }
        }
    }
}

fn replacement(frames: &[Frame], placement: &Placement, extra: [i32; 3], pinched: u8) -> Replacement {
    // In a product of two loops, what is odd in the extra part of one integrates to zero.
    if placement.graph.fork().is_none() && extra[0] % 2 == 1 {
        return Replacement::default();
    }
    let lines =
        placement.propagators.iter().enumerate().filter_map(|(line, own)| own.filter(|_| pinched >> line & 1 == 1));
    let at = |frame: &Frame| {
        lines.clone().fold(frame.extra(extra), |product: Polynomial, line| &product * &frame.inverse_propagator(line))
    };
    zipped(|point| at(&frames[point])).into_iter().unzip()
}

#[multiversion::multiversion(targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2"))]
fn shear(values: &mut [Values], additions: &[(u32, u32, bool)]) {
    let prime = Prime::current();
    for &(from, to, is_negative) in additions {
        values[to as usize] = values[to as usize].plus(values[from as usize], is_negative, prime);
    }
}
