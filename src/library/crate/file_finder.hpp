#pragma once

#include <map>
#include <optional>
#include <vector>

#include "core/base/files.hpp"

namespace groovelight {

/// Returns text in lower case without accents, in any script. Searching, sorting and matching of names go by this.
std::string folded(std::string_view text);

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
    std::optional<Path> follow(Path from, const std::vector<std::string>& names, std::size_t first);

    Path folder_;
    std::map<Path, std::map<std::string, Path>> listings_;  // With these, a long playlist lists each folder once.
};

/// Resolves a path as `resolve_path` does, but a demo record keeps its name, and a missing file is looked for as a
/// playlist's would be.
Path resolve_track(std::string_view written, const Path& folder);

}  // namespace groovelight
