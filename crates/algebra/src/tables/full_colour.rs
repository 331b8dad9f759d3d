//! The tables of full colour: the equation of its functions, their images under relabelling, and the partial amplitudes.

use super::plans::Use;
use super::rows::{self, Fraction};
use super::{TableError, Tables, functions, functions_of, names_in, parsed};
use crate::pentagon::alphabet::{LETTERS, PADDED_LETTERS};
use crate::pentagon::{Basis, BasisError, Differential, Function, HIGHEST_WEIGHT, parse_terms};
use crate::{LEGS, Permutation, combination};
use num_traits::{One, ToPrimitive};
use rustc_hash::FxHashMap;
use std::{fmt::Write, path::Path, path::PathBuf};

type Sum = Vec<(usize, Fraction)>;

/// The pure integrals: their different expansions, and which multiple of which each is, by family and order of the legs.
#[derive(Default)]
struct Integrals {
    expansions: Vec<Sum>,
    families: Vec<(String, Permutation, Sum)>,
}

/// The file of a partial amplitude.
#[derive(Default)]
struct Partial {
    ansatz: String,
    legs: [usize; LEGS],
    terms: Vec<Term>,
}

/// One of its terms, with its powers of Nc and Nf and the two sides of each line.
struct Term {
    loops: usize,
    power: (i32, u32),
    is_catani: bool,
    products: Vec<[Sum; 2]>,
}

impl Tables {
    pub(super) fn add_full_colour(&mut self, generated: &Path) -> Result<(), TableError> {
        let folder = generated.join("full_colour");
        let path = folder.join("pentagon/functions.txt");
        let basis = parsed(&path, Basis::from_non_planar_text)?;
        self.add_equation(&basis).ok_or(TableError::Entry(path))?;
        let is_negated: Vec<_> = basis.monomials.iter().map(|factors| functions::is_negated(&basis, factors)).collect();
        let as_held =
            |sum: &mut Sum| sum.iter_mut().filter(|term| is_negated[term.0]).for_each(|term| term.1 = -term.1);

        let path = folder.join("pentagon/integrals.txt");
        let mut integrals = parsed(&path, |text| Integrals::parse(text, basis.monomials.len()))?;
        integrals.expansions.iter_mut().for_each(as_held);
        self.add_images(&basis, &integrals).ok_or(TableError::Entry(path))?;

        self.source += "pub static PARTIALS: &[PartialTable] = &[\n";
        for helicities in names_in(&folder, 2).filter(|name| folder.join(name).is_dir()) {
            let mut family = Vec::new();
            for file in names_in(&folder.join(&helicities), 1) {
                let Some(structure) = file.strip_suffix(".txt") else { continue };
                let path = folder.join(&helicities).join(&file);
                let mut partial = parsed(&path, |text| Partial::parse(text, basis.monomials.len()))?;
                partial
                    .terms
                    .iter_mut()
                    .flat_map(|term| &mut term.products)
                    .for_each(|[_, function]| as_held(function));
                family.push((format!("{helicities}/{structure}"), path, partial));
            }
            self.add_family(generated, &family)?;
        }
        self.source += "];\n";
        Ok(())
    }

    /// The partial amplitudes of some helicities, each with its name and file. They share two plans: one through one
    /// loop, and one for all.
    fn add_family(&mut self, generated: &Path, family: &[(String, PathBuf, Partial)]) -> Result<(), TableError> {
        let Some((_, _, Partial { ansatz, .. })) = family.first() else { return Ok(()) };
        let set = generated.join(format!("{ansatz}.txt"));
        let used = |loops: usize| {
            let terms = family.iter().flat_map(|own| &own.2.terms).filter(|term| term.loops <= loops);
            terms
                .flat_map(|term| &term.products)
                .flat_map(|[coefficient, _]| coefficient)
                .map(|entry| entry.0)
                .collect()
        };
        let functions = functions_of(&set)?;
        let plans = [
            self.add_plan(&set, &functions, &used(1), Use::Often)?,
            self.add_plan(&set, &functions, &used(2), Use::Seldom)?,
        ];
        for (name, path, Partial { legs, terms, .. }) in family {
            _ = writeln!(self.source, "PartialTable {{ name: {name:?}, plans: {plans:?}, legs: {legs:?}, terms: &[");
            for Term { loops, power: (nc, nf), is_catani, products } in terms {
                let rows = self.add_products(products).ok_or_else(|| TableError::Entry(path.clone()))?;
                let power = format!("Power {{ loops: {loops}, nc: {nc}, nf: {nf} }}");
                _ = writeln!(self.source, "TermTable {{ power: {power}, is_catani: {is_catani}, products: {rows} }},");
            }
            self.source += "] },\n";
        }
        Ok(())
    }

