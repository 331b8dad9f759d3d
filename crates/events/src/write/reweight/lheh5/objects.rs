//! Copies all that an HDF5 file holds beside its events and particles.

use super::{
    attributes::{Owner, is_plain},
    rows::Rows,
};
use crate::read::{
    Fault, Lheh5Fault, MAX_CHUNK,
    lheh5::{File, checked_size},
};
use rust_hdf5::{DatatypeMessage as Type, H5Dataset, H5File, H5Group, LinkClass};

/// Hard links can lead in a circle, so the walk must end by itself.
const MOST_OBJECTS: usize = 10_000;
const DEEPEST: usize = 32;

/// Where pylhe keeps the header of a Les Houches file. It insists that this declares every weight.
const HEADER: &str = "xml/header";

pub struct Objects<'a> {
    pub source: &'a File,
    pub target: &'a H5File,
    /// The datasets that the caller writes.
    pub left_out: &'a [&'a str],
    pub revise_header: &'a dyn Fn(&str) -> String,
}

fn uncopiable(what: &str, path: &str) -> Fault {
    Lheh5Fault::Uncopiable(format!("{what} {path}")).into()
}

impl Objects<'_> {
    pub fn copy(&self) -> Result<(), Fault> {
        let (mut open, mut count) =
            (vec![(String::new(), self.source.contents.root_group(), self.target.root_group())], 0);
        while let Some((prefix, from, to)) = open.pop() {
            Owner::Group(&from).copy_to(Owner::Group(&to), &format!("/{prefix}"), &[])?;
            let (groups, datasets) = (from.group_names()?, from.dataset_names()?);
            for name in from.link_names()? {
                let path = format!("{prefix}{name}");
                count += 1;
                if count > MOST_OBJECTS || path.matches('/').count() > DEEPEST {
                    return Err(uncopiable(&format!("beyond {MOST_OBJECTS} objects or {DEEPEST} levels,"), &path));
                }
                match from.link_class(&name)? {
                    _ if self.left_out.contains(&&*path) => {}
                    LinkClass::Soft { path } => to.create_soft_link(&name, &path)?,
                    LinkClass::External { file, path } => to.create_external_link(&name, &file, &path)?,
                    LinkClass::Hard if groups.contains(&name) => {
                        open.push((path + "/", from.group(&name)?, to.create_group(&name)?))
                    }
                    LinkClass::Hard if datasets.contains(&name) => {
                        let dataset = self.source.contents.dataset(&path)?;
                        let copy = self.copy_values(&dataset, &path, &to, &name)?;
                        Owner::Dataset(&dataset).copy_to(Owner::Dataset(&copy), &path, &[])?;
                    }
                    _ => return Err(uncopiable("the object", &path)),
                }
            }
        }
        Ok(())
    }

    fn copy_values(&self, dataset: &H5Dataset, path: &str, group: &H5Group, name: &str) -> Result<H5Dataset, Fault> {
        let is_small = checked_size(path, dataset, self.source.size)? <= MAX_CHUNK / 16;
        let shape = dataset.shape()?;
        match dataset.datatype()? {
            _ if dataset.is_null() => Err(uncopiable("the dataset", path)),
            Type::VarLenString { .. } if is_small => {
                let mut strings = dataset.read_strings()?;
                strings.iter_mut().filter(|_| path == HEADER).for_each(|header| *header = (self.revise_header)(header));
                Ok(group.write_vlen_strings_nd(name, &Vec::from_iter(strings.iter().map(String::as_str)), &shape)?)
            }
            datatype if is_small && is_plain(&datatype) => {
                let builder = group.new_dataset::<u8>().datatype(datatype);
                let copy = if shape.is_empty() { builder.scalar() } else { builder.shape(&shape) }.create(name)?;
                copy.write_raw_bytes(&dataset.read_raw_bytes()?)?;
                Ok(copy)
            }
            Type::FixedPoint { .. } | Type::FloatingPoint { .. } => {
                let mut table = self.source.table(path)?;
                let mut rows = Rows::like(self.target, &table, 0)?;
                (0..table.rows()).try_for_each(|row| rows.push(table.row(row)?.iter().copied()))?;
                rows.flush()?;
                Ok(rows.dataset)
            }
            _ => Err(uncopiable("the dataset", path)),
        }
    }
}
