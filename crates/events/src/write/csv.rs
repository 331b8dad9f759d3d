//! CSV: one row a point.

use super::decimal;
use crate::Point;
use fiveparton::Status;

/// A number of a row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cell {
    /// A result. One that is not finite leaves the cell empty.
    Value(f64),
    /// A bound on an error. One that is not finite is written as `inf`.
    Bound(f64),
}

/// The encoder of a table: each point's index, status, weight, flavours and momenta, and then its results.
#[derive(Clone, Debug)]
pub struct Csv {
    header: Vec<u8>,
    results: usize,
    with_groups: bool,
    with_classes: bool,
}

impl Csv {
    /// An encoder whose columns of results have these names. With none, it writes the events alone.
    ///
    /// `with_groups` adds the column `group`. It follows the results, so that they have the same places in every file.
    pub fn new(results: &[String], with_groups: bool) -> Self {
        let mut names = Vec::from(["index", "status", "weight"].map(String::from));
        names.extend((1..=5).map(|leg| format!("flavour{leg}")));
        for leg in 1..=5 {
            names.extend(["E", "px", "py", "pz"].map(|component| format!("{component}{leg}")));
        }
        names.extend(results.iter().cloned().map(quoted));
        names.extend(with_groups.then(|| "group".to_owned()));
        Self { header: (names.join(",") + "\n").into_bytes(), results: results.len(), with_groups, with_classes: false }
    }

    /// The same with each point's `class` after all other columns.
    #[must_use]
    pub fn with_classes(mut self) -> Self {
        if !std::mem::replace(&mut self.with_classes, true) {
            self.header.pop();
            self.header.extend(b",class\n");
        }
        self
    }

    /// The first line.
    pub fn header(&self) -> &[u8] {
        &self.header
    }

    /// Appends a point's row. What a point does not have stays empty, as do the results if its status has no values.
    pub fn push(&self, text: &mut Vec<u8>, point: &Point, status: Status, results: impl IntoIterator<Item = Cell>) {
        text.extend(format!("{},{},", point.index, status.as_str()).as_bytes());
        decimal::push(text, point.weight.unwrap_or(f64::NAN), "");
        match point.flavours {
            Some([a, b, c, d, e]) => text.extend(format!(",{a},{b},{c},{d},{e}").as_bytes()),
            None => text.extend(b",,,,,"),
        }
        for &component in decimal::extended_momenta(point, status).as_flattened() {
            text.push(b',');
            decimal::push_extended(text, component, "");
        }
        let mut unfilled = self.results;
        if status.has_values() {
            for cell in results.into_iter().take(self.results) {
                let (number, missing) = match cell {
                    Cell::Value(value) => (value, ""),
                    Cell::Bound(bound) => (bound, "inf"),
                };
                text.push(b',');
                decimal::push(text, number, missing);
                unfilled -= 1;
            }
        }
        text.resize(text.len() + unfilled, b',');
        if self.with_groups {
            text.push(b',');
            text.extend(point.group.map(|group| group.to_string()).unwrap_or_default().as_bytes());
        }
        if self.with_classes {
            text.push(b',');
            text.extend(point.class.map(|class| class.to_string()).unwrap_or_default().as_bytes());
        }
        text.push(b'\n');
    }
}

/// Quotes a field as RFC 4180 asks, and also where a spreadsheet might split it.
fn quoted(field: String) -> String {
    match field.contains([',', ';', '"', '\t', '\n', '\r']) {
        true => format!("\"{}\"", field.replace('"', "\"\"")),
        false => field,
    }
}
