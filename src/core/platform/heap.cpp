#include "core/platform/heap.hpp"

#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace groovelight {

#ifdef __GLIBC__
void keep_large_blocks_off_the_heap() { mallopt(M_MMAP_THRESHOLD, 128 * 1024); }  // NOLINT(concurrency-mt-unsafe)
void return_free_heap() { malloc_trim(0); }
#else
void keep_large_blocks_off_the_heap() {}
void return_free_heap() {}
#endif

}  // namespace groovelight
