//! Owners of the driver's objects. Every call is made with the device's primary context pushed, so
//! the host's own current context survives, and its kernels can read our results.

use crate::bindings::{self, Driver};
use crate::{CudaError, Kernels};
use bytemuck::Pod;
use cudarc::driver::sys::CUdevice_attribute::{
    CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR, CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR,
    CU_DEVICE_ATTRIBUTE_MULTIPROCESSOR_COUNT,
};
use cudarc::driver::sys::{CUctx_st, CUdevice, CUdeviceptr, CUmod_st, CUresult, CUstream_flags, CUstream_st};
use std::ffi::{CStr, c_int, c_uint, c_void};
use std::ptr::null_mut;
use std::sync::Arc;

/// Threads in a block of any of our kernels.
pub const BLOCK_THREADS: usize = 128;

// As integers, since a newer driver returns numbers that the enum lacks.
const SUCCESS: c_int = CUresult::CUDA_SUCCESS as c_int;
const OUT_OF_MEMORY: c_int = CUresult::CUDA_ERROR_OUT_OF_MEMORY as c_int;
const STUB_LIBRARY: c_int = CUresult::CUDA_ERROR_STUB_LIBRARY as c_int;
const NO_DEVICE: c_int = CUresult::CUDA_ERROR_NO_DEVICE as c_int;

/// Calls the driver, and names the function if it fails.
macro_rules! driver {
    ($function:ident($($argument:expr),*)) => {
        loaded().and_then(|driver| check(driver, stringify!($function), (driver.$function)($($argument),*)))
    };
}

fn loaded() -> Result<&'static Driver, CudaError> {
    bindings::driver().ok_or(CudaError::NoDriver)
}

fn check(driver: &Driver, call: &'static str, number: c_int) -> Result<(), CudaError> {
    match number {
        SUCCESS => Ok(()),
        NO_DEVICE => Err(CudaError::NoDevice),
        STUB_LIBRARY => Err(CudaError::NoDriver),
        _ => {
            let mut name = std::ptr::null();
            // SAFETY: the pointer is to a live local, and a name that the driver gives is a static string.
            let name = unsafe {
                ((driver.cuGetErrorName)(number, &mut name) == SUCCESS && !name.is_null()).then(|| CStr::from_ptr(name))
            };
            Err(CudaError::Driver { call, number, code: name.unwrap_or(c"unnamed").to_string_lossy().into_owned() })
        }
    }
}

/// A driver's handle, which any thread may use.
#[derive(Clone, Copy)]
struct Handle<T>(*mut T);

// SAFETY: the driver API is thread-safe, and we never read through a handle.
unsafe impl<T> Send for Handle<T> {}
// SAFETY: as for `Send`.
unsafe impl<T> Sync for Handle<T> {}

/// The first device, with some kernels loaded.
pub struct Context {
    device: CUdevice,
    processors: usize,
    handle: Handle<CUctx_st>,
    module: Handle<CUmod_st>,
}

impl Context {
    /// Loads the driver, and compiles the kernels unless the cache has them.
    pub fn new(kernels: &Kernels) -> Result<Arc<Self>, CudaError> {
        let [mut version, mut count, mut device, mut major, mut minor, mut processors] = [0; 6];
        let mut handle = null_mut();
        // SAFETY: the driver is loaded and initialised first, and each pointer is to a live local.
        unsafe {
            driver!(cuInit(0))?;
            driver!(cuDriverGetVersion(&mut version))?;
            driver!(cuDeviceGetCount(&mut count))?;
            if count == 0 {
                return Err(CudaError::NoDevice);
            }
            driver!(cuDeviceGet(&mut device, 0))?;
            driver!(cuDeviceGetAttribute(&mut major, CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR, device))?;
            driver!(cuDeviceGetAttribute(&mut minor, CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR, device))?;
            driver!(cuDeviceGetAttribute(&mut processors, CU_DEVICE_ATTRIBUTE_MULTIPROCESSOR_COUNT, device))?;
            driver!(cuDevicePrimaryCtxRetain(&mut handle, device))?;
        }
        let mut context =
            Self { device, processors: processors.max(1) as usize, handle: Handle(handle), module: Handle(null_mut()) };
        let (image, mut module) =
            (kernels.image(10 * major + minor, [version / 1000, version % 1000 / 10])?, null_mut());
        context.enter(|| {
            // SAFETY: the image is whole, as NVRTC wrote it.
            unsafe { driver!(cuModuleLoadData(&mut module, image.as_ptr().cast())) }
        })?;
        context.module = Handle(module);
        Ok(Arc::new(context))
    }

