//! Copies the attributes of groups and datasets.

use crate::read::{Fault, Lheh5Fault};
use rust_hdf5::{DatatypeMessage as Type, H5Attribute, H5Dataset, H5Group, H5Type, ReadNumeric, VarLenUnicode};

/// What has attributes.
#[derive(Clone, Copy)]
pub enum Owner<'a> {
    Group(&'a H5Group),
    Dataset(&'a H5Dataset),
}

/// Whether values of a type can be copied as bytes, as they point to nothing else in the file.
pub fn is_plain(datatype: &Type) -> bool {
    match datatype {
        Type::FixedPoint { .. } | Type::FloatingPoint { .. } | Type::FixedString { .. } => true,
        Type::BitField { .. } | Type::Opaque { .. } | Type::Enum { .. } => true,
        Type::Array { base, .. } => is_plain(base),
        Type::Compound { members, .. } => members.iter().all(|member| is_plain(&member.datatype)),
        _ => false,
    }
}

impl Owner<'_> {
    /// Copies all attributes but those `left_out`. Messages call the owner `path`.
    pub fn copy_to(self, target: Self, path: &str, left_out: &[String]) -> Result<(), Fault> {
        let (names, unreadable) = match self {
            Self::Group(group) => (group.attr_names()?, group.attrs_unreadable_reason()?),
            Self::Dataset(dataset) => (dataset.attr_names()?, dataset.attrs_unreadable_reason()?),
        };
        if let Some(reason) = unreadable {
            return Err(Lheh5Fault::Damaged(format!("the attributes of {path}: {reason}")).into());
        }
        for name in names.iter().filter(|name| !left_out.contains(name)) {
            let attribute = match self {
                Self::Group(group) => group.attr(name)?,
                Self::Dataset(dataset) => dataset.attr(name)?,
            };
            if attribute.is_null()? || !target.set_like(&attribute)? {
                return Err(Lheh5Fault::Uncopiable(format!("the attribute {name} of {path}")).into());
            }
        }
        Ok(())
    }

    /// Says whether the attribute is of a kind that can be written.
    fn set_like(self, attribute: &H5Attribute) -> Result<bool, Fault> {
        let (name, shape) = (attribute.name(), attribute.shape()?);
        match attribute.datatype()? {
            datatype if shape.is_empty() && is_plain(&datatype) => match self {
                Self::Group(group) => group.set_attr_typed(name, datatype, attribute.read_raw()?)?,
                Self::Dataset(dataset) => dataset.set_attr_typed(name, datatype, attribute.read_raw()?)?,
            },
            Type::VarLenString { .. } | Type::FixedString { .. } => {
                self.set_strings(name, &attribute.read_strings()?, &shape)?
            }
            Type::FloatingPoint { size: 4, .. } => self.set_numbers::<f32>(attribute)?,
            Type::FloatingPoint { size: 8, .. } => self.set_numbers::<f64>(attribute)?,
            Type::FixedPoint { size: ..=4, signed: true, .. } => self.set_numbers::<i32>(attribute)?,
            Type::FixedPoint { size: ..=4, .. } => self.set_numbers::<u32>(attribute)?,
            Type::FixedPoint { signed: true, .. } => self.set_numbers::<i64>(attribute)?,
            Type::FixedPoint { .. } => self.set_numbers::<u64>(attribute)?,
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn set_numbers<T: H5Type + ReadNumeric + 'static>(self, attribute: &H5Attribute) -> rust_hdf5::Result<()> {
        let (name, shape, values) = (attribute.name(), attribute.shape()?, attribute.read_numeric_as::<T>()?);
        match self {
            Self::Group(group) => group.set_attr_array_numeric_nd(name, &values, &shape),
            Self::Dataset(dataset) => dataset.new_attr::<T>().shape(shape).create(name)?.write_array(&values),
        }
    }

    pub fn set_strings(self, name: &str, strings: &[String], shape: &[u64]) -> rust_hdf5::Result<()> {
        let strings = Vec::from_iter(strings.iter().map(String::as_str));
        match self {
            Self::Group(group) => group.set_attr_string_array_nd(name, &strings, shape),
            Self::Dataset(dataset) => {
                dataset.new_attr::<VarLenUnicode>().shape(shape).create(name)?.write_string_array(&strings)
            }
        }
    }
}
