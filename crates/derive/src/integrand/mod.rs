//! Trees and colour-ordered loop integrands, from the Feynman rules, with exact dependence on Ds and Nf.
//!
//! With pᵢ = xᵢ₊₁ − xᵢ and the loops at a and b, every planar propagator is one of eleven: (a − xᵢ)², (b − xᵢ)² and
//! (a − b)². An integrand is a Laurent polynomial in these. Each face of a diagram is a colour or a flavour, so a loop
//! gives Nc or Nf. Ds is the dimension of the gluon's spin, which the 't Hooft–Veltman scheme sets to 4 − 2ε. Each
//! quark line takes the normalised trace over its extra-dimensional spinor indices.
//!
//! For the primitive amplitudes of one loop, each face records which quark lines have it on their left, so the face
//! inside the loop fixes the routing. A gluon on the left of a quark has the opposite sign.

mod diagrams;
mod extra;
mod rules;
mod tensor;

pub(crate) use diagrams::MOST_LEGS;

use crate::exact::polynomial::{Loop, Powers};
use crate::kinematics::process::{Flavours, quark_between};
use crate::kinematics::spin::TRANSVERSE_WEIGHTS;
use crate::{Family, Fp, Partons, Result};
use diagrams::{Diagrams, Span, loop_face};
use itertools::Itertools;
use rustc_hash::FxHashMap;
use tensor::Tensor;

/// A sum of Feynman integrals, each with its coefficients of 1, Ds − 4 and (Ds − 4)².
#[derive(Default)]
pub(crate) struct Integrand(pub FxHashMap<Powers, [Fp; 3]>);

impl Integrand {
    fn add(&mut self, diagrams: &Tensor, factor: Fp) {
        let factor = factor * Fp::ratio(1, 2);
        let weights = TRANSVERSE_WEIGHTS.map(|twice| twice.map(|twice| Fp::int(twice) * factor));
        for (label, powers, coefficient) in diagrams.terms() {
            let sums = self.0.entry(powers).or_default();
            sums.iter_mut()
                .zip(weights[usize::from(label.transverse)])
                .for_each(|(sum, weight)| *sum += weight * coefficient);
        }
    }
}

/// Builds amplitudes at one point. The more it is asked for, the more pieces they share.
pub(crate) struct Integrands<'a>(Diagrams<'a>);

/// Each loop brings −1/2, and a quark loop another sign.
fn loop_factor(quarks: bool) -> Fp {
    Fp::ratio(if quarks { 1 } else { -1 }, 2)
}

impl<'a> Integrands<'a> {
    pub fn new(family: &'a Family) -> Self {
        Self(Diagrams::new(family))
    }

    pub fn tree(&mut self, partons: Partons) -> Result<Fp> {
        let diagrams = self.0.up_to_one_loop(Span::all(partons, 0), None)?;
        Ok(diagrams.terms().map(|(.., value)| value).sum())
    }

    /// The primitive amplitude whose loop lies in the part of the diagrams that has these flavours.
    pub fn primitive(&mut self, partons: Partons, part: Flavours, is_closed: bool) -> Result<Integrand> {
        let mut integrand = Integrand::default();
        let mut add = |part, is_closed, factor| {
            let diagrams = self.0.up_to_one_loop(Span::all(partons, 0), Some(loop_face(Loop::A, part, is_closed)));
            diagrams.map(|diagrams| integrand.add(&diagrams, factor))
        };
        add(part, is_closed, loop_factor(is_closed))?;
        // A loop that touches only a neighbouring part has no gluon. It is that part's quark loop, and goes out again.
        for other in partons.flavours.into_iter().unique() {
            if !is_closed && quark_between(part, other).is_some() {
                add(other, true, -loop_factor(false))?;
            }
        }
        Ok(integrand)
    }

    /// The terms of one loop at leading colour, with no and with one power of Nf/Nc.
    pub fn one_loop(&mut self, partons: Partons) -> Result<[Integrand; 2]> {
        Ok([self.primitive(partons, 0, false)?, self.primitive(partons, 0, true)?])
    }

    /// A fifth of the two-loop integrand, for each power of Nf/Nc: the diagrams whose longer loop starts at leg `first`.
    pub fn two_loop(&mut self, partons: Partons, first: usize) -> Result<[Integrand; 3]> {
        let mut integrands = <[Integrand; 3]>::default();
        for (a, b) in [(false, false), (false, true), (true, false), (true, true)] {
            let diagrams =
                self.0.two_loop(Span::all(partons, first), loop_face(Loop::A, 0, a), loop_face(Loop::B, 0, b))?;
            integrands[usize::from(a) + usize::from(b)].add(&diagrams, loop_factor(a) * loop_factor(b));
        }
        Ok(integrands)
    }
}