    fn enter<R>(&self, work: impl FnOnce() -> Result<R, CudaError>) -> Result<R, CudaError> {
        // SAFETY: the context is retained for as long as `self` lives.
        unsafe { driver!(cuCtxPushCurrent_v2(self.handle.0))? };
        let result = work();
        // SAFETY: this pops the context that was just pushed.
        let popped = unsafe { driver!(cuCtxPopCurrent_v2(&mut null_mut())) };
        result.and_then(|result| popped.map(|()| result))
    }

    /// The memory of the device that nobody holds.
    pub fn free_bytes(&self) -> Result<usize, CudaError> {
        let (mut free, mut total) = (0, 0);
        // SAFETY: both pointers are to live locals.
        self.enter(|| unsafe { driver!(cuMemGetInfo_v2(&mut free, &mut total)) })?;
        Ok(free)
    }

    /// The device's multiprocessors, each of which runs several blocks of threads at once.
    pub fn processors(&self) -> usize {
        self.processors
    }

    /// Waits for all work in the context, that of the host program's own streams included.
    pub fn wait(&self) -> Result<(), CudaError> {
        // SAFETY: it takes no arguments.
        self.enter(|| unsafe { driver!(cuCtxSynchronize()) })
    }

    fn allocate(&self, bytes: usize, allocate: impl FnOnce() -> Result<(), CudaError>) -> Result<(), CudaError> {
        self.enter(allocate).map_err(|error| match error {
            CudaError::Driver { number: OUT_OF_MEMORY, .. } => CudaError::OutOfMemory { bytes },
            error => error,
        })
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        // SAFETY: every stream and buffer holds the context, so none is left. Failures can only be ignored here.
        unsafe {
            if !self.module.0.is_null() {
                let _ = self.enter(|| driver!(cuModuleUnload(self.module.0)));
            }
            let _ = driver!(cuDevicePrimaryCtxRelease_v2(self.device));
        }
    }
}

/// Memory on the device, which grows on demand and then loses its content.
pub struct DeviceBuffer {
    context: Arc<Context>,
    address: CUdeviceptr,
    bytes: usize,
}

impl DeviceBuffer {
    /// An empty buffer.
    pub fn new(context: &Arc<Context>) -> Self {
        Self { context: context.clone(), address: 0, bytes: 0 }
    }

    /// Where it starts on the device.
    pub fn address(&self) -> CUdeviceptr {
        self.address
    }

    /// Makes room for at least so many bytes.
    pub fn reserve(&mut self, bytes: usize) -> Result<(), CudaError> {
        if bytes > self.bytes {
            *self = Self::new(&self.context);
            let mut address = 0;
            // SAFETY: the pointer is to a live local, and the size is not zero.
            self.context.allocate(bytes, || unsafe { driver!(cuMemAlloc_v2(&mut address, bytes)) })?;
            (self.address, self.bytes) = (address, bytes);
        }
        Ok(())
    }
}

impl Drop for DeviceBuffer {
    fn drop(&mut self) {
        if self.bytes > 0 {
            // SAFETY: the address came from cuMemAlloc.
            let _ = self.context.enter(|| unsafe { driver!(cuMemFree_v2(self.address)) });
        }
    }
}

/// Page-locked doubles on the host: only copies to and from such memory overlap with kernels.
pub struct HostBuffer {
    context: Arc<Context>,
    start: Handle<f64>,
    length: usize,
}

impl HostBuffer {
    /// An empty buffer.
    pub fn new(context: &Arc<Context>) -> Self {
        Self { context: context.clone(), start: Handle(std::ptr::dangling_mut()), length: 0 }
    }

    /// Makes room for at least so many doubles, which loses the content if it grows.
    pub fn reserve(&mut self, length: usize) -> Result<(), CudaError> {
        if length > self.length {
            *self = Self::new(&self.context);
            let (mut start, bytes) = (null_mut(), length * size_of::<f64>());
            // SAFETY: the pointer is to a live local, and the size is not zero.
            self.context.allocate(bytes, || unsafe { driver!(cuMemHostAlloc(&mut start, bytes, 0)) })?;
            // SAFETY: these bytes were just allocated.
            unsafe { start.write_bytes(0, bytes) };
            (self.start, self.length) = (Handle(start.cast()), length);
        }
        Ok(())
    }

    /// All its doubles.
    pub fn doubles(&mut self) -> &mut [f64] {
        // SAFETY: the memory is ours, aligned and initialised; `Stream`'s copies forbid this call while they run.
        unsafe { std::slice::from_raw_parts_mut(self.start.0, self.length) }
    }
}

impl Drop for HostBuffer {
    fn drop(&mut self) {
        if self.length > 0 {
            // SAFETY: the pointer came from cuMemHostAlloc.
            let _ = self.context.enter(|| unsafe { driver!(cuMemFreeHost(self.start.0.cast())) });
        }
    }
}

