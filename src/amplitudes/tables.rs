//! The pentagon functions and the amplitudes' matrices, as the build script compiled them in.

use super::api::Power;
use crate::number::Triple;
use fiveparton_algebra::LEGS;
use fiveparton_algebra::colour::Routing;
use fiveparton_algebra::pentagon::HIGHEST_WEIGHT;
use fiveparton_algebra::plan::{Plan, input::INVARIANTS};
use fiveparton_algebra::tables::{ENTRY_BYTES, Row};
use std::ops::Range;

/// The pentagon functions of leading colour or those of full colour, in order of weight.
pub struct Basis {
    pub functions: &'static [Function],
    /// From the empty product on.
    pub monomials: &'static [Monomial],
    functions_below: [usize; HIGHEST_WEIGHT + 2],
    monomials_below: [usize; HIGHEST_WEIGHT + 2],
}

/// A pentagon function or a constant. An odd one is held divided by i.
pub struct Function {
    pub weight: usize,
    pub odd: bool,
    /// If it is planar, the function that is this one of the legs 2 3 4 5 1.
    pub rotated: usize,
    /// The monomial that is this function alone.
    pub monomial: usize,
    /// Its real and imaginary part at the first base point, and if it is planar at the second, each as three doubles.
    pub base: [[f64; 3]; 4],
}

/// A product of functions.
pub struct Monomial {
    pub weight: usize,
    pub odd: bool,
    /// Two earlier monomials whose product it is, if it has several factors.
    pub factors: Option<(usize, usize)>,
}

/// The rule of Gauss and Legendre on a segment from 0 to 1. Each number is three doubles.
pub struct Rule {
    pub nodes: &'static [[f64; 3]],
    pub weights: &'static [[f64; 3]],
    /// For each node in turn, its weight in the integral up to each node.
    pub partial: &'static [[f64; 3]],
}

/// One of the eleven amplitudes from which all others of leading colour follow.
pub struct Independent {
    pub name: &'static str,
    /// Among [`PLANS`], that through one loop and that of all.
    pub plans: [usize; 2],
    pub tree: Entries,
    /// In MS-bar and in Catani's scheme: the two terms in Nf/Nc of one loop, and the three of two loops.
    pub loops: [[Entries; 5]; 2],
}

/// Partons in a planar order, with two negative helicities. The rows of its matrices are the functions of its set.
pub struct Ordered {
    /// Such as `ugubgg/ppmmp`.
    pub name: &'static str,
    /// Among [`PLANS`], that of the tree and that of all.
    pub plans: [usize; 2],
    pub tree: Entries,
    /// The terms of ε⁻², ε⁻¹ and ε⁰ of each primitive amplitude that does not vanish.
    pub loops: &'static [(Routing, [Entries; 3])],
}

/// One of the 24 partial amplitudes from which all others of full colour follow.
pub struct PartialTable {
    /// Such as `ggggg/pppmm/tr12_tr345`.
    pub name: &'static str,
    /// Among [`PLANS`], that through one loop and that of all.
    pub plans: [usize; 2],
    /// The legs that feed those of the plans.
    pub legs: [usize; LEGS],
    pub terms: &'static [TermTable],
}

/// A partial remainder in MS-bar, or what Catani's scheme adds to it.
pub struct TermTable {
    pub power: Power,
    pub is_catani: bool,
    /// Pairs of a sum of the ansatz's functions, whose scale is 1, and a sum of monomials.
    pub products: Rows,
}

/// The plan of some amplitudes' rational coefficients.
pub struct PlanTable {
    /// The number by which their matrices know each of its outputs.
    pub places: &'static [usize],
    /// The invariants that it reads.
    pub used: [bool; INVARIANTS],
    pub plan: fn() -> Plan,
}

/// A sparse matrix of fractions, as a range of entries.
#[derive(Clone, Copy)]
pub struct Entries(usize, usize);

/// Sparse rows of whole numbers, as a range of bytes.
#[derive(Clone, Copy)]
pub struct Rows(usize, usize);

static ENTRIES: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/amplitudes.bin"));
/// The system loads no page of these until full colour is asked for.
static ROWS: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/full_colour.bin"));

impl Entries {
    pub fn is_empty(self) -> bool {
        self.0 == self.1
    }

    /// The row, the column and the value of each entry.
    pub fn iter(self) -> impl Iterator<Item = (usize, usize, Triple)> {
        ENTRIES.as_chunks::<ENTRY_BYTES>().0[self.0..self.1].iter().map(|bytes| {
            let index = |at: usize| usize::from(u16::from_le_bytes([bytes[at], bytes[at + 1]]));
            let double = |at: usize| f64::from_le_bytes(std::array::from_fn(|byte| bytes[at + byte]));
            (index(0), index(2), Triple([4, 12, 20].map(double)))
        })
    }
}

impl Rows {
    pub fn iter(self) -> impl Iterator<Item = Row> {
        Row::read_all(&ROWS[self.0..self.1])
    }
}

impl Basis {
    #[inline(always)]
    pub fn functions_of(&self, weight: usize) -> Range<usize> {
        self.functions_below[weight]..self.functions_below[weight + 1]
    }

    #[inline(always)]
    pub fn monomials_of(&self, weight: usize) -> Range<usize> {
        self.monomials_below[weight]..self.monomials_below[weight + 1]
    }
}

/// ζ2 or ζ3.
pub fn zeta(weight: usize) -> Triple {
    let constant = PLANAR.functions_of(weight).find(|&function| NAMES[function].starts_with("zeta"));
    Triple(constant.map_or([f64::NAN; 3], |function| PLANAR.functions[function].base[0]))
}

pub use generated::*;

#[allow(clippy::approx_constant, reason = "π is among the values")]
mod generated {
    use super::*;
    use fiveparton_algebra::plan::{
        Constant, Monomial, Nested, Product, Reach, Schedule, Slots, Stage, Sum, Term, Unary,
    };

    // A row of the differentials is a function. A column is monomial × 26 + letter, or × 32 if they are non-planar.
    include!(concat!(env!("OUT_DIR"), "/amplitudes.rs"));
}
