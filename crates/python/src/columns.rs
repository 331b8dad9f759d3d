//! Results as flat arrays by name, which Python gets as dictionaries.

use fiveparton::{
    ColourBasis, ColourVectors, Complex64, CorrelatedBorns, Correlators, Estimate, Hard, PartialRemainders, Polynomial,
    Polynomials, Remainders,
};
use numpy::{Element, IntoPyArray, PyArray1};
use pyo3::prelude::*;

pub type Column<'py, T> = Bound<'py, PyArray1<T>>;

pub fn column<'py, 'a, R, I: IntoIterator<Item: Element>>(
    py: Python<'py>,
    rows: &'a [R],
    entries: impl Fn(&'a R) -> I,
) -> Column<'py, I::Item> {
    Vec::from_iter(rows.iter().flat_map(entries)).into_pyarray(py)
}

/// Both are NaN for a term that was not asked for.
#[derive(IntoPyObject)]
struct Estimates<'py> {
    value: Column<'py, f64>,
    error: Column<'py, f64>,
}

fn estimates<'py, 'a, R, I: Iterator<Item = Option<Estimate>>>(
    py: Python<'py>,
    rows: &'a [R],
    terms: impl Fn(&'a R) -> I,
) -> Estimates<'py> {
    let part =
        |pick: fn(Estimate) -> f64| column(py, rows, |row| terms(row).map(move |term| term.map_or(f64::NAN, pick)));
    Estimates { value: part(|term| term.value), error: part(|term| term.error) }
}

/// The fields of [`Hard`].
#[derive(IntoPyObject)]
pub struct HardColumns<'py> {
    status: Column<'py, u8>,
    born: Estimates<'py>,
    virtual_correction: Estimates<'py>,
    one_loop: Estimates<'py>,
    two_loop: Estimates<'py>,
    leading_colour_born: Estimates<'py>,
    leading_colour_one_loop: Estimates<'py>,
    leading_colour_two_loop: Estimates<'py>,
}

impl<'py> HardColumns<'py> {
    pub fn new(py: Python<'py>, rows: &[Hard]) -> Self {
        let single = |pick: fn(&Hard) -> Option<Estimate>| estimates(py, rows, |hard| std::iter::once(pick(hard)));
        let poles = |hard: &Hard| hard.virtual_correction.map_or([None; 3], |terms| terms.map(Some)).into_iter();
        Self {
            status: column(py, rows, |hard| [hard.status as u8]),
            born: single(|hard| Some(hard.born)),
            virtual_correction: estimates(py, rows, poles),
            one_loop: single(|hard| hard.one_loop),
            two_loop: single(|hard| hard.two_loop),
            leading_colour_born: single(|hard| hard.leading_colour.born),
            leading_colour_one_loop: single(|hard| hard.leading_colour.one_loop),
            leading_colour_two_loop: single(|hard| hard.leading_colour.two_loop),
        }
    }
}

/// The fields of [`CorrelatedBorns`].
#[derive(IntoPyObject)]
pub struct BornColumns<'py> {
    status: Column<'py, u8>,
    born: Estimates<'py>,
    pairs: Estimates<'py>,
}

impl<'py> BornColumns<'py> {
    pub fn new(py: Python<'py>, rows: &[CorrelatedBorns]) -> Self {
        Self {
            status: column(py, rows, |borns| [borns.status as u8]),
            born: estimates(py, rows, |borns| std::iter::once(Some(borns.born))),
            pairs: estimates(py, rows, |borns| borns.pairs.into_iter().flatten().map(Some)),
        }
    }
}

/// The fields of [`Polynomials`].
#[derive(IntoPyObject)]
pub struct PolynomialColumns<'py> {
    status: Column<'py, u8>,
    born: Estimates<'py>,
    one_loop: Estimates<'py>,
    two_loop: Estimates<'py>,
    leading_colour_one_loop: Estimates<'py>,
    leading_colour_two_loop: Estimates<'py>,
}

impl<'py> PolynomialColumns<'py> {
    pub fn new(py: Python<'py>, rows: &[Polynomials]) -> Self {
        let coefficients = |pick: fn(&Polynomials) -> Option<Polynomial>| {
            estimates(py, rows, |row| {
                let (is_present, polynomial) = (pick(row).is_some(), pick(row).unwrap_or_default());
                polynomial.coefficients.into_iter().flatten().map(move |term| is_present.then_some(term))
            })
        };
        Self {
            status: column(py, rows, |row| [row.status as u8]),
            born: estimates(py, rows, |row| std::iter::once(Some(row.born))),
            one_loop: coefficients(|row| row.one_loop),
            two_loop: coefficients(|row| row.two_loop),
            leading_colour_one_loop: coefficients(|row| row.leading_one_loop),
            leading_colour_two_loop: coefficients(|row| row.leading_two_loop),
        }
    }
}

