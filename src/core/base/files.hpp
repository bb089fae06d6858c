#pragma once

#include "core/platform/folder_lock.hpp"
#include "core/platform/user_folders.hpp"

#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace groovelight {

using Path = std::filesystem::path;

Path path_from_utf8(std::string_view text);
std::string utf8_of(const Path& path);
/// Returns the path from the root, without dots or a slash at its end. It looks at no disk.
Path plain_path(const Path& path);
/// Returns the path as a message should show it.
std::string shown(const Path& path);
/// Returns a message about a file without the file's name, if it starts with that.
std::string cause_in(const std::exception& error, const Path& path);
/// Turns each escape such as %20 back into its byte.
std::string unescaped(std::string_view text);
/// Returns the path in a `file://` address. Any other text comes back as it is.
std::string path_of_address(std::string_view text);
/// Reads a path as a user wrote it in a file: `~` is their home, `file://` is understood, and a relative one starts at
/// `folder`.
Path resolve_path(std::string_view written, const Path& folder);

/// Returns whether this is one of the signs that some system does not allow in the name of a file.
bool is_forbidden_in_name(unsigned char byte);
/// Returns `stem` in `folder`, with a number added if a file of that name has any of these endings.
Path free_stem(const Path& folder, const std::string& stem, std::initializer_list<const char*> endings);

struct CloseFile {
    void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

/// Returns up to `count` bytes from that place in the file, and leaves it after them.
std::string read_at(std::FILE* file, std::int64_t offset_bytes, std::size_t count);

// These throw Error, naming the file and the cause.
File open_to_read(const Path& path);
File open_to_write(const Path& path);
/// Opens a file to write. It makes folders as needed, and refuses a file that exists.
File create_new(const Path& path);
/// Reads a whole file or pipe.
std::string read_bytes(const Path& path, std::size_t longest_megabytes);
/// Does the same, and converts it with `decode_text`.
std::string read_text_file(const Path& path, std::size_t longest_megabytes = 64);
/// Writes in place, so the target may be a pipe or a device.
void write_file(const Path& path, std::string_view bytes);
/// Writes a file, making folders as needed. A crash or a full disk leaves the old file or the new one, never a part.
/// It keeps the old file's permissions, and does not wait for a slow disk to confirm the new one.
void replace_file(const Path& path, std::string_view bytes);

}  // namespace groovelight
