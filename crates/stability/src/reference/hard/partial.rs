//! One partial amplitude, as its file in `generated/full_colour` has it.

use super::fixed::{self, ComplexBlock, Fraction, Row};
use super::{Theory, ansatz::Values};
use crate::reference::wide::{Complex, Wide};
use fiveparton_algebra::Permutation;

/// A rational function times a transcendental one.
struct Product {
    coefficient: Row,
    /// The monomials that are even in tr5, and the odd ones.
    function: [Row; 2],
}

/// A partial remainder, or what Catani's scheme adds to one.
struct Term {
    loops: usize,
    /// Of Nc and Nf.
    powers: [i32; 2],
    is_catani: bool,
    products: Vec<Product>,
}

pub struct Partial {
    /// The name of its ansatz, and the legs that feed that one's.
    pub ansatz: (&'static str, Permutation),
    terms: Vec<Term>,
}

/// The terms in a = αs/4π: first in MS-bar and then in Catani's scheme.
#[derive(Clone, Copy)]
pub struct Remainders {
    pub full: [[Complex; 3]; 2],
    /// Only the terms Ncⁱ Nfʲ whose i + j is the number of loops.
    pub leading: [[Complex; 3]; 2],
}

impl Remainders {
    pub const ZERO: Self = Self { full: [[Complex::ZERO; 3]; 2], leading: [[Complex::ZERO; 3]; 2] };

    pub fn add(&mut self, other: &Self, is_negated: bool) {
        for (sums, terms) in [(&mut self.full, &other.full), (&mut self.leading, &other.leading)] {
            for (sum, &term) in sums.as_flattened_mut().iter_mut().zip(terms.as_flattened()) {
                *sum += if is_negated { -term } else { term };
            }
        }
    }
}

/// Reads a sum like `7:1/2 -3 0 4`, in which a factor alone belongs to the number after the last.
fn sum(text: &str) -> Option<Vec<(usize, Fraction)>> {
    let (mut terms, mut next) = (Vec::new(), 0);
    for word in text.split_ascii_whitespace() {
        let (number, factor) = word.split_once(':').map_or((Ok(next), word), |(number, rest)| (number.parse(), rest));
        let (number, factor) = (number.ok()?, fixed::fraction(factor)?);
        terms.extend((factor.0 != 0).then_some((number, factor)));
        next = number + 1;
    }
    Some(terms)
}

impl Term {
    /// From a name like `two_loop_nc-1_nf1_catani`.
    fn new(name: &str) -> Option<Self> {
        let (order, powers) = name.trim_end_matches("_catani").split_once("_nc")?;
        let (nc, nf) = powers.split_once("_nf")?;
        Some(Self {
            loops: ["tree", "one_loop", "two_loop"].iter().position(|&known| known == order)?,
            powers: [nc.parse().ok()?, nf.parse().ok()?],
            is_catani: name.ends_with("_catani"),
            products: Vec::new(),
        })
    }
}

impl Partial {
    /// `is_odd` has the parity of each monomial.
    pub fn parse(text: &'static str, is_odd: &[bool]) -> Option<Self> {
        let mut lines = text.lines().filter(|line| !line.starts_with('#'));
        (lines.next()? == "@format 1").then_some(())?;
        let (set, legs) = lines.next()?.strip_prefix("@ansatz ")?.split_once(' ')?;
        let mut terms = Vec::new();
        for line in lines {
            if let Some(name) = line.strip_prefix("@term ") {
                terms.push(Term::new(name)?);
                continue;
            }
            let (coefficient, function) = line.split_once('|')?;
            let (odd, even): (Vec<_>, Vec<_>) = sum(function)?.into_iter().partition(|term| is_odd[term.0]);
            let (coefficient, function) = (Row::new(&sum(coefficient)?)?, [Row::new(&even)?, Row::new(&odd)?]);
            terms.last_mut()?.products.push(Product { coefficient, function });
        }
        Some(Self { ansatz: (set, Permutation::parse(legs)?), terms })
    }

    pub fn has_tree(&self) -> bool {
        self.terms.iter().any(|term| term.loops == 0)
    }

    /// Its remainders, and those of the opposite helicities up to a sign that all structures share.
    /// Two loops are left out unless they meet a tree.
    pub fn at(&self, ansatz: &Values, monomials: &ComplexBlock, theory: Theory, meets_tree: bool) -> [Remainders; 2] {
        let mut both = [Remainders::ZERO; 2];
        for &Term { loops, powers: [i, j], is_catani, ref products } in &self.terms {
            let is_leading = i + j == loops as i32;
            if loops == 2 && !(meets_tree && (is_leading || theory.is_full_colour)) {
                continue;
            }
            let mut sums = [Complex::ZERO; 2];
            for product in products {
                let coefficient = ansatz.combine(&product.coefficient);
                let [even, odd] = product.function.each_ref().map(|row| monomials.combine(row));
                // Parity conjugates the brackets of real momenta, and changes the sign of tr5.
                sums[0] += coefficient * (even + odd);
                sums[1] += coefficient.conjugate() * (even + -odd);
            }
            let factor = Wide::whole(theory.nc.into()).power(i) * Wide::whole(theory.nf.into()).power(j);
            for (remainders, sum) in both.iter_mut().zip(sums) {
                for scheme in usize::from(is_catani)..2 {
                    remainders.full[scheme][loops] += sum * factor;
                    if is_leading {
                        remainders.leading[scheme][loops] += sum * factor;
                    }
                }
            }
        }
        both
    }
}
