//! The pentagon functions and the amplitudes' matrices, as the build script compiled them in.

use crate::number::Pair;
use fiveparton_algebra::colour::Routing;
use fiveparton_algebra::pentagon::{ENTRY_BYTES, HIGHEST_WEIGHT};
use std::{ops::Range, sync::LazyLock};

/// A pentagon function or a constant. An odd one is held divided by i.
pub struct Function {
    pub name: &'static str,
    pub weight: usize,
    pub odd: bool,
    /// The function that is this one of the legs 2 3 4 5 1.
    pub rotated: usize,
    /// The monomial that is this function alone.
    pub monomial: usize,
    /// Its real and imaginary part at the first base point, and then at the second, each as three doubles.
    pub base: [[f64; 3]; 4],
}

/// A product of functions. They stand in order of weight, from the empty product.
pub struct Monomial {
    pub weight: usize,
    pub odd: bool,
    /// Two earlier monomials whose product it is, if it has several factors.
    pub factors: Option<(usize, usize)>,
}

/// One of the eleven amplitudes from which all others follow.
pub struct Independent {
    pub name: &'static str,
    /// For each row of its matrices, a power of Nf/Nc and the place of a function in that set.
    pub functions: &'static [(usize, u32)],
    pub tree: Entries,
    /// In MS-bar and in Catani's scheme: the two terms in Nf/Nc of one loop, and the three of two loops.
    pub loops: [[Entries; 5]; 2],
}

/// Partons in a planar order, with two negative helicities. The rows of its matrices are the functions of its set.
pub struct Ordered {
    /// Such as `ugubgg/ppmmp`.
    pub name: &'static str,
    pub tree: Entries,
    /// The terms of ε⁻², ε⁻¹ and ε⁰ of each primitive amplitude that does not vanish.
    pub loops: &'static [(Routing, [Entries; 3])],
}

/// A sparse matrix, as a range of entries.
#[derive(Clone, Copy)]
pub struct Entries(usize, usize);

static BYTES: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/amplitudes.bin"));

impl Entries {
    pub fn is_empty(self) -> bool {
        self.0 == self.1
    }

    /// The row, the column and the value of each entry.
    pub fn iter(self) -> impl Iterator<Item = (usize, usize, Pair<f64>)> {
        BYTES.as_chunks::<ENTRY_BYTES>().0[self.0..self.1].iter().map(|bytes| {
            let index = |at: usize| usize::from(u16::from_le_bytes([bytes[at], bytes[at + 1]]));
            let double = |at: usize| f64::from_le_bytes(std::array::from_fn(|byte| bytes[at + byte]));
            (index(0), index(2), Pair { hi: double(4), lo: double(12) })
        })
    }
}

/// The monomials of one weight.
pub fn monomials_of(weight: usize) -> Range<usize> {
    static BELOW: LazyLock<[usize; HIGHEST_WEIGHT + 2]> =
        LazyLock::new(|| std::array::from_fn(|weight| MONOMIALS.partition_point(|monomial| monomial.weight < weight)));
    BELOW[weight]..BELOW[weight + 1]
}

/// ζ2 or ζ3.
pub fn zeta(weight: usize) -> Pair<f64> {
    let constant = FUNCTIONS.iter().find(|function| function.weight == weight && function.name.starts_with("zeta"));
    let [hi, lo, _] = constant.map_or([f64::NAN; 3], |function| function.base[0]);
    Pair { hi, lo }
}

pub use generated::*;

#[allow(clippy::approx_constant, reason = "π is among the values")]
mod generated {
    use super::{Entries, Function, Independent, Monomial, Ordered, Routing};

    // A row of `DIFFERENTIALS` is a function, and a column is 26 × monomial + letter.
    include!(concat!(env!("OUT_DIR"), "/amplitudes.rs"));
}
