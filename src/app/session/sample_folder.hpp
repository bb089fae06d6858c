#pragma once

#include "app/session/samples_file.hpp"
#include "core/track/track.hpp"

#include <map>
#include <memory>
#include <utility>

namespace groovelight {

/// What has happened to the banks and samples since they were last written.
struct SampleChanges {
    /// A slot is emptied by one that has neither.
    struct Sound {
        Path path{};
        /// It is set for a sound that has no file yet.
        std::shared_ptr<const Track> unwritten{};
    };

    /// These go by each slot's `load` control.
    std::map<ControlId, Sound> sounds{};
    std::map<ControlId, double> values{};

    bool empty() const { return sounds.empty() && values.empty(); }
};

/// The folder that holds `samples.toml`, and the sounds that have no other file. All its calls wait for the disk, and
/// throw Error, naming the file and the cause.
class SampleFolder {
public:
    /// So many of the sounds that have been replaced stay in `old`.
    static constexpr std::size_t old_sounds_kept = 32;

    explicit SampleFolder(Path folder = user_folder(UserFolder::data) / "samples") : folder_(std::move(folder)) {}

    /// A file that is missing holds nothing.
    SamplesFile read() const;
    /// Changes only those slots and values, so that two copies of the program keep each other's. If it throws, the
    /// file is as it was.
    void write(const SampleChanges& changes) const;
    /// Returns true for a sound that was written here, and so goes when its slot is given another.
    bool owns(const Path& sound) const { return sound.parent_path() == folder_; }

private:
    Path file() const { return folder_ / "samples.toml"; }
    Path write_sound(const Track& track) const;
    /// Moves a sound into `old`, and deletes the oldest there.
    void retire(const Path& sound) const;
    Path free_old_path(const Path& path) const;

    Path folder_;
};

}  // namespace groovelight
