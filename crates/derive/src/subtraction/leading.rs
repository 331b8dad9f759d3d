//! The remainders at leading colour, where colour space has one dimension and a = αs Nc/4π.

use super::algebra::Algebra;
use super::graded::Power;
use super::operators::{ColourSpace, Pair, Scheme};
use super::remainders::{ColourVector, Subtraction};
use crate::exact::series::Series;
use crate::masters::basis;
use crate::reduction::bare::Bare;
use crate::{Fp, Partons, Result};
use fiveparton_algebra::{LEGS, PAIRS};
use itertools::iproduct;
use std::{array::from_fn, collections::BTreeMap, fmt};

/// One term of an amplitude's expansion in the coupling and in Nf/Nc.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Part {
    Tree,
    Loops { scheme: Scheme, loops: usize, nf: usize },
}

impl Part {
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        let orders = iproduct!(Scheme::ALL, 1..=2, 0..=2).filter(|(_, loops, nf)| nf <= loops);
        [Self::Tree].into_iter().chain(orders.map(|(scheme, loops, nf)| Self::Loops { scheme, loops, nf }))
    }

    /// The power of Nf/Nc.
    pub fn nf(self) -> usize {
        if let Self::Loops { nf, .. } = self { nf } else { 0 }
    }
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self::Loops { scheme, loops, nf } = *self else { return f.write_str("tree") };
        write!(f, "{}_{}_loop_nf{nf}", scheme.name(), if loops == 1 { "one" } else { "two" })
    }
}

/// For each part, the coefficient of each monomial of pentagon functions.
pub(crate) type Remainders = BTreeMap<Part, Vec<Fp>>;

/// The subtraction for some partons in colour order.
pub(crate) struct LeadingSubtraction<'a>(&'a Algebra, Subtraction<'a>);

impl<'a> LeadingSubtraction<'a> {
    pub fn new(algebra: &'a Algebra, partons: Partons) -> Result<Self> {
        let pair = |leg: usize| Pair {
            number: PAIRS.iter().position(|&(i, j)| [(i, j), (j, i)].contains(&(leg, (leg + 1) % LEGS))).unwrap_or(0),
            bubble: (basis(2).len() + leg, Fp::ONE),
            charges: vec![vec![(0, 1, Fp::ratio(-1, 2))]],
        };
        let space = ColourSpace {
            is_quark: from_fn(|leg| partons.is_quark(leg)),
            pairs: partons.dipoles().map(pair).collect(),
        };
        Ok(Self(algebra, Subtraction::new(algebra, &space, 0)?))
    }

    /// The remainders at one point. Fails unless every pole cancels.
    pub fn remainders(&self, bare: &Bare) -> Result<Remainders> {
        let numbered = |first: usize, part: &[Series]| (first..).zip(part.iter().copied()).collect();
        let first = bare.two_loop[0].len();
        let vector = ColourVector {
            tree: [((0, Power::default()), bare.tree)].into(),
            one_loop: (0..)
                .zip(&bare.one_loop)
                .map(|(nf, part)| ((0, Power::new(1 - nf, nf)), numbered(first, part)))
                .collect(),
            two_loop: (0..).zip(&bare.two_loop).map(|(nf, part)| (Power::new(2 - nf, nf), numbered(0, part))).collect(),
        };
        let sparse = self.1.remainders(&vector, |loops, power| power.nc + power.nf == loops as i32)?;
        let mut remainders: Remainders = Part::all().map(|part| (part, vec![Fp::ZERO; self.0.monomials()])).collect();
        let loops = sparse
            .into_iter()
            .map(|((scheme, loops, power), terms)| (Part::Loops { scheme, loops, nf: power.nf as usize }, terms));
        for (part, terms) in loops.chain([(Part::Tree, vec![(0, bare.tree)])]) {
            remainders
                .entry(part)
                .and_modify(|row| terms.into_iter().for_each(|(monomial, value)| row[monomial] = value));
        }
        Ok(remainders)
    }
}
