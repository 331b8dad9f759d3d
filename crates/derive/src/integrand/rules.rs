//! The colour-ordered Feynman rules of QCD in Feynman gauge.
//!
//! They follow from the Euclidean action S = tr[F²/4 + (∂·A)²/2 + ∂c̄·Dc] + ψ̄ D̸ ψ with D = ∂ + A, where a derivative
//! gives the momentum that flows in. So they hold no i, and each loop brings −1/2 in units of αs Nc/4π.
//!
//! A line is known by the two faces that it divides: it is a quark if their flavours differ, and otherwise a gluon
//! or a ghost. Its momentum is the position of its left face minus that of its right one.
//! The tensor's label keeps the extra γ matrices of each quark line.

use super::tensor::{Index, Label, Tensor};
use crate::exact::polynomial::{EXTRA, Loop, Polynomial, Powers, RUNG};
use crate::kinematics::process::{Flavours, QuarkVertex, quark_between};
use crate::kinematics::spin::{ANTIGHOST, DIRECTIONS, FIRST_TRANSVERSE, GHOST, gamma, metric, wave_function};
use crate::{Family, Fp, Helicity, Result};
use itertools::iproduct;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Place {
    Region(usize),
    Loop(Loop),
}

/// A face of a planar diagram.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Face {
    pub place: Place,
    pub flavours: Flavours,
}

pub(super) fn is_ghost(state: u8) -> bool {
    state >= GHOST
}

/// The entries of γ_direction on a quark line, from one index to the next.
fn gamma_entries(direction: u8, line: u8, from: Index, to: Index) -> impl Iterator<Item = (Label, Fp)> {
    (0..4).map(move |row| {
        let (column, value) = gamma(direction, row);
        let mut label = Label::default().with(from, row).with(to, column);
        label.gammas = direction.checked_sub(4).map_or(0, |extra| 1 << (4 * line + extra));
        (label, value)
    })
}

fn label(indices: &[Index], states: &[u8]) -> Label {
    indices.iter().zip(states).fold(Label::default(), |label, (&index, &state)| label.with(index, state))
}

/// The rules at one point.
pub(super) struct Rules<'a>(pub &'a Family);

