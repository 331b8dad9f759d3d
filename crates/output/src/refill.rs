//! Replaces the content of a file in place, so that a full disk leaves the old content.

use std::{
    fs::File,
    io::{self, Read, Seek, SeekFrom, Write},
};

/// What is needed of the file.
pub trait Storage: Write + Seek {
    fn set_len(&mut self, length: u64) -> io::Result<()>;
    /// Makes sure that the disk has room for the first bytes. Some file systems report the lack of it only now.
    fn secure(&mut self, length: u64) -> io::Result<()>;
}

impl Storage for &File {
    fn set_len(&mut self, length: u64) -> io::Result<()> {
        File::set_len(self, length)
    }

    fn secure(&mut self, length: u64) -> io::Result<()> {
        // The old content may have holes. Where the system cannot fill them ahead, the writing itself will.
        #[cfg(target_os = "linux")]
        if let Err(error @ (rustix::io::Errno::NOSPC | rustix::io::Errno::DQUOT)) =
            rustix::fs::fallocate(*self, rustix::fs::FallocateFlags::empty(), 0, length)
        {
            return Err(error.into());
        }
        if length > 0 { self.sync_data() } else { Ok(()) }
    }
}

/// The part of the new content that needs more room goes first, behind the old, where it can be taken back.
pub fn refill(mut file: impl Storage, mut content: impl Read + Seek) -> io::Result<()> {
    let (old, new) = (file.seek(SeekFrom::End(0))?, content.seek(SeekFrom::End(0))?);
    content.seek(SeekFrom::Start(old))?;
    if let Err(error) = io::copy(&mut content, &mut file).and_then(|_| file.secure(new)) {
        file.set_len(old)?;
        return Err(error);
    }
    content.rewind()?;
    file.rewind()?;
    io::copy(&mut content.take(old), &mut file)?;
    file.set_len(new)
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::io::Cursor;

    /// A file on a disk with room for eight bytes.
    struct Small(Cursor<Vec<u8>>);

    impl Write for &mut Small {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            match 8 - self.0.position() as usize {
                0 => Err(io::ErrorKind::StorageFull.into()),
                room => self.0.write(&bytes[..bytes.len().min(room)]),
            }
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    impl Seek for &mut Small {
        fn seek(&mut self, place: SeekFrom) -> io::Result<u64> {
            self.0.seek(place)
        }
    }

    impl Storage for &mut Small {
        fn set_len(&mut self, length: u64) -> io::Result<()> {
            self.0.get_mut().resize(length as usize, 0);
            Ok(())
        }

        fn secure(&mut self, _: u64) -> io::Result<()> {
            Ok(())
        }
    }

    #[test]
    fn a_file_has_all_of_the_new_content_or_all_of_the_old() {
        for length in 0..12 {
            let (mut file, new) = (Small(Cursor::new(b"old".to_vec())), &b"0123456789ab"[..length]);
            assert_eq!(refill(&mut file, Cursor::new(new)).is_ok(), length <= 8);
            assert_eq!(file.0.get_ref(), if length <= 8 { new } else { b"old" });
        }
    }
}
