//! The layout of a table, found from its first row of numbers and the lines above it.

use super::{
    fields::{Fields, Separator},
    header::{self, Columns},
};
use crate::read::{
    arrangement::{could_be_on_shell, is_parton, is_point},
    error::{Fault, TableFault, excerpt},
    number,
};
use std::cmp::Reverse;

pub struct Layout {
    pub fields: Fields,
    columns: Columns,
    /// How many fields a row may have.
    width: usize,
    /// Whether columns that we do not read may hold anything, as they may under a header.
    named: bool,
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
        let header = find_header(above, separator, &fields).filter(|(columns, _)| !is_prose(columns, &fields));
        if let Some((columns, width)) = header {
            return Ok(Some(Self::new(fields, columns, width, true)));
        }
        // Between tabs a cell may be empty, which blanks do not show.
        let mut cells = Fields::new(Separator::Byte(b'\t'));
        cells.split(row);
        if separator == Separator::Blanks
            && cells.len() > fields.len()
            && let Some((columns, width)) = find_header(above, Separator::Byte(b'\t'), &cells)
        {
            return Ok(Some(Self::new(cells, columns, width, true)));
        }
        if numbers <= words {
            return Ok(None);
        }
        if let Some(fault) = fault_of_header(above, separator, &fields) {
            return Err(fault.into());
        }
        let (mut momenta, width): (Vec<_>, _) = (fields.filled().collect(), fields.len());
        if let Some(&column) = momenta.iter().find(|&&at| fields.number(at).is_none()) {
            // Rows such as `p1 = 17 0 0 17` start with a label.
            momenta.drain(..words);
            let parton = numbers_at(&fields, &momenta).filter(|parton| is_parton(parton.len()));
            if !parton.is_some_and(|parton| could_be_on_shell(&parton)) {
                return Err(not_a_number(&fields, column).into());
            }
            return Ok(Some(Self::new(fields, Columns::unnamed(momenta), width, true)));
        }
        if is_point(numbers - 1) && is_numbered_point(&fields, &momenta) {
            momenta.remove(0);
            return Ok(Some(Self::new(fields, Columns::unnamed(momenta), width, true)));
        }
        if !is_parton(numbers) && !is_point(numbers) {
            return Err(TableFault::UnknownWidth(numbers).into());
        }
        Ok(Some(Self::new(fields, Columns::unnamed(momenta), width, false)))
    }

    fn new(fields: Fields, columns: Columns, width: usize, named: bool) -> Self {
        Self { fields, columns, width, named, seen_point: false, seen_comma: false }
    }

    /// How many partons a row holds.
    pub fn partons(&self) -> usize {
        if is_point(self.columns.momenta.len()) { 5 } else { 1 }
    }

    /// Appends the numbers of the row in `fields`. After an error, some of them may have been appended.
    pub fn read(&mut self, numbers: &mut Vec<f64>) -> Result<(), TableFault> {
        let (fields, columns) = (&self.fields, &self.columns.momenta);
        // A row of just the columns that we read needs no count: an empty one fails below.
        let found = match self.named || fields.len() == columns.len() {
            true => fields.len(),
            false => fields.filled().count(),
        };
        if fields.len() > self.width || !self.named && found != columns.len() {
            let expected = if self.named { self.width } else { columns.len() };
            let first = fields.filled().next().unwrap_or(0);
            return Err(match fields.count() {
                (0, _) => TableFault::Text { column: first + 1, found: excerpt(fields.get(first)) },
                _ => TableFault::Width { expected, found },
            });
        }
        let (mut seen_point, mut seen_comma) = (self.seen_point, self.seen_comma);
        for (parton, columns) in columns.chunks(columns.len() / self.partons()).enumerate() {
            for &column in columns {
                let field = fields.get(column);
                seen_point = seen_point || field.contains(&b'.');
                let value = number::parse(field).or_else(|| {
                    seen_comma = true;
                    number::parse_with_comma(field)
                });
                numbers.push(value.ok_or_else(|| not_a_number(fields, column))?);
            }
            numbers.extend(self.columns.masses.get(parton).map(|&column| fields.number(column).unwrap_or(0.0)));
        }
        // With both 1.234 and 1,234 in a table, one of them may group thousands.
        if seen_point && seen_comma {
            return Err(TableFault::MixedDecimalMarks);
        }
        (self.seen_point, self.seen_comma) = (seen_point, seen_comma);
        Ok(())
    }

    /// Whether a row that cannot be read is a program's message rather than a damaged row.
    pub fn is_message(&self) -> bool {
        let states_something = |field: &[u8]| field.contains(&b'=') || field.contains(&b':');
        self.fields.iter().any(states_something) || self.fields.count().0 < 3 && self.fields.len() != self.width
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

    /// The weight in the row that has been read, if it has one. The error is a field that is not clearly a number.
    pub fn weight(&self) -> Result<Option<f64>, String> {
        let field = self.columns.weight.map_or(&[][..], |column| self.fields.get(column));
        if field.is_empty() {
            return Ok(None);
        }
        let value = match [number::parse_with_comma(field), number::parse_grouped(field)] {
            // 1,234 has two readings, and only decimal commas among the momenta choose one.
            [Some(decimal), Some(_)] => Some(decimal).filter(|_| self.seen_comma),
            [decimal, grouped] => decimal.or(grouped),
        };
        value.map(Some).ok_or_else(|| excerpt(field))
    }
}

