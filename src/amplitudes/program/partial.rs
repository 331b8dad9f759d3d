//! Partial amplitudes: the coefficients of single colour tensors, as the derivation has written them.

use super::contraction::Contraction;
use crate::amplitudes::api::Settings;
use crate::amplitudes::tables::{AMPLITUDES, Entries, ORDERED};
use crate::coefficients::workload::{Criteria, Workload};
use crate::number::{Pair, Real, elementary::fraction};
use crate::{Error, Precision, Set, Signs};
use std::iter::{once, successors};

/// The name of a partial amplitude. The first of its terms is always the tree.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum PartialName {
    /// One of [`ORDERED`], with no other term.
    Tree(usize),
    /// The same with the three terms in ε of each routing.
    Primitives(usize),
    /// One of [`AMPLITUDES`] with R1 and R2, as far as its square needs them.
    Summed(usize),
    /// The same with each power of Nf/Nc as a term of its own.
    Separate(usize),
}

impl PartialName {
    /// The folder of the built-in sets that hold its coefficients.
    pub fn folder(self) -> &'static str {
        match self {
            Self::Tree(_) | Self::Primitives(_) => "one_loop",
            Self::Summed(_) | Self::Separate(_) => "lc",
        }
    }

    /// The set that holds the coefficient of a row, and its place in that.
    fn coefficient(self, row: usize) -> (String, u32) {
        match self {
            Self::Tree(number) | Self::Primitives(number) => (format!("one_loop/{}", ORDERED[number].name), row as u32),
            Self::Summed(number) | Self::Separate(number) => {
                let (power, place) = AMPLITUDES[number].functions[row];
                (format!("lc/{}/nf{power}", AMPLITUDES[number].name), place)
            }
        }
    }

    fn terms(self, settings: &Settings) -> Vec<Contraction> {
        let (one, n) = (Pair::from_double(1.0), fraction(settings.flavours.into(), settings.colours.into()));
        let alone = |entries| Contraction::new([(entries, one)], false);
        let summed = |tables: &[Entries], is_complex| {
            Contraction::new(tables.iter().copied().zip(successors(Some(one), |&power| Some(power * n))), is_complex)
        };
        let loops = |number: usize| AMPLITUDES[number].loops[settings.scheme as usize];
        match self {
            Self::Tree(number) => vec![alone(ORDERED[number].tree)],
            Self::Primitives(number) => once(ORDERED[number].tree)
                .chain(ORDERED[number].loops.iter().flat_map(|own| own.1))
                .map(alone)
                .collect(),
            Self::Summed(number) => {
                let (tree, loops) = (AMPLITUDES[number].tree, loops(number));
                // Without a tree, an amplitude enters only as the square of one loop.
                vec![
                    alone(tree),
                    summed(&loops[..2], true),
                    summed(if tree.is_empty() { &[] } else { &loops[2..] }, false),
                ]
            }
            Self::Separate(number) => once(AMPLITUDES[number].tree).chain(loops(number)).map(alone).collect(),
        }
    }
}

/// The terms of a partial amplitude, and the plan of just the coefficients that they read.
pub struct Partial {
    pub terms: Vec<Contraction>,
    pub coefficients: Workload,
    /// The highest weight of a monomial in them.
    pub weight: usize,
}

impl Partial {
    /// `sets` are those of its [folder](PartialName::folder).
    pub fn new(name: PartialName, settings: &Settings, sets: &[Set]) -> Result<Self, Error> {
        let mut terms = name.terms(settings);
        let mut used: Vec<_> = terms.iter().flat_map(|term| &term.rows).map(|row| row.coefficient).collect();
        used.sort_unstable();
        used.dedup();
        for row in terms.iter_mut().flat_map(|term| &mut term.rows) {
            row.coefficient = used.partition_point(|&other| other < row.coefficient);
        }
        let alone = |&row: &usize| {
            let (name, index) = name.coefficient(row);
            let mut set = sets.iter().find(|set| set.name() == name).ok_or(Error::UnknownSet { name })?.clone();
            set.outputs = set.outputs.start + index..set.outputs.start + index + 1;
            Ok(set)
        };
        let criteria = Criteria { target: 0.0, precision: Precision::Adaptive, signs: Signs::AllOutgoing };
        let coefficients = Workload::new(used.iter().map(alone).collect::<Result<_, Error>>()?, criteria);
        Ok(Self { weight: terms.iter().map(|term| term.weight).fold(0, usize::max), terms, coefficients })
    }
}
