//! The even pentagon functions of weight 1 and 2 in closed form, for all orders of the legs at once. One loop needs no more.
//!
//! With L = ln(μ²/−s), the planar ones are L12 and Li2(1 − s45/s12)/2 + (L12² − L45²)/2, and the rotations of these. Those
//! of full colour are −L12 and Li2(1 − s45/s23) + L23 (L23 − L45), with any legs.

use super::demand::{Demand, Occasion};
use crate::amplitudes::api::Colour;
use crate::amplitudes::tables::zeta;
use crate::kinematics::{Point, pair};
use crate::number::elementary::{PI, fraction, logarithm, series};
use crate::number::{Complex, Lanes, Ordered, Real, Scalable, Scalar, Triple, Working};
use fiveparton_algebra::plan::input::BRACKETS;
use fiveparton_algebra::{LEGS, PAIRS, Permutation};
use std::sync::LazyLock;

/// The places of ζ2 and of a zero in the table. The logarithms stand before them, and the dilogarithms behind.
const ZETA2: usize = BRACKETS;
const ZERO: usize = ZETA2 + 1;

/// Where the table has each function of weight 1 and 2, for some order of the legs.
pub type Places = [u8; 36];

/// B₂ₖ/(2k + 1)! from k = 1 on, for Li2(1 − e⁻ᵘ).
static DILOGARITHM: LazyLock<[Triple; 24]> = LazyLock::new(|| {
    let over_odd = |value: Triple, k: usize| value * fraction(1.0, (2 * k + 1) as f64);
    // B₂ₖ/(2k)!, by a recursion whose terms all have one sign.
    let mut bernoulli = [fraction::<Triple>(1.0, 12.0); 24];
    for k in 1..bernoulli.len() {
        let products = bernoulli[..k].iter().zip(bernoulli[..k].iter().rev());
        bernoulli[k] = over_odd(products.fold(Triple::from_double(0.0), |sum, (&a, &b)| sum - a * b), k + 1);
    }
    std::array::from_fn(|k| over_odd(bernoulli[k], k + 1))
});

/// The functions at one point.
pub struct ClosedForms<S> {
    pub table: Vec<Complex<S>>,
    occasion: Option<Occasion>,
    /// The pairs of invariants that share no leg.
    disjoint: Vec<[usize; 2]>,
}

fn place_of_dilogarithm(a: usize, b: usize) -> usize {
    ZERO + 1 + BRACKETS * a + b
}

/// One loop has no odd function, so those get the place of zero.
pub fn places(legs: Permutation, colour: Colour) -> Places {
    let of = |i: usize, j: usize| pair(legs.apply(i % LEGS), legs.apply(j % LEGS));
    let mut listed = Vec::new();
    if colour == Colour::Full {
        listed.extend(PAIRS.map(|(i, j)| of(i, j)).into_iter().chain([ZETA2, ZERO]));
        for first in 0..LEGS {
            let [a, b, c, d] = [0, 1, 2, 3].map(|leg| leg + usize::from(leg >= first));
            listed.extend([[b, c, d], [c, b, d], [d, b, c]].map(|[b, c, d]| place_of_dilogarithm(of(a, b), of(c, d))));
        }
    } else {
        listed.extend((0..LEGS).map(|leg| of(leg, leg + 1)).chain([ZETA2]));
        listed.extend((0..LEGS).map(|leg| place_of_dilogarithm(of(leg, leg + 1), of(leg + 3, leg + 4))));
    }
    std::array::from_fn(|function| listed.get(function).copied().unwrap_or(ZERO) as u8)
}

