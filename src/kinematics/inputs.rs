//! Spinors, and the one cache of brackets and invariants from which every set is evaluated.

use super::Frame;
use super::repair::{Given, LightCone, given, repaired};
use crate::number::{Ball, Complex, Lanes, Ordered, Real, Scalable, power_of_two};
use fiveparton_algebra::plan::input::{self, BRACKETS, INVARIANTS};
use fiveparton_algebra::{LEGS, PAIRS};

/// λ = (√p₊, (px + i py)/√p₊) of a momentum of positive energy.
#[derive(Clone, Copy)]
pub struct Spinor<T: Real> {
    pub upper: Ball<T>,
    pub lower_re: Ball<T>,
    pub lower_im: Ball<T>,
}

impl<T: Real> Spinor<T> {
    #[inline(always)]
    fn new(momentum: &LightCone<T>) -> Self {
        let LightCone { plus, minus, x, y } = *momentum;
        let along_minus_z = (plus.centre.size() + plus.radius).less(plus.radius.underflow());
        let root = Ball::select(along_minus_z, minus, plus).sqrt();
        let (inverse, zero) = (root.recip(), root.zero());
        let on_axis = Self { upper: zero, lower_re: root, lower_im: zero };
        Self::select(along_minus_z, &on_axis, &Self { upper: root, lower_re: x * inverse, lower_im: y * inverse })
    }

    #[inline(always)]
    fn select(mask: T::Mask, if_true: &Self, if_false: &Self) -> Self {
        Self {
            upper: Ball::select(mask, if_true.upper, if_false.upper),
            lower_re: Ball::select(mask, if_true.lower_re, if_false.lower_re),
            lower_im: Ball::select(mask, if_true.lower_im, if_false.lower_im),
        }
    }
}

/// The real and imaginary part of each ⟨ij⟩, with all energies taken as positive.
pub type Brackets<T> = [[Ball<T>; 2]; BRACKETS];

/// The inputs of a plan at the repaired, scaled point. Each is followed by its inverse.
pub struct Inputs<T: Real> {
    pub invariants: [[T; 2]; INVARIANTS],
    pub brackets: [[Complex<T>; 2]; BRACKETS],
    pub unit: [T; 2],
    /// Bounds the relative error of every input in use.
    pub error: T::Bound,
    /// The same for each invariant in use, with its bracket.
    pub errors: [T::Bound; INVARIANTS],
    /// The size of the smallest invariant in use, or 1.
    pub smallest: T::Bound,
    /// The two invariants that are added for each sandwich.
    pub(super) sandwich_parts: [[usize; 2]; INVARIANTS - BRACKETS],
}

impl<T: Real> Inputs<T> {
    pub fn new(like: T::Double) -> Self {
        let zero = T::from_double(like);
        let mut sandwich_parts = [[0; 2]; INVARIANTS - BRACKETS];
        sandwich_parts.iter_mut().zip(input::sandwich_parts()).for_each(|(entry, parts)| *entry = parts);
        Self {
            invariants: [[zero; 2]; INVARIANTS],
            brackets: [[Complex { re: zero, im: zero }; 2]; BRACKETS],
            unit: [zero; 2],
            error: zero.to_bound(),
            errors: [zero.to_bound(); INVARIANTS],
            smallest: zero.to_bound(),
            sandwich_parts,
        }
    }

    /// Takes one frame for each lane. `used` says which invariants, with their brackets, are read later.
    pub fn compute(&mut self, like: T::Double, frames: &[Frame], used: &[bool; INVARIANTS]) {
        like.accelerated(
            #[inline(always)]
            || self.fill(like, frames, &brackets(&spinors::<T>(like, frames, given(like, frames))), used),
        );
    }

