//! Why the GPU could not be used.

/// Why the GPU could not be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CudaError {
    /// The driver's library is missing or too old.
    #[error("no CUDA driver was found (libcuda.so.1); install NVIDIA's driver, version 525 or later")]
    NoDriver,
    /// The driver sees no device.
    #[error("the CUDA driver sees no device; check `nvidia-smi` and CUDA_VISIBLE_DEVICES")]
    NoDevice,
    /// The run-time compiler is missing or too old.
    #[error(
        "NVRTC was not found (libnvrtc.so.12); install the CUDA 12 toolkit, or `pip install nvidia-cuda-nvrtc-cu12` \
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
    #[error("the CUDA call {call} failed with {code}")]
    #[non_exhaustive]
    Driver {
        /// The function.
        call: &'static str,
        /// The name of the driver's error.
        code: String,
    },
}
