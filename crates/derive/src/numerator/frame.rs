//! The variables in which numerators are built, and their way to a family's inverse propagators.
//!
//! The squares of k1, k2 and k1 − k2 are the *bases*. Each other inverse propagator minus its base is linear in the
//! four-dimensional components, and these eight differences keep polynomials far shorter than all eleven would. Beyond
//! four dimensions k1 = (m, 0) and k2 = (u, v).

use crate::error::check;
use crate::exact::linear;
use crate::exact::polynomial::{EXTRA, PROPAGATORS, Polynomial, Powers};
use crate::family::{Line, Topology};
use crate::kinematics::point::{Vector, vector};
use crate::kinematics::spin::{metric, wave_function};
use crate::{Fp, Helicity, Point, Result};
use fiveparton_algebra::{LEGS, Permutation};
use itertools::{Itertools, iproduct};
use std::{array::from_fn, cmp::Ordering};

/// Puts a variable plus or minus another in its place.
#[derive(Clone, Copy)]
pub(super) struct Shear {
    pub variable: usize,
    pub other: usize,
    pub is_negative: bool,
}

/// A family at one point, in one order of the legs.
pub(super) struct Frame {
    momenta: [Vector; LEGS],
    /// Those of each leg: for a gluon and then for a quark, with negative and then with positive helicity.
    pub wave_functions: Vec<Vec<[Fp; 4]>>,
    components: [[Polynomial; 4]; 2],
    /// μ11, μ12 and μ22, which hold the bases too.
    mu: [Polynomial; 3],
    /// The steps that turn the variables into the inverse propagators.
    pub shears: Vec<Shear>,
}

impl Frame {
    pub fn new(topology: Topology, point: &Point, order: Permutation) -> Result<Self> {
        // All orders must take the same polarisations, so they come from the point as it is.
        let waves = |leg| {
            let ends = [Ordering::Equal, Ordering::Equal, Ordering::Greater, Ordering::Less];
            let kinds = ends.into_iter().zip([Helicity::Minus, Helicity::Plus].into_iter().cycle());
            kinds.map(|(end, helicity)| wave_function(point, order.apply(leg), end, helicity)).try_collect()
        };
        let mut frame = Self {
            momenta: from_fn(|leg| vector(point.lambda[order.apply(leg)], point.tilde[order.apply(leg)])),
            wave_functions: (0..LEGS).map(waves).try_collect()?,
            components: Default::default(),
            mu: Default::default(),
            shears: Vec::new(),
        };
        let lines = topology.lines().map(Line::conserved);
        let base = |loops| lines.iter().position(|&line| line == Line { loops, legs: [0; LEGS] }).unwrap_or_default();
        let differences = (0..PROPAGATORS).filter(|&variable| variable != base(lines[variable].loops)).collect_vec();

        // With the line q + p and its base q, a difference is −2 q·p − p².
        let row = |&variable: &usize| {
            let (line, offset) = (lines[variable], frame.external(lines[variable]));
            let entry =
                |(multiple, mu): (i8, u8)| Fp::int(-2 * i64::from(multiple)) * metric(mu) * offset[usize::from(mu)];
            iproduct!(line.loops, 0..4).map(entry).collect()
        };
        let inverse = linear::inverse(differences.iter().map(row).collect())?;
        let shifted = |&variable: &usize| {
            Polynomial::variable(variable) - Polynomial::constant(frame.virtuality(lines[variable]))
        };
        let mut shifted = differences.iter().map(shifted).collect_vec();
        if let Some(mixed) = differences.iter().position(|&variable| lines[variable].loops == [1, -1]) {
            // The difference that holds both loops stands for the one component that its loop lacks, and no more.
            let own =
                |number: usize| differences.iter().positions(move |&variable| lines[variable].loops[1 - number] == 0);
            let (rich, poor) = if own(0).count() == 4 { (0, 1) } else { (1, 0) };
            let scale = inverse[4 * poor][mixed].inverse()?;
            for column in own(rich).filter(|&column| !inverse[4 * poor][column].is_zero()) {
                let (ratio, other) = (inverse[4 * poor][column] * scale, differences[column]);
                check!(ratio * ratio == Fp::ONE, "{topology} has a line that is no plain sum of its others");
                frame.shears.push(Shear { variable: differences[mixed], other, is_negative: ratio != Fp::ONE });
                shifted[mixed] = shifted[mixed].clone() - &Polynomial::variable(other) * ratio;
            }
        }
        let component = |row: &[Fp]| shifted.iter().zip(row).map(|(difference, &factor)| difference * factor).sum();
        frame.components = from_fn(|number| from_fn(|mu| component(&inverse[4 * number + mu])));

        let [first, second, both] = [[1, 0], [0, 1], [1, -1]].map(|loops| Polynomial::variable(base(loops)));
        let twice =
            [(0, 0, &first * Fp::int(-2)), (0, 1, both - first - second.clone()), (1, 1, &second * Fp::int(-2))];
        frame.mu = twice.map(|(left, right, twice)| {
            let pairs = frame.components[left].iter().zip(&frame.components[right]);
            &twice * Fp::ratio(1, 2) - (0..).zip(pairs).map(|(mu, (left, right))| &(left * right) * metric(mu)).sum()
        });
        let minus_base = |variable: usize| Shear { variable, other: base(lines[variable].loops), is_negative: true };
        frame.shears.extend(differences.into_iter().map(minus_base));
        Ok(frame)
    }

    fn external(&self, momentum: Line) -> Vector {
        let multiples = momentum.legs.map(|multiple| Fp::int(multiple.into()));
        from_fn(|mu| Fp::dot(multiples.into_iter().zip(self.momenta.map(|leg| leg[mu]))))
    }

    /// Minus the square of a momentum's part outside the loops.
    pub fn virtuality(&self, momentum: Line) -> Fp {
        -(0..).zip(self.external(momentum)).map(|(mu, component)| metric(mu) * component * component).sum::<Fp>()
    }

    /// A momentum's component, with its index up.
    pub fn component(&self, momentum: Line, direction: u8) -> Polynomial {
        let ([m, u, v], [first, second]) = (EXTRA.map(Polynomial::variable), momentum.loops.map(|k| Fp::int(k.into())));
        match usize::from(direction) {
            mu @ ..4 => {
                let loops = &self.components[0][mu] * first + &self.components[1][mu] * second;
                loops + Polynomial::constant(self.external(momentum)[mu])
            }
            4 => &m * first + &u * second,
            5 => &v * second,
            _ => Polynomial::default(),
        }
    }

    /// An inverse propagator, in the variables before the shears.
    pub fn inverse_propagator(&self, variable: usize) -> Polynomial {
        let undone = |sum: Polynomial, shear: &Shear| {
            let own = sum.terms().filter(|term| term.0 == Powers::of(shear.variable, 1)).map(|term| term.1).sum::<Fp>();
            sum + &Polynomial::variable(shear.other) * if shear.is_negative { own } else { -own }
        };
        self.shears.iter().rev().fold(Polynomial::variable(variable), undone)
    }

    /// What stands for these powers of m, u and v.
    pub fn extra(&self, powers: [i32; 3]) -> Polynomial {
        crate::kinematics::spin::in_terms_of_mu(self.mu.each_ref(), powers)
    }
}
