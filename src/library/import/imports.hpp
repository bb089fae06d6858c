#pragma once

#include "library/import/collection.hpp"
#include "library/import/music_files.hpp"

#include <atomic>
#include <mutex>
#include <unordered_map>

namespace groovelight {

using Collections = std::vector<std::shared_ptr<const Collection>>;

/// Knows what the other programs have marked on each file. Any thread but the audio thread may call it.
class Imports {
public:
    /// Reads the libraries among these paths and waits for that. One that cannot be read is a warning.
    void read(const std::vector<Path>& library_paths, const Warn& warn);
    /// Takes libraries that have been read. Of two from one program that have a track, the earlier counts.
    void set(Collections collections);
    /// Returns a number that grows with each change of the libraries. It takes no lock.
    std::uint64_t version() const { return version_; }

    /// Returns the file's marks from those libraries and from Serato's tags, on our clock. It reads the disk.
    ImportsByProgram find(const Path& file, const Warn& warn) const;
    /// Returns how the first of those libraries that has the file describes it. It too reads the disk.
    Description description_of(const Path& file) const;

private:
    struct Index {
        Collections collections;
        /// Each track that is present is under its file's `caseless` name, as the places of its library and of itself.
        std::unordered_map<std::string, std::vector<std::pair<std::size_t, std::size_t>>> by_name{};
    };
    struct Entry {
        std::shared_ptr<const Collection> collection;
        const CollectionTrack* track;
    };
    std::shared_ptr<const Index> index() const;
    /// Returns the tracks that are this file, however it has been reached, in the order of their libraries.
    std::vector<Entry> entries_for(const Path& file) const;

    mutable std::mutex mutex_;
    std::shared_ptr<const Index> index_ = std::make_shared<const Index>();
    std::atomic<std::uint64_t> version_ = 0;
};

}  // namespace groovelight
