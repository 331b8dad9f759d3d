//! The five legs and their relabellings.

use std::fmt;

/// The number of partons.
pub const LEGS: usize = 5;

/// The pairs of legs i < j, in the order of the brackets.
#[rustfmt::skip]
pub const PAIRS: [(usize, usize); 10] =
    [(0, 1), (0, 2), (0, 3), (0, 4), (1, 2), (1, 3), (1, 4), (2, 3), (2, 4), (3, 4)];

/// A relabelling of the legs: the image of f is f(p₍σ₁₎, …, p₍σ₅₎), so label k becomes σ(k).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Permutation([u8; LEGS]);

impl Permutation {
    /// The permutation that changes nothing.
    pub const IDENTITY: Self = Self([0, 1, 2, 3, 4]);

    /// The permutation that sends leg k to `legs[k]`, if each leg occurs once.
    pub fn new(legs: [usize; LEGS]) -> Option<Self> {
        let complete = (0..LEGS).all(|leg| legs.contains(&leg));
        complete.then(|| Self(legs.map(|leg| leg as u8)))
    }

    /// Reads five digits counted from 1, such as `13452`.
    pub fn parse(digits: &str) -> Option<Self> {
        let digits: [u8; LEGS] = digits.as_bytes().try_into().ok()?;
        Self::new(digits.map(|digit| usize::from(digit.wrapping_sub(b'1'))))
    }

    /// All 120 permutations, in lexicographic order.
    pub fn all() -> impl Iterator<Item = Self> {
        let digits = |code: usize| [625, 125, 25, 5, 1].map(|place| code / place % LEGS);
        (0..LEGS.pow(5)).filter_map(move |code| Self::new(digits(code)))
    }

    /// Its place among [all](Self::all).
    pub fn rank(self) -> usize {
        let smaller_after = |place: usize| self.0[place..].iter().filter(|&&leg| leg < self.0[place]).count();
        (0..LEGS).fold(0, |rank, place| rank * (LEGS - place) + smaller_after(place))
    }

    /// Where `leg` goes.
    #[inline]
    pub fn apply(self, leg: usize) -> usize {
        usize::from(self.0[leg])
    }

    /// The relabelling by `self` and then by `next`.
    pub fn then(self, next: Self) -> Self {
        Self(self.0.map(|leg| next.0[usize::from(leg)]))
    }

    /// The relabelling that undoes this one.
    pub fn inverse(self) -> Self {
        let mut legs = [0; LEGS];
        for (leg, image) in (0..).zip(self.0) {
            legs[usize::from(image)] = leg;
        }
        Self(legs)
    }

    /// Whether it takes an odd number of exchanges.
    pub fn is_odd(self) -> bool {
        let inversions = PAIRS.iter().filter(|&&(i, j)| self.0[i] > self.0[j]);
        inversions.count() % 2 == 1
    }
}

/// Five digits counted from 1, such as `13452`.
impl fmt::Display for Permutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|leg| write!(f, "{}", leg + 1))
    }
}
