//! The columns of CSV and NumPy, named by their places in a JSON line.

use super::record::Record;
use crate::args;
use fiveparton::{Colour, Correlators, Estimate, Polynomial, Polynomials};
use fiveparton_events::write::Cell;

const LEADING_COLOUR: [&str; 2] = ["leading_colour.one_loop", "leading_colour.two_loop"];
const FULL_COLOUR: [&str; 5] = ["born", "virtual.c2", "virtual.c1", "virtual.c0", "one_loop"];
const AXES: [char; 4] = ['t', 'x', 'y', 'z'];

type Reader = Box<dyn Fn(&Record) -> Option<Estimate> + Send>;

/// A name, and how its number is read from a record.
struct Column(String, Reader);

fn column(name: impl Into<String>, read: impl Fn(&Record) -> Option<Estimate> + Send + 'static) -> Column {
    Column(name.into(), Box::new(read))
}

/// After the scale they come in groups, each with its values and then its errors. New groups go at the end.
pub struct Columns(Vec<Vec<Column>>);

impl Columns {
    pub fn new(arguments: &args::Hard) -> Self {
        let leading = (0..).zip(LEADING_COLOUR).map(|(k, name)| column(name, move |own| own.leading_colour()[k]));
        let full = (0..).zip(FULL_COLOUR).map(|(k, name)| column(name, move |own| own.full_colour()[k]));
        let groups = [
            Some(leading.collect()),
            Some(full.collect()),
            arguments.correlated_borns.then(correlated_borns),
            Some(vec![column("leading_colour.born", |own| own.hard.leading_colour.born)]),
            (arguments.colour == Colour::Full).then(|| vec![column("two_loop", |own| own.hard.two_loop)]),
            arguments.correlators.then(correlators),
            arguments.polynomial.then(|| polynomials(arguments.colour)),
        ];
        Self(groups.into_iter().flatten().collect())
    }

    pub fn names(&self) -> impl Iterator<Item = String> {
        let groups = self.0.iter().flat_map(|group| {
            ["", "error."].into_iter().flat_map(move |start| group.iter().map(move |own| format!("{start}{}", own.0)))
        });
        ["scale".to_owned()].into_iter().chain(groups)
    }

    pub fn cells(&self, record: &Record) -> impl Iterator<Item = Cell> {
        const ABSENT: Cell = Cell::Value(f64::NAN);
        let has_values = record.status().has_values();
        let groups = self.0.iter().flat_map(move |group| {
            let terms = group.iter().map(move |own| own.1(record).filter(|_| has_values));
            let values = terms.clone().map(|term| term.map_or(ABSENT, |term| Cell::Value(term.value)));
            values.chain(terms.map(|term| term.map_or(ABSENT, |term| Cell::Bound(term.error))))
        });
        [if has_values { Cell::Value(record.scale) } else { ABSENT }].into_iter().chain(groups)
    }

    /// With NaN for what is absent.
    pub fn numbers(&self, record: &Record) -> impl Iterator<Item = f64> {
        self.cells(record).map(|(Cell::Value(number) | Cell::Bound(number))| number)
    }
}

/// The pairs of different legs, with their names. Colour conservation gives a leg's correlation with itself.
fn pairs() -> impl Iterator<Item = (usize, usize, String)> {
    (0..5).flat_map(|i| (i + 1..5).map(move |j| (i, j, format!("{}{}", i + 1, j + 1))))
}

fn correlated_borns() -> Vec<Column> {
    let pair = |(i, j, legs): (usize, usize, String)| {
        column(format!("correlated_borns.{legs}"), move |own| Some(own.correlated_borns.as_ref()?.pairs[i][j]))
    };
    pairs().map(pair).collect()
}

/// Those that no symmetry repeats.
fn correlators() -> Vec<Column> {
    fn correlator(name: String, read: impl Fn(&Correlators) -> Estimate + Send + 'static) -> Column {
        column(format!("correlators.{name}"), move |own| own.correlators.as_deref().map(&read))
    }
    let spins = || {
        let axes = || (0..4).flat_map(|mu| (mu..4).map(move |nu| (mu, nu)));
        (0..5).flat_map(move |i| axes().map(move |(mu, nu)| (i, mu, nu, format!("{}{}{}", i + 1, AXES[mu], AXES[nu]))))
    };
    let mut all = Vec::new();
    all.extend(pairs().map(|(i, j, legs)| correlator(format!("born_pairs.{legs}"), move |c| c.born_pairs[i][j])));
    all.extend(pairs().map(|(i, j, legs)| correlator(format!("loop_pairs.{legs}"), move |c| c.loop_pairs[i][j])));
    for (place, (i, j, first)) in pairs().enumerate() {
        for (k, l, second) in pairs().skip(place) {
            all.push(correlator(format!("quadruples.{first}{second}"), move |c| c.quadruples[i][j][k][l]));
        }
    }
    all.extend(spins().map(|(i, m, n, name)| correlator(format!("born_spin.{name}"), move |c| c.born_spin[i][m][n])));
    all.extend(spins().map(|(i, m, n, name)| correlator(format!("loop_spin.{name}"), move |c| c.loop_spin[i][m][n])));
    all.push(correlator("one_loop_squared".to_owned(), |c| c.one_loop_squared));
    all
}

/// The coefficients that can differ from zero.
fn polynomials(colour: Colour) -> Vec<Column> {
    let mut all = Vec::new();
    let mut add = |name: &str, loops: usize, read: fn(&Polynomials) -> Option<&Polynomial>| {
        for (k, j) in (0..=2 * loops).flat_map(|k| (0..=loops.min(2 * loops - k)).map(move |j| (k, j))) {
            let coefficient = move |own: &Record| Some(read(own.polynomials.as_ref()?)?.coefficients[k][j]);
            all.push(column(format!("polynomial.{name}.{k}{j}"), coefficient));
        }
    };
    add("one_loop", 1, |own| own.one_loop.as_ref());
    add(LEADING_COLOUR[0], 1, |own| own.leading_one_loop.as_ref());
    add(LEADING_COLOUR[1], 2, |own| own.leading_two_loop.as_ref());
    if colour == Colour::Full {
        add("two_loop", 2, |own| own.two_loop.as_ref());
    }
    all
}
