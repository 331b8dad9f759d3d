//! The two precisions in which amplitudes are computed.

use super::{Complex, Lanes, Ordered, Pair, Real};

/// A double-double number for one point.
pub type Precise = Pair<f64>;

/// Double or double-double numbers side by side.
pub trait Working: Real<Double = <Self as Working>::Vector, Bound = <Self as Working>::Vector> {
    type Vector: Lanes<Mask = Self::Mask>;

    /// Whether it is double-double.
    const IS_PRECISE: bool;

    /// Rounds a double-double.
    fn from_pair(pair: Pair<Self::Vector>) -> Self;

    /// `self` + a × b, for a long sum. Only a further such step or [`Self::settled`] may take the result.
    fn accumulate(self, a: Self, b: Self) -> Self;

    /// Ends a long sum.
    fn settled(self) -> Self;

    /// `value` in every lane; `like` only gives the type.
    #[inline(always)]
    fn everywhere(like: Self::Vector, value: Precise) -> Self {
        Self::from_pair(Pair { hi: like.splat(value.hi), lo: like.splat(value.lo) })
    }

    /// A double in every lane.
    #[inline(always)]
    fn exactly(like: Self::Vector, value: f64) -> Self {
        Self::from_double(like.splat(value))
    }

    #[inline(always)]
    fn gathered(like: Self::Vector, value_in_lane: impl Fn(usize) -> Precise) -> Self {
        let (hi, lo) = (like.gather(|lane| value_in_lane(lane).hi), like.gather(|lane| value_in_lane(lane).lo));
        Self::from_pair(Pair { hi, lo })
    }

    #[inline(always)]
    fn gathered_complex(like: Self::Vector, value_in_lane: impl Fn(usize) -> Complex<Precise>) -> Complex<Self> {
        Complex::new(
            Self::gathered(like, |lane| value_in_lane(lane).re),
            Self::gathered(like, |lane| value_in_lane(lane).im),
        )
    }

    #[inline(always)]
    fn lane(self, lane: usize) -> Precise {
        let Pair { hi, lo } = self.to_pair();
        Pair { hi: hi.to_array().as_ref()[lane], lo: lo.to_array().as_ref()[lane] }
    }
}

/// A double or a double-double for one point.
pub trait Scalar: Working<Vector = f64> {
    /// Rounds a double-double.
    #[inline(always)]
    fn of(value: Precise) -> Self {
        Self::from_pair(value)
    }
}

impl<T: Working<Vector = f64>> Scalar for T {}

impl<V: Lanes> Working for V {
    type Vector = V;
    const IS_PRECISE: bool = false;

    #[inline(always)]
    fn from_pair(pair: Pair<V>) -> Self {
        pair.hi
    }

    #[inline(always)]
    fn accumulate(self, a: Self, b: Self) -> Self {
        a.mul_add(b, self)
    }

    #[inline(always)]
    fn settled(self) -> Self {
        self
    }
}

impl<V: Lanes> Working for Pair<V> {
    type Vector = V;
    const IS_PRECISE: bool = true;

    #[inline(always)]
    fn from_pair(pair: Self) -> Self {
        pair
    }

    /// Collects what the leading parts lose, and leaves the two parts overlapping (Ogita, Rump and Oishi's dot product).
    #[inline(always)]
    fn accumulate(self, a: Self, b: Self) -> Self {
        let product = a.hi * b.hi;
        let of_product = a.lo.mul_add(b.hi, a.hi.mul_add(b.lo, a.hi.mul_add(b.hi, -product)));
        let hi = self.hi + product;
        let taken = hi - self.hi;
        Self { hi, lo: self.lo + (((self.hi - (hi - taken)) + (product - taken)) + of_product) }
    }

    #[inline(always)]
    fn settled(self) -> Self {
        Self::from_double(self.hi) + Self::from_double(self.lo)
    }
}
