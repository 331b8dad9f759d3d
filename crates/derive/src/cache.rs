//! The amplitudes at the sample points, kept on disk so that a long run can stop, resume and be shared out.
//!
//! A file holds one amplitude on one orbit modulo one prime, as little-endian 64-bit words: the magic word, the format's
//! version, a fingerprint of the calculation, the residues, and a checksum of all that.

use crate::bare::{Bare, Image};
use crate::masters::basis;
use crate::series::{ORDERS, Series};
use crate::{Amplitude, Error, Fp, Point, Prime, Result};
use std::io::Write;
use std::{array::from_fn, fs, path::Path, path::PathBuf};
use xxhash_rust::xxh3::xxh3_64;

const MAGIC: u64 = u64::from_le_bytes(*b"5pderive");
const VERSION: u64 = 1;

/// A random point with its rotations and their conjugates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Orbit {
    pub prime: Prime,
    pub number: usize,
}

impl Orbit {
    /// Its first point. The thread must have entered the prime.
    pub fn point(self) -> Result<Point> {
        Point::random(self.number as u64)
    }
}

/// A folder of samples.
pub(crate) struct Cache(pub PathBuf);

impl Cache {
    fn path(&self, orbit: Orbit, amplitude: Amplitude) -> PathBuf {
        self.0.join(format!("{:x}/{amplitude}/{}.bin", orbit.prime.value(), orbit.number))
    }

    /// The amplitude at the orbit's ten points, if it has been stored.
    pub fn read(&self, orbit: Orbit, amplitude: Amplitude) -> Result<Option<Vec<Bare>>> {
        let path = self.path(orbit, amplitude);
        let bytes = match fs::read(&path) {
            Err(cause) if cause.kind() == std::io::ErrorKind::NotFound => return Ok(None),
            bytes => bytes.map_err(Error::at(&path))?,
        };
        let refuse = |cause| Err(Error::Cache { path, cause });
        let words: Vec<_> = bytes.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word)).collect();
        let sizes = [1, 2].map(|loops| basis(loops).len());
        let residues = match *words.as_slice() {
            [magic, ..] if magic != MAGIC => return refuse("this is no file of samples"),
            [_, version, ..] if version > VERSION => return refuse("a later version of the program wrote it"),
            [_, _, stamp, ref residues @ .., sum] if sum == xxh3_64(&bytes[..bytes.len() - 8]) => {
                let expected = Image::COUNT * (1 + ORDERS * (2 * sizes[0] + 3 * sizes[1]));
                if stamp != fingerprint(orbit, amplitude)? || residues.len() != expected {
                    return refuse("it belongs to another point, amplitude or basis of integrals");
                }
                residues
            }
            _ => return refuse("it is damaged or cut short"),
        };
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
        let mut words = vec![MAGIC, VERSION, fingerprint(orbit, amplitude)?];
        for bare in samples {
            words.push(bare.tree.bits());
            words
                .extend(bare.one_loop.iter().chain(&bare.two_loop).flatten().flat_map(|series| series.0.map(Fp::bits)));
        }
        let mut bytes: Vec<_> = words.into_iter().flat_map(u64::to_le_bytes).collect();
        bytes.extend(xxh3_64(&bytes).to_le_bytes());
        write_whole(&self.path(orbit, amplitude), &bytes)
    }
}

/// All that gives the residues their meaning: the point, the amplitude, and the pure integrands there.
fn fingerprint(orbit: Orbit, amplitude: Amplitude) -> Result<u64> {
    let family = crate::Family::at(orbit.point()?)?;
    let mut bytes = format!("{} {amplitude}", orbit.prime.value()).into_bytes();
    for pure in [basis(1), basis(2)].concat() {
        for (powers, coefficient) in pure.integrand(&family, Fp::int(7))?.terms() {
            bytes.extend(powers.exponents().map(|power| power as u8));
            bytes.extend(coefficient.bits().to_le_bytes());
        }
    }
    Ok(xxh3_64(&bytes))
}

/// Writes a file whole or not at all.
pub(crate) fn write_whole(path: &Path, bytes: &[u8]) -> Result<()> {
    let folder = path.parent().unwrap_or(Path::new("."));
    fs::create_dir_all(folder).map_err(Error::at(folder))?;
    // Unlike a default temporary file, this one gets the permissions of any new file.
    let create = |path: &Path| fs::File::create_new(path);
    let mut file = tempfile::Builder::new().make_in(folder, create).map_err(Error::at(folder))?;
    file.write_all(bytes).and_then(|()| file.as_file().sync_all()).map_err(Error::at(path))?;
    file.persist(path).map(drop).map_err(|failure| Error::at(path)(failure.error))
}

#[cfg(test)]
mod tests {
    use super::*;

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
