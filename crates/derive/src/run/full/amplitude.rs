//! From the diagrams at a point to the partial remainders at its 240 images.

use super::diagrams::{Block, Diagrams};
use super::partial::Partial;
use crate::colour::Structure;
use crate::diagram::{Class, Diagram, States};
use crate::exact::series::Series;
use crate::family::Topology;
use crate::masters::basis;
use crate::numerator::Reduced;
use crate::pure::{Expansions, starting_with};
use crate::subtraction::{Algebra, ColourSpace, ColourVector, Integrals, Pair, Power, Remainder, Scheme, Subtraction};
use crate::{Error, Fp, Point, Result};
use fiveparton_algebra::{LEGS, PAIRS, Permutation};
use itertools::{Itertools, iproduct};
use rustc_hash::FxHashMap;
use std::{array::from_fn, collections::BTreeMap, fmt};

/// A point with its legs in another order, and perhaps with λ and λ̃ exchanged.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Image {
    pub legs: Permutation,
    pub is_conjugate: bool,
}

impl Image {
    pub const IDENTITY: Self = Self { legs: Permutation::IDENTITY, is_conjugate: false };

    pub fn all() -> Vec<Self> {
        iproduct!(Permutation::all(), [false, true]).map(|(legs, is_conjugate)| Self { legs, is_conjugate }).collect()
    }

    pub fn of(self, point: &Point) -> Point {
        if self.is_conjugate { point.conjugated() } else { *point }.permuted(self.legs)
    }
}

/// One term of a partial amplitude. That in Catani's scheme is what he adds to the one in MS-bar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Term {
    pub loops: usize,
    pub scheme: Scheme,
    pub power: Power,
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let order = ["tree", "one_loop", "two_loop"][self.loops];
        let shift = if self.scheme == Scheme::Catani { "_catani" } else { "" };
        write!(f, "{order}_nc{}_nf{}{shift}", self.power.nc, self.power.nf)
    }
}

/// The terms that are not zero.
pub(crate) type Terms = BTreeMap<Term, Remainder>;

/// The pentagon functions of full colour, modulo the thread's prime.
pub(crate) struct Functions {
    pub algebra: Algebra,
    is_odd: Vec<bool>,
    /// For each integral of a family in an order, its number in the algebra and a factor.
    integrals: FxHashMap<(Topology, Permutation), Vec<(usize, Fp)>>,
    /// Among the planar integrals.
    first_of_one_loop: usize,
}

impl Functions {
    pub fn new(expansions: &Expansions) -> Result<Self> {
        let mut integrals = FxHashMap::default();
        for (&family, terms) in &expansions.integrals {
            let residue = |(number, factor): &(usize, _)| Fp::rational(factor).map(|factor| (*number, factor));
            integrals.insert(family, terms.iter().map(residue).try_collect()?);
        }
        Ok(Self {
            algebra: Algebra::new(&expansions.basis, &expansions.distinct)?,
            is_odd: expansions.basis.monomials.iter().map(|factors| expansions.basis.is_odd(factors)).collect(),
            integrals,
            first_of_one_loop: basis(2).len(),
        })
    }

    /// The first planar integral of one loop is the bubble of the first two legs.
    fn bubble(&self, pair: (usize, usize)) -> (usize, Fp) {
        let legs = starting_with(pair).unwrap_or(Permutation::IDENTITY);
        self.integrals[&(Topology::Planar, legs)][self.first_of_one_loop]
    }
}

/// One diagram in one order of its family.
struct Contribution<'a> {
    diagram: &'a Diagram,
    loops: usize,
    /// The graph's leg k is the point's leg `legs.apply(k)`.
    legs: Permutation,
    family: (Topology, Permutation),
    values: &'a Reduced,
    place_in_batch: usize,
}

/// The diagrams of a class at one point, by the states of the point's legs.
pub(crate) struct Contributions<'a>(FxHashMap<States, Vec<Contribution<'a>>>);

impl<'a> Contributions<'a> {
    pub fn new(diagrams: &'a Diagrams, class: Class, blocks: &'a [(Block, Vec<Reduced>)]) -> Self {
        let mut all = FxHashMap::<_, Vec<_>>::default();
        for (block, values) in blocks {
            for ((placement, diagram), values) in
                diagrams.placed(*block, class).zip(values).filter(|(_, own)| !own.is_empty())
            {
                for (place_in_batch, &order) in diagrams.orders(*block).iter().enumerate() {
                    let (loops, legs, family) =
                        (placement.graph.loops, placement.legs.then(order), (block.topology, order));
                    let contribution = Contribution { diagram, loops, legs, family, values, place_in_batch };
                    all.entry(diagram.states.moved(legs)).or_default().push(contribution);
                }
            }
        }
        Self(all)
    }
}

/// Takes diagrams to the remainders of one partial amplitude.
pub(crate) struct Assembly<'a> {
    partial: Partial,
    structure: Structure,
    functions: &'a Functions,
    structures: FxHashMap<Structure, usize>,
    subtraction: Subtraction<'a>,
    needs_one_loop: Vec<bool>,
}

