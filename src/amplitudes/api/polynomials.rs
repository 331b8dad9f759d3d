//! The corrections as polynomials in the scale's logarithm and the number of flavours.

use super::estimate::Estimate;
use super::hard::Hard;
use crate::Status;
use crate::number::{Ball, Pair, Precise, Real};
use std::array::from_fn;

/// The powers of the logarithm and of Nf at two loops.
const LOGARITHMS: usize = 5;
const FLAVOURS: usize = 3;

/// Σ `coefficients[k][j]` lnᵏ(μ²/s12) Nfʲ.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Polynomial {
    /// At L loops, those with j > L or k + j > 2L are zero.
    pub coefficients: [[Estimate; FLAVOURS]; LOGARITHMS],
}

/// The corrections of a [`Hard`] function for any scale and any number of flavours. Each is absent where it is there.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Polynomials {
    /// The worst status of the values that fix them, which reach from μ = √s12/64 to 4 √s12 and from Nf = 0 to 8.
    pub status: Status,
    /// As in [`Hard`].
    pub born: Estimate,
    /// One loop at full colour.
    pub one_loop: Option<Polynomial>,
    /// Two loops at full colour.
    pub two_loop: Option<Polynomial>,
    /// One loop at leading colour.
    pub leading_one_loop: Option<Polynomial>,
    /// Two loops at leading colour.
    pub leading_two_loop: Option<Polynomial>,
}

impl Polynomial {
    /// Its value for a logarithm ln(μ²/s12) and a number of flavours.
    pub fn at(&self, logarithm: f64, flavours: f64) -> f64 {
        let in_flavours = |row: &[Estimate; FLAVOURS]| row.iter().rfold(0.0, |sum, own| sum * flavours + own.value);
        self.coefficients.iter().rfold(0.0, |sum, row| sum * logarithm + in_flavours(row))
    }
}

impl Polynomials {
    /// The flavours and the μ/√s12 at which the hard function is taken.
    pub(crate) const FLAVOURS: [u32; FLAVOURS] = [0, 4, 8];
    pub(crate) const SCALES: [f64; LOGARITHMS] = [1.0 / 64.0, 1.0 / 16.0, 1.0 / 4.0, 1.0, 4.0];

    /// Those that have these values for each of the flavours, at these logarithms.
    pub(crate) fn through(values: &[[Hard; LOGARITHMS]; FLAVOURS], logarithms: [Precise; LOGARITHMS]) -> Self {
        let flavours = Self::FLAVOURS.map(|count| Pair::from_double(count.into()));
        let polynomial = |loops: usize, correction: fn(&Hard) -> Option<Estimate>| {
            correction(&values[0][0])?;
            let ball = |hard: &Hard| {
                let Estimate { value, error } = correction(hard).unwrap_or(Estimate::VOID);
                Ball { centre: Pair::from_double(value), radius: error }
            };
            let by_flavours = values.each_ref().map(|row| interpolated(logarithms, row.each_ref().map(ball)));
            let row = |k: usize| {
                let (row, is_zero) =
                    (interpolated(flavours, by_flavours.map(|own| own[k])), |j| j > loops || k + j > 2 * loops);
                let estimate = |j: usize| Some(Estimate::rounded(row[j])).filter(|own| own.value.is_finite());
                from_fn(|j| if is_zero(j) { Estimate::default() } else { estimate(j).unwrap_or(Estimate::VOID) })
            };
            Some(Polynomial { coefficients: from_fn(row) })
        };
        Self {
            status: values
                .as_flattened()
                .iter()
                .map(|own| own.status)
                .max_by_key(|&own| own as i32)
                .unwrap_or_default(),
            born: values[0][0].born,
            one_loop: polynomial(1, |hard| hard.one_loop),
            two_loop: polynomial(2, |hard| hard.two_loop),
            leading_one_loop: polynomial(1, |hard| hard.leading_colour.one_loop),
            leading_two_loop: polynomial(2, |hard| hard.leading_colour.two_loop),
        }
    }
}

/// The coefficients of Lagrange's polynomial.
fn interpolated<const N: usize>(nodes: [Precise; N], values: [Ball<Precise>; N]) -> [Ball<Precise>; N] {
    let zero = Pair::from_double(0.0);
    let mut sum = [Ball::exact(zero); N];
    for (own, value) in values.into_iter().enumerate() {
        let mut basis = from_fn::<_, N, _>(|power| Pair::from_double(f64::from(power == 0)));
        for other in (0..N).filter(|&other| other != own) {
            let (inverse, below) =
                ((nodes[own] - nodes[other]).recip(), |k: usize| if k == 0 { zero } else { basis[k - 1] });
            basis = from_fn(|k| (below(k) - nodes[other] * basis[k]) * inverse);
        }
        sum = from_fn(|power| sum[power] + Ball::near(basis[power]) * value);
    }
    sum
}
