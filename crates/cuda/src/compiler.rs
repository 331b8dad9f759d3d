//! Chooses an NVRTC that serves the device and its driver, and compiles kernels with it.
//!
//! Of several releases, the newest is taken that knows the device and is not above the driver's major release. If none
//! does, the driver compiles portable assembly.

use crate::CudaError;
use crate::bindings::{Nvrtc, compilers};
use crate::cache::cached;
use cudarc::nvrtc::sys::{nvrtcProgram, nvrtcResult};
use std::ffi::{CStr, CString, c_char, c_int};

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
const OPTIONS: [&CStr; 2] = [c"--std=c++17", c"--fmad=false"];

/// The major and minor number of a release of CUDA.
pub(crate) type Release = [c_int; 2];

/// What to compile to, for an architecture such as 80.
#[derive(Clone, Copy, Hash)]
enum Target {
    MachineCode(c_int),
    /// The driver compiles this further, also for any later architecture.
    Ptx(c_int),
}

fn refused(cause: impl ToString) -> CudaError {
    CudaError::Compilation(cause.to_string())
}

fn check(result: c_int) -> Result<(), CudaError> {
    if result == nvrtcResult::NVRTC_SUCCESS as c_int { Ok(()) } else { Err(refused(format!("error {result}"))) }
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).trim_end_matches('\0').to_owned()
}

/// One installed NVRTC.
struct Compiler {
    nvrtc: &'static Nvrtc,
    release: Release,
    architectures: Vec<c_int>,
}

impl Compiler {
    fn installed() -> impl Iterator<Item = Self> + Clone {
        compilers().filter_map(|nvrtc| {
            let (mut major, mut minor, mut count) = (0, 0, 0);
            // SAFETY: the pointers are to live locals, and the list gets the length that NVRTC asks for.
            unsafe {
                check((nvrtc.nvrtcVersion)(&mut major, &mut minor)).ok()?;
                check((nvrtc.nvrtcGetNumSupportedArchs)(&mut count)).ok()?;
                let mut architectures = vec![0; usize::try_from(count).ok()?];
                check((nvrtc.nvrtcGetSupportedArchs)(architectures.as_mut_ptr())).ok()?;
                Some(Self { nvrtc, release: [major, minor], architectures })
            }
        })
    }

    /// A driver runs machine code from any release up to its own major one, but PTX only up to its very release.
    fn choose(architecture: c_int, driver: Release) -> Result<(Self, Target), CudaError> {
        let machine_code = |compiler: Self| {
            let serves = compiler.release[0] <= driver[0] && compiler.architectures.contains(&architecture);
            serves.then_some((compiler, Target::MachineCode(architecture)))
        };
        let ptx = |compiler: Self| {
            let nearest = compiler.architectures.iter().copied().filter(|&known| known <= architecture).max()?;
            (compiler.release <= driver).then_some((compiler, Target::Ptx(nearest)))
        };
        Self::installed().find_map(machine_code).or_else(|| Self::installed().find_map(ptx)).ok_or_else(|| {
            let name = |[major, minor]: Release| format!("{major}.{minor}");
            let found = std::collections::BTreeSet::from_iter(Self::installed().map(|compiler| name(compiler.release)));
            if found.is_empty() {
                return CudaError::NoCompiler;
            }
            CudaError::WrongCompiler { found: Vec::from_iter(found).join(" or "), architecture, driver: name(driver) }
        })
    }

    fn compile(&self, kernels: &Kernels, target: Target) -> Result<Vec<u8>, CudaError> {
        let nvrtc = self.nvrtc;
        let terminated = |text: &str| CString::new(text).map_err(refused);
        let source = terminated(kernels.source.text)?;
        let headers: Vec<_> = kernels.headers.iter().map(|header| terminated(header.text)).collect::<Result<_, _>>()?;
        let texts = Vec::from_iter(headers.iter().map(|header| header.as_ptr()));
        let names = Vec::from_iter(kernels.headers.iter().map(|header| header.name.as_ptr()));
        let (name, size, read) = match target {
            Target::MachineCode(number) => (format!("sm_{number}"), nvrtc.nvrtcGetCUBINSize, nvrtc.nvrtcGetCUBIN),
            Target::Ptx(number) => (format!("compute_{number}"), nvrtc.nvrtcGetPTXSize, nvrtc.nvrtcGetPTX),
        };
        let architecture = terminated(&format!("--gpu-architecture={name}"))?;
        let options = [OPTIONS[0], OPTIONS[1], &architecture].map(CStr::as_ptr);
        let (mut program, file, count) = (std::ptr::null_mut(), kernels.source.name.as_ptr(), headers.len() as c_int);
        // SAFETY: all strings end in NUL and outlive the program, the arrays have the stated lengths, and the
        // program is destroyed once, after its last use.
        unsafe {
            check((nvrtc.nvrtcCreateProgram)(
                &mut program,
                source.as_ptr(),
                file,
                count,
                texts.as_ptr(),
                names.as_ptr(),
            ))?;
            let image = if check((nvrtc.nvrtcCompileProgram)(program, options.len() as c_int, options.as_ptr())).is_ok()
            {
                output(program, size, read)
            } else {
                output(program, nvrtc.nvrtcGetProgramLogSize, nvrtc.nvrtcGetProgramLog)
                    .and_then(|log| Err(refused(text(&log))))
            };
            (nvrtc.nvrtcDestroyProgram)(&mut program);
            image
        }
    }
}

/// One of a program's outputs. Texts end in NUL.
///
/// # Safety
/// `program` is live, and the two functions belong together.
unsafe fn output(
    program: nvrtcProgram,
    size: unsafe extern "C" fn(nvrtcProgram, *mut usize) -> c_int,
    read: unsafe extern "C" fn(nvrtcProgram, *mut c_char) -> c_int,
) -> Result<Vec<u8>, CudaError> {
    let mut length = 0;
    // SAFETY: by the caller's promise, and the buffer gets the size that NVRTC asks for.
    unsafe {
        check(size(program, &mut length))?;
        let mut bytes = vec![0_u8; length];
        check(read(program, bytes.as_mut_ptr().cast())).map(|()| bytes)
    }
}

impl Kernels {
    /// The PTX for an architecture such as 80. This needs no driver.
    pub fn ptx(&self, architecture: i32) -> Result<String, CudaError> {
        let compiler = Compiler::installed().find(|compiler| compiler.architectures.contains(&architecture));
        Ok(text(&compiler.ok_or(CudaError::NoCompiler)?.compile(self, Target::Ptx(architecture))?))
    }

    /// An image that a driver of this release can load on a device of this architecture.
    pub(crate) fn image(&self, architecture: c_int, driver: Release) -> Result<Vec<u8>, CudaError> {
        let (compiler, target) = Compiler::choose(architecture, driver)?;
        cached((self, OPTIONS, target, compiler.release), || compiler.compile(self, target))
    }
}
