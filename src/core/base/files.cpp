#include "core/base/files.hpp"

#include "core/base/disk_sync.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/platform/c_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <optional>
#include <random>
#include <utility>

namespace groovelight {
namespace {

constexpr std::size_t escape_length = 3;  // An escape is a percent sign and two hex digits.

[[noreturn]] void fail(const Path& path, std::string_view doing) {
    const std::string cause = std::generic_category().message(errno);
    throw Error(fmt::format("{}: cannot {}: {}", shown(path), doing, cause));
}

File open_file(const Path& path, const char* mode) { return File(open_c_file(path, mode)); }

bool write_all(std::FILE* file, std::string_view bytes) {
    return std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size() && std::fflush(file) == 0;
}

/// Returns the byte of the escape that `text` starts with, if it does. %00 is not one, since it would end a path.
std::optional<char> leading_escaped_byte(std::string_view text) {
    if (text.size() < escape_length || text[0] != '%') return std::nullopt;
    unsigned char byte = 0;
    const char* const end = text.data() + escape_length;
    const std::from_chars_result read = std::from_chars(text.data() + 1, end, byte, 16);
    if (read.ptr != end || byte == 0) return std::nullopt;
    return static_cast<char>(byte);
}

/// Returns the length of what comes before the path in a `file:` address, which must be in lower case.
std::size_t address_prefix_length(std::string_view address) {
    for (const std::string_view prefix : {"file://localhost", "file://"})
        if (address.starts_with(prefix) && address.substr(prefix.size()).starts_with('/')) return prefix.size();
    return std::string_view("file:").size();
}

}  // namespace

Path path_from_utf8(std::string_view text) { return std::u8string(text.begin(), text.end()); }

std::string utf8_of(const Path& path) {
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
}

Path plain_path(const Path& path) {
    std::error_code ignored;
    const Path plain = std::filesystem::absolute(path, ignored).lexically_normal();
    return plain.has_filename() ? plain : plain.parent_path();
}

std::string shown(const Path& path) { return printable(utf8_of(path)); }

std::string cause_in(const std::exception& error, const Path& path) {
    const std::string message = error.what();
    const std::string name = shown(path) + ": ";
    return message.starts_with(name) ? message.substr(name.size()) : message;
}

std::string unescaped(std::string_view text) {
    std::string out;
    while (!text.empty()) {
        const std::optional<char> byte = leading_escaped_byte(text);
        out += byte.value_or(text[0]);
        text.remove_prefix(byte ? escape_length : 1);
    }
    return out;
}

std::string path_of_address(std::string_view text) {
    const std::string address = lower_case(text);
    if (!address.starts_with("file:")) return std::string(text);
    const std::string path = unescaped(text.substr(address_prefix_length(address)));
    const bool has_windows_drive = path.size() > 2 && path[0] == '/' && path[2] == ':';
    return has_windows_drive ? path.substr(1) : path;
}

Path resolve_path(std::string_view written, const Path& folder) {
    if (written == "~") return home_folder();
    if (written.starts_with("~/")) return home_folder() / path_from_utf8(written.substr(2));
    return folder / path_from_utf8(path_of_address(written));
}

File open_to_read(const Path& path) {
    std::error_code ignored;
    if (std::filesystem::is_directory(path, ignored)) throw Error(shown(path) + ": is a folder, not a file");
    File file = open_file(path, "rb");
    if (!file) fail(path, "open");
    return file;
}

File open_to_write(const Path& path) {
    File file = open_file(path, "wb");
    if (!file) fail(path, "write");
    return file;
}

File create_new(const Path& path) {
    std::error_code ignored;
    std::filesystem::create_directories(path.parent_path(), ignored);
    File file = open_file(path, "wbx");
    if (!file) fail(path, "write");
    return file;
}

bool is_forbidden_in_name(unsigned char byte) {
    return std::string_view(R"(/\:*?"<>|)").find(static_cast<char>(byte)) != std::string_view::npos;
}

Path free_stem(const Path& folder, const std::string& stem, std::initializer_list<const char*> endings) {
    Path path = folder / path_from_utf8(stem);
    std::error_code ignored;
    const auto taken = [&](const char* ending) { return std::filesystem::exists(Path(path) += ending, ignored); };
    for (int copy = 2; std::any_of(endings.begin(), endings.end(), taken); ++copy)
        path = folder / path_from_utf8(fmt::format("{}-{}", stem, copy));
    return path;
}

std::string read_at(std::FILE* file, std::int64_t offset_bytes, std::size_t count) {
    if (seek_in_file(file, offset_bytes, SEEK_SET) < 0) return "";
    std::string bytes(count, '\0');
    bytes.resize(std::fread(bytes.data(), 1, count, file));
    return bytes;
}

std::string read_bytes(const Path& path, std::size_t longest_megabytes) {
    const File file = open_to_read(path);
    const auto check_length = [&](std::uintmax_t length_bytes) {
        if (length_bytes > longest_megabytes * 1'000'000)
            throw Error(fmt::format("{}: is over {} MB, the limit for such a file", shown(path), longest_megabytes));
    };
    std::string bytes;
    // A pipe has no size, so it is also checked as it is read.
    std::error_code has_no_size;
    if (const std::uintmax_t size = std::filesystem::file_size(path, has_no_size); !has_no_size) {
        check_length(size);
        bytes.reserve(size);
    }
    std::array<char, 16'384> piece{};
    while (const std::size_t count = std::fread(piece.data(), 1, piece.size(), file.get())) {
        bytes.append(piece.data(), count);
        check_length(bytes.size());
    }
    if (std::ferror(file.get()) != 0) fail(path, "read");
    return bytes;
}

std::string read_text_file(const Path& path, std::size_t longest_megabytes) {
    std::string text = decode_text(read_bytes(path, longest_megabytes));
    if (text.find('\0') != std::string::npos) throw Error(shown(path) + ": is not a text file");
    return text;
}

void write_file(const Path& path, std::string_view bytes) {
    const File file = open_to_write(path);
    if (!write_all(file.get(), bytes)) fail(path, "write");
}

void replace_file(const Path& path, std::string_view bytes) {
    std::error_code error;
    std::filesystem::create_directories(path.parent_path(), error);
    Path draft = path;
    draft += fmt::format(".{:08x}.part", std::random_device{}());  // Two programs may write at once.

    std::error_code ignored;
    const std::filesystem::file_status replaced = std::filesystem::status(path, ignored);
    File file = open_file(draft, "wb");
    const bool written = file && write_all(file.get(), bytes);
    error.assign(written ? 0 : errno, std::generic_category());
    if (written && std::filesystem::is_regular_file(replaced))
        std::filesystem::permissions(draft, replaced.permissions(), ignored);
    if (written) error = sync_and_rename(std::move(file), draft, path);
    if (written && !error) return;
    file.reset();
    std::filesystem::remove(draft, ignored);
    throw Error(fmt::format("{}: cannot write: {}", shown(path), error.message()));
}

}  // namespace groovelight
