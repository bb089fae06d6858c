#pragma once

#include "core/base/files.hpp"
#include "library/marks/track_marks.hpp"

#include <utility>
#include <vector>

namespace groovelight {

/// Says whose marks are meant.
struct TrackIdentity {
    /// Marks are filed under this, which is `hash_of_sound` for an audio file.
    std::string sound{};
    /// Version 1 filed them under this hash of the whole file.
    std::string file{};
};

/// The DJ's marks on disk. A track has one file, which gains a line for each edit and is never written over. So a
/// crash, a full disk or another copy of the program can cost no earlier edit. Every call may wait for the disk.
class MarkStore {
public:
    explicit MarkStore(Path folder = user_folder(UserFolder::data)) : folder_(std::move(folder)) {}

    struct Found {
        TrackMarks marks{};
        /// Each names a file, and says what in it could not be used.
        std::vector<std::string> troubles{};
    };
    /// Reads the marks. If the track has a version 1 file that is not yet among them, this adds it, and leaves that
    /// file as it is.
    Found find(const TrackIdentity& track) const;
    /// Returns true if no track has marks, which spares finding out whose they are.
    bool is_empty() const;

    // These throw Error, naming the file.
    /// Once it returns, the edit outlives the program.
    void add(const std::string& sound, const MarkEdit& edit) const;
    /// Once it returns, the track's edits outlive a power cut. It can take seconds.
    void sync(const std::string& sound) const;

private:
    Path marks_folder() const { return folder_ / "marks"; }
    Path file_of(const std::string& sound) const { return marks_folder() / (sound + ".jsonl"); }
    Path version_1_folder() const { return folder_ / "cues"; }
    Path version_1_file_of(const std::string& hash) const { return version_1_folder() / (hash + ".json"); }
    void bring_over(const TrackIdentity& track, Found& found) const;

    Path folder_;
};

}  // namespace groovelight
