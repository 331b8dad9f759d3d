//! Interpolation across a spurious pole or a plane, on a line in the momenta of the jets.

use super::{Repaired, rule::product_without};
use crate::reference::{repair, wide::Wide};
use fiveparton::Momenta;
use fiveparton_algebra::{LEGS, PAIRS, Permutation, pentagon::alphabet::gram};
use std::array::from_fn;

/// Where the nodes lie.
#[derive(Clone, Copy)]
pub struct Stencil {
    /// A point that is nearer than this to a pole is interpolated.
    pub reach: f64,
    /// The spacing of the nodes is 2 to the power minus this of the way to a soft or collinear limit.
    pub halvings: i32,
    /// On each side.
    pub nodes: i32,
}

/// The least size of an s_ij + s_ik = −s_il − s_im against its terms. Zero in a plane.
fn distance(p: &Repaired) -> f64 {
    let s: [[_; LEGS]; LEGS] =
        from_fn(|i| from_fn(|j| repair::dot(&p[i], &p[j]) * repair::dot(&p[0], &p[1]).inverse()));
    let (mut least, mut largest_tr5_squared) = (1.0_f64, f64::INFINITY);
    for [i, j, k, l, m] in Permutation::all().map(|order| from_fn(|place| order.apply(place))) {
        let size = s[i][j].to_double().abs().min(s[i][l].to_double().abs().max(s[i][m].to_double().abs()));
        least = least.min((s[i][j] + s[i][k]).to_double().abs() / size);
        largest_tr5_squared = largest_tr5_squared.min((s[i][j] * s[j][k] * s[k][l] * s[l][i]).to_double().abs());
    }
    let tr5_squared = -gram(&from_fn(|leg| s[leg][(leg + 1) % LEGS])).to_double();
    if tr5_squared > 1e-44 * largest_tr5_squared { least } else { 0.0 }
}

impl Stencil {
    /// Points and weights whose sum gives a smooth function at the repaired momenta. Most often that is the point itself.
    /// `None` at a soft or collinear point.
    pub fn points(self, momenta: &Momenta) -> Option<Vec<(Repaired, Wide)>> {
        let own: Repaired = repair::exactly(momenta, &Momenta::default())?;
        // The least transverse momentum of the softer of two partons against the other.
        let transverse = |&(i, j): &(usize, usize)| {
            let [a, b] = [i, j].map(|leg| own[leg][0].to_double().abs());
            let angle_squared = (repair::dot(&own[i], &own[j]) * (own[i][0] * own[j][0]).inverse()).to_double();
            if angle_squared > 1e-60 { a.min(b) * angle_squared.sqrt() } else { 0.0 }
        };
        let room = Some(PAIRS.iter().map(transverse).fold(f64::INFINITY, f64::min)).filter(|&room| room > 0.0)?;
        let (mut best, mut points) = (10.0 * distance(&own), vec![(own, Wide::ONE)]);
        if best >= 10.0 * self.reach {
            return Some(points);
        }
        let nodes = Vec::from_iter((1..=self.nodes).flat_map(|node| [-node, node]).map(f64::from));
        let wide = Vec::from_iter(nodes.iter().map(|&node| Wide::new(node)));
        let weight = |k| product_without(&wide, k, Wide::ZERO) * product_without(&wide, k, wide[k]).inverse();
        let (spacing, mut random) = (2_f64.powi(room.log2() as i32 - self.halvings), fastrand::Rng::with_seed(1));
        // Of some directions, that whose nodes keep furthest from all poles.
        for _ in 0..12 {
            let mut component = || f64::from(random.i32(-64..=64)) / 64.0 * spacing;
            let step: Momenta = from_fn(|leg| from_fn(|_| if leg < 2 { 0.0 } else { component() }));
            let at = |k: usize| Some((repair::exactly(momenta, &step.map(|p| p.map(|x| nodes[k] * x)))?, weight(k)));
            let line = (0..nodes.len()).map(at).collect::<Option<Vec<_>>>()?;
            let least = line.iter().map(|node| distance(&node.0)).fold(f64::INFINITY, f64::min);
            if least > best {
                (best, points) = (least, line);
            }
        }
        (best > 0.0).then_some(points)
    }
}
