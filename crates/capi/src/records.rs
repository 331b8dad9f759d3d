//! The structs that receive amplitudes and their squares.

use crate::FIVEPARTON_STATUS_INVALID;
use std::array::from_fn;

/// A number with an estimate of its absolute error. One that is absent is NaN, with an infinite error.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Estimate {
    /// The number.
    pub value: f64,
    /// How far it may be from the exact one.
    pub error: f64,
}

/// The hard function at one point and one scale mu, with x = alpha_s(mu) / 2 pi; docs/hard-function.md defines it.
///
/// Later releases may append fields to this struct and the other results, so each call takes their sizeof: see
/// fiveparton_result_size.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Hard {
    /// One of FIVEPARTON_STATUS_*.
    pub status: i32,
    /// At full colour with g = 1, averaged over incoming spins and colours, with no factor for identical particles.
    pub born: Estimate,
    /// c2, c1 and c0 in 2 Re(A0* A1) = born x prefactor (c2 / eps^2 + c1 / eps + c0), at full colour.
    pub virtual_correction: [Estimate; 3],
    /// The finite term of order x over the Born, at full colour.
    pub one_loop: Estimate,
    /// The same at leading colour.
    pub leading_colour_one_loop: Estimate,
    /// The finite term of order x^2 over the Born, at leading colour.
    pub leading_colour_two_loop: Estimate,
    /// The same at full colour. It is absent without FIVEPARTON_COLOUR_FULL.
    pub two_loop: Estimate,
    /// The part of the Born with the highest power of Nc. It comes with one loop.
    pub leading_colour_born: Estimate,
}

/// The colour-correlated Borns at one point.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct CorrelatedBorns {
    /// One of FIVEPARTON_STATUS_*.
    pub status: i32,
    /// As in the hard function.
    pub born: Estimate,
    /// The Born with the colour operator Ti.Tj inside, for legs i and j counted from 0. Each row sums to zero.
    pub pairs: [[Estimate; 5]; 5],
}

/// The complex terms of one helicity amplitude's finite remainder; docs/amplitudes.md defines them.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Remainders {
    /// One of FIVEPARTON_STATUS_*.
    pub status: i32,
    /// The tree, without i or couplings.
    pub tree: [f64; 2],
    /// One loop, for each power of Nf/Nc.
    pub one_loop: [[f64; 2]; 2],
    /// Two loops, for each power of Nf/Nc.
    pub two_loop: [[f64; 2]; 3],
    /// The largest estimated error of a term, over the larger of that term and the tree.
    pub error: f64,
}

/// The finite remainders of the coefficient of one colour structure; docs/full-colour.md defines them.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct PartialRemainders {
    /// One of FIVEPARTON_STATUS_*.
    pub status: i32,
    /// The complex coefficient of (alpha_s / 4 pi)^l Nc^i Nf^j is `terms[l][i + 4][j]`. Most are zero.
    pub terms: [[[[f64; 2]; 3]; 7]; 3],
    /// The largest estimated error of a term, over the larger of that term and the largest with the fewest loops.
    pub error: f64,
}

pub(crate) const ABSENT: Estimate = Estimate { value: f64::NAN, error: f64::INFINITY };

/// A struct that later releases may lengthen.
pub(crate) trait Record: Copy {
    /// That of a point without values.
    const INVALID: Self;
}

impl Record for Hard {
    const INVALID: Self = Self {
        status: FIVEPARTON_STATUS_INVALID,
        born: ABSENT,
        virtual_correction: [ABSENT; 3],
        one_loop: ABSENT,
        leading_colour_one_loop: ABSENT,
        leading_colour_two_loop: ABSENT,
        two_loop: ABSENT,
        leading_colour_born: ABSENT,
    };
}

impl Record for CorrelatedBorns {
    const INVALID: Self = Self { status: FIVEPARTON_STATUS_INVALID, born: ABSENT, pairs: [[ABSENT; 5]; 5] };
}

impl Record for Remainders {
    const INVALID: Self = Self {
        status: FIVEPARTON_STATUS_INVALID,
        tree: [f64::NAN; 2],
        one_loop: [[f64::NAN; 2]; 2],
        two_loop: [[f64::NAN; 2]; 3],
        error: f64::INFINITY,
    };
}

impl Record for PartialRemainders {
    const INVALID: Self =
        Self { status: FIVEPARTON_STATUS_INVALID, terms: [[[[f64::NAN; 2]; 3]; 7]; 3], error: f64::INFINITY };
}

pub(crate) fn estimate(known: impl Into<Option<fiveparton::Estimate>>) -> Estimate {
    known.into().map_or(ABSENT, |known| Estimate { value: known.value, error: known.error })
}

impl From<fiveparton::Hard> for Hard {
    fn from(hard: fiveparton::Hard) -> Self {
        Self {
            status: hard.status as i32,
            born: estimate(hard.born),
            virtual_correction: [0, 1, 2].map(|term| estimate(hard.virtual_correction.map(|terms| terms[term]))),
            one_loop: estimate(hard.one_loop),
            leading_colour_one_loop: estimate(hard.leading_colour.one_loop),
            leading_colour_two_loop: estimate(hard.leading_colour.two_loop),
            two_loop: estimate(hard.two_loop),
            leading_colour_born: estimate(hard.leading_colour.born),
        }
    }
}

impl From<fiveparton::CorrelatedBorns> for CorrelatedBorns {
    fn from(borns: fiveparton::CorrelatedBorns) -> Self {
        let pairs = borns.pairs.map(|row| row.map(estimate));
        Self { status: borns.status as i32, born: estimate(borns.born), pairs }
    }
}

impl From<fiveparton::Remainders> for Remainders {
    fn from(remainders: fiveparton::Remainders) -> Self {
        let parts = |term: fiveparton::Complex64| [term.re, term.im];
        Self {
            status: remainders.status as i32,
            tree: parts(remainders.tree),
            one_loop: remainders.one_loop.map(parts),
            two_loop: remainders.two_loop.map(parts),
            error: remainders.error,
        }
    }
}

impl From<fiveparton::PartialRemainders> for PartialRemainders {
    fn from(remainders: fiveparton::PartialRemainders) -> Self {
        let parts = |loops: usize, nc: usize, nf: usize| {
            let term = remainders.term(fiveparton::Power { loops: loops as u32, nc: nc as i32 - 4, nf: nf as u32 });
            [term.re, term.im]
        };
        let terms = from_fn(|loops| from_fn(|nc| from_fn(|nf| parts(loops, nc, nf))));
        Self { status: remainders.status as i32, terms, error: remainders.error }
    }
}
