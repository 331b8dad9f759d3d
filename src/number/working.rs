//! The three precisions in which amplitudes are computed: sums of one, two or three doubles.

use super::{Complex, Lanes, Ordered, Pair, Real};

/// A double-double number for one point.
pub type Precise = Pair<f64>;

/// Numbers of one of these precisions, side by side.
pub trait Working: Real<Double = <Self as Working>::Vector, Bound = <Self as Working>::Vector> {
    type Vector: Lanes<Mask = Self::Mask>;
    /// One lane.
    type Scalar: Scalar;
    /// The precision of the momenta and brackets from which it starts, which is at least double-double.
    type Input: Scalar;
    /// Inputs side by side.
    type Wide: Working<Vector = Self::Vector>;

    /// The doubles of which a number is the sum.
    const DOUBLES: usize;

    /// Takes the first [`Self::DOUBLES`] of them.
    fn from_parts(parts: [Self::Vector; 3]) -> Self;

    /// The largest comes first.
    fn parts(self) -> [Self::Vector; 3];

    /// `self` + a × b, for a long sum. Only a further such step or [`Self::settled`] may take the result.
    fn accumulate(self, a: Self, b: Self) -> Self;

    /// The same with a double for b.
    fn accumulate_double(self, a: Self, b: Self::Vector) -> Self;

    /// Ends a long sum.
    fn settled(self) -> Self;

    /// Rounds or widens a number of another precision.
    #[inline(always)]
    fn of(other: impl Working<Vector = Self::Vector>) -> Self {
        Self::from_parts(other.parts())
    }

    /// `value` in every lane; `like` only gives the type.
    #[inline(always)]
    fn everywhere(like: Self::Vector, value: impl Scalar) -> Self {
        let [a, b, c] = value.parts();
        Self::from_parts([like.splat(a), like.splat(b), like.splat(c)])
    }

    /// A double in every lane.
    #[inline(always)]
    fn exactly(like: Self::Vector, value: f64) -> Self {
        Self::from_double(like.splat(value))
    }

    #[inline(always)]
    fn gathered<S: Scalar>(like: Self::Vector, value_in_lane: impl Fn(usize) -> S) -> Self {
        let mut parts = [like.splat(0.0); 3];
        parts[0] = like.gather(|lane| value_in_lane(lane).parts()[0]);
        if const { Self::DOUBLES > 1 } {
            parts[1] = like.gather(|lane| value_in_lane(lane).parts()[1]);
        }
        if const { Self::DOUBLES > 2 } {
            parts[2] = like.gather(|lane| value_in_lane(lane).parts()[2]);
        }
        Self::from_parts(parts)
    }

    #[inline(always)]
    fn gathered_complex<S: Scalar>(like: Self::Vector, value_in_lane: impl Fn(usize) -> Complex<S>) -> Complex<Self> {
        Complex::new(
            Self::gathered(like, |lane| value_in_lane(lane).re),
            Self::gathered(like, |lane| value_in_lane(lane).im),
        )
    }

    #[inline(always)]
    fn lane<S: Scalar>(self, lane: usize) -> S {
        let [a, b, c] = self.parts();
        S::from_parts([a.to_array().as_ref()[lane], b.to_array().as_ref()[lane], c.to_array().as_ref()[lane]])
    }

    /// Writes its lanes to the start of `target`.
    #[inline(always)]
    fn store<S: Scalar>(self, target: &mut [S]) {
        for (lane, target) in target[..Self::Vector::COUNT].iter_mut().enumerate() {
            *target = self.lane(lane);
        }
    }
}

/// A number of one of these precisions for one point.
pub trait Scalar: Working<Vector = f64, Mask = bool> {}

impl<T: Working<Vector = f64, Mask = bool>> Scalar for T {}

impl<V: Lanes> Working for V {
    type Vector = V;
    type Scalar = f64;
    type Input = Precise;
    type Wide = Pair<V>;
    const DOUBLES: usize = 1;

    #[inline(always)]
    fn from_parts([value, ..]: [V; 3]) -> Self {
        value
    }

    #[inline(always)]
    fn parts(self) -> [V; 3] {
        [self, self.splat(0.0), self.splat(0.0)]
    }

    #[inline(always)]
    fn accumulate(self, a: Self, b: Self) -> Self {
        a.mul_add(b, self)
    }

    #[inline(always)]
    fn accumulate_double(self, a: Self, b: V) -> Self {
        a.mul_add(b, self)
    }

    #[inline(always)]
    fn settled(self) -> Self {
        self
    }
}

impl<V: Lanes> Working for Pair<V> {
    type Vector = V;
    type Scalar = Precise;
    type Input = Precise;
    type Wide = Self;
    const DOUBLES: usize = 2;

    #[inline(always)]
    fn from_parts([hi, lo, _]: [V; 3]) -> Self {
        Self { hi, lo }
    }

    #[inline(always)]
    fn parts(self) -> [V; 3] {
        [self.hi, self.lo, self.hi.splat(0.0)]
    }

    #[inline(always)]
    fn accumulate(self, a: Self, b: Self) -> Self {
        let product = a.hi * b.hi;
        self.collect(product, a.lo.mul_add(b.hi, a.hi.mul_add(b.lo, a.hi.mul_add(b.hi, -product))))
    }

    #[inline(always)]
    fn accumulate_double(self, a: Self, b: V) -> Self {
        let product = a.hi * b;
        self.collect(product, a.lo.mul_add(b, a.hi.mul_add(b, -product)))
    }

    #[inline(always)]
    fn settled(self) -> Self {
        Self::from_double(self.hi) + Self::from_double(self.lo)
    }
}

impl<V: Lanes> Pair<V> {
    /// Collects what the leading parts lose, and leaves the two parts overlapping (Ogita, Rump and Oishi's dot product).
    #[inline(always)]
    fn collect(self, product: V, rest: V) -> Self {
        let Self { hi, lo } = Self::exact_sum(self.hi, product);
        Self { hi, lo: self.lo + (lo + rest) }
    }
}
