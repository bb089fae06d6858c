#pragma once

#include "core/base/files.hpp"
#include "core/base/worker.hpp"
#include "core/track/track.hpp"
#include "library/tracks/loaded_tracks.hpp"
#include "synth/wavetable.hpp"

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

namespace groovelight {

/// Saves, beside a recording, each track and wavetable that a replay needs and that has no file of its own. They are
/// written on a thread of their own, so that a slow one costs the recording nothing. One thread at a time may call it.
class SideFiles {
public:
    explicit SideFiles(const LoadedTracks& tracks);

    /// Starts on the files of another recording, whose names begin with `stem`.
    void begin(const Path& stem);
    // These return the path that a replay loads it by. It must be pinned during the call.
    Path file_of(const Track& track);
    Path file_of(const Wavetable& wavetable);
    /// Starts to write the captures that have ended. With `all`, the others are written as far as they have got.
    void write_captures(bool all);

    /// Returns the first trouble of each recording, once.
    std::vector<std::string> take_troubles();
    /// Waits for this long at most, and returns true if all the writing that was started has ended.
    bool wait(double longest_s) const { return worker_.wait(longest_s); }

private:
    struct Troubles;

    /// Chooses a free name for the track or wavetable with that id.
    const Path& name_file(std::uint64_t id);
    void post(std::function<void()> write);

    const LoadedTracks* tracks_;
    Path stem_;
    std::map<std::uint64_t, Path> paths_by_id_;
    std::map<Path, std::shared_ptr<const Track>> unwritten_tracks_;
    std::shared_ptr<Troubles> troubles_;
    Worker worker_{"side files"};
};

}  // namespace groovelight