/// The fields of [`Correlators`].
#[derive(IntoPyObject)]
pub struct CorrelatorColumns<'py> {
    status: Column<'py, u8>,
    born: Estimates<'py>,
    born_pairs: Estimates<'py>,
    loop_pairs: Estimates<'py>,
    quadruples: Estimates<'py>,
    born_spin: Estimates<'py>,
    loop_spin: Estimates<'py>,
    one_loop_squared: Estimates<'py>,
}

impl<'py> CorrelatorColumns<'py> {
    pub fn new(py: Python<'py>, rows: &[Correlators]) -> Self {
        let flat =
            |pick: fn(&Correlators) -> &[Estimate]| estimates(py, rows, |row| pick(row).iter().copied().map(Some));
        Self {
            status: column(py, rows, |row| [row.status as u8]),
            born: flat(|row| std::slice::from_ref(&row.born)),
            born_pairs: flat(|row| row.born_pairs.as_flattened()),
            loop_pairs: flat(|row| row.loop_pairs.as_flattened()),
            quadruples: flat(|row| row.quadruples.as_flattened().as_flattened().as_flattened()),
            born_spin: flat(|row| row.born_spin.as_flattened().as_flattened()),
            loop_spin: flat(|row| row.loop_spin.as_flattened().as_flattened()),
            one_loop_squared: flat(|row| std::slice::from_ref(&row.one_loop_squared)),
        }
    }
}

/// The fields of [`ColourBasis`].
#[derive(IntoPyObject)]
pub struct BasisColumns<'py> {
    structures: Vec<String>,
    metric: Column<'py, f64>,
    charges: Column<'py, f64>,
    average: f64,
}

impl<'py> BasisColumns<'py> {
    pub fn new(py: Python<'py>, basis: ColourBasis) -> Self {
        Self {
            structures: basis.structures,
            metric: basis.metric.into_pyarray(py),
            charges: basis.charges.as_flattened().concat().into_pyarray(py),
            average: basis.average,
        }
    }
}

/// The fields of [`ColourVectors`].
#[derive(IntoPyObject)]
pub struct VectorColumns<'py> {
    status: Column<'py, u8>,
    /// Just once, since all points have the same.
    helicities: Column<'py, i32>,
    /// The components of a vector.
    size: usize,
    vectors: Column<'py, Complex64>,
    errors: Column<'py, f64>,
}

impl<'py> VectorColumns<'py> {
    pub fn new(py: Python<'py>, layout: &ColourVectors, size: usize, rows: &[ColourVectors]) -> Self {
        Self {
            status: column(py, rows, |row| [row.status as u8]),
            helicities: column(py, &layout.helicities, |own| own.helicities),
            size,
            vectors: column(py, rows, |row| row.helicities.iter().flat_map(|own| &own.vectors).flatten().copied()),
            errors: column(py, rows, |row| row.helicities.iter().flat_map(|own| &own.errors).flatten().copied()),
        }
    }
}

/// The fields of [`PartialRemainders`].
#[derive(IntoPyObject)]
pub struct PartialColumns<'py> {
    status: Column<'py, u8>,
    /// The loops and the powers of Nc and Nf of each term, just once.
    powers: Vec<(u32, i32, u32)>,
    terms: Column<'py, Complex64>,
    error: Column<'py, f64>,
}

impl<'py> PartialColumns<'py> {
    pub fn new(py: Python<'py>, layout: &PartialRemainders, rows: &[&PartialRemainders]) -> Self {
        Self {
            status: column(py, rows, |row| [row.status as u8]),
            powers: layout.terms().map(|(power, _)| (power.loops, power.nc, power.nf)).collect(),
            terms: column(py, rows, |row| row.terms().map(|(_, term)| term)),
            error: column(py, rows, |row| [row.error]),
        }
    }
}

/// The fields of [`Remainders`].
#[derive(IntoPyObject)]
pub struct RemainderColumns<'py> {
    status: Column<'py, u8>,
    tree: Column<'py, Complex64>,
    one_loop: Column<'py, Complex64>,
    two_loop: Column<'py, Complex64>,
    error: Column<'py, f64>,
}

impl<'py> RemainderColumns<'py> {
    pub fn new(py: Python<'py>, rows: &[Remainders]) -> Self {
        Self {
            status: column(py, rows, |terms| [terms.status as u8]),
            tree: column(py, rows, |terms| [terms.tree]),
            one_loop: column(py, rows, |terms| terms.one_loop),
            two_loop: column(py, rows, |terms| terms.two_loop),
            error: column(py, rows, |terms| [terms.error]),
        }
    }
}
