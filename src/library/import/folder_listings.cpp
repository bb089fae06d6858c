#include "library/import/folder_listings.hpp"

#include "core/base/text.hpp"

#include <glib.h>

#include <algorithm>
#include <memory>

namespace groovelight {
namespace {

std::string taken_from_glib(char* text) {
    const std::unique_ptr<char, decltype(&g_free)> owned(text, g_free);
    return text != nullptr ? text : "";
}

bool is_ascii(std::string_view text) {
    return std::all_of(text.begin(), text.end(), [](unsigned char byte) { return byte < 0x80; });
}

std::string casefolded(std::string_view text, GNormalizeMode form) {
    const std::string plain = printable(text);
    return taken_from_glib(g_utf8_normalize(taken_from_glib(g_utf8_casefold(plain.c_str(), -1)).c_str(), -1, form));
}

/// Returns whether a code is in Unicode's block of combining diacritical marks.
bool is_accent(gunichar code) { return code >= 0x300 && code <= 0x36F; }

}  // namespace

std::string caseless(std::string_view name) {
    return is_ascii(name) ? lower_case(name) : casefolded(decode_text(name), G_NORMALIZE_NFD);
}

std::string folded(std::string_view text) {
    if (is_ascii(text)) return lower_case(text);
    const std::string apart = casefolded(text, G_NORMALIZE_NFKD);
    std::string result;
    for (const char* letter = apart.c_str(); *letter != 0; letter = g_utf8_next_char(letter))
        if (!is_accent(g_utf8_get_char(letter)))
            result.append(letter, static_cast<std::size_t>(g_utf8_next_char(letter) - letter));
    return result;
}

bool is_plain_file(const Path& path) {
    std::error_code ignored;
    return std::filesystem::is_regular_file(path, ignored);
}

bool is_folder(const Path& path) {
    std::error_code ignored;
    return std::filesystem::is_directory(path, ignored);
}

const FolderListings::Names& FolderListings::of(const Path& folder) {
    const auto [listing, is_new] = listings_.try_emplace(folder);
    std::error_code error;
    if (is_new)
        for (std::filesystem::directory_iterator entry(folder, error), end; entry != end && !error;
             entry.increment(error))
            listing->second.emplace(caseless(utf8_of(entry->path().filename())), entry->path());
    return listing->second;
}

std::optional<Path> FolderListings::follow(Path from, std::span<const std::string> names) {
    for (const std::string& name : names) {
        std::error_code ignored;
        if (Path next = from / path_from_utf8(name); std::filesystem::exists(next, ignored)) {
            from = std::move(next);
            continue;
        }
        const Names& listing = of(from);
        const auto match = listing.find(caseless(name));
        if (match == listing.end()) return std::nullopt;
        from = match->second;
    }
    return from;
}

std::optional<Path> FolderListings::follow_to_file(const Path& from, std::span<const std::string> names) {
    std::optional<Path> found = follow(from, names);
    if (found && !is_plain_file(*found)) found.reset();
    return found;
}

}  // namespace groovelight
