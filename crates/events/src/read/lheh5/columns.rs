//! The columns of the events or the particles, by name: in one dataset in version 2, and in one each in version 1.

use super::{
    file::File,
    table::{self, Table},
};
use crate::read::error::{Fault, Lheh5Fault};

/// The names that a column may have, and whether a file must have it.
pub type Wanted = (&'static [&'static str], bool);

pub struct Columns<const N: usize> {
    pub tables: Vec<Table>,
    /// The table and the column of each that is wanted.
    pub places: [Option<(usize, usize)>; N],
}

/// The attributes that name a dataset's columns. Sherpa calls one after its dataset.
pub fn naming_attributes(table: &Table) -> Result<Vec<String>, Fault> {
    let mut names = table.dataset.attr_names()?;
    names.retain(|name| name == "properties" || *name == table.name);
    Ok(names)
}

/// The names of a dataset's columns. If it has none, they are the `usual` ones and then numbers.
pub fn names(table: &Table, usual: &[&str]) -> Result<Vec<String>, Fault> {
    let Some(attribute) = naming_attributes(table)?.pop() else {
        let name = |place: usize| usual.get(place).map_or_else(|| place.to_string(), |&name| name.to_owned());
        return Ok((0..table.width).map(name).collect());
    };
    let names = table.dataset.attr(&attribute)?.read_strings_lossy()?;
    if names.len() != table.width {
        return Err(table::fault(&table.name, format!("has {} columns, but names {}", table.width, names.len())));
    }
    Ok(names)
}

impl<const N: usize> Columns<N> {
    pub fn of_dataset(file: &File, name: &str, usual: &[&str], wanted: [Wanted; N]) -> Result<Self, Fault> {
        let table = file.table(name)?;
        let names = names(&table, usual)?;
        let place = |spellings: &[&str]| spellings.iter().find_map(|one| names.iter().position(|name| name == one));
        let places = wanted.map(|(spellings, _)| place(spellings).map(|column| (0, column)));
        Self { tables: vec![table], places }.checked(name, wanted)
    }

    /// Takes every dataset of the groups, so that a writer finds them all.
    pub fn of_groups(file: &File, groups: &[&str], wanted: [Wanted; N]) -> Result<Self, Fault> {
        let (mut tables, mut names) = (Vec::new(), Vec::new());
        for &group in groups {
            for name in if file.has(group)? { file.group(group)?.dataset_names()? } else { Vec::new() } {
                tables.push(file.table(&format!("{group}/{name}"))?);
                names.push(name);
            }
        }
        let place = |spellings: &[&str]| spellings.iter().find_map(|one| names.iter().position(|name| name == one));
        let places = wanted.map(|(spellings, _)| place(spellings).map(|table| (table, 0)));
        Self { tables, places }.checked(groups[0], wanted)
    }

    fn checked(self, name: &str, wanted: [Wanted; N]) -> Result<Self, Fault> {
        if let Some(((spellings, _), _)) =
            wanted.iter().zip(self.places).find(|((_, needed), place)| *needed && place.is_none())
        {
            return Err(Lheh5Fault::Missing(format!("column {} in {name}", spellings[0])).into());
        }
        match self.tables.iter().find(|table| table.rows() != self.rows()) {
            Some(table) => {
                Err(table::fault(&table.name, format!("has {} rows; expected {}", table.rows(), self.rows())))
            }
            None => Ok(self),
        }
    }

    pub fn rows(&self) -> u64 {
        self.tables.first().map_or(0, Table::rows)
    }

    /// The wanted numbers of a row, with NaN for those that the file lacks.
    pub fn row(&mut self, row: u64) -> Result<[f64; N], Fault> {
        let mut numbers = [f64::NAN; N];
        for (number, place) in numbers.iter_mut().zip(self.places) {
            if let Some((table, column)) = place {
                *number = self.tables[table].row(row)?[column];
            }
        }
        Ok(numbers)
    }
}