fn numbers_at(row: &Fields, columns: &[usize]) -> Option<Vec<f64>> {
    columns.iter().map(|&column| row.number(column)).collect()
}

/// Whether a line that names one momentum is a sentence that happens to have as many words as the row has numbers.
/// The numbers tell: they are on shell as they stand, and not as it names them.
fn is_prose(named: &Columns, row: &Fields) -> bool {
    let Some(numbers) = numbers_at(row, &Vec::from_iter(row.filled())).filter(|_| named.momenta.len() == 4) else {
        return false;
    };
    let as_named = numbers_at(row, &[&named.momenta[..], &named.masses].concat());
    let names_fit = as_named.is_some_and(|parton| could_be_on_shell(&parton));
    if is_point(numbers.len()) {
        return !names_fit || is_mostly_on_shell(&numbers);
    }
    is_parton(numbers.len()) && !names_fit && could_be_on_shell(&numbers)
}

/// Whether numbers, as they stand, are those of a parton or of a point with at most two mistakes.
fn is_mostly_on_shell(numbers: &[f64]) -> bool {
    match is_point(numbers.len()) {
        true => numbers.chunks(numbers.len() / 5).filter(|parton| could_be_on_shell(parton)).count() >= 3,
        false => is_parton(numbers.len()) && could_be_on_shell(numbers),
    }
}

/// Whether a row is an integer, such as that of an event or a process, and then a point.
fn is_numbered_point(row: &Fields, columns: &[usize]) -> bool {
    let numbers = numbers_at(row, columns).unwrap_or_default();
    numbers.split_first().is_some_and(|(first, point)| first.fract() == 0.0 && is_mostly_on_shell(point))
}

/// Why the line above a row does not serve, if it is meant as a header.
fn fault_of_header(above: &[Vec<u8>], separator: Separator, row: &Fields) -> Option<TableFault> {
    // A sentence may have as many words as a sound row has numbers, and such a row needs no header.
    let (columns, mut names) = (Vec::from_iter(row.filled()), Fields::new(separator));
    let is_sound = numbers_at(row, &columns).is_some_and(|numbers| is_mostly_on_shell(&numbers));
    if is_sound || is_point(columns.len() - 1) && is_numbered_point(row, &columns) {
        return None;
    }
    names.split(above.last()?);
    match header::counts(&names) {
        [5, 5, 5, 5] => {
            (row.len() != names.len()).then(|| TableFault::Width { expected: names.len(), found: row.len() })
        }
        _ if row.len() != names.len() => None,
        counts if counts.iter().sum::<usize>() > 12 => Some(TableFault::Components(counts)),
        _ => header::cylindrical(&names).map(TableFault::Cylindrical),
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
