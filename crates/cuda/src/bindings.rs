//! The functions of NVIDIA's two libraries that we call, looked up when the program runs.
//!
//! The types and constants are `cudarc`'s. Its functions are not used, for two reasons. They find their library
//! themselves, which takes a toolkit's stub before the driver, and one NVRTC whatever the device. And each returns an
//! enum, for which an error that a later CUDA added is undefined behaviour: a result must be read as a plain integer.

use cudarc::driver::sys::{CUcontext, CUdevice, CUdevice_attribute, CUdeviceptr, CUfunction, CUmodule, CUstream};
use cudarc::nvrtc::sys::nvrtcProgram;
use libloading::Library;
use std::ffi::{c_char, c_int, c_uint, c_void};
use std::sync::OnceLock;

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
    cuDeviceGet(*mut CUdevice, c_int);
    cuDeviceGetAttribute(*mut c_int, CUdevice_attribute, CUdevice);
    cuDevicePrimaryCtxRetain(*mut CUcontext, CUdevice);
    cuDevicePrimaryCtxRelease_v2(CUdevice);
    cuCtxPushCurrent_v2(CUcontext);
    cuCtxPopCurrent_v2(*mut CUcontext);
    cuCtxSynchronize();
    cuModuleLoadData(*mut CUmodule, *const c_void);
    cuModuleUnload(CUmodule);
    cuModuleGetFunction(*mut CUfunction, CUmodule, *const c_char);
    cuMemGetInfo_v2(*mut usize, *mut usize);
    cuMemAlloc_v2(*mut CUdeviceptr, usize);
    cuMemFree_v2(CUdeviceptr);
    cuMemHostAlloc(*mut *mut c_void, usize, c_uint);
    cuMemFreeHost(*mut c_void);
    cuMemcpyHtoDAsync_v2(CUdeviceptr, *const c_void, usize, CUstream);
    cuMemcpyDtoHAsync_v2(*mut c_void, CUdeviceptr, usize, CUstream);
    cuStreamCreate(*mut CUstream, c_uint);
    cuStreamSynchronize(CUstream);
    cuStreamDestroy_v2(CUstream);
    cuLaunchKernel(CUfunction, c_uint, c_uint, c_uint, c_uint, c_uint, c_uint, c_uint, CUstream,
        *mut *mut c_void, *mut *mut c_void);
} }

functions! { Nvrtc {
    nvrtcVersion(*mut c_int, *mut c_int);
    nvrtcGetNumSupportedArchs(*mut c_int);
    nvrtcGetSupportedArchs(*mut c_int);
    nvrtcCreateProgram(*mut nvrtcProgram, *const c_char, *const c_char, c_int,
        *const *const c_char, *const *const c_char);
    nvrtcDestroyProgram(*mut nvrtcProgram);
    nvrtcCompileProgram(nvrtcProgram, c_int, *const *const c_char);
    nvrtcGetProgramLogSize(nvrtcProgram, *mut usize);
    nvrtcGetProgramLog(nvrtcProgram, *mut c_char);
    nvrtcGetPTXSize(nvrtcProgram, *mut usize);
    nvrtcGetPTX(nvrtcProgram, *mut c_char);
    nvrtcGetCUBINSize(nvrtcProgram, *mut usize);
    nvrtcGetCUBIN(nvrtcProgram, *mut c_char);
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