    fn add_rows<'a>(&mut self, rows: impl IntoIterator<Item = (&'a [(usize, Fraction)], Fraction)>) -> Option<String> {
        let start = self.rows.len();
        rows.into_iter().try_for_each(|(terms, factor)| rows::write(&mut self.rows, terms, factor))?;
        Some(format!("Rows({start}, {})", self.rows.len()))
    }

    /// Two rows for each product. The second takes the common factors of both.
    fn add_products(&mut self, products: &[[Sum; 2]]) -> Option<String> {
        let scales: Vec<_> = products.iter().map(|[left, _]| Some(rows::whole(left)?.1)).collect::<Option<_>>()?;
        let both = products.iter().zip(scales);
        self.add_rows(both.flat_map(|([left, right], scale)| [(&left[..], scale.recip()), (&right[..], scale)]))
    }

    /// A row for each function. The letter tr5 is left out: it cancels in every remainder, and would make single
    /// functions diverge at planar points.
    fn add_equation(&mut self, basis: &Basis) -> Option<()> {
        self.source += &functions::source("NON_PLANAR", basis)?;
        let row = |function: &Function| {
            let entry = |term @ Differential { letter, monomial, coefficient }: &Differential| {
                let factor = Fraction::new(coefficient.numer().to_i128()?, coefficient.denom().to_i128()?);
                Some((
                    monomial * PADDED_LETTERS + letter,
                    if functions::flips(function, term) { -factor } else { factor },
                ))
            };
            function.differential.iter().filter(|term| term.letter != LETTERS - 1).map(entry).collect::<Option<Sum>>()
        };
        let sums: Vec<_> = basis.functions.iter().map(row).collect::<Option<_>>()?;
        let rows = self.add_rows(sums.iter().map(|sum| (&sum[..], Fraction::one())))?;
        writeln!(self.source, "pub const NON_PLANAR_DIFFERENTIALS: Rows = {rows};").ok()
    }

    /// Each function is one order of an integral, so with other legs it is that order of another's expansion.
    ///
    /// `IMAGE_SUMS` are these sums of monomials, in order of weight. `IMAGES` has a row of one entry for each different
    /// multiple of a sum, and `IMAGE_PLACES` the image of each function for each order of the legs.
    fn add_images(&mut self, basis: &Basis, Integrals { expansions, families }: &Integrals) -> Option<()> {
        let by_name: FxHashMap<_, _> = families.iter().map(|(name, legs, terms)| ((name, *legs), terms)).collect();
        let (mut sums, mut images, mut places) = (Numbering::default(), Numbering::default(), Vec::new());
        let constants: Vec<_> = (0..basis.monomials.len()).map(|monomial| [(monomial, Fraction::one())]).collect();
        for weight in 1..=HIGHEST_WEIGHT {
            let range = basis.monomials_of(weight);
            let ends = |sum: &Sum| [range.start, range.end].map(|end| sum.partition_point(|term| term.0 < end));
            let orders: Vec<_> = expansions.iter().map(|sum| &sum[ends(sum)[0]..ends(sum)[1]]).collect();
            let mut sources = FxHashMap::default();
            for (name, legs, terms) in families {
                for (number, &(expansion, multiple)) in terms.iter().enumerate() {
                    if let &[(monomial, factor)] = orders[expansion] {
                        sources.entry(monomial).or_insert((name, *legs, number, (multiple * factor).recip()));
                    }
                }
            }
            let mut known = vec![None; orders.len()];
            for (number, function) in basis.functions.iter().enumerate().filter(|own| own.1.weight == weight) {
                let monomial = basis.monomial([number])?;
                let image = |legs: Permutation| {
                    if function.differential.is_empty() {
                        let sign = if function.odd && legs.is_odd() { -Fraction::one() } else { Fraction::one() };
                        return Some(images.of((sums.of(&constants[monomial][..]), sign)));
                    }
                    let &(name, own, number, factor) = sources.get(&monomial)?;
                    let &(expansion, multiple) = by_name.get(&(name, own.then(legs)))?.get(number)?;
                    let sum = *known[expansion].get_or_insert_with(|| sums.of(orders[expansion]));
                    Some(images.of((sum, multiple * factor)))
                };
                places.push(Permutation::all().map(image).collect::<Option<Vec<_>>>()?);
            }
        }
        let images: Vec<_> = images.items.into_iter().map(|image| [image]).collect();
        let of_order = |order: usize| places.iter().map(|own| (own[order], Fraction::one())).collect::<Sum>();
        let places: Vec<_> = (0..Permutation::all().count()).map(of_order).collect();
        let tables = [
            ("IMAGE_SUMS", sums.items),
            ("IMAGES", images.iter().map(|image| &image[..]).collect()),
            ("IMAGE_PLACES", places.iter().map(Vec::as_slice).collect()),
        ];
        for (name, sums) in tables {
            let rows = self.add_rows(sums.into_iter().map(|sum| (sum, Fraction::one())))?;
            _ = writeln!(self.source, "pub const {name}: Rows = {rows};");
        }
        Some(())
    }
}

