//! The pentagon functions of weight 1 and 2 in closed form, for all orders of the legs at once. One loop needs no more.
//!
//! With L = ln(μ²/−s), they are L12 and Li2(1 − s45/s12)/2 + (L12² − L45²)/2, and the rotations of these.

use super::point::{Point, pair};
use super::tables::FUNCTIONS;
use super::working::{Precise, Working};
use crate::number::{Complex, Lanes, Ordered, Pair, Real, Scalable, power_of_two};
use fiveparton_algebra::plan::input::{BRACKETS, Relabelling};
use fiveparton_algebra::{LEGS, PAIRS};
use std::array::from_fn;
use std::f64::consts::{LN_2, PI, SQRT_2};

const PRECISE_PI: Precise = Pair { hi: PI, lo: 1.224_646_799_147_353_2e-16 };
const PRECISE_LN_2: Precise = Pair { hi: LN_2, lo: 2.319_046_813_846_299_6e-17 };

/// The place of ζ2 among the functions, and in the table. The logarithms stand before it, and the rest behind.
const ZETA2: [usize; 2] = [LEGS, BRACKETS];
/// The functions of weight 1 and 2.
pub const COUNT: usize = 2 * LEGS + 1;

/// The functions at one point.
pub struct ClosedForms {
    pub table: Vec<Complex<Precise>>,
    /// 2/(2k + 1), for ln((1 + z)/(1 − z)).
    logarithm: Vec<Precise>,
    /// B₂ₖ/(2k + 1)! from k = 1 on, for Li2(1 − e⁻ᵘ).
    dilogarithm: Vec<Precise>,
    /// The pairs of invariants that share no leg.
    disjoint: Vec<[usize; 2]>,
}

fn place_of_dilogarithm(a: usize, b: usize) -> usize {
    ZETA2[1] + 1 + BRACKETS * a + b
}

/// Where the table has each function of some relabelled legs.
pub fn places(relabelling: &Relabelling) -> [usize; COUNT] {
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
        let (mut table, [hi, lo, _]) =
            (vec![Complex::new(zero, zero); place_of_dilogarithm(BRACKETS, 0)], FUNCTIONS[ZETA2[0]].base[0]);
        table[ZETA2[1]].re = Pair { hi, lo };
        let legs = |pair: usize| 1 << PAIRS[pair].0 | 1 << PAIRS[pair].1;
        let pairs = (0..BRACKETS).flat_map(|a| (0..a).map(move |b| [a, b]));
        Self {
            table,
            logarithm: (0..21).map(|k| over_odd(Pair::from_double(2.0), k)).collect(),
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
            let logarithms = logarithm(
                like,
                &self.logarithm,
                T::gathered(like, |lane| size(invariants[lane.min(invariants.len() - 1)])),
            );
            for (lane, (s, entry)) in invariants.iter().zip(entries).enumerate() {
                *entry = Complex::new(-logarithms.lane(lane), if s.hi > 0.0 { PRECISE_PI } else { zero });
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
            let u = -logarithm(like, &self.logarithm, T::select(is_reflected, one - x, x));
            let series = u * (u * (u * polynomial(like, &self.dilogarithm, u * u) - half * half) + one);
            let reflected = Complex::new(T::everywhere(like, table[ZETA2[1]].re) - series + ln_x.re * u, ln_x.im * u);
            let dilogarithm = Complex::select(is_reflected, reflected, Complex::new(series, T::exactly(like, 0.0)));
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

/// The natural logarithm of a positive number, given the coefficients of its series.
#[inline(always)]
fn logarithm<T: Working>(like: T::Vector, series: &[Precise], x: T) -> T {
    let (leading, one) = (x.to_bound().to_array(), T::exactly(like, 1.0));
    let exponent = |lane: usize| (((leading.as_ref()[lane] * SQRT_2).to_bits() >> 52) as i32 - 1023).clamp(-1022, 1022);
    let near_one = x * T::from_double(like.gather(|lane| power_of_two(-exponent(lane))));
    let z = (near_one - one) * (near_one + one).recip();
    let octaves = T::from_double(like.gather(|lane| exponent(lane).into())) * T::everywhere(like, PRECISE_LN_2);
    z.mul_add(polynomial(like, series, z * z), octaves)
}

/// Double precision needs only the first half of the coefficients.
#[inline(always)]
fn polynomial<T: Working>(like: T::Vector, coefficients: &[Precise], x: T) -> T {
    let count = if T::ROUNDOFF < f64::ROUNDOFF { coefficients.len() } else { coefficients.len().div_ceil(2) };
    let mut sum = T::exactly(like, 0.0);
    for &coefficient in coefficients[..count].iter().rev() {
        sum = sum.mul_add(x, T::everywhere(like, coefficient));
    }
    sum
}
