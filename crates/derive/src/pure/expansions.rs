//! Every pure integral of the three families, in every order of the legs, as a polynomial in one set of functions.

use crate::cache::write_whole;
use crate::family::Topology;
use crate::masters::basis_of;
use crate::{Error, Result};
use fiveparton_algebra::pentagon::alphabet::{KINDS, NON_PLANAR_KIND};
use fiveparton_algebra::pentagon::{BASE_POINTS, Basis, BasisError};
use fiveparton_algebra::{Permutation, Rational};
use itertools::Itertools;
use num_traits::One;
use std::{collections::BTreeMap, fs, path::Path};

const FUNCTIONS: &str = "full_colour/pentagon/functions.txt";
const INTEGRALS: &str = "full_colour/pentagon/integrals.txt";
const WRITTEN_BY: &str = "# Written by: fiveparton-derive";

/// Numbers of things, each with a factor.
pub(super) type Combination = Vec<(usize, Rational)>;

/// The pentagon functions of full colour, and their relation to the pure integrals.
#[derive(Debug, PartialEq)]
pub(crate) struct Expansions {
    /// The functions of weight 1 come first. They are the ln(−s_ij), in the order of `PAIRS`.
    pub basis: Basis,
    /// The integrals that are no multiples of each other, as sums of monomials. A monomial's weight is its order in ε.
    pub distinct: Vec<Combination>,
    pub(super) integrals: BTreeMap<(Topology, Permutation), Combination>,
}

impl Expansions {
    /// Which of the distinct expansions an integral is, times which factor.
    ///
    /// The family's leg k is leg `legs.apply(k)` of the point, and its tr5 is that of the legs in this order. The
    /// planar integrals of one loop follow those of two.
    pub fn integral(&self, topology: Topology, legs: Permutation, number: usize) -> (usize, Rational) {
        self.integrals[&(topology, legs)][number].clone()
    }

    /// Reads the two files below `generated`.
    pub fn read(generated: &Path) -> Result<Self> {
        let text = |name| fs::read_to_string(generated.join(name)).map_err(Error::at(generated.join(name)));
        let fault = |name| move |cause| Error::Functions { path: generated.join(name), cause };
        let basis = Basis::from_non_planar_text(&text(FUNCTIONS)?).map_err(fault(FUNCTIONS))?;
        let mut sizes = BTreeMap::new();
        for (topology, loops) in Topology::ALL.map(|topology| (topology, 2)).into_iter().chain([(Topology::Planar, 1)])
        {
            *sizes.entry(topology).or_default() += basis_of(topology, loops)?.len();
        }
        Self::parse(basis, &sizes, &text(INTEGRALS)?).map_err(fault(INTEGRALS))
    }

    fn parse(basis: Basis, sizes: &BTreeMap<Topology, usize>, text: &str) -> Result<Self, BasisError> {
        let mut expansions = Self { basis, distinct: Vec::new(), integrals: BTreeMap::new() };
        let mut records = (1..).zip(text.lines()).filter(|(_, text)| !text.is_empty() && !text.starts_with('#'));
        match records.next() {
            Some((_, "@format 1")) => {}
            other => return Err(BasisError { line: other.map_or(1, |record| record.0), expected: "`@format 1`" }),
        }
        for (line, text) in records {
            let fields = text.split_whitespace().collect_vec();
            expansions.add(&fields, sizes).map_err(|expected| BasisError { line, expected })?;
        }
        if expansions.integrals.len() < Topology::ALL.len() * Permutation::all().count() {
            return Err(BasisError { line: text.lines().count(), expected: "each family in each order of the legs" });
        }
        Ok(expansions)
    }

    fn add(&mut self, fields: &[&str], sizes: &BTreeMap<Topology, usize>) -> Result<(), &'static str> {
        match fields {
            ["expansion", number, terms @ ..] if number.parse() == Ok(self.distinct.len()) => {
                self.distinct.push(parse_terms(terms, self.basis.monomials.len()).ok_or("monomials with factors")?);
            }
            ["family", name, legs, terms @ ..] => {
                let (&topology, &size) = sizes.iter().find(|entry| entry.0.to_string() == *name).ok_or("a family")?;
                let terms = parse_terms(terms, self.distinct.len()).filter(|terms| terms.len() == size);
                let family = (topology, Permutation::parse(legs).ok_or("an order of the legs")?);
                self.integrals.insert(family, terms.ok_or("an expansion for each integral")?);
            }
            _ => return Err("the next expansion, or a family"),
        }
        Ok(())
    }

    /// Writes the two files below `generated`.
    pub(super) fn write(&self, generated: &Path) -> Result<()> {
        let functions = format!(
            "{WRITTEN_BY}\n\
             # The pentagon functions of full colour, at μ = 1 and with s + i0. The differential of each is Σ coefficient × monomial × d ln W.\n\
             # The letters W count from 0, with five rotations of each but tr5: {}, {NON_PLANAR_KIND}.\n\
             # At the base point, tr5 = i√3 and s12, s23, s34, s45, s51 = {:?}.\n{}",
            KINDS.join(", "),
            BASE_POINTS[0],
            self.basis.non_planar_text()
        );
        let mut integrals = format!(
            "{WRITTEN_BY}\n\
             # The pure integrals. A term is NUMBER*FACTOR, or NUMBER if the factor is 1.\n\
             # `expansion NUMBER TERMS` is a sum of the monomials of functions.txt. One of weight w belongs to the order ε^w.\n\
             # `family NAME LEGS TERMS` has one multiple of an expansion for each integral, with the legs in this order.\n\
             @format 1\n"
        );
        for (number, terms) in self.distinct.iter().enumerate() {
            integrals += &format!("expansion {number}{}\n", terms_text(terms));
        }
        for ((topology, legs), terms) in &self.integrals {
            integrals += &format!("family {topology} {legs}{}\n", terms_text(terms));
        }
        write_whole(&generated.join(FUNCTIONS), functions.as_bytes())?;
        write_whole(&generated.join(INTEGRALS), integrals.as_bytes())
    }
}

fn terms_text(terms: &Combination) -> String {
    let text = |(number, factor): &(usize, Rational)| match factor.is_one() {
        true => format!(" {number}"),
        false => format!(" {number}*{factor}"),
    };
    terms.iter().map(text).collect()
}

/// Terms whose numbers are below `end`.
fn parse_terms(terms: &[&str], end: usize) -> Option<Combination> {
    let parse = |term: &&str| {
        let (number, factor) = term.split_once('*').unwrap_or((term, "1"));
        Some((number.parse().ok().filter(|&number| number < end)?, factor.parse().ok()?))
    };
    terms.iter().map(parse).collect()
}
