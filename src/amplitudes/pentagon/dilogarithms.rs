//! The pentagon functions of weight 1 and 2 in closed form, for all orders of the legs at once. One loop needs no more.
//!
//! With L = ln(μ²/−s), they are L12 and Li2(1 − s45/s12)/2 + (L12² − L45²)/2, and the rotations of these.

use crate::amplitudes::tables::zeta;
use crate::kinematics::{Point, pair};
use crate::number::elementary::{PI, logarithm, series};
use crate::number::{Complex, Lanes, Ordered, Pair, Precise, Real, Scalable, Working};
use fiveparton_algebra::plan::input::{BRACKETS, Relabelling};
use fiveparton_algebra::{LEGS, PAIRS};
use std::array::from_fn;

/// The place of ζ2 among the functions, and in the table. The logarithms stand before it, and the rest behind.
const ZETA2: [usize; 2] = [LEGS, BRACKETS];
/// The functions of weight 1 and 2.
const COUNT: usize = 2 * LEGS + 1;

/// Where the table has each of them for some order of the legs.
pub type Places = [usize; COUNT];

/// The functions at one point.
pub struct ClosedForms {
    pub table: Vec<Complex<Precise>>,
    /// B₂ₖ/(2k + 1)! from k = 1 on, for Li2(1 − e⁻ᵘ).
    dilogarithm: Vec<Precise>,
    /// The pairs of invariants that share no leg.
    disjoint: Vec<[usize; 2]>,
}

fn place_of_dilogarithm(a: usize, b: usize) -> usize {
    ZETA2[1] + 1 + BRACKETS * a + b
}

pub fn places(relabelling: &Relabelling) -> Places {
    let adjacent = |leg: usize| relabelling.sources[pair(leg % LEGS, (leg + 1) % LEGS)];
    from_fn(|function| match function.checked_sub(ZETA2[0]) {
        None => adjacent(function),
        Some(0) => ZETA2[1],
        Some(next) => place_of_dilogarithm(adjacent(next - 1), adjacent(next + 2)),
    })
}

impl ClosedForms {
    pub fn new() -> Self {
        let over_odd = |value: Precise, k: usize| value * Pair::from_double((2 * k + 1) as f64).recip();
        // B₂ₖ/(2k)!, by a recursion whose terms all have one sign.
        let (mut bernoulli, zero) = (vec![Pair::from_double(12.0).recip()], Pair::from_double(0.0));
        for k in 2..=16 {
            let products = bernoulli.iter().zip(bernoulli.iter().rev());
            bernoulli.push(over_odd(products.fold(zero, |sum, (&a, &b)| sum - a * b), k));
        }
        let mut table = vec![Complex::new(zero, zero); place_of_dilogarithm(BRACKETS, 0)];
        table[ZETA2[1]].re = zeta(2);
        let legs = |pair: usize| 1 << PAIRS[pair].0 | 1 << PAIRS[pair].1;
        let pairs = (0..BRACKETS).flat_map(|a| (0..a).map(move |b| [a, b]));
        Self {
            table,
            dilogarithm: (1..).zip(bernoulli).map(|(k, value)| over_odd(value, k)).collect(),
            disjoint: pairs.filter(|&[a, b]| legs(a) & legs(b) == 0).collect(),
        }
    }

    /// Fills the table, at the scale that is the point's unit.
    #[inline(always)]
    pub fn evaluate<T: Working>(&mut self, like: T::Vector, point: &Point) {
        let (table, lanes, zero) = (&mut self.table, T::Vector::COUNT, Pair::from_double(0.0));
        for (invariants, entries) in point.invariants.chunks(lanes).zip(table.chunks_mut(lanes)) {
            let size = |s: Precise| if s.hi < 0.0 { -s } else { s };
            let logarithms =
                logarithm(like, T::gathered(like, |lane| size(invariants[lane.min(invariants.len() - 1)])));
            for (lane, (s, entry)) in invariants.iter().zip(entries).enumerate() {
                *entry = Complex::new(-logarithms.lane(lane), if s.hi > 0.0 { PI } else { zero });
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
            let larger = T::gathered_complex(like, |lane| table[sorted(lane)[0]]);
            let smaller = T::gathered_complex(like, |lane| table[sorted(lane)[1]]);
            let ln_x = smaller.scaled_add(-one, larger);

            // Below 1/2, Li2(1 − x) = ζ2 − Li2(x) − ln x ln(1 − x).
            let is_reflected = x.to_bound().less(like.splat(0.5));
            let u = -logarithm(like, T::select(is_reflected, one - x, x));
            let near_one = u * (u * (u * series(like, &self.dilogarithm, u * u) - half * half) + one);
            let reflected = Complex::new(T::everywhere(like, table[ZETA2[1]].re) - near_one + ln_x.re * u, ln_x.im * u);
            let dilogarithm = Complex::select(is_reflected, reflected, Complex::new(near_one, T::exactly(like, 0.0)));
            let forward = (ln_x * smaller.scaled_add(one, larger)).scaled_add(half, dilogarithm.scaled(half));
            // Li2(1 − 1/x) = −Li2(1 − x) − ln²x/2.
            let backward = -(ln_x * ln_x).scaled_add(half * half, forward);
            for lane in 0..pairs.len() {
                let [a, b] = sorted(lane);
                table[place_of_dilogarithm(a, b)] = Complex::new(forward.re.lane(lane), forward.im.lane(lane));
                table[place_of_dilogarithm(b, a)] = Complex::new(backward.re.lane(lane), backward.im.lane(lane));
            }
        }
    }
}
