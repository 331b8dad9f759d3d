//! From bare amplitudes to the finite remainders of one colour structure.

use super::algebra::{Algebra, Total};
use super::graded::Power;
use super::operators::{ColourSpace, Kernels, Operators, Row, Scheme};
use crate::exact::series::Series;
use crate::{Error, Fp, Result};
use std::collections::BTreeMap;

/// A sum of the algebra's integrals, each with ε^(2 loops) times its coefficient.
pub(crate) type Integrals = Vec<(usize, Series)>;

/// An unrenormalised amplitude in colour space. Two loops are needed only for the one structure.
#[derive(Default)]
pub(crate) struct ColourVector {
    pub tree: BTreeMap<(usize, Power), Fp>,
    pub one_loop: BTreeMap<(usize, Power), Integrals>,
    pub two_loop: BTreeMap<Power, Integrals>,
}

/// Those monomials of pentagon functions whose coefficients are not zero, with these.
pub(crate) type Remainder = Vec<(usize, Fp)>;

/// The subtraction for one structure, which serves every point.
pub(crate) struct Subtraction<'a> {
    algebra: &'a Algebra,
    structure: usize,
    kernels: Vec<(Scheme, Kernels<'a>)>,
}

impl<'a> Subtraction<'a> {
    pub fn new(algebra: &'a Algebra, space: &ColourSpace, structure: usize) -> Result<Self> {
        let kernels = |scheme| Ok((scheme, Operators { algebra, space }.kernels(scheme, structure)?));
        Ok(Self { algebra, structure, kernels: Scheme::ALL.into_iter().map(kernels).collect::<Result<_>>()? })
    }

    /// Whether the remainders depend on the one loop of a structure.
    pub fn needs_one_loop(&self, structure: usize) -> bool {
        self.kernels.iter().any(|(_, own)| own.one_loop_in_two_loop.0.keys().any(|key| key.0 == structure))
    }

    /// The remainders of one and two loops for each power that `wanted` accepts. Fails unless all their poles cancel.
    pub fn remainders(
        &self,
        bare: &ColourVector,
        wanted: impl Fn(usize, Power) -> bool,
    ) -> Result<BTreeMap<(Scheme, usize, Power), Remainder>> {
        let sum = |integrals: &Integrals| self.algebra.sum_of_integrals(integrals.iter().copied()).expansion();
        let tree: Row = bare.tree.iter().map(|(&key, &value)| (key, self.algebra.number(value))).collect();
        let one_loop: Row = bare.one_loop.iter().map(|(&key, integrals)| (key, sum(integrals))).collect();
        let two_loop: Row = bare.two_loop.iter().map(|(&power, own)| ((self.structure, power), sum(own))).collect();
        let unit: Row = [((self.structure, Power::default()), self.algebra.number(Fp::ONE))].into_iter().collect();
        let mut remainders = BTreeMap::new();
        for (scheme, kernels) in &self.kernels {
            let products = [
                (1, &unit, &one_loop),
                (1, &kernels.tree_in_one_loop, &tree),
                (2, &unit, &two_loop),
                (2, &kernels.one_loop_in_two_loop, &one_loop),
                (2, &kernels.tree_in_two_loop, &tree),
            ];
            let mut totals = BTreeMap::new();
            for (loops, row, column) in products {
                for ((&(i, left), x), (&(j, right), y)) in itertools::iproduct!(&row.0, &column.0) {
                    if i == j && wanted(loops, left + right) {
                        totals
                            .entry((loops, left + right))
                            .or_insert_with(|| Total::new(self.algebra))
                            .add_product(x, y);
                    }
                }
            }
            for ((loops, power), total) in totals {
                let terms = total.expansion().terms;
                if let Some(&((order, _), _)) = terms.first().filter(|((order, _), _)| *order < 2 * loops) {
                    let (Power { nc, nf }, depth) = (power, 2 * loops - order);
                    let place = format!("at {loops} loops and Nc^{nc} Nf^{nf}");
                    return Err(Error::Check(format!("{place}, the pole of order {depth} is left ({scheme:?})")));
                }
                let finite = terms.into_iter().take_while(|((order, _), _)| *order == 2 * loops);
                remainders
                    .insert((*scheme, loops, power), finite.map(|((_, monomial), value)| (monomial, value)).collect());
            }
        }
        Ok(remainders)
    }
}