    /// The same from the frames' brackets.
    #[inline(always)]
    pub fn fill(&mut self, like: T::Double, frames: &[Frame], brackets: &Brackets<T>, used: &[bool; INVARIANTS]) {
        let mut negative = [like; LEGS];
        for (leg, negative) in negative.iter_mut().enumerate() {
            *negative = like.gather(|lane| f64::from(frames[lane].negative[leg]));
        }
        let mut balls = [brackets[0][0]; BRACKETS];
        let (mut worst, mut smallest) = (self.error.splat(0.0), self.error.splat(1.0));
        for (pair, &(i, j)) in PAIRS.iter().enumerate() {
            let [re, im] = brackets[pair];
            let norm = re * re + im * im;

            // The spinor of a negative energy is i times that of the reversed momentum.
            let count = negative[i] + negative[j];
            let (is_mixed, are_both) =
                ((count - like.splat(1.0)).abs().less(like.splat(0.5)), like.splat(1.5).less(count));
            let positive = Complex { re: re.centre, im: im.centre };
            let turned = Complex { re: -positive.im, im: positive.re };
            let bracket = Complex::select(is_mixed, turned, Complex::select(are_both, -positive, positive));
            let inverse = norm.centre.recip();
            balls[pair] = Ball::select(is_mixed, -norm, norm);
            self.brackets[pair] = [bracket, bracket.conj().scaled(inverse)];
            self.invariants[pair] = [balls[pair].centre, T::select(is_mixed, -inverse, inverse)];
            if used[pair] {
                // 1/⟨ij⟩ has the errors of both.
                self.errors[pair] =
                    ((re.radius + im.radius) / bracket.size_below()).or_infinity() + norm.relative_radius();
                worst = worst.max(self.errors[pair]);
                smallest = smallest.min(norm.centre.size());
            }
        }
        for (index, &[first, second]) in (BRACKETS..).zip(&self.sandwich_parts) {
            if used[index] {
                let sandwich = balls[first] + balls[second];
                self.invariants[index] = [sandwich.centre, sandwich.centre.recip()];
                self.errors[index] = sandwich.relative_radius();
                worst = worst.max(self.errors[index]);
                smallest = smallest.min(sandwich.centre.size());
            }
        }
        for (unit, sign) in self.unit.iter_mut().zip([1, -1]) {
            *unit = T::from_double(like.gather(|lane| power_of_two(sign * frames[lane].exponent)));
        }
        // An inverse takes up to two more operations.
        self.error = worst + worst.splat(2.0 * T::ROUNDOFF);
        self.smallest = smallest;
    }
}

/// The brackets of five spinors.
#[inline(always)]
pub fn brackets<T: Real>(spinors: &[Spinor<T>; LEGS]) -> Brackets<T> {
    let mut brackets = [[spinors[0].upper; 2]; BRACKETS];
    for (bracket, &(i, j)) in brackets.iter_mut().zip(&PAIRS) {
        // ⟨ij⟩ = λi[1] λj[0] − λi[0] λj[1].
        let (left, right) = (&spinors[i], &spinors[j]);
        let re = left.lower_re * right.upper - left.upper * right.lower_re;
        let im = left.lower_im * right.upper - left.upper * right.lower_im;
        *bracket = [re, im];
    }
    brackets
}

/// The spinors of the repaired momenta, by leg.
#[inline(always)]
pub fn spinors<T: Real>(like: T::Double, frames: &[Frame], given: Given<T>) -> [Spinor<T>; LEGS] {
    let momenta = repaired(given);
    let unset = momenta[0].x;
    let mut by_part = [Spinor { upper: unset, lower_re: unset, lower_im: unset }; LEGS];
    for (spinor, momentum) in by_part.iter_mut().zip(&momenta) {
        *spinor = Spinor::new(momentum);
    }
    let mut by_leg = [by_part[0]; LEGS];
    for (leg, spinor) in by_leg.iter_mut().enumerate() {
        let part = like.gather(|lane| f64::from(frames[lane].parts[leg]));
        for (earlier, candidate) in (0..).zip(&by_part[1..]) {
            *spinor = Spinor::select(like.splat(f64::from(earlier)).less(part), candidate, spinor);
        }
    }
    by_leg
}
