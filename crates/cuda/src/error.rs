//! Why the GPU could not be used.

/// Why the GPU could not be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CudaError {
    /// The driver's library is missing or too old.
    #[error(
        "no CUDA driver was found (libcuda.so.1); install NVIDIA's driver, version 525 or later, and keep a toolkit's stubs folder from hiding it"
    )]
    NoDriver,
    /// The driver sees no device.
    #[error("the CUDA driver sees no device; check `nvidia-smi` and CUDA_VISIBLE_DEVICES")]
    NoDevice,
    /// The run-time compiler is missing or too old.
    #[error(
        "NVRTC was not found (libnvrtc.so.12 or .13); install the CUDA toolkit, or `pip install nvidia-cuda-nvrtc-cu12` \
         and add its lib folder to LD_LIBRARY_PATH"
    )]
    NoCompiler,
    /// NVRTC refused the kernels, with this log.
    #[error("NVRTC could not compile the kernels: {0}")]
    Compilation(String),
    /// The device or the page-locked host memory has no room.
    #[error("CUDA is out of memory: {bytes} bytes could not be allocated")]
    #[non_exhaustive]
    OutOfMemory {
        /// The size of the request.
        bytes: usize,
    },
    /// Any other call of the driver failed.
    #[error("the CUDA call {call} failed with error {number}, {code}")]
    #[non_exhaustive]
    Driver {
        /// The function.
        call: &'static str,
        /// The name of the driver's error.
        code: String,
        /// Its number.
        number: i32,
    },
    /// No run-time compiler that is installed serves both the device and its driver.
    #[error(
        "NVRTC {found} cannot compile for an sm_{architecture} device with a driver for CUDA {driver}; install an NVRTC \
         that knows the device and is no newer than the driver (12 is the last for devices before sm_75)"
    )]
    #[non_exhaustive]
    WrongCompiler {
        /// The releases that were found.
        found: String,
        /// Ten times the device's compute capability.
        architecture: i32,
        /// The release of CUDA that the driver belongs to.
        driver: String,
    },
}
