/* Counts the allocations of the whole process. */
#include <stddef.h>

static _Atomic int allocations;
void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);
void *malloc(size_t bytes) { return allocations++, __libc_malloc(bytes); }
void *calloc(size_t count, size_t bytes) { return allocations++, __libc_calloc(count, bytes); }
void *realloc(void *old, size_t bytes) { return allocations++, __libc_realloc(old, bytes); }
void *__libc_memalign(size_t, size_t);
int posix_memalign(void **place, size_t alignment, size_t bytes) { return allocations++, !(*place = __libc_memalign(alignment, bytes)); }
