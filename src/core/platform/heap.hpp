#pragma once

// Left alone, glibc keeps the memory of replaced tracks in each loading thread's heap, and a long set grows.
// With any other C library, these functions do nothing.
namespace groovelight {

/// Has large blocks mapped by themselves, so that freeing one gives it back. Call it before any other thread starts.
void keep_large_blocks_off_the_heap();
/// Gives the unused parts of the heap back to the system.
void return_free_heap();

}  // namespace groovelight
