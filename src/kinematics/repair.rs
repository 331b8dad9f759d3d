//! Moves a rounded point onto exactly massless, exactly balanced momenta; `docs/accuracy.md` defines the map.

use super::{ExtendedMomenta, Frame, Momenta};
use crate::Status;
use crate::number::{Ball, DoubleDouble, Lanes, Ordered, Pair, Real, Scalar, power_of_two};
use crate::runtime::with_default_float_state;
use fiveparton_algebra::LEGS;
use std::array::from_fn;

/// A momentum of positive energy, with p± = E ± pz.
#[derive(Clone, Copy)]
pub struct LightCone<T: Real> {
    pub plus: Ball<T>,
    pub minus: Ball<T>,
    pub x: Ball<T>,
    pub y: Ball<T>,
}

impl<T: Real> LightCone<T> {
    /// The massless momentum with the given larger of p±. The other is pT²/larger, since E − |pz| would cancel.
    #[inline(always)]
    fn massless(x: Ball<T>, y: Ball<T>, transverse: Ball<T>, larger: Ball<T>, backward: T::Mask) -> Self {
        let smaller = transverse * larger.recip();
        Self { plus: Ball::select(backward, smaller, larger), minus: Ball::select(backward, larger, smaller), x, y }
    }

    #[inline(always)]
    fn on_shell([x, y, z]: [Ball<T>; 3]) -> Self {
        let (transverse, backward) = (x * x + y * y, is_negative(z));
        Self::massless(x, y, transverse, (transverse + z * z).sqrt() + Ball::select(backward, -z, z), backward)
    }

    /// 2 p·q.
    #[inline(always)]
    fn twice_dot(&self, other: &Self) -> Ball<T> {
        let transverse = self.x * other.x + self.y * other.y;
        self.plus * other.minus + self.minus * other.plus - (transverse + transverse)
    }
}

#[inline(always)]
fn is_negative<T: Real>(value: Ball<T>) -> T::Mask {
    value.centre.to_bound().less(value.radius.splat(0.0))
}

/// (px, py, pz) of each part, divided by 2^exponent.
pub type Given<T> = [[Ball<T>; 3]; LEGS];

/// Those of each lane's frame.
#[inline(always)]
pub fn given<T: Real>(like: T::Double, frames: &[Frame]) -> Given<T> {
    let scale = T::from_double(like.gather(|lane| power_of_two(-frames[lane].exponent)));
    let mut given = [[Ball::exact(scale); 3]; LEGS];
    for (part, momentum) in given.iter_mut().enumerate() {
        for (axis, component) in momentum.iter_mut().enumerate() {
            component.centre = T::from_double(like.gather(|lane| frames[lane].momenta[part][axis])) * scale;
        }
    }
    given
}

/// Those of one frame, with the trailing parts of its momenta.
#[inline(always)]
pub fn given_exactly<S: Scalar>(frame: &Frame, ExtendedMomenta { leading, trailing }: &ExtendedMomenta) -> Given<S> {
    let mut given = given::<S>(0.0, &[*frame]);
    for (leg, [_, space @ ..]) in trailing.iter().enumerate().filter(|own| *own.1 != [0.0; 4]) {
        let scale = power_of_two(-frame.exponent).copysign(leading[leg][0]);
        for (component, trailing) in given[usize::from(frame.parts[leg])].iter_mut().zip(space) {
            component.centre = component.centre + S::from_double(trailing * scale);
        }
    }
    given
}

/// The repaired momenta, by part.
#[inline(always)]
pub fn repaired<T: Real>(mut given: Given<T>) -> [LightCone<T>; LEGS] {
    // The hardest jet takes up the transverse imbalance, so that beams on the axis stay there.
    let (x, y) = (given[3][0] + given[4][0], given[3][1] + given[4][1]);
    given[0][0] = x - (given[1][0] + given[2][0]);
    given[0][1] = y - (given[1][1] + given[2][1]);

    let mut legs = [LightCone { plus: x, minus: x, x, y }; LEGS];
    for (leg, momentum) in legs.iter_mut().zip(&given[..4]) {
        *leg = LightCone::on_shell(*momentum);
    }
    let [first, second, third, beam, _] = &legs;
    let total = LightCone {
        plus: first.plus + second.plus + third.plus,
        minus: first.minus + second.minus + third.minus,
        x,
        y,
    };

    // One beam keeps its direction and is stretched until the other, Q − ξp, is massless: ξ = Q²/(2 Q·p).
    let stretch = (total.plus * total.minus - (x * x + y * y)) * total.twice_dot(beam).recip();
    let beam =
        LightCone { plus: beam.plus * stretch, minus: beam.minus * stretch, x: beam.x * stretch, y: beam.y * stretch };
    let (x, y, backward) = (x - beam.x, y - beam.y, is_negative(given[4][2]));
    let larger = Ball::select(backward, total.minus, total.plus) - Ball::select(backward, beam.minus, beam.plus);
    legs[3] = beam;
    legs[4] = LightCone::massless(x, y, x * x + y * y, larger, backward);
    legs
}

/// The point at which the functions are evaluated when given the all-outgoing `momenta`, to about 30 digits.
///
/// It is massless and balanced, its beams are on the z axis if they were before, and an exact point
/// is returned as it is. `None` means that the point is [`Status::Invalid`].
///
/// ```
/// let rounded = [
///     [-6.0, 0.0, 0.0, -6.0],
///     [-6.0, 0.0, 0.0, 6.0],
///     [3.000_000_1, 3.0, 0.0, 0.0],
///     [4.0, 0.0, 4.0, 0.0],
///     [5.0, -3.0, -4.0, 0.0],
/// ];
/// assert_eq!(fiveparton::repair(&rounded).unwrap()[2][0].hi(), 3.0);
/// ```
pub fn repair(momenta: &Momenta) -> Option<[[DoubleDouble; 4]; 5]> {
    repair_extended(momenta)
}

/// [`repair`] for momenta that may be double-doubles.
pub fn repair_extended(momenta: impl Into<ExtendedMomenta>) -> Option<[[DoubleDouble; 4]; 5]> {
    let extended @ ExtendedMomenta { leading: momenta, trailing } = &momenta.into();
    with_default_float_state(|| {
        let mut result =
            from_fn(|leg| from_fn(|axis| DoubleDouble::from_parts(momenta[leg][axis], trailing[leg][axis])));
        let frame = match Frame::new(momenta) {
            Ok(frame) => frame,
            Err(status) => return (status != Status::Invalid).then_some(result),
        };
        let legs = 0.0.accelerated(
            #[inline(always)]
            || repaired::<Pair<f64>>(given_exactly(&frame, extended)),
        );
        let half = Ball::exact(Pair::from_double(0.5));
        for (leg, momentum) in result.iter_mut().enumerate() {
            let LightCone { plus, minus, x, y } = legs[usize::from(frame.parts[leg])];
            let unit = power_of_two(frame.exponent).copysign(momenta[leg][0]);
            for (component, Ball { centre, radius }) in
                momentum.iter_mut().zip([(plus + minus) * half, x, y, (plus - minus) * half])
            {
                // What has moved by less than the arithmetic can tell has not moved.
                if (centre - Pair { hi: component.hi() / unit, lo: component.lo() / unit }).size() > radius {
                    *component = DoubleDouble::from_parts(centre.hi * unit, centre.lo * unit);
                }
            }
        }
        Some(result)
    })
}
