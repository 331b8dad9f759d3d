//! The colour vectors of one process, for all helicities, from its stored partial amplitudes.

use super::ansatz::{Ansatz, Known, Powers};
use super::partial::{Partial, Remainders};
use super::{Theory, colour::Colours, fixed::ComplexBlock};
use crate::{Error, sets::definition};
use fiveparton::Set;
use fiveparton_algebra::{LEGS, Permutation, Structure};
use std::collections::{BTreeMap, BTreeSet, btree_map::Entry};

/// The texts of `generated/full_colour`, each with its process, helicities and structure.
static PARTIALS: &[([&str; 3], &str)] = include!(concat!(env!("OUT_DIR"), "/partials.rs"));

/// A set of helicities is a number with a bit for each leg whose outgoing helicity is negative.
const ALL_NEGATIVE: usize = (1 << LEGS) - 1;

/// Where a stored partial amplitude stands, once its legs are relabelled.
#[derive(Clone, Copy)]
struct Place {
    helicities: usize,
    structure: Structure,
    is_negated: bool,
}

pub struct Process {
    pub colours: Colours,
    ansatze: BTreeMap<&'static str, Ansatz>,
    /// Each with whether its helicities have a tree.
    partials: Vec<(Partial, bool)>,
    /// For each relabelling and partial amplitude that is needed. Parity gives the other half of the helicities.
    places: BTreeMap<Permutation, BTreeMap<usize, Vec<Place>>>,
}

fn moved(helicities: usize, legs: Permutation) -> usize {
    (0..LEGS).map(|leg| (helicities >> leg & 1) << legs.apply(leg)).sum()
}

/// The relabellings that keep the quark lines, each with whether it needs charge conjugation.
fn symmetries(lines: usize) -> impl Iterator<Item = (Permutation, bool)> {
    Permutation::all().flat_map(|legs| [(legs, false), (legs, true)]).filter(move |&(legs, is_conjugated)| {
        (0..lines).all(|line| {
            let [quark, antiquark] = [2 * line, 2 * line + 1].map(|leg| legs.apply(leg));
            quark < 2 * lines && antiquark == quark ^ 1 && (quark % 2 == 1) == is_conjugated
        })
    })
}

impl Process {
    /// That with so many quark lines. `is_odd` has the parity of each monomial.
    pub fn new(lines: usize, is_odd: &[bool]) -> Result<Self, Error> {
        let files = Vec::from_iter(PARTIALS.iter().filter(|file| file.0[0] == ["ggggg", "uubggg", "uubddbg"][lines]));
        let (mut ansatze, mut partials, mut filled) = (BTreeMap::new(), Vec::new(), BTreeSet::new());
        let mut places = BTreeMap::<_, BTreeMap<_, Vec<_>>>::new();
        for (number, (path, text)) in files.iter().enumerate() {
            let read = Partial::parse(text, is_odd).zip(Structure::parse(path[2]));
            let (partial, own) = read.ok_or_else(|| Error::ReferenceData(path.join("/")))?;
            if let Entry::Vacant(entry) = ansatze.entry(partial.ansatz.0) {
                entry.insert(Ansatz::new(&definition(&Set::builtin(partial.ansatz.0)?)?));
            }
            partials.push(partial);
            let signs = path[1].bytes().enumerate().map(|(leg, sign)| usize::from(sign == b'm') << leg).sum();
            for (legs, is_conjugated) in symmetries(lines) {
                let structure = if is_conjugated { own.moved(legs).reversed() } else { own.moved(legs) };
                // Charge conjugation gives a sign for each gluon and each quark line.
                let is_negated = is_conjugated && (LEGS - lines) % 2 == 1;
                let place = Place { helicities: moved(signs, legs), structure, is_negated };
                if filled.insert((place.helicities, structure)) {
                    places.entry(legs).or_default().entry(number).or_default().push(place);
                }
            }
        }
        let with_tree = files.iter().zip(&partials).filter(|(_, partial)| partial.has_tree());
        let with_tree = Vec::from_iter(with_tree.map(|(file, _)| file.0[1]));
        let partials = partials.into_iter().zip(files.iter().map(|file| with_tree.contains(&file.0[1]))).collect();
        Ok(Self { colours: Colours::new(lines), ansatze, partials, places })
    }

    /// The remainders of each structure, for each set of helicities that is `wanted`.
    ///
    /// The process's leg k is leg `legs.apply(k)` of the point. `monomials` gives those of any such legs.
    pub fn vectors(
        &self,
        (legs, has_identical_quarks): (Permutation, bool),
        wanted: impl Fn(usize) -> bool,
        (powers, monomials): (&Powers, impl Fn(Permutation) -> ComplexBlock),
        theory: Theory,
    ) -> Vec<Vec<Remainders>> {
        let (mut vectors, mut known) = (BTreeMap::new(), BTreeMap::<_, Known>::new());
        let exchanged = Permutation::new([0, 3, 2, 1, 4]).filter(|_| has_identical_quarks);
        for pairing in [Permutation::IDENTITY].into_iter().chain(exchanged) {
            let both = |place: &Place| [0, ALL_NEGATIVE].map(|flip| moved(place.helicities, pairing) ^ flip);
            for (image, partials) in &self.places {
                let (legs, mut own, mut ansatze) = (image.then(pairing).then(legs), None, BTreeMap::new());
                for (&number, places) in partials {
                    if !places.iter().flat_map(both).any(&wanted) {
                        continue;
                    }
                    let (partial, meets_tree) = &self.partials[number];
                    let ansatz = ansatze.entry(partial.ansatz).or_insert_with_key(|&(set, order)| {
                        self.ansatze[set].at(powers, order.then(legs), known.entry(set).or_default())
                    });
                    let values = partial.at(ansatz, own.get_or_insert_with(|| monomials(legs)), theory, *meets_tree);
                    for place in places {
                        let structure = self.colours.number(place.structure.moved(pairing));
                        for (helicities, value) in both(place).into_iter().zip(&values).filter(|own| wanted(own.0)) {
                            let empty = || vec![Remainders::ZERO; self.colours.count()];
                            let vector = vectors.entry(helicities).or_insert_with(empty);
                            vector[structure].add(value, place.is_negated != (pairing != Permutation::IDENTITY));
                        }
                    }
                }
            }
        }
        vectors.into_values().collect()
    }
}
