// A stand-in for libcuda, for tests only: it runs the kernels, compiled for the host, over whole grids.
//
// It is strict where NVIDIA's documentation is. Calls need a current context; grids and blocks have
// their limits; and work on a stream is done only when the stream is synchronised, so results that are
// read too early are wrong. Device memory is exactly sized heap memory, where ASan sees every stray access.
//
//   STAND_IN_DEVICES      how many devices there are (1)
//   STAND_IN_ARCHITECTURE their compute capability, times ten (80)
//   STAND_IN_PROCESSORS   their multiprocessors (4)
//   STAND_IN_VERSION      the CUDA release of the driver, as 1000 major + 10 minor (12090)
//   STAND_IN_INIT         what cuInit returns (0)
//   STAND_IN_MEMORY       bytes of device memory (2^30)
//   STAND_IN_REFUSE       the number of the launch that is refused, from 1
//   STAND_IN_FAULT        the number of the launch that fails while it runs, which spoils the context
//
// From a folder named stubs it acts as a toolkit's stub does, and cannot be initialised.
#include <dlfcn.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <functional>
#include <map>
#include <mutex>
#include <set>
#include <string>
#include <vector>

#define __device__
#define __global__
#define __forceinline__ inline

static struct { unsigned x, y; } blockIdx, blockDim, threadIdx;

static double __longlong_as_double(long long bits) {
    double value;
    std::memcpy(&value, &bits, sizeof value);
    return value;
}

static long long __double_as_longlong(double value) {
    long long bits;
    std::memcpy(&bits, &value, sizeof bits);
    return bits;
}

static void atomicMax(long long* place, long long value) {
    long long old;
    std::memcpy(&old, place, sizeof old);
    if (value > old) std::memcpy(place, &value, sizeof value);
}

#include "evaluate.cu"
#include "row_reduction.cu"

namespace {

enum Result : int {
    SUCCESS = 0, INVALID_VALUE = 1, OUT_OF_MEMORY = 2, NOT_INITIALIZED = 3, STUB_LIBRARY = 34, NO_DEVICE = 100,
    INVALID_IMAGE = 200, INVALID_CONTEXT = 201, NO_BINARY_FOR_GPU = 209, UNSUPPORTED_PTX_VERSION = 222, NOT_FOUND = 500,
    ILLEGAL_ADDRESS = 700, LAUNCH_OUT_OF_RESOURCES = 701
};

using Work = std::function<void()>;
using Kernel = std::function<Work(void*)>;
using Allocations = std::map<const char*, size_t>;
struct Stream { std::vector<Work> queued; };

template <class Argument>
Kernel kernel(void (*function)(Argument)) {
    return [function](void* argument) -> Work { return std::bind(function, *static_cast<Argument*>(argument)); };
}

std::map<std::string, Kernel> kernels = {
    {"evaluate", kernel(evaluate)},         {"search_pivot", kernel(search_pivot)}, {"exchange_rows", kernel(exchange_rows)},
    {"scale_column", kernel(scale_column)}, {"eliminate", kernel(eliminate)},       {"prepare", kernel(prepare)},
};

std::mutex mutex;
thread_local int pushed_contexts = 0;
bool initialised = false;
int retained = 0;
Result sticky = SUCCESS;
Allocations device, pinned;
std::set<Stream*> streams;
// A stream of the host program's, which does not wait for ours, nor ours for it.
Stream foreign;
// Launches, those made while another stream was busy, bytes downloaded, and the most blocks in a launch.
unsigned long long counts[4];

size_t setting(const char* name, size_t otherwise) {
    const char* text = std::getenv(name);
    return text ? std::strtoull(text, nullptr, 10) : otherwise;
}

size_t free_bytes() {
    size_t bytes = setting("STAND_IN_MEMORY", 1 << 30);
    for (const auto& allocation : device) bytes -= allocation.second;
    return bytes;
}

bool holds(const Allocations& allocations, const void* start, size_t bytes) {
    auto found = allocations.upper_bound(static_cast<const char*>(start));
    if (found == allocations.begin()) return false;
    --found;
    return static_cast<const char*>(start) + bytes <= found->first + found->second;
}

void require(bool condition, const char* rule) {
    if (condition) return;
    std::fprintf(stderr, "stand-in driver: %s\n", rule);
    std::abort();
}

Result allocate(Allocations& allocations, void** start, size_t bytes) {
    if (bytes == 0) return INVALID_VALUE;
    // As doubles these bytes are NaN, so reading what was never written shows.
    *start = std::memset(std::malloc(bytes), 0xff, bytes);
    allocations[static_cast<char*>(*start)] = bytes;
    return SUCCESS;
}

Result release(Allocations& allocations, void* start) {
    require(allocations.erase(static_cast<char*>(start)) == 1, "freed what was not allocated");
    std::free(start);
    return SUCCESS;
}

Result finish(Stream* stream) {
    for (auto& work : stream->queued) {
        if (!sticky) work();
    }
    stream->queued.clear();
    return sticky;
}

Result copy(void* to, const void* from, size_t bytes, const void* on_device, const void* on_host, Stream* stream) {
    require(holds(device, on_device, bytes), "a copy leaves its allocation");
    stream->queued.push_back([=] { std::memcpy(to, from, bytes); });
    // Only copies with page-locked memory are sure to be asynchronous.
    return holds(pinned, on_host, bytes) ? SUCCESS : finish(stream);
}

// Whether this device and driver can run PTX, or the stand-in NVRTC's machine code, whose heading is the same.
Result check_image(const char* heading, bool is_ptx) {
    const char *release = std::strstr(heading, "release "), *target = std::strstr(heading, ".target sm_");
    size_t major, minor, architecture;
    if (!release || !target || std::sscanf(release, "release %zu.%zu", &major, &minor) != 2 ||
        std::sscanf(target, ".target sm_%zu", &architecture) != 1) return INVALID_IMAGE;
    const size_t driver = setting("STAND_IN_VERSION", 12090), own = setting("STAND_IN_ARCHITECTURE", 80);
    if (architecture > own || (!is_ptx && architecture / 10 != own / 10)) return NO_BINARY_FOR_GPU;
    if (is_ptx) return 1000 * major + 10 * minor <= driver ? SUCCESS : UNSUPPORTED_PTX_VERSION;
    return major <= driver / 1000 ? SUCCESS : INVALID_IMAGE;
}

}  // namespace

