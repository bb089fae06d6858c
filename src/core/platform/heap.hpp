#pragma once

// Left alone, glibc keeps the memory of replaced tracks in each loading thread's heap, and a long set grows.
// Elsewhere these do nothing.
namespace groovelight {

/// Call before any other thread starts.
void keep_large_blocks_off_the_heap();
void return_free_heap();

}  // namespace groovelight
