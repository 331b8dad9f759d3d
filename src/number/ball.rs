//! Numbers that carry a bound on their absolute error through every operation.

use super::{Ordered, Real};
use std::ops;

/// The true value lies within `radius` of `centre`, up to the rounding of the radius itself.
#[derive(Clone, Copy)]
pub struct Ball<T: Real> {
    pub centre: T,
    pub radius: T::Bound,
}

impl<T: Real> Ball<T> {
    #[inline(always)]
    pub fn exact(centre: T) -> Self {
        Self { centre, radius: centre.to_bound().splat(0.0) }
    }

    /// A number that has been rounded once.
    #[inline(always)]
    pub fn near(centre: T) -> Self {
        Self::rounded(centre, centre.size(), centre.size().splat(0.0))
    }

    #[inline(always)]
    pub fn zero(self) -> Self {
        Self::exact(T::from_bound(self.radius.splat(0.0)))
    }

    /// Adds the rounding of an operation on numbers of the given `size` to the error that it `inherits`.
    #[inline(always)]
    fn rounded(centre: T, size: T::Bound, inherits: T::Bound) -> Self {
        Self { centre, radius: size.mul_add(size.splat(T::ROUNDOFF), inherits) }
    }

    #[inline(always)]
    pub fn recip(self) -> Self {
        let centre = self.centre.recip();
        let least = (self.centre.size() - self.radius).max(self.radius.splat(0.0));
        Self::rounded(centre, centre.size(), centre.size() * (self.radius / least))
    }

    /// |√a − √b| = |a − b| / (√a + √b).
    #[inline(always)]
    pub fn sqrt(self) -> Self {
        let centre = self.centre.sqrt();
        Self::rounded(centre, centre.size(), self.radius / centre.size())
    }

    #[inline(always)]
    pub fn select(mask: T::Mask, if_true: Self, if_false: Self) -> Self {
        Self {
            centre: T::select(mask, if_true.centre, if_false.centre),
            radius: Real::select(mask, if_true.radius, if_false.radius),
        }
    }

    /// Infinite if the centre is zero or anything is NaN.
    #[inline(always)]
    pub fn relative_radius(self) -> T::Bound {
        (self.radius / self.centre.size()).or_infinity()
    }
}

impl<T: Real> ops::Add for Ball<T> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self::rounded(self.centre + other.centre, self.centre.size() + other.centre.size(), self.radius + other.radius)
    }
}

impl<T: Real> ops::Sub for Ball<T> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl<T: Real> ops::Neg for Ball<T> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self { centre: -self.centre, ..self }
    }
}

impl<T: Real> ops::Mul for Ball<T> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let centre = self.centre * other.centre;
        let inherits = self.centre.size().mul_add(other.radius, (other.centre.size() + other.radius) * self.radius);
        Self::rounded(centre, centre.size(), inherits)
    }
}
