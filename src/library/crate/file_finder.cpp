#include "library/crate/file_finder.hpp"

#include <fmt/format.h>
#include <glib.h>
#include <algorithm>
#include <memory>

#include "core/base/text.hpp"
#include "synth/demo_records.hpp"

namespace groovelight {
namespace {

std::string taken_from_glib(char* text) {
    const std::unique_ptr<char, decltype(&g_free)> owned(text, g_free);
    return text != nullptr ? text : "";
}

bool is_file(const Path& path) {
    std::error_code ignored;
    return std::filesystem::is_regular_file(path, ignored);
}

/// Returns the form in which Windows and macOS compare names.
std::string caseless(std::string_view text, GNormalizeMode form = G_NORMALIZE_NFD) {
    const std::string plain = printable(text);
    return taken_from_glib(g_utf8_normalize(taken_from_glib(g_utf8_casefold(plain.c_str(), -1)).c_str(), -1, form));
}

/// Returns whether a code is in Unicode's block of combining diacritical marks.
bool is_accent(gunichar code) { return code >= 0x300 && code <= 0x36F; }

}  // namespace

std::string folded(std::string_view text) {
    if (std::all_of(text.begin(), text.end(), [](unsigned char byte) { return byte < 0x80; })) return lower_case(text);
    const std::string apart = caseless(text, G_NORMALIZE_NFKD);
    std::string result;
    for (const char* letter = apart.c_str(); *letter != 0; letter = g_utf8_next_char(letter))
        if (!is_accent(g_utf8_get_char(letter)))
            result.append(letter, static_cast<std::size_t>(g_utf8_next_char(letter) - letter));
    return result;
}

std::string escaped(std::string_view text, bool (*needs_escape)(unsigned char byte)) {
    std::string out;
    for (const char letter : text) {
        const auto byte = static_cast<unsigned char>(letter);
        if (letter == '%' || needs_escape(byte)) out += fmt::format("%{:02X}", byte);
        else out += letter;
    }
    return out;
}

/// Walks down from a folder by the names from `first` on, each in any letter case, and returns the file at the end.
std::optional<Path> FileFinder::follow(Path from, const std::vector<std::string>& names, std::size_t first) {
    std::error_code error;
    for (std::size_t n = first; n < names.size(); ++n) {
        if (const Path next = from / path_from_utf8(names[n]); std::filesystem::exists(next, error)) {
            from = next;
            continue;
        }
        const auto [listing, is_new] = listings_.try_emplace(from);
        if (is_new)
            for (std::filesystem::directory_iterator entry(from, error), end; entry != end && !error;
                 entry.increment(error))
                listing->second.emplace(caseless(decode_text(utf8_of(entry->path().filename()))), entry->path());
        const auto match = listing->second.find(caseless(names[n]));
        if (match == listing->second.end()) return std::nullopt;
        from = match->second;
    }
    return is_file(from) ? std::optional(from) : std::nullopt;
}

std::optional<Path> FileFinder::search(std::string written) {
    // A Windows share is never asked, since that would be the network.
    const bool is_share = written.starts_with("\\\\") || written.starts_with("//");
    if (const Path plain = resolve_path(written, folder_); !is_share && is_file(plain)) return plain;
    std::replace(written.begin(), written.end(), '\\', '/');
    std::vector<std::string> names;
    for (const Path& name : resolve_path(written, {}).relative_path()) names.push_back(utf8_of(name));
    constexpr std::size_t most_names = 32;
    if (names.empty() || names.size() > most_names) return std::nullopt;

    const bool rooted = resolve_path(written, {}).has_root_directory();
    if (auto found = follow(rooted ? folder_.root_path() : folder_, names, 0)) return found;
    if (!rooted && !names[0].ends_with(':')) return std::nullopt;
    // The music may have moved with its playlist, so take the longest end of the path that is beside or above it.
    for (std::size_t first = 0; first < names.size(); ++first)
        for (const Path& from : {folder_, folder_.parent_path()})
            if (auto found = follow(from, names, first)) return found;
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
