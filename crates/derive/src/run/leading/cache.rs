//! The amplitudes at the sample points, kept on disk so that a long run can stop, resume and be shared out. A file
//! holds one amplitude on one orbit modulo one prime.

use crate::exact::series::{ORDERS, Series};
use crate::masters::basis;
use crate::reduction::bare::{Bare, Image};
use crate::store::{FOREIGN, Orbit, read_sealed, write_sealed};
use crate::{Amplitude, Error, Fp, Result};
use std::{array::from_fn, path::PathBuf};
use xxhash_rust::xxh3::xxh3_64;

/// A folder of samples.
pub(crate) struct Cache(pub PathBuf);

impl Cache {
    pub fn path(&self, orbit: Orbit, amplitude: Amplitude) -> PathBuf {
        self.0.join(format!("{:x}/{amplitude}/{}.bin", orbit.prime.value(), orbit.number))
    }

    /// The amplitude at the orbit's ten points, if it has been stored.
    pub fn read(&self, orbit: Orbit, amplitude: Amplitude) -> Result<Option<Vec<Bare>>> {
        let (path, sizes) = (self.path(orbit, amplitude), [1, 2].map(|loops| basis(loops).len()));
        let Some(residues) = read_sealed(&path, || fingerprint(orbit, amplitude))? else { return Ok(None) };
        if residues.len() != Image::COUNT * (1 + ORDERS * (2 * sizes[0] + 3 * sizes[1])) {
            return Err(Error::Cache { path, cause: FOREIGN });
        }
        let sample = |residues: &[u64]| {
            let mut series = residues[1..].as_chunks().0.iter().map(|words| Series(words.map(Fp::from_bits)));
            let one_loop = from_fn(|_| series.by_ref().take(sizes[0]).collect());
            Bare {
                tree: Fp::from_bits(residues[0]),
                one_loop,
                two_loop: from_fn(|_| series.by_ref().take(sizes[1]).collect()),
            }
        };
        Ok(Some(residues.chunks(residues.len() / Image::COUNT).map(sample).collect()))
    }

    pub fn write(&self, orbit: Orbit, amplitude: Amplitude, samples: &[Bare]) -> Result<()> {
        let mut words = Vec::new();
        for bare in samples {
            words.push(bare.tree.bits());
            words
                .extend(bare.one_loop.iter().chain(&bare.two_loop).flatten().flat_map(|series| series.0.map(Fp::bits)));
        }
        write_sealed(&self.path(orbit, amplitude), fingerprint(orbit, amplitude)?, &words)
    }
}

/// All that gives the residues their meaning: the point, the amplitude, and the pure integrands there.
fn fingerprint(orbit: Orbit, amplitude: Amplitude) -> Result<u64> {
    let family = crate::Family::at(orbit.point()?)?;
    let mut bytes = format!("{} {amplitude}", orbit.prime.value()).into_bytes();
    for pure in [basis(1), basis(2)].concat() {
        bytes.extend(pure.fingerprint(&family)?);
    }
    Ok(xxh3_64(&bytes))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Prime;
    use std::fs;

    #[test]
    fn a_damaged_or_foreign_file_is_refused() {
        let folder = tempfile::tempdir().unwrap();
        let (cache, amplitude) = (Cache(folder.path().into()), Amplitude::ALL[2]);
        let [orbit, other] = [3, 4].map(|number| Orbit { prime: Prime::FIRST, number });
        let part = |loops| (0..basis(loops).len() as i64).map(|k| Series::geometric(Fp::int(-k))).collect::<Vec<_>>();
        let samples = vec![
            Bare { tree: Fp::int(9), one_loop: from_fn(|_| part(1)), two_loop: from_fn(|_| part(2)) };
            Image::COUNT
        ];
        assert!(cache.read(orbit, amplitude).unwrap().is_none());
        cache.write(orbit, amplitude, &samples).unwrap();
        assert_eq!(cache.read(orbit, amplitude).unwrap(), Some(samples));

        let whole = fs::read(cache.path(orbit, amplitude)).unwrap();
        let changed = |place: usize| [&whole[..place], &[whole[place] ^ 2], &whole[place + 1..]].concat();
        let cases = [
            (orbit, changed(1000), "damaged"),
            (orbit, whole[..whole.len() - 3].to_vec(), "cut short"),
            (orbit, Vec::new(), "cut short"),
            (orbit, changed(8), "later version"),
            (orbit, b"<LesHouchesEvents>".to_vec(), "no file of samples"),
            (other, whole.clone(), "another point"),
        ];
        for (orbit, bytes, cause) in cases {
            fs::write(cache.path(orbit, amplitude), bytes).unwrap();
            let message = cache.read(orbit, amplitude).unwrap_err().to_string();
            assert!(message.contains(cause) && message.contains(&format!("{}.bin", orbit.number)), "{message}");
        }
    }
}
