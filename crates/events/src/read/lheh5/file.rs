//! An open HDF5 file.

use super::table::{self, Table};
use crate::read::{
    error::{Fault, Lheh5Fault},
    source::Stored,
};
use rust_hdf5::{H5File, H5Group, Hdf5Error, LinkClass};

pub struct File {
    pub contents: H5File,
    pub size: u64,
    pub stored: Stored,
}

impl File {
    pub fn open(stored: Stored) -> Result<Self, Fault> {
        let size = stored.path().metadata()?.len();
        // The file systems of clusters often have no locks.
        let contents = H5File::options().no_locking().open(stored.path()).map_err(|error| {
            let is_short = error.to_string().contains("truncated file") || size < SMALLEST;
            if is_short {
                Fault::CutOff(format!("after {size} bytes, and HDF5 cannot be read in part"))
            } else {
                error.into()
            }
        })?;
        Ok(Self { contents, size, stored })
    }

    /// Whether the file has a link of this name. One that leads to another file is refused.
    pub fn has(&self, name: &str) -> Result<bool, Fault> {
        match self.contents.root_group().link_class(name) {
            Ok(LinkClass::External { .. }) => Err(table::fault(name, "is a link to another file; read that instead")),
            Err(Hdf5Error::NotFound(_)) => Ok(false),
            found => Ok(found.map(|_| true)?),
        }
    }

    pub fn group(&self, name: &str) -> Result<H5Group, Fault> {
        Ok(self.contents.root_group().group(name)?)
    }

    pub fn table(&self, name: &str) -> Result<Table, Fault> {
        if !self.has(name)? {
            return Err(Lheh5Fault::Missing(format!("dataset {name}")).into());
        }
        Table::new(name, self.contents.dataset(name)?, self.size)
    }
}

/// The bytes of the longest superblock, which says how long the file should be.
const SMALLEST: u64 = 100;
