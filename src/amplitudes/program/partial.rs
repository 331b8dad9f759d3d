//! Partial amplitudes: the coefficients of single colour tensors, as the derivation has written them.

use super::coefficients::Coefficients;
use super::contraction::Contraction;
use super::factored::{Factored, Line, Operands};
use crate::amplitudes::api::{Power, Scheme, Settings};
use crate::amplitudes::tables::{AMPLITUDES, Entries, ORDERED, PARTIALS, PLANAR, PartialTable, TermTable};
use crate::number::elementary::{fraction, power};
use crate::number::{Complex, Ordered, Pair, Precise, Real, Scalable, Triple, Working};
use fiveparton_algebra::Permutation;
use std::collections::{BTreeMap, BTreeSet};
use std::iter::{once, successors};
use std::sync::Arc;

/// The name of a partial amplitude. The first of its terms is the tree, if it has one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum PartialName {
    /// One of [`ORDERED`], with no other term.
    Tree(usize),
    /// The same with the three terms in ε of each routing.
    Primitives(usize),
    /// One of [`AMPLITUDES`] with R1 and R2 for so many flavours, as far as its square needs them.
    Summed(usize, u32),
    /// The same with each power of Nf/Nc as a term of its own.
    Separate(usize),
    /// The same through one loop, with the terms of full colour.
    OneLoop(usize),
    /// One of [`PARTIALS`].
    Full(usize, Extent),
}

/// Which terms of full colour are wanted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Extent {
    /// Each power of Nf through so many loops.
    Loops(u32),
    /// The same through two loops, as far as its square needs them.
    Squared,
    /// Each of its [`powers`].
    Powers,
}

/// One term of a partial amplitude.
pub struct Term {
    sum: Sum,
    /// The highest weight of a monomial in it.
    pub weight: usize,
    /// Whether the sum over the monomials' imaginary parts is always wanted too.
    pub is_complex: bool,
}

enum Sum {
    Sparse(Contraction),
    /// Each with a factor, which at full colour is a power of Nc.
    Tiled(Vec<(Arc<Factored>, Precise)>),
}

/// The terms of a partial amplitude.
pub struct Partial {
    pub terms: Vec<Term>,
    pub coefficients: &'static Coefficients,
    /// The legs that feed those of the coefficients.
    pub legs: Permutation,
    /// The highest weight of a monomial in them.
    pub weight: usize,
}

/// The terms of one of [`PARTIALS`] in a scheme, with their numbers.
fn tables(number: usize, scheme: Scheme) -> impl Iterator<Item = (usize, &'static TermTable)> {
    PARTIALS[number].terms.iter().enumerate().filter(move |own| !own.1.is_catani || scheme == Scheme::Catani)
}

/// The powers that occur in one of [`PARTIALS`], in rising order.
pub fn powers(number: usize, scheme: Scheme) -> Vec<Power> {
    BTreeSet::from_iter(tables(number, scheme).map(|own| own.1.power)).into_iter().collect()
}

impl PartialName {
    /// The number of its plan, and the legs that feed that plan's.
    fn plan(self) -> (usize, Option<Permutation>) {
        match self {
            Self::Tree(number) => (ORDERED[number].plans[0], None),
            Self::Primitives(number) => (ORDERED[number].plans[1], None),
            Self::Summed(number, _) => {
                (AMPLITUDES[number].plans[usize::from(!AMPLITUDES[number].tree.is_empty())], None)
            }
            Self::OneLoop(number) => (AMPLITUDES[number].plans[0], None),
            Self::Separate(number) => (AMPLITUDES[number].plans[1], None),
            Self::Full(number, extent) => {
                let PartialTable { plans, legs, .. } = &PARTIALS[number];
                (plans[usize::from(extent.loops(number) > 1)], Permutation::new(*legs))
            }
        }
    }

    fn terms(self, settings: &Settings) -> Vec<Term> {
        let one = Triple::from_double(1.0);
        let alone = |entries| Term::planar([(entries, one)], false);
        let loops = |number: usize| AMPLITUDES[number].loops[settings.scheme as usize];
        match self {
            Self::Tree(number) => vec![alone(ORDERED[number].tree)],
            Self::Primitives(number) => once(ORDERED[number].tree)
                .chain(ORDERED[number].loops.iter().flat_map(|own| own.1))
                .map(alone)
                .collect(),
            Self::Summed(number, flavours) => {
                let (tree, loops, n) =
                    (AMPLITUDES[number].tree, loops(number), fraction(flavours.into(), settings.colours.into()));
                let summed = |tables: &[Entries], is_complex| {
                    Term::planar(
                        tables.iter().copied().zip(successors(Some(one), |&power| Some(power * n))),
                        is_complex,
                    )
                };
                // Without a tree, an amplitude enters only as the square of one loop.
                vec![
                    alone(tree),
                    summed(&loops[..2], true),
                    summed(if tree.is_empty() { &[] } else { &loops[2..] }, false),
                ]
            }
            Self::Separate(number) => once(AMPLITUDES[number].tree).chain(loops(number)).map(alone).collect(),
            Self::OneLoop(number) => {
                let of_gluons = Term::planar([(loops(number)[0], Triple::from_double(settings.colours.into()))], true);
                vec![alone(AMPLITUDES[number].tree), of_gluons, alone(loops(number)[1])]
            }
            Self::Full(number, extent) => full_terms(number, extent, settings),
        }
    }
}

