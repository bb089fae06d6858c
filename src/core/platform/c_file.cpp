#include "core/platform/c_file.hpp"

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

namespace groovelight {

#ifdef _WIN32
std::FILE* open_c_file(const std::filesystem::path& path, const char* mode) {
    return _wfopen(path.c_str(), std::filesystem::path(mode).c_str());
}

bool sync_to_disk(std::FILE* file) { return _commit(descriptor_of(file)) == 0; }

std::int64_t seek_in_file(std::FILE* file, std::int64_t offset_bytes, int whence) {
    return _fseeki64(file, offset_bytes, whence) == 0 ? _ftelli64(file) : -1;
}

int descriptor_of(std::FILE* file) { return _fileno(file); }
#else
std::FILE* open_c_file(const std::filesystem::path& path, const char* mode) { return std::fopen(path.c_str(), mode); }

bool sync_to_disk(std::FILE* file) { return fsync(descriptor_of(file)) == 0; }

std::int64_t seek_in_file(std::FILE* file, std::int64_t offset_bytes, int whence) {
    return fseeko(file, offset_bytes, whence) == 0 ? ftello(file) : -1;
}

int descriptor_of(std::FILE* file) { return fileno(file); }
#endif

}  // namespace groovelight
