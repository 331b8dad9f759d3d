//! Unrenormalised amplitudes at a point, as coefficients of pure integrals.

use super::{Reduction, Table};
use crate::exact::series::Series;
use crate::integrand::{Integrand, Integrands};
use crate::masters::{PureIntegral, rotated};
use crate::{Amplitude, Family, Fp, Partons, Point, Result};
use fiveparton_algebra::LEGS;
use itertools::iproduct;

/// One amplitude at one point. At L loops it holds ε^(2L) times each pure integral's coefficient, for each power of
/// Nf/Nc.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Bare {
    pub tree: Fp,
    pub one_loop: [Vec<Series>; 2],
    pub two_loop: [Vec<Series>; 3],
}

impl Bare {
    /// The tree and one loop, in which every Feynman rule takes part.
    pub fn up_to_one_loop(integrands: &mut Integrands, table: &Table, partons: Partons) -> Result<Self> {
        let norm = partons.normalisation();
        let mut bare = Self { tree: integrands.tree(partons)? * norm, ..Self::default() };
        add(&mut bare.one_loop, table, integrands.one_loop(partons)?, norm).map(|()| bare)
    }
}

/// One of the ten points that share their integrals with a given one.
#[derive(Clone, Copy)]
pub(crate) struct Image {
    first: usize,
    conjugate: bool,
}

impl Image {
    pub const COUNT: usize = 2 * LEGS;

    pub fn all() -> impl Iterator<Item = Self> + Clone {
        iproduct!([false, true], 0..LEGS).map(|(conjugate, first)| Self { first, conjugate })
    }

    pub fn of(self, point: Point) -> Point {
        if self.conjugate { point.conjugated() } else { point }.rotated(self.first)
    }

    /// The partons whose amplitude at a point is that of `partons` at its image.
    fn partons(self, partons: Partons) -> Partons {
        if self.conjugate { partons.flipped() } else { partons }.placed_at(self.first)
    }

    /// Coefficients of the integrals at a point, as those of the integrals at its image.
    fn coefficients(self, basis: &[PureIntegral], coefficients: &[Series]) -> Vec<Series> {
        let sign = |pure: &PureIntegral| if self.conjugate && pure.is_odd() { -Fp::ONE } else { Fp::ONE };
        basis
            .iter()
            .enumerate()
            .map(|(index, pure)| coefficients[rotated(basis, index, self.first)] * sign(pure))
            .collect()
    }
}

/// The reductions of one and two loops, which serve every point and every prime.
pub(crate) struct Reductions(pub [Reduction; 2]);

impl Reductions {
    pub fn learn() -> Result<Self> {
        Ok(Self([Reduction::learn(1)?, Reduction::learn(2)?]))
    }

    /// Any partons at one point.
    pub fn amplitudes(&self, point: Point, wanted: &[Partons]) -> Result<Vec<Bare>> {
        let family = Family::at(point)?;
        let (one_loop, two_loop) = (self.0[0].at(&family)?, self.0[1].at(&family)?);
        let mut amplitudes = vec![Bare::default(); wanted.len()];
        for first in 0..LEGS {
            // The large pieces serve only one starting leg, so memory is freed before the next.
            let mut integrands = Integrands::new(&family);
            for (bare, &partons) in amplitudes.iter_mut().zip(wanted) {
                let norm = partons.normalisation();
                if first == 0 {
                    *bare = Bare::up_to_one_loop(&mut integrands, &one_loop, partons)?;
                }
                add(&mut bare.two_loop, &two_loop, integrands.two_loop(partons, first)?, norm)?;
            }
        }
        Ok(amplitudes)
    }

    /// Each amplitude at the ten images of a point, for the price of one reduction.
    pub fn orbit(&self, point: Point, amplitudes: &[Amplitude]) -> Result<Vec<Bare>> {
        let cases = iproduct!(amplitudes, Image::all());
        let wanted: Vec<_> = cases.clone().map(|(amplitude, image)| image.partons(amplitude.partons())).collect();
        let moved = |(bare, (_, image)): (Bare, (_, Image))| Bare {
            tree: bare.tree,
            one_loop: bare.one_loop.map(|part| image.coefficients(&self.0[0].system.basis, &part)),
            two_loop: bare.two_loop.map(|part| image.coefficients(&self.0[1].system.basis, &part)),
        };
        Ok(self.amplitudes(point, &wanted)?.into_iter().zip(cases).map(moved).collect())
    }
}

fn add<const N: usize>(sums: &mut [Vec<Series>; N], table: &Table, integrands: [Integrand; N], norm: Fp) -> Result<()> {
    for (sums, integrand) in sums.iter_mut().zip(integrands) {
        let reduced = table.reduce(&integrand)?;
        sums.resize(reduced.len(), Series::default());
        sums.iter_mut().zip(reduced).for_each(|(sum, term)| *sum = *sum + term * norm);
    }
    Ok(())
}
