//! Results as flat arrays by name, which Python gets as dictionaries.

use fiveparton::{Complex64, CorrelatedBorns, Estimate, Hard, Remainders};
use numpy::{Element, IntoPyArray, PyArray1};
use pyo3::prelude::*;

type Column<'py, T> = Bound<'py, PyArray1<T>>;

fn column<'py, R, I: IntoIterator<Item: Element>>(
    py: Python<'py>,
    rows: &[R],
    entries: impl Fn(&R) -> I,
) -> Column<'py, I::Item> {
    Vec::from_iter(rows.iter().flat_map(entries)).into_pyarray(py)
}

/// Both are NaN for a term that was not asked for.
#[derive(IntoPyObject)]
struct Estimates<'py> {
    value: Column<'py, f64>,
    error: Column<'py, f64>,
}

fn estimates<'py, R, I: Iterator<Item = Option<Estimate>>>(
    py: Python<'py>,
    rows: &[R],
    terms: impl Fn(&R) -> I,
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
