//! The spinor variables: the list v of arXiv:2010.14525, section 2.1, completed for full colour.

use crate::{LEGS, PAIRS, Permutation};
use std::{fmt, ops};

/// One of the 10 ⟨ij⟩, the 10 \[ij\], the 15 ⟨i|j+k|i\] or tr5, indexed in that order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable(u8);

/// What a [`Variable`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// ⟨ij⟩ with i < j.
    Angle(usize, usize),
    /// \[ij\] with i < j.
    Square(usize, usize),
    /// ⟨i|j+k|i\] = s_ij + s_ik, where j is the lowest leg other than i.
    Sandwich(usize, usize, usize),
    /// tr5 = \[12\]⟨23⟩\[34\]⟨41⟩ − ⟨12⟩\[23\]⟨34⟩\[41\].
    Tr5,
}

/// A variable or its negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Signed {
    /// Whether the variable is negated.
    pub negative: bool,
    /// The variable in its standard order of legs.
    pub variable: Variable,
}

/// Mass dimension and phase weights; ⟨ij⟩ has dimension 1 and weight +1 in i and j.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Grading {
    /// The mass dimension.
    pub dimension: i64,
    /// The number of λ minus the number of λ̃, for each leg.
    pub weights: [i64; LEGS],
}

const FIRST_SQUARE: usize = 10;
const FIRST_SANDWICH: usize = 20;

fn other_legs(leg: usize) -> [usize; 4] {
    [0, 1, 2, 3].map(|other| other + usize::from(other >= leg))
}

impl Variable {
    /// How many variables there are.
    pub const COUNT: usize = 36;
    /// The parity-odd invariant. It is no pole of an amplitude, but may be one of a part of it.
    pub const TR5: Self = Self(35);

    /// Every variable, in the order of [`Self::index`].
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..Self::COUNT as u8).map(Self)
    }

    /// The position in [`Self::all`].
    pub fn index(self) -> usize {
        usize::from(self.0)
    }

    /// ⟨ij⟩, unless the legs are equal or out of range.
    pub fn angle(i: usize, j: usize) -> Option<Signed> {
        Self::bracket(0, i, j)
    }

    /// \[ij\], unless the legs are equal or out of range.
    pub fn square(i: usize, j: usize) -> Option<Signed> {
        Self::bracket(FIRST_SQUARE, i, j)
    }

    fn bracket(first: usize, i: usize, j: usize) -> Option<Signed> {
        let pair = PAIRS.iter().position(|&pair| pair == (i.min(j), i.max(j)))?;
        Some(Self((first + pair) as u8).signed(i > j))
    }

    /// ⟨i|j+k|i\], unless two legs are equal or one is out of range.
    pub fn sandwich(i: usize, j: usize, k: usize) -> Option<Signed> {
        if i >= LEGS || j == k {
            return None;
        }
        let place = |leg| other_legs(i).iter().position(|&other| other == leg);
        let (j, k) = (place(j)?, place(k)?);
        // Momentum conservation gives ⟨i|j+k|i] = −⟨i|l+m|i]; the four places sum to 6.
        let negative = j.min(k) != 0;
        let partner = if negative { 6 - j - k } else { j + k };
        Some(Self((FIRST_SANDWICH + 3 * i + partner - 1) as u8).signed(negative))
    }

    fn signed(self, negative: bool) -> Signed {
        Signed { negative, variable: self }
    }

    /// What the variable stands for.
    pub fn kind(self) -> Kind {
        match self.index() {
            n @ ..FIRST_SQUARE => Kind::Angle(PAIRS[n].0, PAIRS[n].1),
            n @ ..FIRST_SANDWICH => Kind::Square(PAIRS[n - FIRST_SQUARE].0, PAIRS[n - FIRST_SQUARE].1),
            _ if self == Self::TR5 => Kind::Tr5,
            n => {
                let (leg, partner) = ((n - FIRST_SANDWICH) / 3, (n - FIRST_SANDWICH) % 3 + 1);
                Kind::Sandwich(leg, other_legs(leg)[0], other_legs(leg)[partner])
            }
        }
    }

    /// The variable with its legs relabelled.
    pub fn permuted(self, permutation: Permutation) -> Signed {
        let to = |leg| permutation.apply(leg);
        let image = match self.kind() {
            Kind::Angle(i, j) => Self::angle(to(i), to(j)),
            Kind::Square(i, j) => Self::square(to(i), to(j)),
            Kind::Sandwich(i, j, k) => Self::sandwich(to(i), to(j), to(k)),
            Kind::Tr5 => Some(self.signed(permutation.is_odd())),
        };
        image.expect("a permutation keeps distinct legs distinct")
    }

    /// The parity conjugate λ ↔ λ̃, which exchanges ⟨ij⟩ and \[ji\].
    pub fn conjugated(self) -> Signed {
        match self.kind() {
            Kind::Angle(..) => Self(self.0 + FIRST_SQUARE as u8).signed(true),
            Kind::Square(..) => Self(self.0 - FIRST_SQUARE as u8).signed(true),
            Kind::Sandwich(..) => self.signed(false),
            Kind::Tr5 => self.signed(true),
        }
    }

    /// Its mass dimension and phase weights.
    pub fn grading(self) -> Grading {
        let on = |i, j, weight| std::array::from_fn(|leg| if leg == i || leg == j { weight } else { 0 });
        let (dimension, weights) = match self.kind() {
            Kind::Angle(i, j) => (1, on(i, j, 1)),
            Kind::Square(i, j) => (1, on(i, j, -1)),
            Kind::Sandwich(..) => (2, [0; LEGS]),
            Kind::Tr5 => (4, [0; LEGS]),
        };
        Grading { dimension, weights }
    }
}

impl fmt::Display for Variable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind() {
            Kind::Angle(i, j) => write!(f, "⟨{}{}⟩", i + 1, j + 1),
            Kind::Square(i, j) => write!(f, "[{}{}]", i + 1, j + 1),
            Kind::Sandwich(i, j, k) => write!(f, "⟨{0}|{1}+{2}|{0}]", i + 1, j + 1, k + 1),
            Kind::Tr5 => f.write_str("tr5"),
        }
    }
}

/// The grading of a product.
impl ops::Add for Grading {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self {
            dimension: self.dimension.saturating_add(other.dimension),
            weights: std::array::from_fn(|leg| self.weights[leg].saturating_add(other.weights[leg])),
        }
    }
}

/// The grading of a power.
impl ops::Mul<i64> for Grading {
    type Output = Self;
    fn mul(self, power: i64) -> Self {
        Self {
            dimension: self.dimension.saturating_mul(power),
            weights: self.weights.map(|weight| weight.saturating_mul(power)),
        }
    }
}
