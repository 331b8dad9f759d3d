//! Every pure integral of the three families, in every order of the legs, as a polynomial in one set of functions.

use crate::family::Topology;
use crate::masters::basis_of;
use crate::store::write_whole;
use crate::{Error, Result};
use fiveparton_algebra::pentagon::alphabet::{KINDS, NON_PLANAR_KIND};
use fiveparton_algebra::pentagon::{BASE_POINTS, Basis, BasisError, parse_terms, terms_text};
use fiveparton_algebra::{Permutation, Rational};
use itertools::Itertools;
use std::{collections::BTreeMap, fs, path::Path};

const FUNCTIONS: &str = "full_colour/pentagon/functions.txt";
const INTEGRALS: &str = "full_colour/pentagon/integrals.txt";
const WRITTEN_BY: &str = "# Written by: fiveparton-derive";

/// Numbers of things, each with a factor.
pub(super) type Combination = Vec<(usize, Rational)>;

/// The pentagon functions of full colour, and their relation to the pure integrals.
#[derive(Debug, PartialEq)]
pub(crate) struct Expansions {
    /// The functions of weight 1 come first. They are the ln(−s_ij), in the order of `PAIRS`. The constants are
    /// `zeta2`, `zeta3`, and `zeta2_odd`, which is ζ2 times the sign of Im tr5.
    pub basis: Basis,
    /// The integrals that are no multiples of each other, as sums of monomials. A monomial's weight is its order in ε.
    pub distinct: Vec<Combination>,
    pub integrals: BTreeMap<(Topology, Permutation), Combination>,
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
    pub fn write(&self, generated: &Path) -> Result<()> {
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
            integrals += &format!("expansion {number}{}\n", text(terms));
        }
        for ((topology, legs), terms) in &self.integrals {
            integrals += &format!("family {topology} {legs}{}\n", text(terms));
        }
        write_whole(&generated.join(FUNCTIONS), functions.as_bytes())?;
        write_whole(&generated.join(INTEGRALS), integrals.as_bytes())
    }
}

fn text(terms: &Combination) -> String {
    terms_text(terms.iter().map(|(number, factor)| (*number, factor)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::field::seeded;
    use crate::pure::equation::{Equation, relabelled_dlogs};
    use crate::{Fp, Point};
    use fiveparton_algebra::pentagon::HIGHEST_WEIGHT;
    use fiveparton_algebra::pentagon::alphabet::Dual;

    #[test]
    fn the_written_expansions_obey_the_hexabox_equation_in_every_order_of_the_legs() {
        let expansions = Expansions::read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../generated")).unwrap();
        let Expansions { basis, distinct, .. } = &expansions;
        let weights = basis.functions.iter().filter(|f| !f.differential.is_empty()).counts_by(|f| f.weight);
        assert_eq!([1, 2, 3, 4].map(|weight| weights[&weight]), [10, 24, 112, 473]);

        // The functions are independent, so they can take any values.
        let (point, mut random) = (Point::random(1).unwrap(), seeded(2));
        let residue = |factor: &Rational| Fp::rational(factor).unwrap();
        let dlogs = |legs| relabelled_dlogs(&point, 0, legs).unwrap();
        let (own, mut functions) = (dlogs(Permutation::IDENTITY), Vec::<Dual<Fp>>::new());
        let product = |functions: &[Dual<Fp>], monomial: usize| {
            let one = Dual { value: Fp::ONE, slope: Fp::ZERO };
            basis.monomials[monomial].iter().fold(one, |product, &factor| product * functions[factor])
        };
        for function in &basis.functions {
            let terms = function.differential.iter();
            let terms = terms.map(|t| residue(&t.coefficient) * own[t.letter] * product(&functions, t.monomial).value);
            functions.push(Dual { slope: terms.sum(), value: Fp::random(&mut random) });
        }
        let highest = basis.monomials_of(HIGHEST_WEIGHT).start;
        let sum = |terms: &Combination| {
            terms.iter().fold(Dual { value: Fp::ZERO, slope: Fp::ZERO }, |sum, (monomial, factor)| {
                let (Dual { value, slope }, factor) = (product(&functions, *monomial), residue(factor));
                sum + Dual { value: if *monomial < highest { value * factor } else { Fp::ZERO }, slope: slope * factor }
            })
        };
        let (sums, equation) = (distinct.iter().map(sum).collect_vec(), Equation::of(Topology::Hexabox).unwrap());
        for legs in Permutation::all() {
            let dlogs = dlogs(legs);
            let integral = |number| {
                let (distinct, factor) = expansions.integral(Topology::Hexabox, legs, number);
                sums[distinct] * Dual { value: residue(&factor), slope: Fp::ZERO }
            };
            for (number, row) in equation.rows.iter().enumerate() {
                let terms = row.iter().map(|e| residue(&e.value) * dlogs[e.letter] * integral(e.column).value);
                assert_eq!(integral(number).slope, terms.sum(), "{number} with the legs {legs}");
            }
        }
    }

    #[test]
    fn a_bad_file_is_refused_with_its_line() {
        let cases = [
            ("@format 2", "line 1: expected `@format 1`"),
            ("@format 1\nexpansion 1 0", "line 2: expected the next expansion"),
            ("@format 1\nexpansion 0 1", "line 2: expected monomials"),
            ("@format 1\nexpansion 0 0*1/0", "line 2: expected monomials"),
            ("@format 1\nexpansion 0 0\nfamily planar 12345 0", "line 3: expected an expansion for each"),
            ("@format 1\nexpansion 0 0\nfamily planar 12345 0 0*-2", "line 3: expected each family"),
        ];
        for (text, expected) in cases {
            let basis = Basis { functions: Vec::new(), monomials: vec![Vec::new()] };
            let message = Expansions::parse(basis, &[(Topology::Planar, 2)].into(), text).unwrap_err().to_string();
            assert!(message.starts_with(expected), "{message}");
        }
    }
}
