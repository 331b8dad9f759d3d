//! Finite remainders: what is left of the amplitudes once their poles are subtracted (arXiv:2010.14525, section 1.1).

mod algebra;
mod operators;

pub(crate) use algebra::Algebra;

use crate::bare::Bare;
use crate::error::check;
use crate::{Fp, Partons, Result};
use algebra::Expansion;
use itertools::iproduct;
use operators::Operators;
use std::{collections::BTreeMap, fmt};

/// How the infrared poles are subtracted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Scheme {
    Catani,
    MsBar,
}

impl Scheme {
    const ALL: [Self; 2] = [Self::Catani, Self::MsBar];
}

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
        let scheme = if scheme == Scheme::Catani { "catani" } else { "msbar" };
        write!(f, "{scheme}_{}_loop_nf{nf}", if loops == 1 { "one" } else { "two" })
    }
}

/// For each part, the coefficient of each monomial of pentagon functions.
pub(crate) type Remainders = BTreeMap<Part, Vec<Fp>>;

/// The remainders are quadratic in Nf/Nc, so three values give each power.
const FLAVOURS: [i64; 3] = [0, 1, -1];

/// Twice the weight of each of those values in each power.
const POWERS: [[i64; 3]; 3] = [[2, 0, 0], [0, 1, -1], [-2, 1, 1]];

/// The subtraction for some partons, which serves every point.
pub(crate) struct Subtraction<'a> {
    algebra: &'a Algebra,
    renormalisation: Vec<[Expansion<'a>; 3]>,
    infrared: BTreeMap<(Scheme, usize), [Expansion<'a>; 2]>,
}

impl<'a> Subtraction<'a> {
    pub fn new(algebra: &'a Algebra, partons: Partons) -> Result<Self> {
        let operators = FLAVOURS.map(|n| Operators { algebra, partons, n: Fp::int(n) });
        let infrared = |(scheme, k): (Scheme, usize)| Ok(((scheme, k), operators[k].infrared(scheme)?));
        Ok(Self {
            algebra,
            renormalisation: operators.iter().map(Operators::renormalisation).collect(),
            infrared: iproduct!(Scheme::ALL, 0..FLAVOURS.len()).map(infrared).collect::<Result<_>>()?,
        })
    }

    /// The remainders at one point. Fails unless every pole cancels.
    pub fn remainders(&self, bare: &Bare) -> Result<Remainders> {
        let one_loop = bare.one_loop.each_ref().map(|part| self.algebra.sum_of_integrals(bare.two_loop[0].len(), part));
        let two_loop = bare.two_loop.each_ref().map(|part| self.algebra.sum_of_integrals(0, part));
        let [tree, ..] = self.algebra.number(bare.tree).orders;
        let zero = vec![Fp::ZERO; tree.len()];
        let mut remainders = Remainders::from([(Part::Tree, tree)]);
        for (&(scheme, k), [i1, i2]) in &self.infrared {
            let at_n = |parts: &[Expansion<'a>]| {
                parts
                    .iter()
                    .rev()
                    .fold(self.algebra.number(Fp::ZERO), |sum, part| sum * Fp::int(FLAVOURS[k]) + part.clone())
            };
            let ([z1, z2, z21], bare_one_loop) = (&self.renormalisation[k], at_n(&one_loop));
            let a1 = bare_one_loop.clone() + z1.clone() * bare.tree;
            let a2 = at_n(&two_loop) + z21.clone() * &bare_one_loop + z2.clone() * bare.tree;
            let r1 = a1.clone() - i1.clone() * bare.tree;
            let r2 = a2 - i1.clone() * &a1 - i2.clone() * bare.tree;
            for (loops, remainder) in [(1, r1), (2, r2)] {
                for (order, pole) in remainder.orders[..2 * loops].iter().enumerate() {
                    check!(
                        *pole == zero,
                        "at {loops} loops and Nf/Nc = {}, the pole of order {} is left ({scheme:?})",
                        FLAVOURS[k],
                        2 * loops - order
                    );
                }
                for (nf, weights) in POWERS.iter().enumerate().take(loops + 1) {
                    let sum = remainders.entry(Part::Loops { scheme, loops, nf }).or_insert_with(|| zero.clone());
                    crate::linear::subtract(sum, Fp::ratio(-weights[k], 2), &remainder.orders[2 * loops]);
                }
            }
        }
        Ok(remainders)
    }
}
