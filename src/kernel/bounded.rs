//! Complex values that carry a bound on their absolute error; `docs/accuracy.md` derives each rule.

use crate::number::{Complex, Ordered, Real, Scalable};

#[derive(Clone, Copy)]
pub struct Bounded<T: Real> {
    pub value: Complex<T>,
    pub error: T::Bound,
}

impl<T: Real> Bounded<T> {
    /// The start of a sum; `like` only gives the type. Adding to −0 changes nothing at all.
    #[inline(always)]
    pub fn zero(like: T::Bound) -> Self {
        let zero = T::from_bound(like.splat(-0.0));
        Self { value: Complex { re: zero, im: zero }, error: like.underflow() }
    }

    /// Adds weight × operand to a sum with so many `roundings`. The operand brings an error of its own.
    #[inline(always)]
    pub fn plus(&self, weight: T, operand: &Self, roundings: u32, epsilon: T::Bound) -> Self {
        let error = operand.value.size_above().mul_add(epsilon * epsilon.splat(roundings.into()), operand.error);
        Self { value: operand.value.scaled_add(weight, self.value), error: weight.size().mul_add(error, self.error) }
    }

    /// |ab − a′b′| ≤ |a| E_b + |b| E_a + E_a E_b, and the product itself rounds by 2ε.
    #[inline(always)]
    pub fn product(&self, other: &Self, epsilon: T::Bound) -> Self {
        let (size, other_size) = (self.value.close_size_above(), other.value.close_size_above());
        let inherited = size.mul_add(other.error, (other_size + other.error).mul_add(self.error, epsilon.underflow()));
        Self { value: self.value * other.value, error: (size * other_size).mul_add(epsilon + epsilon, inherited) }
    }

    /// |1/a − 1/a′| ≤ E / (|a| (|a| − E)), and the inverse itself rounds by 8ε.
    #[inline(always)]
    pub fn inverse(&self, epsilon: T::Bound) -> Self {
        // Scaling first keeps the squared modulus in range.
        let scale = self.value.size_below().recip();
        let scaled = self.value.scaled(T::from_bound(scale));
        let norm = scaled.re.mul_add(scaled.re, scaled.im * scaled.im);
        let value = scaled.conj().scaled(norm.recip() * T::from_bound(scale));
        let relative = epsilon.mul_add(epsilon.splat(8.0), self.relative_error());
        Self { value, error: value.close_size_above().mul_add(relative, epsilon.underflow()) }
    }

    /// The same, but that a value which has overflowed has no finite error. The rules above alone can leave it one.
    ///
    /// No operation makes such a value finite again, so a check of the outputs finds every overflow.
    #[inline(always)]
    pub fn checked(&self) -> Self {
        // Zero times a finite size adds nothing, and times any other gives NaN.
        Self { error: self.value.size_above().mul_add(self.error.splat(0.0), self.error), ..*self }
    }

    /// 1 where cancellation leaves this indistinguishable from zero, and 0 elsewhere, overflow and underflow included.
    #[inline(always)]
    pub fn vanishing(&self) -> T::Bound {
        let error = self.checked().error;
        let (zero, one) = (error.splat(0.0), error.splat(1.0));
        let provided = |condition, value| Real::select(condition, value, zero);
        // Later factors may have enlarged an error that underflow caused, so only half the range counts.
        let in_range =
            provided(error.less(error.splat(f64::INFINITY)), provided(error.underflow().sqrt().less(error), one));
        Real::select(error.less(self.value.size_below()), zero, in_range)
    }

    #[inline(always)]
    pub fn relative_error(&self) -> T::Bound {
        relative_error(self.error, self.value.size_below())
    }
}

/// An error relative to the true value, whose modulus is at least `size` − `error`; infinite if that may be zero.
#[inline(always)]
pub fn relative_error<B: Ordered>(error: B, size: B) -> B {
    (error / (size - error).max(error.splat(0.0))).or_infinity()
}