impl<'a> Assembly<'a> {
    pub fn new(functions: &'a Functions, partial: Partial) -> Result<Self> {
        let quark_lines = partial.helicities.quark_lines;
        let all = Structure::all(quark_lines);
        let structures: FxHashMap<_, _> = all.iter().copied().zip(0..).collect();
        let pair = |(number, (i, j))| {
            let mut charges = vec![Vec::new(); all.len()];
            for (column, structure) in all.iter().enumerate() {
                for (image, power, twice) in structure.with_charges(i, j).terms() {
                    charges[structures[&image]].push((column, power, Fp::ratio(twice, 2)));
                }
            }
            Pair { number, bubble: functions.bubble((i, j)), charges }
        };
        let pairs = PAIRS.into_iter().enumerate().map(pair).collect();
        let space = ColourSpace { is_quark: from_fn::<_, LEGS, _>(|leg| leg < 2 * quark_lines), pairs };
        let structure = partial.structure()?;
        let own = *structures.get(&structure).ok_or_else(|| Error::Check("it is no colour structure".into()))?;
        let subtraction = Subtraction::new(&functions.algebra, &space, own)?;
        let needs_one_loop = (0..all.len()).map(|structure| subtraction.needs_one_loop(structure)).collect();
        Ok(Self { partial, structure, functions, structures, subtraction, needs_one_loop })
    }

    /// The amplitude at an image's order of the legs. With opposite helicities, it is that at the conjugate point but
    /// for the signs of the odd functions.
    fn bare(&self, contributions: &Contributions, image: Image) -> ColourVector {
        let (states, back) =
            (self.partial.helicities.states(image.is_conjugate).moved(image.legs), image.legs.inverse());
        let (mut bare, own) = (ColourVector::default(), self.structure);
        for &Contribution { diagram, loops, legs, family, values, place_in_batch } in
            contributions.0.get(&states).into_iter().flatten()
        {
            let legs = legs.then(back);
            let reversed: usize =
                diagram.states.lines().enumerate().map(|(line, [start, _])| (legs.apply(start) % 2) << line).sum();
            let (colour, power) = (&diagram.colours[reversed], |nc| Power::new(nc, diagram.quarks.closed as i32));
            let first = if loops == 1 { self.functions.first_of_one_loop } else { 0 };
            let integrals = &self.functions.integrals[&(family.0, family.1.then(back))][first..];
            let add = |sum: &mut Integrals, multiple: i64| {
                let multiple = Fp::int(multiple);
                sum.extend(
                    values
                        .iter()
                        .map(|(k, series)| (integrals[*k].0, series[place_in_batch] * (integrals[*k].1 * multiple))),
                );
            };
            if loops == 2 {
                colour
                    .of(own.moved(legs.inverse()))
                    .for_each(|(nc, multiple)| add(bare.two_loop.entry(power(nc)).or_default(), multiple));
                continue;
            }
            for (structure, nc, multiple) in colour.terms() {
                let key = (self.structures[&structure.moved(legs)], power(nc));
                if loops == 0 {
                    *bare.tree.entry(key).or_default() += values[0].1[place_in_batch].0[0] * Fp::int(multiple);
                } else if self.needs_one_loop[key.0] {
                    add(bare.one_loop.entry(key).or_default(), multiple);
                }
            }
        }
        bare.one_loop.values_mut().chain(bare.two_loop.values_mut()).for_each(join_equal);
        bare
    }

    /// The terms at an image. Fails unless every pole cancels.
    pub fn terms(&self, contributions: &Contributions, image: Image) -> Result<Terms> {
        let bare = self.bare(contributions, image);
        let own = self.structures[&self.structure];
        let trees = bare.tree.iter().filter(|((structure, _), _)| *structure == own);
        let trees = trees.map(|(&(_, power), &value)| ((Scheme::MsBar, 0, power), vec![(0, value)]));
        let remainders = self.subtraction.remainders(&bare, |_, _| true).map_err(|error| error.of(self.partial))?;
        let mut sums = BTreeMap::<Term, Remainder>::new();
        for ((scheme, loops, power), remainder) in remainders.into_iter().chain(trees) {
            let signed = |factor: Fp| {
                let is_flipped = |monomial: usize| image.is_conjugate && self.functions.is_odd[monomial];
                remainder.iter().map(move |&(monomial, value)| {
                    (monomial, value * if is_flipped(monomial) { -factor } else { factor })
                })
            };
            sums.entry(Term { loops, scheme, power }).or_default().extend(signed(Fp::ONE));
            if scheme == Scheme::MsBar && loops > 0 {
                sums.entry(Term { loops, scheme: Scheme::Catani, power }).or_default().extend(signed(-Fp::ONE));
            }
        }
        let terms = sums.into_iter().map(|(term, sum)| (term, crate::exact::polynomial::collected(sum)));
        Ok(terms.filter(|(_, sum)| !sum.is_empty()).collect())
    }
}

fn join_equal(integrals: &mut Integrals) {
    let mut sums = FxHashMap::<usize, Series>::default();
    for (integral, series) in integrals.drain(..) {
        sums.entry(integral).and_modify(|sum| *sum = *sum + series).or_insert(series);
    }
    integrals.extend(sums);
}