#define INITIALISED const std::lock_guard<std::mutex> lock(mutex); if (!initialised) return NOT_INITIALIZED
#define IN_CONTEXT INITIALISED; if (pushed_contexts == 0 || retained == 0) return INVALID_CONTEXT
#define IN_SOUND_CONTEXT IN_CONTEXT; if (sticky) return sticky

extern "C" {

unsigned long long stand_in_count(int which) { return counts[which]; }

// Plays a kernel of the host program's that reads device memory as late as it may.
void stand_in_read_later(void* to, const void* from, size_t bytes) { foreign.queued.push_back([=] { std::memcpy(to, from, bytes); }); }
void stand_in_finish_reading() { finish(&foreign); }

// NVRTC 12.9 asks the driver for a cache through this, and crashes if it is missing.
Result cuGetExportTable(const void**, const void*) { return NOT_FOUND; }

Result cuDriverGetVersion(int* version) { *version = setting("STAND_IN_VERSION", 12090); return SUCCESS; }

Result cuGetErrorName(Result result, const char** name) {
    *name = result == ILLEGAL_ADDRESS           ? "CUDA_ERROR_ILLEGAL_ADDRESS"
            : result == LAUNCH_OUT_OF_RESOURCES ? "CUDA_ERROR_LAUNCH_OUT_OF_RESOURCES"
                                                : nullptr;
    return *name ? SUCCESS : INVALID_VALUE;
}

Result cuInit(unsigned flags) {
    const std::lock_guard<std::mutex> lock(mutex);
    Dl_info library;
    if (dladdr(&initialised, &library) && std::strstr(library.dli_fname, "/stubs/")) return STUB_LIBRARY;
    if (setting("STAND_IN_INIT", 0)) return Result(setting("STAND_IN_INIT", 0));
    if (setting("STAND_IN_DEVICES", 1) == 0) return NO_DEVICE;
    initialised = true;
    return flags == 0 ? SUCCESS : INVALID_VALUE;
}

Result cuDeviceGetCount(int* count) { INITIALISED; *count = 1; return SUCCESS; }
Result cuDeviceGet(int* handle, int ordinal) { INITIALISED; *handle = ordinal; return SUCCESS; }

Result cuDeviceGetAttribute(int* value, int attribute, int) {
    INITIALISED;
    const int architecture = setting("STAND_IN_ARCHITECTURE", 80);
    switch (attribute) {
        case 16: *value = setting("STAND_IN_PROCESSORS", 4); return SUCCESS;
        case 75: *value = architecture / 10; return SUCCESS;
        case 76: *value = architecture % 10; return SUCCESS;
        default: return INVALID_VALUE;
    }
}

Result cuDevicePrimaryCtxRetain(void** context, int) { INITIALISED; retained++; *context = &retained; return SUCCESS; }
Result cuCtxPushCurrent_v2(void* context) { INITIALISED; pushed_contexts++; return context == &retained ? SUCCESS : INVALID_CONTEXT; }
Result cuCtxPopCurrent_v2(void** context) { IN_CONTEXT; pushed_contexts--; *context = &retained; return SUCCESS; }

Result cuDevicePrimaryCtxRelease_v2(int) {
    INITIALISED;
    require(pushed_contexts == 0, "a context was left current");
    if (--retained == 0) {
        require(device.empty() && pinned.empty() && streams.empty(), "memory or a stream outlived its context");
        sticky = SUCCESS;
    }
    return SUCCESS;
}

Result cuModuleLoadData(void** module, const void* image) {
    IN_SOUND_CONTEXT;
    *module = &kernels;
    const char* text = static_cast<const char*>(image);
    if (std::memcmp(text, "\177ELF", 4) != 0) return check_image(text, true);
    return text[4] == '/' ? check_image(text + 4, false) : SUCCESS;
}

Result cuModuleUnload(void*) { IN_CONTEXT; return SUCCESS; }

Result cuModuleGetFunction(Kernel** function, void*, const char* name) {
    IN_SOUND_CONTEXT;
    if (!kernels.count(name)) return NOT_FOUND;
    *function = &kernels[name];
    return SUCCESS;
}

Result cuMemGetInfo_v2(size_t* free, size_t* total) { IN_SOUND_CONTEXT; *total = *free = free_bytes(); return SUCCESS; }
Result cuMemAlloc_v2(void** start, size_t bytes) { IN_SOUND_CONTEXT; return bytes > free_bytes() ? OUT_OF_MEMORY : allocate(device, start, bytes); }
Result cuMemHostAlloc(void** start, size_t bytes, unsigned) { IN_SOUND_CONTEXT; return allocate(pinned, start, bytes); }
Result cuMemFree_v2(void* start) { IN_CONTEXT; return release(device, start); }
Result cuMemFreeHost(void* start) { IN_CONTEXT; return release(pinned, start); }
Result cuMemcpyHtoDAsync_v2(void* to, const void* from, size_t bytes, Stream* stream) { IN_SOUND_CONTEXT; return copy(to, from, bytes, to, from, stream); }

Result cuMemcpyDtoHAsync_v2(void* to, const void* from, size_t bytes, Stream* stream) {
    IN_SOUND_CONTEXT;
    counts[2] += bytes;
    return copy(to, from, bytes, from, to, stream);
}

Result cuStreamCreate(Stream** stream, unsigned) { IN_SOUND_CONTEXT; streams.insert(*stream = new Stream); return SUCCESS; }
Result cuStreamDestroy_v2(Stream* stream) { IN_CONTEXT; streams.erase(stream); delete stream; return SUCCESS; }

Result cuStreamSynchronize(Stream* stream) { IN_CONTEXT; return finish(stream); }

Result cuCtxSynchronize() {
    IN_CONTEXT;
    for (Stream* stream : streams) finish(stream);
    return finish(&foreign);
}

Result cuLaunchKernel(Kernel* function, unsigned grid_x, unsigned grid_y, unsigned grid_z, unsigned block_x, unsigned block_y,
                      unsigned block_z, unsigned shared_bytes, Stream* stream, void** parameters, void** extra) {
    IN_SOUND_CONTEXT;
    const bool is_grid = grid_x >= 1 && grid_x < 1u << 31 && grid_y >= 1 && grid_y <= 65535 && grid_z == 1;
    const bool is_block = block_x >= 1 && block_x <= 1024 && block_x % 32 == 0 && block_y * block_z == 1;
    if (!is_grid || !is_block || shared_bytes || !parameters || extra) return INVALID_VALUE;
    const auto number = ++counts[0];
    if (number == setting("STAND_IN_REFUSE", 0)) return LAUNCH_OUT_OF_RESOURCES;
    counts[3] = std::max(counts[3], 1ULL * grid_x * grid_y);
    for (const Stream* other : streams) counts[1] += other != stream && !other->queued.empty();
    stream->queued.push_back([=, thread = (*function)(parameters[0])] {
        if (number == setting("STAND_IN_FAULT", 0)) sticky = ILLEGAL_ADDRESS;
        blockDim = {block_x, 1};
        // Backwards, since no order of threads may be relied on.
        for (blockIdx.y = grid_y; blockIdx.y--;)
            for (blockIdx.x = grid_x; blockIdx.x--;)
                for (threadIdx.x = block_x; threadIdx.x--;) thread();
    });
    return SUCCESS;
}

}  // extern "C"