impl Rules<'_> {
    fn coordinate(&self, face: Face, direction: u8) -> Polynomial {
        let [m, u, v] = EXTRA;
        match (face.place, usize::from(direction)) {
            (Place::Region(region), mu @ ..4) => Polynomial::constant(self.0.regions[region][mu]),
            (Place::Loop(at), mu @ ..4) => self.0.components[at as usize][mu].clone(),
            (Place::Loop(Loop::A), 4) => Polynomial::variable(m),
            (Place::Loop(Loop::B), 4) => Polynomial::variable(u),
            (Place::Loop(Loop::B), 5) => Polynomial::variable(v),
            _ => Polynomial::default(),
        }
    }

    fn momentum(&self, left: Face, right: Face, direction: u8) -> Polynomial {
        self.coordinate(left, direction) - self.coordinate(right, direction)
    }

    /// The line from `tail` to `head`. Outside loops nothing leaves four dimensions, once the loops are integrated.
    pub fn propagator(&self, left: Face, right: Face, tail: Index, head: Index) -> Result<Tensor> {
        let (powers, scale, directions) = match (left.place, right.place) {
            (Place::Region(i), Place::Region(j)) => (Powers::ONE, self.0.distance(i, j).inverse()?, 4),
            (Place::Loop(at), Place::Region(i)) | (Place::Region(i), Place::Loop(at)) => {
                (Powers::of(at.to(i), -1), Fp::ONE, DIRECTIONS)
            }
            (Place::Loop(_), Place::Loop(_)) => (Powers::of(RUNG, -1), Fp::ONE, DIRECTIONS),
        };
        let mut terms = Vec::new();
        // A quark line runs with its flavour on the left.
        let mut quark = |line, left, right, from, to| {
            for direction in 0..directions {
                let momentum = self.momentum(left, right, direction);
                for ((label, entry), (numerator, value)) in
                    iproduct!(gamma_entries(direction, line, from, to), momentum.terms())
                {
                    terms.push((label, powers * numerator, scale * entry * value));
                }
            }
        };
        match quark_between(left.flavours, right.flavours) {
            Some(line) if left.flavours > right.flavours => quark(line, left, right, tail, head),
            Some(line) => quark(line, right, left, head, tail),
            None if left.flavours != right.flavours => {}
            None => {
                for direction in 0..directions {
                    let mut label = label(&[tail, head], &[direction; 2]);
                    label.transverse = direction.checked_sub(FIRST_TRANSVERSE).map_or(0, |number| 1 << number);
                    terms.push((label, powers, scale * metric(direction)));
                }
                if directions == DIRECTIONS {
                    let ends = [[GHOST, ANTIGHOST], [ANTIGHOST, GHOST]];
                    terms.extend(ends.map(|states| (label(&[tail, head], &states), powers, scale)));
                }
            }
        }
        Ok(Tensor::new(&[tail, head], terms))
    }

    /// The vertex among three or four faces in clockwise order, where line k divides face k from the next.
    pub fn vertex(&self, faces: &[Face], lines: &[Index]) -> Tensor {
        let has_quark = faces.iter().any(|face| face.flavours != faces[0].flavours);
        let terms = match (faces, has_quark) {
            ([_, _, _], false) => (0..3).flat_map(|first| self.gluon_and_ghost_terms(faces, lines, first)).collect(),
            (&[a, b, c], true) => QuarkVertex::among([a, b, c].map(|face| face.flavours))
                .map(|vertex| quark_terms(&vertex, lines))
                .unwrap_or_default(),
            ([_, _, _, _], false) => four_gluon_terms(lines),
            _ => Vec::new(),
        };
        Tensor::new(lines, terms)
    }

    /// With the lines counted from `first`: (e₁·e₂) (p₁ − p₂)·e₃, and p₁·e₃ or −p₂·e₃ if that line is an antighost.
    fn gluon_and_ghost_terms(&self, faces: &[Face], lines: &[Index], first: usize) -> Vec<(Label, Powers, Fp)> {
        let (faces, lines) = ([0, 1, 2].map(|k| faces[(first + k) % 3]), [0, 1, 2].map(|k| lines[(first + k) % 3]));
        let mut terms = Vec::new();
        for third in 0..FIRST_TRANSVERSE {
            let [p1, p2] = [0, 1].map(|k| &self.momentum(faces[k + 1], faces[k], third) * metric(third));
            let mut add = |states: [u8; 3], momentum: &Polynomial, factor: Fp| {
                terms.extend(momentum.terms().map(|(powers, value)| (label(&lines, &states), powers, value * factor)));
            };
            add([ANTIGHOST, GHOST, third], &p1, Fp::ONE);
            add([GHOST, ANTIGHOST, third], &p2, -Fp::ONE);
            let difference = p1 - p2;
            (0..DIRECTIONS).for_each(|direction| add([direction, direction, third], &difference, metric(direction)));
        }
        terms
    }

    /// The wave function of a leg between two faces.
    pub fn external(&self, leg: usize, helicity: Helicity, faces: [Face; 2], index: Index) -> Result<Tensor> {
        let components = wave_function(&self.0.point, leg, faces[0].flavours.cmp(&faces[1].flavours), helicity)?;
        let term = |(state, value)| (Label::default().with(index, state), Powers::ONE, value);
        Ok(Tensor::new(&[index], (0..).zip(components).map(term)))
    }
}

/// γ·e for a gluon on the right of the quark line, and its negative for one on the left.
fn quark_terms(vertex: &QuarkVertex, lines: &[Index]) -> Vec<(Label, Powers, Fp)> {
    let sign = if vertex.is_mirrored { -Fp::ONE } else { Fp::ONE };
    let terms = |direction| {
        gamma_entries(direction, vertex.quark, lines[vertex.from], lines[vertex.to])
            .map(move |(label, value)| (label.with(lines[vertex.gluon], direction), Powers::ONE, sign * value))
    };
    (0..DIRECTIONS).flat_map(terms).collect()
}

/// (e₁·e₂)(e₃·e₄) + (e₁·e₄)(e₂·e₃) − 2 (e₁·e₃)(e₂·e₄).
fn four_gluon_terms(lines: &[Index]) -> Vec<(Label, Powers, Fp)> {
    let terms = |(i, j)| {
        let term = |(states, factor): ([u8; 4], _)| {
            (label(lines, &states), Powers::ONE, Fp::int(factor) * metric(i) * metric(j))
        };
        [([i, i, j, j], 1), ([i, j, j, i], 1), ([i, j, i, j], -2)].map(term)
    };
    iproduct!(0..DIRECTIONS, 0..DIRECTIONS).flat_map(terms).collect()
}
