//! The three families of two-loop five-point integrals, as lists of momenta.

use crate::Fp;
use crate::exact::polynomial::PROPAGATORS;
use crate::kinematics::point::Vector;
use fiveparton_algebra::LEGS;
use std::{array::from_fn, fmt, ops};

/// A sum of the loop momenta and the outgoing momenta of the legs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Line {
    pub loops: [i8; 2],
    pub legs: [i8; LEGS],
}

impl Line {
    /// The number of independent momenta.
    pub const COORDINATES: usize = 2 + LEGS - 1;

    /// The loop momentum k1 or k2, counted from 0.
    pub fn of_loop(number: usize) -> Self {
        Self { loops: from_fn(|other| (other == number).into()), ..Self::default() }
    }

    /// The momentum of a leg, counted from 0.
    pub fn of_leg(number: usize) -> Self {
        Self { legs: from_fn(|other| (other == number).into()), ..Self::default() }
    }

    /// The same momentum without the last leg's, so that equal ones compare equal.
    pub fn conserved(self) -> Self {
        Self { legs: self.legs.map(|multiple| multiple - self.legs[LEGS - 1]), ..self }
    }

    pub fn times(self, multiple: i8) -> Self {
        Self { loops: self.loops.map(|own| own * multiple), legs: self.legs.map(|own| own * multiple) }
    }

    pub fn is_in_loop(self) -> bool {
        self.loops != [0; 2]
    }

    /// The dual coordinate xᵢ = p₀ + … + pᵢ₋₁.
    pub fn of_region(region: usize) -> Self {
        Self { legs: from_fn(|leg| (leg < region).into()), ..Self::default() }
    }

    /// Its multiples of k1, k2 and x₁ to x₄.
    pub fn coordinates(self) -> [i64; Self::COORDINATES] {
        from_fn(|k| if k < 2 { self.loops[k] } else { self.legs[k - 2] - self.legs[k - 1] }.into())
    }

    /// Its part without the loop momenta, for these dual coordinates.
    pub fn external(self, regions: &[Vector; LEGS]) -> Vector {
        let factors = self.coordinates().map(Fp::int);
        from_fn(|mu| Fp::dot((1..LEGS).map(|i| (factors[i + 1], regions[i][mu]))))
    }

    /// Whether its part without the loop momenta is no multiple of one leg, so that its square is not zero.
    pub fn is_massive(self) -> bool {
        self.legs.iter().all(|common| self.legs.iter().filter(|factor| *factor != common).count() > 1)
    }
}

impl ops::Add for Line {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { loops: from_fn(|k| self.loops[k] + other.loops[k]), legs: from_fn(|k| self.legs[k] + other.legs[k]) }
    }
}

impl ops::Neg for Line {
    type Output = Self;
    fn neg(self) -> Self {
        self.times(-1)
    }
}

impl ops::Sub for Line {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

/// A family of integrals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Topology {
    /// All planar integrals with the legs in their cyclic order.
    Planar,
    /// Legs 1, 2 and 3 on one of the three chains between the two inner vertices, and legs 4 and 5 on one each.
    Hexabox,
    /// Legs 1 and 2 on one chain, 4 and 5 on another, and 3 on the third.
    DoublePentagon,
}

impl Topology {
    pub const ALL: [Self; 3] = [Self::Planar, Self::Hexabox, Self::DoublePentagon];

    /// The most propagators in a diagram.
    pub const MOST_PROPAGATORS: usize = 8;

    /// Variable v is minus the square of line v. In a non-planar family, the last three are only numerators.
    pub fn lines(self) -> [Line; PROPAGATORS] {
        let ([k1, k2], [p1, p2, p3, p4, p5]) = (from_fn(Line::of_loop), from_fn(Line::of_leg));
        let propagators = match self {
            Self::Planar => {
                return from_fn(
                    |v| if v < 2 * LEGS { [k1, k2][v / LEGS] - Line::of_region(v % LEGS) } else { k1 - k2 },
                );
            }
            Self::Hexabox => [k1, k1 - p1, k1 - p1 - p2, k1 - p1 - p2 - p3, k2, k2 + p5, k1 - k2, k1 - k2 + p4],
            Self::DoublePentagon => [k1, k1 - p1, k1 - p1 - p2, k2, k2 + p4 + p5, k2 + p5, k1 - k2, k1 - k2 + p3],
        };
        let numerators = [k1 + p5, k2 - p1, k2 - p1 - p2];
        from_fn(|v| propagators.get(v).copied().unwrap_or_else(|| numerators[v - propagators.len()]))
    }
}

impl fmt::Display for Topology {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Planar => "planar",
            Self::Hexabox => "hexabox",
            Self::DoublePentagon => "double_pentagon",
        })
    }
}
