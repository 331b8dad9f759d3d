//! What a path leads to, and whether two paths lead to one file.

use std::{
    fs::{self, File, Metadata},
    io,
    path::{Path, PathBuf},
};

/// As many links as Linux follows.
const MOST_LINKS: usize = 40;

/// How an output must be written so that nothing is lost.
pub enum Place {
    /// A copy of a descriptor that is open already. Opening its file anew would write over what others write to it.
    Descriptor(File),
    /// A device, a named pipe, or a descriptor of another process.
    Special(PathBuf),
    /// A regular file or none yet, by a path without links.
    File(PathBuf),
}

impl Place {
    pub fn of(path: &Path) -> io::Result<Self> {
        if path == "-" {
            return duplicate(io::stdout()).map(Self::Descriptor);
        }
        let mut path = path.to_owned();
        for _ in 0..MOST_LINKS {
            // `out/` names a folder, although its last component is that of a file.
            let is_folder = path.as_os_str().as_encoded_bytes().ends_with(b"/");
            let Some(name) = path.file_name().filter(|_| !is_folder) else {
                return Ok(Self::Special(path));
            };
            let folder = path.parent().filter(|&folder| folder != "").unwrap_or(Path::new(".")).canonicalize()?;
            path = folder.join(name);
            if folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd") {
                return Self::of_descriptor(path);
            }
            match fs::read_link(&path) {
                Ok(target) => path = folder.join(target),
                Err(_) => return Ok(Self::of_file(path)),
            }
        }
        Err(io::Error::other("too many levels of symbolic links"))
    }

    fn of_file(path: PathBuf) -> Self {
        let Ok(found) = fs::metadata(&path) else { return Self::File(path) };
        if !found.is_file() {
            return Self::Special(path);
        }
        // As in `-o log >> log`, where a new file would take the name from all that the shell writes.
        let streams = [duplicate(io::stdout()), duplicate(io::stderr())].into_iter().flatten();
        let mut same = streams.filter(|stream| inode(&found).is_some() && inode_of(stream) == inode(&found));
        same.next().map_or(Self::File(path), Self::Descriptor)
    }

    #[cfg(unix)]
    fn of_descriptor(path: PathBuf) -> io::Result<Self> {
        fs::symlink_metadata(&path)?;
        let is_ours = path.starts_with("/dev") || fs::canonicalize("/proc/self").is_ok_and(|own| path.starts_with(own));
        let number = path.file_name().and_then(|name| name.to_str()?.parse::<u16>().ok());
        let Some(number) = number.filter(|_| is_ours) else { return Ok(Self::Special(path)) };
        // SAFETY: the system has just listed the descriptor as open, and it is borrowed only to be duplicated.
        // The caller named it as an output, and so keeps it open during this call.
        duplicate(unsafe { std::os::fd::BorrowedFd::borrow_raw(number.into()) }).map(Self::Descriptor)
    }

    #[cfg(not(unix))]
    fn of_descriptor(path: PathBuf) -> io::Result<Self> {
        Ok(Self::Special(path))
    }
}

/// A stream as a file, which also spares us `io::Stdout`'s search for line ends in all that it writes.
#[cfg(unix)]
fn duplicate(stream: impl std::os::fd::AsFd) -> io::Result<File> {
    stream.as_fd().try_clone_to_owned().map(File::from)
}

#[cfg(windows)]
fn duplicate(stream: impl std::os::windows::io::AsHandle) -> io::Result<File> {
    stream.as_handle().try_clone_to_owned().map(File::from)
}

/// What tells one regular file from another.
#[derive(PartialEq)]
enum Identity {
    Inode(u64, u64),
    /// For a file that does not exist yet, and on systems without inodes.
    Path(PathBuf),
}

#[cfg(unix)]
fn inode(found: &Metadata) -> Option<Identity> {
    use std::os::unix::fs::MetadataExt;
    found.is_file().then(|| Identity::Inode(found.dev(), found.ino()))
}

#[cfg(not(unix))]
fn inode(_: &Metadata) -> Option<Identity> {
    None
}

fn inode_of(file: &File) -> Option<Identity> {
    inode(&file.metadata().ok()?)
}

fn identity(path: PathBuf) -> Identity {
    fs::metadata(&path).ok().and_then(|found| inode(&found)).unwrap_or(Identity::Path(path))
}

/// Whether a path is a pipe, a device or an open descriptor, which is written to and not replaced.
pub fn is_stream(path: &Path) -> bool {
    match Place::of(path) {
        Ok(Place::Descriptor(_)) => true,
        Ok(Place::Special(path)) => path.metadata().is_ok_and(|found| !found.is_dir()),
        Ok(Place::File(_)) | Err(_) => false,
    }
}

/// Why an output is refused.
#[derive(Debug)]
pub enum Clash<'a> {
    /// It is also an input, or another output.
    Overlap(&'a Path),
    /// It leads nowhere.
    Io(&'a Path, io::Error),
}

/// Refuses outputs that would replace an input or each other, under any name. `-` is a standard stream.
///
/// Call it before opening any file: `/dev/fd/3` could otherwise come to mean that file.
pub fn check_distinct<'a>(
    inputs: impl IntoIterator<Item = &'a Path>,
    outputs: impl IntoIterator<Item = &'a Path>,
) -> Result<(), Clash<'a>> {
    let of_input = |path: &Path| match path == "-" {
        true => inode_of(&duplicate(io::stdin()).ok()?),
        false => path.canonicalize().ok().map(identity),
    };
    let inputs: Vec<_> = inputs.into_iter().filter_map(of_input).collect();
    // Each with whether it is replaced. Outputs that are only added to can share a file.
    let mut written: Vec<(Identity, bool)> = Vec::new();
    for output in outputs {
        let (file, replaced) = match Place::of(output).map_err(|source| Clash::Io(output, source))? {
            Place::Descriptor(file) => (inode_of(&file), false),
            Place::Special(path) => (fs::metadata(path).ok().and_then(|found| inode(&found)), false),
            Place::File(path) => (Some(identity(path)), true),
        };
        let Some(file) = file else { continue };
        if inputs.contains(&file) || written.iter().any(|other| other.0 == file && (other.1 || replaced)) {
            return Err(Clash::Overlap(output));
        }
        written.push((file, replaced));
    }
    Ok(())
}
