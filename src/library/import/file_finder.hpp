#pragma once

#include "library/import/folder_listings.hpp"

namespace groovelight {

/// Writes each percent sign, and each byte that `needs_escape` picks, as `unescaped` reads them.
std::string escaped(std::string_view text, bool (*needs_escape)(unsigned char byte));

/// Finds the files that a playlist means, though it was written on another system: as `file://` addresses, with
/// backslashes, in other letter case or Unicode form, or under a drive or home folder that is not here.
class FileFinder {
public:
    explicit FileFinder(const Path& folder) : folder_(std::filesystem::absolute(folder / ".").parent_path()) {}

    std::optional<Path> find(std::string_view written);

private:
    std::optional<Path> search(std::string written);

    Path folder_;
    FolderListings listings_;
};

/// Resolves a path as `resolve_path` does, but a demo record keeps its name, and a missing file is looked for as a
/// playlist's would be.
Path resolve_track(std::string_view written, const Path& folder);

}  // namespace groovelight
