#pragma once

#include <cstddef>

namespace groovelight {

/// Allocates memory on a huge page where the system has one to give, and on ordinary pages otherwise. `bytes` must be
/// the size of a huge page. Throws std::bad_alloc.
void* allocate_huge_page(std::size_t bytes);
/// Frees what `allocate_huge_page` returned for the same `bytes`.
void free_huge_page(void* memory, std::size_t bytes) noexcept;

/// Keeps memory out of swap, as far as the user's limit allows. A refusal is ignored.
void keep_out_of_swap(const void* memory, std::size_t bytes) noexcept;
/// Undoes `keep_out_of_swap`.
void allow_into_swap(const void* memory, std::size_t bytes) noexcept;

}  // namespace groovelight
