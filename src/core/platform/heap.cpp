#include "core/platform/heap.hpp"

#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace groovelight {

#ifdef __GLIBC__
void keep_large_blocks_off_the_heap() {
    // This is glibc's own starting value. Setting it stops glibc from raising it as large blocks are freed.
    constexpr int large_block_bytes = 128 * 1024;
    mallopt(M_MMAP_THRESHOLD, large_block_bytes);  // NOLINT(concurrency-mt-unsafe)
}

void return_free_heap() { malloc_trim(0); }
#else
void keep_large_blocks_off_the_heap() {}
void return_free_heap() {}
#endif

}  // namespace groovelight
