//! Residues at several points at once. The points share each search among monomials, and fill a vector register.

use crate::exact::polynomial::{Polynomial, Powers};
use crate::{Fp, Prime};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// How many orders of the legs go together.
pub(crate) const BATCH: usize = 8;

type Words = [u64; BATCH];

const LOW_63: u64 = u64::MAX >> 1;

/// Unlike `array::from_fn`, this is sure to be inlined, and so takes the instructions of its caller.
#[inline(always)]
fn each(word: impl Fn(usize) -> u64) -> Words {
    let mut words = [0; BATCH];
    for (k, own) in words.iter_mut().enumerate() {
        *own = word(k);
    }
    words
}

/// A residue at each point.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub(crate) struct Values(Words);

pub(crate) type Terms = Vec<(Powers, Values)>;

impl Values {
    pub fn new(at: impl Fn(usize) -> Fp) -> Self {
        Self(each(|point| at(point).bits()))
    }

    pub fn all(value: Fp) -> Self {
        Self([value.bits(); BATCH])
    }

    pub fn at(&self, point: usize) -> Fp {
        Fp::from_bits(self.0[point])
    }

    /// This times 1 or −1.
    pub fn signed(self, sign: Fp) -> Self {
        if sign == Fp::ONE { self } else { -self }
    }

    #[inline(always)]
    pub fn is_zero(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    /// This plus or minus another.
    #[inline(always)]
    pub fn plus(self, other: Self, is_negative: bool, prime: Prime) -> Self {
        let signed = if is_negative { each(|k| prime.value() - other.0[k]) } else { other.0 };
        Self(each(|k| below_twice(self.0[k] + signed[k], prime)))
    }
}

impl std::ops::Neg for Values {
    type Output = Self;
    fn neg(self) -> Self {
        Self::default().plus(self, true, Prime::current())
    }
}

#[inline(always)]
fn below_twice(word: u64, prime: Prime) -> u64 {
    word.min(word.wrapping_sub(prime.value()))
}

/// The c of the prime 2⁶³ − c.
#[inline(always)]
fn gap(prime: Prime) -> u64 {
    (1 << 63) - prime.value()
}

#[inline(always)]
fn shifted(words: Words, bits: u32, prime: Prime) -> Words {
    each(|k| (words[k] << bits & LOW_63) + (words[k] >> (63 - bits)) * gap(prime))
}

#[inline(always)]
fn halves(words: Words) -> [Words; 2] {
    [each(|k| words[k] & 0xffff_ffff), each(|k| words[k] >> 32)]
}

/// Values that will multiply many others. Vector units multiply only 32 bits, so the others are cut into three limbs
/// of 21 bits, and this holds the two halves of itself times 1, 2²¹ and 2⁴².
pub(crate) struct Factor([[Words; 2]; 3]);

impl Factor {
    #[inline(always)]
    pub fn new(values: Values, prime: Prime) -> Self {
        Self([halves(values.0), halves(shifted(values.0, 21, prime)), halves(shifted(values.0, 42, prime))])
    }
}

/// A sum of products at each point, as the first word plus 2³² times the second.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(crate) struct Sums([Words; 2]);

impl Sums {
    /// How many products fit before a sum must be [`Self::folded`].
    pub const CAPACITY: usize = 640;

    #[inline(always)]
    pub fn add(&mut self, factor: &Factor, values: Values) {
        for half in 0..2 {
            let product = |limb: usize, k: usize| factor.0[limb][half][k] * (values.0[k] >> (21 * limb) & 0x1f_ffff);
            self.0[half] = each(|k| self.0[half][k] + product(0, k) + product(1, k) + product(2, k));
        }
    }

    #[inline(always)]
    pub fn values(&self, prime: Prime) -> Values {
        Values(each(|k| {
            let (low, high) = (self.0[0][k], self.0[1][k]);
            let sum = (low & LOW_63) + (high << 32 & LOW_63);
            below_twice((sum & LOW_63) + ((sum >> 63) + (low >> 63) + (high >> 31)) * gap(prime), prime)
        }))
    }

