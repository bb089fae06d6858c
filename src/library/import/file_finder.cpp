#include "library/import/file_finder.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "core/base/text.hpp"
#include "synth/demo_records.hpp"

namespace groovelight {

std::string escaped(std::string_view text, bool (*needs_escape)(unsigned char byte)) {
    std::string out;
    for (const char letter : text) {
        const auto byte = static_cast<unsigned char>(letter);
        if (letter == '%' || needs_escape(byte)) out += fmt::format("%{:02X}", byte);
        else out += letter;
    }
    return out;
}

std::optional<Path> FileFinder::search(std::string written) {
    // A Windows share is never asked, since that would be the network.
    const bool is_share = written.starts_with("\\\\") || written.starts_with("//");
    if (const Path plain = resolve_path(written, folder_); !is_share && is_plain_file(plain)) return plain;
    std::replace(written.begin(), written.end(), '\\', '/');
    std::vector<std::string> names;
    for (const Path& name : resolve_path(written, {}).relative_path()) names.push_back(utf8_of(name));
    constexpr std::size_t most_names = 32;
    if (names.empty() || names.size() > most_names) return std::nullopt;

    const bool rooted = resolve_path(written, {}).has_root_directory();
    if (auto found = listings_.follow_to_file(rooted ? folder_.root_path() : folder_, names)) return found;
    if (!rooted && !names[0].ends_with(':')) return std::nullopt;
    // The music may have moved with its playlist, so take the longest end of the path that is beside or above it.
    for (std::size_t first = 0; first < names.size(); ++first)
        for (const Path& from : {folder_, folder_.parent_path()})
            if (auto found = listings_.follow_to_file(from, std::span(names).subspan(first))) return found;
    return std::nullopt;
}

std::optional<Path> FileFinder::find(std::string_view written) {
    constexpr std::size_t longest_bytes = 4096;
    if (written.size() > 2 && written.front() == '"' && written.back() == '"')
        written = written.substr(1, written.size() - 2);
    if (written.empty() || written.size() > longest_bytes) return std::nullopt;
    if (auto found = search(path_of_address(written))) return found;
    // VLC escapes relative entries too.
    if (written.find('%') != std::string_view::npos) return search(unescaped(written));
    return std::nullopt;
}

Path resolve_track(std::string_view written, const Path& folder) {
    if (is_demo_name(written)) return path_from_utf8(written);
    const Path plain = resolve_path(written, folder);
    std::error_code ignored;
    return std::filesystem::exists(plain, ignored) ? plain : FileFinder(folder).find(written).value_or(plain);
}

}  // namespace groovelight
