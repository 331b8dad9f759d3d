//! Partial amplitudes: the coefficients of single colour tensors, as the derivation has written them.

use super::contraction::Contraction;
use super::factored::{Factored, Operands};
use crate::amplitudes::api::{Power, Scheme, Settings};
use crate::amplitudes::tables::{AMPLITUDES, Entries, ORDERED, PARTIALS, TermTable};
use crate::coefficients::workload::{Criteria, Workload};
use crate::number::elementary::{fraction, power};
use crate::number::{Complex, Ordered, Pair, Precise, Real, Scalable, Triple, Working};
use crate::{Error, Precision, Set, Signs};
use fiveparton_algebra::Permutation;
use std::collections::BTreeSet;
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
    Planar(Contraction),
    /// Partial remainders, each with its power of Nc.
    Full(Vec<(&'static Factored, Precise)>),
}

/// The plan of just the coefficients that some partial amplitudes read.
pub struct Coefficients {
    pub workload: Workload,
    /// Where the terms expect each of its outputs.
    pub places: Vec<usize>,
    /// The legs that feed its own.
    pub legs: Permutation,
}

/// The terms of a partial amplitude.
pub struct Partial {
    pub terms: Vec<Term>,
    pub coefficients: Arc<Coefficients>,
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
    /// The built-in set, or the folder of sets, that holds its coefficients.
    pub fn folder(self) -> &'static str {
        match self {
            Self::Tree(_) | Self::Primitives(_) => "one_loop",
            Self::Summed(..) | Self::Separate(_) => "lc",
            Self::Full(number, _) => PARTIALS[number].ansatz,
        }
    }

    /// The partial amplitudes that share its [`Coefficients`]: at full colour, all of the same helicities.
    pub fn family(self) -> Vec<Self> {
        let Self::Full(number, extent) = self else { return vec![self] };
        let helicities = |number: usize| PARTIALS[number].name.rsplit_once('/').map(|parts| parts.0);
        (0..PARTIALS.len())
            .filter(|&own| helicities(own) == helicities(number))
            .map(|own| Self::Full(own, extent))
            .collect()
    }

    /// The set that holds a coefficient, and its place in that.
    fn coefficient(self, row: usize) -> (String, u32) {
        match self {
            Self::Tree(number) | Self::Primitives(number) => (format!("one_loop/{}", ORDERED[number].name), row as u32),
            Self::Summed(number, _) | Self::Separate(number) => {
                let (power, place) = AMPLITUDES[number].functions[row];
                (format!("lc/{}/nf{power}", AMPLITUDES[number].name), place)
            }
            Self::Full(..) => (self.folder().to_owned(), row as u32),
        }
    }

    pub fn terms(self, settings: &Settings) -> Vec<Term> {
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
            sum: Sum::Full(terms),
            is_complex: loops == 1,
        }
    };
    let (most, highest) = match extent {
        Extent::Powers => {
            return powers(number, settings.scheme)
                .into_iter()
                .map(|own| term(own.loops, &|other| other == own, 1))
                .collect();
        }
        Extent::Loops(loops) => (loops, loops),
        Extent::Squared => (2, if PARTIALS[number].ansatz.ends_with("mhv") { 2 } else { 1 }),
    };
    let orders = (0..=most).flat_map(|loops| (0..=loops).map(move |nf| (loops, nf)));
    orders.map(|(loops, nf)| term(loops, &|own| own.nf == nf && loops <= highest, settings.colours)).collect()
}

impl Term {
    fn planar(tables: impl IntoIterator<Item = (Entries, Triple)>, is_complex: bool) -> Self {
        let contraction = Contraction::new(tables);
        Self { weight: contraction.weight, sum: Sum::Planar(contraction), is_complex }
    }

    fn coefficients(&self) -> Vec<usize> {
        match &self.sum {
            Sum::Planar(own) => own.coefficients().collect(),
            Sum::Full(terms) => terms.iter().flat_map(|own| own.0.coefficients()).collect(),
        }
    }

    /// Its sum for each part of the monomials, and the variance of both.
    #[inline(always)]
    pub fn evaluate<T: Working>(&self, like: T::Vector, operands: &Operands<T>) -> ([Complex<T>; 2], T::Vector) {
        let zero = T::exactly(like, 0.0);
        let (mut sums, mut variance) = ([Complex::new(zero, zero); 2], like.splat(0.0));
        match &self.sum {
            Sum::Planar(own) => {
                for (sum, monomials) in sums.iter_mut().zip(operands.monomials) {
                    let (part, own) = own.evaluate(like, operands.coefficients, monomials, operands.variances);
                    (*sum, variance) = (part, variance + own);
                }
            }
            Sum::Full(terms) => {
                for &(factored, factor) in terms {
                    let ((parts, own), scale) = (factored.evaluate(like, operands), T::everywhere(like, factor));
                    sums = [parts[0].scaled_add(scale, sums[0]), parts[1].scaled_add(scale, sums[1])];
                    variance = own.mul_add(like.splat(factor.hi * factor.hi), variance);
                }
            }
        }
        (sums, variance)
    }
}

impl Coefficients {
    /// Those that some terms of a partial amplitude's family read. `sets` are those of its [folder](PartialName::folder).
    pub fn new<'a>(name: PartialName, terms: impl Iterator<Item = &'a Term>, sets: &[Set]) -> Result<Self, Error> {
        let places = Vec::from_iter(BTreeSet::from_iter(terms.flat_map(Term::coefficients)));
        let alone = |&row: &usize| {
            let (name, index) = name.coefficient(row);
            let mut set = sets.iter().find(|set| set.name() == name).ok_or(Error::UnknownSet { name })?.clone();
            set.outputs = set.outputs.start + index..set.outputs.start + index + 1;
            Ok(set)
        };
        let criteria = Criteria { target: 0.0, precision: Precision::Adaptive, signs: Signs::AllOutgoing };
        let workload = Workload::new(places.iter().map(alone).collect::<Result<_, Error>>()?, criteria);
        let legs = if let PartialName::Full(number, _) = name { Permutation::new(PARTIALS[number].legs) } else { None };
        Ok(Self { workload, places, legs: legs.unwrap_or(Permutation::IDENTITY) })
    }
}

impl Partial {
    pub fn new(terms: Vec<Term>, coefficients: Arc<Coefficients>) -> Self {
        Self { weight: terms.iter().map(|term| term.weight).fold(0, usize::max), terms, coefficients }
    }
}