/// Numbers things in the order in which they first come.
struct Numbering<T> {
    items: Vec<T>,
    numbers: FxHashMap<T, usize>,
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Self { items: Vec::new(), numbers: FxHashMap::default() }
    }
}

impl<T: Copy + Eq + std::hash::Hash> Numbering<T> {
    fn of(&mut self, item: T) -> usize {
        *self.numbers.entry(item).or_insert_with(|| {
            self.items.push(item);
            self.items.len() - 1
        })
    }
}

/// The lines after `@format 1` that are no comments, each with its number.
fn records(text: &str) -> Result<impl Iterator<Item = (usize, &str)>, BasisError> {
    let mut records = (1..).zip(text.lines()).filter(|(_, text)| !text.is_empty() && !text.starts_with('#'));
    match records.next() {
        Some((_, "@format 1")) => Ok(records),
        other => Err(BasisError { line: other.map_or(1, |record| record.0), expected: "`@format 1`" }),
    }
}

impl Integrals {
    fn parse(text: &str, monomials: usize) -> Result<Self, BasisError> {
        let mut own = Self::default();
        for (line, record) in records(text)? {
            let read = match &record.split_whitespace().collect::<Vec<_>>()[..] {
                ["expansion", _, terms @ ..] => parse_terms(terms, monomials).map(|sum| own.expansions.push(sum)),
                ["family", name, legs, terms @ ..] => Permutation::parse(legs)
                    .zip(parse_terms(terms, own.expansions.len()))
                    .map(|(legs, terms)| own.families.push(((*name).to_owned(), legs, terms))),
                _ => None,
            };
            read.ok_or(BasisError { line, expected: "an expansion or a family" })?;
        }
        Ok(own)
    }
}

impl Partial {
    fn parse(text: &str, monomials: usize) -> Result<Self, BasisError> {
        let mut own = Self::default();
        for (line, record) in records(text)? {
            let read = if let Some(fields) = record.strip_prefix("@ansatz ") {
                let fields = fields.split_once(' ').and_then(|(set, legs)| Some((set, Permutation::parse(legs)?)));
                fields.map(|(set, legs)| {
                    (own.ansatz, own.legs) = (set.to_owned(), std::array::from_fn(|leg| legs.apply(leg)))
                })
            } else if let Some(name) = record.strip_prefix("@term ") {
                Term::named(name).map(|term| own.terms.push(term))
            } else {
                let side = |text: &str, end| combination::parse(text.split_whitespace(), end);
                let sides =
                    record.split_once('|').and_then(|(a, b)| Some([side(a, u16::MAX.into())?, side(b, monomials)?]));
                sides.zip(own.terms.last_mut()).map(|(sides, term)| term.products.push(sides))
            };
            read.ok_or(BasisError { line, expected: "`@ansatz`, `@term`, or two sums with `|` between them" })?;
        }
        Ok(own)
    }
}

impl Term {
    /// From a name like `two_loop_nc-1_nf0_catani`.
    fn named(name: &str) -> Option<Self> {
        let (order, powers) = name.split_once("_nc")?;
        let loops = ["tree", "one_loop", "two_loop"].iter().position(|known| *known == order)?;
        let (nc, nf) = powers.trim_end_matches("_catani").split_once("_nf")?;
        let power = (nc.parse().ok()?, nf.parse().ok()?);
        Some(Self { loops, power, is_catani: name.ends_with("_catani"), products: Vec::new() })
    }
}
