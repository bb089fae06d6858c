#pragma once

#include "core/base/files.hpp"
#include "core/track/marks.hpp"

#include <map>
#include <utility>

namespace groovelight {

/// The new value of each mark that has been edited. A mark that was cleared has `off`.
using MarkEdits = std::map<Control, double>;

/// The DJ's marks on disk, in one file for each content hash. Everything here throws Error, naming the file.
class MarkStore {
public:
    explicit MarkStore(Path folder = user_folder(UserFolder::data) / "cues") : folder_(std::move(folder)) {}

    Marks find(const std::string& hash) const;
    /// Stores these marks and keeps the rest, which the other deck or another copy of the program may have changed.
    /// A damaged file is set aside, never overwritten.
    void store(const std::string& hash, const MarkEdits& edits) const;

private:
    Path file_of(const std::string& hash) const { return folder_ / (hash + ".json"); }

    Path folder_;
};

}  // namespace groovelight
