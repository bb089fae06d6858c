#pragma once

#include "library/import/collection.hpp"

namespace groovelight {

/// Returns true if a file's name is one that another program's library has.
bool is_named_as_collection(const Path& path);

// The rest read the disk.

/// Returns true for `_Serato_` and `PIONEER`, which hold a library and no music.
bool is_collection_folder(const Path& path);
/// Returns the libraries that a path stands for. It may name a library's file or folder, or a folder that has those
/// directly in it, such as a stick. A file that is named as a library need not exist.
std::vector<CollectionSource> collections_at(const Path& path);

/// A library that the DJ could import.
struct FoundCollection {
    /// It names the program and tells where it is, as in "Serato on MY STICK".
    std::string name;
    Path path;

    bool operator==(const FoundCollection&) const = default;
};
/// Looks where the programs keep their libraries: in the home folder, on each of those drives, and in the home folders
/// of another system on them.
std::vector<FoundCollection> find_collections(const std::vector<Path>& drives);
/// Returns a name for one library, as `FoundCollection` has.
std::string collection_name(const CollectionSource& source, DjProgram program);

}  // namespace groovelight
