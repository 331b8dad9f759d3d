//! The pentagon functions of relabelled legs. Each is one order of an integral, and the image of that is another one.

use super::fixed::{self, ComplexBlock, Fraction, Row};
use crate::reference::wide::{Complex, Wide};
use fiveparton_algebra::{Permutation, pentagon::Basis};
use std::collections::BTreeMap;

pub struct Images {
    /// Sums of monomials.
    sums: Vec<Row>,
    /// For each relabelling and each function, the sum that is its image, and a factor.
    images: BTreeMap<Permutation, Vec<(usize, Wide)>>,
}

type Terms = Vec<(usize, Fraction)>;

fn terms<'a>(words: impl Iterator<Item = &'a str>) -> Option<Terms> {
    let term = |word: &str| {
        let (number, factor) = word.split_once('*').unwrap_or((word, "1"));
        number.parse().ok().zip(fixed::fraction(factor))
    };
    words.map(term).collect()
}

impl Images {
    /// From the text of `integrals.txt`.
    pub fn new(basis: &Basis, text: &str) -> Option<Self> {
        let (mut expansions, mut families) = (Vec::new(), BTreeMap::new());
        for mut words in text.lines().map(|line| line.split(' ')) {
            match words.next() {
                Some("expansion") => expansions.push(terms(words.skip(1))?),
                Some("family") => {
                    _ = families.insert((words.next()?, Permutation::parse(words.next()?)?), terms(words)?)
                }
                _ => {}
            }
        }
        let weights = Vec::from_iter(basis.monomials.iter().map(|factors| basis.weight(factors)));
        let order = |expansion: usize, weight: usize| -> Terms {
            expansions[expansion].iter().copied().filter(|term| weights[term.0] == weight).collect()
        };
        // For each monomial that is alone in an order of an integral: that integral, and the monomial's factor in it.
        let (mut sources, mut is_new) = (BTreeMap::new(), vec![true; expansions.len()]);
        for (&family, integrals) in &families {
            for (integral, &(expansion, multiple)) in integrals.iter().enumerate() {
                let is_first = multiple.0 != 0 && std::mem::take(is_new.get_mut(expansion)?);
                for weight in (1..=*weights.last()?).filter(|_| is_first) {
                    if let [(monomial, factor)] = order(expansion, weight)[..] {
                        sources.entry(monomial).or_insert((family, integral, [multiple, factor]));
                    }
                }
            }
        }

        let (mut sums, mut places) = (Vec::new(), BTreeMap::new());
        let mut images = BTreeMap::from_iter(Permutation::all().map(|legs| (legs, Vec::new())));
        for (number, function) in basis.functions.iter().enumerate() {
            let monomial = basis.monomial([number])?;
            if function.differential.is_empty() {
                for (legs, images) in &mut images {
                    images.push((sums.len(), if function.odd && legs.is_odd() { -Wide::ONE } else { Wide::ONE }));
                }
                sums.push(Row::new(&[(monomial, (1, 1))])?);
                continue;
            }
            let &((family, own), integral, [multiple, factor]) = sources.get(&monomial)?;
            let scale = (fixed::value(multiple) * fixed::value(factor)).inverse();
            for (&legs, images) in &mut images {
                let &(expansion, multiple) = families.get(&(family, own.then(legs)))?.get(integral)?;
                let place = *places.entry((expansion, function.weight)).or_insert(sums.len());
                if place == sums.len() {
                    sums.push(Row::new(&order(expansion, function.weight))?);
                }
                images.push((place, scale * fixed::value(multiple)));
            }
        }
        Some(Self { sums, images })
    }

    /// From the monomials of a point, what gives the functions whose leg k is its leg `legs.apply(k)`.
    pub fn at(&self, monomials: &ComplexBlock) -> impl Fn(Permutation) -> Vec<Complex> + use<'_> {
        let sums = Vec::from_iter(self.sums.iter().map(|row| monomials.combine(row)));
        move |legs| self.images[&legs].iter().map(|&(sum, factor)| sums[sum] * factor).collect()
    }
}
