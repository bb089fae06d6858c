#include "core/platform/memory_pages.hpp"

#ifndef _WIN32
#include <sys/mman.h>
#endif

#include <cstdint>
#include <new>

namespace groovelight {

#ifdef __linux__
void* allocate_huge_page(std::size_t bytes) {
    // A huge page must start at a multiple of its size. So twice as much is mapped, and the rest is given back.
    void* const mapped = mmap(nullptr, 2 * bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapped == MAP_FAILED) throw std::bad_alloc();  // NOLINT(performance-no-int-to-ptr)
    const std::size_t bytes_before = bytes - reinterpret_cast<std::uintptr_t>(mapped) % bytes;
    const std::size_t bytes_after = bytes - bytes_before;
    std::byte* const memory = static_cast<std::byte*>(mapped) + bytes_before;
    munmap(mapped, bytes_before);
    if (bytes_after > 0) munmap(memory + bytes, bytes_after);
    madvise(memory, bytes, MADV_HUGEPAGE);
    return memory;
}

void free_huge_page(void* memory, std::size_t bytes) noexcept { munmap(memory, bytes); }
#else
void* allocate_huge_page(std::size_t bytes) { return ::operator new(bytes); }
void free_huge_page(void* memory, std::size_t /*bytes*/) noexcept { ::operator delete(memory); }
#endif

#ifndef _WIN32
void keep_out_of_swap(const void* memory, std::size_t bytes) noexcept { mlock(memory, bytes); }
void allow_into_swap(const void* memory, std::size_t bytes) noexcept { munlock(memory, bytes); }
#else
void keep_out_of_swap(const void* /*memory*/, std::size_t /*bytes*/) noexcept {}
void allow_into_swap(const void* /*memory*/, std::size_t /*bytes*/) noexcept {}
#endif

}  // namespace groovelight
