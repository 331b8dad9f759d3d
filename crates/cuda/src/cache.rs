//! Keeps compiled kernels on disk.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// The image for `key`, from the cache if it is there and whole, and else from `compile`.
pub fn cached<E>(key: impl Hash, compile: impl FnOnce() -> Result<Vec<u8>, E>) -> Result<Vec<u8>, E> {
    let path = cache_folder().map(|folder| folder.join(format!("{:016x}.cubin", hash(key))));
    if let Some(image) = path.as_deref().and_then(read_checked) {
        return Ok(image);
    }
    let image = compile()?;
    // A cache that cannot be written only costs time.
    let _ = path.map(|path| write_checked(&path, &image));
    Ok(image)
}

fn hash(content: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    content.hash(&mut hasher);
    hasher.finish()
}

fn cache_folder() -> Option<PathBuf> {
    let folder = |variable| env::var_os(variable).filter(|path| !path.is_empty()).map(PathBuf::from);
    let general = || folder("XDG_CACHE_HOME").or_else(|| Some(folder("HOME")?.join(".cache")));
    folder("FIVEPARTON_CACHE").or_else(|| Some(general()?.join("fiveparton")))
}

fn read_checked(path: &Path) -> Option<Vec<u8>> {
    let file = fs::read(path).ok()?;
    let (image, checksum) = file.split_last_chunk()?;
    (hash(image) == u64::from_le_bytes(*checksum)).then(|| image.to_vec())
}

/// Jobs that start together each write a file of their own and rename it, so a reader sees one whole file or none.
fn write_checked(path: &Path, image: &[u8]) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let own =
        path.with_extension(format!("{:016x}", std::hash::BuildHasher::hash_one(&std::hash::RandomState::new(), 0)));
    let written = fs::write(&own, [image, &hash(image).to_le_bytes()].concat()).and_then(|()| fs::rename(&own, path));
    written.inspect_err(|_| drop(fs::remove_file(&own)))
}
