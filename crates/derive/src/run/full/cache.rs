//! The diagrams at the sample points, kept on disk so that a long run can stop, resume and be shared out. A file holds
//! one block of one class at one point modulo one prime.

use super::diagrams::{Block, Diagrams};
use crate::diagram::Class;
use crate::exact::series::{ORDERS, Series};
use crate::numerator::Reduced;
use crate::store::{FOREIGN, Orbit, read_sealed, write_sealed};
use crate::{Error, Fp, Result};
use std::path::{Path, PathBuf};

/// A folder of samples.
pub(crate) struct Cache<'a> {
    pub folder: &'a Path,
    pub diagrams: &'a Diagrams,
}

impl Cache<'_> {
    /// A block's values, if the cache holds them. The thread must have entered the orbit's prime.
    pub fn read(&self, orbit: Orbit, block: Block, class: Class) -> Result<Option<Vec<Reduced>>> {
        let (path, orders) = (self.path(orbit, block, class), self.diagrams.orders(block).len());
        let Some(words) = read_sealed(&path, || self.diagrams.fingerprint(&orbit.point()?, block, class))? else {
            return Ok(None);
        };
        let integral = |words: &[u64]| {
            let mut series = words[1..].as_chunks().0.iter().map(|words| Series(words.map(Fp::from_bits)));
            (words[0] as usize, std::array::from_fn(|_| series.next().unwrap_or_default()))
        };
        let (width, mut rest) = (1 + ORDERS * orders, &words[..]);
        let diagram = |_| {
            let (&count, later) = rest.split_first()?;
            let (own, later) = later.split_at_checked(width.checked_mul(count as usize)?)?;
            rest = later;
            Some(own.chunks(width).map(integral).collect())
        };
        let values: Option<_> = self.diagrams.placed(block, class).map(diagram).collect();
        values.filter(|_| rest.is_empty()).map(Some).ok_or(Error::Cache { path, cause: FOREIGN })
    }

    /// Whether there is a file for a block, whatever it holds.
    pub fn has_file(&self, orbit: Orbit, block: Block, class: Class) -> bool {
        self.path(orbit, block, class).exists()
    }

    /// For each diagram, the file holds the number of its integrals, and then each one's number and coefficients.
    pub fn write(&self, orbit: Orbit, block: Block, class: Class, values: &[Reduced]) -> Result<()> {
        let (orders, mut words) = (self.diagrams.orders(block).len(), Vec::new());
        for diagram in values {
            words.push(diagram.len() as u64);
            for (integral, series) in diagram {
                words.push(*integral as u64);
                words.extend(series[..orders].iter().flat_map(|series| series.0.map(Fp::bits)));
            }
        }
        write_sealed(&self.path(orbit, block, class), self.diagrams.fingerprint(&orbit.point()?, block, class)?, &words)
    }

    fn path(&self, orbit: Orbit, Block { topology, batch }: Block, class: Class) -> PathBuf {
        let name = format!("{topology}-{batch}-{}-{}.bin", class.quark_lines, class.minority);
        self.folder.join(format!("{:x}/full_colour/{}/{name}", orbit.prime.value(), orbit.number))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Prime;

    #[test]
    fn a_block_is_read_as_it_was_written_and_only_in_its_own_place() {
        let (folder, diagrams) = (tempfile::tempdir().unwrap(), Diagrams::new().unwrap());
        let (cache, class) =
            (Cache { folder: folder.path(), diagrams: &diagrams }, Class { quark_lines: 0, minority: 0 });
        let [orbit, other] = [0, 1].map(|number| Orbit { prime: Prime::FIRST, number });
        let block = diagrams.blocks()[3];
        let diagram =
            |k: usize| vec![(k, std::array::from_fn(|order| Series::geometric(Fp::int((k + order) as i64)))); k % 3];
        let values: Vec<Reduced> = (0..diagrams.placed(block, class).count()).map(diagram).collect();
        assert_eq!(cache.read(orbit, block, class).unwrap(), None);
        cache.write(orbit, block, class, &values).unwrap();
        assert_eq!(cache.read(orbit, block, class).unwrap().as_ref(), Some(&values));

        cache.write(other, block, class, &values[1..]).unwrap();
        assert!(cache.read(other, block, class).is_err());
        std::fs::copy(cache.path(orbit, block, class), cache.path(other, block, class)).unwrap();
        assert!(cache.read(other, block, class).unwrap_err().to_string().contains("another point"));
    }
}
