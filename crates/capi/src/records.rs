//! The structs that receive amplitudes and their squares.

use crate::FIVEPARTON_STATUS_INVALID;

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
/// Later releases may append fields to this struct and the two below, so each call takes their sizeof: see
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

const ABSENT: Estimate = Estimate { value: f64::NAN, error: f64::INFINITY };

/// One of the structs above that begin with a status.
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

fn estimate(known: impl Into<Option<fiveparton::Estimate>>) -> Estimate {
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
