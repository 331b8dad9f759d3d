//! Numbers of 62 decimal places that need no allocation, for the inner loops of an integration.

use crate::pure::fixed::{Fixed, Number};
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use std::array::from_fn;

const LIMBS: usize = 5;
/// It leaves room in 128 bits to add a million products before any carry.
const LIMB_BITS: u32 = 52;
const MASK: i64 = (1 << LIMB_BITS) - 1;
const BITS: u32 = LIMB_BITS * (LIMBS as u32 - 1);

/// A real number: its floor, and then its digits in base 2⁵².
#[derive(Clone, Copy, Default)]
pub(super) struct Limbs([i64; LIMBS]);

/// A real and an imaginary part.
pub(super) type Pair = [Limbs; 2];

pub(super) fn pair(number: &Number) -> Pair {
    [&number.re, &number.im].map(Limbs::from)
}

pub(super) fn number([re, im]: &Pair) -> Number {
    Number::new(re.into(), im.into())
}

/// left + factor × right.
pub(super) fn plus(left: &Pair, factor: i64, right: &Pair) -> Pair {
    from_fn(|part| {
        let mut sum = Sum::default();
        sum.add_multiple(1, &left[part]);
        sum.add_multiple(factor, &right[part]);
        sum.carried()
    })
}

impl From<&Fixed> for Limbs {
    fn from(value: &Fixed) -> Self {
        Self(from_fn(|k| {
            let units = value.in_units(LIMB_BITS * k as u32);
            if k == 0 { units } else { units & BigInt::from(MASK) }.to_i64().unwrap_or_default()
        }))
    }
}

impl From<&Limbs> for Fixed {
    fn from(value: &Limbs) -> Self {
        Self::from_units(value.0.iter().fold(BigInt::ZERO, |units, &limb| (units << LIMB_BITS) + limb), BITS)
    }
}

/// A sum whose carries are put off, with one limb to spare.
#[derive(Clone, Copy, Default)]
pub(super) struct Sum([i128; LIMBS + 1]);

impl Sum {
    #[inline(always)]
    pub fn add_multiple(&mut self, factor: i64, value: &Limbs) {
        for k in 0..LIMBS {
            self.0[k] += i128::from(factor) * i128::from(value.0[k]);
        }
    }

    #[inline(always)]
    pub fn add_product(&mut self, left: &Limbs, right: &Limbs) {
        for i in 0..LIMBS {
            for j in 0..LIMBS {
                if i + j <= LIMBS {
                    self.0[i + j] += i128::from(left.0[i]) * i128::from(right.0[j]);
                }
            }
        }
    }

    /// Adds a complex product to a real and an imaginary part.
    #[inline(always)]
    pub fn add_complex([re, im]: &mut [Self; 2], [a, b]: &Pair, [c, d]: &Pair) {
        re.add_product(a, c);
        re.add_product(&Limbs(b.0.map(|limb| -limb)), d);
        im.add_product(a, d);
        im.add_product(b, c);
    }

    #[inline(always)]
    pub fn carried(mut self) -> Limbs {
        for k in (0..LIMBS).rev() {
            self.0[k] += self.0[k + 1] >> LIMB_BITS;
        }
        Limbs(from_fn(|k| if k == 0 { self.0[k] as i64 } else { self.0[k] as i64 & MASK }))
    }
}