fn full_terms(number: usize, extent: Extent, settings: &Settings) -> Vec<Term> {
    let term = |loops: u32, is_wanted: &dyn Fn(Power) -> bool, colours: u32| {
        let wanted = tables(number, settings.scheme).filter(|own| own.1.power.loops == loops && is_wanted(own.1.power));
        let factor = |table: &TermTable| power(Pair::from_double(colours.into()), table.power.nc);
        let terms: Vec<_> = wanted.map(|(term, table)| (Factored::of(number, term), factor(table))).collect();
        Term {
            weight: terms.iter().map(|own| own.0.weight).fold(0, usize::max),
            sum: Sum::Tiled(terms),
            is_complex: loops == 1,
        }
    };
    let (most, highest) = match extent {
        Extent::Powers => {
            let powers = powers(number, settings.scheme).into_iter();
            return powers.map(|own| term(own.loops, &|other| other == own, 1)).collect();
        }
        Extent::Loops(loops) => (loops, loops),
        Extent::Squared => (2, extent.loops(number)),
    };
    let orders = (0..=most).flat_map(|loops| (0..=loops).map(move |nf| (loops, nf)));
    orders.map(|(loops, nf)| term(loops, &|own| own.nf == nf && loops <= highest, settings.colours)).collect()
}

impl Extent {
    /// The most loops that are computed of one of [`PARTIALS`]. Without a tree, a square needs only one.
    fn loops(self, number: usize) -> u32 {
        let has_tree = || PARTIALS[number].name.split('/').nth(1).is_some_and(|signs| signs.matches('m').count() == 2);
        match self {
            Self::Loops(loops) => loops,
            Self::Squared if !has_tree() => 1,
            _ => 2,
        }
    }
}

impl Term {
    /// From a sum of tables, each with a factor such as a power of Nf/Nc.
    fn planar(tables: impl IntoIterator<Item = (Entries, Triple)>, is_complex: bool) -> Self {
        let mut rows = BTreeMap::<usize, BTreeMap<usize, Triple>>::new();
        for (entries, factor) in tables {
            for (row, column, value) in entries.iter() {
                let sum = rows.entry(row).or_default().entry(column).or_insert(Triple::from_double(0.0));
                *sum = value.mul_add(factor, *sum);
            }
        }
        let columns = rows.values().flat_map(BTreeMap::keys);
        let weight = columns.map(|&column| PLANAR.monomials[column].weight).fold(0, usize::max);
        let rows = rows.into_iter().map(|(row, entries)| (row, Vec::from_iter(entries)));
        // Only the rows of two loops are long enough for tiles.
        let sum = if weight > 2 {
            let line =
                |(row, function)| Line { coefficient: vec![(row, 1.0)], function, scale: Triple::from_double(1.0) };
            Sum::Tiled(vec![(Arc::new(Factored::new(&PLANAR, rows.map(line).collect())), Pair::from_double(1.0))])
        } else {
            Sum::Sparse(Contraction::new(rows))
        };
        Self { sum, weight, is_complex }
    }

    /// Its sum for each part of the monomials, and the variance of both.
    #[inline(always)]
    pub fn evaluate<T: Working>(&self, like: T::Vector, operands: &Operands<T>) -> ([Complex<T>; 2], T::Vector) {
        let zero = T::exactly(like, 0.0);
        let (mut sums, mut variance) = ([Complex::new(zero, zero); 2], like.splat(0.0));
        match &self.sum {
            Sum::Sparse(own) => {
                for (sum, monomials) in sums.iter_mut().zip(operands.monomials) {
                    let (part, own) = own.evaluate(like, operands.coefficients, monomials, operands.variances);
                    (*sum, variance) = (part, variance + own);
                }
            }
            Sum::Tiled(terms) => {
                for &(ref factored, factor) in terms {
                    let ((parts, own), scale) = (factored.evaluate(like, operands), T::everywhere(like, factor));
                    sums = [parts[0].scaled_add(scale, sums[0]), parts[1].scaled_add(scale, sums[1])];
                    variance = own.mul_add(like.splat(factor.hi * factor.hi), variance);
                }
            }
        }
        (sums, variance)
    }
}

impl Partial {
    pub fn new(name: PartialName, settings: &Settings) -> Self {
        let (terms, (plan, legs)) = (name.terms(settings), name.plan());
        let weight = terms.iter().map(|term| term.weight).fold(0, usize::max);
        Self { terms, coefficients: Coefficients::of(plan), legs: legs.unwrap_or(Permutation::IDENTITY), weight }
    }
}
