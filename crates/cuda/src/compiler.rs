//! Compiles kernels with NVRTC, and keeps the results on disk.

use super::CudaError;
use cudarc::nvrtc::{result, sys};
use std::ffi::{CStr, CString, c_void};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// A file of CUDA C++.
#[derive(Debug, Hash)]
pub struct Source {
    /// The name by which it is included, and which messages give.
    pub name: &'static CStr,
    /// Its content.
    pub text: &'static str,
}

/// A file of kernels, with all that it includes.
#[derive(Debug, Hash)]
pub struct Kernels {
    /// The file to compile.
    pub source: Source,
    /// The files that it may include.
    pub headers: &'static [Source],
}

/// A header with complex doubles.
pub const COMPLEX: Source = Source { name: c"complex.cuh", text: include_str!("../kernels/complex.cuh") };

/// Contracting a × b + c behind our back would break the double-double arithmetic.
const OPTIONS: [&str; 2] = ["--std=c++17", "--fmad=false"];

fn refused(cause: impl ToString) -> CudaError {
    CudaError::Compilation(cause.to_string())
}

fn nvrtc_version() -> Result<[i32; 2], CudaError> {
    // SAFETY: loading NVRTC runs its initialisers, which is what the caller asked for. cudarc panics
    // on a missing symbol, so the youngest that we call is looked for first.
    if unsafe { !sys::is_culib_present() || sys::culib().get::<*const c_void>(b"nvrtcGetCUBIN\0").is_err() } {
        return Err(CudaError::NoCompiler);
    }
    let (mut major, mut minor) = (0, 0);
    // SAFETY: both pointers are to live locals.
    unsafe { sys::nvrtcVersion(&mut major, &mut minor) }.result().map_err(refused)?;
    Ok([major, minor])
}

/// A program that NVRTC has compiled.
struct Compiled(sys::nvrtcProgram);

impl Drop for Compiled {
    fn drop(&mut self) {
        // SAFETY: the program came from nvrtcCreateProgram, and is not used again.
        let _ = unsafe { result::destroy_program(self.0) };
    }
}

fn text(characters: &[std::ffi::c_char]) -> String {
    String::from_utf8_lossy(bytemuck::cast_slice(characters)).trim_end_matches('\0').to_owned()
}

impl Kernels {
    fn compile(&self, architecture: i32) -> Result<Compiled, CudaError> {
        nvrtc_version()?;
        let terminated = |file: &Source| CString::new(file.text).map_err(refused);
        let source = terminated(&self.source)?;
        let headers: Vec<_> = self.headers.iter().map(terminated).collect::<Result<_, _>>()?;
        let header_sources = Vec::from_iter(headers.iter().map(|header| header.as_ptr()));
        let header_names = Vec::from_iter(self.headers.iter().map(|header| header.name.as_ptr()));
        let target = format!("--gpu-architecture=sm_{architecture}");
        let mut handle = std::ptr::null_mut();
        // SAFETY: all strings end in NUL and outlive the compilation, and both arrays hold one for each header.
        unsafe {
            sys::nvrtcCreateProgram(
                &mut handle,
                source.as_ptr(),
                self.source.name.as_ptr(),
                headers.len() as i32,
                header_sources.as_ptr(),
                header_names.as_ptr(),
            )
            .result()
            .map_err(refused)?;
            let program = Compiled(handle);
            match result::compile_program(handle, &[OPTIONS[0], OPTIONS[1], &target]) {
                Ok(()) => Ok(program),
                Err(_) => Err(refused(text(&result::get_program_log(handle).map_err(refused)?))),
            }
        }
    }

    /// The PTX for an architecture such as 80.
    pub fn ptx(&self, architecture: i32) -> Result<String, CudaError> {
        let program = self.compile(architecture)?;
        // SAFETY: the program is compiled.
        unsafe { result::get_ptx(program.0) }.map(|ptx| text(&ptx)).map_err(refused)
    }

    /// Machine code rather than PTX, which a driver older than NVRTC would refuse.
    fn cubin(&self, architecture: i32) -> Result<Vec<u8>, CudaError> {
        let (program, mut size) = (self.compile(architecture)?, 0);
        // SAFETY: the program is compiled, and the image gets the size that NVRTC asks for.
        unsafe {
            sys::nvrtcGetCUBINSize(program.0, &mut size).result().map_err(refused)?;
            let mut image = vec![0_u8; size];
            sys::nvrtcGetCUBIN(program.0, image.as_mut_ptr().cast()).result().map_err(refused)?;
            Ok(image)
        }
    }

    /// The machine code, from the cache if it is there and whole.
    pub(super) fn cached(&self, architecture: i32) -> Result<Vec<u8>, CudaError> {
        let key = hash((self, OPTIONS, architecture, nvrtc_version()?));
        let path = cache_folder().map(|folder| folder.join(format!("{key:016x}.cubin")));
        if let Some(image) = path.as_deref().and_then(read_checked) {
            return Ok(image);
        }
        let image = self.cubin(architecture)?;
        // A cache that cannot be written only costs time.
        let _ = path.map(|path| write_checked(&path, &image));
        Ok(image)
    }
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
