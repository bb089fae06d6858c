#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>

namespace groovelight {

/// Opens a file as std::fopen does, but takes a name in any script on every system.
std::FILE* open_c_file(const std::filesystem::path& path, const char* mode);
/// Waits until what has been flushed is on the disk. On failure it returns false and sets errno.
bool sync_to_disk(std::FILE* file);
/// Seeks as std::fseek does, but also beyond 2 GB. Returns the new position in bytes, or -1 on failure.
std::int64_t seek_in_file(std::FILE* file, std::int64_t offset_bytes, int whence);
/// Returns the file's descriptor, for libraries that take one. The file still owns it.
int descriptor_of(std::FILE* file);

}  // namespace groovelight