/// A queue of copies and kernels, independent of the host's default stream.
pub struct Stream {
    context: Arc<Context>,
    handle: Handle<CUstream_st>,
}

impl Stream {
    /// An empty queue.
    pub fn new(context: &Arc<Context>) -> Result<Self, CudaError> {
        let (mut handle, flags) = (null_mut(), CUstream_flags::CU_STREAM_NON_BLOCKING as c_uint);
        // SAFETY: the pointer is to a live local.
        context.enter(|| unsafe { driver!(cuStreamCreate(&mut handle, flags)) })?;
        Ok(Self { context: context.clone(), handle: Handle(handle) })
    }

    /// Waits for all that is queued, and reports a kernel that failed.
    pub fn wait(&self) -> Result<(), CudaError> {
        // SAFETY: the stream lives as long as `self`.
        self.context.enter(|| unsafe { driver!(cuStreamSynchronize(self.handle.0)) })
    }

    /// Queues a copy to the device.
    ///
    /// # Safety
    /// `to` has room for `from`, and neither is touched or freed before [`Self::wait`].
    pub unsafe fn start_upload<T: Pod>(&self, from: &[T], to: CUdeviceptr) -> Result<(), CudaError> {
        if from.is_empty() {
            return Ok(());
        }
        // SAFETY: by the caller's promise.
        self.context.enter(|| unsafe {
            driver!(cuMemcpyHtoDAsync_v2(to, from.as_ptr().cast(), size_of_val(from), self.handle.0))
        })
    }

    /// Queues a copy from the device.
    ///
    /// # Safety
    /// `from` holds as much as `to`, and neither is touched or freed before [`Self::wait`].
    pub unsafe fn start_download<T: Pod>(&self, from: CUdeviceptr, to: &mut [T]) -> Result<(), CudaError> {
        if to.is_empty() {
            return Ok(());
        }
        // SAFETY: by the caller's promise.
        self.context.enter(|| unsafe {
            driver!(cuMemcpyDtoHAsync_v2(to.as_mut_ptr().cast(), from, size_of_val(to), self.handle.0))
        })
    }

    /// Copies `from` into a buffer, `offset` bytes from its start, and waits.
    pub fn upload<T: Pod>(&self, from: &[T], to: &DeviceBuffer, offset: usize) -> Result<(), CudaError> {
        assert!(offset + size_of_val(from) <= to.bytes, "the buffer was reserved for this");
        // SAFETY: there is room, and both borrows outlast the wait.
        unsafe { self.start_upload(from, to.address + offset as u64) }.and(self.wait())
    }

    /// Copies `content` into a new buffer, and waits.
    pub fn upload_new<T: Pod>(&self, content: &[T]) -> Result<DeviceBuffer, CudaError> {
        let mut buffer = DeviceBuffer::new(&self.context);
        buffer.reserve(size_of_val(content))?;
        self.upload(content, &buffer, 0).map(|()| buffer)
    }

    /// Copies the start of a buffer, and waits.
    pub fn download<T: Pod>(&self, from: &DeviceBuffer, to: &mut [T]) -> Result<(), CudaError> {
        assert!(size_of_val(to) <= from.bytes, "the buffer was reserved for this");
        // SAFETY: the buffer is long enough, and both borrows outlast the wait.
        unsafe { self.start_download(from.address, to) }.and(self.wait())
    }

    /// Queues a kernel on `rows` rows of at least `threads` threads each; an empty grid does nothing.
    ///
    /// # Safety
    /// `argument` has the layout of the kernel's one parameter, and the memory that it names is
    /// large enough and lives until [`Self::wait`].
    pub unsafe fn launch<A: Pod>(
        &self,
        kernel: &CStr,
        threads: usize,
        rows: usize,
        mut argument: A,
    ) -> Result<(), CudaError> {
        if threads == 0 || rows == 0 {
            return Ok(());
        }
        let (blocks, mut function) = (threads.div_ceil(BLOCK_THREADS) as u32, null_mut());
        // The driver copies the parameter before the call returns.
        let mut parameters = [(&raw mut argument).cast::<c_void>()];
        // SAFETY: the module is loaded, and the rest is the caller's promise.
        self.context.enter(|| unsafe {
            driver!(cuModuleGetFunction(&mut function, self.context.module.0, kernel.as_ptr()))?;
            driver!(cuLaunchKernel(
                function,
                blocks,
                rows as u32,
                1,
                BLOCK_THREADS as u32,
                1,
                1,
                0,
                self.handle.0,
                parameters.as_mut_ptr(),
                null_mut()
            ))
        })
    }
}

impl Drop for Stream {
    fn drop(&mut self) {
        let _ = self.wait();
        // SAFETY: the stream is ours, and idle.
        let _ = self.context.enter(|| unsafe { driver!(cuStreamDestroy_v2(self.handle.0)) });
    }
}
