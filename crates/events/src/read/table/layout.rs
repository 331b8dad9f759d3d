//! The layout of a table, found from its first row of numbers and the lines above it.

use super::{
    fields::{Fields, Separator},
    header::{self, Columns},
};
use crate::{
    kinematics,
    read::{
        error::{Fault, TableFault, excerpt},
        number,
    },
};
use fiveparton::Momenta;
use std::cmp::Reverse;

pub struct Layout {
    pub fields: Fields,
    columns: Columns,
    /// How many fields a row may have.
    width: usize,
    /// Whether columns that we do not read may hold anything, as they may under a header.
    named: bool,
    /// Whether a momentum is px py pz E; unknown until a point shows it.
    energy_last: Option<bool>,
    seen_point: bool,
    seen_comma: bool,
}

impl Layout {
    /// The layout of a table whose first row this is, or `None` if it is a title or a header.
    /// `above` holds the last lines before it, without comment marks.
    pub fn detect(row: &[u8], above: &[Vec<u8>]) -> Result<Option<Self>, Fault> {
        let splits = Separator::ALL.map(|separator| {
            let mut fields = Fields::new(separator);
            fields.split(row);
            let (numbers, words) = fields.count();
            (fields, separator, numbers, words)
        });
        // Cutting at decimal commas gives many numbers, so first ask what leaves no other text.
        let best = splits.into_iter().min_by_key(|&(_, _, numbers, words)| {
            let complete = words == 0 && matches!(numbers, 4 | 20);
            (!complete, Reverse(numbers.saturating_sub(words)), Reverse(numbers))
        });
        let Some((fields, separator, numbers, words)) = best else {
            return Ok(None);
        };
        if numbers < 3 || header::is_numbering(&fields) {
            return Ok(None);
        }
        if let Some((columns, width)) = find_header(above, separator, &fields) {
            return Ok(Some(Self::new(fields, columns, width, true)));
        }
        if numbers <= words {
            return Ok(None);
        }
        let momenta: Vec<_> = fields.filled().collect();
        if let Some(&column) = momenta.iter().find(|&&at| fields.number(at).is_none()) {
            return Err(not_a_number(&fields, column).into());
        }
        if !matches!(numbers, 4 | 20) {
            return Err(TableFault::UnknownWidth(numbers).into());
        }
        let (weight, width) = (None, fields.len());
        let columns = Columns { momenta, weight };
        Ok(Some(Self::new(fields, columns, width, false)))
    }

    fn new(fields: Fields, columns: Columns, width: usize, named: bool) -> Self {
        Self { fields, columns, width, named, energy_last: None, seen_point: false, seen_comma: false }
    }

    /// Fills the start of `components` from the row in `fields`, and returns how many it gave.
    pub fn read(&mut self, components: &mut [f64]) -> Result<usize, TableFault> {
        let (fields, columns) = (&self.fields, &self.columns.momenta);
        // A row of just the columns that we read needs no count: an empty one fails below.
        let found = match self.named || fields.len() == columns.len() {
            true => fields.len(),
            false => fields.filled().count(),
        };
        if fields.len() > self.width || !self.named && found != columns.len() {
            let expected = if self.named { self.width } else { columns.len() };
            return Err(match fields.count() {
                (0, _) => not_a_number(fields, fields.filled().next().unwrap_or(0)),
                _ => TableFault::Width { expected, found },
            });
        }
        for (component, &column) in components.iter_mut().zip(columns) {
            let field = fields.get(column);
            self.seen_point = self.seen_point || field.contains(&b'.');
            let value = number::parse(field).or_else(|| {
                self.seen_comma = true;
                number::parse_with_comma(field)
            });
            *component = value.ok_or_else(|| not_a_number(fields, column))?;
        }
        // With both 1.234 and 1,234 in a table, one of them may group thousands.
        if self.seen_point && self.seen_comma {
            return Err(TableFault::MixedDecimalMarks);
        }
        Ok(columns.len())
    }

    /// Whether the row could be the start of a sound one.
    pub fn is_torn(&self) -> bool {
        let last = self.fields.len().saturating_sub(1);
        let mut before_last = self.columns.momenta.iter().filter(|&&column| column < last);
        let starts_a_number = |byte: &u8| b"+-.,0123456789".contains(byte);
        self.fields.len() <= self.width
            && self.fields.get(last).first().is_some_and(starts_a_number)
            && before_last.all(|&column| self.fields.number(column).is_some())
    }

    /// The weight in the row, if the header names one.
    pub fn weight(&self) -> Option<f64> {
        self.fields.number(self.columns.weight?)
    }

    /// Puts the energy first, and makes physical momenta all-outgoing.
    pub fn standardise(&mut self, momenta: &mut Momenta, notes: &mut Vec<&'static str>) {
        let rotated = |momenta: &Momenta| momenta.map(|[x, y, z, energy]| [energy, x, y, z]);
        if self.energy_last.is_none() {
            let light = |p: &_| kinematics::virtuality(p).abs() < 1e-2;
            if momenta.iter().all(light) {
                self.energy_last = Some(false);
            } else if rotated(momenta).iter().all(light) {
                self.energy_last = Some(true);
                notes.push("read the columns as px py pz E, the order in which they are massless");
            }
        }
        if self.energy_last == Some(true) {
            *momenta = rotated(momenta);
        }
        // All-outgoing momenta cannot balance with five positive energies.
        if momenta.iter().all(|p| p[0] > 0.0) {
            kinematics::cross_incoming(momenta);
        }
    }
}

/// The columns and width of the nearest header that fits the row.
fn find_header(above: &[Vec<u8>], separator: Separator, row: &Fields) -> Option<(Columns, usize)> {
    let mut candidates = vec![Fields::new(separator)];
    if separator == Separator::Blanks {
        // Between tabs, names may hold spaces.
        candidates.push(Fields::new(Separator::Byte(b'\t')));
    }
    above.iter().rev().find_map(|line| {
        candidates.iter_mut().find_map(|names| {
            names.split(line);
            let columns = header::named(names)?;
            // Empty fields at the end of a row are not seen, except between blanks, which have none.
            let fits = match separator {
                Separator::Blanks => row.len() == names.len(),
                Separator::Byte(_) => row.len() <= names.len(),
            };
            let reaches = columns.momenta.iter().all(|&column| column < row.len());
            (fits && reaches).then_some((columns, names.len()))
        })
    })
}

fn not_a_number(fields: &Fields, column: usize) -> TableFault {
    TableFault::NotANumber { column: column + 1, found: excerpt(fields.get(column)) }
}
