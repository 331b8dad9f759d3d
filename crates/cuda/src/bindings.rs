//! The functions of NVIDIA's two libraries that we call, looked up when the program runs.
//!
//! Results are plain numbers, not enums: each release of CUDA adds errors.

use libloading::Library;
use std::ffi::{c_char, c_int, c_uint, c_void};
use std::sync::OnceLock;

/// A context, module, function, stream or program.
pub type Object = *mut c_void;

/// Declares a table of C functions that each return 0 or the number of an error.
macro_rules! functions {
    ($table:ident { $($function:ident($($argument:ty),*);)* }) => {
        #[expect(non_snake_case, reason = "the names are NVIDIA's")]
        pub struct $table {
            $(pub $function: unsafe extern "C" fn($($argument),*) -> c_int,)*
        }

        impl $table {
            /// The library of this name, if it exists and has all the functions. It is then never unloaded.
            fn load(name: &str) -> Option<Self> {
                // SAFETY: the caller asked for CUDA, and so for its initialisers. The types are those of NVIDIA's headers.
                unsafe {
                    let library = Library::new(name).ok()?;
                    let table = Self { $($function: *library.get(stringify!($function)).ok()?,)* };
                    std::mem::forget(library);
                    Some(table)
                }
            }
        }
    };
}

functions! { Driver {
    cuInit(c_uint);
    cuDriverGetVersion(*mut c_int);
    cuGetErrorName(c_int, *mut *const c_char);
    cuDeviceGetCount(*mut c_int);
    cuDeviceGet(*mut c_int, c_int);
    cuDeviceGetAttribute(*mut c_int, c_int, c_int);
    cuDevicePrimaryCtxRetain(*mut Object, c_int);
    cuDevicePrimaryCtxRelease_v2(c_int);
    cuCtxPushCurrent_v2(Object);
    cuCtxPopCurrent_v2(*mut Object);
    cuCtxSynchronize();
    cuModuleLoadData(*mut Object, *const c_void);
    cuModuleUnload(Object);
    cuModuleGetFunction(*mut Object, Object, *const c_char);
    cuMemGetInfo_v2(*mut usize, *mut usize);
    cuMemAlloc_v2(*mut u64, usize);
    cuMemFree_v2(u64);
    cuMemHostAlloc(*mut *mut c_void, usize, c_uint);
    cuMemFreeHost(*mut c_void);
    cuMemcpyHtoDAsync_v2(u64, *const c_void, usize, Object);
    cuMemcpyDtoHAsync_v2(*mut c_void, u64, usize, Object);
    cuStreamCreate(*mut Object, c_uint);
    cuStreamSynchronize(Object);
    cuStreamDestroy_v2(Object);
    cuLaunchKernel(Object, c_uint, c_uint, c_uint, c_uint, c_uint, c_uint, c_uint, Object, *mut *mut c_void, *mut *mut c_void);
} }

functions! { Nvrtc {
    nvrtcVersion(*mut c_int, *mut c_int);
    nvrtcGetNumSupportedArchs(*mut c_int);
    nvrtcGetSupportedArchs(*mut c_int);
    nvrtcCreateProgram(*mut Object, *const c_char, *const c_char, c_int, *const *const c_char, *const *const c_char);
    nvrtcDestroyProgram(*mut Object);
    nvrtcCompileProgram(Object, c_int, *const *const c_char);
    nvrtcGetProgramLogSize(Object, *mut usize);
    nvrtcGetProgramLog(Object, *mut c_char);
    nvrtcGetPTXSize(Object, *mut usize);
    nvrtcGetPTX(Object, *mut c_char);
    nvrtcGetCUBINSize(Object, *mut usize);
    nvrtcGetCUBIN(Object, *mut c_char);
} }

/// The driver's own name comes first: the one without a version may be a toolkit's stub, which is only for linking.
const DRIVERS: &[&str] = if cfg!(windows) { &["nvcuda.dll"] } else { &["libcuda.so.1", "libcuda.so"] };
const COMPILERS: [&str; 4] = if cfg!(windows) {
    ["nvrtc64_130_0.dll", "nvrtc64_120_0.dll", "nvrtc64.dll", "nvrtc64_112_0.dll"]
} else {
    ["libnvrtc.so.13", "libnvrtc.so.12", "libnvrtc.so", "libnvrtc.so.11.2"]
};

/// The driver, if one is installed.
pub fn driver() -> Option<&'static Driver> {
    static DRIVER: OnceLock<Option<Driver>> = OnceLock::new();
    DRIVER.get_or_init(|| DRIVERS.iter().copied().find_map(Driver::load)).as_ref()
}

/// Each NVRTC that is installed, loaded only when the iterator gets to it.
pub fn compilers() -> impl Iterator<Item = &'static Nvrtc> + Clone {
    static LOADED: [OnceLock<Option<Nvrtc>>; COMPILERS.len()] = [const { OnceLock::new() }; COMPILERS.len()];
    LOADED.iter().zip(COMPILERS).filter_map(|(loaded, name)| loaded.get_or_init(|| Nvrtc::load(name)).as_ref())
}
