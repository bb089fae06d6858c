#pragma once

#include "core/base/files.hpp"
#include "library/crate/crate_node.hpp"

#include <map>
#include <set>

namespace groovelight {

/// Each list is under its name.
using NamedLists = std::map<std::string, TrackList>;

/// A folder with one M3U8 file for each list. A file that it did not write itself, because that was damaged or edited
/// by another program, is copied into the folder `old` before it is replaced. Every call may wait for the disk.
class ListFolder {
public:
    explicit ListFolder(Path folder) : folder_(std::move(folder)) {}

    struct Found {
        NamedLists lists{};
        /// These lists' files are of a newer version or cannot be read, so they must be left as they are.
        std::set<std::string> untouchable{};
        /// Each names a file, and says what in it could not be used.
        std::vector<std::string> troubles{};
    };
    Found read();

    // These throw Error, naming the file.
    void write(const std::string& name, const TrackList& list);
    /// Moves the list's file into the folder `old`.
    void remove(const std::string& name);

private:
    struct KnownFile {
        Path path;
        /// It may be replaced without a copy while it has these bytes.
        std::string own_bytes{};
    };

    void read_file(const Path& path, Found& found);
    void keep_copy(const Path& path, const std::string& bytes) const;

    Path folder_;
    std::map<std::string, KnownFile> files_;
};

}  // namespace groovelight