    /// The same sum in small words.
    #[inline(always)]
    pub fn folded(&self, prime: Prime) -> Self {
        Self(halves(self.values(prime).0))
    }
}

/// Joins a polynomial at each point.
pub(crate) fn zipped(at: impl Fn(usize) -> Polynomial) -> Terms {
    let mut joined = BTreeMap::<Powers, Values>::new();
    for point in 0..BATCH {
        at(point).terms().for_each(|(powers, value)| joined.entry(powers).or_default().0[point] = value.bits());
    }
    joined.into_iter().collect()
}

/// Numbers monomials as they turn up.
#[derive(Default)]
pub(crate) struct Monomials {
    pub all: Vec<Powers>,
    places: FxHashMap<Powers, u32>,
}

impl Monomials {
    #[inline]
    pub fn place(&mut self, powers: Powers) -> u32 {
        *self.places.entry(powers).or_insert_with(|| {
            self.all.push(powers);
            self.all.len() as u32 - 1
        })
    }
}

/// A sparse vector: some places, and the values there.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sparse {
    pub places: Vec<u32>,
    pub values: Vec<Values>,
}

/// A long vector of sums, which knows those that are in use.
#[derive(Default)]
pub(crate) struct Collector {
    sums: Vec<Sums>,
    is_used: Vec<bool>,
    used: Vec<u32>,
    rounds: usize,
}

impl Collector {
    pub fn grow_to(&mut self, length: usize) {
        if length > self.sums.len() {
            self.sums.resize(length, Sums::default());
            self.is_used.resize(length, false);
        }
    }

    /// Adds a multiple of some values. Each goes to the place that `moved` has for its own.
    pub fn add(&mut self, factor: &Values, moved: &[u32], places: &[u32], values: &[Values]) {
        add_multiple(self, factor, moved, places, values);
    }

    /// Appends the sums that are not zero. All start again from zero.
    pub fn empty_into(&mut self, vector: &mut Sparse) {
        empty_into(self, vector);
    }
}

#[multiversion::multiversion(targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2"))]
fn add_multiple(collector: &mut Collector, factor: &Values, moved: &[u32], places: &[u32], values: &[Values]) {
    let (prime, Collector { sums, is_used, used, rounds }) = (Prime::current(), collector);
    *rounds += 1;
    if rounds.is_multiple_of(Sums::CAPACITY) {
        for &place in used.iter() {
            sums[place as usize] = sums[place as usize].folded(prime);
        }
    }
    let factor = Factor::new(*factor, prime);
    // With no call in the loop, the factor stays in registers.
    let mut count = used.len();
    used.resize(count + places.len(), 0);
    let (sums, is_used, list) = (&mut sums[..], &mut is_used[..], &mut used[..]);
    for (&place, values) in places.iter().zip(values) {
        let place = moved[place as usize];
        list[count] = place;
        count += usize::from(!std::mem::replace(&mut is_used[place as usize], true));
        sums[place as usize].add(&factor, *values);
    }
    used.truncate(count);
}

#[multiversion::multiversion(targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2"))]
fn empty_into(collector: &mut Collector, vector: &mut Sparse) {
    let prime = Prime::current();
    for place in collector.used.drain(..) {
        collector.is_used[place as usize] = false;
        let values = std::mem::take(&mut collector.sums[place as usize]).values(prime);
        if !values.is_zero() {
            vector.places.push(place);
            vector.values.push(values);
        }
    }
    collector.rounds = 0;
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::field::seeded;
    use std::array::from_fn;

    #[test]
    fn long_sums_of_products_are_those_of_the_field() {
        for prime in Prime::all().step_by(500).take(3) {
            prime.enter(|| {
                let (mut random, mut collector, mut expected) = (seeded(2), Collector::default(), [Fp::ZERO; BATCH]);
                collector.grow_to(100);
                for _ in 0..3000 {
                    let draw = |k| if k < 2 { -Fp::int(k as i64 + 1) } else { Fp::random(&mut random) };
                    let [x, y]: [[Fp; BATCH]; 2] = [from_fn(draw), from_fn(|k| Fp::int(-1 - 1000 * k as i64).pow(7))];
                    collector.add(&Values::new(|k| x[k]), &[70], &[0], &[Values::new(|k| y[k])]);
                    (0..BATCH).for_each(|k| expected[k] += x[k] * y[k]);
                }
                let mut sum = Sparse::default();
                collector.empty_into(&mut sum);
                assert_eq!((sum.places, sum.values[0].0), (vec![70], expected.map(Fp::bits)));
            });
        }
    }
}
