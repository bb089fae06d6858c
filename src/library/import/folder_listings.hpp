#pragma once

#include "core/base/files.hpp"

#include <map>
#include <optional>
#include <span>
#include <unordered_map>

namespace groovelight {

/// Returns the form in which Windows and macOS compare names.
std::string caseless(std::string_view name);
/// Returns text in lower case without accents, in any script. Searching, sorting and matching of names go by this.
std::string folded(std::string_view text);

// These give false for whatever cannot be looked at.
bool is_plain_file(const Path& path);
bool is_folder(const Path& path);

/// Finds names in any letter case and Unicode form, and lists each folder only once for that.
class FolderListings {
public:
    /// Holds a folder's entries under their `caseless` names.
    using Names = std::unordered_map<std::string, Path>;

    /// What it returns lasts as long as this object.
    const Names& of(const Path& folder);
    /// Walks down from a folder by those names, and returns what is at the end.
    std::optional<Path> follow(Path from, std::span<const std::string> names);
    /// Does the same, but only for a plain file.
    std::optional<Path> follow_to_file(const Path& from, std::span<const std::string> names);

private:
    std::map<Path, Names> listings_;
};

}  // namespace groovelight