impl<S: Scalar> ClosedForms<S> {
    pub fn new() -> Self {
        let mut table = vec![Complex::new(S::from_double(0.0), S::from_double(0.0)); place_of_dilogarithm(BRACKETS, 0)];
        table[ZETA2].re = S::of(zeta(2));
        let legs = |pair: usize| 1 << PAIRS[pair].0 | 1 << PAIRS[pair].1;
        let pairs = (0..BRACKETS).flat_map(|a| (0..a).map(move |b| [a, b]));
        Self { table, occasion: None, disjoint: pairs.filter(|&[a, b]| legs(a) & legs(b) == 0).collect() }
    }

    /// Fills the table.
    #[inline(always)]
    pub fn evaluate<T: Working>(&mut self, like: T::Vector, point: &Point<T::Input>, demand: Demand) {
        if self.occasion.replace(demand.at(point)) == self.occasion {
            return;
        }
        let (table, lanes, is_planar) = (&mut self.table, T::Vector::COUNT, demand.colour != Colour::Full);
        for (invariants, entries) in point.invariants.chunks(lanes).zip(table.chunks_mut(lanes)) {
            let size = |s: T::Input| if s.to_bound() < 0.0 { -s } else { s };
            let sizes = T::gathered(like, |lane| size(invariants[lane.min(invariants.len() - 1)]));
            let logarithms = logarithm(like, sizes) + T::everywhere(like, demand.log_scale);
            for (lane, (s, entry)) in invariants.iter().zip(entries).enumerate() {
                let phase = if s.to_bound() > 0.0 { S::of(PI) } else { S::from_double(0.0) };
                let own = Complex::new(-logarithms.lane::<S>(lane), phase);
                *entry = if is_planar { own } else { -own };
            }
        }

        let (half, one) = (T::exactly(like, 0.5), T::exactly(like, 1.0));
        for pairs in self.disjoint.chunks(lanes) {
            // The larger invariant comes first, so that x lies between −1 and 1.
            let sorted = |lane: usize| {
                let [a, b] = pairs[lane.min(pairs.len() - 1)];
                if point.invariants[a].size() < point.invariants[b].size() { [b, a] } else { [a, b] }
            };
            let x = T::gathered(like, |lane| point.invariants[sorted(lane)[1]])
                * T::gathered(like, |lane| point.invariants[sorted(lane)[0]]).recip();
            let sign = if is_planar { one } else { -one };
            let larger = T::gathered_complex(like, |lane| table[sorted(lane)[0]]).scaled(sign);
            let smaller = T::gathered_complex(like, |lane| table[sorted(lane)[1]]).scaled(sign);
            let ln_x = smaller.scaled_add(-one, larger);

            // Below 1/2, Li2(1 − x) = ζ2 − Li2(x) − ln x ln(1 − x).
            let is_reflected = x.to_bound().less(like.splat(0.5));
            let u = -logarithm(like, T::select(is_reflected, one - x, x));
            let near_one = u * (u * (u * series(like, &*DILOGARITHM, u * u) - half * half) + one);
            let reflected = Complex::new(T::everywhere(like, table[ZETA2].re) - near_one + ln_x.re * u, ln_x.im * u);
            let dilogarithm = Complex::select(is_reflected, reflected, Complex::new(near_one, T::exactly(like, 0.0)));
            // Li2(1 − 1/x) = −Li2(1 − x) − ln²x/2.
            let [forward, backward] = if is_planar {
                let forward = (ln_x * smaller.scaled_add(one, larger)).scaled_add(half, dilogarithm.scaled(half));
                [forward, -(ln_x * ln_x).scaled_add(half * half, forward)]
            } else {
                let backward = -(ln_x * ln_x.scaled_add(half, smaller)).scaled_add(one, dilogarithm);
                [(ln_x * larger).scaled_add(one, dilogarithm), backward]
            };
            for lane in 0..pairs.len() {
                let [a, b] = sorted(lane);
                table[place_of_dilogarithm(a, b)] = Complex::new(forward.re.lane(lane), forward.im.lane(lane));
                table[place_of_dilogarithm(b, a)] = Complex::new(backward.re.lane(lane), backward.im.lane(lane));
            }
        }
    }
}
